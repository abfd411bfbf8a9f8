// What each picture of docs/gallery.md shows.
import * as ui from 'rataplan';
import { Block, Column, control, fill, Paragraph, Span } from 'rataplan';
import { Code, Diff } from 'rataplan/code';
import { Image, type Picture } from 'rataplan/image';
import { Markdown } from 'rataplan/markdown';
import { type TestApp, testApp } from 'rataplan/testing';
import { builtinTheme, ThemeSelector, ThemeSelectorState } from 'rataplan/theme';

interface Sample {
  readonly width?: number;
  readonly height: number;
  /** What fills the screen. It is made once, so it can keep a state. */
  make(ctx: ui.Context<string>): ui.WidgetLike;
  act?(app: TestApp): Promise<void>;
}

const box = (title: string) => Block.bordered({ title: ` ${title} `, borderType: 'rounded' });
const pane = (title: string, text = '') => new Paragraph(text, { block: box(title), wrap: true });
const focus = { focus: true };
const DRUMS = ['Bodhrán', 'Cajón', 'Djembe', 'Snare drum', 'Tabla', 'Taiko'];
const STORY =
  'A rataplan is the sound of a drum, or of hooves on a road. The word comes from French, and imitates what it names.';
const PROCESSES = [
  { name: 'node', pid: 977, cpu: 71.5 },
  { name: 'postgres', pid: 230, cpu: 12.1 },
  { name: 'vim', pid: 412, cpu: 0.3 },
  { name: 'sshd', pid: 98, cpu: 0.1 },
];
const SOURCE = "// Says hello.\nfunction greet(name: string) {\n  return 'Hello, ' + name;\n}\n";
const wave = (length: number) => Array.from({ length }, (_, x) => 5 + 3 * Math.sin(x / 4) + Math.sin(x * 1.7));

const keymap = () =>
  new ui.Keymap<string>({
    open: { keys: 'o', action: 'open', label: 'Open a file' },
    save: { keys: 'ctrl+s', action: 'save', label: 'Save' },
    quit: { keys: 'q', action: 'quit', label: 'Quit' },
  });

/** A sample of a layer, which opens over an empty screen. */
const layer = (height: number, open: (ctx: ui.Context<string>) => unknown, act?: Sample['act']): Sample => ({
  height,
  make(ctx) {
    open(ctx);
    return '';
  },
  act,
});

/** A sun over the sea, in few colours so that the file stays small. */
function sun(): Picture {
  const [width, height] = [38, 16];
  const data = new Uint8ClampedArray(width * height * 4);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const sky = Math.hypot(x - 26, y - 8) < 5.5 ? [255, 214, 110] : [70 + 16 * y, 50 + 8 * y, 130];
      data.set([...(y > 10 ? [20, 150 - 6 * y, 190 - 5 * y] : sky), 255], (y * width + x) * 4);
    }
  }
  return { width, height, data };
}

