// What all widgets promise about data that changes, is empty for a while, or is not text.
import { describe, expect, it } from 'vitest';
import { key, screen, watchedArray } from '../../test/support/widget-helpers.js';
import * as w from './index.js';

const names = (count) => Array.from({ length: count }, (_, index) => `r${index}`);
const shown = (widget, state, height = 3) => screen(widget, 6, height, state).map((row) => row.trim());

describe.each([
  ['List', w.List, w.ListState],
  ['Table', w.Table, w.TableState],
])('%s', (_, Widget, State) => {
  it('fills its view when it shrinks, or when the view grows', () => {
    const state = new State({ selected: 80 });
    shown(new Widget(names(100)), state);
    expect(shown(new Widget(names(5)), state)).toEqual(['r2', 'r3', 'r4']);
    expect(shown(new Widget(names(5)), state, 5)).toEqual(names(5));
  });

  it('gets its selection and its place back after frames with no rows', () => {
    const state = new State({ selected: 6, offset: 5 });
    for (const count of [9, 0, 0]) shown(new Widget(names(count)), state);
    expect([state.selected, state.handleEvent(key('enter')).type]).toEqual([null, 'no-op']);
    expect([shown(new Widget(names(9)), state), state.selected]).toEqual([['r5', 'r6', 'r7'], 6]);
  });

  it('lets a selection that was made meanwhile win', () => {
    const state = new State({ selected: 6 });
    shown(new Widget([]), state);
    state.last();
    for (const count of [0, 9]) shown(new Widget(names(count)), state);
    expect(state.selected).toBe(8);
  });
});

it('keeps the selected column through a frame with no cells', () => {
  const state = new w.TableState({ selected: 0, selectedColumn: 1 });
  for (const rows of [[], [['a', 'b']]]) shown(new w.Table(rows), state);
  expect(state.selectedColumn).toBe(1);
});

it.each([
  ['List', w.List, () => new w.ListState({ selected: 2 })],
  ['Table', w.Table, () => new w.TableState({ selected: 2 })],
  ['Tabs', w.Tabs, () => new w.TabsState({ selected: 2 })],
  ['RadioGroup', w.RadioGroup, () => new w.RadioGroupState({ selected: 2 })],
  ['Tree', w.Tree, () => new w.TreeState({ path: ['r2'] })],
])('%s never chooses an item that was removed in place', (name, Widget, makeState) => {
  const items = names(3).map((label) => (name === 'Tree' ? { label } : label));
  const state = makeState();
  shown(new Widget(items), state);
  items.pop();
  expect(state.handleEvent(key('enter')).index).toBe(1);
});

it.each([
  ['List', (items) => new w.List(items), 'a', 'b'],
  ['Table', (items) => new w.Table(items), ['a'], ['b']],
  ['Tabs', (items) => new w.Tabs(items), 'a', 'b'],
  ['Grid', (items) => new w.Grid(items), ['a'], ['b']],
  ['BarChart', (items) => new w.BarChart(items), 1, 5],
  ['Sparkline', (items) => new w.Sparkline(items), 1, 5],
  ['Chart', (items) => new w.Chart(items), { data: [[0, 1]] }, { data: [[5, 9]] }],
  ['Chart labels', (labels) => new w.Chart([], { xAxis: { labels } }), 'a', 'b'],
])('a kept %s shows what its array holds now', (_, make, first, second) => {
  const items = [first];
  const kept = make(items);
  const before = screen(kept, 20, 8);
  items.unshift(second);
  expect(screen(kept, 20, 8)).toEqual(screen(make([...items]), 20, 8));
  expect(screen(kept, 20, 8)).not.toEqual(before);
});

describe('Tree', () => {
  it.each([3, 5000])('reopens a node that is put back in place of another, among %d', (count) => {
    const folder = { label: 'd', children: [{ label: 'f' }] };
    const roots = [folder, ...names(count).map((label) => ({ label }))];
    const [tree, state] = [new w.Tree(roots), new w.TreeState({ expanded: [['d']] })];
    shown(tree, state);
    roots[0] = { label: 'x' };
    expect(shown(tree, state, 2)).toEqual(['x', 'r0']);
    roots[0] = folder;
    expect(shown(tree, state, 2)).toEqual(['▾ d', '│   f']);
  });

  it('opens, sorts and closes n nodes with a few reads of each', () => {
    const labels = names(2000);
    const { array, reads } = watchedArray(labels.map((label) => ({ label, children: [{ label: 'f' }] })));
    const [tree, state] = [new w.Tree(array), new w.TreeState({ path: ['r1999'] })];
    shown(tree, state);
    for (const label of labels.toReversed()) state.expand([label]);
    expect(state.selected).toBe(3998);
    array.reverse();
    shown(tree, state);
    for (const label of labels) state.collapse([label]);
    expect(shown(tree, state, 2)).toEqual(['▸ r199', '▸ r199']);
    expect(reads.count).toBeLessThan(15 * labels.length);
  });
});

describe('values that are not text', () => {
  const values = [null, undefined, true, 12n, new Date(2026, 2, 9, 14, 5), new Date(Number.NaN), { content: null }];
  const texts = ['', '', 'true', '12', '2026-03-09 14:05:00', 'Invalid Date', ''];

  it.each([
    ['List', new w.List(values)],
    ['Table', new w.Table(values.map((value) => [value]))],
  ])('show in a %s', (_, widget) => {
    expect(screen(widget, 19, 7).map((row) => row.trim())).toEqual(texts);
    expect(widget.preferredSize({ width: 80, height: 24 })).toEqual({ width: 19, height: 7 });
  });

  it('are gaps and numbers in bars', () => {
    expect(screen(new w.Sparkline([8n, null, 4]), 3, 1)).toEqual(['█ ▄']);
    expect(screen(new w.BarChart([2n, null, ['', null], 2], { barGap: 0 }), 4, 3)[0]).toBe('█  █');
  });
});

it('ends what is cut in an ellipsis, if asked to', () => {
  expect(screen(new w.List(['abcdef', 'abcd'], { ellipsis: true }), 4, 2)).toEqual(['abc…', 'abcd']);
  expect(screen(new w.Tree([{ label: 'abc' }], { ellipsis: true }), 4, 1, new w.TreeState())).toEqual(['  a…']);
  expect(screen(new w.Table([[123429, 'ok']], { widths: [3, 2], ellipsis: true }), 6, 1)).toEqual(['12… ok']);
});
