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
/** It belongs to a script that runs from right to left. */
export const RIGHT_TO_LEFT = 64;

const MAX_GRAPHEME_BYTES = 256;
export const TAB_STOP = 8;
const REPLACEMENT = 0xfffd;
/** A format character, to which the C library gives a cell all the same. */
const SYRIAC_ABBREVIATION = 0x70f;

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

/** The blocks that Unicode sets aside for right-to-left scripts. */
const RIGHT_TO_LEFT_BLOCKS = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefe\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

let stringWidth: ReturnType<typeof loadStringWidth> | undefined;
let splitGraphemes: ((text: string) => IterableIterator<string>) | undefined;

function measure(grapheme: string): number {
  stringWidth ??= loadStringWidth();
  return Math.min(2, stringWidth(grapheme));
}

const ambiguous = new Map<number, boolean>();

/** Whether a terminal that is set up for East Asian text gives two cells to a code point that takes one elsewhere. */
export function isAmbiguous(codePoint: number): boolean {
  let answer = ambiguous.get(codePoint);
  if (answer === undefined) {
    const character = String.fromCodePoint(codePoint);
    stringWidth ??= loadStringWidth();
    answer = stringWidth(character, { ambiguousIsNarrow: false }) > stringWidth(character);
    ambiguous.set(codePoint, answer);
  }
  return answer;
}

function firstGrapheme(text: string): string {
  splitGraphemes ??= loadSplitGraphemes();
  return splitGraphemes(text).next().value;
}

export function kindOf(codePoint: number): number {
  return kinds[codePoint] || classify(codePoint);
}

function classify(codePoint: number): number {
  const isRightToLeft = codePoint >= 0x590 && RIGHT_TO_LEFT_BLOCKS.test(String.fromCodePoint(codePoint));
  kinds[codePoint] = KNOWN | findKind(codePoint) | (isRightToLeft ? RIGHT_TO_LEFT : 0);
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

/** What is drawn for a control character: its picture (`␀`, `␛`) where Unicode has one. A line separator is a blank. */
export function controlPicture(codePoint: number): number {
  if (codePoint < 0x20) return 0x2400 + codePoint;
  if (codePoint === 0x2028 || codePoint === 0x2029) return 0x20;
  return codePoint === 0x7f ? 0x2421 : REPLACEMENT;
}

// V8 has about ten kinds of string. Where `text.charCodeAt` has met more than four, as it does in any real app, it looks
// the method up for every character, which makes drawing text five times slower. These two name the method directly.

/** `text.charCodeAt(index)`. */
export const unitAt = (text: string, index: number): number => String.prototype.charCodeAt.call(text, index);

/** `text.codePointAt(index)`, for an index within the text. */
export const codePointAt = (text: string, index: number): number =>
  String.prototype.codePointAt.call(text, index) as number;

/** Whether the code point at `index`, if there is one, may belong to the grapheme before it. */
export function joinsAt(text: string, index: number): boolean {
  if (index >= text.length || unitAt(text, index) < 0x300) return false;
  return (kindOf(codePointAt(text, index)) & JOINS) !== 0;
}

/** Where the grapheme that starts at `index` ends. Each control character is one, so CR LF is two. */
export function graphemeEnd(text: string, index: number): number {
  if (index >= text.length) return text.length;
  const codePoint = codePointAt(text, index);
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
  // Going through bytes replaces lone surrogates, and makes a copy: a slice would keep its whole string in memory.
  const bytes = Buffer.from(grapheme);
  const symbol = bytes.toString();
  cluster = bytes.length > MAX_GRAPHEME_BYTES ? TOO_LONG : { symbol, width: clusterWidth(symbol) };
  if (clusters.size >= CLUSTER_LIMIT) clusters.clear();
  clusters.set(symbol, cluster);
  return cluster;
}

/**
 * Most terminals add up the widths of a cluster's code points, and text written into those cells erases its end. So a
 * cluster gets the sum, and a terminal that draws it narrower shows a gap. An emoji is one picture, of at most two cells.
 */
function clusterWidth(cluster: string): number {
  const whole = measure(cluster);
  // A request for text style (U+FE0E) does not make a wide emoji narrow on most terminals.
  if (/^[\p{Extended_Pictographic}\p{Regional_Indicator}]/u.test(cluster)) {
    return Math.max(whole, kindOf(codePointAt(cluster, 0)) & WIDTH_BITS);
  }
  let sum = 0;
  for (const character of cluster) {
    const code = character.codePointAt(0) as number;
    // The vowel and the final consonant of a Korean syllable go into the cells of its first consonant.
    const isInSyllable = sum > 0 && ((code >= 0x1160 && code <= 0x11ff) || (code >= 0xd7b0 && code <= 0xd7ff));
    if (!isInSyllable) sum += code === SYRIAC_ABBREVIATION ? 1 : kindOf(code) & WIDTH_BITS;
  }
  return whole === 0 ? 0 : Math.max(whole, sum);
}

/** The cells that the grapheme from `start` to `end` takes. Only a tab depends on the column in its line. */
export function graphemeWidth(text: string, start: number, end: number, column = 0): number {
  if (end <= start) return 0;
  const codePoint = codePointAt(text, start);
  if (end - start > (codePoint > 0xffff ? 2 : 1)) return clusterOf(text.slice(start, end)).width;
  return codePoint === 9 ? TAB_STOP - (column & (TAB_STOP - 1)) : kindOf(codePoint) & WIDTH_BITS;
}
