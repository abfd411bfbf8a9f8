import { appendFile, mkdtemp, rename, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Log } from '../../examples/log-viewer/log.js';
import { Matches } from '../../examples/log-viewer/matches.js';
import { openSource } from '../../examples/log-viewer/sources.js';
import { Viewer } from '../../examples/log-viewer/viewer.js';
import { testApp } from '../../src/testing/index.js';
import { marked } from '../support/start-control.js';

async function view(content, height = 9) {
  const folder = await mkdtemp(join(tmpdir(), 'log-viewer-'));
  const path = join(folder, 'app.log');
  await writeFile(path, content);
  const app = await testApp(new Viewer(await openSource(path)), { width: 40, height, mouse: true });
  onTestFinished(async () => {
    await app.close();
    await rm(folder, { recursive: true });
  });
  return { app, path, body: () => app.lines.slice(1, -2).map((row) => row.replace(/[ │┃]+$/, '')) };
}

test('keeps colours, also those left on by an earlier line, and filters on the text alone', async () => {
  const { app, body } = await view('\x1b[31mError: boom\r\n  at main\x1b[0m\n\x1b[32mo\x1b[1mk\x1b[0m 31m\n', 6);
  await app.waitFor('ok');
  expect([app.cell('at main').fg.toString(), app.cell('ok').fg.toString()]).toEqual(['red', 'green']);
  await app.type('31m');
  expect(body()).toEqual(['3 ok 31m', '', '']);
  await app.press('escape o k');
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
  await app.resize(40, 10);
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

test('stays where it was scrolled to while lines come and the filter changes', async () => {
  const { app, path, body } = await view(Array.from({ length: 50 }, (_, n) => `line ${n + 1}\n`).join(''), 5);
  await app.waitFor('line 50');
  await app.type('3');
  await app.press('home down');
  await appendFile(path, 'more\n');
  await app.waitFor('of 51 lines');
  await app.press('escape');
  expect(body()).toEqual(['13 line 13', '14 line 14']);
  await app.press('end');
  expect(body()).toEqual(['50 line 50', '51 more']);
});

test('ends lines at LF, CR and CRLF, wherever the pieces are cut', () => {
  const log = new Log();
  for (const piece of ['10%\r', '90%\r', '\ndone\n']) log.append(piece);
  expect([log.end, log.get(0), log.get(1), log.get(2)]).toEqual([3, '10%', '90%', 'done']);
});

test('reads UTF-16', async () => {
  const { app, body } = await view(Buffer.from('\ufeffcafé\r\n', 'utf16le'), 4);
  await app.waitFor('caf');
  expect(body()).toEqual(['1 café']);
});

test('a search that is cut into slices finds each line once', () => {
  const log = new Log();
  log.append('hit\nmiss\n'.repeat(2000));
  const matches = new Matches(log, 'hit');
  matches.scan(-1);
  expect(matches.progress).toBeLessThan(1);
  for (const more of ['h', 'it', '!', '\n']) {
    log.append(more);
    do matches.scan(-1);
    while (matches.progress < 1);
  }
  expect(matches.count).toBe(2001);
});

test('names a path that it cannot follow', async () => {
  await expect(openSource(tmpdir())).rejects.toThrow('neither a file nor a pipe');
});
