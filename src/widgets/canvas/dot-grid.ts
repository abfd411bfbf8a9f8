import type { CellBuffer } from '../../render/buffer/cell-buffer.js';
import { TAIL, WIDE, WORDS_PER_CELL } from '../../render/buffer/cell-layout.js';
import { symbolWordsOf } from '../../render/buffer/write-text.js';
import type { Rect } from '../../render/geometry/rect.js';
import { Color } from '../../render/style/color.js';
import { COLOR_MASK } from '../../render/style/packed.js';
import { type Mosaic, mosaic } from '../../render/symbols/mosaic.js';

/**
 * What a canvas or a chart draws with. `dot` (`•`), `block` (`█`) and `bar` (`▄`) have one dot a cell, `half-block`
 * 1 x 2 (each in its own colour), `quadrant` 2 x 2, `sextant` 2 x 3, and `octant` and `braille` 2 x 4.
 */
export type Marker = 'dot' | 'block' | 'bar' | 'half-block' | 'quadrant' | 'sextant' | 'octant' | 'braille';

export const MARKERS: readonly Marker[] = [
  'dot',
  'block',
  'bar',
  'half-block',
  'quadrant',
  'sextant',
  'octant',
  'braille',
];

const WHOLE_CELLS = { dot: [' ', '•'], block: [' ', '█'], bar: [' ', '▄'] };

function mosaicOf(marker: Marker): Mosaic {
  if (marker !== 'dot' && marker !== 'block' && marker !== 'bar') return mosaic(marker);
  return { columns: 1, rows: 1, symbols: WHOLE_CELLS[marker] };
}

/** The cells of a layer that hold dots, and their patterns. */
export interface Raster {
  readonly cells: Int32Array;
  readonly patterns: Uint8Array;
}

/** The memory of a grid. Between uses, all its patterns are 0. */
interface Storage extends Raster {
  /** Packed colours, one for each cell; for half blocks, those of the lower halves follow. */
  readonly colors: Int32Array;
}

/** Larger storage than this is not kept for the next grid. */
const MOST_SPARE_CELLS = 200_000;

// Allocating costs more than drawing most charts, so a finished grid leaves its memory to the next.
let spare: Storage | undefined;

function takeStorage(cells: number): Storage {
  const storage = spare;
  spare = undefined;
  if (storage && storage.cells.length >= cells) return storage;
  return { cells: new Int32Array(cells), patterns: new Uint8Array(cells), colors: new Int32Array(cells * 2) };
}

/** One layer of dots over an area of cells. Column 0, row 0 is the top left dot. */
export class DotGrid {
  readonly marker: Marker;
  readonly columns: number;
  readonly rows: number;
  private readonly area: Rect;
  private readonly width: number;
  private readonly cell: Mosaic;
  /** A cell is one or two dots wide, so a shift by this divides. */
  private readonly columnShift: number;
  private readonly rowsInCell: number;
  /** How far the colours of the lower halves lie behind the upper ones; 0 if a cell has one colour. */
  private readonly lowerHalves: number;
  private readonly patterns: Uint8Array;
  private readonly colors: Int32Array;
  /** The first `count` are the cells that hold a dot. */
  private readonly cells: Int32Array;
  private count = 0;
  private color = 0;

  constructor(area: Rect, marker: Marker) {
    this.area = area;
    this.width = area.width;
    this.marker = marker;
    this.cell = mosaicOf(marker);
    this.columnShift = this.cell.columns - 1;
    this.rowsInCell = this.cell.rows;
    this.columns = area.width * this.cell.columns;
    this.rows = area.height * this.cell.rows;
    this.lowerHalves = marker === 'half-block' ? area.width * area.height : 0;
    const storage = takeStorage(area.width * area.height);
    this.patterns = storage.patterns;
    this.colors = storage.colors;
    this.cells = storage.cells;
  }

  /** Chooses the colour of the dots that follow. */
  useColor(color: Color): void {
    this.color = color.packed;
  }

  /** Sets a dot, which must be inside the grid. */
  dot(column: number, row: number): void {
    const { columnShift, rowsInCell } = this;
    const y = rowsInCell === 4 ? row >> 2 : (row / rowsInCell) | 0;
    const rowInCell = row - y * rowsInCell;
    const index = y * this.width + (column >> columnShift);
    this.add(index, 1 << ((rowInCell << columnShift) + (column & columnShift)));
    this.colors[index + rowInCell * this.lowerHalves] = this.color;
  }

  /** Sets the dots of a column from one row down to another. */
  upright(column: number, top: number, bottom: number): void {
    const { columnShift, rowsInCell } = this;
    if (this.lowerHalves !== 0 || bottom - top < rowsInCell) {
      for (let row = top; row <= bottom; row++) this.dot(column, row);
      return;
    }
    const side = (columnShift === 0 ? 1 : 0x55) << (column & columnShift);
    for (let y = (top / rowsInCell) | 0; y * rowsInCell <= bottom; y++) {
      const first = Math.max(top - y * rowsInCell, 0) << columnShift;
      const end = Math.min(bottom + 1 - y * rowsInCell, rowsInCell) << columnShift;
      const index = y * this.width + (column >> columnShift);
      this.add(index, side & ((1 << end) - (1 << first)));
      this.colors[index] = this.color;
    }
  }

