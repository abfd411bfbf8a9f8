import { LruCache } from '../../base/lru-cache.js';
import type { TextRange } from '../../render/text/span-ranges.js';
import type { TextDocument } from './document.js';
import { LONG_LINE } from './document-layout.js';

/** The work of one frame, in characters. Each line counts as some more, for the cost of fetching it. */
const SLICE = 2_000_000;
const LINE_COST = 40;
/** The lines that each frame looks at again, in turn, to notice those that were changed in place. */
const SWEPT_LINES = 256;

/** A match: its line, and which of that line's matches it is. */
export interface Match {
  readonly line: number;
  readonly nth: number;
}

/** The matches of a text in a document, found a slice at a time so that keys are never kept waiting. */
export class Search {
  /** The match that the user is at. */
  current: Match | undefined;
  /** Whether every line has been looked at. */
  done = false;
  private readonly pattern: RegExp;
  /** Every match is as long as the query, since a pattern takes only cases of the same length as equal. */
  private readonly length: number;
  private readonly longLines = new LruCache<string, readonly number[]>(8_000_000);
  /** The lines that match, and how many matches there are up to and in each. */
  private lines: number[] = [];
  private totals: number[] = [];
  private scanned = 0;
  private swept = 0;
  /** The line from which to look for a current match, until there is one. */
  private origin: number | undefined;
  private steps = 0;

  /** Case matters only if `query` has a capital. Without an origin, no match is current until the user moves. */
  constructor(query: string, origin: number | undefined) {
    const literal = query.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
    this.pattern = new RegExp(literal, query === query.toLowerCase() ? 'giu' : 'gu');
    this.length = query.length;
    this.origin = origin;
  }

  get count(): number {
    return this.totals.at(-1) ?? 0;
  }

  /** Which of all the matches is the current one, from 0. */
  get index(): number | undefined {
    const { current } = this;
    if (!current || current.nth >= this.knownIn(current.line)) return undefined;
    return this.totalBefore(this.entryFrom(current.line)) + current.nth;
  }

  /** How many matches a text has. */
  countIn(text: string): number {
    if (text.length > LONG_LINE) return this.startsIn(text).length;
    let count = 0;
    while (this.pattern.test(text)) count++;
    return count;
  }

  /** One of a text's matches, if it has that many. */
  rangeAt(text: string, nth: number): TextRange | undefined {
    const start = this.startsIn(text)[nth];
    return start === undefined ? undefined : { start, end: start + this.length };
  }

  /** The matches that touch a part of a text. */
  rangesIn(text: string, part: TextRange): TextRange[] {
    const starts = this.startsIn(text);
    return starts
      .slice(firstAtLeast(starts, part.start - this.length + 1), firstAtLeast(starts, part.end))
      .map((start) => ({ start, end: start + this.length }));
  }

  /** Moves by some matches at the next `update`. With no current match, it starts from a line. */
  move(steps: number, top: number): void {
    if (this.index === undefined && this.origin === undefined) {
      this.origin = this.current?.line ?? top;
      this.steps = Math.min(0, steps);
    } else {
      this.steps += steps;
    }
  }

  /** Does a frame's share of the work, for a view of the lines `from` to `to`. Tells whether it moved to a match. */
  update(document: TextDocument, from: number, to: number): boolean {
    const { count } = document;
    if (this.scanned > count) this.forgetFrom(count);
    this.verify(document, this.scanned - 1, this.scanned);
    this.verify(document, from, to);
    if (!document.identity) {
      if (this.swept >= this.scanned || this.scanned <= SWEPT_LINES) this.swept = 0;
      this.verify(document, this.swept, this.swept + SWEPT_LINES);
      this.swept += SWEPT_LINES;
    }
    for (let work = 0; this.scanned < count && work < SLICE; this.scanned++) {
      const texts = document.textsAt(this.scanned);
      const found = this.countInLine(texts);
      work += texts[0].length * texts.length + LINE_COST;
      if (found === 0) continue;
      this.totals.push(this.count + found);
      this.lines.push(this.scanned);
    }
    this.done = this.scanned >= count;
    return this.settle();
  }

  forgetFrom(line: number): void {
    this.lines.length = this.totals.length = this.entryFrom(line);
    this.scanned = Math.min(this.scanned, line);
  }

  dropFirst(count: number): void {
    const kept = this.entryFrom(count);
    const gone = this.totalBefore(kept);
    this.lines = this.lines.slice(kept).map((line) => line - count);
    this.totals = this.totals.slice(kept).map((total) => total - gone);
    this.scanned = Math.max(0, this.scanned - count);
    const { current } = this;
    this.current = current && current.line >= count ? { ...current, line: current.line - count } : undefined;
  }

  /** Makes the moves that were asked for, unless they lead past what has been found so far. */
  private settle(): boolean {
    const { count, origin } = this;
    if (origin === undefined && this.steps === 0) return false;
    let start = origin === undefined ? this.index : this.totalBefore(this.entryFrom(origin));
    // With nothing further down, typing shows the nearest match above.
    if (this.done && start === count && this.steps === 0) start--;
    const wanted = (start ?? 0) + this.steps;
    if (!this.done && (start === undefined || start >= count || wanted < 0 || wanted >= count)) return false;
    this.origin = undefined;
    this.steps = 0;
    if (count === 0) return false;
    const index = ((wanted % count) + count) % count;
    const entry = firstAtLeast(this.totals, index + 1);
    this.current = { line: this.lines[entry], nth: index - this.totalBefore(entry) };
    return true;
  }

  private verify(document: TextDocument, from: number, to: number): void {
    for (let line = Math.max(0, from); line < Math.min(to, this.scanned); line++) {
      if (this.countInLine(document.textsAt(line)) === this.knownIn(line)) continue;
      // The last line may just have grown. Any other change may be one of many.
      this.forgetFrom(line === this.scanned - 1 ? line : 0);
    }
  }

  private countInLine(texts: readonly string[]): number {
    let count = 0;
    for (const text of texts) count += this.countIn(text);
    return count;
  }

  /** A long line is searched once, not in every frame. */
  private startsIn(text: string): readonly number[] {
    const isLong = text.length > LONG_LINE;
    const known = isLong && this.longLines.get(text);
    if (known) return known;
    const starts: number[] = [];
    while (this.pattern.test(text)) starts.push(this.pattern.lastIndex - this.length);
    if (isLong) this.longLines.set(text, starts, text.length);
    return starts;
  }

  private knownIn(line: number): number {
    const entry = this.entryFrom(line);
    return this.lines[entry] === line ? this.totals[entry] - this.totalBefore(entry) : 0;
  }

  private entryFrom(line: number): number {
    return firstAtLeast(this.lines, line);
  }

  private totalBefore(entry: number): number {
    return entry > 0 ? this.totals[entry - 1] : 0;
  }
}

/** The first index of a sorted list whose value is at least `least`, or the list's length. */
export function firstAtLeast(sorted: readonly number[], least: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < least) low = middle + 1;
    else high = middle;
  }
  return low;
}
