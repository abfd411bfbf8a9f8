import { describe, expect, it } from 'vitest';
import { roleTheme } from '../../../test/support/role-theme.js';
import { renderToBuffer, renderToString } from '../../render/render-to-string.js';
import { Span } from '../../render/text/span.js';
import { Block } from '../block/block.js';
import { Chart } from './chart.js';

const screen = (datasets, options, width, height) =>
  `\n${renderToString(new Chart(datasets, options), { width, height })}\n`;
const points = (...values) => values.map((y, x) => [x, y]);
const bare = (xBounds, yBounds) => ({ xAxis: { bounds: xBounds, labels: [] }, yAxis: { bounds: yBounds, labels: [] } });
const roomy = { hiddenLegendConstraints: ['100%', '100%'] };

describe('axes that are worked out', () => {
  it('round the bounds outwards, and put each label at its value', () => {
    expect(screen([{ data: points(3, 7, 5), graphType: 'bar', marker: 'block' }], {}, 24, 7)).toBe(`
10│
  │          █
 5│          █         █
  │█         █         █
 0│█         █         █
  └─────────────────────
   0         1         2
`);
  });

  it('keep a fixed end, follow only the points in view, and use the format', () => {
    const options = { xAxis: { bounds: [0, 2] }, yAxis: { bounds: [0, null], format: (value) => `${value}%` } };
    expect(screen([{ data: points(10, 20, 19, 900) }], options, 20, 5)).toBe(`
20%│        •      •
10%│•
 0%│
   └────────────────
    0       1      2
`);
  });

  it('stand without data, and around a single value', () => {
    expect(screen([], {}, 20, 5)).toBe(`
1.0│
0.5│
0.0│
   └────────────────
   0.0     0.5   1.0
`);
    expect(screen([{ data: [[5, 5]] }], {}, 24, 5)).toBe(`
5.5│
5.0│          •
4.5│
   └────────────────────
   4.5       5.0     5.5
`);
  });

  it('show no number cut short', () => {
    const yAxis = { bounds: [1000, 1001] };
    expect(screen([], { yAxis, xAxis: { labels: [] } }, 6, 2)).toBe('\n  │\n  │\n');
  });
});

describe('Chart', () => {
  it('spreads given labels, and puts the titles inside the plot', () => {
    const xAxis = { bounds: [0, 2], labels: ['then', 'mid', 'now'], title: 'day' };
    const yAxis = { bounds: [0, 2], labels: ['lo', 'hi'], title: 'mood' };
    expect(screen([{ data: points(0, 1, 2) }], { xAxis, yAxis }, 19, 5)).toBe(`
hi │mood          •
   │       •
lo │•           day
   └───────────────
then      mid   now
`);
  });

  it('fills an area to its level, from both sides', () => {
    expect(screen([{ data: points(4, 0), graphType: 'area', fillToY: 2 }], bare([0, 1], [0, 4]), 5, 5)).toBe(`
•
••
•••••
   ••
    •
`);
  });

  it.each(['scatter', 'line', 'bar', 'area'])('leaves points that are not finite out of a %s', (graphType) => {
    const data = points(1, 3, 2);
    const spoilt = [[Number.NaN, 9], data[0], [0.5, Number.POSITIVE_INFINITY], data[1], [7, Number.NaN], data[2]];
    expect(screen([{ data: spoilt, graphType }], {}, 30, 9)).toBe(screen([{ data, graphType }], {}, 30, 9));
  });

  it('hides the plot behind the blanks of the legend', () => {
    const full = { data: points(1, 1), graphType: 'area' };
    const datasets = [{ ...full, name: 'a' }, full, { ...full, name: 'long' }];
    expect(screen(datasets, { ...bare([0, 1], [0, 1]), ...roomy }, 8, 5)).toBe(`
••┌────┐
••│a   │
••│long│
••└────┘
••••••••
`);
  });

  it('moves the legend off a title, and drops one that is too large', () => {
    const datasets = [{ data: [], name: 'a' }];
    const options = { xAxis: { labels: [] }, yAxis: { labels: [], title: 'y' }, legendPosition: 'top-left' };
    expect(screen(datasets, { ...options, ...roomy }, 6, 4)).toBe('\ny\n┌─┐\n│a│\n└─┘\n');
    expect(screen(datasets, options, 6, 4)).toBe('\ny\n\n\n\n');
  });

  it('keeps the first x label off the border', () => {
    const xAxis = { labels: ['-20', '60'], labelsAlignment: 'right' };
    expect(screen([], { xAxis, yAxis: { labels: [] }, block: Block.bordered() }, 12, 5)).toBe(`
┌──────────┐
│          │
│──────────│
│-20     60│
└──────────┘
`);
  });

  it('colours datasets by the theme in turn, unless they have a colour', () => {
    const datasets = [{ data: [[0, 0]] }, { data: [[1, 0]] }, { data: [[2, 0]], style: 'blue' }];
    const theme = roleTheme({ 'series-1': 'red', 'series-2': 'green', 'series-3': 'yellow' });
    const buffer = renderToBuffer(new Chart(datasets, bare([0, 2], [0, 1])), { width: 3, height: 1, theme });
    expect([0, 1, 2].map((x) => String(buffer.get(x, 0).fg))).toEqual(['red', 'green', 'blue']);
  });

  it('names what is wrong', () => {
    expect(() => new Chart([{ data: [], graphType: 'pie' }])).toThrow(/graphType must be one of "scatter".*"pie"/);
    expect(() => new Chart([], { xAxis: { bounds: [0, '9'] } })).toThrow(/xAxis.bounds must be a pair.*\[0,"9"\]/);
    expect(() => new Chart([{}])).toThrow(/data must be an array/);
    expect(() => new Chart([{ data: [3, 5] }])).toThrow(
      "A point must be a pair of numbers [x, y], but the first of a dataset's is 3",
    );
    expect(() => new Chart([{ data: [[new Date(0), 5]] }])).toThrow(/a pair of numbers.*1970/);
  });
});

it('takes values that differ only by rounding for one value', () => {
  expect(screen([{ data: points(0.3, 0.1 + 0.2) }], {}, 30, 10)).toMatch(/0\.30+│/);
});

it('does not give a title the colour of the label in the corner', () => {
  const chart = new Chart([], { yAxis: { bounds: [0, 1], labels: ['0', new Span('1').red()], title: 'ms' } });
  const { symbol, fg } = renderToBuffer(chart, { width: 20, height: 6 }).get(2, 0);
  expect([symbol, String(fg)]).toEqual(['m', 'reset']);
});
