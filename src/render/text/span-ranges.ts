// Parts of a row of spans: by index, by cell, and restyled.
import { show, toCells } from '../../base/validate.js';
import type { Style } from '../style/style.js';
import { Span } from './span.js';
import { graphemeEnd, graphemeWidth, seek } from './unicode.js';

/** A part of a string: from the index `start` up to, but not including, `end`. */
export interface TextRange {
  /** The first index. */
  readonly start: number;
  /** The index after the last. */
  readonly end: number;
}

/** Reads parts of some spans by indexes into their joined text. Each part must lie after the one before. */
export class SpanReader {
  private readonly spans: readonly Span[];
  private index = 0;
  /** Where the span at `index` starts in the joined text. */
  private offset = 0;

  constructor(spans: readonly Span[]) {
    this.spans = spans;
  }

  read(start: number, end: number): Span[] {
    const parts: Span[] = [];
    for (let at = start; at < end && this.index < this.spans.length;) {
      const span = this.spans[this.index];
      const { length } = span.content;
      const to = Math.min(end, this.offset + length);
      if (to > at) {
        parts.push(
          to - at === length ? span : new Span(span.content.slice(at - this.offset, to - this.offset), span.style),
        );
        at = to;
      } else {
        this.offset += length;
        this.index++;
      }
    }
    return parts;
  }
}

/** The spans from cell `start` up to cell `end`. With `padEnd`, a symbol that `end` cuts leaves blanks. */
export function sliceSpans(spans: readonly Span[], start: number, end: number, padEnd: boolean): Span[] {
  const parts: Span[] = [];
  let column = 0;
  for (const { content, style } of spans) {
    if (column >= end || start >= end) break;
    let index = 0;
    let part = '';
    if (column < start) {
      const skipped = seek(content, start - column, column);
      index = skipped.index;
      column += skipped.width;
      part = ' '.repeat(Math.max(0, Math.min(column, end) - start));
    }
    let kept = index;
    while (index < content.length && column < end) {
      const next = graphemeEnd(content, index);
      const cells = graphemeWidth(content, index, next, column);
      const isTab = content[index] === '\t';
      if (isTab || column + cells > end) {
        part += content.slice(kept, index) + (isTab || padEnd ? ' '.repeat(Math.min(cells, end - column)) : '');
        kept = next;
      }
      column += cells;
      index = next;
    }
    part += content.slice(kept, index);
    if (part !== '') parts.push(new Span(part, style));
  }
  return parts;
}

/** The spans with `style` laid over the graphemes that the ranges touch. */
export function highlightSpans(spans: readonly Span[], ranges: Iterable<TextRange>, style: Style): Span[] {
  if (typeof ranges?.[Symbol.iterator] !== 'function') {
    throw new TypeError(`ranges must be a list of { start, end }, but is ${show(ranges)}`);
  }
  const sorted = Array.from(ranges, (range) => ({
    start: toCells(range?.start, "A range's start"),
    end: toCells(range?.end, "A range's end"),
  })).sort((a, b) => a.start - b.start);
  const text = spans.length === 1 ? spans[0].content : spans.join('');
  const reader = new SpanReader(spans);
  const parts: Span[] = [];
  let done = 0;
  for (const range of sorted) {
    const last = Math.min(range.end, text.length) - 1;
    if (last < range.start || last < done) continue;
    const start = graphemeStart(text, Math.max(done, range.start), done);
    const end = graphemeEnd(text, graphemeStart(text, last, start));
    for (const span of reader.read(done, start)) parts.push(span);
    for (const span of reader.read(start, end)) parts.push(span.styled(style));
    done = end;
  }
  return parts.concat(reader.read(done, text.length));
}

/** Where the grapheme that holds `index` starts. `boundary` is the start of an earlier one. */
export function graphemeStart(text: string, index: number, boundary: number): number {
  let start = index;
  // Nothing below U+0300 joins its like, so the search can begin between two such characters.
  while (start > boundary && (text.charCodeAt(start) >= 0x300 || text.charCodeAt(start - 1) >= 0x300)) start--;
  for (let end = graphemeEnd(text, start); end <= index; end = graphemeEnd(text, start)) start = end;
  return start;
}
