import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { builtinThemes } from './builtin/themes.js';
import { findThemes } from './find.js';

function install(files) {
  const home = mkdtempSync(join(tmpdir(), 'rataplan-themes-'));
  const folder = join(home, 'notes', 'themes');
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  vi.stubEnv('XDG_CONFIG_HOME', home);
  onTestFinished(() => {
    vi.unstubAllEnvs();
    rmSync(home, { recursive: true });
  });
  return folder;
}

test("the user's themes come first, and a broken one hides none", async () => {
  const folder = install({
    'a.toml': '[tokens]\nerror = "sucess"',
    'b.TOML': 'meta.name = "Mine"',
    'c.toml': 'meta.name = "mine"',
    'd.toml': 'meta = { name = "Nord", author = "Me" }',
    '.#b.toml': '=',
    'notes.txt': '=',
  });
  const { themes, errors } = await findThemes({ app: 'notes' });
  expect(themes.slice(0, 3).map(({ id }) => id)).toEqual(['mine', 'nord', 'rataplan']);
  expect(themes.filter(({ id }) => id === 'nord').map(({ meta }) => meta.author)).toEqual(['Me']);
  expect(errors.map(({ message }) => message)).toEqual([
    `${join(folder, 'a.toml')}:2: tokens.error: Unknown colour "sucess". Did you mean "success"?`,
    `${join(folder, 'c.toml')}: meta.name: b.TOML is already called "Mine".`,
  ]);
});

test('a missing folder is no error, but a file in its place is', async () => {
  const folder = install({ file: '' });
  const missing = await findThemes({ folder: join(folder, 'missing') });
  expect([missing.themes.length, missing.errors]).toEqual([builtinThemes().length, []]);
  const blocked = await findThemes({ folder: join(folder, 'file') });
  expect([blocked.themes.length, blocked.errors.length]).toEqual([builtinThemes().length, 1]);
});
