import { expect, it } from 'vitest';
import * as tailwind from './tailwind.js';

it('has the published colours', () => {
  const { sky, slate, rose } = tailwind;
  expect([sky[500], slate[50], rose[950]].map((color) => color.toHex())).toEqual(['#0ea5e9', '#f8fafc', '#4c0519']);
});

it('has 22 hues of 11 shades, each darker than the one before', () => {
  expect(Object.keys(tailwind)).toHaveLength(22);
  for (const shades of Object.values(tailwind)) {
    const sums = Object.values(shades).map((color) => color.toRgb().reduce((sum, part) => sum + part));
    expect(sums).toHaveLength(11);
    expect(sums).toEqual(sums.toSorted((a, b) => b - a));
  }
});
