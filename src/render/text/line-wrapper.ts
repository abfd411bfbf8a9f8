import { unitAt } from './graphemes.js';
import { graphemeEnd, graphemeWidth } from './unicode.js';
import {
  followsJoint,
  hasBreakRule,
  isClosingSign,
  isOpeningSign,
  LOOKAHEAD,
  SOFT_HYPHEN,
  scriptBreaks,
} from './word-breaks.js';

/** How a line is broken into rows. */
export interface WrapOptions {
  /** Removes blanks at the start of rows. */
  readonly trim?: boolean;
  /** The cells by which each row of a line after its first is moved to the right: a hanging indent. */
  readonly indent?: number;
}

/** Spaces at which a row may end. No-break spaces are not among them. */
function isBlank(unit: number): boolean {
  if (unit < 0x2000) return unit === 0x20 || unit === 0x09;
  return (unit <= 0x200b && unit !== 0x2007) || unit === 0x205f || unit === 0x3000;
}

/** Where the blanks at `index` end. A long run is not followed to its end, since a row reads only so far ahead. */
function skipBlanks(text: string, index: number): number {
  let end = index;
  while (end < index + LOOKAHEAD / 2 && isBlank(unitAt(text, end))) end++;
  return end;
}

/** Whether the blanks at `index` follow an opening bracket or lead to closing punctuation, in Chinese or Japanese. */
const isBoundBlank = (text: string, index: number): boolean =>
  isOpeningSign(unitAt(text, index - 1)) || isClosingSign(unitAt(text, skipBlanks(text, index)));

/** U+2028 and U+2029, the line and paragraph separators. */
export const isSeparator = (unit: number): boolean => unit === 0x2028 || unit === 0x2029;

/**
 * Breaks a line into rows, one row at a time, so that the cost is that of the rows asked for. All wrapping uses it.
 *
 * A word goes on a row if it fits there with the blanks before it. One that is wider than a row starts a new row, and
 * breaks at its last hyphen or slash that fits, or else at the edge. Scripts without spaces break where their own
 * rules allow. At a break, the blanks that the row has room for are dropped, and one more. The rest start the next row,
 * where `trim` removes them.
 *
 * @example
 * import { LineWrapper } from './line-wrapper.js';
 * const text = 'A line that is too long for one row';
 * const rows: string[] = [];
 * const wrapper = new LineWrapper(20, { trim: true });
 * let from = 0;
 * do {
 *   from = wrapper.wrap(text, from);
 *   rows.push(text.slice(wrapper.start, wrapper.end));
 * } while (from < text.length);
 */
export class LineWrapper {
  /** The last row found shows the text from `start` to `end`, in `width` cells that come after `indent` empty ones. */
  start = 0;
  end = 0;
  width = 0;
  indent = 0;
  /** Whether that row broke at a soft hyphen. It then ends in a `-`, which `width` counts and the text does not have. */
  hyphenated = false;
  /** Whether that row ended for lack of room. */
  overflowed = false;
  /** The text from this index on had no effect on that row. */
  readTo = 0;

  private readonly columns: number;
  private readonly trim: boolean;
  private readonly hang: number;

  constructor(columns: number, { trim = false, indent = 0 }: WrapOptions = {}) {
    this.columns = columns;
    this.trim = trim;
    this.hang = Math.max(0, Math.min(indent, columns - 1));
  }

  /** Finds the row that begins at `from`. Returns where the next begins, which after the last is the text's length. */
  wrap(text: string, from: number): number {
    const hangs = this.hang > 0 && from > 0 && !isSeparator(unitAt(text, from - 1));
    let next = this.fill(text, from, hangs ? this.hang : 0);
    // The indent gives way to a symbol that does not fit beside it.
    if (hangs && this.width === 0 && this.overflowed) next = this.fill(text, from, 0);
    const isAtBlank = this.overflowed && this.end > this.start && isBlank(unitAt(text, this.end));
    return isAtBlank && isBoundBlank(text, this.end) && this.joiner(text, next) ? this.breakEarlier(text, next) : next;
  }

  /** What a copy has between the last row found and the one that begins at `next`. Undefined means a line end. */
  joiner(text: string, next: number): string | undefined {
    return next >= text.length || isSeparator(unitAt(text, next - 1)) ? undefined : text.slice(this.end, next);
  }

  /** The number of rows that a line takes. */
  countRows(text: string): number {
    let count = 1;
    for (let from = this.wrap(text, 0); from < text.length; from = this.wrap(text, from)) count++;
    return count;
  }

