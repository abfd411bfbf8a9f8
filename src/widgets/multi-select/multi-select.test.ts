import { expect, test } from 'vitest';
import { marked, startControl } from '../../../test/support/start-control.js';
import { key, screen } from '../../../test/support/widget-helpers.js';
import { MultiSelect } from './multi-select.js';
import { MultiSelectState } from './multi-select-state.js';

const TOOLS = ['biome', 'vitest', 'typedoc', 'vite'];

async function pick(items, initial = {}, size = {}) {
  const state = new MultiSelectState(initial);
  return { state, ...(await startControl(new MultiSelect(items), state, { width: 24, height: 4, ...size })) };
}

test('marks with Space or a click, and submits the items in their order', async () => {
  const { app, outcomes } = await pick(TOOLS);
  await app.press('down space');
  await app.click('biome');
  app.expectScreen(['Type to filter    2 of 4', '▸ [✓] biome', '  [✓] vitest', '  [ ] typedoc']);
  await app.press('enter');
  expect(outcomes).toEqual([
    { type: 'navigate', index: 1, value: 'vitest' },
    { type: 'change', value: ['vitest'], indexes: [1] },
    { type: 'change', value: ['biome', 'vitest'], indexes: [0, 1] },
    { type: 'submit', value: ['biome', 'vitest'], indexes: [0, 1] },
  ]);
});

test('Ctrl+A marks the matches and then unmarks them; marks that the filter hides stay', async () => {
  const { app, state } = await pick(TOOLS, { marked: [0] });
  await app.type('vt');
  expect(marked(app, 'underlined')).toEqual(['vt', 'vt']);
  await app.press('ctrl+a');
  expect(state.value).toEqual(['biome', 'vitest', 'vite']);
  await app.press('ctrl+a');
  expect(state.value).toEqual(['biome']);
});

test('submits no items when there are none, and marks nothing without a match', async () => {
  const { app, outcomes } = await pick([]);
  await app.press('space down enter');
  expect(outcomes).toEqual([{ type: 'handled' }, { type: 'handled' }, { type: 'submit', value: [], indexes: [] }]);
});

test('marks follow their items through a sort, a reload and a frame with no items', () => {
  const state = new MultiSelectState({ marked: [1, 2] });
  const items = TOOLS.map((label) => ({ label }));
  const markedAfterDrawing = (shown) =>
    screen(new MultiSelect(shown), 20, 5, state) && state.value.map((it) => it.label);
  expect(markedAfterDrawing(items)).toEqual(['vitest', 'typedoc']);
  items.reverse();
  expect(state.handleEvent(key('enter')).indexes).toEqual([1, 2]);
  expect(markedAfterDrawing([])).toEqual([]);
  expect(markedAfterDrawing([{ label: 'vitest' }, { label: 'new' }, { label: 'other' }])).toEqual(['vitest']);
});

test('keeps the matched letters of a long path in view', () => {
  const widget = new MultiSelect(['packages/terminal/src/widgets/zebra.ts']);
  expect(screen(widget, 24, 2, new MultiSelectState())[1]).toBe('▸ [ ] packages/terminal…');
  expect(screen(widget, 24, 2, new MultiSelectState({ filter: 'zeb' }))[1]).toBe('▸ [ ] …/widgets/zebra.ts');
});

test('in a long list, Space right after typing marks the best of all matches', async () => {
  const items = Array.from({ length: 40_000 }, (_, n) => `some/long/folder/${n}/of/a/large/project/quiz.ts`);
  items.push('z');
  const { app, state } = await pick(items);
  await app.input('z ');
  expect(state.value).toEqual(['z']);
});

test('a long search goes on by itself, and the selection stays on the best match', async () => {
  const items = Array.from({ length: 80_000 }, (_, n) => `some/long/folder/${n}/of/a/large/project/quiz.ts`);
  items.push('z');
  const { app } = await pick(items);
  await app.type('z');
  await app.advance(500);
  expect(app.lines[1].trimEnd()).toBe('▸ [ ] z');
});
