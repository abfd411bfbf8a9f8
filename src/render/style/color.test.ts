import { expect, test } from 'vitest';
import { COLOR_NAMES, Color } from './color.js';

test.each([
  ['light-red', 'lightRed'],
  ['LightRed', 'lightRed'],
  ['light red', 'lightRed'],
  ['bright_red', 'lightRed'],
  ['redBright', 'lightRed'],
  ['grey', 'gray'],
  ['Dark Grey', 'darkGray'],
  ['bright black', 'darkGray'],
  ['default', 'reset'],
  ['#0f0', '#00ff00'],
  [' #00FF00 ', '#00ff00'],
  ['42', 42],
])('%s is %s', (written, json) => {
  expect(Color.parse(written).toJSON()).toBe(json);
});

test.each(['', '#12', '#ggg', '256', '-1', 'constructor'])('"%s" is no colour', (written) => {
  expect(() => Color.parse(written)).toThrow(/Unknown colour .* Use #rgb, #rrggbb, an index from 0 to 255/);
});

test('a misspelt name is told the nearest', () => {
  expect(() => Color.parse('gren')).toThrow('Unknown colour "gren" (the nearest name is "green")');
});

test('every kind comes back from text and from JSON', () => {
  for (const color of [Color.reset, Color.indexed(1), Color.rgb(0, 1, 2), ...COLOR_NAMES.map(Color.from)]) {
    expect(Color.parse(String(color))).toEqual(color);
    expect(Color.from(JSON.parse(JSON.stringify(color)))).toEqual(color);
  }
});

test('channels are rounded and clamped, and must be numbers', () => {
  expect(Color.rgb(-5, 127.6, 300).toHex()).toBe('#0080ff');
  expect(() => Color.rgb(0, Number.NaN, 0)).toThrow('must be a number, but is NaN');
  expect(() => Color.indexed(256)).toThrow('from 0 to 255, but is 256');
});

test.each([
  [0, 1, 0.5, '#ff0000'],
  [60, 1, 0.5, '#ffff00'],
  [-120, 1, 0.5, '#0000ff'],
  [210, 0.5, 0.4, '#336699'],
  [480, 1, 0.25, '#008000'],
  [77, 0, 1, '#ffffff'],
])('hsl(%d, %d, %d) is %s', (hue, saturation, lightness, hex) => {
  expect(Color.fromHsl(hue, saturation, lightness).toHex()).toBe(hex);
});

test('mixing', () => {
  expect(Color.parse('#804020').darken(0.5).toHex()).toBe('#402010');
  expect(Color.parse('#000000').lighten(0.2).toHex()).toBe('#333333');
  expect(Color.indexed(196).mix(21).toHex()).toBe('#800080');
});

test('percentages are not taken for fractions', () => {
  expect(() => Color.fromHsl(120, 100, 50)).toThrow('lightness must be from 0 to 1, not a percentage, but is 50');
});
