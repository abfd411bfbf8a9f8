import { toCells, toCoordinate } from '../../base/validate.js';

/** A width and a height, in cells. */
export interface Size {
  /** The number of columns. */
  readonly width: number;
  /** The number of rows. */
  readonly height: number;
}

/** A cell's column and row, counted from 0 at the top left. */
export interface Position {
  /** The column. */
  readonly x: number;
  /** The row. */
  readonly y: number;
}

/** Cells kept free around an area: the same on every side, or one number for left and right and one for top and bottom. */
export type Margin = number | { readonly horizontal?: number; readonly vertical?: number };

/**
 * A rectangle of cells. It never changes; methods return a new one. Fractions round down and a negative size counts
 * as 0. The position may be negative, as that of scrolled content is.
 *
 * @example
 * const popup = frame.area.centered(40, 10);
 * const content = popup.inner({ horizontal: 2, vertical: 1 });
 */
export class Rect {
  /** The first column. */
  readonly x: number;
  /** The first row. */
  readonly y: number;
  /** The number of columns. */
  readonly width: number;
  /** The number of rows. */
  readonly height: number;

  /** A rectangle from its top left cell and its size. */
  constructor(x: number, y: number, width: number, height: number) {
    this.x = toCoordinate(x, 'x');
    this.y = toCoordinate(y, 'y');
    this.width = toCells(width, 'width');
    this.height = toCells(height, 'height');
  }

  /** The first column. */
  get left(): number {
    return this.x;
  }

  /** The first column past the rectangle. */
  get right(): number {
    return this.x + this.width;
  }

  /** The first row. */
  get top(): number {
    return this.y;
  }

  /** The first row below the rectangle. */
  get bottom(): number {
    return this.y + this.height;
  }

  /** Whether it holds no cell. */
  get isEmpty(): boolean {
    return this.width === 0 || this.height === 0;
  }

  /** What is left inside a margin. */
  inner(margin: Margin): Rect {
    const sides = typeof margin === 'object' && margin !== null ? margin : { horizontal: margin, vertical: margin };
    const horizontal = toCells(sides.horizontal ?? 0, 'margin');
    const vertical = toCells(sides.vertical ?? 0, 'margin');
    return new Rect(
      this.x + Math.min(horizontal, this.width),
      this.y + Math.min(vertical, this.height),
      this.width - 2 * horizontal,
      this.height - 2 * vertical,
    );
  }

  /** The same size, moved right by `dx` and down by `dy`. */
  offset(dx: number, dy: number): Rect {
    return new Rect(this.x + toCoordinate(dx, 'dx'), this.y + toCoordinate(dy, 'dy'), this.width, this.height);
  }

  /** Moved to lie inside `bounds`, and shrunk only if it is larger. */
  clamp(bounds: Rect): Rect {
    const width = Math.min(this.width, bounds.width);
    const height = Math.min(this.height, bounds.height);
    const x = Math.max(bounds.x, Math.min(this.x, bounds.right - width));
    const y = Math.max(bounds.y, Math.min(this.y, bounds.bottom - height));
    return new Rect(x, y, width, height);
  }

  /** The cells that lie in both; empty if there are none. */
  intersection(other: Rect): Rect {
    const x = Math.max(this.x, other.x);
    const y = Math.max(this.y, other.y);
    return new Rect(x, y, Math.min(this.right, other.right) - x, Math.min(this.bottom, other.bottom) - y);
  }

  /** The smallest rectangle around both. */
  union(other: Rect): Rect {
    const x = Math.min(this.x, other.x);
    const y = Math.min(this.y, other.y);
    return new Rect(x, y, Math.max(this.right, other.right) - x, Math.max(this.bottom, other.bottom) - y);
  }

  /** Whether a cell lies inside. */
  contains(x: number, y: number): boolean {
    return x >= this.x && x < this.right && y >= this.y && y < this.bottom;
  }

  /** A rectangle of the given size in the middle of this one, and no larger than it. */
  centered(width: number, height: number): Rect {
    const columns = Math.min(toCells(width, 'width'), this.width);
    const rows = Math.min(toCells(height, 'height'), this.height);
    return new Rect(this.x + (this.width - columns) / 2, this.y + (this.height - rows) / 2, columns, rows);
  }

  /** Each row as a rectangle, from the top. */
  rows(): Rect[] {
    return Array.from({ length: this.height }, (_, row) => new Rect(this.x, this.y + row, this.width, 1));
  }

  /** Each column as a rectangle, from the left. */
  columns(): Rect[] {
    return Array.from({ length: this.width }, (_, column) => new Rect(this.x + column, this.y, 1, this.height));
  }

  /** The parts into which a `Layout` divides this rectangle. */
  split<Parts>(layout: { split(area: Rect): Parts }): Parts {
    return layout.split(this);
  }

  /** Whether position and size are the same. */
  equals(other: Rect): boolean {
    return this.x === other.x && this.y === other.y && this.width === other.width && this.height === other.height;
  }
}
