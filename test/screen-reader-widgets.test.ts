import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as code from '../src/code/index.js';
import * as image from '../src/image/index.js';
import * as ui from '../src/index.js';
import * as markdown from '../src/markdown/index.js';
import { testTui } from '../src/testing/index.js';
import * as theme from '../src/theme/index.js';
import { runs } from './fuzz.js';
import { startReader } from './support/start-reader.js';
import { WIDGET_CASES } from './support/widget-cases.js';
import { key } from './support/widget-helpers.js';

const block = ui.Block.bordered({ title: 'Box' });
const ITEMS = ['one', 'two'];
const PEOPLE = [
  ['Ada', 36],
  ['Alan', 41],
];
const columns = [
  { title: 'Name', value: (row) => row[0] },
  { title: 'Age', value: (row) => row[1] },
];
const rows = ['Name: Ada, Age: 36', 'Name: Alan, Age: 41'];
const table = ['Box, table, 2 rows', ...rows, `${rows[0]}, 1 of 2`];
const bounds = { xBounds: [0, 9], yBounds: [0, 9] };

/** For each widget: itself, its state, its first screen, and what some keys lead to. */
const CASES = {
  BarChart: [
    new ui.BarChart(
      [
        ['Mon', 3],
        ['Tue', 5],
      ],
      { block },
    ),
    undefined,
    ['Box, bar chart', 'Mon 3, Tue 5'],
  ],
  BigText: [new ui.BigText('Hi'), undefined, ['Hi']],
  Block: [block, undefined, ['Box']],
  Button: [new ui.Button('Save'), new ui.ButtonState({ disabled: true }), ['Save, button, disabled']],
  Calendar: [
    new ui.Calendar('2024-02-10', { events: [{ date: '2024-02-14' }] }),
    undefined,
    ['calendar, February 2024, 29 days from a Thursday, marked: 14'],
  ],
  Canvas: [
    new ui.Canvas(
      [
        { type: 'circle', x: 4, y: 4, radius: 3 },
        { type: 'text', x: 4, y: 4, content: 'Sun' },
      ],
      bounds,
    ),
    undefined,
    ['drawing', 'Sun'],
  ],
  Chart: [
    new ui.Chart(
      [
        {
          name: 'CPU',
          data: [
            [0, 2],
            [1, 9],
            [2, 4],
          ],
        },
      ],
      { block, xAxis: { title: 'time' }, yAxis: { title: 'load' } },
    ),
    undefined,
    ['Box, chart, load by time', 'CPU: 3 values, from 2 to 4, lowest 2, highest 9'],
  ],
  Checkbox: [new ui.Checkbox('Ripe'), new ui.CheckboxState(), ['Ripe, checkbox, not checked'], 'space', ['checked']],
  Clear: [new ui.Clear(), undefined, []],
  Code: [
    new code.Code('if (a)\n  b();', { lineNumbers: true, marked: [2] }),
    undefined,
    ['code', '1: if (a)', '2: marked:   b();'],
  ],
  Column: [new ui.Column(ITEMS, { block }), undefined, ['Box', 'one', 'two']],
  DataTable: [
    new ui.DataTable(PEOPLE, { columns, block }),
    new ui.DataTableState({ selected: 0 }),
    table,
    'down space space / d',
    [`${rows[1]}, 2 of 2`, 'marked, 1 marked in all', 'not marked', `${rows[0]}, 1 of 1`, 'Filter: d'],
  ],
  Described: [new ui.Described(new ui.Spinner(), { label: 'Sync' }), undefined, ['Sync, Busy']],
  Dialog: [new ui.Dialog('Sure?', { title: 'Quit' }), new ui.DialogState(), ['Quit', 'Sure?', 'OK, button']],
  Diff: [
    new code.Diff({ before: 'a\nb\n', after: 'a\nc\n', path: 'x.txt' }, { layout: 'side-by-side' }),
    undefined,
    ['diff', 'File x.txt, 1 added, 1 removed', 'a', 'removed: b, added: c'],
  ],
  Fade: [new ui.Fade('half', 0.5), undefined, ['half']],
  FilePicker: [
    new ui.FilePicker(() => [{ name: 'a.txt', isFolder: false }], { root: '/top' }),
    new ui.FilePickerState({ folder: '/top' }),
    ['file picker, 1 item, in /top', 'a.txt', 'a.txt, 1 of 1'],
  ],
  Form: [
    new ui.Form(),
    new ui.FormState({ name: ui.Field.text('Name', { required: true }), ok: ui.Field.checkbox('Agree') }),
    ['Agree, checkbox, not checked', 'Submit, button', 'Name (required):'],
    'enter',
    ['Error: Required', 'Name:'],
  ],
  Gauge: [new ui.Gauge(0.3, { label: '3 of 10 files', block }), undefined, ['Box, progress bar, 3 of 10 files, 30%']],
  Grid: [new ui.Grid([['one'], ['two']]), undefined, ITEMS],
  HelpBar: [
    new ui.HelpBar([
      { keys: '↑↓', label: 'move' },
      { keys: 'q', label: 'quit' },
    ]),
    undefined,
    ['Keys. up/down: move, q: quit'],
  ],
  Image: [new image.Image({ width: 1, height: 1, data: new Uint8Array(4) }, { block }), undefined, ['Box, image']],
  Line: [new ui.Line(ITEMS), undefined, ['onetwo']],
  LineGauge: [new ui.LineGauge(0.3), undefined, ['progress bar, 30%']],
  List: [
    new ui.List(ITEMS, { block }),
    new ui.ListState({ selected: 0 }),
    ['Box, list, 2 items', ...ITEMS, 'one, 1 of 2'],
    'down',
    ['two, 2 of 2'],
  ],
  Markdown: [
    new markdown.Markdown('## Hi\n\n> ~~no~~ ![cat](c.png)'),
    undefined,
    ['Heading 2: Hi', 'Quote: (struck out: no) (image: cat) (c.png)'],
  ],
  MultiSelect: [
    new ui.MultiSelect(ITEMS),
    new ui.MultiSelectState(),
    ['checklist, 2 items, 0 marked in all', ...ITEMS, 'one, not marked, 1 of 2'],
    'space',
    ['marked, 1 marked in all'],
  ],
  Paragraph: [
    new ui.Paragraph(`${'word '.repeat(20)}\n────`, { wrap: true, block }),
    undefined,
    ['Box', 'word '.repeat(20).trim()],
  ],
  RadioGroup: [
    new ui.RadioGroup(ITEMS),
    new ui.RadioGroupState({ selected: 0 }),
    ['radio group, 2 items', ...ITEMS, 'one, 1 of 2'],
    'down',
    ['two, 2 of 2'],
  ],
  Row: [new ui.Row(ITEMS, { spacing: 3 }), undefined, ['one two']],
  Scrollbar: [new ui.Scrollbar({ thumbSymbol: 'O' }), new ui.ScrollbarState({ contentLength: 99 }), []],
  ScrollView: [
    new ui.ScrollView([{ content: 'one', height: 12 }, 'two']),
    new ui.ScrollViewState(),
    ['one'],
    'down',
    ['two'],
  ],
  Select: [
    new ui.Select(ITEMS, { dropdown: true, block }),
    new ui.SelectState({ selected: 0 }),
    ['Box, drop-down, one'],
    'enter z backspace down enter',
    ['list, one, 1 of 2', 'No matches', 'one, 1 of 2', 'two, 2 of 2', 'drop-down, two'],
  ],
  Slide: [new ui.Slide('in', 1), undefined, ['in']],
  Span: [new ui.Span('one', 'red'), undefined, ['one']],
  Sparkline: [new ui.Sparkline([1, null, 4, 2]), undefined, ['chart, 3 values, from 1 to 2, lowest 1, highest 4']],
  Spinner: [new ui.Spinner({ label: 'Loading', symbols: ['a', 'b'] }), undefined, ['Loading']],
  Split: [
    new ui.Split(ITEMS),
    new ui.SplitState(),
    ['one two', 'divider, 30 columns to the left, 1 of 1'],
    'left',
    ['28 columns to the left, 1 of 1'],
  ],
  Table: [
    new ui.Table(PEOPLE, { header: ['Name', 'Age'], block }),
    new ui.TableState({ selected: 0 }),
    table,
    'down',
    [`${rows[1]}, 2 of 2`],
  ],
  Tabs: [new ui.Tabs(ITEMS), new ui.TabsState(), ['tabs, 2 items', ...ITEMS, 'one, 1 of 2'], 'right', ['two, 2 of 2']],
  Text: [new ui.Text(ITEMS), undefined, ITEMS],
  TextArea: [
    new ui.TextArea({ block }),
    new ui.TextAreaState(),
    ['Box:'],
    'a enter b up',
    ['Box: a', 'Box, line 2: b', 'Box, line 1: a'],
  ],
  TextInput: [
    new ui.TextInput({ block, placeholder: 'a word' }),
    new ui.TextInputState({ complete: () => ['top', 'toy'] }),
    ['Box (a word):'],
    't down tab shift+left',
    ['top, 1 of 2', 'toy, 2 of 2', 'selected y', 'Box: toy'],
  ],
  TextView: [new ui.TextView(ITEMS, { block }), new ui.TextViewState(), ['Box, text, 2 lines', ...ITEMS]],
  ThemeSelector: [
    new theme.ThemeSelector(),
    new theme.ThemeSelectorState({ themes: [theme.builtinTheme('rataplan')] }),
    ['Themes, list, 1 item', 'Rataplan, dark', 'Rataplan, dark, 1 of 1'],
  ],
  Toast: [new ui.Toast('Low disk', { kind: 'warning', title: 'Backup' }), undefined, ['Warning: Backup: Low disk']],
  Tree: [
    new ui.Tree([{ label: 'src', children: [{ label: 'a.ts' }] }]),
    new ui.TreeState({ selected: ['src'] }),
    ['tree, 1 item, level 1', 'src, collapsed', 'src, collapsed, 1 of 1'],
    'right down',
    ['expanded', 'level 2, a.ts, 1 of 1'],
  ],
};

