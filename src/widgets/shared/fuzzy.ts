// Fuzzy matching for the pickers, the palette and completion. It needs no index and no library.
import { foldAligned } from '../../base/text.js';
import type { Frame } from '../../render/frame.js';
import { Style } from '../../render/style/style.js';
import { Line } from '../../render/text/line.js';
import { Span } from '../../render/text/span.js';
import { graphemeEnd } from '../../render/text/unicode.js';
import { FuzzyTerm, NO_MATCH } from './fuzzy-term.js';

/** A part of a text, from one index up to another. */
export type TextRange = [start: number, end: number];

/** What work that is done in slices needs of a frame. */
export type FrameClock = Pick<Frame, 'time' | 'redrawAt'>;

/** Texts of this length or more tie with each other. */
const LONGEST = 1023;
/** The characters that one frame searches: a few milliseconds. It is a count, so that tests see the same frames. */
const SLICE = 500_000;
const COST_OF_A_TEXT = 8;

function normalize(query: string): string {
  return foldAligned(query.trim().normalize('NFC'));
}

function termsOf(query: string): FuzzyTerm[] {
  return query === '' ? [] : query.split(/\s+/).map((word) => new FuzzyTerm(word));
}

/**
 * Ranks items as fzf does: letters in a row and at the starts of words count most, and then the shorter text wins.
 * Each word of the query must match, in any order, whatever the case and accents.
 *
 * Keep one in a state. It searches again only if the query or a text has changed, also in place.
 */
export class FuzzyFilter {
  private texts: string[] = [];
  private query: string | undefined;
  private terms: readonly FuzzyTerm[] = [];
  private ranked: readonly number[] = [];
  /** Indexes in rising order: up to `found` the matches, and from `next` up to `end` those that are still to be tried. */
  private candidates = new Int32Array(0);
  private found = 0;
  private next = 0;
  private end = 0;
  // The keys of the sort, by index. Scores are negated, since the least key comes first.
  private scores = new Int32Array(0);
  private lengths = new Int32Array(0);

  /** Whether the last `apply` left items that it has not tried. */
  get isSearching(): boolean {
    return this.next < this.end;
  }

  /**
   * The indexes of the items that match, best first; with an empty query, all of them in their order.
   *
   * Given the frame that is being drawn, it does one slice of a long search, gives the best so far and asks for
   * another frame. Without one it finishes the search, as a key that acts on the matches must.
   */
  apply<T>(items: readonly T[], query: string, textOf: (item: T) => string, frame?: FrameClock): readonly number[] {
    const wanted = normalize(query);
    if (this.readTexts(items, textOf)) this.query = undefined;
    if (wanted !== this.query) this.start(wanted);
    if (this.isSearching) this.search(frame ? SLICE : Number.POSITIVE_INFINITY);
    if (this.isSearching) frame?.redrawAt(frame.time);
    return this.ranked;
  }

  /** Says whether any text differs from the last time. */
  private readTexts<T>(items: readonly T[], textOf: (item: T) => string): boolean {
    let changed = items.length !== this.texts.length;
    if (changed) this.texts = new Array(items.length);
    const { texts } = this;
    for (let index = 0; index < items.length; index++) {
      const text = textOf(items[index]);
      if (text === texts[index]) continue;
      texts[index] = text;
      changed = true;
    }
    return changed;
  }

  private start(query: string): void {
    const { length } = this.texts;
    if (this.query && query.startsWith(this.query)) {
      // What did not match a query cannot match a longer one.
      this.candidates.copyWithin(this.found, this.next, this.end);
      this.end -= this.next - this.found;
    } else {
      this.candidates = new Int32Array(length);
      for (let index = 0; index < length; index++) this.candidates[index] = index;
      this.scores = new Int32Array(length);
      this.lengths = new Int32Array(length);
      this.end = query === '' ? 0 : length;
    }
    this.query = query;
    this.terms = termsOf(query);
    this.found = this.next = 0;
    this.ranked = query === '' ? this.texts.map((_, index) => index) : [];
  }

  private search(budget: number): void {
    const { texts, terms, candidates, scores, lengths } = this;
    for (let work = 0; this.next < this.end && work < budget;) {
      const index = candidates[this.next++];
      const text = texts[index];
      work += (text.length + COST_OF_A_TEXT) * terms.length;
      const score = scoreOf(terms, text);
      if (score === NO_MATCH) continue;
      candidates[this.found++] = index;
      scores[index] = -score;
      lengths[index] = Math.min(text.length, LONGEST);
    }
    this.ranked = countingSort(countingSort(candidates.subarray(0, this.found), lengths), scores);
  }
}

function scoreOf(terms: readonly FuzzyTerm[], text: string): number {
  let total = 0;
  for (let at = 0; at < terms.length; at++) {
    const score = terms[at].score(text);
    if (score === NO_MATCH) return NO_MATCH;
    total += score;
  }
  return total;
}

/** Sorts indexes by their keys, which lie close together. Equals keep their order. */
function countingSort(indexes: ArrayLike<number>, keys: Int32Array): number[] {
  const { length } = indexes;
  let least = 0;
  let most = 0;
  for (let at = 0; at < length; at++) {
    least = Math.min(least, keys[indexes[at]]);
    most = Math.max(most, keys[indexes[at]]);
  }
  const starts = new Int32Array(most - least + 2);
  for (let at = 0; at < length; at++) starts[keys[indexes[at]] - least + 1]++;
  for (let key = 1; key < starts.length; key++) starts[key] += starts[key - 1];
  const sorted = new Array<number>(length);
  for (let at = 0; at < length; at++) sorted[starts[keys[indexes[at]] - least]++] = indexes[at];
  return sorted;
}

/** The parts of a text that match a query, in order and apart from each other. Call it for the rows in view only. */
export function fuzzyRanges(text: string, query: string): TextRange[] {
  const places = termsOf(normalize(query)).flatMap((term) => term.places(text));
  const ranges: TextRange[] = [];
  for (const place of places.sort((a, b) => a - b)) {
    const last = ranges.at(-1);
    if (last && place <= last[1]) last[1] = place + 1;
    else ranges.push([place, place + 1]);
  }
  return ranges;
}

/** A text as spans, with the ranges in the look of matched letters. */
export function markMatches(frame: Frame, text: string, ranges: readonly TextRange[], style = Style.none): Span[] {
  const matched = style.patch(frame.styleFor('accent')).underlined();
  const spans: Span[] = [];
  let taken = 0;
  for (const [start, end] of ranges) {
    // Spans are cut between graphemes only, or an accent would part from its letter.
    let from = taken;
    while (from < start && graphemeEnd(text, from) <= start) from = graphemeEnd(text, from);
    let to = from;
    while (to < end) to = graphemeEnd(text, to);
    spans.push(new Span(text.slice(taken, from), style), new Span(text.slice(from, to), matched));
    taken = to;
  }
  spans.push(new Span(text.slice(taken), style));
  return spans;
}

/** A line cut to `room` cells, which loses its start if the cell `end` would not show otherwise. */
export function shownUpTo(line: Line, end: number, room: number): Line {
  const { width } = line;
  if (width <= room || end < room) return line.truncated(room);
  const start = Math.min(end + Math.floor(room / 2), width) - room + 1;
  return new Line(['…', ...line.slice(start).spans]).truncated(room);
}
