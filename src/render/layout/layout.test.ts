import { afterEach, describe, expect, expectTypeOf, test } from 'vitest';
import { Rect } from '../geometry/rect.js';
import {
  fill,
  fills,
  fixed,
  Layout,
  length,
  lengths,
  max,
  maxes,
  min,
  mins,
  percentage,
  percentages,
  ratio,
  ratios,
} from './index.js';

const row = (width) => new Rect(0, 0, width, 1);
const widths = (size, constraints, options) =>
  Layout.horizontal(constraints, options)
    .split(row(size))
    .map(({ width }) => width);
const stretches = (rects) => rects.map(({ x, width }) => [x, width]);

function picture(size, constraints, options) {
  const cells = Array(size).fill('.');
  Layout.horizontal(constraints, options)
    .split(row(size))
    .forEach(({ left, right }, index) => {
      cells.fill('abcdef'[index], left, right);
    });
  return cells.join('');
}

describe('constraints', () => {
  test.each([
    ['numbers and percentages', 20, [4, '50%', fill()], [4, 10, 6]],
    ['fills by weight', 12, [fill(1), fill(2), fill(0)], [4, 8, 0]],
    ['weightless fills, among themselves', 10, [fill(0), fill(0)], [5, 5]],
    ['a min grows like a fill', 20, [min(2), fill()], [10, 10]],
    ['a min above the level keeps its floor', 20, [min(14), fill(), fill(2)], [14, 2, 4]],
    ['a max grows before a fill', 10, [fill(), max(8)], [2, 8]],
    ['a min outranks a length', 10, [8, min(6)], [4, 6]],
    ['a length outranks a percentage, and that a ratio', 10, [ratio(1, 2), percentage(50), length(7)], [0, 3, 7]],
    ['fixed outranks min and max', 10, [min(6), fixed(7), max(5)], [3, 7, 0]],
    ['floors are cut to a common level', 12, [min(2), min(9), min(20)], [2, 5, 5]],
    ['lengths that do not fit come out even', 12, [10, 10, 10], [4, 4, 4]],
    ['also when apart', 10, [10, fill(), 10], [5, 0, 5]],
    ['one beside a larger neighbour is served first', 12, [min(8), 9, 0, 9, 0], [8, 4, 0, 0, 0]],
    ['edges round, halves up', 5, [fill(), fill()], [3, 2]],
    ['negative sizes count as 0 and fractions round down', 9, [-3, 2.9, '-5%', fill(-1)], [0, 2, 0, 7]],
    ['a denominator of 0 counts as 1', 9, [ratio(1, 0)], [9]],
    ['infinite requests', 9, [2, max(Infinity), fill(Infinity)], [2, 7, 0]],
    ['none', 9, [], []],
  ])('%s', (_, size, constraints, expected) => expect(widths(size, constraints)).toEqual(expected));

  test('spacing outranks fixed', () => {
    expect(widths(10, [fixed(5), fixed(5)], { spacing: 2 })).toEqual([4, 4]);
  });

  test('lists of numbers become constraints, and any iterable will do', () => {
    expect(lengths(new Set([1, 2]))).toEqual([length(1), length(2)]);
    expect([...percentages([5]), ...mins([5]), ...maxes([5]), ...fills([5])]).toEqual([
      percentage(5),
      min(5),
      max(5),
      fill(5),
    ]);
    expect(widths(12, ratios([1, 2]))).toEqual([4, 8]);
    expect(
      widths(
        12,
        ratios([
          [1, 4],
          [1, 2],
        ]),
      ),
    ).toEqual([3, 6]);
    expect(widths(12, [3, fill()].values())).toEqual([3, 9]);
    expectTypeOf(Layout.vertical(fills([1, 2])).split(row(3)).length).toEqualTypeOf<2>();
  });

  test.each([
    [() => Layout.vertical(['half']), /number, a percentage such as '50%'.*"half"/],
    [() => Layout.vertical([fill]), /result of calling.*a function/],
    [() => Layout.vertical([Number.NaN]), /length must be a number.*NaN/],
    [() => Layout.vertical('50%'), /constraints must be a list/],
    [() => min('3'), /min must be a number.*"3"/],
    [() => Layout.vertical([1], { flex: 'middle' }), /"space-between".*"middle"/],
    [() => Layout.vertical([1], { margin: '1' }), /margin must be a number/],
    [() => new Layout('across', [1]), /"horizontal", "vertical".*"across"/],
    [() => Layout.vertical([1]).split(undefined), /splits a Rect.*undefined/],
  ])('a mistake throws at once: %s', (mistake, message) => expect(mistake).toThrow(message));
});

