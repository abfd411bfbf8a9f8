import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { listFolder } from './list-folder.js';

test('listFolder follows links, and says in plain words what went wrong', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'rataplan-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, 'dir'));
  writeFileSync(join(folder, 'file'), '');
  symlinkSync(join(folder, 'dir'), join(folder, 'link'), 'junction');
  symlinkSync(join(folder, 'gone'), join(folder, 'broken'), 'junction');
  const kinds = Object.fromEntries((await listFolder(folder)).map(({ name, isFolder }) => [name, isFolder]));
  expect(kinds).toEqual({ dir: true, file: false, link: true, broken: false });
  await expect(listFolder(join(folder, 'gone'))).rejects.toThrow('There is no such folder');
});
