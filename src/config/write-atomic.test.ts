import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { writeFileAtomic } from './write-atomic.js';

let folder = '';
beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), 'rataplan-atomic-'));
});
afterEach(() => fs.rmSync(folder, { recursive: true }));

test('makes the folder, and the last of many writes stays', async () => {
  const file = join(folder, 'a/b.toml');
  await Promise.all(['x'.repeat(500_000), 'y', 'z'].map((text) => writeFileAtomic(file, text)));
  expect([fs.readFileSync(file, 'utf8'), fs.readdirSync(join(folder, 'a'))]).toEqual(['z', ['b.toml']]);
});

test('keeps a link and the permissions', async () => {
  const [real, link] = [join(folder, 'real'), join(folder, 'link')];
  fs.writeFileSync(real, 'old', { mode: 0o600 });
  fs.symlinkSync(real, link);
  await writeFileAtomic(link, 'new');
  expect([fs.readFileSync(real, 'utf8'), fs.statSync(real).mode & 0o777, fs.readlinkSync(link)]).toEqual([
    'new',
    0o600,
    real,
  ]);
});

test('leaves nothing behind when it fails', async () => {
  fs.mkdirSync(join(folder, 'taken'));
  await expect(writeFileAtomic(join(folder, 'taken'), 'x')).rejects.toThrow('EISDIR');
  expect(fs.readdirSync(folder)).toEqual(['taken']);
});

test('writes through links to a file and a folder that do not exist yet, and refuses links in a circle', async () => {
  const at = (name) => join(folder, name);
  const links = { link: 'next', next: 'home/config.toml', home: 'dotfiles', loop: 'loop', detour: 'none/../detour' };
  for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, at(name));
  await writeFileAtomic(at('link'), 'new');
  expect(fs.readFileSync(at('dotfiles/config.toml'), 'utf8')).toBe('new');
  for (const name of ['loop', 'detour']) await expect(writeFileAtomic(at(name), 'x')).rejects.toThrow(name);
  expect(Object.keys(links).map((name) => fs.readlinkSync(at(name)))).toEqual(Object.values(links));
});
