import { expect, it } from 'vitest';
import { RealTerminal } from '../support/real-terminal.js';

it('the counter counts keys and seconds, and its interval does not outlive q', async () => {
  const terminal = RealTerminal.run('examples/counter.ts');
  await terminal.waitFor('count');
  terminal.type('\x1b[A'.repeat(100));
  await terminal.waitFor(/count 10(0[1-9]|[1-9]\d)/);
  terminal.type('q');
  expect(await terminal.exit()).toEqual({ code: 0, signal: 0 });
  expect(terminal.changedModes).toEqual([]);
});

it('a window follows a drag', async () => {
  const terminal = RealTerminal.run('examples/draggable-window.ts');
  await terminal.waitFor('at 6, 2');
  terminal.type('\x1b[<0;10;4M\x1b[<32;40;14M\x1b[<0;40;14m');
  await terminal.waitFor('at 36, 12');
});

it('type-ahead shows the results of the last query', async () => {
  const terminal = RealTerminal.run('examples/type-ahead.ts');
  await terminal.waitFor('Time zone');
  terminal.type('lisb');
  await terminal.waitFor(/ 1 found/);
  expect(terminal.lines[3]).toBe('  Europe/Lisbon');
});

it('the list ticks a task on Enter, and shows the note of the next', async () => {
  const terminal = RealTerminal.run('examples/list.ts');
  await terminal.waitFor('> · Practise paradiddles');
  terminal.type('\r\x1b[B');
  await terminal.waitFor('A soft note');
  expect(terminal.text).toContain('✓ Practise paradiddles');
});

it('the sliders of the custom widget take keys in turn', async () => {
  const terminal = RealTerminal.run('examples/custom-widget.ts');
  await terminal.waitFor('#e6783c');
  terminal.type('\x1b[C\t\x1b[D');
  await terminal.waitFor('#eb733c');
});

it('the paragraph scrolls to its end', async () => {
  const terminal = RealTerminal.run('examples/paragraph.ts');
  await terminal.waitFor('Paragraphs');
  terminal.type('\x1b[F');
  await terminal.waitFor('40. Only');
});
