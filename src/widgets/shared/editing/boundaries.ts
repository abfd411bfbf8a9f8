import { graphemeEnd } from '../../../render/text/unicode.js';
import type { Rope } from './rope.js';

/** No grapheme that the buffer draws is longer, in UTF-16 units. */
const GRAPHEME_REACH = 256;
/** A longer run of letters or gaps takes more than one key to cross, so that no key reads a whole megabyte. */
const WORD_REACH = 1024;
const FIRST_COMBINING_MARK = 0x300;
const JOINER = /^[\p{M}\u200d]/u;
/** The scripts of India and South-East Asia, and the points of Hebrew and Arabic: each code point has its own key. */
const TYPED_APART =
  /(?:[\u0900-\u109f\u1780-\u17ff\u1900-\u1aaf\u1b00-\u1c4f\ua800-\ua95f\ua980-\uaaff\uabc0-\uabff\u{11000}-\u{11fff}][\u200c\u200d]?|(?=\p{M})[\u0590-\u08ff])$/u;

/** Where the grapheme that starts at `offset` ends. */
export function nextBoundary(text: Rope, offset: number): number {
  if (offset >= text.length) return text.length;
  const first = text.charCodeAt(offset);
  const second = text.charCodeAt(offset + 1);
  if (first < FIRST_COMBINING_MARK && second < FIRST_COMBINING_MARK) return offset + (isCrlf(first, second) ? 2 : 1);
  const near = graphemeEnd(text.slice(offset, offset + 16), 0);
  return offset + (near < 14 ? near : graphemeEnd(text.slice(offset, offset + GRAPHEME_REACH), 0));
}

/** Where the grapheme that holds the unit before `offset` starts. */
export function previousBoundary(text: Rope, offset: number): number {
  const limit = Math.max(0, offset - GRAPHEME_REACH);
  let start = Math.max(0, offset - 1);
  while (start > limit && !isCertainBoundary(text, start)) start--;
  for (let end = nextBoundary(text, start); end < offset && end > start; end = nextBoundary(text, start)) start = end;
  return start;
}

/** Where Backspace reaches: back one grapheme, or one code point in a script whose marks are typed one by one. */
export function backspaceTarget(text: Rope, offset: number): number {
  const start = previousBoundary(text, offset);
  const grapheme = text.slice(start, offset);
  if (!TYPED_APART.test(grapheme)) return start;
  return offset - ((text.charCodeAt(offset - 1) & 0xfc00) === 0xdc00 ? 2 : 1);
}

/** `offset` within the text, moved back to the start of the grapheme that it would split. */
export function boundaryAt(text: Rope, offset: number): number {
  if (offset >= text.length) return text.length;
  if (offset <= 0) return 0;
  return isCertainBoundary(text, offset) ? offset : previousBoundary(text, offset + 1);
}

/** A reading of the word at the caret: which graphemes belong to one. */
export type WordRule = (grapheme: string) => boolean;

const alphanumeric: WordRule = (grapheme) => /[\p{L}\p{N}\p{M}_]/u.test(grapheme);
export const unbroken: WordRule = (grapheme) => grapheme.trim() !== '';

/** The start of the word before `offset`. */
export function wordStart(text: Rope, offset: number, inWord: WordRule = alphanumeric): number {
  return skipBack(text, skipBack(text, offset, inWord, false), inWord, true);
}

/** The start of the text without blanks that ends at `offset`. */
export function unbrokenStart(text: Rope, offset: number): number {
  const before = text.slice(offset - WORD_REACH, offset);
  let start = before.length;
  while (start > 0 && unbroken(before[start - 1])) start--;
  return offset - before.length + start;
}

/** The end of the word after `offset`. */
export function wordEnd(text: Rope, offset: number): number {
  return skipForward(text, skipForward(text, offset, false), true);
}

/** What a double click at `offset` selects: a word, or else one grapheme. */
export function wordAround(text: Rope, offset: number): [start: number, end: number] {
  const end = skipForward(text, offset, true);
  return end > offset ? [skipBack(text, offset, alphanumeric, true), end] : [offset, nextBoundary(text, offset)];
}

function skipBack(text: Rope, offset: number, inWord: WordRule, wanted: boolean): number {
  const limit = Math.max(0, offset - WORD_REACH);
  let end = offset;
  while (end > limit) {
    const start = previousBoundary(text, end);
    if (inWord(text.slice(start, end)) !== wanted) break;
    end = start;
  }
  return end;
}

function skipForward(text: Rope, offset: number, wanted: boolean): number {
  const limit = Math.min(text.length, offset + WORD_REACH);
  let start = offset;
  while (start < limit) {
    const end = nextBoundary(text, start);
    if (alphanumeric(text.slice(start, end)) !== wanted) break;
    start = end;
  }
  return start;
}

function isCrlf(first: number, second: number): boolean {
  return first === 13 && second === 10;
}

/** Whether a grapheme starts here whatever came earlier. Only after a mark, a joiner or a flag's half does that matter. */
function isCertainBoundary(text: Rope, offset: number): boolean {
  const before = text.charCodeAt(offset - 1);
  const after = text.charCodeAt(offset);
  if (before < FIRST_COMBINING_MARK && after < FIRST_COMBINING_MARK) return !isCrlf(before, after);
  const afterPair = (before & 0xfc00) === 0xdc00 && (text.charCodeAt(offset - 2) & 0xfc00) === 0xd800;
  const length = afterPair ? 2 : 1;
  const pair = text.slice(offset - length, offset + 2);
  return graphemeEnd(pair, 0) === length && !JOINER.test(pair);
}
