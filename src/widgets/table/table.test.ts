import { describe, expect, test } from 'vitest';
import {
  bg,
  draw,
  key,
  mask,
  mouse,
  screen,
  watchedArray,
  watchedSource,
} from '../../../test/support/widget-helpers.js';
import { fill, Line } from '../../render/index.js';
import { Block, Table, TableState } from '../index.js';

const rows = [...'abcdef'].map((letter, index) => [letter, index]);

describe('drawing', () => {
  test('a header, rows and a footer, in columns', () => {
    const table = new Table([['vim', new Line('7').rightAligned()], new Set(['node', 977]), 'alone'], {
      header: { cells: ['name', 'pid'], bottomMargin: 1 },
      footer: ['3 rows'],
      widths: [fill(), 3],
    });
    expect(screen(table, 10)).toEqual([
      'name   pid',
      '          ',
      'vim      7',
      'node   977',
      'alone     ',
      '3 rows    ',
    ]);
  });

  test('without widths, the longest row sets the number of equal columns', () => {
    expect(screen(new Table([['a'], ['b', 'c', 'd']], { columnSpacing: 0 }), 7)).toEqual(['a      ', 'b c d  ']);
  });

  test.each([
    [{}, ['vim   12345', 'node  7    ']],
    [{ widths: [fill(), 7] }, ['vim  12345  ', 'node 7      ']],
    [{ widths: [2, fill()], header: [{ content: 'processes', columnSpan: 2 }] }, ['process', 'vi 1234', 'no 7   ']],
  ])('it prefers the size of its cells, with %j', (options, lines) => {
    const table = new Table(
      [
        ['vim', 12345],
        ['node', 7],
      ],
      options,
    );
    const { width, height } = table.preferredSize({ width: options.header ? 7 : 80, height: 24 });
    expect(screen(table, width, height)).toEqual(lines);
  });

  test('a cell can span columns, and its style fills them', () => {
    const wide = { content: 'abcdefg', columnSpan: 2, style: { bg: 'red' } };
    const buffer = draw(
      new Table(
        [
          [wide, 'z'],
          ['y', { ...wide, columnSpan: 9 }],
        ],
        { widths: [2, 2, 2] },
      ),
      9,
    );
    expect(buffer.toLines()).toEqual(['abcde z  ', 'y  abcde ']);
    expect(mask(buffer, bg('red'))).toEqual(['#####....', '...#####.']);
  });

  test('a row is as tall as it says, and the last one may be cut', () => {
    const tall = { cells: ['b\nc\nd'], height: 2, topMargin: 1 };
    expect(screen(new Table([['a\nz'], tall, tall]), 1, 6)).toEqual(['a', ' ', 'b', 'c', ' ', 'b']);
  });

  test('the highlights of row, column and cell lie over each other', () => {
    const table = new Table(rows, {
      widths: [1, 1],
      highlightSymbol: '>',
      rowHighlightStyle: { bg: 'red' },
      columnHighlightStyle: { bg: 'green' },
      cellHighlightStyle: { bg: 'blue' },
    });
    const buffer = draw(table, 5, 2, new TableState({ selected: 1, selectedColumn: 9 }));
    expect(buffer.toLines()).toEqual([' a 0 ', '>b 1 ']);
    expect(['red', 'green', 'blue'].map((color) => mask(buffer, bg(color)))).toEqual([
      ['.....', '###.#'],
      ['...#.', '.....'],
      ['.....', '...#.'],
    ]);
  });

  test('overdraw: a symbol wider than the table stays off the border', () => {
    const table = new Table(rows, { highlightSymbol: '>>>', block: Block.bordered() });
    expect(screen(table, 4, 3, new TableState({ selected: 0 }))[1]).toBe('│>>│');
  });

  test.each([
    [{ height: 3 }, ['b', 'c']],
    [{ topMargin: 2 }, ['b', ' ']],
    [{ bottomMargin: 2 }, ['b', ' ']],
  ])('selection-hidden: a selected row that is taller than the view shows: %j', (options, lines) => {
    const table = new Table([['a'], ['a'], { cells: ['b\nc\nd'], ...options }, ['e']]);
    expect(screen(table, 1, 2, new TableState({ selected: 2 }))).toEqual(lines);
  });

  test('a move past a tall row fills the view at once', () => {
    const table = new Table([{ cells: ['a'], height: 3 }, 'b', 'c', 'd']);
    const state = new TableState({ selected: 0 });
    screen(table, 1, 3, state);
    state.next();
    expect(screen(table, 1, 3, state)).toEqual(['b', 'c', 'd']);
  });

  test('a row that is moved to is not left below the view by its top margin', () => {
    const table = new Table([['a'], ['b'], { cells: ['c'], topMargin: 1 }]);
    const state = new TableState({ selected: 1 });
    draw(table, 1, 3, state);
    state.next();
    expect(screen(table, 1, 3, state)).toEqual(['b', ' ', 'c']);
  });
});

