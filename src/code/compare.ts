// Finds what differs between two texts, by lines, and between two lines, by words.
import type { TextRange } from '../render/text/span-ranges.js';
import { LONGEST_HIGHLIGHTED_LINE } from '../widgets/shared/highlight.js';
import { loadDiff } from './code-libraries.cjs';
import type { DiffLine, Hunk } from './patch.js';

/** The search takes time in the square of these. Past them, what lies between the common ends counts as replaced. */
const MOST_LINE_EDITS = 1500;
const MOST_WORD_EDITS = 100;
/** Lines that have less than this share in common are different lines, and marking their words only distracts. */
const LEAST_IN_COMMON = 0.4;
const WORD =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|(?:(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}])[\p{L}\p{N}\p{M}_])+|\s+|./gsu;

/** For each item of two lists, whether it is among those that they share in the same order. */
function common(a: readonly string[], b: readonly string[], maxEditLength: number): [Uint8Array, Uint8Array] {
  const kept: [Uint8Array, Uint8Array] = [new Uint8Array(a.length), new Uint8Array(b.length)];
  let [start, endA, endB] = [0, a.length, b.length];
  for (; start < endA && start < endB && a[start] === b[start]; start++) kept[0][start] = kept[1][start] = 1;
  while (endA > start && endB > start && a[endA - 1] === b[endB - 1]) kept[0][--endA] = kept[1][--endB] = 1;

  // An item that only one list has is certainly changed. Leaving those out makes most large rewrites cheap.
  const shared = (own: readonly string[], end: number, other: Set<string>): number[] =>
    Array.from({ length: end - start }, (_, index) => start + index).filter((index) => other.has(own[index]));
  const [inA, inB] = [shared(a, endA, new Set(b.slice(start, endB))), shared(b, endB, new Set(a.slice(start, endA)))];
  if (inA.length === 0) return kept;
  const [restA, restB] = [inA.map((index) => a[index]), inB.map((index) => b[index])];
  let [atA, atB] = [0, 0];
  for (const { added, removed, count } of loadDiff().diffArrays(restA, restB, { maxEditLength }) ?? []) {
    for (let index = 0; index < count && !added && !removed; index++) {
      kept[0][inA[atA + index]] = kept[1][inB[atB + index]] = 1;
    }
    if (!added) atA += count;
    if (!removed) atB += count;
  }
  return kept;
}

/** Every line of two texts, as one hunk. */
export function compareTexts(before: string, after: string): Hunk {
  const [a, b] = [before, after].map((text) => text.match(/[^\n]*\n|[^\n]+/g) ?? []);
  const [keptA, keptB] = common(a, b, MOST_LINE_EDITS);
  const lines: DiffLine[] = [];
  for (let [atA, atB] = [0, 0]; atA < a.length || atB < b.length;) {
    const kind = atA < a.length && !keptA[atA] ? 'removed' : atB < b.length && !keptB[atB] ? 'added' : 'context';
    const whole = kind === 'removed' ? a[atA] : b[atB];
    const ending = whole.endsWith('\r\n') ? '\r\n' : whole.endsWith('\n') ? '\n' : '';
    lines.push({
      kind,
      marker: kind === 'removed' ? '-' : kind === 'added' ? '+' : ' ',
      text: whole.slice(0, whole.length - ending.length),
      ending,
      before: kind === 'added' ? undefined : ++atA,
      after: kind === 'removed' ? undefined : ++atB,
    });
  }
  return { heading: '', lines };
}

/** The stretches in which each of two lines differs from the other. None, if the two have little in common. */
export function changedWords(before: string, after: string): [TextRange[], TextRange[]] {
  if (Math.max(before.length, after.length) > LONGEST_HIGHLIGHTED_LINE) return [[], []];
  const words = [before, after].map((text) => text.match(WORD) ?? []);
  const kept = common(words[0], words[1], MOST_WORD_EDITS);
  const letters = (list: readonly string[]): number => list.join('').replace(/\s/g, '').length;
  const inCommon = letters(words[0].filter((_, index) => kept[0][index]));
  if (inCommon < LEAST_IN_COMMON * Math.min(letters(words[0]), letters(words[1]))) return [[], []];
  return [changedRanges(words[0], kept[0]), changedRanges(words[1], kept[1])];
}

function changedRanges(words: readonly string[], kept: Uint8Array): TextRange[] {
  const ranges: { start: number; end: number }[] = [];
  let start = 0;
  words.forEach((word, index) => {
    const end = start + word.length;
    // A space between two changed words belongs to the change.
    const isBridge = word === ' ' && kept[index - 1] === 0 && kept[index + 1] === 0;
    const last = ranges[ranges.length - 1];
    if (last?.end === start && (!kept[index] || isBridge)) last.end = end;
    else if (!kept[index]) ranges.push({ start, end });
    start = end;
  });
  return ranges;
}
