import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs } from '../../test/fuzz.js';
import { draw, key, mask, mouse } from '../../test/widget-helpers.js';
import { fill, Line, min, Rect, Span, Text } from '../render/index.js';
import { FLEXES } from '../render/layout/flex.js';
import {
  Block,
  Clear,
  List,
  ListState,
  Paragraph,
  Scrollbar,
  ScrollbarState,
  Spinner,
  Table,
  TableState,
  Tabs,
  TabsState,
} from './index.js';

const some = (options) => fc.record(options, { requiredKeys: [] });
const few = (item) => fc.array(item, { maxLength: 5 });
const size = fc.oneof(fc.nat(4), fc.constantFrom(-1, 1.5, 40, Infinity));
const style = fc.constant({ bg: 'red' });
const alignment = fc.constantFrom('left', 'center', 'right');
const string = fc.string({ unit: fc.constantFrom('a', ' ', '日', '\n', '\t', '\x1b', '\u0301', '😀'), maxLength: 9 });
const span = fc.oneof(
  string,
  string.map((content) => new Span(content).onRed()),
);
const line = fc.oneof(
  span,
  fc.tuple(few(span), some({ style, alignment })).map((parts) => new Line(...parts)),
);
const text = fc.oneof(
  line,
  fc.tuple(few(line), some({ style, alignment })).map((parts) => new Text(...parts)),
);
const highlightSpacing = fc.constantFrom('always', 'never', 'when-selected');
const block = some({
  borders: fc.oneof(fc.constant('all'), fc.subarray(['top', 'right', 'bottom', 'left'])),
  borderType: fc.constantFrom('plain', 'mcgugan-wide', 'mcgugan-tall'),
  mergeBorders: fc.boolean(),
  titles: few(fc.record({ content: line, position: fc.constantFrom('top', 'bottom') })),
  titleAlignment: alignment,
  padding: some({ left: size, top: size }),
  style,
}).map((options) => new Block(options));
const cell = fc.oneof(text, fc.record({ content: text, columnSpan: size, style }));
const row = fc.record(
  { cells: few(cell), height: size, topMargin: size, bottomMargin: size, style },
  { requiredKeys: ['cells'] },
);

const made = (Widget, ...parts) => fc.tuple(...parts).map((values) => new Widget(...values));
const selection = some({ selected: size, offset: size, selectedColumn: size });
const CASES = {
  Block: [block],
  Clear: [made(Clear)],
  Spinner: [made(Spinner, some({ label: line, symbols: few(string), block, style }))],
  Paragraph: [
    made(
      Paragraph,
      text,
      some({ wrap: some({ trim: fc.boolean() }), alignment, scroll: some({ x: size, y: size }), block, style }),
    ),
  ],
  List: [
    made(
      List,
      few(text),
      some({
        highlightSymbol: line,
        highlightStyle: style,
        highlightSpacing,
        scrollPadding: size,
        direction: fc.constant('bottom-to-top'),
        block,
      }),
    ),
    made(ListState, selection),
  ],
  Table: [
    made(
      Table,
      few(row),
      some({
        header: row,
        footer: row,
        widths: few(fc.oneof(size, size.map(min), size.map(fill))),
        columnSpacing: size,
        flex: fc.constantFrom(...FLEXES),
        highlightSymbol: text,
        highlightSpacing,
        rowHighlightStyle: style,
        columnHighlightStyle: style,
        block,
      }),
    ),
    made(TableState, selection),
  ],
  Tabs: [
    made(Tabs, few(line), some({ divider: span, paddingLeft: line, paddingRight: line, block })),
    made(TabsState, selection),
  ],
  Scrollbar: [
    made(
      Scrollbar,
      some({
        orientation: fc.constantFrom('vertical-left', 'horizontal-top', 'horizontal-bottom'),
        beginSymbol: fc.constant(null),
      }),
    ),
    made(ScrollbarState, some({ contentLength: size, position: size, viewportContentLength: size })),
  ],
};

const event = fc.oneof(
  fc.constantFrom('up', 'down', 'left', 'right', 'end', 'pagedown', 'enter').map((name) => key(name)),
  fc
    .tuple(fc.constantFrom('down', 'drag', 'wheel-down', 'wheel-up'), fc.nat(9), fc.nat(9))
    .map((parts) => mouse(...parts)),
);

test.each(Object.keys(CASES))('%s stays in its area at any size, without the help of clipping', (name) => {
  const [widgets, states = fc.constant(undefined)] = CASES[name];
  fc.assert(
    fc.property(widgets, states, fc.nat(9), fc.nat(7), few(event), (widget, state, width, height, events) => {
      const area = new Rect(2, 2, width, height);
      const unclipped = { draw: (frame) => widget.draw(frame, area, state) };
      for (const each of [...(state ? events : []), undefined]) {
        const touched = mask(draw(unclipped, 14, 12), (at) => at.symbol !== ' ' || String(at.bg) !== 'reset');
        const outside = touched.map((cells, y) => [...cells].filter((_, x) => !area.contains(x, y)).join(''));
        expect(outside.join('')).not.toContain('#');
        if (each) state.handleEvent(each);
      }
      if (state) expect(state.constructor.fromJSON(JSON.parse(JSON.stringify(state))).toJSON()).toEqual(state.toJSON());
    }),
    runs(100),
  );
});