  /** Joins two dots by Bresenham's method. */
  line(column1: number, row1: number, column2: number, row2: number): void {
    const steep = Math.abs(row2 - row1) >= Math.abs(column2 - column1);
    // Always walk the longer axis upwards, so that a line has the same dots from either end.
    const backwards = steep ? row1 > row2 : column1 > column2;
    const length = Math.abs(steep ? row2 - row1 : column2 - column1);
    const across = steep ? column2 - column1 : row2 - row1;
    const drift = Math.abs(across);
    const aside = across > 0 === backwards ? -1 : 1;
    let column = backwards ? column2 : column1;
    let row = backwards ? row2 : row1;
    let error = 0 - length;
    for (let step = 0; step <= length; step++) {
      this.dot(column, row);
      error += 2 * drift;
      const sidestep = error > 0 ? aside : 0;
      if (error > 0) error -= 2 * length;
      column += steep ? sidestep : 1;
      row += steep ? 1 : sidestep;
    }
  }

  /** In each column that has dots, sets all those between them and a row. */
  fillTo(level: number): void {
    const { columnShift, rowsInCell, width } = this;
    const tops: number[] = new Array(this.columns).fill(this.rows);
    const bottoms: number[] = new Array(this.columns).fill(-1);
    for (let at = 0; at < this.count; at++) {
      const index = this.cells[at];
      const y = (index / width) | 0;
      for (let bit = 0, rest = this.patterns[index]; rest !== 0; bit++, rest >>= 1) {
        if ((rest & 1) === 0) continue;
        const column = ((index - y * width) << columnShift) + (bit & columnShift);
        const row = y * rowsInCell + (bit >> columnShift);
        if (row < tops[column]) tops[column] = row;
        if (row > bottoms[column]) bottoms[column] = row;
      }
    }
    for (let column = 0; column < this.columns; column++) {
      if (bottoms[column] >= 0) this.upright(column, Math.min(tops[column], level), Math.max(bottoms[column], level));
    }
  }

  /** Takes the dots out of the grid. */
  takeRaster(): Raster {
    const cells = this.cells.slice(0, this.count).sort();
    const patterns = Uint8Array.from(cells, (index) => this.patterns[index]);
    for (const index of cells) this.patterns[index] = 0;
    this.count = 0;
    return { cells, patterns };
  }

  /** Sets the dots that were taken from a grid of the same size and marker. */
  addRaster({ cells, patterns }: Raster): void {
    const { colors, color, lowerHalves } = this;
    for (let at = 0; at < cells.length; at++) {
      const index = cells[at];
      const pattern = patterns[at];
      this.add(index, pattern);
      if (lowerHalves === 0 || pattern & 1) colors[index] = color;
      if (lowerHalves !== 0 && pattern & 2) colors[index + lowerHalves] = color;
    }
  }

  /** Draws the cells that hold a dot, and empties the grid. */
  flush(buffer: CellBuffer): void {
    if (this.count === 0) return;
    buffer.settle();
    const { cells, patterns, colors, count, width, marker } = this;
    const { words, width: stride, clipLeft, clipTop, clipRight, clipBottom } = buffer;
    const { x: left, y: top } = this.area;
    const symbols = symbolWordsOf(this.cell.symbols, buffer.tables);
    const setsBackground = marker === 'block' || marker === 'half-block';
    for (let next = 0; next < count; next++) {
      const index = cells[next];
      const row = (index / width) | 0;
      const x = left + index - row * width;
      const y = top + row;
      if (x >= clipLeft && x < clipRight && y >= clipTop && y < clipBottom) {
        const at = y * stride * WORDS_PER_CELL + x;
        if (setsBackground || words[at] & (WIDE | TAIL)) {
          this.drawCell(buffer, x, y, index);
        } else {
          words[at] = symbols[patterns[index]];
          words[at + stride] = (words[at + stride] & ~COLOR_MASK) | colors[index];
        }
      }
      patterns[index] = 0;
    }
    this.count = 0;
  }

  /** Ends the use of an empty grid. */
  release(): void {
    const { cells, patterns, colors } = this;
    if (cells.length <= MOST_SPARE_CELLS) spare = { cells, patterns, colors };
  }

  private add(index: number, dots: number): void {
    const pattern = this.patterns[index];
    if (pattern === 0) this.cells[this.count++] = index;
    this.patterns[index] = pattern | dots;
  }

  private drawCell(buffer: CellBuffer, x: number, y: number, index: number): void {
    const symbol = this.cell.symbols[this.patterns[index]];
    const color = Color.unpack(this.colors[index]);
    if (this.lowerHalves === 0) {
      buffer.set(x, y, symbol, color, this.marker === 'block' ? color : undefined);
      return;
    }
    const lower = Color.unpack(this.colors[index + this.lowerHalves]);
    if (symbol === '█') buffer.set(x, y, color.equals(lower) ? '█' : '▀', color, lower);
    else buffer.set(x, y, symbol, symbol === '▀' ? color : lower);
  }
}
