// Random content, options and states for every widget: empty, wide, not finite and out of range.
import * as fc from 'fast-check';
import { fill, Line, max, min, ratio, Span, Text } from '../../src/render/index.js';
import * as w from '../../src/widgets/index.js';

const some = (item, most = 5) => fc.array(item, { maxLength: most });
const options = (fields) => fc.record(fields, { requiredKeys: [] });
const word = (words) => fc.constantFrom(...words.split(' '));

const flag = fc.boolean();
const cells = fc.oneof(fc.nat(3), fc.constantFrom(-2, 1.5, 50, 1e9, Infinity));
const index = fc.oneof(fc.nat(6), fc.constant(1e9));
const selection = fc.option(index);
const extreme = fc.constantFrom(Number.NaN, Infinity, -Infinity, Number.MAX_VALUE, -Number.MAX_VALUE, 1e300, 5e-324, 0);
const number = fc.oneof(fc.integer({ min: -5, max: 20 }), fc.double({ min: -1, max: 2 }), extreme);
const point = fc.tuple(number, number);

const string = some(
  fc.constantFrom('a', 'word', ' ', '日本', '👩‍👩‍👧', 'e\u0301', '\t', '\n', '\x1b', 'x'.repeat(45)),
).map((parts) => parts.join(''));
const symbol = fc.constantFrom('#', ' ', '', '日', '->');
const narrow = fc.constantFrom('#', ' ', 'e\u0301');
const style = fc.constantFrom('red', 'reversed', { bg: 'yellow' });
const alignment = word('left center right');
const span = fc.tuple(string, style).map(([content, style]) => new Span(content, style));
const look = options({ style, alignment });
const line = fc.oneof(
  string,
  fc.tuple(some(span, 2), look).map(([spans, look]) => new Line(spans, look)),
);
const text = fc.oneof(
  line,
  fc.tuple(some(line, 3), look).map(([lines, look]) => new Text(lines, look)),
);
const constraint = fc.oneof(cells, cells.map(min), cells.map(max), fc.constantFrom('50%', fill(), ratio(1, 0)));

const blockOptions = options({
  borders: fc.oneof(fc.constant('all'), fc.subarray(['top', 'right', 'bottom', 'left'])),
  borderType: word('plain rounded double quadrant-inside mcgugan-wide mcgugan-tall'),
  mergeBorders: flag,
  titles: some(fc.record({ content: line, position: word('top bottom') }), 3),
  titleAlignment: alignment,
  padding: fc.oneof(fc.nat(1), options({ left: cells, top: cells })),
  style,
});
const block = blockOptions.map((given) => new w.Block(given));
const framed = (fields = {}) => options({ block, style, ...fields });

const marker = word('dot block bar half-block quadrant sextant octant braille');
const barSet = word('nine-levels three-levels');
const direction = word('vertical horizontal');
const highlightSpacing = word('always never when-selected');
const toggle = { checkedSymbol: line, uncheckedSymbol: line };
const choices = some(fc.oneof(string, fc.record({ label: string, description: string })));
const bar = fc.oneof(
  number,
  fc.record({ value: number, label: line, textValue: string, style }, { requiredKeys: ['value'] }),
);
const axis = options({ bounds: point, labels: some(line), labelsAlignment: alignment, title: line, style });
const row = fc.oneof(
  some(text, 4),
  fc.record({
    cells: some(fc.record({ content: text, columnSpan: cells }), 3),
    height: cells,
    topMargin: cells,
    bottomMargin: cells,
    style,
  }),
);
const shape = fc.oneof(
  fc.record({ type: word('line'), x1: number, y1: number, x2: number, y2: number }),
  fc.record({ type: word('rectangle circle'), x: number, y: number, width: number, height: number, radius: number }),
  fc.record({ type: word('points'), coords: some(point) }),
  fc.record({ type: word('text'), x: number, y: number, content: line }),
  fc.record({ type: word('layer'), marker }),
  fc.constant(new w.WorldMap()),
  point.map(
    ([column, row]) =>
      (painter) =>
        painter.dot(column, row),
  ),
);
const dataset = fc.record({
  data: some(point),
  name: line,
  marker,
  graphType: word('scatter line bar area'),
  fillToY: number,
});
const leaf = fc.record({ label: line, id: word('a b') });
const node = fc.record({ label: line, id: word('a b'), children: some(leaf, 3) });
const content = fc.oneof(
  text,
  block,
  text.map((given) => new w.Paragraph(given, { wrap: true })),
  some(text, 2).map((given) => new w.Row(given)),
  fc.constant(false),
);
const align = word('stretch start center end');
const entries = (fields) => some(fc.oneof(content, fc.record({ content, ...fields }, { requiredKeys: ['content'] })));
const stacked = framed({ spacing: cells, flex: word('end center space-around stretch'), align });
const complete = some(string).map((items) => () => items.map((label) => ({ label: `a${label}`, description: label })));
const highlighter = fc.constant({ highlightLine: () => ({ tokens: [{ length: 3, kind: 'keyword' }] }) });
const picker = { prompt: line, placeholder: string, emptyText: string, highlightSymbol: line, maxRows: cells };
const datum = fc.oneof(line, number, fc.constantFrom(null, undefined, true, 10n, new Date(0), {}, ['a', 1]));
const dataColumn = fc
  .record(
    { title: line, field: word('a b'), width: constraint, alignment, sortable: flag },
    { requiredKeys: ['title', 'field'] },
  )
  .map(({ field, ...column }) => ({ ...column, value: (row) => row[field] }));
