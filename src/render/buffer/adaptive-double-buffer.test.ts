import { expect, test } from 'vitest';
import { Rect } from '../geometry/rect.js';
import { AdaptiveDoubleBuffer } from './adaptive-double-buffer.js';

const capacity = (buffers) => [buffers.capacityWidth, buffers.capacityHeight];

test('capacity is a quarter more, at most 200 more, and at most 65,535', () => {
  expect(capacity(new AdaptiveDoubleBuffer(80, 24))).toEqual([100, 30]);
  expect(capacity(new AdaptiveDoubleBuffer(1000, 1))).toEqual([1200, 1]);
  expect(capacity(new AdaptiveDoubleBuffer(65_500, 4))).toEqual([65_535, 5]);
  expect(new AdaptiveDoubleBuffer(80, 24).memoryEfficiency).toBe(0.64);
});

test('it reallocates only when a side outgrows its capacity or falls under half of it', () => {
  const buffers = new AdaptiveDoubleBuffer(80, 24);
  const memory = buffers.current.words;
  expect([buffers.resize(80, 24), buffers.resize(100, 30), buffers.resize(50, 15)]).toEqual([false, true, true]);
  expect(buffers.current.words).toBe(memory);
  expect(buffers.logicalBounds).toEqual(new Rect(0, 0, 50, 15));
  buffers.resize(49, 15);
  buffers.resize(49, 19);
  expect(buffers.stats).toMatchObject({
    resizes: 4,
    avoidedReallocations: 2,
    reallocations: 2,
    shrinks: 1,
    growths: 1,
  });
  buffers.resetStats();
  expect(buffers.stats.resizes).toBe(0);
});

test('no size lies under half of the capacity that it was given', () => {
  for (let side = 1; side < 1200; side++) {
    const buffers = new AdaptiveDoubleBuffer(side, 4);
    buffers.resize(side, 5);
    expect(buffers.stats.reallocations).toBe(0);
  }
});

test('under 5% of the resizes in a window drag reallocate', () => {
  const buffers = new AdaptiveDoubleBuffer(80, 24);
  for (let step = 1; step <= 1000; step++) {
    const reach = 120 - Math.abs((step % 240) - 120);
    buffers.resize(80 + reach, 24 + reach / 4);
  }
  expect(buffers.stats.resizes).toBe(1000);
  expect(buffers.stats.reallocations).toBeLessThan(50);
});

test('swap exchanges the buffers, and a resize leaves both blank', () => {
  const buffers = new AdaptiveDoubleBuffer(8, 1);
  buffers.current.write(0, 0, 'abcdefgh', 'red');
  buffers.swap();
  buffers.current.write(0, 0, '12345678');
  expect([...buffers.previous.toLines(), ...buffers.current.toLines()]).toEqual(['abcdefgh', '12345678']);
  buffers.resize(6, 1);
  buffers.resize(9, 1);
  expect([...buffers.previous.toLines(), ...buffers.current.toLines()]).toEqual([' '.repeat(9), ' '.repeat(9)]);
});

test('a size of zero or over the limits is refused, and changes nothing', () => {
  expect(() => new AdaptiveDoubleBuffer(0, 5)).toThrow('width of a double buffer must be from 1 to 65,535, but is 0');
  const buffers = new AdaptiveDoubleBuffer(4, 4);
  expect(() => buffers.resize(4, 65_536)).toThrow('but is 65536');
  expect(() => buffers.resize(3000, 3000)).toThrow('4 million cells');
  expect(buffers.dimensionsMatch(4, 4)).toBe(true);
});
