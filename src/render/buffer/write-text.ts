import {
  CONTROL,
  clusterOf,
  codePointAt,
  controlPicture,
  DISPUTED,
  graphemeEnd,
  graphemeWidth,
  JOINS,
  joinsAt,
  kindOf,
  RIGHT_TO_LEFT,
  unitAt,
  WIDTH_BITS,
} from '../text/graphemes.js';
import { CLUSTER, CODE_BITS, putWide, SPACE, UNSURE, WIDE } from './cell-layout.js';
import type { SideTables } from './side-tables.js';

/** The symbol word of a grapheme that has no width, and so no cell. */
const NO_SYMBOL = -1;

const REPLACEMENT = 0xfffd ^ SPACE;

function codePointWord(codePoint: number, kind: number): number {
  const width = kind & WIDTH_BITS;
  if (width === 0) return NO_SYMBOL;
  if (kind & CONTROL) return controlPicture(codePoint) ^ SPACE;
  return (codePoint ^ SPACE) | (width === 2 ? WIDE : 0) | (kind & DISPUTED ? UNSURE : 0);
}

function graphemeWord(text: string, start: number, end: number, tables: SideTables): number {
  const codePoint = codePointAt(text, start);
  if (end - start === (codePoint > 0xffff ? 2 : 1)) return codePointWord(codePoint, kindOf(codePoint));
  const { symbol, width } = clusterOf(text.slice(start, end));
  if (width === 0) return NO_SYMBOL;
  const id = symbol.length === 1 ? undefined : tables.clusterId(symbol, width);
  return id === undefined ? REPLACEMENT : CLUSTER | UNSURE | (width > 1 ? WIDE : 0) | id;
}

/** The symbol word for the first grapheme of a text; a blank if that has no width. */
export function symbolWord(text: string, tables: SideTables): number {
  if (text === '' || text === '\t') return 0;
  return Math.max(0, graphemeWord(text, 0, text.length === 1 ? 1 : graphemeEnd(text, 0), tables));
}

const wordLists = new WeakMap<readonly string[], Int32Array>();

/** The words for a fixed list of symbols, none of which is a cluster. */
export function symbolWordsOf(symbols: readonly string[], tables: SideTables): Int32Array {
  let words = wordLists.get(symbols);
  if (!words) {
    words = Int32Array.from(symbols, (symbol) => symbolWord(symbol, tables));
    wordLists.set(symbols, words);
  }
  return words;
}

/** The cells that a symbol word needs. */
export function cellsOf(word: number, tables: SideTables): number {
  if (!(word & WIDE)) return 1;
  return word & CLUSTER ? tables.cluster(word & CODE_BITS).width : 2;
}

/** Set in the result of `writeSymbols` when a wide symbol found too few cells left. */
export const CUT_SHORT = 1 << 29;
/** Set in the result of `writeSymbols` when it wrote a right-to-left character. */
export const WROTE_RTL = 1 << 28;
/** Set in the result of `writeSymbols` when it wrote a tab, which depends on its column, or a cluster's id. */
export const NOT_REUSABLE = 1 << 27;
/** The rest of that result: the word after the last. */
export const END_BITS = NOT_REUSABLE - 1;

/**
 * Writes the symbols of `text`, from its unit `index` on, into the words from `start` up to `limit`, and returns the
 * word after the last. `column` is that of `start` in its line, for tabs.
 */
export function writeSymbols(
  words: Int32Array,
  start: number,
  limit: number,
  text: string,
  index: number,
  column: number,
  tables: SideTables,
): number {
  const { length } = text;
  let at = start;
  let next = index;
  let flags = 0;
  while (next < length && at < limit) {
    const runStart = next;
    const runEnd = Math.min(length, next + limit - at);
    for (; next < runEnd; next++) {
      const unit = unitAt(text, next);
      if ((unit - 0x20) >>> 0 > 0x5e) break;
      words[at++] = unit ^ SPACE;
    }
    if (next === length) break;
    if (next > runStart && joinsAt(text, next)) {
      // The last letter of the run is the base of a cluster.
      next--;
      words[--at] = 0;
    } else if (at === limit) {
      break;
    }

    const codePoint = codePointAt(text, next);
    const kind = kindOf(codePoint);
    let end = next + (codePoint > 0xffff ? 2 : 1);
    let word: number;
    if (codePoint === 9) {
      const stop = Math.min(limit, at + graphemeWidth(text, next, end, column + at - start));
      while (at < stop) words[at++] = 0;
      word = NO_SYMBOL;
      flags |= NOT_REUSABLE;
    } else if (kind & JOINS || joinsAt(text, end)) {
      end = graphemeEnd(text, next);
      word = graphemeWord(text, next, end, tables);
      flags |= NOT_REUSABLE;
    } else {
      word = codePointWord(codePoint, kind);
    }
    next = end;
    if (word === NO_SYMBOL) continue;
    if (kind & RIGHT_TO_LEFT) flags |= WROTE_RTL;
    if (word & WIDE) {
      const cells = cellsOf(word, tables);
      if (at + cells > limit) return at | flags | CUT_SHORT;
      putWide(words, at, word, cells);
      at += cells;
    } else {
      words[at++] = word;
    }
  }
  return at | flags;
}
