import type { CellBuffer } from '../../render/buffer/cell-buffer.js';
import type { Rect } from '../../render/geometry/rect.js';
import type { Color } from '../../render/style/color.js';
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

const WHOLE_CELLS = { dot: '•', block: '█', bar: '▄' };

function mosaicOf(marker: Marker): Mosaic {
  if (marker !== 'dot' && marker !== 'block' && marker !== 'bar') return mosaic(marker);
  return { columns: 1, rows: 1, symbols: [' ', WHOLE_CELLS[marker]] };
}

/** One layer of dots over an area of cells. Column 0, row 0 is the top left dot. */
export class DotGrid {
  readonly marker: Marker;
  readonly columns: number;
  readonly rows: number;
  private readonly area: Rect;
  private readonly cell: Mosaic;
  private readonly patterns: Uint8Array;
  // Indexes into the palette, one for each cell; for half blocks, those of the lower halves follow.
  private readonly inks: Uint32Array;
  private readonly palette: Color[] = [];
  private readonly twoTone: boolean;

  constructor(area: Rect, marker: Marker) {
    this.area = area;
    this.marker = marker;
    this.cell = mosaicOf(marker);
    this.columns = area.width * this.cell.columns;
    this.rows = area.height * this.cell.rows;
    this.patterns = new Uint8Array(area.width * area.height);
    this.twoTone = marker === 'half-block';
    this.inks = new Uint32Array(this.patterns.length * (this.twoTone ? 2 : 1));
  }

  /** Chooses the colour of the dots that follow. */
  useColor(color: Color): void {
    if (color !== this.palette[this.palette.length - 1]) this.palette.push(color);
  }

  /** Sets a dot, which must be inside the grid. */
  dot(column: number, row: number): void {
    const { columns, rows } = this.cell;
    // A cell is one or two dots wide, so a shift divides.
    const x = column >> (columns - 1);
    const y = (row / rows) | 0;
    const rowInCell = row - y * rows;
    const index = y * this.area.width + x;
    this.patterns[index] |= 1 << (rowInCell * columns + column - x * columns);
    this.inks[this.twoTone ? index + rowInCell * this.patterns.length : index] = this.palette.length - 1;
  }

  /** Joins two dots by Bresenham's method. */
  line(column1: number, row1: number, column2: number, row2: number): void {
    const steep = Math.abs(row2 - row1) >= Math.abs(column2 - column1);
    // Always walk the longer axis upwards, so that a line has the same dots from either end.
    if (steep ? row1 > row2 : column1 > column2) {
      this.line(column2, row2, column1, row1);
      return;
    }
    const length = steep ? row2 - row1 : column2 - column1;
    const drift = steep ? column2 - column1 : row2 - row1;
    let column = column1;
    let row = row1;
    let error = -length;
    for (let step = 0; step <= length; step++) {
      this.dot(column, row);
      error += 2 * Math.abs(drift);
      const aside = error > 0 ? Math.sign(drift) : 0;
      if (aside !== 0) error -= 2 * length;
      column += steep ? aside : 1;
      row += steep ? 1 : aside;
    }
  }

  /** In each column that has dots, sets all those between them and a row. */
  fillTo(level: number): void {
    for (let column = 0; column < this.columns; column++) {
      let [top, bottom] = [0, this.rows - 1];
      while (top <= bottom && !this.has(column, top)) top++;
      if (top > bottom) continue;
      while (!this.has(column, bottom)) bottom--;
      for (let row = Math.min(top, level); row <= Math.max(bottom, level); row++) this.dot(column, row);
    }
  }

  private has(column: number, row: number): boolean {
    const { columns, rows } = this.cell;
    const pattern = this.patterns[Math.floor(row / rows) * this.area.width + Math.floor(column / columns)];
    return ((pattern >> ((row % rows) * columns + (column % columns))) & 1) === 1;
  }

  /** Draws the cells that hold a dot, and empties the grid. */
  flush(buffer: CellBuffer): void {
    if (this.palette.length === 0) return;
    const { x, y, width, height } = this.area;
    for (let row = 0, index = 0; row < height; row++) {
      for (let column = 0; column < width; column++, index++) {
        if (this.patterns[index] !== 0) this.drawCell(buffer, x + column, y + row, index);
      }
    }
    this.patterns.fill(0);
    this.palette.length = 0;
  }

  private drawCell(buffer: CellBuffer, x: number, y: number, index: number): void {
    const pattern = this.patterns[index];
    const symbol = this.cell.symbols[pattern];
    const color = this.palette[this.inks[index]];
    if (!this.twoTone) {
      buffer.set(x, y, symbol, color, this.marker === 'block' ? color : undefined);
      return;
    }
    const lower = this.palette[this.inks[index + this.patterns.length]];
    if (symbol === '█') buffer.set(x, y, color.equals(lower) ? '█' : '▀', color, lower);
    else buffer.set(x, y, symbol, symbol === '▀' ? color : lower);
  }
}
