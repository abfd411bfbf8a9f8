import { oneOf, show } from '../../base/validate.js';
import type { CellBuffer } from '../../render/buffer/cell-buffer.js';
import { WORDS_PER_CELL } from '../../render/buffer/cell-layout.js';
import { Rect } from '../../render/geometry/rect.js';
import type { Style } from '../../render/style/style.js';
import { isIterable } from '../shared/source.js';
import type { BorderSet } from './border-set.js';
import { junction } from './junction.js';
import type { Insets } from './padding.js';

const SIDES: readonly Side[] = ['top', 'right', 'bottom', 'left'];

/** A side of a block. */
export type Side = 'top' | 'right' | 'bottom' | 'left';

/** The cells that the border takes on each side: 1 or 0. */
export function toSides(borders: 'all' | Iterable<Side>): Insets {
  if (borders === 'all') return { left: 1, right: 1, top: 1, bottom: 1 };
  if (!isIterable(borders)) {
    throw new TypeError(`borders must be "all" or a list of ${SIDES.map(show).join(', ')}, but is ${show(borders)}`);
  }
  const sides = { left: 0, right: 0, top: 0, bottom: 0 };
  for (const side of borders) sides[oneOf(side, SIDES, 'A side in borders')] = 1;
  return sides;
}

/** Draws a border into an area that is not empty. With `merge`, it joins the lines that are there already. */
export function drawBorder(
  buffer: CellBuffer,
  area: Rect,
  sides: Insets,
  set: BorderSet,
  style: Style,
  merge: boolean,
) {
  const { left, right, top, bottom } = sides;
  const lastX = area.right - 1;
  const lastY = area.bottom - 1;
  const innerWidth = area.width - left - right;
  const innerHeight = area.height - top - bottom;
  const stroke = (x: number, y: number, width: number, height: number, symbol: string) => {
    if (merge) mergeInto(buffer, new Rect(x, y, width, height), symbol, style);
    else buffer.fill(new Rect(x, y, width, height), symbol, style);
  };

  if (left) stroke(area.x, area.y + top, 1, innerHeight, set.left);
  if (top) stroke(area.x + left, area.y, innerWidth, 1, set.top);
  if (right) stroke(lastX, area.y + top, 1, innerHeight, set.right);
  if (bottom) stroke(area.x + left, lastY, innerWidth, 1, set.bottom);
  // In a block one cell wide or high, the corners drawn last are those that show.
  if (bottom && right) stroke(lastX, lastY, 1, 1, set.bottomRight);
  if (top && right) stroke(lastX, area.y, 1, 1, set.topRight);
  if (bottom && left) stroke(area.x, lastY, 1, 1, set.bottomLeft);
  if (top && left) stroke(area.x, area.y, 1, 1, set.topLeft);
}

function mergeInto(buffer: CellBuffer, area: Rect, symbol: string, style: Style): void {
  buffer.settle();
  const { words, width } = buffer;
  const junctions: [x: number, y: number, symbol: string][] = [];
  const right = Math.min(area.right, buffer.clipRight);
  const bottom = Math.min(area.bottom, buffer.clipBottom);
  for (let y = Math.max(area.y, buffer.clipTop); y < bottom; y++) {
    for (let x = Math.max(area.x, buffer.clipLeft); x < right; x++) {
      const word = words[y * width * WORDS_PER_CELL + x];
      const joined = word === 0 ? symbol : junction(buffer.symbolText(word), symbol);
      if (joined !== symbol) junctions.push([x, y, joined]);
    }
  }
  buffer.fill(area, symbol, style);
  for (const [x, y, joined] of junctions) buffer.set(x, y, joined);
}
