import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { runs } from '../../../test/fuzz.js';
import { screen } from '../../../test/support/widget-helpers.js';
import { Chart } from './chart.js';
import { formatTimes, timeTicks } from './time-ticks.js';

const at = (text) => new Date(text).getTime();

it.each([
  ['2026-03-09T14:30:00.05', '2026-03-09T14:30:00.7', '14:30:00.2 14:30:00.4 14:30:00.6'],
  ['2026-03-09T14:29:50', '2026-03-09T14:30:40', '14:30:00 14:30:15 14:30:30'],
  ['2026-02-09T22:10', '2026-02-10T01:20', '23:00 Feb 10 01:00'],
  ['2026-03-01T10:00', '2026-03-24T10:00', 'Mar 2 Mar 9 Mar 16 Mar 23'],
  ['2025-08-20T10:00', '2026-07-20T10:00', 'Oct 2026 Apr Jul'],
  ['2003-08-20T10:00', '2021-07-20T10:00', '2005 2010 2015 2020'],
])('labels %s to %s', (from, to, expected) => {
  expect(formatTimes(timeTicks([at(from), at(to)], 3).next().value).join(' ')).toBe(expected);
});

it('gives a few rising times within any range', async () => {
  const span = fc.double({ min: 0, max: 14, noNaN: true }).map((power) => 10 ** power);
  await fc.assert(
    fc.property(fc.integer({ min: -2e12, max: 4e12 }), span, (low, length) => {
      for (const { values } of timeTicks([low, low + length], 5)) {
        expect(values.length).toBeLessThanOrEqual(8);
        expect(values.every((time, index) => time > (values[index - 1] ?? low - 1) && time <= low + length)).toBe(true);
      }
    }),
    runs(100),
  );
});

it('takes timestamps on the x axis for times, unless told otherwise', () => {
  const data = ['2026-03-09T14:00', '2026-03-09T15:00'].map((time) => [at(time), 1]);
  const labels = (xAxis) =>
    screen(new Chart([{ data }], { xAxis }), 40, 6)[5]
      .trim()
      .split(/ +/);
  expect(labels({})).toEqual(['14:00', '14:30', '15:00']);
  expect(labels({ scale: 'linear' }).join(' ')).toMatch(/T.*\+\dM|-\dM.*T/);
});
