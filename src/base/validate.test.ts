import { expect, test } from 'vitest';
import { nearest, oneOf, show, toCells } from './validate.js';

test('sizes round down, and negative ones are 0', () => {
  expect([3, 3.9, -2, -0, -0.5].map((size) => toCells(size, 'width'))).toEqual([3, 3, 0, 0, 0]);
  expect(toCells(Number.POSITIVE_INFINITY, 'width')).toBeGreaterThan(1e9);
});

test.each([
  [Number.NaN, 'NaN'],
  ['3', '"3"'],
  [undefined, 'undefined'],
  [null, 'null'],
  [{ a: 1 }, '{"a":1}'],
])('%s is no size', (value, shown) => {
  expect(() => toCells(value, 'width')).toThrow(`width must be a number, but is ${shown}`);
});

test('a wrong choice lists the right ones', () => {
  expect(() => oneOf('up', ['left', 'right'], 'side')).toThrow('side must be one of "left", "right", but is "up"');
});

test('a value in a message is short and has no controls', () => {
  expect(show('a\x1b[2J\x9b\u202e')).toBe('"a\\u001b[2J\\u{9b}\\u{202e}"');
  expect(show('x'.repeat(1000))).toHaveLength(80);
});

test('the nearest word allows for swapped letters and case', () => {
  expect(nearest('Rde', ['blue', 'red', 'ride on'])).toBe('red');
  expect(nearest('x', [])).toBeUndefined();
});
