import type { CellBuffer } from '../../render/buffer/cell-buffer.js';
import type { Position, Size } from '../../render/geometry/rect.js';
import type { Capabilities } from '../../render/output/capabilities.js';

/** An inline view as the terminal had it before a resize. */
export interface ShownView {
  readonly cells: CellBuffer;
  /** The columns up to the end of a row's content. */
  rowLength(y: number): number;
  readonly cursor: Position;
  readonly terminal: Size;
}

/** The way from the cursor to the view's first row. */
export interface WayUp {
  readonly rows: number;
  /** Count from the cursor that was saved with the last frame. */
  readonly fromSaved: boolean;
}

/**
 * Finds the view's first row once the terminal has rewrapped it. Where that cannot be known, the answer is the lowest
 * that is possible: too few rows leave a stray one, while too many would erase the user's own lines.
 */
export function findFirstRow(view: ShownView, size: Size, reflow: Capabilities['reflow']): WayUp {
  const { cells, cursor } = view;
  if (reflow === 'none' || size.width >= view.terminal.width || size.width === 0) {
    return { rows: cursor.y, fromSaved: false };
  }
  const wraps = Array.from({ length: cells.height }, (_, y) => wrapsIn(cells, y, view.rowLength(y), size.width));
  if (reflow === 'keeps-bottom') return fromBottom(wraps, cursor.y, view.terminal.height - size.height);
  const own = wrapsIn(cells, cursor.y, Math.min(cursor.x + 1, view.rowLength(cursor.y)), size.width);
  return { rows: cursor.y + sum(wraps.slice(0, cursor.y)) + own, fromSaved: false };
}

/**
 * xterm.js rewraps from the bottom up, and the cursor ends one row lower in the text for each row that this adds, above
 * or below it. It skips the row that the cursor is on. While its scrollback has room, the cursor moves during that walk,
 * so another row may be skipped, or none. Which case holds cannot be asked; but in a full scrollback the saved cursor
 * lands lower than the real one, which in most cases makes up the difference.
 */
function fromBottom(wraps: readonly number[], row: number, lostHeight: number): WayUp {
  const cases = [];
  // A shorter window may first have cut off rows under the cursor.
  for (let end = Math.max(row + 1, wraps.length - Math.max(0, lostHeight)); end <= wraps.length; end++) {
    let withRoom = row;
    for (let y = end - 1; y >= 0; y--) if (y !== withRoom) withRoom += wraps[y];
    const added = sum(wraps.slice(0, end)) - wraps[row];
    cases.push({ withRoom, full: row + added, savedLower: Math.min(added, end - 1 - row) });
  }
  const direct = Math.min(...cases.map(({ withRoom, full }) => Math.min(withRoom, full)));
  const saved = Math.min(...cases.map(({ withRoom, full, savedLower }) => Math.min(withRoom, full + savedLower)));
  return { rows: saved, fromSaved: saved > direct };
}

const sum = (numbers: readonly number[]): number => numbers.reduce((total, number) => total + number, 0);

/** How often a row of this length wraps at a width. A wide character that does not fit goes down whole. */
function wrapsIn(cells: CellBuffer, y: number, length: number, width: number): number {
  let wraps = 0;
  for (let start = 0; start + width < length; wraps++) {
    const cutsWide = width > 1 && cells.get(start + width - 1, y).width === 2;
    start += cutsWide ? width - 1 : width;
  }
  return wraps;
}
