import { expect, test } from 'vitest';
import { renderToBuffer } from '../render-to-string.js';
import { Line, line } from './line.js';
import { Span } from './span.js';
import { Text } from './text.js';

const draw = (widget, width, height = 1) => renderToBuffer(widget, { width, height }).toLines();

test('the innermost alignment wins', () => {
  const text = new Text(['a', new Line('b').leftAligned(), new Line('c').centered()]).rightAligned();
  expect(draw(text, 4, 3)).toEqual(['   a', 'b   ', ' c  ']);
});

test('a line that is too long loses its end, its start or both', () => {
  const long = new Line(['ab', 'cd', 'efg']);
  expect([long, long.rightAligned(), long.centered()].map((cut) => draw(cut, 4)[0])).toEqual(['abcd', 'defg', 'bcde']);
});

test('nothing follows a wide character that was cut', () => {
  expect(draw(new Line(['a日', 'b']), 2)).toEqual(['a ']);
});

test('styles lie one over the other, and those of a line and a text fill their area', () => {
  const text = new Text([new Line([new Span('a').red(), 'b']).green().bold()]).onBlue();
  const buffer = renderToBuffer(text, { width: 3, height: 2 });
  const look = (x, y) => `${buffer.get(x, y).fg} ${buffer.get(x, y).bg} ${buffer.get(x, y).modifiers}`;
  expect([look(0, 0), look(1, 0), look(2, 0), look(0, 1)]).toEqual([
    'red blue bold',
    'green blue bold',
    'green blue bold',
    'reset blue ',
  ]);
});

test('a string is split at its line ends', () => {
  expect(new Text('a\r\nbcd\n\n日本\n').lines.map(String)).toEqual(['a', 'bcd', '', '日本']);
  expect(new Text('a\n日本').preferredSize({ width: 9, height: 1 })).toEqual({ width: 4, height: 1 });
  expect(String(new Text(new Span('a\nb').red()).lines[1].spans[0].style.foreground)).toBe('red');
  expect(draw('a\nb', 1, 2)).toEqual(['a', 'b']);
});

test('tab stops count from the start of the line, across spans', () => {
  const tabbed = new Line(['ab', '\tc\t', 'd']);
  expect(draw(tabbed, 17)).toEqual(['ab      c       d']);
  expect(tabbed.width).toBe(17);
});

test('a template keeps the styles of its spans and lines', () => {
  const built = line`${new Span('3').bold()} of ${4} ${new Line('left').red()}`;
  expect(String(built)).toBe('3 of 4 left');
  expect(built.spans.map((span) => span.style.toJSON())).toEqual([{ modifiers: ['bold'] }, {}, {}, {}, { fg: 'red' }]);
});

test('only the rows in view are read', () => {
  let reads = 0;
  const rows = new Proxy(Array(100_000).fill('row'), {
    get(target, key) {
      if (typeof key === 'string' && /^\d/.test(key)) reads++;
      return target[key];
    },
  });
  draw(new Text(rows), 3, 5);
  expect(reads).toBe(5);
});

test('what is no text is refused', () => {
  expect(() => new Span(3)).toThrow('must be a string, but is 3');
  expect(() => new Line(null)).toThrow('but is null');
  expect(() => new Text('a', { alignment: 'centre' })).toThrow('"left", "center", "right", but is "centre"');
});

test('a span is aligned where it is a whole line', () => {
  const span = new Span('ab').rightAligned();
  expect([span, new Text(span), new Line([span, 'c'])].map((part) => draw(part, 4)[0])).toEqual([
    '  ab',
    '  ab',
    'abc ',
  ]);
});
