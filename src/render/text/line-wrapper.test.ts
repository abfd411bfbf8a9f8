import { createRequire } from 'node:module';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { runs } from '../../../test/fuzz.js';
import { Line } from './line.js';
import { LineWrapper } from './line-wrapper.js';
import { Span } from './span.js';
import { wrapLine } from './wrap-line.js';

const rows = (text, width, options?) =>
  wrapLine(text, width, options).map(({ line, indent }) => ' '.repeat(indent) + line);

// This comes first, before any other test has wrapped Japanese.
test('Latin text does not load the library of line-breaking rules', () => {
  const isLoaded = () => Object.keys(createRequire(import.meta.url).cache).some((path) => /linebreaker/.test(path));
  rows('déjà vu, a well-known path/name', 6);
  expect(isLoaded()).toBe(false);
  rows('この設定', 6);
  expect(isLoaded()).toBe(true);
});

describe('Chinese and Japanese', () => {
  test('rows are filled, also after a bullet or a Latin word', () => {
    expect(rows('- この設定を有効にする', 12)).toEqual(['- この設定を', '有効にする']);
    expect(rows('请先安装 Node.js 然后运行', 21)).toEqual(['请先安装 Node.js 然后', '运行']);
  });

  test('a Latin word between ideographs stays whole', () => {
    expect(rows('使用save-dev选项', 10)).toEqual(['使用', 'save-dev选', '项']);
  });

  test.each(['保存しました。次に「設定」を開き、ちょっと待つ。', '文件已保存，请打开（设置）页面。abcdefghijkl。'])(
    'no row starts with a closing sign or ends with an opening one: %s',
    (text) => {
      for (let width = 8; width <= 30; width++) {
        expect(rows(text, width).filter((row) => /^[。、，」）ょっ]|[「（]$/.test(row))).toEqual([]);
        expect(rows(text, width).join('')).toBe(text);
      }
    },
  );

  test.each(['これは漢字 。次は「 設定 」です ！', 'see 漢字 、 then （ npm ） and more 。'])(
    'nor does a space beside the sign allow it: %s',
    (text) => {
      for (let width = 10; width <= 40; width++) {
        for (const trim of [false, true]) {
          const wrapped = rows(text, width, { trim });
          expect(wrapped.filter((row) => /^ *[。、」）！]|[「（] *$/.test(row))).toEqual([]);
          expect(wrapped.join('').replaceAll(' ', '')).toBe(text.replaceAll(' ', ''));
        }
      }
    },
  );

  test('a space is still a break where the row has no other, and beside Latin signs', () => {
    expect(rows('漢字 。', 5)).toEqual(['漢', '字 。']);
    expect(rows('word 。', 5)).toEqual(['word', '。']);
    expect(rows('a b ( cd e )', 5)).toEqual(['a b (', 'cd e', ')']);
  });

  test('Korean breaks at its spaces', () => {
    expect(rows('모든 인간은 태어날', 8)).toEqual(['모든', '인간은', '태어날']);
  });
});

test.each([
  ['Thai', ['ภาษา', 'ไทย', 'เป็น', 'ภาษา', 'ที่', 'ดี', 'มากๆ', '(จริง)']],
  ['Lao', ['ພາສາ', 'ລາວ', 'ເປັນ', 'ພາສາ']],
  ['Khmer', ['ខ្ញុំ', 'ចង់', 'ទៅ', 'ផ្សារ', 'ខ្ញុំ', 'ចង់', 'ទៅ']],
  ['Burmese', ['လူ', 'တိုင်း', 'သည်', 'လူ', 'တိုင်း', 'သည်']],
])('%s breaks between words', (_, words) => {
  const ends = words.map((_, count) => words.slice(0, count + 1).join('').length);
  for (let width = 7; width < 14; width++) {
    for (const row of wrapLine(words.join(''), width)) expect(ends).toContain(row.end);
  }
});

test.each([
  ['at a hyphen', 'user-account-settings', 15, ['user-account-', 'settings']],
  ['at a slash', 'https://a.test/docs/page', 16, ['https://a.test/', 'docs/page']],
  ['not between two slashes', 'a-b://cd', 5, ['a-', 'b://', 'cd']],
  ['not after the dashes of a flag', '--verbosity', 8, ['--verbos', 'ity']],
  ['at a soft hyphen, which then shows', 'Daten\u00adschutz', 8, ['Daten-', 'schutz']],
  ['not at one that has no room to show', 'ab\u00adcde\u00adfg', 5, ['ab-', 'cde\u00adfg']],
  ['and one that fits on a row is not broken', 'a half-way', 9, ['a', 'half-way']],
])('a word wider than the row breaks %s', (_, text, width, expected) => expect(rows(text, width)).toEqual(expected));

test('U+2028 and U+2029 end a line, after which nothing hangs', () => {
  expect(rows('aa bb\u2028cc\u2029\u2029dd \u2028e', 3, { indent: 1 })).toEqual(['aa', ' bb', 'cc', '', 'dd ', 'e']);
  expect(wrapLine('aa bb\u2028c', 3).map((row) => row.joiner)).toEqual([' ', undefined, undefined]);
});

test('a hanging indent narrows the later rows, and gives way to a wide symbol', () => {
  expect(rows('- one two three', 9, { indent: 2 })).toEqual(['- one two', '  three']);
  expect(rows('ab 日c', 2, { indent: 5 })).toEqual(['ab', '日', ' c']);
});

test('rows keep the styles of the spans and of the line', () => {
  const [first, second] = wrapLine(new Line(['a ', new Span('b c').red()]).bold().centered(), 3);
  expect(first.line).toEqual(new Line(['a ', new Span('b').red()]).bold().centered());
  expect(second.line.spans).toEqual([new Span('c').red()]);
});

const unit = fc.constantFrom(...'ab -/\u00ad\t日。「ก', 'ไทย', 'น้ำ', 'e\u0301', '😀');
const text = fc.string({ unit, maxLength: 120 });

test('rows fit, and join to the text again', async () => {
  await fc.assert(
    fc.property(text, fc.integer({ min: 4, max: 20 }), fc.nat(6), (text, width, indent) => {
      const wrapped = wrapLine(text, width, { indent });
      for (const row of wrapped) {
        expect(row.line.width).toBe(row.width);
        expect(row.indent + row.width).toBeLessThanOrEqual(width);
      }
      const joined = wrapped.map(({ start, end, joiner = '' }) => text.slice(start, end) + joiner).join('');
      expect(joined.trimEnd()).toBe(text.trimEnd());
      expect(new LineWrapper(width, { indent }).countRows(text)).toBe(wrapped.length);
    }),
    runs(300),
  );
});
