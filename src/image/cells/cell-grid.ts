import { type CellBuffer, KEEP } from '../../render/buffer/cell-buffer.js';
import { symbolWordsOf } from '../../render/buffer/write-text.js';
import type { Rect } from '../../render/geometry/rect.js';
import { RGB } from '../../render/style/packed.js';

/** In place of a colour: the cell keeps its own. */
export const UNCHANGED = KEEP;

/** A picture as characters and colours, ready to be copied into any number of frames. */
export class CellGrid {
  readonly width: number;
  /** For each cell, an index into `symbols`. A cell with 0 and no background is transparent. */
  readonly patterns: Uint8Array;
  /** As 0xRRGGBB, or `UNCHANGED`. */
  readonly foregrounds: Int32Array;
  readonly backgrounds: Int32Array;
  private readonly symbols: readonly string[];

  constructor(width: number, height: number, symbols: readonly string[]) {
    this.width = width;
    this.symbols = symbols;
    this.patterns = new Uint8Array(width * height);
    this.foregrounds = new Int32Array(width * height).fill(UNCHANGED);
    this.backgrounds = this.foregrounds.slice();
  }

  /** Copies the part that is `visible` of the grid, which lies over `cells`. */
  copyTo(buffer: CellBuffer, cells: Rect, visible: Rect): void {
    const { patterns, foregrounds, backgrounds, symbols } = this;
    const words = symbolWordsOf(symbols, buffer.tables);
    for (let y = visible.y; y < visible.bottom; y++) {
      for (let x = visible.x, at = (y - cells.y) * this.width + x - cells.x; x < visible.right; x++, at++) {
        if (patterns[at] === 0 && backgrounds[at] === UNCHANGED) continue;
        // `UNCHANGED` has all bits set, so it stays itself.
        buffer.setWord(x, y, words[patterns[at]], RGB | foregrounds[at], RGB | backgrounds[at]);
      }
    }
  }
}
