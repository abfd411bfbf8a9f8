/** Rows of any height, as a list or a table has them. */
export interface Rows {
  readonly count: number;
  /** The cells that a row takes, margins included. */
  extent(index: number): number;
  /** The cells that must be left for a row to count as in view. */
  need(index: number): number;
}

/** The rows from `first` up to `end` are in view, and take `used` cells. */
export interface RowWindow {
  readonly first: number;
  readonly end: number;
  readonly used: number;
}

/**
 * The rows that fit into `height`, starting as near to `offset` as keeps `target` in view.
 * It looks only at rows in or next to the window, wherever that is.
 */
export function findWindow(rows: Rows, height: number, offset: number, target: number | null): RowWindow {
  if (target === null || target < offset + height) {
    const first = Math.min(offset, target ?? offset);
    let end = first;
    let used = 0;
    while (end < rows.count && used < height && used + rows.need(end) <= height) used += rows.extent(end++);
    if (target === null || target < end) return { first, end, used };
  }
  return windowEndingAt(rows, height, offset, target);
}

/** The first row of `window`, or an earlier one if the rows end before the view does. */
export function firstToFill(rows: Rows, height: number, { first, end, used }: RowWindow): number {
  if (first === 0 || end < rows.count || used >= height) return first;
  return Math.min(first, windowEndingAt(rows, height, 0, rows.count - 1).first);
}

/** The window whose last row is `last`, even if that alone is too tall. It starts at `offset` or later. */
export function windowEndingAt(rows: Rows, height: number, offset: number, last: number): RowWindow {
  let first = last;
  let used = rows.extent(last);
  while (first > offset && used < height && used + rows.extent(first - 1) <= height) used += rows.extent(--first);
  return { first, end: last + 1, used };
}
