import * as fc from 'fast-check';
import stringWidth from 'string-width';
import { splitGraphemes } from 'unicode-segmenter/grapheme';
import { expect, test } from 'vitest';
import { runs } from '../../../test/fuzz.js';
import { CellBuffer } from '../buffer/cell-buffer.js';
import { NARROW_RANGES } from './graphemes.js';
import { graphemeEnd, seek, seekWithin, textWidth } from './unicode.js';

const PIECES = [
  ...'ab é日한😀👨👩❤🇩🇪🏽कि्ष\u0301\u200d\ufe0f\u1100\u1161\u11a8\u0600\u200b\u202e\t\x1b\0',
  '\ud800',
  'न्दी',
  'स्त्री',
  'ทำ',
];
const texts = fc.array(fc.constantFrom(...PIECES), { maxLength: 14 }).map((pieces) => pieces.join(''));

test('the ranges that skip the libraries agree with them', () => {
  const wrong = [];
  for (const [first, last] of NARROW_RANGES) {
    for (let code = first; code <= last; code++) {
      const symbol = String.fromCodePoint(code);
      if (stringWidth(symbol) !== 1 || [...splitGraphemes(`a${symbol}${symbol}a`)].length !== 4)
        wrong.push(code.toString(16));
    }
  }
  expect(wrong).toEqual([]);
});

test('graphemes end where the segmenter says', async () => {
  await fc.assert(
    fc.property(
      texts.filter((text) => text.isWellFormed()),
      (text) => {
        const found = [];
        for (let index = 0; index < text.length; index = graphemeEnd(text, index))
          found.push(text.slice(index, graphemeEnd(text, index)));
        expect(found).toEqual([...splitGraphemes(text)]);
      },
    ),
    runs(500),
  );
});

test('text takes the cells that it measures, and no control gets into one', async () => {
  await fc.assert(
    fc.property(texts, (text) => {
      const buffer = new CellBuffer(120, 1);
      expect(buffer.write(0, 0, text)).toBe(textWidth(text));
      expect(buffer.toLines()[0]).not.toMatch(/[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069]/u);
    }),
    runs(500),
  );
});

test('text that is cut shows the same cells as uncut text', async () => {
  await fc.assert(
    fc.property(texts, fc.nat(12), fc.nat(12), (text, skip, width) => {
      const whole = new CellBuffer(140, 1);
      whole.write(0, 0, text);
      const cut = new CellBuffer(width, 1);
      cut.write(-skip, 0, text);
      for (let x = 0; x < width; x++) {
        const cell = whole.get(skip + x, 0);
        let head = x;
        while (whole.get(skip + head, 0).width === 0) head--;
        const isCut = head < 0 || head + whole.get(skip + head, 0).width > width;
        expect(cut.get(x, 0).symbol).toBe(isCut ? ' ' : cell.symbol);
      }
    }),
    runs(500),
  );
});

test.each([
  ['ทำ', 2],
  ['น้ำ', 2],
  ['ທຳ', 2],
  ['स्ते', 2],
  ['न्दी', 3],
  ['स्त्री', 4],
  ['ক্ষা', 3],
  ['கொ', 2],
  ['ស្គាល់', 4],
  ['\u1112\u1161\u11ab', 2],
  ['👨‍👩‍👧', 2],
  ['👍🏽', 2],
  ['🇩🇪', 2],
  ['1\ufe0f\u20e3', 2],
  ['\u231a\ufe0e', 2],
  ['\u2764\ufe0e', 1],
  ['\u2764\ufe0f', 2],
  ['שָׁ', 1],
  ['\u06001', 2],
  ['\u070f\u0710', 2],
  ['र्\u200dय', 2],
  ['\u1100\u1100', 4],
])('%s takes %i cells', (text, width) => {
  expect(textWidth(text)).toBe(width);
});

test('seekWithin stops before a symbol that would be cut', () => {
  expect([0, 1, 3, 4, 9].map((cells) => seekWithin('aन्दीb', cells).width)).toEqual([0, 1, 1, 4, 5]);
  expect(seekWithin('न्दी'.repeat(2000), 3002)).toEqual({ index: 4000, width: 3000 });
});

test('a line separator within a row is a blank', () => {
  const buffer = new CellBuffer(5, 1);
  buffer.write(0, 0, 'a\u2028b\u2029c');
  expect(buffer.toLines()).toEqual(['a b c']);
});

test('a look far into a long text agrees with a walk from its start', () => {
  const text = 'a日\t😀e\u0301'.repeat(2000);
  expect(textWidth(text)).toBe(8 * 2000 + 3);
  expect(seek(text, 8 * 1500)).toEqual({ index: 7 * 1499 + 3, width: 8 * 1500 });
  expect(seek(text, 8 * 200 + 1)).toEqual({ index: 7 * 199 + 5, width: 8 * 200 + 2 });
  expect(textWidth(text, 5000)).toBeGreaterThan(5000);
});
