import { expect, test } from 'vitest';
import { Rect } from '../geometry/rect.js';
import { CellBuffer } from './cell-buffer.js';

function row(width, ...writes) {
  const buffer = new CellBuffer(width, 1);
  for (const [x, text] of writes) buffer.write(x, 0, text);
  return buffer.toLines()[0];
}

test('a cell is set and read, and keeps a colour that is left out', () => {
  const buffer = new CellBuffer(2, 2);
  buffer.set(1, 1, 'x', 'red', '#010203');
  buffer.set(1.5, 1, 'yz', 7);
  const { symbol, fg, bg } = buffer.get(1, 1);
  expect([symbol, String(fg), String(bg)]).toEqual(['y', '7', '#010203']);
});

test('what lies outside is dropped, and reads as blank', () => {
  const buffer = new CellBuffer(2, 2);
  for (const [x, y] of [
    [2, 0],
    [-1, 1],
    [0, 2],
    [0, -1],
  ])
    buffer.set(x, y, 'x');
  buffer.write(0, 2, 'xx');
  expect(buffer.toLines()).toEqual(['  ', '  ']);
  expect(buffer.get(9, 9).symbol).toBe(' ');
  expect(() => buffer.set(Number.NaN, 0, 'x')).toThrow('x must be a number, but is NaN');
});

test('writing over half of a wide symbol blanks the other half', () => {
  expect(row(6, [0, '日本語'], [1, 'ab'])).toBe(' ab 語');
  expect(row(6, [0, '日本語'], [1, '字'])).toBe(' 字 語');
  expect(row(6, [0, '日本語'], [1, ''])).toBe('日本語');
  const buffer = new CellBuffer(6, 1);
  buffer.write(0, 0, '日本語');
  buffer.set(3, 0, '字');
  expect(buffer.toLines()).toEqual(['日 字 ']);
  buffer.clear(new Rect(1, 0, 3, 1));
  expect(buffer.toLines()).toEqual(['      ']);
});

test('a wide symbol that has one cell left is not drawn', () => {
  expect(row(3, [0, '日本'])).toBe('日 ');
  const buffer = new CellBuffer(5, 1);
  buffer.fill(buffer.area, '日');
  buffer.set(4, 0, '本');
  expect(buffer.toLines()).toEqual(['日日 ']);
});

test.each([
  ['a\0\r\n\x1b\x7f', 'a␀␍␊␛␡'],
  ['a\x9bb\ud800c\udc00', 'a�b�c�'],
  ['a\u202eb\u2066c\u200bd\u00ad', 'abcd'],
  [`a${'\u0301'.repeat(128)}b`, '�b'],
  [`a${'\u0301'.repeat(100_000)}b`, '�b'],
])('text stays text: %#', (text, shown) => {
  expect(row(8, [0, text]).trimEnd()).toBe(shown);
});

test.each([
  ['e\u0301', 1],
  [`a${'\u0301'.repeat(127)}`, 1],
  ['🇩🇪', 2],
  ['👍🏽', 2],
  ['👨‍👩‍👧', 2],
  ['❤️', 2],
  ['1️⃣', 2],
])('grapheme %# is one symbol', (grapheme, width) => {
  const buffer = new CellBuffer(6, 1);
  buffer.write(0, 0, `x${grapheme}y`);
  expect(buffer.get(1, 0)).toMatchObject({ symbol: grapheme, width });
  expect(buffer.get(1 + width, 0).symbol).toBe('y');
});

test('the side tables level off, and keep what is on screen', () => {
  const buffer = new CellBuffer(4, 1);
  buffer.write(0, 0, 'e\u0301', { link: 'kept:' });
  let largest = 0;
  let grapheme = '';
  for (let count = 0; count < 20_000; count++) {
    grapheme = String.fromCharCode(0x4e00 + count, 0x301);
    buffer.write(1, 0, grapheme, { link: `link:${count}` });
    largest = Math.max(largest, buffer.tables.size);
  }
  expect(largest).toBeLessThanOrEqual(4096);
  expect(buffer.get(0, 0)).toMatchObject({ symbol: 'e\u0301', link: 'kept:' });
  expect(buffer.get(1, 0)).toMatchObject({ symbol: grapheme, link: 'link:19999' });
});

test('more than 4 million cells are refused', () => {
  expect(() => new CellBuffer(2001, 2000)).toThrow('at most 4 million cells, but 2001 x 2000');
});

test('a symbol of several cells is written, filled, cut and covered as a whole', () => {
  const buffer = new CellBuffer(8, 1);
  const widths = () => Array.from({ length: 8 }, (_, x) => buffer.get(x, 0).width).join('');
  buffer.fill(buffer.area, 'न्दी');
  expect([buffer.toLines()[0], widths()]).toEqual(['न्दीन्दी  ', '30030011']);
  buffer.set(1, 0, 'x');
  expect(buffer.toLines()).toEqual([' x न्दी  ']);
  buffer.set(5, 0, 'स्त्री');
  expect(buffer.toLines()).toEqual([' x      ']);
  buffer.set(4, 0, 'स्त्री', 'red');
  expect([widths(), String(buffer.get(7, 0).fg)]).toEqual(['11114000', 'red']);
  expect(buffer.write(0, 0, 'abन्दी', undefined, 4)).toBe(4);
  expect(buffer.toLines()).toEqual(['ab  स्त्री']);
});

test('a cell outside the buffer is dropped before its symbol is read', () => {
  const buffer = new CellBuffer(2, 1);
  for (const [x, symbol] of [...'ab', undefined].entries()) buffer.set(x, 0, symbol);
  expect(buffer.toLines()).toEqual(['ab']);
  expect(() => buffer.set(0, 0, undefined)).toThrow('A symbol must be a string');
});
