import { expect, test } from 'vitest';
import { CellBuffer } from '../buffer/cell-buffer.js';
import { Span } from '../text/span.js';
import { COLOR_NAMES } from './color.js';
import { MODIFIERS } from './packed.js';
import { Style } from './style.js';

test('a colour, a modifier or a list of them is a style', () => {
  expect(Style.from(['red', 'bold', [{ bg: 4 }, undefined], '#fff']).toJSON()).toEqual({
    fg: '#ffffff',
    bg: 4,
    modifiers: ['bold'],
  });
});

test('a patch replaces colours, and adds and removes modifiers', () => {
  const patched = Style.from({ fg: 'red', bg: 'blue', modifiers: ['bold', 'dim'] }).patch({
    fg: 'green',
    removeModifiers: ['bold'],
  });
  expect(patched.toJSON()).toEqual({ fg: 'green', bg: 'blue', modifiers: ['dim'], removeModifiers: ['bold'] });
  expect(patched.bold().toJSON()).toEqual({ fg: 'green', bg: 'blue', modifiers: ['bold', 'dim'] });
});

test('every attribute reaches a cell, and reset takes all of them away', () => {
  const buffer = new CellBuffer(2, 1);
  buffer.write(0, 0, 'x', { fg: 1, bg: '#010203', underlineColor: 'red', modifiers: MODIFIERS, link: 'a:b' });
  expect(JSON.parse(JSON.stringify(buffer.get(0, 0)))).toEqual({
    symbol: 'x',
    width: 1,
    fg: 1,
    bg: '#010203',
    underlineColor: 'red',
    modifiers: MODIFIERS,
    link: 'a:b',
  });
  buffer.setStyle(buffer.area, Style.reset);
  expect(buffer.get(0, 0)).toEqual({ ...buffer.get(1, 0), symbol: 'x' });
});

test('each shorthand does what its name says, to a copy', () => {
  const span = new Span('x');
  for (const name of COLOR_NAMES) {
    const on = `on${name[0].toUpperCase()}${name.slice(1)}`;
    expect(span[name]()[on]().style.toJSON()).toEqual({ fg: name, bg: name });
  }
  for (const name of MODIFIERS) expect(span[name]().style.modifiers).toEqual([name]);
  expect(span.style.isEmpty).toBe(true);
  expect(span.bold()).toBeInstanceOf(Span);
});

test('the stored form opens whole', () => {
  const stored =
    '{"fg":"lightRed","bg":17,"underlineColor":"#00ff00","modifiers":["bold"],"removeModifiers":["dim"],"link":"a:b"}';
  expect(JSON.stringify(Style.from(JSON.parse(stored)))).toBe(stored);
});

test.each([
  ['blod', 'the nearest name is "bold"'],
  [{ color: 'red' }, 'must be one of "fg", "bg"'],
  [{ fg: 'rouge' }, 'Unknown colour "rouge"'],
  [{ modifiers: ['underline'] }, 'but is "underline"'],
  [{ modifiers: 'bold' }, 'must be a list'],
  [null, 'but is null'],
])('%j is refused', (style, message) => {
  expect(() => Style.from(style)).toThrow(message);
});
