import { expect, it } from 'vitest';
import { RealTerminal } from '../support/real-terminal.js';

async function askForSecret(way: string) {
  const terminal = RealTerminal.run('test/terminal/fixtures/stdin-user.ts', [way]);
  if (way === 'ended') {
    await terminal.waitFor('end it');
    terminal.type('\x04');
  }
  await terminal.waitFor('secret? 0');
  // Tab hands the terminal off and takes it back.
  terminal.type('open\t');
  await terminal.waitFor(() => terminal.output.split('\x1b[?2004h').length === 3);
  // With its timers run out, only stdin keeps the process alive.
  if (way === 'unreferenced') await new Promise((resolve) => setTimeout(resolve, 700));
  terminal.type('sesame\r');
  await terminal.waitFor(/stdin .*\./);
  expect(terminal.text).toContain('OPENSESAME');
  expect(terminal.output).not.toMatch(/open|sesame|heard/);
  return terminal;
}

it.each(['untouched', 'open readline', 'paused readline', 'data listener', 'readable listener'])(
  'takes stdin for itself, and leaves it as it was: %s',
  async (way) => {
    const terminal = await askForSecret(way);
    expect(terminal.text).toContain('stdin as before');
    terminal.type('next\r');
    await terminal.waitFor('heard <next>');
  },
);

it.each(['unreferenced', 'ended', 'closed readline'])('reads keys, and then lets the process end: %s', async (way) => {
  const terminal = await askForSecret(way);
  if (way === 'closed readline') expect(terminal.text).toContain('is false,false');
  expect(await terminal.exit()).toEqual({ code: 0, signal: 0 });
});
