import { isInRun } from '../buffer/bidi-runs.js';
import type { CellBuffer } from '../buffer/cell-buffer.js';
import { MARK, RUN_BITS, TAIL, WIDE, WORDS_PER_CELL } from '../buffer/cell-layout.js';
import type { Cursor } from '../frame.js';
import type { Capabilities } from './capabilities.js';
import { closeGaps } from './close-gaps.js';
import { fallBackFromAmbiguous, fallBackToAscii } from './fall-back.js';
import { type Bounds, isolate, reorder } from './reorder.js';
import { RowCells } from './row-cells.js';

// A buffer holds logical rows: the same on every terminal, with text in the order in which it is read. Widgets, copies
// and tests see only those. A visual row is what one terminal is sent so that it shows the logical one properly.

const reorders = ({ runs }: CellBuffer, { bidi }: Capabilities): boolean => runs !== undefined && bidi !== undefined;
const closesGaps = ({ tables }: CellBuffer, { graphemeClusters }: Capabilities): boolean =>
  graphemeClusters && tables.hasLongClusters;
const fallsBack = ({ utf8, ambiguousWide }: Capabilities): boolean => utf8 === false || ambiguousWide === true;

/** Whether any visual row may differ from its logical one. */
export const mayDiffer = (buffer: CellBuffer, capabilities: Capabilities): boolean =>
  reorders(buffer, capabilities) || closesGaps(buffer, capabilities) || fallsBack(capabilities);

function rowDiffers(buffer: CellBuffer, y: number, capabilities: Capabilities): boolean {
  const { words, width } = buffer;
  const [hasRuns, hasGaps, replaces] = [
    reorders(buffer, capabilities),
    closesGaps(buffer, capabilities),
    fallsBack(capabilities),
  ];
  const start = y * width * WORDS_PER_CELL;
  for (let at = start; at < start + width; at++) {
    const word = words[at];
    if (word < 0x80 || word & MARK) continue;
    if (hasRuns && isInRun(word)) return true;
    if (hasGaps && word & TAIL && word & WIDE) return true;
    if (replaces && (word & ~RUN_BITS) >= 0x80) return true;
  }
  return false;
}

/** Turns a logical row into the visual one, in place. Returns whether the caret is in right-to-left text. */
function makeVisual(row: RowCells, buffer: CellBuffer, capabilities: Capabilities, bounds: Bounds): boolean {
  const { tables } = buffer;
  const { bidi } = capabilities;
  let isCaretReversed = false;
  if (reorders(buffer, capabilities)) {
    if (bidi === 'full') isolate(row, tables);
    else isCaretReversed = reorder(row, tables, { ...bounds, keepsWords: bidi === 'words' });
  }
  if (capabilities.utf8 === false) {
    fallBackToAscii(row, tables);
  } else {
    if (closesGaps(buffer, capabilities)) closeGaps(row);
    if (capabilities.ambiguousWide) fallBackFromAmbiguous(row, tables);
  }
  return isCaretReversed;
}

/** Calls `read` while row `y` of the buffer is its visual row. It is told where the cells came from, if any moved. */
export function withVisualRow<Result>(
  buffer: CellBuffer,
  y: number,
  capabilities: Capabilities,
  bounds: Bounds,
  read: (sources?: Int32Array) => Result,
): Result {
  if (!mayDiffer(buffer, capabilities) || !rowDiffers(buffer, y, capabilities)) return read();
  const row = new RowCells(buffer, y);
  const logical = row.words.slice();
  const { buffers } = buffer.tables;
  buffers.push({ words: logical, width: row.width, height: 1 });
  try {
    makeVisual(row, buffer, capabilities, bounds);
    return read(row.sources);
  } finally {
    row.words.set(logical);
    buffers.pop();
  }
}

interface VisualRow {
  readonly logical: Int32Array;
  readonly hash: number;
  readonly caret: number | undefined;
  visual: Int32Array;
  sources: Int32Array | undefined;
  isCaretReversed: boolean;
}

