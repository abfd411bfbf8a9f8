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