/** By the name of the widget, or of the function that opens it. */
export const SAMPLES: Record<string, Sample> = {
  Column: {
    height: 7,
    make: () => new Column([pane('Natural height', 'One row'), { content: pane('fill()'), height: fill() }]),
  },
  Row: {
    height: 4,
    make: () =>
      new ui.Row([
        { content: pane('30%'), width: '30%' },
        { content: pane('fill()'), width: fill() },
      ]),
  },
  Grid: {
    height: 6,
    make: () =>
      new ui.Grid([
        [
          { content: box('Two rows'), rowSpan: 2 },
          { content: box('Two columns'), columnSpan: 2 },
        ],
        [box('One'), box('One')],
      ]),
  },
  Split: {
    height: 6,
    make() {
      const right = new ui.Split(['Drag a divider.', 'Log'], { direction: 'vertical' });
      const panes = [{ content: 'Files', size: 12 }, control(right, new ui.SplitState())];
      return control(new ui.Split(panes, { block: Block.bordered() }), new ui.SplitState());
    },
  },
  Block: {
    height: 4,
    make: () =>
      new ui.Row(
        (['plain', 'rounded', 'double', 'thick'] as const).map((borderType) => ({
          content: Block.bordered({ title: borderType, borderType }),
          width: fill(),
        })),
      ),
  },
  ScrollView: {
    height: 6,
    make: () =>
      control(
        new ui.ScrollView(new Paragraph(`${STORY} ${STORY}`, { wrap: true }), { block: box('Story') }),
        new ui.ScrollViewState(),
        focus,
      ),
  },
  Scrollbar: {
    height: 1,
    make: () =>
      control(
        new ui.Scrollbar({ orientation: 'horizontal-bottom' }),
        new ui.ScrollbarState({ contentLength: 100, position: 30 }),
      ),
  },
  Tabs: {
    height: 1,
    make: () => control(new ui.Tabs(['Inbox', 'Drafts', 'Sent']), new ui.TabsState({ selected: 1 }), focus),
  },
  Clear: {
    height: 5,
    make: () => ({
      draw(frame, area) {
        frame.buffer.fill(area, '░', 'darkGray');
        frame.render(new ui.Clear(), area.centered(20, 3));
      },
    }),
  },
  Fade: {
    height: 3,
    make: () =>
      new ui.Row(
        [1, 0.6, 0.3].map((amount) => new ui.Fade(pane('Fade', `at ${amount}`.padEnd(10, '\u00a0')), amount)),
        { flex: 'space-between' },
      ),
  },
  Slide: { height: 3, make: () => new ui.Slide(pane('Sidebar', 'Half of the way in'), 0.5, { from: 'right' }) },

  Span: { height: 1, make: () => new Span(' In one style ').black().onYellow() },
  Line: {
    height: 1,
    make: () =>
      ui.line`${new Span('✓').green()} Spans in ${new Span('one row').bold()}, ${new Span('aligned').italic()}`.centered(),
  },
  Text: {
    height: 2,
    make: () =>
      ui.Text.fromAnsi(
        '\x1b[1mSeveral lines\x1b[0m, also from\nthe \x1b[31mcoloured\x1b[0m \x1b[36moutput\x1b[0m of a program',
      ),
  },
  Paragraph: { height: 6, make: () => pane('Wrapped', STORY) },
  TextView: {
    height: 6,
    make: () => {
      const lines = Array.from({ length: 60 }, (_, index) => `GET /drums/${index} ${index % 3 === 1 ? 404 : 200}`);
      return control(new ui.TextView(lines, { lineNumbers: true }), new ui.TextViewState(), focus);
    },
    act: (app) => app.type('/404'),
  },
  Markdown: {
    height: 9,
    make: () =>
      new Markdown(
        '# Rudiments\n\nPlay **slowly**, at `60` beats.\n\n- [x] Single strokes\n- [ ] Paradiddles\n\n> Speed comes later.',
      ),
  },
  Code: { height: 4, make: () => new Code(SOURCE, { language: 'ts', lineNumbers: true }) },
  Diff: {
    height: 7,
    make: () => new Diff({ before: SOURCE, after: SOURCE.replace("'Hello", "'Welcome"), path: 'greet.ts' }),
  },
  BigText: { height: 4, make: () => new ui.BigText('Rataplan', { size: 'quadrant', alignment: 'center' }).cyan() },

  List: {
    height: 6,
    make: () =>
      control(
        new ui.List(DRUMS, { block: box('Drums'), highlightSymbol: '▸ ' }),
        new ui.ListState({ selected: 1 }),
        focus,
      ),
  },
  Table: {
    height: 5,
    make() {
      const table = new ui.Table(
        PROCESSES.map(({ name, pid }) => [name, pid]),
        { header: ['Name', 'PID'], widths: [fill(), 6] },
      );
      return control(table, new ui.TableState({ selected: 1 }), focus);
    },
  },
  DataTable: {
    height: 5,
    make() {
      const table = new ui.DataTable(PROCESSES, {
        columns: [
          { title: 'Name', value: (row) => row.name, width: fill() },
          { title: 'PID', value: (row) => row.pid },
          { title: 'CPU', value: (row) => row.cpu, format: (cpu) => `${cpu}%` },
        ],
      });
      return control(
        table,
        new ui.DataTableState({ selected: 0, sort: { column: 'CPU', direction: 'descending' } }),
        focus,
      );
    },
    act: (app) => app.press('space', 'down'),
  },
  Tree: {
    height: 5,
    make() {
      const src = {
        label: 'src',
        children: [{ label: 'widgets', children: [{ label: 'list.ts' }] }, { label: 'main.ts' }],
      };
      const tree = new ui.Tree([src, { label: 'docs', children: [{ label: 'gallery.md' }] }]);
      return control(tree, new ui.TreeState({ expanded: [['src'], ['src', 'widgets']] }), focus);
    },
  },

  TextInput: {
    height: 3,
    make: () =>
      control(new ui.TextInput({ block: box('Name') }), new ui.TextInputState({ value: 'Ada Lovelace' }), focus),
  },
  TextArea: {
    height: 7,
    make: () =>
      control(
        new ui.TextArea({ block: Block.bordered({ title: ' Notes ', padding: 1 }), lineNumbers: true }),
        new ui.TextAreaState({ value: 'A long line wraps softly at the edge of the field.\nUndo and the mouse work.' }),
        focus,
      ),
  },
  Button: {
    height: 1,
    make: () =>
      new ui.Row(
        ['Save', 'Cancel'].map((label, index) =>
          control(new ui.Button(label), new ui.ButtonState(), { focus: index === 0 }),
        ),
        { spacing: 2 },
      ),
  },
  Checkbox: {
    height: 2,
    make: () =>
      new Column(
        ['Send me news', 'Remember me'].map((label, index) =>
          control(new ui.Checkbox(label), new ui.CheckboxState({ value: index === 1 })),
        ),
      ),
  },
  RadioGroup: {
    height: 3,
    make: () =>
      control(new ui.RadioGroup(['Small', 'Medium', 'Large']), new ui.RadioGroupState({ selected: 1 }), focus),
  },
  Select: {
    height: 6,
    make: () => control(new ui.Select(DRUMS, { block: box('Instrument') }), new ui.SelectState(), focus),
    act: (app) => app.type('ta'),
  },
  MultiSelect: {
    height: 6,
    make: () =>
      control(
        new ui.MultiSelect(['biome', 'vitest', 'typedoc'], { block: box('Tools') }),
        new ui.MultiSelectState({ marked: [0, 1] }),
        focus,
      ),
  },
  FilePicker: {
    height: 8,
    make() {
      const entries = [{ name: 'docs', isFolder: true }, { name: 'src', isFolder: true }, { name: 'README.md' }];
      return control(
        new ui.FilePicker(() => entries, { block: box('Open') }),
        new ui.FilePickerState({ folder: 'my-app' }),
        focus,
      );
    },
  },
  Form: {
    height: 7,
    make() {
      const fields = {
        name: ui.Field.text('Name', { default: 'Ada' }),
        age: ui.Field.number('Age', { required: true }),
        role: ui.Field.select('Role', ['admin', 'guest'], { default: 'guest' }),
      };
      return control(new ui.Form(), new ui.FormState(fields), focus);
    },
    act: (app) => app.press('enter'),
  },

  Dialog: layer(9, (ctx) =>
    ctx.modal(new ui.Dialog('Delete 3 files?', { title: 'Delete', buttons: ['Delete', 'Keep'] }), new ui.DialogState()),
  ),
  Toast: layer(5, (ctx) => ctx.toast(new ui.Toast('3 files deleted', { kind: 'success' }), { placement: 'center' })),
  menu: layer(6, (ctx) =>
    ctx.menu([
      { label: 'Open', keys: 'o' },
      { label: 'Paste', disabled: true },
      { separator: true },
      { label: 'Sort', items: ['By name', 'By size'] },
    ]),
  ),
  showPalette: layer(8, (ctx) => ui.showPalette(ctx, keymap())),
  showHelp: layer(7, (ctx) => ui.showHelp(ctx, keymap())),
  HelpBar: { height: 1, make: () => new ui.HelpBar(keymap().help()) },
  ThemeSelector: {
    width: 72,
    height: 16,
    make: (ctx) => control(new ThemeSelector(), new ThemeSelectorState({ tui: ctx.tui }), focus),
  },

  Described: { height: 1, make: () => new ui.Described(new ui.Sparkline(wave(40)), { label: 'Load' }) },
  Spinner: { height: 1, make: () => new ui.Spinner({ label: 'Tuning…' }) },
  Gauge: { height: 3, make: () => new ui.Gauge(0.62, { block: box('Upload'), useUnicode: true }) },
  LineGauge: { height: 1, make: () => new ui.LineGauge(0.62, { label: 'Disk', filledSymbol: '━' }) },
  Sparkline: { height: 3, make: () => new ui.Sparkline(wave(40)) },
  BarChart: {
    height: 7,
    make: () =>
      new ui.BarChart(
        Object.entries({ Mon: 12, Tue: 30, Wed: 21, Thu: 26, Fri: 9, Sat: 17 }).map(([label, value]) => ({
          label,
          value,
        })),
        { barWidth: 5 },
      ),
  },
  Chart: {
    height: 9,
    make: () =>
      new ui.Chart([{ data: wave(40).map((y, x): ui.Point => [x, y]), graphType: 'line', marker: 'braille' }]),
  },
  Canvas: {
    height: 8,
    make: () =>
      new ui.Canvas(
        [
          { type: 'circle', x: 8, y: 8, radius: 7, color: 'yellow' },
          { type: 'rectangle', x: 20, y: 2, width: 16, height: 11, color: 'cyan' },
          { type: 'line', x1: 8, y1: 8, x2: 36, y2: 13, color: 'red' },
        ],
        { xBounds: [0, 40], yBounds: [0, 16] },
      ),
  },
  Calendar: {
    width: 22,
    height: 6,
    make: () =>
      new ui.Calendar(
        { year: 2027, month: 2 },
        {
          locale: 'en',
          weekStart: 'monday',
          showMonthHeader: 'bold',
          showWeekdaysHeader: 'cyan',
          events: [{ date: new Date(2027, 1, 17) }],
        },
      ),
  },
  Image: { height: 10, make: () => new Image(sun(), { method: 'half-block', fit: 'stretch', block: box('Sunset') }) },
};

/** The picture of a sample, in the default dark theme. */
export async function drawSample({ width = 40, height, make, act }: Sample): Promise<string> {
  let content: ui.WidgetLike = '';
  const root: ui.Component<string> = {
    init(ctx) {
      content = make(ctx);
    },
    draw: (frame, area) => frame.render(content, area),
  };
  const theme = builtinTheme('rataplan');
  const app = await testApp(root, { width, height, theme });
  try {
    await act?.(app);
    if (app.text.trim() === '') throw new Error('The sample shows nothing');
    return app.toSvg({ background: theme.color('bg.base') });
  } finally {
    await app.close();
  }
}
