import { describe, expect, test } from 'vitest';
import { roleTheme } from '../../../test/support/role-theme.js';
import { bg, draw, has, key, mask, mouse, screen, watchedSource } from '../../../test/support/widget-helpers.js';
import { Line, Rect, Span } from '../../render/index.js';
import { Block, List, ListState, TableState } from '../index.js';

const letters = [...'abcdefghij'];
const list = new List(letters, { highlightSymbol: '>' });

describe('drawing', () => {
  test('it takes any iterable, also one that can be read only once', () => {
    const generator = letters.values();
    for (const items of [new Set(letters), generator, generator])
      expect(screen(new List(items), 1, 2)).toEqual(['a', 'b']);
  });

  test("the style of an item or a line fills the row, a span's does not", () => {
    const items = [{ content: 'a', style: { bg: 'red' } }, new Line('b').onRed(), new Span('c').onRed(), 7];
    expect(screen(new List(items), 2)).toEqual(['a ', 'b ', 'c ', '7 ']);
    expect(mask(draw(new List(items), 2), bg('red'))).toEqual(['##', '##', '#.', '..']);
  });

  test('the selection is highlighted over the theme, on all of its rows', () => {
    const tall = new List(['a', 'b\nc'], { highlightSymbol: '>', repeatHighlightSymbol: true, highlightStyle: 'bold' });
    const buffer = draw(tall, 3, 3, new ListState({ selected: 1 }), roleTheme({ selection: { bg: 'blue' } }));
    expect(buffer.toLines()).toEqual([' a ', '>b ', '>c ']);
    expect(mask(buffer, (cell) => has('bold')(cell) && bg('blue')(cell))).toEqual(['...', '###', '###']);
  });

  test.each([
    ['when-selected', null, 'a '],
    ['when-selected', 0, '>a'],
    ['always', null, ' a'],
    ['never', 0, 'a '],
  ])('highlightSpacing %s with selection %s', (highlightSpacing, selected, line) => {
    expect(
      screen(new List(letters, { highlightSymbol: '>', highlightSpacing }), 2, 1, new ListState({ selected })),
    ).toEqual([line]);
  });

  test('overdraw: a symbol wider than the list stays off the border', () => {
    const narrow = new List(letters, { highlightSymbol: '>>>', block: Block.bordered() });
    expect(screen(narrow, 4, 3, new ListState({ selected: 0 }))[1]).toBe('│>>│');
  });

  test('selection-hidden: an item taller than the view shows its top', () => {
    expect(screen(new List(['a', 'b\nc\nd', 'e']), 1, 2, new ListState({ selected: 1 }))).toEqual(['b', 'c']);
  });

  test("so does one that is not selected, after a first frame that is Ratatui's, and the view stays on it", () => {
    const state = new ListState({ offset: 1 });
    expect(screen(new List(['a', 'b\nc\nd', 'e']), 1, 2, state)).toEqual([' ', ' ']);
    expect(screen(new List(['a', 'b\nc\nd', 'e']), 1, 2, state)).toEqual(['b', 'c']);
    expect(state.offset).toBe(1);
  });

  test('it knows its size', () => {
    const sized = new List(['abc', 'd\ne'], { highlightSymbol: '> ', block: Block.bordered() });
    expect(sized.heightAt(9)).toBe(5);
    expect(sized.preferredSize({ width: 80, height: 24 })).toEqual({ width: 7, height: 5 });
  });
});

describe('scrolling', () => {
  test.each([
    ['down to the selection', {}, { selected: 5 }, 3],
    ['up to it', {}, { selected: 2, offset: 6 }, 2],
    ['not at all when it is in view', {}, { selected: 5, offset: 4 }, 4],
    ['nor when nothing is selected', {}, { offset: 8 }, 8],
    ['with padding', { scrollPadding: 1 }, { selected: 5 }, 4],
    ['with as much padding as fits', { scrollPadding: Infinity }, { selected: 5, offset: 9 }, 4],
    ['from out of range', {}, { selected: 99, offset: 99 }, 9],
  ])('%s', (_, options, initial, offset) => {
    const state = new ListState(initial);
    expect(screen(new List(letters, options), 1, 3, state)[0]).toBe(letters[offset]);
    expect(state.offset).toBe(offset);
  });

  test('a move past a tall item fills the view at once', () => {
    const list = new List(['a\na', 'b', 'c']);
    const state = new ListState({ selected: 0 });
    screen(list, 1, 2, state);
    state.next();
    expect(screen(list, 1, 2, state)).toEqual(['b', 'c']);
  });

  test('the offset stays when the selection is taken away', () => {
    const state = new ListState({ selected: 7 });
    draw(list, 2, 3, state);
    state.selected = null;
    expect(screen(list, 2, 3, state)).toEqual(['f ', 'g ', 'h ']);
  });

  test('a lazy source is asked once for each item in view, wherever that is', () => {
    const source = watchedSource(1_000_000, String);
    const state = new ListState({ selected: 0 });
    const asked = () => draw(new List(source), 6, 3, state) && source.asked.splice(0).sort();
    expect(asked()).toEqual([0, 1, 2]);
    state.last();
    expect(asked()).toEqual([999_997, 999_998, 999_999]);
    state.first();
    expect(asked()).toEqual([0, 1, 2]);
  });
});