it('leaves no widget out', () => {
  const all = Object.entries({ ...ui, ...code, ...image, ...markdown, ...theme });
  const names = all.flatMap(([name, value]) => (value.prototype?.draw ? [name] : []));
  // These two draw no widget of their own.
  expect([...Object.keys(CASES), 'Control', 'Tui'].sort()).toEqual(names.sort());
});

it.each(Object.keys(CASES))('%s describes itself', async (name) => {
  const [widget, state, expected, keys, changes] = CASES[name];
  const entry = state ? ui.control(widget, state, { focus: true }) : widget;
  const { first, press } = await startReader((frame, area) => frame.render(entry, area), { width: 60, height: 12 });
  expect(first).toEqual(expected);
  if (keys) expect(await press(keys)).toEqual(changes);
});

describe('with any content, size and keys', () => {
  const keys = fc.array(fc.constantFrom(...'up down right end enter space a / escape'.split(' ')), { maxLength: 4 });
  /** What a line editor sends, and nothing that goes up or changes the look. */
  const ALLOWED = /\x1b\[(\d+[CD]|K)|[\r\n\b]/g;

  it.each(Object.keys(WIDGET_CASES))('%s tells only plain lines', async (name) => {
    const { inputs, make } = WIDGET_CASES[name];
    const check = fc.property(inputs, fc.nat(40), fc.nat(9), keys, async (given, width, height, names) => {
      const { widget, state } = make(given);
      const app = await testTui(() => new Promise(() => {}), { screenReader: true, width: 40, height: 9 });
      const start = app.output.length;
      for (const name of [undefined, ...names]) {
        if (name) state?.handleEvent(key(name));
        app.tui.draw((frame) => frame.render(widget, new ui.Rect(0, 0, width, height), state));
      }
      expect(app.output.slice(start).replace(ALLOWED, '')).not.toMatch(/\p{Cc}|undefined|\[object/u);
      await app.close();
    });
    await fc.assert(check, runs(12));
  });
});
