import { expect, test } from 'vitest';
import { draw, fg, key, mask, screen } from '../../test/support/widget-helpers.js';
import { renderToString } from '../render/index.js';
import { builtinTheme } from '../theme/index.js';
import { TextViewState } from '../widgets/index.js';
import { Code } from './index.js';

const print = (widget, width = 30) => renderToString(widget, { width }).split('\n');

function counting() {
  const highlighter = { calls: 0, highlightLine: () => ({ tokens: ++highlighter.calls && [] }) };
  return highlighter;
}

test("colours are the terminal's, or the theme's code tokens", () => {
  const code = new Code('let a = "b"', { language: 'ts' });
  expect(mask(draw(code, 11, 1), fg('magenta'))).toEqual(['###........']);
  const theme = builtinTheme('dracula');
  expect(draw(code, 11, 1, undefined, theme).get(9, 0).fg).toEqual(theme.color('code.string'));
});

test('an unknown language is plain, and line ends, tabs and controls are safe', () => {
  const code = new Code('\ufeffa\r\n\tb\x1b[31m\r\n', { language: 'klingon' });
  expect(renderToString(code, { width: 20, colorDepth: 'rgb' })).toMatch(/^a\n +b␛\[31m$/);
});

test('numbers and marks lines', () => {
  expect(print(new Code('a\nb\nc\nd', { lineNumbers: { start: 8 }, marked: [8, [10, 11]] }))).toEqual([
    '›  8 a',
    '   9 b',
    '› 10 c',
    '› 11 d',
  ]);
});

test('wraps beside the numbers, or is cut and scrolls', () => {
  const source = 'call(one, two, three)\nend';
  expect(print(new Code(source, { lineNumbers: true, wrap: true }), 12)).toEqual([
    '1 call(one,',
    '  two,',
    '  three)',
    '2 end',
  ]);
  expect(screen(new Code(source, { lineNumbers: true, wrap: true, scroll: { y: 2 } }), 12, 1)).toEqual([
    '  three)    ',
  ]);
  expect(print(new Code(source, { lineNumbers: true, scroll: { x: 5 } }), 12)).toEqual(['1 one, two,', '2']);
});

test('with a state it scrolls and is searched', () => {
  const [code, state] = [new Code('a\nb\nc\nd\ne'), new TextViewState()];
  screen(code, 20, 2, state);
  for (const name of ['/', 'd']) state.handleEvent(key(name));
  expect(screen(code, 20, 2, state).map((row) => row[0])).toEqual(['d', '/']);
});

test('the first screen of a long file highlights only itself, once, though the widget is made anew', () => {
  const [source, highlighter] = ['const a = 1;\n'.repeat(100_000), counting()];
  for (const _ of [1, 2]) screen(new Code(source, { highlighter, wrap: true, lineNumbers: true }), 40, 10);
  expect(highlighter.calls).toBe(10);
});

test('a text that grows is highlighted only where it grew', () => {
  const highlighter = counting();
  let source = 'grows\n'.repeat(20);
  const rows = () => print(new Code(source, { highlighter, wrap: true }), 6);
  rows();
  for (const token of ['ab', 'c de', 'fgh\r', '\nz']) {
    source += token;
    rows();
  }
  expect(rows().slice(-4)).toEqual(['grows', 'abc', 'defgh', 'z']);
  expect(highlighter.calls).toBe(25);
});

test('a mistake is named', () => {
  expect(() => new Code(undefined)).toThrow('The source must be a string, but is undefined');
  expect(() => new Code('', { marked: 3 })).toThrow('marked must be a list of line numbers');
  expect(() => new Code('', { highlighter: 'ts' })).toThrow("such as highlighterFor('ts')");
});

test('a huge text and a small one do not push each other out of the cache', () => {
  const [huge, highlighter] = ['\n'.repeat(400_000), counting()];
  for (const source of [huge, 'small', huge, 'small']) screen(new Code(source, { highlighter }), 9, 1);
  expect(highlighter.calls).toBe(2);
});
