import { expect, test } from 'vitest';
import { CellBuffer } from '../../render/buffer/cell-buffer.js';
import { Frame } from '../../render/frame.js';
import { HighlightCache, highlightedLine } from './highlight.js';

/** Lines from `(` to `)` are comments. It counts the lines that it is given. */
function setUp(lines) {
  const calls = { count: 0 };
  const cache = new HighlightCache({
    highlightLine(line, open) {
      calls.count++;
      const inside = open === true || line === '(';
      return { tokens: inside ? [{ length: line.length, kind: 'comment' }] : [], state: inside && line !== ')' };
    },
  });
  let count = 0;
  const draw = (from, to) => {
    calls.count = 0;
    const frame = new Frame(new CellBuffer(1, 1), { count: count++ });
    let kinds = '';
    for (let line = from; line < to; line++) kinds += cache.tokensAt(frame, line, (at) => lines[at]).length ? 'c' : '.';
    return { kinds, calls: calls.count, again: frame.nextFrameTime === 0 };
  };
  return { cache, draw };
}

test('only the lines down to the view are highlighted, once', () => {
  const { draw } = setUp(['a', '(', 'b', ')', ...Array(100_000).fill('x')]);
  expect(draw(0, 5)).toEqual({ kinds: '.ccc.', calls: 5, again: false });
  expect(draw(0, 5).calls).toBe(0);
});

test('an edit is highlighted as far as it changes something', () => {
  const lines = ['a', 'b', 'c', ')', 'd', 'e'];
  const { cache, draw } = setUp(lines);
  draw(0, 6);
  lines.splice(1, 1, 'b1', 'b2');
  cache.splice(1, 1, 2);
  expect(draw(0, 7)).toMatchObject({ kinds: '.......', calls: 2 });
  lines[2] = '(';
  expect(draw(0, 7)).toMatchObject({ kinds: '..ccc..', calls: 3 });
});

test('a jump far down shows a guess, and frames are asked for until it is right', () => {
  const { draw } = setUp(['(', ...Array(20_000).fill('a line of some length')]);
  let shown = draw(19_000, 19_003);
  expect(shown).toMatchObject({ kinds: '...', again: true });
  while (shown.again) {
    expect(shown.calls).toBeLessThan(3000);
    shown = draw(19_000, 19_003);
  }
  expect(shown.kinds).toBe('ccc');
  expect(draw(500, 503)).toMatchObject({ kinds: 'ccc', again: false });
});

test('lines keep their colours when the first ones are dropped, and a very long line is plain', () => {
  const lines = ['(', 'a', 'x'.repeat(2001), 'b'];
  const { cache, draw } = setUp(lines);
  draw(0, 4);
  lines.shift();
  cache.dropFirst(1);
  expect(draw(0, 3)).toMatchObject({ kinds: 'c.c', calls: 0 });
});

test('a token that ends inside a grapheme takes all of it', () => {
  const text = '👍e\u0301x';
  const tokens = Array.from({ length: text.length }, () => ({ length: 1 }));
  const { spans } = highlightedLine(new Frame(new CellBuffer(1, 1)), text, tokens);
  expect(spans.map((span) => span.content)).toEqual(['👍', 'e\u0301', 'x']);
});
