import { expect, test, vi } from 'vitest';
import { marked, startControl } from '../../../test/support/start-control.js';
import { Tree, TreeState } from '../../index.js';

const leaves = (...labels) => labels.map((label) => ({ label }));
const files = () => [
  { label: 'src', children: [{ label: 'app', children: leaves('a.ts') }, ...leaves('b.ts')] },
  ...leaves('z.md'),
];

async function tree(roots, initial = {}, height = 5) {
  const state = new TreeState(initial);
  return { state, ...(await startControl(new Tree(roots), state, { width: 20, height })) };
}

/** A loader whose calls the test settles. */
function slow() {
  const calls = [];
  return { calls, load: (signal) => new Promise((resolve, reject) => calls.push({ signal, resolve, reject })) };
}

test('opens, enters, leaves and closes by keys', async () => {
  const { app, outcomes } = await tree(files());
  await app.press('right right enter down enter');
  app.expectScreen(['▾ src', '│ ▾ app', '│ │   a.ts', '│   b.ts', '  z.md']);
  expect(outcomes.at(-1)).toEqual({ type: 'select', index: 2, value: { label: 'a.ts' }, path: ['src', 'app', 'a.ts'] });
  await app.press('left left left left');
  app.expectScreen(['▸ src', '  z.md', '', '', '']);
});

test('a click on the arrow or a double click opens, and one on the label selects', async () => {
  const { app, state, outcomes } = await tree(files());
  await app.click('▸');
  await app.click('app');
  expect([state.path, state.isExpanded(state.path)]).toEqual([['src', 'app'], false]);
  await app.click('app', { clicks: 2 });
  await app.click('a.ts', { clicks: 2 });
  expect(outcomes.at(-1)).toMatchObject({ type: 'select', index: 2 });
});

test('loads children once, when they are first wanted, and keeps the selection on its node', async () => {
  const { calls, load } = slow();
  const { app, state } = await tree([{ label: 'net', children: load }, ...leaves('last')], {}, 3);
  expect(calls).toEqual([]);
  await app.press('space down');
  app.expectScreen(['▾ net loading…', '  last', '']);
  calls[0].resolve(leaves('one'));
  await app.advance(20);
  app.expectScreen(['▾ net', '│   one', '  last']);
  expect([state.selected, marked(app)[0].trim()]).toEqual([2, 'last']);
  await app.press('home left right');
  expect(calls).toHaveLength(1);
  state.reload();
  calls[1].resolve(leaves('two'));
  await app.waitFor('two');
});

test('shows a failure, and tries again when the node is opened again', async () => {
  const { calls, load } = slow();
  const { app } = await tree([{ label: 'net', children: load }], {}, 1);
  await app.press('right');
  calls[0].reject(new Error('denied'));
  await app.waitFor('▸ net ✗ denied');
  await app.press('right');
  expect(calls).toHaveLength(2);
});

test('aborts a load when its node is closed or the tree despawned, and ignores what comes late', async () => {
  const { calls, load } = slow();
  const { app, entity } = await tree([{ label: 'net', children: load }], {}, 2);
  await app.press('right left right');
  calls[0].resolve(leaves('late'));
  await app.advance(20);
  app.expectScreen(['▾ net loading…', '']);
  entity.despawn();
  expect(calls.map(({ signal }) => signal.aborted)).toEqual([true, true]);
});

test('finds a stored selection through nodes that load', async () => {
  const folder = (label, depth) => ({
    label,
    children: async () => (depth ? [folder('a', depth - 1), folder('b', depth - 1)] : []),
  });
  const { app, state } = await tree([folder('top', 3)], { path: ['top', 'b', 'b'] });
  await app.waitFor(() => state.selected === 4);
  expect(state.path).toEqual(['top', 'b', 'b']);
});

test('follows its nodes when siblings come and go', async () => {
  const roots = files();
  const { app, state } = await tree(roots, { path: ['src', 'b.ts'] });
  roots.unshift({ label: 'new' });
  await app.settle();
  expect([state.selected, state.value.label]).toEqual([3, 'b.ts']);
  roots[1].children.pop();
  await app.settle();
  expect(state.path).toEqual(['src', 'app']);
});

test('tells apart siblings with one label', async () => {
  const { app } = await tree(
    [
      { label: 'x', children: leaves('1') },
      { label: 'x', children: leaves('2') },
    ],
    {},
    3,
  );
  await app.press('down right');
  app.expectScreen(['▸ x', '▾ x', '│   2']);
});

test('reads only the rows in view of a hundred thousand children', async () => {
  const label = vi.fn(() => 'leaf');
  const leaf = Object.defineProperty({}, 'label', { get: label });
  const { app, state } = await tree([{ label: 'big', children: () => new Array(100_000).fill(leaf) }]);
  await app.press('right end');
  expect(state.selected).toBe(100_000);
  expect(label.mock.calls.length).toBeLessThan(100);
});
