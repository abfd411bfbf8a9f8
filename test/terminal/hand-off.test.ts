import { expect, it } from 'vitest';
import { RealTerminal } from '../support/real-terminal.js';
import { runSubject, subjectCommand } from './subject.js';

const READS_LINES = 'echo editing; for n in 1 2 3; do read -r line; echo "got $line"; done; exit 4';

it.each([
  ['stdin', ''],
  ['a pipe as stdin', 'true | '],
])('gives a child every key, and repaints at the new size, with %s', async (_, pipe) => {
  const child = `exec < /dev/tty; ${READS_LINES}`;
  const terminal = new RealTerminal('sh', ['-c', pipe + subjectCommand({ child })]);
  await terminal.waitFor('ready');
  terminal.type('h');
  await terminal.waitFor('editing');
  expect(terminal.changedModes).toEqual([]);
  terminal.resize(60, 12);
  for (const line of ['q', 'x', 't']) {
    terminal.type(`${line}\r`);
    await terminal.waitFor(() => terminal.history.includes(`got ${line}`));
  }
  await terminal.waitFor(() => terminal.lines[0].startsWith('child 4 60x12') && terminal.lines[11] === '#'.repeat(60));
  expect(terminal.changedModes).toContain(1003);
  terminal.type('q');
  await terminal.exit();
  expect(terminal.history).toEqual(['editing', 'q', 'got q', 'x', 'got x', 't', 'got t', 'from the background']);
});

it.each([
  ['spawn', 'h'],
  ['spawnSync', 's'],
])('outlives a Ctrl+C that ends a child of %s', async (_, key) => {
  const terminal = await runSubject({ child: 'echo waiting; read -r line' });
  terminal.type(key);
  await terminal.waitFor('waiting');
  terminal.type('\x03');
  await terminal.waitFor('child SIGINT');
  terminal.type('k');
  await terminal.waitFor('key k');
});

it('reads keys again after a child that left the terminal in a mess', async () => {
  const terminal = await runSubject({ child: 'stty icanon echo; printf "\\033[41m"' });
  terminal.type('h');
  await terminal.waitFor('child 0');
  terminal.type('k');
  await terminal.waitFor('key k');
  expect(terminal.cell(5, 5)?.isBgDefault()).toBe(true);
});

it('lets the task itself prompt', async () => {
  const terminal = await runSubject();
  terminal.type('a');
  await terminal.waitFor('name?');
  terminal.type('Ada');
  await terminal.waitFor('name? Ada');
  terminal.type('\r');
  await terminal.waitFor('hello Ada');
});
