import { show, toCells, toCoordinate } from '../../base/validate.js';
import { Rect } from '../geometry/rect.js';
import { Color, type ColorLike } from '../style/color.js';
import { COLOR_MASK, type Modifier, modifierNames, modifiersOf } from '../style/packed.js';
import { Style, type StyleLike } from '../style/style.js';
import { seek, textWidth } from '../text/unicode.js';
import { BidiRuns } from './bidi-runs.js';
import {
  CLUSTER,
  CODE_BITS,
  cellsAt,
  headOf,
  MARK,
  MARK_BITS,
  MAX_CELLS,
  putWide,
  SPACE,
  TAIL,
  WIDE,
  WORDS_PER_CELL,
} from './cell-layout.js';
import { SideTables } from './side-tables.js';
import { writeCachedSymbols } from './symbol-cache.js';
import { CUT_SHORT, cellsOf, END_BITS, symbolWord, WROTE_RTL, writeSymbols } from './write-text.js';

/** A copy of what one cell holds. */
export interface Cell {
  /** One grapheme; empty for a cell behind a wide one. */
  readonly symbol: string;
  /** The columns that the symbol takes: 1 or 2, more for some Indic and Khmer syllables, or 0 behind a wide one. */
  readonly width: number;
  /** The colour of the symbol. */
  readonly fg: Color;
  /** The colour behind the symbol. */
  readonly bg: Color;
  /** The colour of an underline; `reset` follows `fg`. */
  readonly underlineColor: Color;
  /** The modifiers that are on. */
  readonly modifiers: readonly Modifier[];
  /** The address that the cell links to. */
  readonly link: string | undefined;
}

/** In place of a packed colour: the cell keeps the one that it has. */
export const KEEP = -1;

const packedOf = (color: ColorLike): number => (color as Color | null)?.packed ?? Color.from(color).packed;

export function checkCellCount(width: number, height: number): void {
  if (width * height <= MAX_CELLS) return;
  throw new RangeError(`A buffer holds at most 4 million cells, but ${width} x ${height} were asked for`);
}

/**
 * A grid of cells. While a widget draws, writes outside its area are dropped. A style is laid over what a cell has,
 * and writing over part of a wide symbol blanks the rest. Right-to-left text is kept in the order in which it is read,
 * and reordered on its way to the terminal.
 *
 * @example
 * frame.buffer.set(area.x, area.y, '▀', Color.rgb(255, 128, 0), 'blue');
 * frame.buffer.write(area.x + 2, area.y, 'sunset', 'bold');
 */
export class CellBuffer {
  /** @internal See `cell-layout.ts`. */
  words: Int32Array;
  /** @internal The same memory, for comparing natively. */
  bytes: Buffer;
  /** @internal */
  tables = new SideTables();
  /** @internal */
  clipLeft = 0;
  /** @internal */
  clipTop = 0;
  /** @internal */
  clipRight = 0;
  /** @internal */
  clipBottom = 0;
  /** @internal Present once right-to-left text has been written. */
  runs: BidiRuns | undefined = undefined;

  private columns = 0;
  private rows = 0;
  /** The words are left from another size. They are wiped on first use, so that a resize costs nothing. */
  private stale = false;
  private lastSymbol = ' ';
  private lastSymbolWord = 0;

  /** A blank buffer of at most 4 million cells. */
  constructor(width: number, height: number) {
    const [columns, rows] = [toCells(width, 'width'), toCells(height, 'height')];
    checkCellCount(columns, rows);
    this.words = new Int32Array(columns * rows * WORDS_PER_CELL);
    this.bytes = Buffer.from(this.words.buffer);
    this.tables.buffers.push(this);
    this.reshape(columns, rows);
  }

  /** The number of columns. */
  get width(): number {
    return this.columns;
  }

  /** The number of rows. */
  get height(): number {
    return this.rows;
  }

  /** All of it, as a rectangle. */
  get area(): Rect {
    return new Rect(0, 0, this.columns, this.rows);
  }

