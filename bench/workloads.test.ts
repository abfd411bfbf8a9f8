import { expect, test } from 'vitest';
import { drawing } from './measure.js';
import { workloads } from './workloads.js';

// Bytes can be counted, so they are guarded here. Each limit is a few percent over what a frame takes.
test.each([
  ['counter', 9],
  ['scroll', 215],
  ['unicode', 295],
  ['table', 5500],
  ['pixels', 372_000],
])('a frame of %s takes at most %d bytes, and an equal one none', async (name, limit) => {
  const { tui, step, close } = await drawing(workloads[name]());
  step(0);
  const first = tui.stats.totalBytes;
  for (let f = 1; f <= 40; f++) step(f);
  expect((tui.stats.totalBytes - first) / 40).toBeLessThanOrEqual(limit);
  expect(tui.stats.bytes).toBeGreaterThan(0);
  step(40);
  expect(tui.stats.bytes).toBe(0);
  await close();
});
