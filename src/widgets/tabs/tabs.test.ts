import { expect, test } from 'vitest';
import { draw, has, key, mask, mouse, screen } from '../../../test/support/widget-helpers.js';
import { Tabs, TabsState } from '../index.js';

const titles = ['one', 'two', 'six'];
const tabs = new Tabs(titles);

test('titles are padded and divided, and cut at the edge', () => {
  expect(screen(tabs, 14)).toEqual([' one │ two │ s']);
  expect(screen(new Tabs(new Set(titles), { divider: '/', paddingLeft: '', paddingRight: '' }), 12)).toEqual([
    'one/two/six ',
  ]);
});

test('the selected title is reversed, unless a style replaces that or none is selected', () => {
  const reversed = (options) => mask(draw(new Tabs(titles, options), 11), has('reversed'))[0];
  expect(reversed({ selected: 1 })).toBe('.......###.');
  for (const options of [{ highlightStyle: 'bold' }, { selected: null }, { selected: 3 }])
    expect(reversed(options)).toBe('...........');
});

test('without the focus, the selection still shows', () => {
  const unfocused = {
    draw: (frame) => Object.assign(frame, { focused: false }).render(tabs, frame.area, new TabsState()),
  };
  expect(mask(draw(unfocused, 6, 1), has('underlined'))).toEqual(['.###..']);
});

test('with a state, it scrolls to keep the selected tab in view, and back when there is room', () => {
  const state = new TabsState({ selected: 2 });
  expect(screen(tabs, 11, 1, state)).toEqual([' two │ six ']);
  expect(state.handleEvent(mouse('down', 0, 0))).toEqual({ type: 'navigate', index: 1 });
  expect(screen(tabs, 11, 1, state)).toEqual([' two │ six ']);
  expect(screen(tabs, 17, 1, state)).toEqual([' one │ two │ six ']);
});

test('keys go round, the wheel stops at the ends, and a divider is no tab', () => {
  const state = new TabsState();
  draw(tabs, 17, 1, state);
  const events = [
    key('left'),
    key('right'),
    key('end'),
    mouse('wheel-down', 0, 0),
    mouse('wheel-up', 0, 0),
    mouse('down', 5, 0),
  ];
  expect(events.map((event) => state.handleEvent(event).index)).toEqual([2, 0, 2, undefined, 1, undefined]);
  expect(state.handleEvent(key('enter'))).toEqual({ type: 'select', index: 1 });
});

test('the state goes through JSON and back', () => {
  for (const stored of ['{"selected":2}', '{"selected":null}'])
    expect(JSON.stringify(TabsState.fromJSON(JSON.parse(stored)))).toBe(stored);
});

test('it prefers the width of its titles', () => {
  expect(new Tabs(['ab', '日']).preferredSize({ width: 80, height: 24 })).toEqual({ width: 9, height: 1 });
});