  /** Reads a cell. One outside the buffer is blank. */
  get(x: number, y: number): Cell {
    this.settle();
    const [column, row] = [toCoordinate(x, 'x'), toCoordinate(y, 'y')];
    const inside = column >= 0 && column < this.columns && row >= 0 && row < this.rows;
    const at = row * this.columns * WORDS_PER_CELL + column;
    const symbol = inside ? this.words[at] : 0;
    const head = inside ? headOf(this.words, at) : at;
    const word = (plane: number): number => (inside ? this.words[head + plane * this.columns] : 0);
    const extras = this.tables.extrasOf(word(3));
    return {
      symbol: this.symbolText(symbol),
      width: symbol & TAIL ? 0 : symbol & WIDE ? cellsAt(this.words, at) : 1,
      fg: Color.unpack(word(1) & COLOR_MASK),
      bg: Color.unpack(word(2) & COLOR_MASK),
      underlineColor: Color.unpack(extras.underlineColor),
      modifiers: modifierNames(modifiersOf(word(1), word(2))),
      link: extras.link || undefined,
    };
  }

  /** Puts the first grapheme of `symbol` into a cell. A colour that is left out stays as it is. */
  set(x: number, y: number, symbol: string, fg?: ColorLike, bg?: ColorLike): void {
    // Small enough for V8 to inline into a caller's loop, where the colours then need no memory.
    this.setPacked(x, y, symbol, fg === undefined ? KEEP : packedOf(fg), bg === undefined ? KEEP : packedOf(bg));
  }

  /** Writes one row of text, of at most `maxWidth` cells. Returns the column after it, or that at which it was cut. */
  write(x: number, y: number, text: string, style?: StyleLike, maxWidth = Number.POSITIVE_INFINITY): number {
    if (typeof text !== 'string') throw new TypeError(`The text to write must be a string, but is ${show(text)}`);
    const left = toCoordinate(x, 'x');
    const right = left + toCells(maxWidth, 'maxWidth');
    const row = toCoordinate(y, 'y');
    const end = this.writeWithin(left, row, text, Style.from(style), left, right, left);
    if (this.runs && maxWidth === Number.POSITIVE_INFINITY && this.showsRow(row)) {
      this.runs.chain(row, Math.max(left, this.clipLeft), end);
    }
    return end;
  }

  /** @internal Writes from `x`, but only between `left` and `right`. The pieces of a line share the `origin` at which it starts. */
  writeWithin(x: number, y: number, text: string, style: Style, left: number, right: number, origin: number): number {
    const first = Math.max(left, this.clipLeft);
    const limit = Math.min(right, this.clipRight);
    if (x >= limit) return x;
    if (first >= limit || !this.showsRow(y)) return Math.min(limit, x + textWidth(text, limit - x, x - origin));
    this.settle();
    let start = x;
    let index = 0;
    if (x < first) {
      const skipped = seek(text, first - x, x - origin);
      start += skipped.width;
      index = skipped.index;
      if (start < first || start >= limit) return Math.min(start, limit);
    }
    const { words } = this;
    const row = y * this.columns * WORDS_PER_CELL;
    const reached =
      index === 0
        ? writeCachedSymbols(words, row + start, row + limit, text, start - origin, this.tables)
        : writeSymbols(words, row + start, row + limit, text, index, start - origin, this.tables);
    const end = (reached & END_BITS) - row;
    this.blankCutSymbols(row, start, end);
    if (reached & WROTE_RTL) this.runs ??= new BidiRuns(this);
    this.runs?.wrote(y, Math.max(origin, first), start, end, (reached & WROTE_RTL) !== 0);
    if (style !== Style.none) this.paint(row + start, row + end, style);
    return reached & CUT_SHORT ? limit : end;
  }

  /** @internal Says that the cells from `left` to `right` are a row of the paragraph `text`, whose direction they take. */
  noteParagraph(y: number, left: number, right: number, text: string): void {
    if (!this.runs || !this.showsRow(y)) return;
    this.runs.setParagraph(y, Math.max(left, this.clipLeft), Math.min(right, this.clipRight), text);
  }

  /** @internal Says that the cells from `left` to `right` are highlighted code, whose tokens keep their places. */
  noteCode(y: number, left: number, right: number): void {
    if (this.runs && this.showsRow(y))
      this.runs.setCode(y, Math.max(left, this.clipLeft), Math.min(right, this.clipRight));
  }

