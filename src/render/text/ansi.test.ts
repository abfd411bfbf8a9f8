import { expect, test } from 'vitest';
import { Text } from './text.js';

const read = (output) =>
  Text.fromAnsi(output).lines.map((line) => line.spans.map((span) => [span.content, span.style.toJSON()]));

test('attributes last across lines until they are turned off', () => {
  expect(read('\x1b[1;31ma\r\nb\x1b[22mc\x1b[39md\n')).toEqual([
    [['a', { fg: 'red', modifiers: ['bold'] }]],
    [
      ['b', { fg: 'red', modifiers: ['bold'] }],
      ['c', { fg: 'red' }],
      ['d', {}],
    ],
  ]);
});

test.each([
  ['97;104', { fg: 'white', bg: 'lightBlue' }],
  ['38;5;208;1', { fg: 208, modifiers: ['bold'] }],
  ['48;2;1;2;3;3', { bg: '#010203', modifiers: ['italic'] }],
  ['38:2::1:2:3', { fg: '#010203' }],
  ['38:2:1:2:3', { fg: '#010203' }],
  ['4:3;58:5:9', { underlineColor: 9, modifiers: ['curlyUnderlined'] }],
  ['01;;32', { fg: 'green' }],
  ['38;5;999', {}],
  ['38;2;1', {}],
  ['53;51', {}],
])('SGR %s', (parameters, style) => {
  expect(read(`\x1b[${parameters}mx`)).toEqual([[['x', style]]]);
});

test('links are kept', () => {
  expect(read('\x1b]8;id=1;https://a.test/?x;y\x1b\\a\x1b]8;;\x07b')).toEqual([
    [
      ['a', { link: 'https://a.test/?x;y' }],
      ['b', {}],
    ],
  ]);
});

test('every other control is dropped', () => {
  const output = 'a\x1b[2J\x1b[?25l\x1b[>4;2mb\x1b]0;title\x07c\x1bPq#0\x1b\\d\x1b(B\x1b7\x07\x00\x9b1Ae\tf';
  expect(read(output)).toEqual([[['abcde\tf', {}]]]);
});

test('a sequence that is cut off does not swallow the lines after it', () => {
  expect(String(Text.fromAnsi('a\x1b]0;never ends\nb\x1b['))).toBe('a\nb');
});
