import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { FuzzyFilter, fuzzyRanges } from './fuzzy.js';

const same = (text) => text;
const ranked = (items, query) => new FuzzyFilter().apply(items, query, same).map((index) => items[index]);
const marks = (text, query) => fuzzyRanges(text, query).map(([start, end]) => text.slice(start, end));

test.each([
  ['letters in a row beat scattered ones', 'app', ['src/app.ts', 'a-pretty-page']],
  ['the starts of words beat their middles', 'fb', ['foo-bar', 'fabric']],
  ['camel case starts a word', 'fb', ['fooBar', 'foobar']],
  ['a file name beats the middle of a word', 'main', ['src/cli/main.ts', 'domain.ts']],
  ['the shorter text wins a tie', 'index', ['b/index.ts', 'a/b/c/index.ts']],
  ['a short gap beats a long one', 'ab', ['axbxxxx', 'axxxxb']],
])('%s', (_, query, items) => {
  expect(ranked(items.toReversed(), query)).toEqual(items);
});

test('needs each word, in any order, whatever the case and accents', () => {
  const items = ['src/Café.ts', 'test/cafe\u0301.ts', 'src/tea.ts', 'ΟΔΟΣ'];
  expect(ranked(items, 'CAFE src')).toEqual(['src/Café.ts']);
  expect(ranked(items, 'café.')).toHaveLength(2);
  expect(ranked(items, 'οδος')).toEqual(['ΟΔΟΣ']);
  expect(ranked(items, '  ')).toEqual(items);
});

test('does not put an emoji together from the halves of two', () => {
  expect(ranked(['😁 🐀 🈀', 'a 😀'], '😀')).toEqual(['a 😀']);
});

test('marks the best match, not the first', () => {
  expect(fuzzyRanges('some/pale/app.ts', 'app')).toEqual([[10, 13]]);
  expect(marks('src/widgets/data-table.ts', 'dt wid')).toEqual(['wid', 'd', 't']);
  expect(marks('abc', 'x')).toEqual([]);
});

test('follows items that change in place', () => {
  const items = [{ label: 'main' }, { label: 'feature' }];
  const filter = new FuzzyFilter();
  const apply = () => filter.apply(items, 'feat', (item) => item.label);
  expect(apply()).toEqual([1]);
  items.reverse();
  expect(apply()).toEqual([0]);
  items[1].label = 'feat';
  expect(apply()).toEqual([1, 0]);
});

test('searches a long list over several frames, and ends as one search does', () => {
  const items = Array.from({ length: 30_000 }, (_, n) => `packages/part-${n % 97}/src/folder-${n % 13}/file-${n}.ts`);
  const filter = new FuzzyFilter();
  let requests = 0;
  const frame = { time: 0, redrawAt: () => requests++ };
  expect(filter.apply(items, 'f', same, frame).length).toBeLessThan(items.length);
  expect([filter.isSearching, requests]).toEqual([true, 1]);
  let result = filter.apply(items, 'f12', same, frame);
  while (filter.isSearching) result = filter.apply(items, 'f12', same, frame);
  expect(result).toEqual(new FuzzyFilter().apply(items, 'f12', same));
});

test('matches exactly the texts that hold the letters in order, however the query was reached', async () => {
  const text = (maxLength) => fc.string({ unit: fc.constantFrom(...'abAB/_1'), maxLength });
  await fc.assert(
    fc.property(fc.array(text(12)), fc.array(text(3)), (items, queries) => {
      const filter = new FuzzyFilter();
      for (const query of queries.flatMap((whole) => [whole.slice(0, 1), whole])) {
        const pattern = new RegExp([...query].join('.*'), 'i');
        const found = filter.apply(items, query, same);
        expect(found.toSorted((a, b) => a - b)).toEqual(items.flatMap((item, at) => (pattern.test(item) ? at : [])));
        for (const at of found) expect(marks(items[at], query).join('').toLowerCase()).toBe(query.toLowerCase());
      }
    }),
    { seed: 1 },
  );
});