describe('large tables', () => {
  test('a lazy source is asked once for each row in view, wherever that is', () => {
    const source = watchedSource(1_000_000, (index) => [index]);
    const state = new TableState({ selected: 0 });
    const asked = () => draw(new Table(source, { header: ['n'] }), 6, 3, state) && source.asked.splice(0).sort();
    expect(asked()).toEqual([0, 1]);
    state.last();
    expect(asked()).toEqual([999_998, 999_999]);
  });

  test('more rows in an array cost no more reads, also without widths', () => {
    const readsFor = (count) => {
      const { array, reads } = watchedArray(Array.from({ length: count }, (_, index) => [index]));
      expect(screen(new Table(array), 5, 1, new TableState({ selected: count - 1 }))).toEqual([
        `${count - 1}`.padEnd(5),
      ]);
      return reads.count;
    };
    expect(readsFor(10_000)).toBe(readsFor(1000));
  });
});

describe('state', () => {
  const drawn = (initial) => {
    const state = new TableState(initial);
    draw(new Table(rows, { header: ['l', 'n'], widths: [2, 2] }), 5, 4, state);
    return state;
  };

  test('a page is the rows in view, without the header', () => {
    const state = drawn({ selected: 0 });
    expect(state.handleEvent(key('pagedown'))).toEqual({ type: 'navigate', index: 3 });
  });

  test('Left, Right and clicks move the column only while one is selected', () => {
    expect(drawn({ selected: 0 }).handleEvent(key('right')).type).toBe('no-op');
    const state = drawn({ selected: 0, selectedColumn: 0 });
    const columnAfter = (event) => state.handleEvent(event) && state.selectedColumn;
    expect([key('right'), key('right'), key('left'), mouse('down', 4, 2)].map(columnAfter)).toEqual([1, 1, 0, 1]);
    expect(state.selected).toBe(1);
  });

  test('a click on the header is left to the app, which can ask for its column', () => {
    const state = drawn();
    expect(state.handleEvent(mouse('down', 3, 0)).type).toBe('no-op');
    expect([state.rowAt(3, 0), state.columnAt(3, 0), state.columnAt(2, 0)]).toEqual([null, 1, null]);
  });

  test('it goes through JSON and back', () => {
    const stored = '{"selected":5,"selectedColumn":1,"offset":3}';
    expect(JSON.stringify(drawn({ selected: 9, selectedColumn: 1 }))).toBe(stored);
    expect(JSON.stringify(TableState.fromJSON(JSON.parse(stored)))).toBe(stored);
  });
});

test.each([
  [() => new Table(rows, { widths: ['wide'] }), /A constraint must be.*"wide"/],
  [() => new Table(rows, { header: { name: 'a' } }), /A row must be a list of cells.*name/],
  [() => new Table(rows, { header: { cells: [], height: 'tall' } }), /height must be a number.*"tall"/],
])('a mistake throws at once: %s', (mistake, message) => expect(mistake).toThrow(message));
