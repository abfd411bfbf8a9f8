import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { expect, it } from 'vitest';
import { bundle } from '../support/bundle.js';
import { commandFor, RealTerminal, RUNTIME } from '../support/real-terminal.js';
import { scratchFile } from './subject.js';

const PICKER = 'test/terminal/fixtures/picker.ts';

it.each(['', '2> /dev/null'])('reads a pipe and writes to a file, while it uses the terminal %s', async (errors) => {
  const choice = scratchFile('choice');
  const command = `printf 'red\\ngreen\\n' | ${commandFor(PICKER)} > '${choice}' ${errors}`;
  const terminal = new RealTerminal('sh', ['-c', command]);
  await terminal.waitFor('pick red green 80');
  terminal.resize(60, 20);
  await terminal.waitFor('pick red green 60');
  terminal.type('1');
  expect(await terminal.exit()).toEqual({ code: 0, signal: 0 });
  expect(readFileSync(choice, 'utf8')).toBe('green\n');
  expect([terminal.history, terminal.changedModes]).toEqual([[], []]);
});

it('ends with one line when there is no terminal at all', async () => {
  // A session of its own has no controlling terminal.
  const child = spawn(RUNTIME[0], [...RUNTIME.slice(1), bundle(PICKER)], { detached: true, env: { TERM: 'xterm' } });
  const [output, errors, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'exit')]);
  expect(errors).toBe('This program needs an interactive terminal, but it is not running in one.\n');
  expect([output, code]).toEqual(['', 1]);
});

it('ends with one line on a dumb terminal', async () => {
  const terminal = RealTerminal.run(PICKER, [], { env: { TERM: 'dumb' } });
  expect(await terminal.exit()).toEqual({ code: 1, signal: 0 });
  expect(terminal.output).toBe('This program needs an interactive terminal, but TERM is set to "dumb".\r\n');
});
