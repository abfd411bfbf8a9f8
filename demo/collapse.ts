import { BigText, type Cell, Clear, type Color, type Frame, Line, Rect, Span, type Widget } from 'rataplan';
import { along, faded, ink } from './look.js';
import { noise, wander } from './noise.js';

/** One cell of the screen, on its way down. */
interface Crumb {
  cell: Cell;
  x: number;
  y: number;
  /** The second at which it comes loose. */
  looseAt: number;
  /** Cells a second, sideways. */
  drift: number;
  /** The row on which it stays as rubble; below the screen for most. */
  floor: number;
}

const GRAVITY = 26;
const CRUMBLE_SECONDS = 3.2;
const WORD = 'Rataplan';

/** Takes a picture of a screen, and lets it crumble away under big text. */
export class Collapse implements Widget {
  private readonly screen: Widget;
  private fall: { start: number; crumbs: Crumb[] } | undefined;

  constructor(screen: Widget) {
    this.screen = screen;
  }

  draw(frame: Frame, area: Rect): void {
    frame.redrawAt(frame.time);
    if (!this.fall) {
      frame.render(this.screen, area);
      this.fall = { start: frame.time, crumbs: breakUp(frame, area) };
      return;
    }
    const seconds = (frame.time - this.fall.start) / 1000;
    for (const { cell, x, y, looseAt, drift, floor } of this.fall.crumbs) {
      const falling = Math.min(Math.max(seconds - looseAt, 0), Math.sqrt((2 * (floor - y)) / GRAVITY));
      const row = Math.round(y + (GRAVITY * falling ** 2) / 2);
      if (falling === 0) frame.buffer.write(x, y, cell.symbol, { fg: cell.fg, bg: cell.bg, modifiers: cell.modifiers });
      else if (row < floor || floor >= area.bottom)
        frame.buffer.set(x + drift * falling, row, crumbOf(cell, falling), colorOf(cell));
      else frame.buffer.set(x, row, '▒▓█'[(x + y) % 3], faded(frame, rubbleColor(frame, cell), 0.55));
    }
    drawBanner(frame, area, Math.min(seconds / 1.5, 1), seconds);
  }
}

function breakUp(frame: Frame, area: Rect): Crumb[] {
  const crumbs: Crumb[] = [];
  for (let x = area.x; x < area.right; x++) {
    const heap = area.bottom - 1 - Math.floor(wander(x / 9, 1) * area.height * 0.14 + noise(x));
    let floor = area.bottom - 1;
    for (let y = area.bottom - 1; y >= area.y; y--) {
      const cell = frame.buffer.get(x, y);
      if (cell.width === 0 || (cell.symbol === ' ' && cell.bg.equals('reset'))) continue;
      // The bottom gives way first, along a ragged edge.
      const lateness = 0.55 * ((area.bottom - y) / area.height) + 0.3 * wander(x / 7, 2) + 0.15 * noise(x, y);
      const stays = floor >= heap && y < floor;
      crumbs.push({
        cell,
        x,
        y,
        looseAt: lateness * CRUMBLE_SECONDS,
        drift: stays ? 0 : (noise(y, x) - 0.5) * 7,
        floor: stays ? floor-- : area.bottom + 1,
      });
    }
  }
  return crumbs;
}

/** A crumb wears down as it falls. */
function crumbOf(cell: Cell, seconds: number): string {
  if (seconds > 0.7) return '·';
  return cell.symbol === ' ' || seconds > 0.45 ? '▪' : cell.symbol;
}

function colorOf(cell: Cell): Color {
  return cell.symbol === ' ' ? cell.bg : cell.fg;
}

function rubbleColor(frame: Frame, cell: Cell): Color {
  return colorOf(cell).equals('reset') ? ink(frame, 'text.muted') : colorOf(cell);
}

function drawBanner(frame: Frame, area: Rect, strength: number, seconds: number): void {
  const letters = [...WORD].map((letter, at) => {
    const color = along(frame, 'warm', (1 + Math.sin(seconds * 2 - at / 2)) / 2);
    return new Span(letter, faded(frame, color, strength));
  });
  const size = area.width >= 130 && area.height >= 30 ? 'full' : area.width >= 68 ? 'half' : 'quadrant';
  const text = new BigText(new Line(letters), { size });
  const { width, height } = text.preferredSize(area);
  const box = area.centered(width + 4, height + 4).offset(0, -1);
  frame.render(new Clear(), box);
  frame.render(text, box.inner({ horizontal: 2, vertical: 1 }));
  const hint = new Line('Press any key to put it all back').fg(faded(frame, ink(frame, 'text.muted'), strength));
  frame.render(hint.centered(), new Rect(box.x, box.bottom - 2, box.width, 1));
}
