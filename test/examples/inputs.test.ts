import { expect, test } from 'vitest';
import { bundle } from '../support/bundle.js';
import { RealTerminal } from '../support/real-terminal.js';

async function click(terminal, text) {
  await terminal.waitFor(text);
  const y = terminal.lines.findLastIndex((row) => row.includes(text));
  const at = `${terminal.lines[y].indexOf(text) + 1};${y + 1}`;
  terminal.type(`\x1b[<0;${at}M\x1b[<0;${at}m`);
}

test('the form is filled in by keyboard alone', async () => {
  const terminal = RealTerminal.run('examples/form.ts');
  await terminal.waitFor('Instrument');
  terminal.type('Tam\r');
  await terminal.waitFor('At least 8 characters');
  terminal.type('paradiddle\ttaik\r\t\x1b[C\r');
  await terminal.waitFor('on Taiko, as a seasoned player');
  terminal.type('\r');
  await terminal.waitFor('Welcome, Tam!');
  expect(terminal.output).not.toContain('paradiddle');
});

test('the form is filled in by mouse', async () => {
  const terminal = RealTerminal.run('examples/form.ts');
  await click(terminal, 'Password');
  terminal.type('paradiddle');
  await click(terminal, 'Name');
  terminal.type('Tam');
  await click(terminal, 'Virtuoso');
  await click(terminal, 'Snare drum');
  await click(terminal, 'Tabla');
  // The title also says "Join", so the button must be out from under the drop-down.
  await terminal.waitFor(() => !terminal.text.includes('Taiko') && /dates +Join/.test(terminal.text));
  await click(terminal, 'Join');
  await terminal.waitFor('on Tabla, as a virtuoso player');
  await click(terminal, 'Sign up');
  await terminal.waitFor('Welcome, Tam!');
  expect(terminal.text).not.toContain('One more step');
});

test('the chat sends by Enter and by its button, and leaves each message in scrollback once', async () => {
  const terminal = RealTerminal.run('examples/chat.ts');
  await terminal.waitFor('Say something');
  terminal.type('one\ntwo\r');
  await terminal.waitFor('“two one”');
  await terminal.waitFor('Send');
  terminal.type('three');
  await terminal.waitFor('│ three');
  await click(terminal, 'Send');
  await terminal.waitFor('you three');
  terminal.type('\x03');
  await terminal.exit();
  const said = terminal.history.filter((row) => /^(you|bot| {4}two)/.test(row)).map((row) => row.slice(0, 9));
  expect(said).toEqual(['bot Hello', 'you one', '    two', 'bot Backw', 'you three']);
});

test('the log viewer reads a pipe while keys come from the terminal', async () => {
  const command = `seq 5000 | "${process.execPath}" "${bundle('examples/log-viewer.ts')}"`;
  const terminal = new RealTerminal('sh', ['-c', command]);
  await terminal.waitFor('5,000 lines');
  terminal.type('/499');
  await terminal.waitFor('of 15');
  terminal.type('\x03');
  expect(await terminal.exit()).toEqual({ code: 0, signal: 0 });
});

test.each(['form', 'chat', 'tree', 'text-area', 'log-viewer'])('%s takes keys in 3 x 2, and quits', async (name) => {
  const terminal = RealTerminal.run(`examples/${name}.ts`, [], { width: 3, height: 2 });
  await terminal.waitFor(() => terminal.text.trim() !== '');
  terminal.type('a\x1b[B\t\t\r\x1b[B\x03');
  expect(await terminal.exit()).toEqual({ code: 0, signal: 0 });
  expect(terminal.changedModes).toEqual([]);
});
