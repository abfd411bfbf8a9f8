import type { CellBuffer } from '../../render/buffer/cell-buffer.js';
import type { Position } from '../../render/geometry/rect.js';
import type { Capabilities } from '../../render/output/capabilities.js';

/** The terminal that a view must be ready to be resized on. */
export interface ResizableScreen {
  readonly rows: number;
  readonly reflow: Capabilities['reflow'] | 'unknown';
}

/** An inline view as the terminal had it before a resize. */
export interface ShownView {
  readonly cells: CellBuffer;
  /** The columns up to the end of a row's content. */
  rowLength(y: number): number;
  /** The cell that the count starts from. */
  readonly anchor: Position;
  /** The rows from this one on are joined into one line, which holds the anchor. */
  readonly joinedFrom: number | undefined;
}

/**
 * From which row on a view's rows must be joined by soft wraps, if at all. xterm.js never rewraps the line that has the
 * cursor, but it loses the cursor's place if lines under that one wrap. So the cursor's line is made to reach to the
 * view's end, and as far up as keeps the view on the screen at a third of the width. No more is joined than that,
 * since joined rows are copied as one. A view that is joined whole also stays put on a terminal that does not rewrap.
 */
export function firstJoinedRow(screen: ResizableScreen, rows: number, atLatest: number): number | undefined {
  if (screen.reflow === 'unknown') return 0;
  if (screen.reflow !== 'keeps-bottom') return undefined;
  return Math.min(atLatest, Math.max(0, Math.floor((screen.rows - rows) / 2)));
}

/** How many rows lie between the view's first and its anchor, once the terminal has rewrapped it to a width. */
export function rowsAboveAnchor(
  view: ShownView,
  width: number,
  terminal: Pick<Capabilities, 'reflow' | 'name'>,
): number {
  const { cells, anchor, joinedFrom } = view;
  if (terminal.reflow === 'none' || width === 0) return anchor.y;
  let rows = anchor.y;
  for (let y = 0; y < (joinedFrom ?? anchor.y); y++) rows += wrapsIn(cells, y, view.rowLength(y), width);
  // Konsole rewraps only the lines above the cursor.
  if (joinedFrom !== undefined || terminal.name?.startsWith('Konsole')) return rows;
  return rows + wrapsIn(cells, anchor.y, Math.min(anchor.x + 1, view.rowLength(anchor.y)), width);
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
