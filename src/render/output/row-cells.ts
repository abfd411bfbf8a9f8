import { cellsAt, WORDS_PER_CELL } from '../buffer/cell-layout.js';
import type { Cells } from '../buffer/side-tables.js';

/** One row of a buffer while its cells are moved about. It keeps track of where each came from. */
export class RowCells {
  readonly words: Int32Array;
  readonly width: number;
  private moved: Int32Array | undefined;

  constructor({ words, width }: Cells, y: number) {
    this.words = words.subarray(y * width * WORDS_PER_CELL, (y + 1) * width * WORDS_PER_CELL);
    this.width = width;
  }

  /** For each column, the column at which its cell was drawn. Undefined if nothing has moved. */
  get sources(): Int32Array | undefined {
    return this.moved;
  }

  cellsAt(x: number): number {
    return cellsAt(this.words, x);
  }

  /** Fills the cells from `left` on with those that are now at `columns`. */
  gather(left: number, columns: readonly number[]): void {
    const { words, width } = this;
    if (!this.moved) {
      this.moved = new Int32Array(width);
      for (let x = 0; x < width; x++) this.moved[x] = x;
    }
    for (let plane = 0; plane < WORDS_PER_CELL; plane++) gather(words, plane * width, left, columns);
    gather(this.moved, 0, left, columns);
  }
}

function gather(words: Int32Array, offset: number, left: number, columns: readonly number[]): void {
  const picked = columns.map((x) => words[offset + x]);
  for (let index = 0; index < picked.length; index++) words[offset + left + index] = picked[index];
}

/** Whether a code point is a line or a block, of which borders and bars are made. */
export const isBoxOrBlock = (code: number): boolean => code >= 0x2500 && code <= 0x259f;
