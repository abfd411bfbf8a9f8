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

/**
 * How far above the cursor the view's first row lies once the terminal has rewrapped it. Where that cannot be known,
 * the answer is the lower one: too few leaves a stray row, while too many would erase the user's own lines.
 */
export function rowsAboveCursor(view: ShownView, size: Size, reflow: Capabilities['reflow']): number {
  const { cells, cursor } = view;
  if (reflow === 'none' || size.width >= view.terminal.width || size.width === 0) return cursor.y;
  const added = (y: number, length = view.rowLength(y)): number => wrapsIn(cells, y, length, size.width);
  let rows = cursor.y;
  for (let y = 0; y < cursor.y; y++) rows += added(y);
  if (reflow === 'keeps-cursor') return rows + added(cursor.y, Math.min(cursor.x + 1, view.rowLength(cursor.y)));

  // xterm.js also moves the cursor down for rows that wrap below it, unless a shorter window has cut them off. It leaves
  // the cursor's own row unwrapped, but only if those have not moved the cursor off it.
  const surviving = cells.height - Math.max(0, view.terminal.height - size.height);
  let below = 0;
  for (let y = cursor.y + 1; y < surviving; y++) below += added(y);
  return below > 0 ? rows + added(cursor.y) + below : rows;
}

/** How often a row of this length wraps at a width. A wide character that does not fit goes down whole. */
function wrapsIn(cells: CellBuffer, y: number, length: number, width: number): number {
  let wraps = 0;
  for (let start = 0; start + width < length; wraps++) {
    const cutsWide = width > 1 && cells.get(start + width - 1, y).width === 2;
    start += cutsWide ? width - 1 : width;
  }
  return wraps;
}
