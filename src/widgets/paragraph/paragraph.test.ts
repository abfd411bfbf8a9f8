import { describe, expect, test } from 'vitest';
import { bg, draw, mask, screen, watchedArray, watchedSource } from '../../../test/support/widget-helpers.js';
import { Line, Rect, Span, Text } from '../../render/index.js';
import { Block, Paragraph } from '../index.js';

const wrapped = (text, width, trim = false) => screen(new Paragraph(text, { wrap: { trim } }), width);

describe('without wrap', () => {
  test('lines are cut on the right, whatever their alignment', () => {
    expect(screen(new Paragraph('abcdef\nab\nab日本', { alignment: 'right' }), 5)).toEqual(['abcde', '   ab', ' ab日']);
  });

  test('the innermost alignment wins', () => {
    const text = new Text([new Line('a').leftAligned(), 'b']).centered();
    expect(screen(new Paragraph(text, { alignment: 'right' }), 3)).toEqual(['a  ', ' b ']);
  });

  test("the styles of lines colour only their characters, the paragraph's all of it", () => {
    const buffer = draw(new Paragraph(new Text([new Line('ab').onRed(), 'c']).onGreen()).onBlue(), 3, 2);
    expect(mask(buffer, bg('red'))).toEqual(['##.', '...']);
    expect(mask(buffer, bg('blue'))).toEqual(['..#', '.##']);
  });

  test('it scrolls both ways, and never shows half a symbol', () => {
    expect(screen(new Paragraph('abc\ndefg\n日本語', { scroll: { x: 1, y: 1 } }), 4, 3)).toEqual([
      'efg ',
      '日本',
      '    ',
    ]);
  });

  test('center-rounding: an odd line in an even area starts where other centred text does', () => {
    for (const wrap of [false, true])
      expect(screen(new Paragraph('abc', { alignment: 'center', wrap }), 6)).toEqual([' abc  ']);
  });

  test('scroll-ignored: centred and right-aligned lines scroll too', () => {
    const lines = [
      'abcd',
      new Line('ab').centered(),
      new Line('ab').rightAligned(),
      new Line('abcdefghi').rightAligned(),
    ];
    expect(screen(new Paragraph(lines, { scroll: { x: 2 } }), 6)).toEqual(['cd    ', 'ab    ', '  ab  ', 'cdefgh']);
  });
});

describe('wrapping', () => {
  test.each([
    ['between words', 'one two three', 7, false, ['one two', 'three  ']],
    ['a long word starts a new row', 'a bcdefgh i', 5, false, ['a    ', 'bcdef', 'gh i ']],
    ['an indent stays', '  ab cd', 5, false, ['  ab ', 'cd   ']],
    ['or is trimmed', '  ab cd', 5, true, ['ab cd']],
    ['blanks beyond the break start the next row', 'abc     d', 4, false, ['abc ', '   d']],
    ['unless trimmed', 'abc    d', 4, true, ['abc ', 'd   ']],
    ['empty lines', 'a\n\n  \nb', 2, true, ['a ', '  ', '  ', 'b ']],
    ['a no-break space holds', 'a b\u00a0c', 4, false, ['a   ', 'b\u00a0c ']],
    ['a zero-width space breaks', 'abc\u200bdef', 4, false, ['abc ', 'def ']],
    ['tabs go to the stops of the row', 'a\tb cc\td', 10, false, ['a       b ', 'cc      d ']],
    ['graphemes stay whole', 'ae\u0301👩‍👩‍👧b', 2, false, ['ae\u0301', '👩‍👩‍👧', 'b ']],
    ['wrap-overflow: a wide symbol moves to the next row', 'ab 日本 日本語', 5, false, ['ab 日', '本 日', '本語 ']],
    ['a symbol wider than the area is left out', 'a日b', 1, false, ['a', 'b']],
  ])('%s', (_, text, width, trim, lines) => expect(wrapped(text, width, trim)).toEqual(lines));

  test('a word can be made of several spans, and a link survives the break', () => {
    const line = new Line([
      'go ',
      new Span('abc').linked('https://a.test'),
      new Span('def').linked('https://a.test').red(),
      '!',
    ]);
    const buffer = draw(new Paragraph(line, { wrap: true }), 4);
    expect(buffer.toLines()).toEqual(['go  ', 'abcd', 'ef! ']);
    expect(mask(buffer, (cell) => cell.link === 'https://a.test')).toEqual(['....', '####', '##..']);
  });

  test('it tells the frame what a break stands for, so that a copy is unbroken', () => {
    const wraps = [];
    const paragraph = new Paragraph('see abcdef\nend', { wrap: true });
    draw({ draw: (frame) => [frame.render(paragraph), wraps.push(...frame.softWraps)] }, 4, 4);
    expect(wraps.map(({ y, joiner }) => [y, joiner])).toEqual([
      [0, ' '],
      [1, ''],
    ]);
  });

  test('its height and preferred size include the block', () => {
    const paragraph = new Paragraph('one two three', { wrap: true, block: Block.bordered({ title: 'hi' }) });
    expect([15, 9, 7].map((width) => paragraph.heightAt(width))).toEqual([3, 4, 5]);
    expect(paragraph.preferredSize({ width: 80, height: 24 })).toEqual({ width: 15, height: 3 });
    expect(paragraph.preferredSize({ width: 9, height: 24 })).toEqual({ width: 9, height: 4 });
  });

  test('a place in the text is found again at another width', () => {
    const paragraph = new Paragraph('aa bb cc\ndd ee ff', { wrap: true, block: new Block({ title: 't' }) });
    expect(paragraph.anchorAt(2, 6)).toEqual({ line: 1, index: 6 });
    expect([2, 5, 8].map((width) => paragraph.rowAt(width, { line: 1, index: 6 }))).toEqual([6, 4, 2]);
    expect(paragraph.rowAt(8, paragraph.anchorAt(2, 0))).toBe(0);
  });
});

