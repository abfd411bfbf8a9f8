import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { configFolder, LogFile } from 'rataplan';
import { testApp } from 'rataplan/testing';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { APP_NAME } from '../cli.js';
import { loadSettings } from '../settings.js';
import { Root } from './root.js';

// Each test gets an empty config folder, and never sees yours.
beforeEach(() => {
  const folder = mkdtempSync(join(tmpdir(), `${APP_NAME}-`));
  vi.stubEnv('XDG_CONFIG_HOME', folder);
  return () => rmSync(folder, { recursive: true });
});

const inConfigFolder = (name: string) => join(configFolder(APP_NAME), name);

function writeSetting(name: string, text: string): void {
  mkdirSync(dirname(inConfigFolder(name)), { recursive: true });
  writeFileSync(inConfigFolder(name), text);
}

async function start(size = { width: 74, height: 7 }) {
  const settings = await loadSettings();
  const log = new LogFile({ app: APP_NAME, level: 'off' });
  const app = await testApp(new Root(settings, log), { ...size, theme: settings.theme });
  onTestFinished(() => app.close());
  return app;
}

test('shows the tasks and the keys, and quits on q', async () => {
  const app = await start();
  expect(app.lines.slice(1)).toEqual([
    '╭ Tasks ─────────────────────────────────────────────────────────────────╮',
    '│▸ [x] Make a new app                                                    │',
    '│  [ ] Press t to pick a theme                                           │',
    '│  [ ] Edit src/components/tasks.ts                                      │',
    '╰────────────────────────────────────────────────────────────────────────╯',
    ' NORMAL  q quit  t theme  a add  space toggle  d d delete  ctrl+z suspend',
  ]);

  await app.press('q');
  expect(app.running).toBe(false);
});

test('counts ticks and frames, and comes to rest', async () => {
  const app = await start();
  await app.advance(4000);
  expect(app.lines[0]).toContain('4.0 ticks/s  4 fps');

  const { output } = app;
  await app.advance(10_000);
  expect(app.output).toBe(output);
});

test('in insert mode, keys are text', async () => {
  const app = await start();
  await app.press('a');
  expect(app.text).toContain('INSERT');
  await app.type('quit tea\n');
  expect(app.text).toContain('▸ [ ] quit tea');

  await app.press('space');
  expect(app.text).toContain('▸ [x] quit tea');
  await app.press('d d');
  expect(app.text).not.toContain('quit tea');
  await app.press('a', 'escape');
  expect(app.text).toContain('NORMAL');
});

test('the field has the focus while it is open, and opens empty each time', async () => {
  const app = await start({ width: 74, height: 10 });
  const focusedBorder = app.cell('╭ Tasks').fg.toHex();
  await app.type('ahalf');
  await app.click('Make a new app');
  await app.type(' done');
  expect(app.text).toContain('half done');
  expect(app.cell('╭ Tasks').fg.toHex()).not.toBe(focusedBorder);

  await app.press('escape');
  expect(app.cell('╭ Tasks').fg.toHex()).toBe(focusedBorder);
  await app.press('a');
  expect(app.text).toContain('Type, then press Enter');
});

test("the user's keys and styles apply", async () => {
  writeSetting('config.toml', readFileSync(new URL('../../config.example.toml', import.meta.url), 'utf8'));
  const app = await start();
  expect(app.text).toContain('o add');
  expect(app.cell(1, 0).bg.toString()).toBe('blue');

  await app.press('ctrl+q');
  expect(app.running).toBe(false);
});

test('a picked theme is saved beside the config file, and is there at the next start', async () => {
  writeSetting('config.toml', '# mine\n');
  const first = await start();
  await first.type('tnord\n');
  await first.waitFor(() => existsSync(inConfigFolder('theme.toml')));
  expect(readFileSync(inConfigFolder('theme.toml'), 'utf8')).toBe('theme = "nord"\n');
  expect(readFileSync(inConfigFolder('config.toml'), 'utf8')).toBe('# mine\n');

  const second = await start();
  expect(second.cell(0, 0).bg.toHex()).toBe('#2e3440');
});

test('a broken theme is reported, and the app still starts', async () => {
  writeSetting('themes/mine.toml', '[tokens]\nerror = "sucess"\n');
  const app = await start({ width: 80, height: 24 });
  expect(app.text).toContain('"sucess"');
  expect(app.text).toContain('Tasks');
});
