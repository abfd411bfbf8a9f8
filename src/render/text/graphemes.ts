import { loadSplitGraphemes, loadStringWidth } from './unicode-libraries.cjs';

// What a code point is, found out once for each. A code point that JOINS may form a grapheme with a neighbour; between
// two that do not there is always a boundary, so most text never meets the segmenter.
export const WIDTH_BITS = 3;
export const JOINS = 4;
/** Never sent to the terminal: it is replaced, or dropped if it has no width. */
export const CONTROL = 8;
/** Terminals disagree on its width. */
export const DISPUTED = 16;
const KNOWN = 32;

const MAX_GRAPHEME_BYTES = 256;
export const TAB_STOP = 8;
const REPLACEMENT = 0xfffd;

const kinds = new Uint8Array(0x110000);

/** Letters, punctuation, arrows, box drawing and braille: all one cell wide, and known without loading a library. */
export const NARROW_RANGES: readonly (readonly [first: number, last: number])[] = [
  [0x20, 0x7e],
  [0xa0, 0xac],
  [0xae, 0x2ff],
  [0x370, 0x482],
  [0x2010, 0x2027],
  [0x2190, 0x22ff],
  [0x2400, 0x2426],
  [0x2500, 0x25fc],
  [0x2713, 0x2718],
  [0x2800, 0x28ff],
  [0xfffd, 0xfffd],
  [0x1fb00, 0x1fbff],
];

let stringWidth: ((text: string) => number) | undefined;
let splitGraphemes: ((text: string) => IterableIterator<string>) | undefined;

function measure(grapheme: string): number {
  stringWidth ??= loadStringWidth();
  return Math.min(2, stringWidth(grapheme));
}

function firstGrapheme(text: string): string {
  splitGraphemes ??= loadSplitGraphemes();
  return splitGraphemes(text).next().value;
}

export function kindOf(codePoint: number): number {
  return kinds[codePoint] || classify(codePoint);
}

function classify(codePoint: number): number {
  kinds[codePoint] = KNOWN | findKind(codePoint);
  return kinds[codePoint];
}

function findKind(codePoint: number): number {
  if (NARROW_RANGES.some(([first, last]) => codePoint >= first && codePoint <= last)) return 1;
  if (codePoint < 0xa0) return CONTROL | 1;
  const symbol = String.fromCodePoint(codePoint);
  if (/[\p{Cs}\p{Zl}\p{Zp}]/u.test(symbol)) return CONTROL | 1;
  const width = measure(symbol);
  const joins = firstGrapheme(`a${symbol}`) !== 'a' || firstGrapheme(symbol + symbol) !== symbol;
  if (joins) return JOINS | DISPUTED | width;
  if (width === 0) return CONTROL;
  const isMosaic = codePoint >= 0x1cc00 && codePoint <= 0x1cebf;
  const isSettled = codePoint <= 0xffff && (width === 1 ? /[\p{Assigned}]/u.test(symbol) : !/\p{S}/u.test(symbol));
  return isMosaic || isSettled ? width : DISPUTED | width;
}

/** What is drawn for a control character: its picture (`␀`, `␛`) where Unicode has one. */
export function controlPicture(codePoint: number): number {
  if (codePoint < 0x20) return 0x2400 + codePoint;
  return codePoint === 0x7f ? 0x2421 : REPLACEMENT;
}

/** Whether the code point at `index`, if there is one, may belong to the grapheme before it. */
export function joinsAt(text: string, index: number): boolean {
  if (index >= text.length || text.charCodeAt(index) < 0x300) return false;
  return (kindOf(text.codePointAt(index) as number) & JOINS) !== 0;
}

/** Where the grapheme that starts at `index` ends. Each control character is one, so CR LF is two. */
export function graphemeEnd(text: string, index: number): number {
  if (index >= text.length) return text.length;
  const codePoint = text.codePointAt(index) as number;
  const next = index + (codePoint > 0xffff ? 2 : 1);
  const kind = kindOf(codePoint);
  if (kind & CONTROL || !(kind & JOINS || joinsAt(text, next))) return next;
  for (let reach = 32; ; reach *= 4) {
    const { length } = firstGrapheme(text.slice(index, index + reach));
    // The last two units of the slice may be half of what comes next.
    if (length < reach - 2) return index + length;
  }
}

/** A grapheme of several code points, as it is drawn. */
export interface Cluster {
  readonly symbol: string;
  readonly width: number;
}

const CLUSTER_LIMIT = 4096;
const clusters = new Map<string, Cluster>();
const TOO_LONG: Cluster = { symbol: String.fromCharCode(REPLACEMENT), width: 1 };

export function clusterOf(grapheme: string): Cluster {
  if (grapheme.length > MAX_GRAPHEME_BYTES) return TOO_LONG;
  let cluster = clusters.get(grapheme);
  if (cluster) return cluster;
  // Going through bytes mends lone surrogates, and cuts the copy loose from the long string that it may be a slice of.
  const bytes = Buffer.from(grapheme);
  const symbol = bytes.toString();
  cluster = bytes.length > MAX_GRAPHEME_BYTES ? TOO_LONG : { symbol, width: measure(symbol) };
  if (clusters.size >= CLUSTER_LIMIT) clusters.clear();
  clusters.set(symbol, cluster);
  return cluster;
}

/** The cells that the grapheme from `start` to `end` takes. Only a tab depends on the column in its line. */
export function graphemeWidth(text: string, start: number, end: number, column = 0): number {
  if (end <= start) return 0;
  const codePoint = text.codePointAt(start) as number;
  if (end - start > (codePoint > 0xffff ? 2 : 1)) return clusterOf(text.slice(start, end)).width;
  return codePoint === 9 ? TAB_STOP - (column & (TAB_STOP - 1)) : kindOf(codePoint) & WIDTH_BITS;
}
