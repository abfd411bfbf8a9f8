import { expect, it } from 'vitest';
import { ManualClock } from '../../test/support/manual-clock.js';
import { Outbox } from './outbox.js';

/** An outbox on a terminal that takes nothing until it is drained. */
function slow() {
  const written = [];
  const write = (bytes) => {
    written.push(String(Buffer.from(bytes)));
    return false;
  };
  return { written, outbox: new Outbox({ write }, new ManualClock()) };
}

it('copies the bytes that wait, because the renderer reuses its array', () => {
  const { outbox, written } = slow();
  const reused = Buffer.alloc(1);
  for (const letter of 'abc') outbox.send(reused.fill(letter));
  reused.fill('!');
  outbox.drained(() => {});
  expect([written, outbox.totalBytes]).toEqual([['a', 'bc'], 3]);
});

it('is idle only when what was held back has gone too', async () => {
  const { outbox } = slow();
  let idle = false;
  outbox.send(Buffer.from('a'));
  const waiting = outbox.whenIdle().then(() => (idle = true));
  outbox.drained(() => outbox.send(Buffer.from('b')));
  await Promise.resolve();
  expect(idle).toBe(false);
  outbox.drained(() => {});
  await waiting;
});
