import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { RealTerminal } from '../support/real-terminal.js';

const folder = new URL('../../examples/', import.meta.url);
const files = readdirSync(folder).filter((file) => file.endsWith('.ts'));

test.each(files)('%s says what it shows, survives 3 x 2, and quits on Ctrl+C', async (file) => {
  expect(readFileSync(new URL(file, folder), 'utf8')).toMatch(/^\/\/ \S.*\.\n/);
  // A bundle lies elsewhere, so the viewer cannot find its default page.
  const args = file === 'markdown.ts' ? [fileURLToPath(new URL('../README.md', folder))] : [];
  const terminal = RealTerminal.run(`examples/${file}`, args, { width: 3, height: 2 });
  // So small a screen may be blank, but the cursor is hidden only once the program has the terminal.
  await terminal.waitFor(() => terminal.output.includes('\x1b[?25l'));
  terminal.resize(80, 24);
  await terminal.waitFor(/\S{2}.*\S{2}/);
  terminal.resize(3, 2);
  terminal.type('\x03');
  // A prompt that is cancelled ends its program as an interrupt would.
  expect(await terminal.exit()).toEqual({ code: file === 'wizard.ts' ? 130 : 0, signal: 0 });
  expect(terminal.changedModes).toEqual([]);
});
