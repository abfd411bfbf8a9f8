import { expect, it } from 'vitest';
import { roleTheme } from '../../../test/support/role-theme.js';
import { renderToBuffer } from '../../render/render-to-string.js';
import { Line } from '../../render/text/line.js';
import { Block } from '../block/block.js';
import { BarChart } from './bar-chart.js';

const screen = (widget, width, height) =>
  `\n${renderToBuffer(widget, { width, height })
    .toLines()
    .map((row) => `${row}|\n`)
    .join('')}`;

const days = [
  { label: 'Mon', value: 4 },
  { label: 'Tue', value: 12 },
  { label: 'Wed', value: 6, textValue: 'ok' },
];

it('draws upright bars with values and labels, and leaves out one that does not fit whole', () => {
  expect(screen(new BarChart([...days, 1], { barWidth: 3 }), 14, 4)).toBe(`
    ███       |
    ███ ▄▄▄   |
█4█ 12█ ok█   |
Mon Tue Wed   |
`);
});

it('draws horizontal bars after their labels', () => {
  expect(screen(new BarChart(days, { direction: 'horizontal', barGap: 0 }), 10, 3)).toBe(`
Mon 4█    |
Tue 12████|
Wed ok█   |
`);
});

it('aligns the label of a group under its bars', () => {
  const groups = [
    { label: 'a', bars: [1, 2] },
    { label: 'none', bars: [] },
    { label: new Line('b').rightAligned(), bars: [2, 1] },
  ];
  expect(screen(new BarChart(groups, { groupGap: 1 }), 8, 3)).toBe(`
  █  █  |
1 2  2 1|
a      b|
`);
});

it('keeps long group labels off their neighbours and the border', () => {
  const groups = ['first', 'second'].map((label) => ({ label, bars: [1] }));
  expect(screen(new BarChart(groups, { groupGap: 2, block: Block.bordered() }), 9, 4)).toBe(`
┌───────┐|
│1   1  │|
│fir sec│|
└───────┘|
`);
});

it('gives no length to negative values and none to those that are not finite', () => {
  const chart = new BarChart([-2, Number.NaN, Number.POSITIVE_INFINITY, 1 / 3], { direction: 'horizontal', barGap: 0 });
  expect(screen(chart, 6, 4)).toBe(`
-2    |
      |
      |
0.33██|
`);
});

it('cuts a value out of its bar when there is a theme', () => {
  const theme = roleTheme({ base: { bg: 'black' }, 'series-1': 'red' });
  const { symbol, fg, bg } = renderToBuffer(new BarChart([5]), { width: 1, height: 2, theme }).get(0, 1);
  expect(`${symbol}: ${fg} on ${bg}`).toBe('5: black on red');
});

it('refuses a size that is no number', () => {
  expect(() => new BarChart([], { barWidth: '3' })).toThrow('barWidth must be a number, but is "3"');
});

it('takes pairs of a label and a value, and names a bar that is none', () => {
  const lines = (bars) => renderToBuffer(new BarChart(bars), { width: 3, height: 3 }).toLines();
  expect(lines(new Map(Object.entries({ a: 2, b: 1 })))).toEqual(['█  ', '2 1', 'a b']);
  expect(lines([{ bars: new Set([2, 1]) }])).toEqual(['█  ', '█ ▄', '2 1']);
  expect(() => lines([{ value: '3' }])).toThrow(/A bar must be a number.*"3"/);
});
