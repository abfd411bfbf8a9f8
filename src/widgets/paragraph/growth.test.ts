import * as fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { runs } from '../../../test/fuzz.js';
import { screen } from '../../../test/support/widget-helpers.js';
import { Text } from '../../render/index.js';
import { LineWrapper } from '../../render/text/line-wrapper.js';
import { Paragraph } from './paragraph.js';

const entry = (number) => `${number} the server took a request and sent an answer`;
const entries = (count, first = 0) => Array.from({ length: count }, (_, index) => entry(first + index));
const height = (content, width = 20) => new Paragraph(content, { wrap: true }).heightAt(width);

afterEach(() => vi.restoreAllMocks());

/** How many rows are wrapped to measure some content. */
function rowsWrapped(content) {
  const wrap = vi.spyOn(LineWrapper.prototype, 'wrap').mockClear();
  height(content);
  return wrap.mock.calls.length;
}

test('a log that drops its oldest lines wraps only the new ones', () => {
  const lines = entries(300);
  const lazy = { count: 300, get: (index) => lines[index] };
  height(lines);
  height(lazy);
  for (let step = 0; step < 400; step += 2) {
    lines.push(...entries(2, 1000 + step));
    lines.splice(0, 2);
    expect([rowsWrapped(lines), rowsWrapped(lazy)]).toEqual([6, 6]);
  }
});

test('so does a log that is a new array each time', () => {
  let lines = entries(600, 2000);
  height(lines);
  for (let step = 0; step < 20; step++) {
    lines = [...lines, entry(3000 + step)].slice(-610);
    expect(rowsWrapped(lines)).toBe(3);
  }
});

test('two arrays that have lines in common both keep their rows', () => {
  const first = entries(600, 4000);
  const second = first.with(300, 'short');
  expect([first, second, first].map((lines) => height(lines))).toEqual([1800, 1798, 1800]);
  expect([second, first, second].map(rowsWrapped)).toEqual([0, 0, 0]);
});

test.each([
  ['many lines', entries(2000).join('\n'), ''],
  ['one line', entries(2000).join(' '), ''],
  ['a cursor at its end', entries(2000, 5).join(' '), '▌'],
])('a string that grows is wrapped only at its end: %s', (_, start, cursor) => {
  let text = start;
  height(text + cursor);
  for (const token of [' more', '\n', 'next', '\r', '\nline']) {
    text += token;
    expect(rowsWrapped(text + cursor)).toBeLessThan(15);
  }
});

test('so is one that also drops its first line', () => {
  let text = entries(2000, 9000).join('\n');
  height(text);
  text = `${text.slice(text.indexOf('\n') + 1)}\n${entry(1)}`;
  expect(rowsWrapped(text)).toBeLessThan(15);
});

test('a text keeps its rows when its string grows', () => {
  const start = entries(200, 7).join('\n');
  const text = new Text(start);
  const before = height(text);
  expect(height(`${start}\nmore`)).toBe(before + 1);
  expect([String(text), height(text)]).toEqual([start, before]);
});

test('many long strings are all remembered', () => {
  const texts = Array.from({ length: 40 }, (_, index) => entries(100, index * 1000).join('\n'));
  for (const text of texts) height(text);
  expect(texts.map(rowsWrapped)).toEqual(texts.map(() => 0));
});

test('counting stops at a limit', () => {
  expect(new Paragraph(entries(1000), { wrap: true }).heightAt(20, undefined, 10)).toBe(11);
});

test('a line of a lazy source that changes is wrapped anew', () => {
  const lines = entries(30);
  const lazy = { count: 30, get: (index) => lines[index] };
  height(lazy);
  lines[5] = 'short';
  expect(height(lazy)).toBe(height([...lines]));
});

const unit = fc.constantFrom('word', ' ', '-', '日本', '。', 'ภาษา', '\u0301', '\n', '\r', '\u2028', 'x'.repeat(70));
const token = fc.string({ unit, maxLength: 8 });

function expectSame(content, fresh, width) {
  const view = (lines) =>
    screen(new Paragraph(lines, { wrap: true, scroll: { y: height(lines, width) - 8 } }), width, 8);
  expect([height(content, width), view(content)]).toEqual([height(fresh, width), view(fresh)]);
}

test('a string that changes at its end shows as its lines do afresh', async () => {
  const steps = fc.array(fc.tuple(token, fc.nat(5)), { maxLength: 10 });
  await fc.assert(
    fc.property(fc.constantFrom(' ', '\n'), steps, fc.integer({ min: 1, max: 30 }), (joiner, steps, width) => {
      let text = entries(100).join(joiner);
      for (const [added, removed] of steps) {
        text = text.slice(0, text.length - removed) + added;
        const lines = text.replace(/(\r?\n|\u2028)$/, '').split(/\r?\n|\u2028/);
        expect(new Text(text).rows).toEqual(lines);
        expectSame(text, lines, width);
      }
    }),
    runs(40),
  );
});

test('an array that changes in place shows as a copy of it does', async () => {
  const line = fc.constantFrom('', 'a', 'one two three', entry(1));
  const step = fc.tuple(fc.constantFrom(0, 0, 3, -1, 99), fc.nat(4), fc.array(line, { maxLength: 4 }));
  await fc.assert(
    fc.property(fc.array(line, { maxLength: 30, size: 'max' }), fc.array(step), (lines, steps) => {
      for (const [at, removed, added] of steps) {
        lines.splice(at, removed);
        lines.push(...added);
        expectSame(lines, [...lines], 8);
      }
    }),
    runs(150),
  );
});

test('a changed copy of a long array shows as its lines do afresh', async () => {
  const line = fc.constantFrom('', 'a', 'one two three', entry(1));
  const step = fc.tuple(fc.constantFrom(0, 0, 300, -1), fc.nat(4), fc.array(line, { maxLength: 4 }));
  await fc.assert(
    fc.property(fc.array(step), (steps) => {
      let lines = entries(600);
      for (const [at, removed, added] of steps) {
        lines = [...lines.toSpliced(at, removed), ...added];
        expectSame(lines, { count: lines.length, get: (index) => lines[index] }, 8);
      }
    }),
    runs(20),
  );
});
