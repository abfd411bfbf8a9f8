import { expect, test } from 'vitest';
import { withEllipsis } from './ellipsis.js';
import { Line } from './line.js';
import { Span } from './span.js';
import { Text } from './text.js';

const red = (text) => new Span(text).red();

test('a slice is by cells, and keeps the styles', () => {
  const line = new Line(['one ', red('two')]).bold().centered();
  expect(line.slice(2, 6)).toEqual(new Line(['e ', red('tw')]).bold().centered());
  expect([line.slice(4), line.slice(9), line.slice(3, 3), line.slice(5, 2)].map(String)).toEqual(['two', '', '', '']);
});

test('a slice has blanks for tabs and for symbols that are cut, so that columns stay', () => {
  expect(String(new Line('日本語').slice(1, 5))).toBe(' 本 ');
  expect(String(new Line(['ab', '\tc']).slice(1))).toBe('b      c');
  expect(String(new Line('a\tb').slice(2, 4))).toBe('  ');
  expect(String(new Line('ae\u0301b').slice(1, 2))).toBe('e\u0301');
});

test('a line that is truncated ends in an ellipsis in the style before it', () => {
  const line = new Line(['a', red('bcd')]);
  expect(line.truncated(4)).toBe(line);
  expect(line.truncated(3).spans).toEqual([new Span('a'), red('b'), red('…')]);
  expect([1, 0].map((width) => String(line.truncated(width)))).toEqual(['…', '']);
  expect(withEllipsis('日本語', 4)).toBe('日…');
});

test('each row of a text gets its own ellipsis', () => {
  const text = new Text('123429\n12').red();
  expect(withEllipsis(text, 3)).toEqual(new Text('12…\n12').red());
  expect(withEllipsis(text, 6)).toBe(text);
});

const marked = (line, ...ranges) =>
  line
    .highlighted(
      ranges.map(([start, end]) => ({ start, end })),
      'bold',
    )
    .spans.map((span) => (span.style.has('bold') ? `[${span}]` : span))
    .join('');

test('highlights cross spans, in any order, and lie over their styles', () => {
  const line = new Line(['one ', red('two')]);
  expect(marked(line, [6, 99], [2, 4], [3, 5], [0, 0])).toBe('on[e ][t]w[o]');
  expect(line.highlighted([{ start: 4, end: 7 }], 'bold').spans[1]).toEqual(red('two').bold());
});

test('a highlight never splits a grapheme', () => {
  expect(marked(new Line('ae\u0301👩‍👩‍👧b'), [1, 2], [6, 7])).toBe('a[e\u0301][👩‍👩‍👧]b');
});

test('a range that is not one is refused', () => {
  expect(() => new Line('a').highlighted([[0, 1]], 'bold')).toThrow(/range's start must be a number/);
  expect(() => new Line('a').highlighted({ start: 0, end: 1 }, 'bold')).toThrow(/ranges must be a list/);
});