  /** Fills an area with the first grapheme of `symbol`. */
  fill(area: Rect, symbol: string, style?: StyleLike): void {
    this.settle();
    const paint = Style.from(style);
    const word = symbol === this.lastSymbol ? this.lastSymbolWord : this.wordFor(symbol);
    const left = Math.max(area.x, this.clipLeft);
    const right = Math.min(area.right, this.clipRight);
    const bottom = left < right ? Math.min(area.bottom, this.clipBottom) : 0;
    const { words, columns } = this;
    const { fgKeep, fgSet, bgKeep, bgSet } = paint;
    // The sides of blocks and upright bars are one cell wide, and many.
    const isThin = right - left === 1 && !(word & WIDE) && !paint.hasExtras;
    for (let y = Math.max(area.y, this.clipTop); y < bottom; y++) {
      const row = y * columns * WORDS_PER_CELL;
      const end = row + right;
      if (isThin && !(words[row + left] & (WIDE | TAIL))) {
        const at = row + left;
        words[at] = word;
        words[at + columns] = (words[at + columns] & fgKeep) | fgSet;
        words[at + 2 * columns] = (words[at + 2 * columns] & bgKeep) | bgSet;
        continue;
      }
      if (word & WIDE) {
        const cells = cellsOf(word, this.tables);
        let at = row + left;
        for (; at + cells <= end; at += cells) putWide(words, at, word, cells);
        words.fill(0, at, end);
      } else {
        for (let at = row + left; at < end; at++) words[at] = word;
      }
      this.blankCutSymbols(row, left, right);
      if (paint !== Style.none) this.paint(row + left, end, paint);
    }
  }

  /** Lays a style over an area, and leaves the symbols. */
  setStyle(area: Rect, style: StyleLike): void {
    const paint = Style.from(style);
    if (paint === Style.none) return;
    const bottom = Math.min(area.bottom, this.clipBottom);
    for (let y = Math.max(area.y, this.clipTop); y < bottom; y++) this.styleRow(area.x, area.right, y, paint);
  }

  /** @internal */
  styleRow(left: number, right: number, y: number, style: Style): void {
    if (!this.showsRow(y)) return;
    this.settle();
    const row = y * this.columns * WORDS_PER_CELL;
    this.paint(row + Math.max(left, this.clipLeft), row + Math.min(right, this.clipRight), style);
  }

  /** Makes an area blank, with the default colours. */
  clear(area: Rect = this.area): void {
    this.fill(area, ' ', Style.reset);
  }

  /** The symbols as one string a row, trailing blanks included. */
  toLines(): string[] {
    this.settle();
    return Array.from({ length: this.rows }, (_, y) => {
      const row = y * this.columns * WORDS_PER_CELL;
      return Array.from(this.words.subarray(row, row + this.columns), (word) => this.symbolText(word)).join('');
    });
  }

  /** @internal As `set`, for a symbol's word and packed colours. The cell must be inside the clip. */
  setWord(x: number, y: number, word: number, fg: number, bg: number): void {
    this.settle();
    const { words, columns } = this;
    const at = y * columns * WORDS_PER_CELL + x;
    if (fg !== KEEP) words[at + columns] = (words[at + columns] & ~COLOR_MASK) | fg;
    if (bg !== KEEP) words[at + 2 * columns] = (words[at + 2 * columns] & ~COLOR_MASK) | bg;
    if ((word | words[at]) & (WIDE | TAIL)) this.putAmongWide(at, x, word);
    else words[at] = word;
  }

  /** @internal Hands a cell to the painter, with 28 bits for it to know the cell by. It reads as a blank. */
  setMark(x: number, y: number, mark: number): void {
    if (!this.showsCell(x, y)) return;
    this.settle();
    this.putAmongWide(y * this.columns * WORDS_PER_CELL + x, x, MARK | (mark & MARK_BITS));
  }

  /** @internal The mark that a cell inside the buffer still holds, or -1. */
  markAt(x: number, y: number): number {
    this.settle();
    const word = this.words[y * this.columns * WORDS_PER_CELL + x];
    return word & MARK ? word & MARK_BITS : -1;
  }

  /** @internal Whether both have the same words from `start` to `end`. It compares them natively. */
  matches(other: CellBuffer, start: number, end: number): boolean {
    const from = start * Int32Array.BYTES_PER_ELEMENT;
    const to = end * Int32Array.BYTES_PER_ELEMENT;
    return this.bytes.compare(other.bytes, from, to, from, to) === 0;
  }

  /** @internal */
  showsRow(y: number): boolean {
    return y >= this.clipTop && y < this.clipBottom;
  }

  /** @internal */
  setClip(left: number, top: number, right: number, bottom: number): void {
    this.clipLeft = left;
    this.clipTop = top;
    this.clipRight = right;
    this.clipBottom = bottom;
  }

