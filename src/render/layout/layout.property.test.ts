import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs } from '../../../test/fuzz.js';
import { Rect } from '../geometry/rect.js';
import { FLEXES } from './flex.js';
import { fill, fixed, Layout, length, max, min, percentage, ratio } from './index.js';
import { raiseEvenly } from './share.js';

const constraint = fc
  .tuple(
    fc.constantFrom(length, fixed, min, max, percentage, fill, (n) => ratio(n, 37)),
    fc.integer({ min: -2, max: 60 }),
  )
  .map(([make, value]) => make(value));

test('segments stay in bounds, and without an overlap they tile the area with the spacers', async () => {
  const inputs = [
    fc.array(constraint, { maxLength: 9 }),
    fc.nat(120),
    fc.constantFrom(...FLEXES),
    fc.integer({ min: -4, max: 9 }),
  ];
  await fc.assert(
    fc.property(...inputs, (constraints, size, flex, spacing) => {
      const layout = Layout.vertical(constraints, { flex, spacing });
      const area = new Rect(3, -5, 2, size);
      const segments = layout.split(area);
      expect(segments.map((segment) => segment.clamp(area))).toEqual(segments);
      if (spacing < 0) return;
      const parts = layout
        .spacers(area)
        .flatMap((spacer, index) => (segments[index] ? [spacer, segments[index]] : spacer));
      expect([...parts.map(({ top }) => top), area.bottom]).toEqual([area.top, ...parts.map(({ bottom }) => bottom)]);
    }),
    runs(400),
  );
});

test('no division into whole cells makes neighbours more alike than the one found', async () => {
  const unevenness = (sizes) => sizes.slice(1).reduce((sum, size, index) => sum + Math.abs(size - sizes[index]), 0);
  function* divisions(sizes, goals, budget, index = 0) {
    if (index === sizes.length) return budget === 0 && (yield sizes);
    for (let size = 0; size <= Math.min(goals[index], budget); size++) {
      yield* divisions(sizes.with(index, sizes[index] + size), goals, budget - size, index + 1);
    }
  }
  await fc.assert(
    fc.property(fc.array(fc.tuple(fc.boolean(), fc.nat(6)), { maxLength: 6 }), fc.nat(), (segments, spare) => {
      const served = segments.map(([wants, size]) => (wants ? 0 : size));
      const goals = segments.map(([wants, size]) => (wants ? size : 0));
      const budget = spare % goals.reduce((sum, goal) => sum + goal, 1);
      const sizes = [...served];
      raiseEvenly(sizes, goals, budget);
      expect(sizes.reduce((sum, size, index) => sum + size - served[index], 0)).toBeCloseTo(budget);
      const best = Math.min(...Array.from(divisions(served, goals, budget), unevenness));
      expect(unevenness(sizes)).toBeLessThanOrEqual(best + 1e-6);
    }),
    runs(200),
  );
});
