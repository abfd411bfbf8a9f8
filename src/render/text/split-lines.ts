// Splits strings into lines, and remembers the long ones, so that drawing one in every frame splits it only once.
import { LruCache } from '../../base/lru-cache.js';

/** A longer string is remembered. */
export const LONG = 4096;
/** So many units at the end of a text may change as it grows, as a cursor or a spinner after it does. */
export const LOOSE_END = 64;
/** The bytes that remembered strings may keep alive, with their lines and their wrapping. */
export const CAPACITY = 32_000_000;
export const BYTES_PER_LINE = 100;
/** A string that is longer than this may also be an earlier one less some lines at its start, up to this many units. */
const DROP_REACH = 65_536;

let splits: LruCache<string, readonly string[]> | undefined;
const identities = new WeakMap<object, object>();

const LINE_END = /[\n\u2028\u2029]/;

/** One search is the faster for a short text, and three for a single character each are for a long one. */
export const hasLineEnd = (text: string): boolean =>
  text.length < 64 ? LINE_END.test(text) : text.includes('\n') || text.includes('\u2028') || text.includes('\u2029');

/** A string's lines. A final line end adds none. */
export function splitLines(text: string): readonly string[] {
  if (text.length <= LONG) return split(text);
  splits ??= new LruCache(CAPACITY);
  let lines = splits.get(text);
  if (!lines) {
    lines = continueEarlier(splits, text) ?? split(text);
    if (!identities.has(lines)) identities.set(lines, {});
    splits.set(text, lines, text.length + BYTES_PER_LINE * lines.length);
  }
  return lines;
}

/** What stands for some lines in a cache. A string that has grown hands this on to its new lines. */
export function identityOf(lines: object): object {
  return identities.get(lines) ?? lines;
}

function split(text: string): string[] {
  const lines = hasLineEnd(text) ? text.split(/\r?\n|[\u2028\u2029]/) : [text];
  if (lines.length > 1 && lines[lines.length - 1] === '') lines.pop();
  return lines;
}

/** The lines of `text`, if it continues a string that is remembered. It then takes that string's place. */
function continueEarlier(cache: LruCache<string, readonly string[]>, text: string): string[] | undefined {
  let earlier = '';
  let start = 0;
  for (const candidate of cache.keys()) {
    const overlap = candidate.length > earlier.length - start ? findOverlap(candidate, text) : -1;
    if (overlap >= 0) [earlier, start] = [candidate, overlap];
  }
  const before = cache.get(earlier);
  if (!before) return undefined;
  cache.delete(earlier);

  const tailStart = earlier.lastIndexOf('\n', earlier.length - LOOSE_END - 1) + 1;
  const lines = before.slice(countLines(earlier.slice(0, start)), -countLines(earlier.slice(tailStart)));
  const tail = tailStart - start < text.length ? split(text.slice(tailStart - start)) : [];
  // A slice keeps the whole of its string alive. Without a copy, each line would keep one version of the text.
  for (const line of tail) lines.push(line.length > text.length / 2 ? line : ` ${line}`.slice(1));
  identities.set(lines, identityOf(before));
  identities.delete(before);
  return lines;
}

const countLines = (text: string): number => (text === '' ? 0 : split(text).length);

/** The start of the line of `earlier` from which on it is the start of `text`, except for its loose end; or -1. */
function findOverlap(earlier: string, text: string): number {
  const end = earlier.length - LOOSE_END;
  // Comparing whole strings is many times faster than `startsWith`.
  const overlapsAt = (start: number): boolean =>
    text[end - start - 1] === earlier[end - 1] && text.slice(0, end - start) === earlier.slice(start, end);
  if (overlapsAt(0)) return 0;
  if (earlier.length <= DROP_REACH || text.length <= DROP_REACH) return -1;
  const head = earlier.slice(0, Math.min(DROP_REACH, earlier.length >> 1));
  const opening = `\n${text.slice(0, 256)}`;
  // In a text that repeats itself there are many candidates, and each may take a long comparison.
  for (let at = head.indexOf(opening), tries = 0; at >= 0 && tries < 8; at = head.indexOf(opening, at + 1), tries++) {
    if (overlapsAt(at + 1)) return at + 1;
  }
  return -1;
}
