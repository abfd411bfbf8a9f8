import { graphemeEnd, graphemeWidth } from '../../render/text/unicode.js';

/** Spaces at which a row may end. No-break spaces are not among them. */
function isBlank(unit: number): boolean {
  if (unit < 0x2000) return unit === 0x20 || unit === 0x09;
  return (unit <= 0x200b && unit !== 0x2007) || unit === 0x205f || unit === 0x3000;
}

/**
 * Breaks a line into rows between words, one row at a time, so that the cost is that of the rows asked for.
 *
 * A word goes on a row if it fits there with the blanks before it; one wider than a row starts a new row and is broken.
 * At a break, the blanks that the row has room for are dropped, and one more. The rest start the next row, where `trim`
 * removes them.
 *
 * @example
 * const wrapper = new WordWrapper(20, true);
 * let from = 0;
 * do {
 *   from = wrapper.wrap(text, from);
 *   rows.push(text.slice(wrapper.start, wrapper.end));
 * } while (from < text.length);
 */
export class WordWrapper {
  readonly limit: number;
  readonly trim: boolean;
  /** The last row found shows the text from `start` to `end`, in `width` cells. */
  start = 0;
  end = 0;
  width = 0;

  constructor(limit: number, trim: boolean) {
    this.limit = limit;
    this.trim = trim;
  }

  /** Finds the row that begins at `from`. Returns where the next begins, which after the last is the text's length. */
  wrap(text: string, from: number): number {
    const { limit } = this;
    const { length } = text;
    this.start = this.end = from;
    this.width = 0;

    for (let index = from; index < length; ) {
      const leading = index === from;
      const trimmed = leading && this.trim;
      let column = this.width;
      for (; index < length && isBlank(text.charCodeAt(index)); index++) {
        const cells = text.charCodeAt(index) === 0x20 ? 1 : graphemeWidth(text, index, index + 1, column);
        if (column + cells > limit && !trimmed) {
          if (leading) this.reach(index, column);
          return index + 1;
        }
        // Of an indent that is trimmed, whole rows vanish.
        column = trimmed && column + cells >= limit ? 0 : column + cells;
      }

      const wordStart = index;
      const wordColumn = column;
      if (trimmed) this.start = this.end = index;
      while (index < length) {
        const unit = text.charCodeAt(index);
        let end = index + 1;
        let cells = 1;
        if (unit <= 0x20 || unit >= 0x7f || (end < length && text.charCodeAt(end) >= 0x300)) {
          if (isBlank(unit)) break;
          end = graphemeEnd(text, index);
          cells = graphemeWidth(text, index, end, column);
        }
        if (column + cells > limit) {
          if (!leading || (trimmed && wordColumn > 0)) return wordStart;
          this.reach(index, column);
          // A symbol wider than the row fits nowhere, and is passed over.
          return index === from ? end : index;
        }
        column += cells;
        index = end;
      }
      this.reach(index, trimmed ? column - wordColumn : column);
    }
    return length;
  }

  private reach(end: number, width: number): void {
    this.end = end;
    this.width = width;
  }
}
