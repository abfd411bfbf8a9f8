import { describe, expect, it } from 'vitest';
import { roleTheme } from '../../test/support/role-theme.js';
import { renderToBuffer } from '../render/render-to-string.js';
import { Block } from './block/block.js';
import { Gauge } from './gauge.js';
import { LineGauge } from './line-gauge.js';

const lines = (widget, width, height?) => renderToBuffer(widget, { width, height }).toLines();
const colors = (buffer, x, y = 0) => `${buffer.get(x, y).fg} on ${buffer.get(x, y).bg}`;

describe('Gauge', () => {
  it('fills to the nearest cell, or to the nearest eighth', () => {
    expect(lines(new Gauge(0.26), 10, 2)).toEqual(['███       ', '███26%    ']);
    expect(lines(new Gauge(0.26, { useUnicode: true }), 10, 1)).toEqual(['██▋26%    ']);
  });

  it('leaves no gap after the label', () => {
    expect(lines(new Gauge(1), 10, 1)).toEqual(['███100%███']);
  });

  it('swaps the colours of filled cells under the label', () => {
    const buffer = renderToBuffer(new Gauge(0.5, { label: 'ab', gaugeStyle: { fg: 'red', bg: 'blue' } }), { width: 6 });
    expect([1, 2, 3].map((x) => colors(buffer, x))).toEqual(['red on blue', 'blue on red', 'red on blue']);
  });

  it.each([
    [-1, '   0%   '],
    [Number.NaN, '   0%   '],
    [7, '██100%██'],
    [Number.POSITIVE_INFINITY, '██100%██'],
  ])('clamps a ratio of %d', (ratio, row) => {
    expect(lines(new Gauge(ratio), 8)).toEqual([row]);
  });

  it('refuses a ratio that is no number', () => {
    expect(() => new Gauge('50%')).toThrow('ratio must be a number from 0 to 1, but is "50%"');
  });

  it('is one row high inside its block', () => {
    expect(lines(new Gauge(0, { block: Block.bordered() }), 6)).toEqual(['┌────┐', '│ 0% │', '└────┘']);
  });

  it('takes its colours from the theme, under its own', () => {
    const theme = roleTheme({ gauge: { fg: 'green', bg: 'black' } });
    expect(colors(renderToBuffer(new Gauge(1), { width: 9, theme }), 0)).toBe('green on black');
    expect(colors(renderToBuffer(new Gauge(1, { gaugeStyle: 'red' }), { width: 9, theme }), 0)).toBe('red on black');
  });
});

describe('LineGauge', () => {
  it('draws a label, a blank and the line', () => {
    expect(lines(new LineGauge(0.59, { filledSymbol: '━' }), 15)).toEqual([' 59% ━━━━━─────']);
    expect(lines(new LineGauge(2, { label: '川', filledSymbol: '#' }), 6)).toEqual(['川 ###']);
  });

  it('gives a label that does not fit all the room', () => {
    expect(lines(new LineGauge(1, { label: 'download' }), 5)).toEqual(['downl']);
  });

  it('takes its colours from the theme', () => {
    const buffer = renderToBuffer(new LineGauge(0.5), { width: 9, theme: roleTheme({ accent: 'red', track: 'gray' }) });
    expect([6, 7].map((x) => colors(buffer, x))).toEqual(['red on reset', 'gray on reset']);
  });
});
