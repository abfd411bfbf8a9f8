import { graphemeWidth } from '../../render/text/unicode.js';
import { boundaryAt, nextBoundary, previousBoundary } from '../shared/editing/boundaries.js';
import type { Rope } from '../shared/editing/rope.js';

/** Cells kept in view to the left of the caret, to show what Backspace will take. */
const MARGIN = 3;
/** Graphemes read for each cell at most, since a text can hold any number that take no room. */
const GRAPHEMES_PER_CELL = 4;

/** The window onto a text that is shown on one row and scrolls sideways. It reads only what is in view. */
export class LineView {
  /** What to draw. */
  shown = '';
  private start = 0;
  /** Where each grapheme in view starts, in the text and on the row, and then where the last one ends. */
  private offsets = [0];
  private columns = [0];
  private mask: string | undefined;

  /** Scrolls as little as brings the caret into view. With a `mask`, that stands for each grapheme. */
  layOut(text: Rope, caret: number, width: number, mask: string | undefined): void {
    this.mask = mask;
    const underCaret = Math.max(1, cellsOf(this.symbol(text, caret, nextBoundary(text, caret))));
    const latest = Math.min(
      this.reachBack(text, caret, Math.min(MARGIN, width >> 1)),
      this.reachBack(text, text.length, width - 1),
    );
    const earliest = this.reachBack(text, caret, width - underCaret);
    this.start = Math.max(earliest, Math.min(boundaryAt(text, this.start), latest));

    this.shown = '';
    this.offsets = [this.start];
    this.columns = [0];
    for (let at = this.start, column = 0; at < text.length && this.offsets.length <= width * GRAPHEMES_PER_CELL;) {
      const end = nextBoundary(text, at);
      const symbol = this.symbol(text, at, end);
      column += cellsOf(symbol);
      if (column > width) break;
      this.shown += symbol;
      this.offsets.push(end);
      this.columns.push(column);
      at = end;
    }
  }

  /** The column of an offset, or the nearer end of the row if it is out of view. */
  columnOf(offset: number): number {
    const index = this.offsets.findIndex((start) => start >= offset);
    return this.columns[index < 0 ? this.columns.length - 1 : index];
  }

  /** The offset drawn at a column. Left of the row it is one further back, so that a drag scrolls. */
  offsetAt(column: number): number {
    if (column < 0) return this.start - 1;
    return this.offsets[this.columns.findLastIndex((start) => start <= column)];
  }

  private symbol(text: Rope, start: number, end: number): string {
    const grapheme = text.slice(start, end);
    return grapheme === '' ? '' : (this.mask ?? (grapheme === '\t' ? ' ' : grapheme));
  }

  /** The earliest offset from which the text up to `end` takes no more than `cells`. */
  private reachBack(text: Rope, end: number, cells: number): number {
    let start = end;
    for (let left = cells, read = 0; start > 0 && read < cells * GRAPHEMES_PER_CELL; read++) {
      const previous = previousBoundary(text, start);
      left -= cellsOf(this.symbol(text, previous, start));
      if (left < 0) break;
      start = previous;
    }
    return start;
  }
}

function cellsOf(grapheme: string): number {
  return grapheme === '' ? 0 : graphemeWidth(grapheme, 0, grapheme.length);
}