describe('state', () => {
  const drawn = (initial, widget = list) => {
    const state = new ListState(initial);
    draw(widget, 2, 3, state);
    return state;
  };

  test('keys move the selection within range, and Enter chooses', () => {
    const state = drawn();
    const keys = ['down', 'up', 'pagedown', 'down', 'pageup', 'end', 'down', 'home'];
    expect(keys.map((name) => state.handleEvent(key(name)).index)).toEqual([0, 0, 3, 4, 1, 9, 9, 0]);
    expect(state.handleEvent(key('enter'))).toEqual({ type: 'select', index: 0 });
    for (const other of [key('q'), key('down', { ctrl: true }), { type: 'tick' }])
      expect(state.handleEvent(other).type).toBe('no-op');
  });

  test('an empty list has no selection and takes no key', () => {
    const state = drawn({ selected: 2 }, new List([]));
    expect([state.selected, state.handleEvent(key('down')).type]).toEqual([null, 'no-op']);
  });

  test('last() reaches items that were added since the last draw, or before the first', () => {
    for (const state of [drawn(), new ListState()]) {
      state.last();
      draw(new List([...letters, 'k']), 2, 3, state);
      expect(state.selected).toBe(10);
    }
  });

  test('a click selects, a double click chooses, and blank or hidden cells do neither', () => {
    const state = new ListState();
    const boxed = new List(['a', 'b\nc'], { block: Block.bordered() });
    draw({ draw: (frame) => frame.render(boxed, new Rect(2, 0, 9, 6), state) }, 5, 6);
    expect(state.handleEvent(mouse('down', 3, 3))).toEqual({ type: 'navigate', index: 1 });
    expect(state.handleEvent(mouse('down', 3, 3, 2))).toEqual({ type: 'select', index: 1 });
    for (const [x, y] of [
      [2, 1],
      [3, 4],
      [6, 1],
    ])
      expect(state.handleEvent(mouse('down', x, y)).type).toBe('no-op');
  });

  test('the wheel scrolls to the last page and leaves the selection, to which a key returns', () => {
    const state = drawn({ selected: 0 });
    const wheel = () => state.handleEvent(mouse('wheel-down', 0, 0));
    expect([wheel().value, wheel().value, wheel().value, wheel().type]).toEqual([3, 6, 7, 'no-op']);
    expect(screen(list, 2, 3, state)).toEqual([' h', ' i', ' j']);
    state.handleEvent(key('down'));
    expect(screen(list, 2, 3, state)).toEqual(['>b', ' c', ' d']);
  });

  test('from bottom to top, keys and the mouse follow what is seen', () => {
    const upward = new List(letters, { direction: 'bottom-to-top' });
    const state = drawn({ selected: 0 }, upward);
    expect(screen(upward, 1, 3, state)).toEqual(['c', 'b', 'a']);
    expect(state.handleEvent(key('up')).index).toBe(1);
    expect(state.handleEvent(mouse('down', 0, 0)).index).toBe(2);
    expect(state.handleEvent(mouse('wheel-up', 0, 0)).value).toBe(3);
  });

  test('it goes through JSON and back', () => {
    const stored = '{"selected":7,"offset":5}';
    expect(JSON.stringify(drawn({ selected: 7 }))).toBe(stored);
    expect(JSON.stringify(ListState.fromJSON(JSON.parse(stored)))).toBe(stored);
    expect(ListState.fromJSON({ later: true }).toJSON()).toEqual({ selected: null, offset: 0 });
  });
});

test.each([
  [() => new List('abc'), /items must be an iterable or a lazy source.*"abc"/],
  [() => new List({ count: '3', get: String }), /count must be a number.*"3"/],
  [() => ListState.fromJSON('{}'), /ListState.fromJSON takes the object/],
  [() => ListState.fromJSON({ selected: 'a' }), /selected must be a number.*"a"/],
  [() => draw(list, 1, 1, new TableState()), /drawn with a ListState/],
])('a mistake throws at once: %s', (mistake, message) => expect(mistake).toThrow(message));
