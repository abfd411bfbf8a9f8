// The bars of quotes and the markers of list items, on the left of a piece.
import type { Frame } from '../render/frame.js';
import { Rect } from '../render/geometry/rect.js';
import type { Container, Item, Piece } from './document.js';
import type { Look } from './look.js';
import { decorate } from './rows.js';

const BULLETS = ['• ', '◦ ', '▪ '];
/** Margins leave this many columns for the text, or half of a width that is too small for that. */
const NARROWEST_TEXT = 12;

function markerOf({ number, checked }: Item): string {
  const box = checked === undefined ? '' : checked ? '[✓] ' : '[ ] ';
  return number === undefined ? box : `${number}. ${box}`;
}

function widthOf(container: Container): number {
  return (container.kind === 'item' && markerOf(container).length) || 2;
}

/** The containers from `first` up to `end` get a margin. Where there is no room for all, the outermost go without. */
export function marginOf(path: readonly Container[], end: number, width: number): { first: number; width: number } {
  const room = Math.max(width - NARROWEST_TEXT, Math.floor(width / 2));
  let [first, used] = [end, 0];
  while (first > 0 && used + widthOf(path[first - 1]) <= room) used += widthOf(path[--first]);
  return { first, width: used };
}

/** Draws the margins of a piece's containers up to depth `end`. `area` includes the gap above the piece. */
export function drawMargins(frame: Frame, area: Rect, piece: Piece, end: number, look: Look): void {
  const { path, continued, gap } = piece;
  const { first } = marginOf(path, end, area.width);
  const top = area.y + (gap ? 1 : 0);
  let { x } = area;
  let lists = path.slice(0, first).filter(({ kind }) => kind === 'item').length;
  for (let depth = first; depth < end; depth++) {
    const container = path[depth];
    const width = widthOf(container);
    const y = depth < continued ? area.y : top;
    let hidden = new Rect(x, y, width, area.bottom - y);
    if (container.kind === 'quote') {
      decorate(
        frame,
        new Rect(x, y, 1, hidden.height),
        '│',
        container.alert ? look.alerts[container.alert] : look.lines,
      );
    } else {
      const marker = markerOf(container);
      const bullet = BULLETS[lists++ % BULLETS.length];
      if (depth >= continued && top < area.bottom) {
        frame.buffer.write(x, top, marker || bullet, container.checked === false ? look.muted : look.marker);
        // A number or a box says something, so a copy keeps it.
        if (marker) hidden = new Rect(x, top + 1, width, area.bottom - top - 1);
      }
    }
    frame.noteDecoration(hidden);
    x += width;
  }
}
