import { show } from '../../base/validate.js';
import { toIndex } from './stored.js';

/**
 * Data that is made on demand. A widget asks only for the entries that it shows, so `count` can be millions.
 *
 * @example
 * ```ts
 * new List({ count: 1_000_000, get: (index) => `row ${index}` });
 * ```
 */
export interface LazySource<T> {
  /** How many entries there are. It is read anew in every frame. */
  readonly count: number;
  /** The entry at an index from 0 to `count - 1`. */
  get(index: number): T;
}

/** Data that can be read by index. */
export type Source<T> = readonly T[] | LazySource<T>;

export function isLazy<T>(data: unknown): data is LazySource<T> {
  return typeof data === 'object' && data !== null && 'count' in data && 'get' in data;
}

export function isIterable<T>(data: unknown): data is Iterable<T> {
  return typeof data === 'object' && data !== null && Symbol.iterator in data;
}

const drained = new WeakMap<object, readonly unknown[]>();

/** An array as it is, any other iterable copied. A generator gives its items only once, so they are remembered. */
export function toArray<T>(items: Iterable<T>, name: string): readonly T[] {
  if (Array.isArray(items)) return items;
  if (!isIterable(items)) throw new TypeError(`${name} must be an array or another iterable, but is ${show(items)}`);
  const array = drained.get(items) ?? Array.from(items);
  if ('next' in items) drained.set(items, array);
  return array as readonly T[];
}

/** Checks a widget's data, in constant time for an array or a lazy source. `name` is what an error calls it. */
export function toSource<T>(data: Iterable<T> | LazySource<T>, name: string): Source<T> {
  if (isIterable<T>(data)) return toArray(data, name);
  if (!isLazy(data) || typeof data.get !== 'function') {
    throw new TypeError(`${name} must be an iterable or a lazy source, { count, get(index) }, but is ${show(data)}`);
  }
  countOf(data);
  return data;
}

export function countOf(source: Source<unknown>): number {
  if (Array.isArray(source)) return source.length;
  return toIndex((source as LazySource<unknown>).count, "A lazy source's count");
}

export function itemAt<T>(source: Source<T>, index: number): T {
  return Array.isArray(source) ? source[index] : (source as LazySource<T>).get(index);
}

/** Reads entries for one draw: each is fetched and converted once, however often it is asked for. */
export function reader<T, R>(source: Source<T>, convert: (item: T) => R): (index: number) => R {
  const seen = new Map<number, R>();
  return (index) => {
    let entry = seen.get(index);
    if (entry === undefined) {
      entry = convert(itemAt(source, index));
      seen.set(index, entry);
    }
    return entry;
  };
}
