import xterm from '@xterm/headless';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs } from '../../../test/fuzz.js';
import { AnsiStream } from './ansi.js';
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

test.each([
  ['a return', 'copying  10%\rcopying 100%\r\ndone', 'copying 100%\ndone'],
  ['what a shorter state leaves', 'abcdef\rxy', 'xycdef'],
  ['erasing to the end', '\r\x1b[Ka long name\r\x1b[Kok', 'ok'],
  ['erasing the line, and a column', '\x1b[2K\x1b[1G10%\x1b[2K\x1b[3G99%', '  99%'],
  ['a repeated symbol', '=\x1b[3b> \x1b(0lq\x1b[2bk\x1b[m\x1b[9b', '====> ┌───┐'],
  ['a repeat without end', 'x\x1b[99999999999b', 'x'.repeat(1000)],
  ['a move to the next line', 'a\x1bEb\x1b[Ec', 'a\nb\nc'],
  ['a reset', '\x1b(0\x1bcq', 'q'],
  ["a title in GNU screen's form", '\x1bkmake\x1b\\ok', 'ok'],
  ['backspaces', '10%\b\b\b11%', '11%'],
  ['half of a wide symbol', '日本\x1b[2Gx', ' x本'],
  ['a tab over text', 'abcdefghij\r\tX', 'abcdefghXj'],
  ['a mark after a colour', 'e\x1b[31m\u0301', 'e\u0301'],
  ['line drawing', '\x1b(0lqk\x1b(B q \x1b)0\x0ex\x0fx', '┌─┐ q │x'],
  ['a move without end', 'a\x1b[999999999Cb', `a${' '.repeat(999)}b`],
])('a line shows its last state: %s', (_, output, shown) => expect(String(Text.fromAnsi(output))).toBe(shown));

test('overstriking is bold and underlining, but going back over a word is not', () => {
  expect(read('N\bN日\b日 _\bf_\b本_\bx\bx')).toEqual([
    [
      ['N日', { modifiers: ['bold'] }],
      [' ', {}],
      ['f本', { modifiers: ['underlined'] }],
      ['x', { modifiers: ['bold', 'underlined'] }],
    ],
  ]);
  expect(read('10%\b\b\b11%')).toEqual([[['11%', {}]]]);
});

const moves = ['\r', '\r\n', '\t', '\x1b7', '\x1b8', '\x1b(0', '\x1b(B'];
const sequences = ['K', '1K', '2K', '3G', '2C', '2D', '2X', 'P', '2@', '31m', 'm'].map((it) => `\x1b[${it}`);

test('each line is what xterm.js shows', async () => {
  const piece = fc.constantFrom('abc', 'qx', '1 2', ...moves.slice(0, 3), '\x1b(0', '\x1b(B', ...sequences);
  const term = new xterm.Terminal({ cols: 200, rows: 21, allowProposedApi: true });
  for (const output of await fc.sample(fc.string({ unit: piece, maxLength: 20, size: 'max' }), runs(200))) {
    await new Promise((done) => term.write(`\x1bc${output}`, done));
    const ours = Text.fromAnsi(output).lines.map((line) => String(line.slice(0)).trimEnd());
    const theirs = Array.from({ length: 21 }, (_, y) => term.buffer.active.getLine(y).translateToString().trimEnd());
    expect(ours.join('\n').trimEnd(), JSON.stringify(output)).toBe(theirs.join('\n').trimEnd());
  }
  term.dispose();
});

test('chunks that are split anywhere give what the whole output does', async () => {
  const text = [
    'ab',
    '_',
    '\b',
    '日',
    'e\u0301',
    '👩‍👩‍👧',
    '🇫🇷',
    'น้ำ',
    '\x1b]8;;https://a.test\x1b\\',
    '\x1bPq#\x1b\\',
    '\x1b[2b',
    '\x1b[E',
    '\x1b',
  ];
  const output = fc.string({ unit: fc.constantFrom(...text, ...moves, ...sequences), maxLength: 20, size: 'max' });
  await fc.assert(
    fc.property(output, fc.integer({ min: 1, max: 7 }), fc.boolean(), (output, size, asBytes) => {
      const whole = asBytes ? Buffer.from(`${output}\n.`) : `${output}\n.`;
      const stream = new AnsiStream();
      for (let at = 0; at < whole.length; at += size) stream.append(whole.slice(at, at + size));
      expect(stream.lines).toEqual(Text.fromAnsi(String(whole)).lines);
    }),
    runs(300),
  );
});

test('a stream shows the line that is still open, and keeps the newest lines in one array', () => {
  const stream = new AnsiStream({ maxLines: 2 });
  const { lines } = stream;
  stream.append('one\ntwo\n10%\x1b[3');
  expect(lines.map(String)).toEqual(['two', '10%']);
  stream.append('1m\r99%');
  expect(lines.map(String)).toEqual(['two', '99%']);
  expect(stream.dropped).toBe(1);
  expect(() => stream.append(3)).toThrow(/chunk must be a string or bytes/);
});
