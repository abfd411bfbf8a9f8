import { expect, it } from 'vitest';
import { RealTerminal } from '../support/real-terminal.js';

// This needs no shell and no signal, so it is the one file here that CI also runs on Windows.

it('draws, takes text and Backspace, follows a resize, and gives the terminal back', async () => {
  // On Windows, Node does not start without this variable.
  const terminal = RealTerminal.run('test/terminal/fixtures/field.ts', [], {
    env: { SystemRoot: process.env.SystemRoot },
  });
  await terminal.waitFor('80 columns');
  terminal.type('été 日本xy');
  await terminal.waitFor('xy');
  terminal.type('\x7f');
  terminal.resize(60, 10);
  await terminal.waitFor('60 columns');
  terminal.type('\r');
  await terminal.waitFor('You typed <été 日本x>');
  expect((await terminal.exit())?.code).toBe(0);
  expect(terminal.onAlternateScreen).toBe(false);
});
