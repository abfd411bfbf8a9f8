import { expect, test } from 'vitest';
import { mosaic } from './mosaic.js';

const pattern = (...dots) => dots.reduce((bits, dot) => bits | (1 << (dot - 1)), 0);

test.each(['half-block', 'quadrant', 'sextant', 'octant', 'braille'])('%s has one character a pattern', (name) => {
  const { columns, rows, symbols } = mosaic(name);
  expect(new Set(symbols).size).toBe(2 ** (columns * rows));
  expect(symbols[0]).toBe(' ');
});

// The expected code points are those of the Unicode names, such as BLOCK OCTANT-2345678.
test('dots are numbered in reading order', () => {
  expect(mosaic('quadrant').symbols[pattern(1, 4)]).toBe('▚');
  expect(mosaic('sextant').symbols[pattern(1)]).toBe('\u{1fb00}');
  expect(mosaic('sextant').symbols[pattern(2, 3, 4, 5, 6)]).toBe('\u{1fb3b}');
  expect(mosaic('octant').symbols[pattern(3)]).toBe('\u{1cd00}');
  expect(mosaic('octant').symbols[pattern(1, 3, 5, 7)]).toBe('▌');
  expect(mosaic('octant').symbols[pattern(2, 3, 4, 5, 6, 7, 8)]).toBe('\u{1cde5}');
  expect(mosaic('braille').symbols[pattern(1, 2)]).toBe('⠉');
  expect(mosaic('braille').symbols[pattern(1, 3, 5, 7)]).toBe('⡇');
});