/** The visual rows of a renderer's last frame. They stand in its buffers only while it encodes. */
export class VisualRows {
  private rows = new Map<number, VisualRow>();
  /** The same rows once the painters had claimed their cells: what the terminal shows. */
  private readonly shown = new Map<number, Int32Array>();
  /** While a frame is entered, the rows of the one before by their hash. Most come again, if only further up. */
  private readonly known = new Map<number, VisualRow>();
  private capabilities: Capabilities | undefined;

  /** Every row that is kept here, so that the side tables keep the clusters and links that they name. */
  *held(): Iterable<Int32Array> {
    for (const { logical, visual } of [...this.rows.values(), ...this.known.values()]) yield* [logical, visual];
  }

  /** Makes `current` visual, and `previous` what the terminal shows. */
  enter(current: CellBuffer, previous: CellBuffer, capabilities: Capabilities, cursor: Cursor | undefined): void {
    const size = previous.width * WORDS_PER_CELL;
    for (const [y, words] of this.shown) {
      if (words.length === size && y < previous.height) previous.words.set(words, y * size);
    }
    if (capabilities === this.capabilities) for (const row of this.rows.values()) this.known.set(row.hash, row);
    this.capabilities = capabilities;
    this.rows = new Map();
    const height = mayDiffer(current, capabilities) ? current.height : 0;
    for (let y = 0; y < height; y++) {
      const caret = cursor?.y === y ? cursor.x : undefined;
      if (rowDiffers(current, y, capabilities)) this.enterRow(current, y, capabilities, caret);
    }
    this.known.clear();
  }

  /** Makes `current` logical again. */
  leave(current: CellBuffer): void {
    this.shown.clear();
    for (const [y, { logical, visual }] of this.rows) {
      const { words } = new RowCells(current, y);
      this.shown.set(y, isSame(visual, words) ? visual : words.slice());
      words.set(logical);
    }
  }

  /** The column at which the cell was drawn that shows at `x`. */
  logicalColumn(x: number, y: number): number {
    return this.rows.get(y)?.sources?.[x] ?? x;
  }

  /** Where the cursor shows. A bar stands before its character, which in right-to-left text is on the right. */
  visualCursor(cursor: Cursor, isBar: boolean): Cursor {
    const row = this.rows.get(cursor.y);
    if (!row?.sources) return cursor;
    let x = row.sources.indexOf(cursor.x);
    // Its blank was taken by text that has grown wider.
    if (x < 0) x = row.sources.findLastIndex((source) => source < cursor.x) + 1;
    if (isBar && row.isCaretReversed) x++;
    return { ...cursor, x: Math.min(x, row.sources.length - 1) };
  }

  private enterRow(buffer: CellBuffer, y: number, capabilities: Capabilities, caret: number | undefined): void {
    const cells = new RowCells(buffer, y);
    const { words } = cells;
    let hash = 0;
    for (let x = 0; x < cells.width; x++) hash = (Math.imul(hash, 31) + words[x]) | 0;
    const known = this.known.get(hash);
    if (known && known.caret === caret && isSame(known.logical, words)) {
      this.rows.set(y, known);
      words.set(known.visual);
      return;
    }
    const logical = words.slice();
    const row: VisualRow = { logical, hash, caret, visual: logical, sources: undefined, isCaretReversed: false };
    // Held before it is made, since that may add clusters, which may sweep the tables.
    this.rows.set(y, row);
    row.isCaretReversed = makeVisual(cells, buffer, capabilities, { caret });
    row.visual = words.slice();
    row.sources = cells.sources;
  }
}

const bytesOf = (words: Int32Array): Buffer => Buffer.from(words.buffer, words.byteOffset, words.byteLength);
const isSame = (one: Int32Array, other: Int32Array): boolean => bytesOf(one).equals(bytesOf(other));