test('an ellipsis ends each line that is cut, or the last row of wrapped text that goes on', () => {
  const cut = (text, options, height) => screen(new Paragraph(text, { ellipsis: true, ...options }), 5, height);
  expect(cut('abcdef\nabcde', {}, 2)).toEqual(['abcd…', 'abcde']);
  expect(cut('abcdefg\nabcdef', { scroll: { x: 1 } }, 2)).toEqual(['bcde…', 'bcdef']);
  expect(cut('one two three', { wrap: true }, 2)).toEqual(['one  ', 'two… ']);
  expect(cut('three\nfour', { wrap: true }, 1)).toEqual(['thre…']);
  expect(cut('one two', { wrap: true }, 2)).toEqual(['one  ', 'two  ']);
});

test('a hanging indent counts in the height', () => {
  expect(screen(new Paragraph('- aa bb cc', { wrap: { indent: 2 } }), 5)).toEqual(['- aa ', '  bb ', '  cc ']);
});

test('U+2028 and U+2029 end a line, wrapped or not', () => {
  for (const wrap of [false, true])
    expect(screen(new Paragraph('a\u2028b\u2029c', { wrap }), 1)).toEqual(['a', 'b', 'c']);
});

describe('long texts', () => {
  const numbered = (index) => `line ${index} wraps`;
  const view = (lines, y, wrap = true) => screen(new Paragraph(lines, { wrap, scroll: { y } }), 10, 2);

  test('only the lines in view are asked for', () => {
    const source = watchedSource(1_000_000, numbered);
    expect(view(source, 999_999, false)).toEqual(['line 99999', '          ']);
    expect(source.asked).toEqual([999_999]);
  });

  test('also in an area that reaches far outside the clip', () => {
    const source = watchedSource(1_000_000, numbered);
    const scrolled = { draw: (frame) => frame.render(new Paragraph(source), new Rect(0, -500, 8, 1_000_000)) };
    expect(screen(scrolled, 8, 2)).toEqual(['line 500', 'line 501']);
    expect(source.asked).toEqual([500, 501]);
  });

  test('far down a wrapped text, a frame reads as many lines however many lie above', () => {
    const readsFor = (count) => {
      const { array, reads } = watchedArray(Array.from({ length: count }, (_, index) => numbered(index)));
      view(array, 2 * count - 2);
      reads.count = 0;
      expect(view(array, 2 * count - 3)).toEqual(['wraps     ', `line ${count - 1}`.padEnd(10)]);
      return reads.count;
    };
    expect(readsFor(40_000)).toBe(readsFor(10_000));
  });

  test('a single line is wrapped only as far as it is seen', () => {
    const paragraph = new Paragraph('word '.repeat(200_000), { wrap: true, scroll: { y: 99_999 } });
    expect(screen(paragraph, 10, 2)).toEqual(['word word ', '          ']);
  });

  test.each([
    ['push', (lines) => lines.push('x y z')],
    ['shift', (lines) => lines.shift()],
    ['splice', (lines) => lines.splice(300, 0, 'short')],
    ['a growing last line', (lines) => lines.push(`${lines.pop()} and then some more`)],
    ['a line far from the view and both ends', (lines) => lines.splice(300, 1, 'short')],
    ['emptying', (lines) => lines.splice(0)],
  ])('an array that is changed in place is wrapped anew: %s', (_, change) => {
    const lines = Array.from({ length: 1000 }, (_, index) => numbered(index));
    const height = (content) => new Paragraph(content, { wrap: true }).heightAt(10);
    height(lines);
    change(lines);
    expect(view(lines, 1200)).toEqual(view([...lines], 1200));
    expect(height(lines)).toBe(height([...lines]));
  });

  test('in a long array, such a line is found within a frame for every 4,096 lines', () => {
    const lines = Array.from({ length: 3 * 4096 }, () => 'a');
    const height = () => new Paragraph(lines, { wrap: true }).heightAt(2);
    height();
    lines[2000] = 'a b';
    expect([height(), height(), height()].at(-1)).toBe(lines.length + 1);
  });
});

test.each([
  [() => new Paragraph(42), /A text must be.*42/],
  [() => new Paragraph('', { scroll: 3 }), /scroll must be an object.*3/],
  [() => new Paragraph('', { scroll: { y: '3' } }), /scroll.y must be a number.*"3"/],
  [() => new Paragraph('', { wrap: 'word' }), /wrap must be.*"word"/],
])('a mistake throws at once: %s', (mistake, message) => expect(mistake).toThrow(message));
