import { expect, test } from 'vitest';
import { Rect } from './rect.js';

const area = new Rect(2, 3, 10, 5);

test('edges', () => {
  expect([area.left, area.top, area.right, area.bottom]).toEqual([2, 3, 12, 8]);
  expect([area.contains(2, 3), area.contains(11, 7), area.contains(12, 7), area.contains(2, 8)]).toEqual([
    true,
    true,
    false,
    false,
  ]);
});

test('fractions round down and negative sizes are empty', () => {
  expect(new Rect(1.9, -0.5, 2.5, -3)).toEqual(new Rect(1, -1, 2, 0));
  expect(new Rect(0, 0, 2, -3).isEmpty).toBe(true);
  expect(() => new Rect(0, 0, Number.NaN, 1)).toThrow('width must be a number, but is NaN');
});

test('inner', () => {
  expect(area.inner(1)).toEqual(new Rect(3, 4, 8, 3));
  expect(area.inner({ horizontal: 2 })).toEqual(new Rect(4, 3, 6, 5));
  expect(area.inner(50)).toEqual(new Rect(12, 8, 0, 0));
});

test('clamp moves first, and shrinks only what is too large', () => {
  expect(new Rect(10, -4, 4, 2).clamp(area)).toEqual(new Rect(8, 3, 4, 2));
  expect(new Rect(0, 0, 40, 2).clamp(area)).toEqual(new Rect(2, 3, 10, 2));
});

test('offset, intersection and union', () => {
  const moved = area.offset(-4, 2);
  expect(moved).toEqual(new Rect(-2, 5, 10, 5));
  expect(area.intersection(moved)).toEqual(new Rect(2, 5, 6, 3));
  expect(area.intersection(area.offset(20, 0)).isEmpty).toBe(true);
  expect(area.union(moved)).toEqual(new Rect(-2, 3, 14, 7));
});

test('centered', () => {
  expect(area.centered(3, 2)).toEqual(new Rect(5, 4, 3, 2));
  expect(area.centered(99, 99)).toEqual(area);
});

test('rows and columns', () => {
  const small = new Rect(1, 1, 2, 2);
  expect(small.rows()).toEqual([new Rect(1, 1, 2, 1), new Rect(1, 2, 2, 1)]);
  expect(small.columns()).toEqual([new Rect(1, 1, 1, 2), new Rect(2, 1, 1, 2)]);
});
