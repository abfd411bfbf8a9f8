import type { Mosaic } from '../../render/symbols/mosaic.js';
import type { Picture } from '../picture.js';
import { CellGrid, UNCHANGED } from './cell-grid.js';

/** Draws dots, each opaque or clear, with the block character and the two colours that come nearest in each cell. */
export function toBlocks({ width, height, data }: Picture, { columns, rows, symbols }: Mosaic): CellGrid {
  const grid = new CellGrid(width / columns, height / rows, symbols);
  const count = columns * rows;
  const all = (1 << count) - 1;
  const colors = new Int32Array(count * 3);
  for (let cell = 0; cell < grid.patterns.length; cell++) {
    const corner = Math.floor(cell / grid.width) * rows * width + (cell % grid.width) * columns;
    let opaque = 0;
    for (let dot = 0; dot < count; dot++) {
      const at = (corner + Math.floor(dot / columns) * width + (dot % columns)) * 4;
      for (let channel = 0; channel < 3; channel++) colors[dot * 3 + channel] = data[at + channel];
      if (data[at + 3] > 0) opaque |= 1 << dot;
    }
    // Where the backdrop shows through, it is one of the two colours.
    const pattern = opaque === all ? bestSplit(colors, count) : opaque;
    const [foreground, background] = [mean(colors, pattern), mean(colors, opaque & ~pattern)];
    grid.backgrounds[cell] = background;
    // A flat cell is a space: fonts leave gaps around their blocks.
    if (foreground === background) continue;
    grid.patterns[cell] = pattern;
    grid.foregrounds[cell] = foreground;
  }
  return grid;
}

/** Tries every way to part the dots in two, and returns the part with the first dot of the one that errs least. */
function bestSplit(colors: Int32Array, count: number): number {
  let red = 0;
  let green = 0;
  let blue = 0;
  for (let at = 0; at < colors.length; at += 3) {
    red += colors[at];
    green += colors[at + 1];
    blue += colors[at + 2];
  }
  let best = 1;
  for (let pattern = 1, most = 0; pattern < (1 << count) - 1; pattern += 2) {
    let r = 0;
    let g = 0;
    let b = 0;
    let size = 0;
    for (let dot = 0; dot < count; dot++) {
      if (!((pattern >> dot) & 1)) continue;
      r += colors[dot * 3];
      g += colors[dot * 3 + 1];
      b += colors[dot * 3 + 2];
      size++;
    }
    // The error within the parts is least where the variance between them is greatest.
    const spread = (r * count - red * size) ** 2 + (g * count - green * size) ** 2 + (b * count - blue * size) ** 2;
    const between = spread / (size * (count - size));
    if (between <= most) continue;
    most = between;
    best = pattern;
  }
  return best;
}

function mean(colors: Int32Array, pattern: number): number {
  if (pattern === 0) return UNCHANGED;
  let color = 0;
  for (let channel = 0; channel < 3; channel++) {
    let sum = 0;
    let size = 0;
    for (let dot = 0; pattern >> dot; dot++) {
      if (!((pattern >> dot) & 1)) continue;
      sum += colors[dot * 3 + channel];
      size++;
    }
    color = (color << 8) | Math.round(sum / size);
  }
  return color;
}
