import { expect, it, onTestFinished, vi } from 'vitest';
import { DescriptorWriter } from './writers.js';

/** A terminal with no overflow stream, as on Bun and Deno, that takes only as much as it has room for. */
function slowTerminal() {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const terminal = { room: 0, taken: '', tries: 0, drain: vi.fn(), hangUp: vi.fn() };
  const writeSome = (bytes) => {
    const count = Math.min(terminal.room, bytes.length);
    terminal.tries++;
    terminal.room -= count;
    terminal.taken += Buffer.from(bytes.subarray(0, count));
    return count;
  };
  return { terminal, writer: new DescriptorWriter({ writeSome, openOverflow: () => undefined }, terminal) };
}

it('sends the rest of a write once and in order, though its array is reused', () => {
  const { terminal, writer } = slowTerminal();
  const bytes = Buffer.from('abcdefgh');
  terminal.room = 2;
  expect(writer.write(bytes)).toBe(false);
  bytes.fill('x');
  for (const taken of ['abcde', 'abcdefgh']) {
    expect(terminal.drain).not.toHaveBeenCalled();
    terminal.room = 3;
    vi.advanceTimersByTime(100);
    expect(terminal.taken).toBe(taken);
  }
  expect([terminal.drain.mock.calls.length, vi.getTimerCount()]).toEqual([1, 0]);
});

it('seldom tries a terminal that takes nothing, and sends what is left first when the process ends', () => {
  const { terminal, writer } = slowTerminal();
  terminal.room = 1;
  writer.write(Buffer.from('abc'));
  vi.advanceTimersByTime(10_000);
  expect(terminal.tries).toBeLessThan(220);
  terminal.room = 100;
  expect([writer.writeNow(Buffer.from('d')), terminal.taken, vi.getTimerCount()]).toEqual([true, 'abcd', 0]);
});
