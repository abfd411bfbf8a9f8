import { LineWrapper } from '../../../render/text/line-wrapper.js';
import { textWidth } from '../../../render/text/unicode.js';
import { boundaryAt } from './boundaries.js';
import { Rope } from './rope.js';

/**
 * Where a row breaks depends on all of the line before it. So a very long line is wrapped in stretches of about this
 * many units, each starting a row, and showing any part of it never reads the rest.
 */
const STRETCH = 4096;
const CACHED_STRETCHES = 256;

/** One row on the screen. */
export interface Row {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** Whether it broke at a soft hyphen, and so shows a `-` after its text. */
  readonly hyphenated: boolean;
  /** The line of the text that it belongs to. */
  readonly line: number;
  readonly startsLine: boolean;
  readonly endsLine: boolean;
}

/** Breaks a text into rows, only around the offsets that it is asked about. Every character stays in some row. */
export class SoftWrap {
  private text = Rope.from('');
  private width = 0;
  private readonly stretches = new Map<number, Row[]>();
  private recent: Row[] = [];

  /** The last column is kept for the caret, or for the space at which a row breaks. */
  use(text: Rope, width: number): this {
    if (text !== this.text || width !== this.width || this.stretches.size > CACHED_STRETCHES) {
      this.text = text;
      this.width = width;
      this.stretches.clear();
      this.recent = [];
    }
    return this;
  }

  /** The row in which a caret at `offset` stands. */
  rowAt(offset: number): Row {
    const known = rowHolding(this.recent, offset);
    if (known) return known;
    const line = this.text.lineAt(offset);
    const lineStart = this.text.lineStart(line);
    const lineEnd = this.text.lineEnd(line);
    const inLine = Math.min(offset, lineEnd);
    const count = Math.max(1, Math.ceil((lineEnd - lineStart) / STRETCH));
    const cut = (index: number) =>
      index === 0 ? lineStart : index >= count ? lineEnd : this.cutNear(lineStart + index * STRETCH);
    let index = Math.min(count - 1, Math.floor((inLine - lineStart) / STRETCH));
    if (index + 1 < count && inLine >= cut(index + 1)) index++;
    const start = cut(index);
    this.recent = this.stretches.get(start) ?? this.wrap(start, cut(index + 1), line, index === 0, index === count - 1);
    this.stretches.set(start, this.recent);
    return rowHolding(this.recent, inLine) ?? this.recent[0];
  }

  after(row: Row): Row | undefined {
    if (!row.endsLine) return this.rowAt(row.end);
    return row.line < this.text.newlines ? this.rowAt(this.text.lineStart(row.line + 1)) : undefined;
  }

  before(row: Row): Row | undefined {
    return row.start > 0 ? this.rowAt(row.start - 1) : undefined;
  }

  /** The row `count` rows down from `row` (up, if negative), or the furthest there is. */
  step(row: Row, count: number): Row {
    let reached = row;
    for (let left = Math.abs(count); left > 0; left--) {
      const next = count < 0 ? this.before(reached) : this.after(reached);
      if (!next) break;
      reached = next;
    }
    return reached;
  }

  private cutNear(offset: number): number {
    const space = this.text.slice(offset - 64, offset).lastIndexOf(' ');
    return boundaryAt(this.text, space < 0 ? offset : offset - 63 + space);
  }

  private wrap(start: number, end: number, line: number, startsLine: boolean, endsLine: boolean): Row[] {
    const text = this.text.slice(start, end);
    const rows: Row[] = [];
    const wrapper = new LineWrapper(Math.max(1, this.width - 1));
    for (let from = 0, done = false; !done;) {
      let until = wrapper.wrap(text, from);
      // A space may hang in the last column, but a tab needs more room.
      if (text[until - 1] === '\t' && until - 1 > from && textWidth(text.slice(from, until)) >= this.width) until--;
      // A space that hangs in the last column leaves the caret no room, so the line gets one more row.
      done = until === text.length && !(wrapper.overflowed && endsLine);
      rows.push({
        start: start + from,
        end: start + until,
        text: text.slice(from, until),
        hyphenated: wrapper.hyphenated,
        line,
        startsLine: startsLine && from === 0,
        endsLine: endsLine && done,
      });
      from = until;
    }
    return rows;
  }
}

function rowHolding(rows: readonly Row[], offset: number): Row | undefined {
  if (rows.length === 0 || offset < rows[0].start) return undefined;
  return rows.find((row) => offset < row.end || (row.endsLine && offset === row.end));
}