  private fill(text: string, from: number, indent: number): number {
    const limit = this.columns - indent;
    const { length } = text;
    this.start = this.end = from;
    this.width = 0;
    this.indent = indent;
    this.hyphenated = this.overflowed = false;

    for (let index = from; index < length;) {
      const leading = index === from;
      const trimmed = leading && this.trim;
      let column = this.width;
      for (; index < length && isBlank(unitAt(text, index)); index++) {
        const cells = unitAt(text, index) === 0x20 ? 1 : graphemeWidth(text, index, index + 1, column);
        if (column + cells > limit && !trimmed) {
          if (leading) this.reach(index, column);
          this.overflowAt(index);
          return index + (isSeparator(unitAt(text, index + 1)) ? 2 : 1);
        }
        // Of an indent that is trimmed, whole rows vanish.
        column = trimmed && column + cells >= limit ? 0 : column + cells;
      }

      const wordStart = index;
      const wordColumn = column;
      if (trimmed) this.start = this.end = index;
      while (index < length) {
        const unit = unitAt(text, index);
        let end = index + 1;
        let cells = 1;
        if (unit <= 0x20 || unit >= 0x7f || (end < length && unitAt(text, end) >= 0x300)) {
          if (isBlank(unit)) break;
          if (isSeparator(unit)) {
            this.reach(index, trimmed ? column - wordColumn : column);
            this.readTo = end;
            return end;
          }
          end = graphemeEnd(text, index);
          cells = graphemeWidth(text, index, end, column);
        }
        if (column + cells > limit) {
          this.overflowAt(end);
          column = trimmed ? 0 : wordColumn;
          const breaks = scriptBreaks(text, wordStart, index);
          if (breaks && this.breakAtLast(text, wordStart, index, column, (at) => breaks.has(at))) return this.end;
          if (!leading || (trimmed && wordColumn > 0)) return wordStart;
          if (index > wordStart) return this.breakWord(text, wordStart, index, column, limit);
          this.reach(index, column);
          // A symbol wider than the row fits nowhere, and is passed over.
          return index === from ? end : index;
        }
        column += cells;
        index = end;
      }
      this.reach(index, trimmed ? column - wordColumn : column);
    }
    this.readTo = length + 1;
    return length;
  }

  /** Moves the end of the row back to the break before it. If there is none, the next row still begins at `next`. */
  private breakEarlier(text: string, next: number): number {
    const { start, end } = this;
    const breaks = scriptBreaks(text, start, end - 1);
    const allows = (at: number): boolean =>
      at < end &&
      !isBlank(unitAt(text, at - 1)) &&
      (isBlank(unitAt(text, at)) ? !isBoundBlank(text, at) : breaks?.has(at) === true);
    return this.breakAtLast(text, start, end, 0, allows) ? skipBlanks(text, this.end) : next;
  }

  /** Ends the row inside a word that begins at `start`, in `column`, and fits only as far as `edge`. */
  private breakWord(text: string, start: number, edge: number, column: number, limit: number): number {
    const isSoft = (at: number) => unitAt(text, at - 1) === SOFT_HYPHEN;
    const atJoint = (at: number, width: number) => followsJoint(text, start, at) && (width < limit || !isSoft(at));
    if (this.breakAtLast(text, start, edge, column, atJoint)) {
      const next = this.end;
      this.hyphenated = isSoft(next);
      if (this.hyphenated) this.reach(next - 1, this.width + 1);
      return next;
    }
    // The rules allowed none of the breaks beside a Chinese or Japanese character, so those are the last resort.
    if (!this.breakAtLast(text, start, edge, column, (at) => !hasBreakRule(text, at))) {
      this.breakAtLast(text, start, edge, column, () => true);
    }
    return this.end;
  }

  /** Ends the row at the last grapheme boundary after `start`, up to `edge`, that `allows` accepts, if there is one. */
  private breakAtLast(
    text: string,
    start: number,
    edge: number,
    column: number,
    allows: (index: number, width: number) => boolean,
  ): boolean {
    let found = false;
    for (let index = start, width = column; index < edge;) {
      const end = graphemeEnd(text, index);
      width += graphemeWidth(text, index, end, width);
      index = end;
      if (!allows(index, width)) continue;
      this.reach(index, width);
      found = true;
    }
    return found;
  }

  private overflowAt(index: number): void {
    this.overflowed = true;
    this.readTo = index + LOOKAHEAD;
  }

  private reach(end: number, width: number): void {
    this.end = end;
    this.width = width;
  }
}
