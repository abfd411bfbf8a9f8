import { expect, it } from 'vitest';
import { RealTerminal } from '../support/real-terminal.js';

it('inline-download moves a finished file above its view, and leaves both on Ctrl+C', async () => {
  const terminal = RealTerminal.run('examples/inline-download.ts');
  await terminal.waitFor('✓ core.tar.gz');
  terminal.type('\x03');
  expect(await terminal.exit()).toEqual({ code: 0, signal: 0 });
  expect(terminal.history[0]).toBe('✓ core.tar.gz 6 MB');
  expect(terminal.history.filter((line) => line.includes('Downloaded'))).toHaveLength(1);
});

it.each([
  ['echo Edited >', 'Edited'],
  ['false', 'false failed, so the note is unchanged'],
])('editor-hand-off runs the editor `%s`', async (EDITOR, shown) => {
  const terminal = RealTerminal.run('examples/editor-hand-off.ts', [], { env: { EDITOR } });
  await terminal.waitFor('Dear reader');
  terminal.type('e');
  await terminal.waitFor(shown);
  terminal.type('q');
  expect(await terminal.exit()).toEqual({ code: 0, signal: 0 });
});
