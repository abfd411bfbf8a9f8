import { MARK, RUN_BITS, SPACE, TAIL } from '../buffer/cell-layout.js';
import { isBoxOrBlock, type RowCells } from './row-cells.js';

/**
 * With mode 2027 a terminal draws a cluster in at most two cells. The cells that this leaves over go to the end of the
 * word, so that it has no holes and the next word starts where it does on any other terminal.
 */
export function closeGaps(row: RowCells): void {
  const { words, width } = row;
  const isInWord = (word: number): boolean =>
    !(word & MARK) && (word & ~RUN_BITS) !== 0 && !isBoxOrBlock((word & ~RUN_BITS) ^ SPACE);
  for (let left = 0; left < width;) {
    if (row.cellsAt(left) <= 2) {
      left += row.cellsAt(left);
      continue;
    }
    const columns: number[] = [];
    let right = left;
    while (right < width && isInWord(words[right])) {
      const cells = row.cellsAt(right);
      columns.push(right);
      if (cells > 1) {
        columns.push(right + 1);
        words[right + 1] = TAIL;
      }
      right += cells;
    }
    const used = columns.length;
    while (columns.length < right - left) columns.push(right - 1);
    row.gather(left, columns);
    words.fill(0, left + used, right);
    left = right;
  }
}
