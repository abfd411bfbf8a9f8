import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { writePrograms } from '../../scripts/pictures/programs.js';
import { RealTerminal } from '../support/real-terminal.js';

const programs = new Map([...writePrograms('README.md'), ...writePrograms('docs/what-to-build.md')]);
const start = (name, options = {}) => RealTerminal.run(programs.get(name), [], options);

async function expectToEnd(terminal, keys = '\x03') {
  terminal.type(keys);
  expect(await terminal.exit()).toEqual({ code: 0, signal: 0 });
  expect(terminal.changedModes).toEqual([]);
}

test("the README's program filters its list, and ends on a choice", async () => {
  const terminal = start('pick');
  await terminal.waitFor('Search');
  terminal.type('ta');
  await terminal.waitFor('2 found');
  expect(terminal.lines.slice(3, 6)).toEqual(['tabla', 'taiko', '']);
  await expectToEnd(terminal, '\t\r');
});

test('the wizard asks, and runs its tasks', async () => {
  const terminal = start('wizard');
  await terminal.waitFor('Name');
  await expectToEnd(terminal, '\r\x1b[B\r \r\r');
  expect(terminal.text).toContain('Start the database');
  expect(terminal.text).toContain('shop is running in America.');
});

test('the chat leaves each block of a reply in the scrollback once', async () => {
  const terminal = start('chat');
  await terminal.waitFor('Ask anything');
  terminal.type('how?\r');
  await terminal.waitFor(() => terminal.text.includes('That is all.') && terminal.text.includes('Ask anything'));
  await expectToEnd(terminal);
  const said = terminal.history.map((row) => row.trim()).filter((row) => /\w/.test(row) && !row.includes('Ask any'));
  expect(said).toEqual(['> how?', 'You asked how?', '1. Start slowly.', '2. Count aloud.', 'That is all.']);
});

test('the dashboard plots its samples', async () => {
  const terminal = start('dashboard');
  await terminal.waitFor(/[\u2801-\u28ff]/);
  expect(terminal.text).toMatch(/Load.*Memory/);
  await expectToEnd(terminal);
});

test('the browser previews the current file', async () => {
  const cwd = mkdtempSync(join(tmpdir(), 'rataplan-browser-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  writeFileSync(join(cwd, 'a.ts'), 'const first = 1;');
  writeFileSync(join(cwd, 'b.txt'), 'second');
  const terminal = start('browser', { cwd });
  await terminal.waitFor('const first');
  terminal.type('/b.t');
  await terminal.waitFor('second');
  await expectToEnd(terminal);
});
