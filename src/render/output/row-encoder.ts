import type { CellBuffer } from '../buffer/cell-buffer.js';
import {
  CLUSTER,
  CODE_BITS,
  cellsAt,
  isBlank,
  isPlainAscii,
  MARK,
  SPACE,
  TAIL,
  UNSURE,
  WIDE,
  WORDS_PER_CELL,
} from '../buffer/cell-layout.js';
import { JOINS, kindOf } from '../text/graphemes.js';
import { type ByteSink, CELL_BYTES } from './byte-sink.js';
import { type CursorMover, LOST } from './cursor-mover.js';
import type { Pen } from './pen.js';
import { ERASE_CELLS, ERASE_TO_END } from './sequences.js';

/** Up to this many unchanged cells take fewer bytes to write again than to move over. */
const SHORT_GAP = 3;
/** From this many blanks on, erasing them and moving past takes fewer bytes than writing them. */
const LONG_BLANK = 12;

/** Writes the cells of a row that differ from what the terminal shows. */
export class RowEncoder {
  private readonly sink: ByteSink;
  private readonly pen: Pen;
  private readonly cursor: CursorMover;
  private readonly unerasableRows: ReadonlySet<number>;

  constructor(sink: ByteSink, pen: Pen, cursor: CursorMover, unerasableRows: ReadonlySet<number>) {
    this.unerasableRows = unerasableRows;
    this.sink = sink;
    this.pen = pen;
    this.cursor = cursor;
  }

  encode(next: CellBuffer, shown: CellBuffer, y: number): void {
    const { sink, pen, cursor } = this;
    const { words, width } = next;
    const old = shown.words;
    const row = y * width * WORDS_PER_CELL;
    // Cells before this column are written even if unchanged: a symbol may have spilled over them.
    let damagedTo = 0;
    const hasSameAttributes = next.matches(shown, row + width, row + WORDS_PER_CELL * width);
    for (let x = 0; x < width;) {
      if (hasSameAttributes && x >= damagedTo) {
        x = firstDifference(words, old, row + x, row + width) - row;
        if (x === width) break;
      }
      const at = row + x;
      const symbol = words[at];
      const fg = words[at + width];
      const bg = words[at + 2 * width];
      const extras = words[at + 3 * width];
      const isSame =
        symbol === old[at] && fg === old[at + width] && bg === old[at + 2 * width] && extras === old[at + 3 * width];
      // A tail changes only with its head, whose style it is shown in.
      // Writing a marked cell again would punch a hole in its picture.
      if ((isSame && (x >= damagedTo || symbol & MARK)) || symbol & TAIL) {
        x++;
        continue;
      }

      sink.reserve(CELL_BYTES);
      if (cursor.x !== x || cursor.y !== y) this.reach(words, width, x, y);
      if ((symbol | fg | bg | extras) === 0) {
        x = this.blanks(words, old, width, x, y, damagedTo);
        continue;
      }
      if (fg !== pen.fgWord || bg !== pen.bgWord || extras !== pen.extrasId) pen.set(fg, bg, extras);
      if (isPlainAscii(symbol)) {
        x = this.ascii(words, old, width, row, x);
        cursor.x = x < width ? x : LOST;
        continue;
      }
      const end = x + (symbol & WIDE ? cellsAt(words, at) : 1);
      if ((symbol & (UNSURE | MARK)) === UNSURE) {
        damagedTo = Math.max(damagedTo, this.unsure(next, shown, x, y));
      } else {
        sink.codePoint(symbol & MARK ? SPACE : (symbol & CODE_BITS) ^ SPACE);
        cursor.x = end < width ? end : LOST;
      }
      x = end;
    }
  }

  /**
   * Writes the ASCII cell at `x`, and those after it that are ASCII in the same attributes, for as long as a changed one
   * follows within a short gap. Returns the column after the last.
   */
  private ascii(words: Int32Array, old: Int32Array, width: number, row: number, x: number): number {
    const { sink } = this;
    const { fgWord, bgWord, extrasId } = this.pen;
    sink.reserve(width + CELL_BYTES);
    const { bytes } = sink;
    const offset = sink.length - row - x;
    let end = row + x + 1;
    for (let at = row + x; at < row + width && at - end <= SHORT_GAP; at++) {
      const symbol = words[at];
      const otherPen =
        (words[at + width] ^ fgWord) | (words[at + 2 * width] ^ bgWord) | (words[at + 3 * width] ^ extrasId);
      if (otherPen !== 0 || !isPlainAscii(symbol)) break;
      // What is written past `end` counts only if `end` moves beyond it.
      bytes[offset + at] = symbol ^ SPACE;
      if (symbol !== old[at] && symbol !== 0) end = at + 1;
    }
    sink.length = offset + end;
    return end - row;
  }

