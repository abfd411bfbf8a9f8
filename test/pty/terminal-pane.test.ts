import { expect, test, vi } from 'vitest';
import { RealTerminal } from '../support/real-terminal.js';

const RELEASE = '\x1d';

test.each([
  ['quit', (terminal) => terminal.type(`${RELEASE}q`), { code: 0 }],
  ['a throw', (terminal) => terminal.type(`${RELEASE}t`), { code: 1 }],
  ['process.exit', (terminal) => terminal.type(`${RELEASE}x`), { code: 3 }],
  ['SIGTERM', (terminal) => terminal.pty.kill('SIGTERM'), { signal: 15 }],
  ['SIGHUP', (terminal) => terminal.pty.kill('SIGHUP'), { signal: 1 }],
])('after %s, even a program that ignores the hang-up is gone', async (_, end, status) => {
  const terminal = RealTerminal.run('test/pty/pane-app.ts', [
    'sh',
    '-c',
    'trap "" HUP; echo "pid $$."; exec sleep 100',
  ]);
  await terminal.waitFor(/pid \d+\./);
  const pid = Number(/pid (\d+)/.exec(terminal.text)?.[1]);
  end(terminal);
  expect(await terminal.exit()).toMatchObject(status);
  await vi.waitFor(() => expect(() => process.kill(pid, 0)).toThrow('ESRCH'), { timeout: 20_000 });
});

test('the multiplexer runs two shells, and Ctrl+C quits it only from outside them', async () => {
  const terminal = RealTerminal.run('examples/multiplexer.ts', [], { env: { SHELL: 'sh', PS1: 'ready ' } });
  await terminal.waitFor(/ready.*ready/);
  terminal.type(`\techo left$((1+1))\r`);
  await terminal.waitFor('left2');
  terminal.type(`${RELEASE}\techo right$((1+2)); sleep 100\r`);
  await terminal.waitFor(/left2.*right3/);
  terminal.type('\x03');
  await terminal.waitFor('^C');
  terminal.type(`${RELEASE}\x03`);
  expect(await terminal.exit()).toEqual({ code: 0, signal: 0 });
  expect(terminal.changedModes).toEqual([]);
});
