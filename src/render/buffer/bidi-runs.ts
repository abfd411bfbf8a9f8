import { kindOf, RIGHT_TO_LEFT } from '../text/graphemes.js';
import { IN_RUN, MARK, RUN_BITS, RUN_LTR, RUN_PROSE, RUN_RTL, RUN_START, TAIL, WORDS_PER_CELL } from './cell-layout.js';
import type { Cells } from './side-tables.js';

interface TextCells extends Cells {
  symbolText(word: number): string;
}

/** A paragraph's direction is looked for among this many code units. */
const DIRECTION_REACH = 4096;

/** Whether a symbol word belongs to a run. */
export const isInRun = (word: number): boolean => (word & (IN_RUN | MARK)) === IN_RUN;

/** The direction of a paragraph is that of its first letter or direction mark. */
function isRightToLeft(text: string): boolean {
  const first = /[\p{L}\u200e\u200f\u061c]/u.exec(text.slice(0, DIRECTION_REACH))?.[0];
  return first !== undefined && (first === '\u200f' || (kindOf(first.codePointAt(0) as number) & RIGHT_TO_LEFT) !== 0);
}

/**
 * Flags the cells that the renderer may reorder. A run is what one line of text wrote into one row, if any of that is
 * right-to-left, so text never moves out of its own cells. The flags are in the symbol words: whatever is drawn over a
 * cell takes it out of its run.
 */
export class BidiRuns {
  private readonly cells: TextCells;
  /** The last run, while the next piece of its line may still follow. */
  private y = -1;
  private start = 0;
  private end = 0;
  /** The same for a series of `write` calls, each of which starts where the last one ended. */
  private chainY = -1;
  private chainStart = 0;
  private chainEnd = 0;

  constructor(cells: TextCells) {
    this.cells = cells;
  }

  /** A piece from `start` to `end` was written, of a line that shows from `lineStart`. */
  wrote(y: number, lineStart: number, start: number, end: number, hasRightToLeft: boolean): void {
    const continues = y === this.y && lineStart === this.start && start === this.end;
    this.y = continues || hasRightToLeft ? y : -1;
    if (this.y < 0) return;
    this.start = lineStart;
    this.end = end;
    this.flag(y, continues ? start : lineStart, end, 0, !continues);
  }

  /**
   * Joins pieces that were written one after the other, so that a word in two styles stays one word. What came before the
   * first piece is not known, so together they count as left-to-right text with right-to-left words in it.
   */
  chain(y: number, start: number, end: number): void {
    if (y === this.chainY && start === this.chainEnd) {
      this.flag(y, this.chainStart, end, RUN_LTR, true);
    } else {
      this.chainY = this.y === y && this.end === end ? y : -1;
      this.chainStart = start;
    }
    this.chainEnd = end;
  }

  /** Makes one run of the cells from `left` to `right`, in the direction of `text`, if a run is among them. */
  setParagraph(y: number, left: number, right: number, text: string): void {
    const { words, width } = this.cells;
    const row = y * width * WORDS_PER_CELL;
    if (left >= right || !words.subarray(row + left, row + right).some(isInRun)) return;
    this.flag(y, left, right, RUN_PROSE | (isRightToLeft(text) ? RUN_RTL : RUN_LTR), true);
  }

  /**
   * Keeps the tokens of highlighted code from `left` to `right` in their places, so that a right-to-left string does not
   * swap with the comment after it. A token is a stretch of one colour, and one without such letters leaves its run.
   */
  setCode(y: number, left: number, right: number): void {
    const { words, width } = this.cells;
    const row = y * width * WORDS_PER_CELL;
    for (let start = left, end = left; start < right; start = end) {
      while (end < right && words[row + width + end] === words[row + width + start]) end++;
      const token = words.subarray(row + start, row + end);
      const kept = token.some((word) => isInRun(word) && this.isRightToLeftCell(word)) ? IN_RUN | RUN_LTR : 0;
      token.forEach((word, at) => {
        if (isInRun(word)) token[at] = (word & ~RUN_BITS) | kept;
      });
    }
  }

  private isRightToLeftCell(word: number): boolean {
    return (kindOf(this.cells.symbolText(word).codePointAt(0) as number) & RIGHT_TO_LEFT) !== 0;
  }

  private flag(y: number, left: number, right: number, kind: number, starts: boolean): void {
    const { words, width } = this.cells;
    const row = y * width * WORDS_PER_CELL;
    let bits = IN_RUN | kind | (starts ? RUN_START : 0);
    for (let at = row + left; at < row + right; at++) {
      if (words[at] & (TAIL | MARK)) continue;
      words[at] = (words[at] & ~RUN_BITS) | bits;
      bits &= ~RUN_START;
    }
    // What is left of a run that this one was drawn over stands on its own.
    if (right < width && isInRun(words[row + right])) words[row + right] |= RUN_START;
  }
}
