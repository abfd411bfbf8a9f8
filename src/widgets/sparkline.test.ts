import { expect, it } from 'vitest';
import { renderToBuffer } from '../render/render-to-string.js';
import { Sparkline } from './sparkline.js';

const lines = (widget, width, height = 1) => renderToBuffer(widget, { width, height }).toLines();

it('scales to the largest value, drawn or not', () => {
  expect(lines(new Sparkline([0, 1, 2, 3, 4, 5, 6, 7, 8]), 10)).toEqual([' ▁▂▃▄▅▆▇█ ']);
  expect(lines(new Sparkline([4, 8, 16]), 2)).toEqual(['▂▄']);
});

it('stacks rows, and cuts values at the maximum', () => {
  expect(lines(new Sparkline([1, 3, 9], { max: 4 }), 3, 2)).toEqual([' ▄█', '▄██']);
});

it('runs from the right, in three levels', () => {
  const sparkline = new Sparkline(new Set([1, 2, 7, 8]), { direction: 'right-to-left', barSet: 'three-levels' });
  expect(lines(sparkline, 5)).toEqual([' ██▄ ']);
});

it('keeps the place of absent values, and leaves them out of the scale', () => {
  const data = [0.1, null, Number.NaN, Number.POSITIVE_INFINITY, { value: null }, -3, 0.2];
  expect(lines(new Sparkline(data, { absentValueSymbol: '·' }), 7)).toEqual(['▄···· █']);
});

it('styles only the columns that have data', () => {
  const buffer = renderToBuffer(new Sparkline([1, { value: 1, style: 'blue' }]).red(), { width: 3, height: 1 });
  expect([0, 1, 2].map((x) => String(buffer.get(x, 0).fg))).toEqual(['red', 'blue', 'reset']);
});

it('names a wrong option', () => {
  expect(() => new Sparkline([], { barSet: 'nine' })).toThrow(/barSet must be one of "nine-levels".*"nine"/);
  expect(() => new Sparkline([], { max: '9' })).toThrow('max must be a number, but is "9"');
});

it('names a value that is no number', () => {
  expect(() => renderToBuffer(new Sparkline([1, '3']), { width: 2, height: 1 })).toThrow('number or null, but is "3"');
});
