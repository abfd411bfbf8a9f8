// Where a row may end inside a run of text that has no blanks.
import { unitAt } from './graphemes.js';
import { loadLineBreaker } from './line-break-library.cjs';

export const SOFT_HYPHEN = 0xad;
/** How far past the end of a row the text is read. A word in a dictionary is shorter than this. */
export const LOOKAHEAD = 48;
const NEAR = 8;

/** Tibetan, the Ethiopic word space, Balinese, Javanese, and the letters and punctuation of Chinese, Japanese and Yi. */
function breaksByRule(unit: number): boolean {
  if (unit < 0x2e80) return (unit >= 0xf00 && unit <= 0xfff) || unit === 0x1361 || (unit >= 0x1b00 && unit <= 0x1b7f);
  // Korean has spaces between its words.
  if (unit <= 0xa4cf) return unit < 0x3130 || unit > 0x318f;
  if (unit < 0xf900) return (unit >= 0xa980 && unit <= 0xa9df) || (unit >= 0xd840 && unit <= 0xd8bf);
  return (
    unit <= 0xfaff || (unit >= 0xfe10 && unit <= 0xfe1f) || (unit >= 0xfe30 && unit <= 0xff9f && !isArabicForm(unit))
  );
}

const isArabicForm = (unit: number): boolean => unit >= 0xfe70 && unit <= 0xfeff;

/** Thai, Lao, Burmese and Khmer, whose words only a dictionary can tell apart. */
function breaksByDictionary(unit: number): boolean {
  return (unit >= 0xe00 && unit <= 0xeff) || (unit >= 0x1000 && unit <= 0x109f) || (unit >= 0x1780 && unit <= 0x17ff);
}

/** Whether the character on either side of `index` is in a script. */
function touches(text: string, index: number, inScript: (unit: number) => boolean): boolean {
  const before = unitAt(text, index - 1);
  return inScript(unitAt(text, index)) || inScript((before & 0xfc00) === 0xdc00 ? unitAt(text, index - 2) : before);
}

/** Whether the rules for Chinese and Japanese decide about a break at `index`. */
export const hasBreakRule = (text: string, index: number): boolean => touches(text, index, breaksByRule);

/** Whether a Chinese or Japanese sign cannot end a row. */
export const isOpeningSign = (unit: number): boolean =>
  unit >= 0x3000 && breaksByRule(unit) && /\p{Ps}/u.test(String.fromCharCode(unit));

/** Whether a Chinese or Japanese sign cannot start a row. */
export const isClosingSign = (unit: number): boolean =>
  unit >= 0x3000 && breaksByRule(unit) && /[\p{Pe}、。，．：；！？｡､]/u.test(String.fromCharCode(unit));

let LineBreaker: ReturnType<typeof loadLineBreaker> | undefined;
let segmenter: Intl.Segmenter | undefined;

/**
 * Places from `start` to `end` at which a script without spaces lets a row end, the last such place among them.
 * Undefined if the text has no such script there.
 */
export function scriptBreaks(text: string, start: number, end: number): Set<number> | undefined {
  let byRule = false;
  let byDictionary = false;
  for (let index = start; index <= end; index++) {
    const unit = unitAt(text, index);
    if (!(unit >= 0xe00)) continue;
    byRule ||= breaksByRule(unit);
    byDictionary ||= breaksByDictionary(unit);
  }
  if (!byRule && !byDictionary) return undefined;

  const breaks = new Set<number>();
  if (byRule) {
    // Only the last break counts, and it is nearly always among the last few characters.
    const near = end - NEAR;
    if (near > start) addRuleBreaks(breaks, text, near, near + NEAR / 2, end);
    if (breaks.size === 0) addRuleBreaks(breaks, text, start, start, end);
  }
  if (byDictionary) {
    const run = text.slice(start, end + LOOKAHEAD);
    segmenter ??= new Intl.Segmenter('en', { granularity: 'word' });
    for (const { index } of segmenter.segment(run)) {
      if (start + index > end) break;
      if (touches(run, index, breaksByDictionary) && startsWord(run, index)) breaks.add(start + index);
    }
  }
  return breaks;
}

/** Adds the breaks after `first`, up to `last`. The text from `from` to `first` is only their context. */
function addRuleBreaks(breaks: Set<number>, text: string, from: number, first: number, last: number): void {
  LineBreaker ??= loadLineBreaker();
  const breaker = new LineBreaker(text.slice(from, last + NEAR));
  for (let next = breaker.nextBreak(); next && from + next.position <= last; next = breaker.nextBreak()) {
    const index = from + next.position;
    if (index > first && hasBreakRule(text, index)) breaks.add(index);
  }
}

/** Punctuation, and the signs that repeat or shorten a word, stay with the word that they belong to. */
function startsWord(text: string, index: number): boolean {
  const opens = /[\p{Ps}\p{Pi}]/u;
  if (index === 0 || opens.test(text[index - 1]) || /["'\u00a0\u2060\u17d2\u1039]/.test(text[index - 1])) return false;
  return opens.test(text[index]) || /(?![ๆฯໆຯៗ])[\p{L}\p{N}]/u.test(text[index]);
}

/** Hyphens, dashes and the slash. The non-breaking hyphen is not among them. */
function isJoint(unit: number): boolean {
  return (
    unit === 0x2d || unit === 0x2f || unit === SOFT_HYPHEN || unit === 0x2010 || unit === 0x2013 || unit === 0x2014
  );
}

/** Whether `index` follows a hyphen or a slash inside the word that begins at `start`. `--flag` and `//` stay whole. */
export function followsJoint(text: string, start: number, index: number): boolean {
  if (!isJoint(unitAt(text, index - 1)) || isJoint(unitAt(text, index))) return false;
  let before = index - 1;
  while (before >= start && isJoint(unitAt(text, before))) before--;
  return before >= start;
}
