import { type Position, Rect } from '../../render/geometry/rect.js';
import type { PaintedScreen } from '../../render/output/painter.js';
import { passThrough } from '../protocols/tmux.js';
import type { Box } from '../scale/resample.js';
import type { Rendition } from './rendition.js';

/** A rendition as a widget has put it into a frame. */
export interface Placement {
  rendition: Rendition;
  /** The cell of its top left corner, which may be off the screen. */
  origin: Position;
  /** The cells that were marked for it. Some may have been drawn over since. */
  marked: Rect;
}

/** A rectangle of a placement that nothing covers. */
export interface Piece {
  /** The same for pieces that show the same in the same place. */
  key: string;
  rendition: Rendition;
  origin: Position;
  area: Rect;
  /** The renderer is about to write blanks over some of its cells. */
  rewritten: boolean;
}

/** The piece's cells, counted from its rendition's corner. */
export const partOf = ({ area, origin }: Piece): Box => area.offset(-origin.x, -origin.y);

/** What xterm takes unless it is set up otherwise. It cuts off what is larger. */
const USUAL_SIXEL_LIMITS = { width: 1000, height: 1000 };

/** Claims the cells that still have a placement's mark, and joins them into rectangles. */
export function findPieces(screen: PaintedScreen, { rendition, origin, marked }: Placement, mark: number): Piece[] {
  const { protocol, dots } = rendition;
  // Konsole lays a cell's own background over these pictures, so they bring the backdrop in their pixels.
  const keepBackground = protocol === 'kitty' || protocol === 'kitty-placeholders';
  const limits = protocol === 'sixel' ? (screen.capabilities.sixelLimits ?? USUAL_SIXEL_LIMITS) : undefined;
  const widest = limits ? Math.max(1, Math.floor(limits.width / dots.width)) : marked.width;
  const tallest = limits ? Math.max(1, Math.floor(limits.height / dots.height)) : marked.height;

  const boxes: (Box & { rewritten: boolean })[] = [];
  const lastAtColumn = new Map<number, (typeof boxes)[number]>();
  for (let y = marked.y; y < marked.bottom; y++) {
    for (let x = marked.x; x < marked.right;) {
      const left = x;
      let rewritten = false;
      for (; x < marked.right && x - left < widest && screen.buffer.markAt(x, y) === mark; x++) {
        if (screen.claim(x, y, keepBackground)) rewritten = true;
      }
      if (x === left) {
        x++;
        continue;
      }
      let box = lastAtColumn.get(left);
      if (!box || box.width !== x - left || box.y + box.height !== y || box.height === tallest) {
        box = { x: left, y, width: x - left, height: 0, rewritten: false };
        boxes.push(box);
        lastAtColumn.set(left, box);
      }
      box.height++;
      box.rewritten ||= rewritten;
    }
  }
  return boxes.map(({ x, y, width, height, rewritten }) => ({
    key: `${rendition.key} ${origin.x} ${origin.y} ${x} ${y} ${width} ${height}`,
    rendition,
    origin,
    area: new Rect(x, y, width, height),
    rewritten,
  }));
}

/** Has the renderer blank those cells of an area that are still marked. It writes the others anyway. */
export function blankMarked(screen: PaintedScreen, area: Rect): void {
  const { x: left, y: top, right, bottom } = area.intersection(screen.buffer.area);
  for (let y = top; y < bottom; y++) {
    for (let x = left; x < right; x++) if (screen.buffer.markAt(x, y) >= 0) screen.damage(x, y);
  }
}

/** Erases an area at once. */
export function erase(screen: PaintedScreen, area: Rect): void {
  const { x, y: top, width, bottom, isEmpty } = area.intersection(screen.buffer.area);
  for (let y = top; y < bottom && !isEmpty; y++) {
    screen.moveTo(x, y);
    screen.write(`\x1b[${width}X`);
  }
}

/** Sends a sequence that draws at a cell, and may leave the cursor anywhere. */
export function drawAt(screen: PaintedScreen, { x, y }: Position, sequence: string | Buffer, viaTmux: boolean): void {
  if (viaTmux) {
    // The outer terminal's cursor is not ours, and tmux does not tell where the pane is.
    screen.write(passThrough(`\x1b7\x1b[${y + 1};${x + 1}H${sequence.toString('latin1')}\x1b8`));
    return;
  }
  screen.moveTo(x, y);
  if (screen.inline) screen.write('\x1b7');
  screen.write(sequence);
  if (screen.inline) screen.write('\x1b8');
}