  /** @internal Takes another size, in new memory for `capacity` cells if that is given, and becomes blank. */
  reshape(width: number, height: number, capacity?: number): void {
    if (capacity !== undefined) {
      // Not zeroed: only the part in use is ever wiped, and the headroom stays untouched.
      this.bytes = Buffer.allocUnsafeSlow(capacity * WORDS_PER_CELL * Int32Array.BYTES_PER_ELEMENT);
      this.words = new Int32Array(this.bytes.buffer);
    }
    this.columns = width;
    this.rows = height;
    this.setClip(0, 0, width, height);
    this.stale = true;
    this.runs = undefined;
  }

  /** @internal Drops the rows from `count` on. Rows lie one after the other, so those that stay need not move. */
  keepRows(count: number): void {
    this.rows = count;
    this.setClip(0, 0, this.columns, count);
  }

  /** @internal Makes all of it blank and writable. */
  wipe(): void {
    this.words.fill(0, 0, this.columns * this.rows * WORDS_PER_CELL);
    this.setClip(0, 0, this.columns, this.rows);
    this.stale = false;
    this.runs = undefined;
  }

  /** @internal To be called before `words` is used. */
  settle(): void {
    if (this.stale) this.wipe();
  }

  /** @internal */
  symbolText(word: number): string {
    if (word & TAIL) return '';
    if (word & MARK) return ' ';
    return word & CLUSTER
      ? this.tables.cluster(word & CODE_BITS).symbol
      : String.fromCodePoint((word & CODE_BITS) ^ SPACE);
  }

  private showsCell(x: number, y: number): boolean {
    return x >= this.clipLeft && x < this.clipRight && this.showsRow(y);
  }

  private setPacked(x: number, y: number, symbol: string, fg: number, bg: number): void {
    if ((x | 0) !== x || (y | 0) !== y) {
      this.setPacked(toCoordinate(x, 'x'), toCoordinate(y, 'y'), symbol, fg, bg);
      return;
    }
    // The symbol of a cell that is dropped is not looked at.
    if (!this.showsCell(x, y)) return;
    this.setWord(x, y, symbol === this.lastSymbol ? this.lastSymbolWord : this.wordFor(symbol), fg, bg);
  }

  private wordFor(symbol: string): number {
    if (typeof symbol !== 'string') throw new TypeError(`A symbol must be a string, but is ${show(symbol)}`);
    const word = symbolWord(symbol, this.tables);
    // A cluster's id lasts only while a cell holds it.
    if (!(word & CLUSTER)) {
      this.lastSymbol = symbol;
      this.lastSymbolWord = word;
    }
    return word;
  }

  private putAmongWide(at: number, x: number, word: number): void {
    const { words, columns } = this;
    const needed = cellsOf(word, this.tables);
    const cells = Math.min(needed, this.clipRight - x);
    if (cells < needed) words.fill(0, at, at + cells);
    else if (cells > 1) putWide(words, at, word, cells);
    else words[at] = word;
    for (let plane = at + columns; plane < at + WORDS_PER_CELL * columns; plane += columns) {
      for (let tail = 1; tail < cells; tail++) words[plane + tail] = words[plane];
    }
    this.blankCutSymbols(at - x, x, x + cells);
  }

  /** Blanks what is left of the wide symbols that writing from `left` to `right` has cut. */
  private blankCutSymbols(row: number, left: number, right: number): void {
    const { words } = this;
    if (left > 0 && words[row + left - 1] & WIDE && !(words[row + left] & TAIL)) {
      words.fill(0, headOf(words, row + left - 1), row + left);
    }
    if (right === 0 || right >= this.columns || !(words[row + right] & TAIL)) return;
    if (!(words[row + right - 1] & WIDE)) words.fill(0, row + right, row + right + cellsAt(words, row + right));
  }

  /** Lays a style over the cells whose symbols are the words from `start` to `end`. */
  private paint(start: number, end: number, style: Style): void {
    const { words, columns } = this;
    const { fgKeep, fgSet, bgKeep, bgSet } = style;
    if (fgKeep !== -1 || fgSet !== 0) {
      for (let at = start + columns; at < end + columns; at++) words[at] = (words[at] & fgKeep) | fgSet;
    }
    if (bgKeep !== -1 || bgSet !== 0) {
      for (let at = start + 2 * columns; at < end + 2 * columns; at++) words[at] = (words[at] & bgKeep) | bgSet;
    }
    if (!style.hasExtras) return;
    let under = -1;
    let patched = 0;
    for (let at = start + 3 * columns; at < end + 3 * columns; at++) {
      if (words[at] !== under) {
        under = words[at];
        patched = this.tables.patchExtras(under, style);
      }
      words[at] = patched;
    }
  }
}
