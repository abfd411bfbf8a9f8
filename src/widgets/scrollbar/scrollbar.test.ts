import { expect, test } from 'vitest';
import { draw, key, mouse, screen } from '../../../test/support/widget-helpers.js';
import { Scrollbar, ScrollbarState } from '../index.js';

const across = new Scrollbar({ orientation: 'horizontal-top' });
const stateAt = (position) => new ScrollbarState({ contentLength: 81, viewportContentLength: 20, position });

test.each([
  [0, '◄██════════►'],
  [40, '◄════██════►'],
  [999, '◄════════██►'],
])('the thumb at position %i', (position, line) => expect(screen(across, 12, 1, stateAt(position))).toEqual([line]));

test('it lies on one edge, and parts can be left out', () => {
  const state = new ScrollbarState({ contentLength: 100 });
  expect(screen(new Scrollbar(), 2, 4, state)).toEqual([' ▲', ' █', ' ║', ' ▼']);
  const bare = new Scrollbar({ orientation: 'vertical-left', trackSymbol: null, beginSymbol: null, endSymbol: 'v' });
  expect(screen(bare, 2, 3, state)).toEqual(['█ ', '  ', 'v ']);
});

test('nothing is drawn without content or without room for a track', () => {
  expect(screen(across, 4, 1, new ScrollbarState())).toEqual(['    ']);
  expect(screen(across, 2, 1, stateAt(0))).toEqual(['  ']);
});

test('a thumb that rounds up at both ends stays on the track', () => {
  expect(screen(across, 5, 1, new ScrollbarState({ contentLength: 2, position: 1, viewportContentLength: 1 }))).toEqual(
    ['◄═██►'],
  );
});

test('moves stay in range', () => {
  const state = stateAt(0);
  const moves = ['previous', 'next', 'nextPage', 'previousPage', 'last', 'next', 'first'];
  expect(moves.map((move) => state[move]() ?? state.position)).toEqual([0, 1, 21, 1, 80, 80, 0]);
});

test('keys along the bar, its arrows, its track and the wheel move it', () => {
  const state = stateAt(0);
  draw(across, 12, 2, state);
  const events = [
    key('right'),
    key('down'),
    mouse('down', 11, 0),
    mouse('down', 9, 0),
    mouse('down', 0, 0),
    mouse('wheel-up', 3, 0),
    mouse('down', 9, 1),
  ];
  expect(events.map((event) => state.handleEvent(event).value)).toEqual([1, undefined, 2, 22, 21, 18, undefined]);
});

test('the thumb follows a drag, also off the bar, until it is let go', () => {
  const state = stateAt(3);
  draw(across, 12, 1, state);
  const events = [
    mouse('down', 2, 0),
    mouse('drag', 6, 5),
    mouse('drag', 99, 0),
    mouse('drag', 2, 0),
    mouse('up', 2, 0),
    mouse('drag', 6, 0),
  ];
  expect(events.map((event) => state.handleEvent(event).value)).toEqual([3, 40, 80, 3, undefined, undefined]);
});

test('the state goes through JSON and back', () => {
  const stored = '{"contentLength":81,"position":7,"viewportContentLength":20}';
  expect(JSON.stringify(stateAt(7))).toBe(stored);
  expect(JSON.stringify(ScrollbarState.fromJSON(JSON.parse(stored)))).toBe(stored);
});

test('mistakes throw at once', () => {
  expect(() => new Scrollbar({ thumbSymbol: '日' })).toThrow(/thumbSymbol must be a string one cell wide/);
  expect(() => draw(across, 5, 1)).toThrow(/drawn with a ScrollbarState.*undefined/);
});