  private reach(words: Int32Array, width: number, x: number, y: number): void {
    const { sink, pen, cursor } = this;
    if (cursor.y === y && cursor.x !== LOST && cursor.x < x && x - cursor.x <= SHORT_GAP) {
      const row = y * width * WORDS_PER_CELL;
      const start = sink.length;
      let at = row + cursor.x;
      for (; at < row + x && isPlainAscii(words[at]); at++) {
        const isInPen =
          words[at + width] === pen.fgWord &&
          words[at + 2 * width] === pen.bgWord &&
          words[at + 3 * width] === pen.extrasId;
        if (!isInPen) break;
        sink.byte(words[at] ^ SPACE);
      }
      if (at === row + x) {
        cursor.x = x;
        return;
      }
      sink.length = start;
    }
    cursor.moveTo(x, y);
  }

  /** Blanks the run of default cells that starts at `x`, as far as it has to, and returns the column after the run. */
  private blanks(words: Int32Array, old: Int32Array, width: number, x: number, y: number, damagedTo: number): number {
    const { sink, cursor } = this;
    const row = y * width * WORDS_PER_CELL;
    let end = x + 1;
    let changedTo = end;
    for (; end < width && isBlank(words, row + end, width); end++) {
      if (end < damagedTo || !isBlank(old, row + end, width)) changedTo = end + 1;
    }
    // Not every terminal erases in the current background, so erasing is always done in the default one.
    this.pen.lift();
    const count = changedTo - x;
    const mayErase = this.unerasableRows.size === 0 || !this.unerasableRows.has(y);
    if (mayErase && cursor.inline && x === 0 && end === width && this.pen.capabilities.reflow !== 'keeps-cursor') {
      // xterm.js takes an erased line for a new one, which would part it from the rows that an inline view has joined.
      sink.command(width, ERASE_CELLS);
    } else if (mayErase && end === width && (count > ERASE_TO_END.length || cursor.inline)) {
      // Written spaces would count as text when the terminal rewraps an inline view.
      sink.ascii(ERASE_TO_END);
    } else if (mayErase && (count >= LONG_BLANK || (count > 4 && end - changedTo > SHORT_GAP))) {
      sink.command(count, ERASE_CELLS);
    } else {
      sink.reserve(count + CELL_BYTES);
      for (let left = count; left > 0; left--) sink.byte(SPACE);
      cursor.x = changedTo < width ? changedTo : LOST;
    }
    return end;
  }

  /**
   * Writes a symbol that the terminal may draw narrower or wider than its cells. Returns the column up to which it may
   * have spilled.
   */
  private unsure(next: CellBuffer, shown: CellBuffer, x: number, y: number): number {
    const { sink, pen, cursor } = this;
    const { width } = next;
    const at = y * width * WORDS_PER_CELL + x;
    const symbol = next.words[at];
    const cells = cellsAt(next.words, at);
    const code = (symbol & CODE_BITS) ^ SPACE;
    const isSecondReady = isBlank(shown.words, at + 1, width) && (pen.fgWord | pen.bgWord | pen.extrasId) === 0;
    // Some terminals give a vowel sign that stands alone no cell at all.
    const mayFallShort = symbol & CLUSTER ? cells > 1 : cells > 1 ? !isSecondReady : (kindOf(code) & JOINS) !== 0;
    if (mayFallShort) {
      // If it comes out narrow, its other cells must not keep what was there.
      sink.reserve(cells + CELL_BYTES);
      for (let left = cells; left > 0; left--) sink.byte(SPACE);
      cursor.x = x + cells < width ? x + cells : LOST;
      cursor.moveTo(x, y);
    }
    cursor.x = LOST;
    if (!(symbol & CLUSTER)) {
      sink.codePoint(code);
      return x + 2;
    }
    const text = next.symbolText(symbol);
    sink.text(text);
    return pen.capabilities.graphemeClusters ? x + 2 : x + widestGuess(text);
  }
}

function firstDifference(words: Int32Array, old: Int32Array, start: number, end: number): number {
  let at = start;
  while (at < end && words[at] === old[at]) at++;
  return at;
}

/** The cells that a cluster takes on a terminal that gives each of its code points a width of its own. */
function widestGuess(cluster: string): number {
  let cells = 0;
  for (let index = 0; index < cluster.length; index++) {
    const unit = cluster.charCodeAt(index);
    const isSurrogate = unit >= 0xd800 && unit <= 0xdfff;
    const isAccent = unit >= 0x300 && unit <= 0x36f;
    if (!isAccent) cells += unit < 0x1100 || isSurrogate || unit === 0x200d ? 1 : 2;
  }
  return cells;
}
