import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { runs } from '../../../test/fuzz.js';
import { formatTicks, roundTicks } from './round-ticks.js';

const labels = (range, most, open = true) => formatTicks(roundTicks(range, [open, open], most).next().value).join(' ');

it.each([
  [[3, 97], 5, '0 20 40 60 80 100'],
  [[0.1, 0.7], 3, '0.0 0.2 0.4 0.6 0.8'],
  [[0.1, 0.3], 2, '0.1 0.2 0.3'],
  [[-1, 1], 4, '-1.0 -0.5 0.0 0.5 1.0'],
  [[2019, 2022], 3, '2019 2020 2021 2022'],
  [[0, 58_000], 3, '0 20k 40k 60k'],
  [[0, 1.4e6], 3, '0 0.5M 1.0M 1.5M'],
  [[0, 3e-9], 3, '0 1e-9 2e-9 3e-9'],
  [[0, 2e20], 2, '0 1e+20 2e+20'],
  [[1.2e9, 1.22e9], 2, '1200M 1210M 1220M'],
  [[5e9 - 2, 5e9 + 4], 3, '-2 5G +2 +4'],
  [[1_766_570_000_000, 1_766_570_040_000], 2, '1.76657T +20k +40k'],
  [[0.3, 0.30000000019], 3, '0.3 +1e-10 +2e-10'],
])('labels %j in about %d steps', (range, most, expected) => {
  expect(labels(range, most)).toBe(expected);
});

it('keeps within fixed bounds, in their order', () => {
  expect(labels([3, 97], 5, false)).toBe('20 40 60 80');
  expect(labels([10, 0], 2, false)).toBe('10 5 0');
});

it('covers any range with a few ticks whose labels differ', async () => {
  const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
  await fc.assert(
    fc.property(finite, finite, fc.integer({ min: 2, max: 12 }), (a, b, most) => {
      const [low, high] = [Math.min(a, b), Math.max(a, b)];
      for (const ticks of roundTicks([low, high], [true, true], most)) {
        expect(ticks.bounds[0] <= low && high <= ticks.bounds[1] && ticks.bounds.every(Number.isFinite)).toBe(true);
        expect(ticks.values.length).toBeLessThanOrEqual(most + 2);
        expect(new Set(formatTicks(ticks)).size).toBe(ticks.values.length);
      }
    }),
    runs(200),
  );
});
