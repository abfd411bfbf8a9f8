import { appendFile, mkdtemp, rename, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { openSource } from '../../examples/log-viewer/sources.js';
import { Viewer } from '../../examples/log-viewer/viewer.js';
import { testApp } from '../../src/testing/index.js';
import { marked } from '../support/start-control.js';

async function view(content, height = 8) {
  const folder = await mkdtemp(join(tmpdir(), 'log-viewer-'));
  const path = join(folder, 'app.log');
  await writeFile(path, content);
  const app = await testApp(new Viewer(await openSource(path)), { width: 40, height, mouse: true });
  onTestFinished(async () => {
    await app.close();
    await rm(folder, { recursive: true });
  });
  return { app, path, body: () => app.lines.slice(1, -1).map((row) => row.replace(/[ │┃]+$/, '')) };
}

test('keeps colours, also those left on by an earlier line, and searches the text alone', async () => {
  const { app, body } = await view('\x1b[31mError: boom\r\n  at main\x1b[0m\n\x1b[32mo\x1b[1mk\x1b[0m 31m\n', 6);
  await app.waitFor('ok');
  expect([app.cell('at main').fg.toString(), app.cell('ok').fg.toString()]).toEqual(['red', 'green']);
  await app.type('/31m');
  expect(body().at(-1)).toMatch(/31m.*1 of 1/);
  await app.press('escape / o k');
  expect(marked(app).slice(1)).toEqual(['ok']);
});

test('follows a file through growth, truncation and rotation, and loses no line', async () => {
  const { app, path, body } = await view('one\ntw');
  await app.waitFor('tw');
  await appendFile(path, 'o\n');
  await app.waitFor('two');
  await writeFile(path, 'three, and longer than before\n');
  await app.waitFor('three');
  await rename(path, `${path}.1`);
  await appendFile(`${path}.1`, 'four\n');
  await writeFile(path, 'five\n');
  await app.waitFor('five');
  await app.resize(40, 9);
  expect(body()).toEqual([
    '1 one',
    '2 two',
    '3  the file was truncated',
    '4 three, and longer than before',
    '5 four',
    '6  the file was replaced',
    '7 five',
  ]);
});

test('stays where it was scrolled to while lines come', async () => {
  const { app, path, body } = await view(Array.from({ length: 50 }, (_, n) => `line ${n + 1}\n`).join(''), 4);
  await app.waitFor('line 50');
  await app.press('home down');
  await appendFile(path, 'more\n');
  await app.waitFor('51 lines · paused');
  expect(body()).toEqual([' 2 line 2', ' 3 line 3']);
  await app.press('end');
  expect(body()).toEqual(['50 line 50', '51 more']);
});

test('shows the last state of a progress line', async () => {
  const { app, body } = await view('10%\r90%\r\ndone\n', 4);
  await app.waitFor('done');
  expect(body()).toEqual(['1 90%', '2 done']);
});

test('reads UTF-16', async () => {
  const { app, body } = await view(Buffer.from('\ufeffcafé\r\n', 'utf16le'), 3);
  await app.waitFor('caf');
  expect(body()).toEqual(['1 café']);
});

test('names a path that it cannot follow', async () => {
  await expect(openSource(tmpdir())).rejects.toThrow('neither a file nor a pipe');
});
