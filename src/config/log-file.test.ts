import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { LogFile } from './log-file.js';

let folder = '';
beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), 'rataplan-log-'));
});
afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
  fs.rmSync(folder, { recursive: true });
});

const entries = (path) => fs.readFileSync(path, 'utf8').replace(/^\d{4}-\S+Z /gm, '');

test('writes entries from its level up, for the owner alone, with text kept as text', () => {
  vi.stubEnv('XDG_STATE_HOME', folder);
  const log = new LogFile({ app: 'notes' });
  log.debug('hidden');
  expect(fs.readdirSync(folder)).toEqual([]);
  log.info('opened', { lines: 2 });
  log.error('a\x1b[2J\nb');
  log.close();
  expect(entries(join(folder, 'notes/notes.log'))).toBe('INFO  opened { lines: 2 }\nERROR a\\u001b[2J\n  b\n');
  expect(fs.statSync(log.path).mode & 0o777).toBe(0o600);
});

test('keeps one older file', () => {
  const log = new LogFile({ file: join(folder, 'a.log'), maxBytes: 70 });
  for (const entry of '12345') log.info(entry);
  log.close();
  expect([entries(`${log.path}.1`), entries(log.path)]).toEqual(['INFO  3\nINFO  4\n', 'INFO  5\n']);
});

test('warns once if it cannot write', () => {
  const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  const log = new LogFile({ file: folder });
  log.info('a');
  log.info('b');
  expect(warn.mock.calls).toEqual([[expect.stringContaining(`The log ${folder} cannot be written`)]]);
});
