import { expect, test } from 'vitest';
import { LruCache } from './lru-cache.js';

test('drops what has gone unused the longest, to stay within its weight', () => {
  const cache = new LruCache(10);
  for (const key of 'abc') cache.set(key, key, 3);
  cache.get('a');
  cache.set('d', 'd', 3);
  cache.set('d', 'D', 4);
  expect([...'abcd'].map((key) => cache.get(key))).toEqual(['a', undefined, 'c', 'D']);
  expect(cache.weight).toBe(10);
});

test('keeps its order when the oldest, the newest or one between is deleted', () => {
  const cache = new LruCache(6);
  for (const key of 'abcdef') cache.set(key, key, 1);
  for (const key of 'afc') cache.delete(key);
  cache.get('d');
  cache.set('g', 'g', 5);
  expect([...cache.keys()].sort()).toEqual(['d', 'g']);
  cache.set('h', 'h', 9);
  expect([[...cache.keys()], cache.weight]).toEqual([['h'], 9]);
});
