import { expect, test } from 'vitest';
import { startControl } from '../../../test/support/start-control.js';
import { screen } from '../../../test/support/widget-helpers.js';
import { renderToBuffer } from '../../index.js';
import { FilePicker } from './file-picker.js';
import { FilePickerState } from './file-picker-state.js';
import { isWithin, join } from './paths.js';

const TREE = {
  '/': 'home/',
  '/home': 'b10.txt src/ b2.md .env locked/ empty/',
  '/home/src': 'main.ts app.ts',
  '/home/empty': '',
};

function list(folder) {
  if (!(folder in TREE)) throw new Error('You may not read this folder');
  const names = TREE[folder].split(' ').filter(Boolean);
  return names.map((name) => ({ name: name.replace('/', ''), isFolder: name.endsWith('/') }));
}

async function pick(options = {}, initial = {}, lister = list) {
  const state = new FilePickerState({ folder: '/home', ...initial });
  const started = await startControl(new FilePicker(lister, options), state, { width: 32, height: 8 });
  return { state, rows: () => started.app.lines.slice(2).flatMap((row) => row.trimEnd() || []), ...started };
}

test('lists folders first, in natural order, without hidden names', async () => {
  const { app } = await pick();
  app.expectScreen(['/home', 'Type to filter', '  ../', '▸ empty/', '  locked/', '  src/', '  b2.md', '  b10.txt']);
});

test.each([
  ['sr\rma\r', '/home/src/main.ts'],
  ['src/../b2\r', '/home/b2.md'],
  ['.e\r', '/home/.env'],
  ['/home/src/ap\r', '/home/src/app.ts'],
  ['\x1b[200~/home/src/main.ts\x1b[201~\r', '/home/src/main.ts'],
])('the keys %j choose %s', async (keys, value) => {
  const { app, outcomes } = await pick();
  await app.input(keys);
  expect(outcomes.at(-1)).toEqual({ type: 'select', value });
});

test('going up selects the folder that was left, and stops at the root', async () => {
  const { app, state, outcomes, rows } = await pick({ root: '/home' }, { folder: '/home/src' });
  await app.press('left backspace');
  expect([state.value, outcomes]).toEqual(['/home/src', [{ type: 'change', value: '/home' }, { type: 'handled' }]]);
  expect(rows()).not.toContain('  ../');
  await app.paste('/home/../etc/');
  expect(state.folder).toBe('/home');
});

test('says why a folder is empty or cannot be read, and leads back', async () => {
  const { app, rows, state } = await pick();
  await app.press('right');
  expect(rows()).toEqual(['▸ ../', '  No files']);
  await app.press('enter down enter');
  expect(rows()).toEqual(['▸ ../', '  You may not read this folder']);
  await app.press('enter');
  expect(state.value).toBe('/home/locked');
});

test('a click selects and a double click acts', async () => {
  const { app, outcomes } = await pick();
  await app.click('src/', { clicks: 2 });
  await app.click('main.ts', { clicks: 2 });
  expect(outcomes.map(({ type }) => type)).toEqual(['navigate', 'change', 'navigate', 'select']);
});

test('still has its value once its control is gone', async () => {
  const { state, entity } = await pick({}, { name: 'b2.md' });
  entity.despawn();
  expect(state.value).toBe('/home/b2.md');
});

test('picks folders, takes only some files, and shows hidden ones on Alt+H', async () => {
  const folders = await pick({ pick: 'folder' });
  await folders.app.type('src\n\n');
  expect(folders.outcomes.at(-1)).toEqual({ type: 'select', value: '/home/src' });
  const { app, rows } = await pick({ accept: ({ name }) => !name.endsWith('.txt') }, { name: 'b2.md' });
  await app.press('alt+h');
  expect(rows().slice(-2)).toEqual(['  .env', '▸ b2.md']);
});

test('keeps what is typed while a folder loads, and drops the answer for one that was left', async () => {
  const asked = [];
  const slow = (folder, signal) =>
    new Promise((resolve) => asked.push({ signal, answer: () => resolve(list(folder)) }));
  const { app, rows, entity } = await pick({}, { folder: '/home/src' }, slow);
  await app.press('left b 2');
  expect([rows(), asked[0].signal.aborted]).toEqual([['  Loading…'], true]);
  for (const { answer } of asked.toReversed()) answer();
  await app.waitFor('b2.md');
  expect(rows()).toEqual(['▸ b2.md']);
  await app.press('alt+up');
  entity.despawn();
  expect(asked[2].signal.aborted).toBe(true);
});

test('with no Control, asks for frames until a long listing is there and sorted', async () => {
  const entries = Array.from({ length: 20_000 }, (_, n) => ({ name: `file${(n * 7919) % 20_000}` }));
  const widget = new FilePicker(async () => entries);
  const state = new FilePickerState({ folder: '/' });
  let frames = 0;
  for (let next = 0; next < Infinity && frames < 100; frames++) {
    const draw = (frame, area) => {
      frame.render(widget, area, state);
      next = frame.nextFrameTime;
    };
    renderToBuffer({ draw }, { width: 20, height: 5 });
    await Promise.resolve();
  }
  expect(frames > 2 && frames < 100).toBe(true);
  expect(screen(widget, 8, 5, state).slice(2)).toEqual(['▸ file0 ', '  file1 ', '  file2 ']);
});

test.each([
  [() => undefined, 'must be a list'],
  [() => [{ label: 'a' }], 'must have a name'],
  [() => Promise.reject('offline'), 'offline'],
])('shows what is wrong with a lister', async (lister, message) => {
  const widget = new FilePicker(lister);
  const state = new FilePickerState();
  screen(widget, 80, 5, state);
  await new Promise((resolve) => setImmediate(resolve));
  expect(screen(widget, 80, 5, state).join()).toContain(message);
});

test.each([
  ['.', 'a', 'a'],
  ['.', '..', '..'],
  ['/', '..', '/'],
  ['/a', 'b\\c', '/a/b\\c'],
  ['C:\\Users', '..', 'C:\\'],
  ['C:/Users', 'ada', 'C:\\Users\\ada'],
  ['\\\\host\\share\\a', '../..', '\\\\host\\share\\'],
])('%s and %s make %s', (folder, name, path) => {
  expect(join(folder, name)).toBe(path);
});

test('a folder is not within one whose name it only starts with', () => {
  expect([isWithin('/ab', '/a'), isWithin('..', '.'), isWithin('a/b', '.')]).toEqual([false, false, true]);
});

test.each(['src/ma', './src/../src/ma', '/home/src/ma'])(
  'follows %s when it is pasted, or typed faster than folders are listed',
  async (path) => {
    for (const input of [path, `\x1b[200~${path}\x1b[201~`]) {
      const { app, state, outcomes } = await pick({}, {}, async (folder) => list(folder));
      await app.waitFor('b2.md');
      await app.input(input);
      await app.waitFor('main.ts');
      expect([state.filter, state.value]).toEqual(['ma', '/home/src/main.ts']);
      expect(outcomes.findLast(({ type }) => type === 'change').value).toBe('/home/src');
    }
  },
);
