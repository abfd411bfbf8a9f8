import { expect, test } from 'vitest';
import { start } from '../../../test/support/start-app.js';
import { Keymap } from '../../index.js';
import { showHelp } from './help.js';
import { showPalette } from './palette.js';

const newKeymap = () =>
  new Keymap(
    {
      quit: { keys: 'q', action: 'quit', label: 'Quit' },
      copy: { keys: ['y', 'ctrl+insert'], action: 'copy', label: 'Copy hashes' },
      sync: { keys: [], action: 'sync', label: 'Sync all remotes' },
      hidden: { keys: 'h', action: 'hidden', label: false },
      save: { keys: 'ctrl+s', action: 'save', mode: 'edit' },
    },
    { modes: ['view', 'edit'] },
  );

async function run(open, size) {
  const log = [];
  const handleEvent = (event) => void (event.type === 'key' && log.push(event.key));
  const { app, ctx } = await start({ update: (action) => log.push(action), handleEvent }, { mouse: true, ...size });
  const answer = open(ctx);
  await app.settle();
  return { app, answer, log };
}

const palette = (keymap = newKeymap()) => run((ctx) => showPalette(ctx, keymap), { width: 38, height: 6 });

test('the palette lists the commands of the mode with the keys in force', async () => {
  const keymap = newKeymap();
  keymap.bind('f10', 'quit');
  (await palette(keymap)).app.expectScreen([
    '╭ Commands ──────────────────────────╮',
    '│ › Type a command                   │',
    '│ ▸ Quit                      q/f10  │',
    '│   Copy hashes       y/ctrl+insert  │',
    '│   Sync all remotes                 │',
    '╰────────────────────────────────────╯',
  ]);
});

test('the palette sends the best match before the keys that were typed after it', async () => {
  const { app, answer, log } = await palette();
  await app.input('sar\rx');
  expect([await answer, log]).toEqual(['sync', ['sync', 'x']]);
});

test('the palette takes a click, and sends nothing without a match or a command', async () => {
  const clicked = await palette();
  await clicked.app.click('Copy');
  expect(clicked.log).toEqual(['copy']);
  for (const { app, answer, log } of [await palette(), await palette(new Keymap({}))]) {
    await app.type('zz\n');
    expect(app.text).toContain('No such command');
    await app.press('escape escape');
    expect([await answer, log]).toEqual([undefined, []]);
  }
});

const sections = { Table: [...'abc'].map((keys) => ({ keys, label: `do ${keys}` })) };
const help = (width, height) => run((ctx) => showHelp(ctx, newKeymap(), { sections }), { width, height });

test('the help puts sections side by side where it is short of rows, and a letter closes it', async () => {
  const { app, answer, log } = await help(41, 6);
  app.expectScreen([
    '╭ Keys ─────────────────────────────────╮',
    '│ q              Quit           Table   │',
    '│ y/ctrl+insert  Copy hashes    a  do a │',
    '│                               b  do b │',
    '│                               c  do c │',
    '╰───────────────────────────────────────╯',
  ]);
  await app.press('q');
  await answer;
  expect([app.text.trim(), log]).toEqual(['', []]);
});

test('the help scrolls where it is short of columns too', async () => {
  const { app } = await help(34, 6);
  expect(app.text).not.toContain('do c');
  await app.press('end');
  expect(app.text).toContain('do c');
});
