import { isInRun } from '../buffer/bidi-runs.js';
import {
  CLUSTER,
  CODE_BITS,
  RUN_BITS,
  RUN_LTR,
  RUN_PROSE,
  RUN_RTL,
  RUN_START,
  SPACE,
  UNSURE,
} from '../buffer/cell-layout.js';
import type { SideTables } from '../buffer/side-tables.js';
import { kindOf, RIGHT_TO_LEFT } from '../text/graphemes.js';
import { type Bidi, loadBidi } from '../text/unicode-libraries.cjs';
import { isBoxOrBlock, type RowCells } from './row-cells.js';

/** What bears on where a row's text starts and ends. */
export interface Bounds {
  /** The column of the cursor, if it is in this row. */
  readonly caret?: number | undefined;
  /** The terminal will wrap the row after this many columns, so each such part is ordered on its own. */
  readonly wrapsAt?: number | undefined;
}

interface ReorderOptions extends Bounds {
  /** The terminal turns the letters within each word around by itself. */
  readonly keepsWords: boolean;
}

/** The columns of a row that are ordered together. */
interface Segment {
  readonly left: number;
  readonly right: number;
  readonly direction: 'ltr' | 'rtl' | 'auto';
}

let bidi: Bidi | undefined;

/** Puts the runs of a row into the order in which they are seen. Returns whether the caret is in right-to-left text. */
export function reorder(row: RowCells, tables: SideTables, options: ReorderOptions): boolean {
  let isCaretReversed = false;
  for (const segment of takeSegments(row, options)) {
    if (reorderSegment(row, segment, tables, options)) isCaretReversed = true;
  }
  return isCaretReversed;
}

/**
 * For a terminal that reorders whole rows by itself. A left-to-right mark after each piece of text keeps it
 * from swapping that text with the next column's or pane's.
 */
export function isolate(row: RowCells, tables: SideTables): void {
  const { words, width } = row;
  for (const { right } of takeSegments(row, {})) {
    let next = right;
    while (next < width && (words[next] === 0 || isBoxOrBlock(words[next] ^ SPACE))) next++;
    if (next === right || next === width) continue;
    // A blank if there is one: some terminals draw a border with a mark on it from the font, where it may not join up.
    const at = right + Math.max(0, words.subarray(right, next).indexOf(0));
    const id = tables.clusterId(`${String.fromCharCode(words[at] ^ SPACE)}\u200e`, 1);
    if (id !== undefined) words[at] = CLUSTER | UNSURE | id;
  }
}

/** Finds what is ordered together in a row, and takes the flags of runs off its cells. */
function takeSegments(row: RowCells, options: Bounds): Segment[] {
  const { words, width } = row;
  const segments: Segment[] = [];
  for (let left = 0; left < width;) {
    if (!isInRun(words[left])) {
      left++;
      continue;
    }
    const bits = words[left];
    let right = left;
    do {
      words[right] &= ~RUN_BITS;
      right += row.cellsAt(right);
    } while (right < width && isInRun(words[right]) && !(words[right] & RUN_START));
    // A caret after the text needs a cell at the text's end, which may be on the left.
    if (right === options.caret && words[right] === 0) right++;
    segments.push(...splitRun(row, left, right, bits, options));
    left = right;
  }
  return segments;
}

/** Splits a run at borders and, unless it is prose, at the gaps between columns: two blanks or more. */
function splitRun(row: RowCells, start: number, end: number, bits: number, options: Bounds): Segment[] {
  const { words } = row;
  const { caret = -1, wrapsAt = end } = options;
  const direction = bits & RUN_RTL ? 'rtl' : bits & RUN_LTR ? 'ltr' : 'auto';
  const isBorder = (x: number): boolean => isBoxOrBlock(words[x] ^ SPACE);
  const isEdge = (x: number): boolean => x < start || x >= end || words[x] === 0 || isBorder(x);
  const isGap = (x: number): boolean => {
    if (words[x] !== 0) return isBorder(x);
    if (bits & RUN_PROSE) return (x > start && isBorder(x - 1)) || (x + 1 < end && isBorder(x + 1));
    return x !== caret && x + 1 !== caret && (isEdge(x - 1) || isEdge(x + 1));
  };
  const segments: Segment[] = [];
  for (let left = start; left < end;) {
    const limit = Math.min(end, (Math.floor(left / wrapsAt) + 1) * wrapsAt);
    let right = left;
    while (right < limit && !isGap(right)) right += row.cellsAt(right);
    if (right > left) segments.push({ left, right, direction });
    left = Math.max(right, left + 1);
  }
  return segments;
}

function reorderSegment(row: RowCells, segment: Segment, tables: SideTables, options: ReorderOptions): boolean {
  const { words } = row;
  const starts: number[] = [];
  // The library knows nothing of graphemes, so it gets one code unit for each.
  let text = '';
  for (let x = segment.left; x < segment.right; x += row.cellsAt(x)) {
    starts.push(x);
    text += standIn(words[x], tables);
  }
  bidi ??= loadBidi();
  const embedding = bidi.getEmbeddingLevels(text, segment.direction);
  const { levels } = embedding;
  const order = bidi.getReorderedIndices(text, embedding);
  if (options.keepsWords) restoreWords(order, text);

  const columns: number[] = [];
  for (const index of order) {
    const x = starts[index];
    const mirror =
      levels[index] & 1 && words[x] === (text.charCodeAt(index) ^ SPACE) && bidi.getMirroredCharacter(text[index]);
    if (mirror) words[x] = mirror.charCodeAt(0) ^ SPACE;
    for (let cell = 0, cells = row.cellsAt(x); cell < cells; cell++) columns.push(x + cell);
  }
  row.gather(segment.left, columns);
  return (levels[starts.indexOf(options.caret ?? -1)] & 1) === 1;
}

/** One code unit that has the direction of a cell's symbol. */
function standIn(word: number, tables: SideTables): string {
  const id = word & CODE_BITS;
  const code = word & CLUSTER ? (tables.cluster(id).symbol.codePointAt(0) as number) : id ^ SPACE;
  if (code <= 0xffff) return String.fromCharCode(code);
  if (kindOf(code) & RIGHT_TO_LEFT) return 'א';
  return /\p{L}/u.test(String.fromCodePoint(code)) ? 'a' : '*';
}

/** Puts the letters of each right-to-left word back into logical order, for the terminal to turn around. */
function restoreWords(order: number[], text: string): void {
  const isLetter = (at: number): boolean =>
    (kindOf(text.charCodeAt(order[at])) & RIGHT_TO_LEFT) !== 0 && /\p{L}/u.test(text[order[at]]);
  for (let start = 0; start < order.length; start++) {
    if (!isLetter(start)) continue;
    let end = start + 1;
    while (end < order.length && isLetter(end)) end++;
    order.splice(start, end - start, ...order.slice(start, end).reverse());
    start = end;
  }
}