const editing = options({ value: string, caret: fc.nat(9), complete });

/** The arguments of a widget and of its state, and a way to make both from them. */
function cases(Widget, parts, State?, initial = fc.constant(undefined)) {
  const make = ([given, start]) => ({ widget: new Widget(...given), state: State && new State(start) });
  return { inputs: fc.tuple(fc.tuple(...parts), initial), make };
}

const amount = fc.oneof(fc.double({ min: -1, max: 2, noNaN: true }), fc.constantFrom(0, 1, Infinity));
const fieldOptions = options({ required: flag, description: string, validate: string.map((message) => () => message) });
const field = fc
  .tuple(word('text password textArea number checkbox select radio multiSelect'), string, choices, fieldOptions)
  .map(([kind, label, items, given]) =>
    /elect|radio/.test(kind) ? w.Field[kind](label, items, given) : w.Field[kind](label, given),
  );

export const WIDGET_CASES = {
  BarChart: cases(w.BarChart, [
    some(fc.oneof(bar, fc.record({ bars: some(bar, 3), label: line }))),
    framed({
      direction,
      barWidth: cells,
      barGap: cells,
      groupGap: cells,
      max: number,
      barSet,
      barStyle: style,
      valueStyle: style,
      labelStyle: style,
    }),
  ]),
  BigText: cases(w.BigText, [text, framed({ size: word('full half quadrant sextant'), alignment })]),
  Block: cases(w.Block, [blockOptions]),
  Button: cases(w.Button, [line, framed()], w.ButtonState, options({ disabled: flag })),
  Calendar: cases(w.Calendar, [
    fc.record({ year: fc.integer({ min: 0, max: 9999 }), month: fc.integer({ min: 1, max: 12 }) }),
    framed({
      showMonthHeader: style,
      showWeekdaysHeader: style,
      showSurrounding: flag,
      defaultStyle: style,
      weekStart: word('monday saturday'),
      locale: word('ja ar hi'),
    }),
  ]),
  Canvas: cases(w.Canvas, [
    some(shape),
    fc.record(
      { xBounds: point, yBounds: point, marker, block, backgroundColor: word('red') },
      { requiredKeys: ['xBounds', 'yBounds'] },
    ),
  ]),
  Chart: cases(w.Chart, [
    some(dataset, 3),
    framed({
      xAxis: axis,
      yAxis: axis,
      legendPosition: word('top left right bottom top-left bottom-right'),
      hiddenLegendConstraints: fc.tuple(constraint, constraint),
    }),
  ]),
  Checkbox: cases(w.Checkbox, [line, framed(toggle)], w.CheckboxState, options({ value: flag })),
  Clear: cases(w.Clear, []),
  Column: cases(w.Column, [entries({ height: constraint, align }), stacked]),
  DataTable: cases(
    w.DataTable,
    [
      some(fc.option(fc.record({ a: datum, b: datum }))),
      fc
        .tuple(
          some(dataColumn),
          framed({
            key: fc.constant((row) => row.a),
            pinned: cells,
            columnSpacing: cells,
            markable: flag,
            scrollbar: word('auto always never'),
            emptyText: string,
          }),
        )
        .map(([columns, rest]) => ({ columns, ...rest })),
    ],
    w.DataTableState,
    options({
      selected: selection,
      offset: index,
      columnOffset: index,
      filter: string,
      sort: fc.record({ column: fc.constantFrom('', 'a'), direction: word('ascending descending') }),
      marked: some(word('a word')),
      widths: fc.record({ '': cells }),
      keys: fc.constant({ a: 'sort-next', 日: 'filter', backspace: 'copy' }),
    }),
  ),
  Dialog: cases(
    w.Dialog,
    [text, framed({ title: line, buttons: fc.array(string, { minLength: 1, maxLength: 4 }) })],
    w.DialogState,
    options({ selected: index }),
  ),
  FilePicker: cases(
    w.FilePicker,
    [
      some(fc.record({ name: string, isFolder: flag, description: string })).map((entries) => () => entries),
      framed({ ...picker, pick: word('file folder'), root: string }),
    ],
    w.FilePickerState,
    options({ folder: string, name: string, filter: string, showHidden: flag }),
  ),
  Described: cases(w.Described, [fc.oneof(text, block), options({ label: string, hidden: flag })]),
  Fade: cases(w.Fade, [fc.oneof(text, block), amount]),
  Form: cases(
    w.Form,
    [framed({ submitLabel: fc.option(line), cancelLabel: line, spacing: cells })],
    w.FormState,
    some(field, 3).map((fields) => ({ ...fields })),
  ),
  Gauge: cases(w.Gauge, [number, framed({ label: line, useUnicode: flag, gaugeStyle: style })]),
  Grid: cases(w.Grid, [
    some(entries({ columnSpan: cells, rowSpan: cells }), 3),
    framed({ widths: some(fc.oneof(constraint, word('auto'))), heights: some(constraint), spacing: cells }),
  ]),
  HelpBar: cases(w.HelpBar, [
    some(fc.record({ keys: string, label: string })),
    framed({ separator: string, alignment }),
  ]),
  LineGauge: cases(w.LineGauge, [
    number,
    framed({ label: line, filledSymbol: symbol, unfilledSymbol: symbol, filledStyle: style }),
  ]),
  List: cases(
    w.List,
    [
      some(text),
      framed({
        highlightSymbol: line,
        highlightStyle: style,
        highlightSpacing,
        repeatHighlightSymbol: flag,
        direction: word('bottom-to-top'),
        scrollPadding: cells,
      }),
    ],
    w.ListState,
    options({ selected: selection, offset: index }),
  ),
  MultiSelect: cases(
    w.MultiSelect,
    [choices, framed({ ...picker, ...toggle })],
    w.MultiSelectState,
    options({ selected: selection, filter: string, marked: some(index) }),
  ),
  Paragraph: cases(w.Paragraph, [
    text,
    framed({
      wrap: fc.record({ trim: flag, indent: cells }),
      ellipsis: flag,
      alignment,
      scroll: options({ x: cells, y: cells }),
    }),
  ]),
  RadioGroup: cases(
    w.RadioGroup,
    [choices, framed({ ...toggle, direction })],
    w.RadioGroupState,
    options({ selected: selection }),
  ),
  Row: cases(w.Row, [entries({ width: constraint, align }), stacked]),
  ScrollView: cases(
    w.ScrollView,
    [some(fc.oneof(text, fc.record({ content: text, height: cells }))), framed({ contentWidth: cells })],
    w.ScrollViewState,
    options({ offset: index, offsetX: index, follow: flag }),
  ),
  Scrollbar: cases(
    w.Scrollbar,
    [
      options({
        orientation: word('vertical-left horizontal-top horizontal-bottom'),
        thumbSymbol: narrow,
        trackSymbol: fc.option(narrow),
        beginSymbol: fc.option(narrow),
        endSymbol: fc.option(narrow),
        style,
      }),
    ],
    w.ScrollbarState,
    options({ contentLength: index, position: index, viewportContentLength: index }),
  ),
  Select: cases(
    w.Select,
    [choices, framed({ dropdown: flag, prompt: line, placeholder: string, emptyText: string, highlightSymbol: line })],
    w.SelectState,
    options({ selected: selection, filter: string }),
  ),
  Slide: cases(w.Slide, [fc.oneof(text, block), amount, options({ from: word('left right top bottom') })]),
  Sparkline: cases(w.Sparkline, [
    some(fc.oneof(fc.option(number), fc.record({ value: number, style })), 50),
    framed({ max: number, direction: word('right-to-left'), barSet, absentValueSymbol: symbol }),
  ]),
  Spinner: cases(w.Spinner, [framed({ label: line, symbols: fc.array(symbol, { minLength: 1, maxLength: 2 }) })]),
  Split: cases(
    w.Split,
    [entries({ size: constraint, min: cells }), framed({ direction, mergeBorders: flag })],
    w.SplitState,
    options({ sizes: some(fc.option(cells)) }),
  ),
  Table: cases(
    w.Table,
    [
      some(row),
      framed({
        widths: some(constraint),
        header: row,
        footer: row,
        columnSpacing: cells,
        flex: word('legacy end center space-around stretch'),
        highlightSymbol: text,
        highlightSpacing,
        rowHighlightStyle: style,
        columnHighlightStyle: style,
      }),
    ],
    w.TableState,
    options({ selected: selection, selectedColumn: selection, offset: index }),
  ),
  Tabs: cases(
    w.Tabs,
    [some(line), framed({ divider: span, paddingLeft: line, paddingRight: line })],
    w.TabsState,
    options({ selected: selection }),
  ),
  TextArea: cases(
    w.TextArea,
    [framed({ placeholder: string, lineNumbers: flag, minRows: cells, maxRows: cells, highlighter })],
    w.TextAreaState,
    editing,
  ),
  TextInput: cases(
    w.TextInput,
    [framed({ placeholder: string, prompt: line })],
    w.TextInputState,
    options({ value: string, caret: fc.nat(9), password: flag, complete }),
  ),
  TextView: cases(
    w.TextView,
    [fc.oneof(text, some(line, 20)), framed({ wrap: flag, lineNumbers: flag })],
    w.TextViewState,
    options({ offset: index, offsetX: index, follow: flag, query: string }),
  ),
  Toast: cases(w.Toast, [text, options({ kind: word('info error'), title: line, style })]),
  Tree: cases(
    w.Tree,
    [some(node), framed({ guides: flag, highlightStyle: style })],
    w.TreeState,
    options({ path: some(word('a b c'), 3), expanded: some(some(word('a b c'), 2)), offset: index }),
  ),
};
