import { expect, test } from 'vitest';
import { start } from '../../../test/support/start-app.js';
import { marked } from '../../../test/support/start-control.js';

const ITEMS = [
  { label: 'Open', keys: 'o', id: 1 },
  { label: 'Paste', keys: 'ctrl+v', disabled: true },
  { separator: true },
  false,
  { separator: true },
  { label: 'Sort', items: ['Name', { label: 'More', items: ['Size'] }] },
  'Quit',
  { separator: true },
];

async function open(items = ITEMS, anchor = { x: 0, y: 0 }, options = {}) {
  const seen = [];
  const handleEvent = (event) => void (event.type === 'key' && seen.push(event.key));
  const { app, ctx } = await start({ handleEvent }, { width: 40, height: 9, mouse: true, ...options });
  const answer = ctx.menu(items, { anchor });
  await app.settle();
  return { app, answer, seen, current: () => marked(app).map((row) => row.trim().split(' ')[0]) };
}

test('opens below its anchor, with hints and one separator between groups', async () => {
  const { app } = await open();
  await app.press('down right');
  app.expectScreen([
    '',
    '╭────────────────╮',
    '│ Open         o │',
    '│ Paste   ctrl+v │',
    '├────────────────┤╭──────────╮',
    '│ Sort         ▸ ││ Name     │',
    '│ Quit           ││ More   ▸ │',
    '╰────────────────╯╰──────────╯',
    '',
  ]);
});

test.each([
  ['\r', ITEMS[0]],
  ['o', ITEMS[0]],
  ['\x1b[A\r', 'Quit'],
  ['\x1b[B\r\r', 'Name'],
  ['s\rm\x1b[C\r', 'Size'],
  ['s\r\x1b[Dq ', 'Quit'],
  ['\x16\x1b[F\r', 'Quit'],
])('the keys %j choose %j, in one burst', async (keys, item) => {
  const { app, answer, seen } = await open();
  await app.input(keys);
  expect([await answer, seen, app.text.trim()]).toEqual([item, [], '']);
});

test('Esc closes a submenu first, and then the menu', async () => {
  const { app, answer, current } = await open();
  await app.press('down enter escape');
  expect([current(), app.text.includes('Name')]).toEqual([['Sort'], false]);
  await app.press('escape');
  expect(await answer).toBeUndefined();
});

test('the pointer highlights and opens submenus, and one click chooses', async () => {
  const { app, answer, current } = await open();
  await app.click('Paste');
  await app.hover('Sort');
  expect(current()).toEqual(['Sort']);
  await app.hover('More');
  await app.click('Size');
  expect(await answer).toBe('Size');
});

test('a click elsewhere closes it', async () => {
  const { app, answer } = await open();
  await app.click(39, 8);
  expect([await answer, app.text.trim()]).toEqual([undefined, '']);
});

test('stays on the screen at a corner, with the submenu on the left', async () => {
  const { app } = await open(ITEMS, { x: 39, y: 8 });
  await app.press('down right');
  expect([app.find('Open').x, app.find('Name').x]).toEqual([24, 12]);
});

test('scrolls when it is too tall, and cuts labels that are too wide', async () => {
  const items = Array.from({ length: 30 }, (_, n) => `${n} is a long item`);
  const { app } = await open(items, undefined, { width: 12, height: 4 });
  await app.press('down down');
  app.expectScreen(['╭────────▴─╮', '│ 1 is a … │', '│ 2 is a … │', '╰────────▾─╯']);
});

test('has no answer without items, chooses nothing that is disabled, and names a bad item', async () => {
  expect(await (await open([false, { separator: true }])).answer).toBeUndefined();
  const { app, current } = await open([
    { label: 'No', keys: '⌘ N', disabled: true },
    { label: 'Empty', items: [] },
  ]);
  await app.press('down enter right');
  expect([current(), app.text]).toEqual([[], expect.stringContaining('Empty')]);
  await expect(open([{ title: 'x' }])).rejects.toThrow('An item of a menu');
});

test('Space chooses the item that shows it as its key', async () => {
  const mark = { label: 'Mark', keys: 'space' };
  const { app, answer } = await open(['Details', mark]);
  await app.press('space');
  expect(await answer).toBe(mark);
});

test('with no room for its border, still shows items to click', async () => {
  const { app, answer } = await open(['One', 'Two', 'Three'], undefined, { height: 2 });
  await app.press('end');
  app.expectScreen(['│ Two   │', '│ Three │']);
  await app.click('Two');
  expect(await answer).toBe('Two');
});