describe('flex', () => {
  test.each([
    ['start', 'aabbbb............'],
    ['end', '............aabbbb'],
    ['center', '......aabbbb......'],
    ['space-between', 'aa............bbbb'],
    ['space-around', '...aa......bbbb...'],
    ['space-evenly', '....aa....bbbb....'],
    ['stretch', 'aaaaaaaabbbbbbbbbb'],
    ['legacy', 'aabbbbbbbbbbbbbbbb'],
  ])('%s', (flex, expected) => expect(picture(18, [2, 4], { flex })).toBe(expected));

  test('legacy stretches the last of the weakest kind, and leaves a min out of the fills', () => {
    expect(widths(20, ['10%', '10%', 2], { flex: 'legacy' })).toEqual([2, 16, 2]);
    expect(widths(20, [min(2), fill()], { flex: 'legacy' })).toEqual([2, 18]);
  });

  test('stretch passes over max and fixed while anything else can grow', () => {
    expect(widths(20, [max(2), 2, fixed(2), '10%'], { flex: 'stretch' })).toEqual([2, 8, 2, 8]);
    expect(widths(20, [max(2), fixed(2)], { flex: 'stretch' })).toEqual([18, 2]);
  });

  test('space-around gives up to half of its gaps to floors, and only to those', () => {
    expect(picture(12, [6, 6], { flex: 'space-around', spacing: 2 })).toBe('..aa....bb..');
    expect(picture(12, mins([6, 6]), { flex: 'space-around', spacing: 2 })).toBe('.aaaa..bbbb.');
  });
});

describe('gaps', () => {
  test('spacers lie before, between and after the segments, inside the margin', () => {
    const layout = Layout.horizontal([2, 3], { spacing: 1, margin: { horizontal: 2 } });
    expect(stretches(layout.split(new Rect(10, 0, 12, 1)))).toEqual([
      [12, 2],
      [15, 3],
    ]);
    expect(stretches(layout.spacers(new Rect(10, 0, 12, 1)))).toEqual([
      [12, 0],
      [14, 1],
      [18, 2],
    ]);
  });

  test('a negative spacing overlaps', () => {
    expect(stretches(Layout.horizontal(fills([1, 1]), { spacing: -1 }).split(row(9)))).toEqual([
      [0, 5],
      [4, 5],
    ]);
  });

  test('overlap-exceeds-segment: a segment smaller than the overlap is not inflated, and none leaves the area', () => {
    const split = (constraints) => stretches(Layout.horizontal(constraints, { spacing: -2 }).split(row(10)));
    expect(split([fill(), max(0)])).toEqual([
      [0, 10],
      [10, 0],
    ]);
    expect(split([1, 5])).toEqual([
      [0, 1],
      [0, 5],
    ]);
  });

  test('layouts nest, in a direction that is a value', () => {
    const [, body] = new Rect(1, 1, 10, 6).split(new Layout('vertical', [1, fill()], { margin: 1 }));
    expect(body.split(new Layout('horizontal', ['50%', '50%']))).toEqual([new Rect(2, 3, 4, 3), new Rect(6, 3, 4, 3)]);
  });
});

describe('the cache', () => {
  afterEach(() => {
    Layout.cacheSize = 500;
  });
  const split = (size) => Layout.horizontal([1, fill()]).split(row(size));

  test('equal layouts share a result that nobody can change', () => {
    expect(Layout.cacheSize).toBe(500);
    const areas = split(7);
    expect(split(7)).toBe(areas);
    expect(() => areas.reverse()).toThrow(TypeError);
    expect(() => Object.assign(areas[0], { width: 5 })).toThrow(TypeError);
  });

  test('a constraint that is changed later does not reach it', () => {
    const constraint = length(3);
    Layout.horizontal([constraint]).split(row(31));
    constraint.value = 9;
    expect(widths(31, [constraint])).toEqual([9]);
    expect(widths(31, [3])).toEqual([3]);
  });

  test('layouts with the same hash are told apart', () => {
    expect(widths(100_000, [ratio(1, 10_000)])).toEqual([10]);
    expect(widths(100_000, [ratio(2, 10_000)])).toEqual([20]);
  });

  test('it holds no more than its size, and keeps what is in use', () => {
    Layout.cacheSize = 0;
    expect(split(1)).not.toBe(split(1));
    Layout.cacheSize = 3;
    const [busy, idle] = [split(1), split(2)];
    for (let size = 3; size < 20; size++) {
      expect(split(1)).toBe(busy);
      split(size);
    }
    expect(split(2)).not.toBe(idle);
  });
});
