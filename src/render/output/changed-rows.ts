// A native comparison is fast for its bytes, but each call costs as much as a whole row does. So rows that seem unchanged
// are compared several at a time, and those that plainly differ not at all.
import type { CellBuffer } from '../buffer/cell-buffer.js';
import { WORDS_PER_CELL } from '../buffer/cell-layout.js';

/** The most rows in one comparison. If it fails, they are compared one by one. */
const GROUP = 10;

/** Puts the rows that differ into `changed`, in order, and returns how many there are. */
export function findChangedRows(next: CellBuffer, shown: CellBuffer, changed: Int32Array): number {
  const { height } = next;
  const size = next.width * WORDS_PER_CELL;
  let count = 0;
  for (let y = 0; y < height;) {
    let end = y;
    while (end < height && end - y < GROUP && !plainlyDiffers(next, shown, end)) end++;
    if (end === y) {
      changed[count++] = y++;
      continue;
    }
    if (end - y === 1 || !next.matches(shown, y * size, end * size)) {
      for (; y < end; y++) if (!next.matches(shown, y * size, (y + 1) * size)) changed[count++] = y;
    }
    y = end;
  }
  return count;
}

/** Looks at three symbols of a row, towards its start, where most text is. */
function plainlyDiffers({ words, width }: CellBuffer, { words: old }: CellBuffer, y: number): boolean {
  const row = y * width * WORDS_PER_CELL;
  const [a, b, c] = [row + (width >> 4), row + (width >> 3), row + (width >> 2)];
  return words[a] !== old[a] || words[b] !== old[b] || words[c] !== old[c];
}
