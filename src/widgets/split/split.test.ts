import { expect, it } from 'vitest';
import { start } from '../../../test/support/start-app.js';
import { startControl } from '../../../test/support/start-control.js';
import { key, mouse, screen } from '../../../test/support/widget-helpers.js';
import { Block, control, List, ListState, Paragraph, Split, SplitState } from '../../index.js';

const paint = (symbol) => ({ draw: (frame, area) => frame.buffer.fill(area, symbol) });
const [a, b, c] = [...'abc'].map(paint);
const row = (split, state, width = 13) => screen(split, width, 1, state)[0];
const drag = (state, from, to) =>
  ['down', 'drag', 'up'].map((kind, step) => state.handleEvent(mouse(kind, step ? to : from, 0)).type);

it('starts with the sizes of its panes, and no pane below its least', () => {
  expect(row(new Split([a, b]), new SplitState())).toBe('aaaaaa│bbbbbb');
  expect(row(new Split([{ content: a, size: '25%' }, false, b]), new SplitState())).toBe('aaa│bbbbbbbbb');
  expect(row(new Split([{ content: a, size: 1, min: 5 }, b]), new SplitState())).toBe('aaaaa│bbbbbbb');
  expect(row(new Split([a, b]), new SplitState(), 3)).toBe('a│b');
});

it('follows a drag as far as the least sizes allow, and a double click undoes that', () => {
  const [split, state] = [new Split([a, { content: b, min: 4 }]), new SplitState()];
  row(split, state);
  expect(drag(state, 2, 9)).toEqual(['no-op', 'no-op', 'no-op']);
  expect(drag(state, 6, 99)).toEqual(['navigate', 'change', 'navigate']);
  expect(row(split, state)).toBe('aaaaaaaa│bbbb');
  state.handleEvent(mouse('down', 8, 0, 2));
  expect(row(split, state)).toBe('aaaaaa│bbbbbb');
});

it('keeps the shares through a resize, a store, and a pane that comes and goes', () => {
  const state = new SplitState();
  row(new Split([a, b, c]), state, 14);
  drag(state, 4, 5);
  const stored = SplitState.fromJSON(JSON.parse(JSON.stringify(state)));
  row(new Split([a, b, c]), stored, 4);
  expect(row(new Split([a, b, c]), stored, 26)).toBe('aaaaaaaaaa│bbbbbb│cccccccc');
  expect(row(new Split([a, null, c]), stored, 10)).toBe('aaaaa│cccc');
  stored.handleEvent(key('left', { alt: true }));
  expect(row(new Split([a, b, c]), stored, 14)).toBe('aaa│bbb│cccccc');
  expect(() => new SplitState({ sizes: ['1'] })).toThrow('Each entry of sizes must be a number');
});

it('joins its lines with its block and with those of the splits inside', () => {
  const inner = { content: new Split([b, c], { direction: 'vertical' }), state: new SplitState() };
  const split = new Split([a, inner], { block: Block.bordered() });
  expect(screen(split, 9, 5, new SplitState())).toEqual([
    '┌───┬───┐',
    '│aaa│bbb│',
    '│aaa├───┤',
    '│aaa│ccc│',
    '└───┴───┘',
  ]);
});

it('merges the borders of its panes, and keeps their titles', () => {
  const pane = (title) => new Paragraph('', { block: Block.bordered({ title }) });
  const inner = new Split([pane('b'), pane('c d')], { direction: 'vertical', mergeBorders: true });
  const split = new Split([pane('a'), { content: inner, state: new SplitState() }], { mergeBorders: true });
  expect(screen(split, 11, 5, new SplitState())).toEqual([
    '┌a───┬b───┐',
    '│    │    │',
    '│    ├c d─┤',
    '│    │    │',
    '└────┴────┘',
  ]);
});

it('moves the divider beside the focused pane by key or mouse, and shows that pane whole', async () => {
  const [state, lists] = [new SplitState(), [0, 1, 2].map(() => new ListState())];
  const pane = (list, index) => control(new List([], { block: Block.bordered() }), list, { focus: index === 0 });
  const draw = (frame) =>
    frame.render(control(new Split(lists.map(pane), { mergeBorders: true }), state, { focusable: false }));
  const { app } = await start({ draw }, { width: 19, mouse: true });
  const bold = () => [0, 6, 12, 18].filter((x) => app.cell(x, 1).modifiers.includes('bold'));
  expect(bold()).toEqual([0, 6]);
  await app.press('tab');
  expect(bold()).toEqual([6, 12]);
  await app.press('alt+right');
  await app.drag({ x: 6, y: 1 }, { x: 3, y: 2 });
  expect(app.lines[0]).toBe('┌──┬──────────┬───┐');
});

it('takes plain arrows while it has the focus itself, and Tab goes from divider to divider', async () => {
  const { app, bubbled } = await startControl(new Split([a, b, c]), new SplitState(), { width: 17, height: 1 });
  await app.press('left tab right up');
  expect([app.lines[0], bubbled]).toEqual(['aaa│bbbbbbbbb│ccc', ['up']]);
});
