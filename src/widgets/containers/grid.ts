import { refuse, toCells } from '../../base/validate.js';
import type { Frame } from '../../render/frame.js';
import { Rect } from '../../render/geometry/rect.js';
import { type Constraint, type ConstraintLike, fill, toConstraint } from '../../render/layout/constraint.js';
import { toSpacing } from '../../render/layout/layout.js';
import { isIterable, toArray } from '../shared/source.js';
import type { WidgetOptions } from '../shared/widget-options.js';
import type { Box, Content } from './box.js';
import {
  type Arrangement,
  Container,
  type Entry,
  type EntryOptions,
  toBox,
  toEntry,
  UNKNOWN_SIZE,
} from './container.js';
import { anyGrows, measureTracks, placeTracks, type Tracks } from './tracks.js';

/** A cell of a {@link Grid} with more to it than its content. */
export interface GridCellOptions extends EntryOptions {
  /** The columns that it covers. Default 1. */
  readonly columnSpan?: number;
  /** The rows that it covers. The cells of later rows move to the right of it. Default 1. */
  readonly rowSpan?: number;
}

/** A widget, an entity, a string or `{ content, columnSpan, rowSpan }`. `false`, `null` and `undefined` leave a gap. */
export type GridCell = Entry<GridCellOptions>;

/** Options of a {@link Grid}. */
export interface GridOptions extends WidgetOptions {
  /** A constraint for each column, or `'auto'` for the width of its content. By default they are equally wide. */
  readonly widths?: Iterable<ConstraintLike | 'auto'>;
  /** A constraint for each row. By default `'auto'`: the height of its content, or `fill()` if that has none. */
  readonly heights?: Iterable<ConstraintLike | 'auto'>;
  /** Cells between columns and between rows. With -1 they overlap, so that blocks can merge borders. Default 0. */
  readonly spacing?: number | { readonly horizontal?: number; readonly vertical?: number };
}

type GridRow = Iterable<GridCell> | false | null | undefined;

/** What the options say about the columns, or about the rows. */
interface Axis {
  readonly constraints: readonly (Constraint | undefined)[];
  readonly spacing: number;
}

/** The tracks from `start` up to `end`. */
interface Span {
  readonly start: number;
  readonly end: number;
}

interface Cell {
  readonly box: Box;
  readonly columns: Span;
  readonly rows: Span;
}

const CELL = 'a cell of a Grid';

/**
 * Cells in rows and columns that line up, for dashboards. A cell can span several of each.
 *
 * @example
 * const load = { content: new Sparkline([3, 8, 5]), columnSpan: 2 };
 * frame.render(new Grid([[load], ['Memory', new Gauge(0.4)]], { spacing: 1 }), area);
 */
export class Grid extends Container {
  private readonly rows: readonly GridRow[];
  private readonly across: Axis;
  private readonly down: Axis;

  /** A list of rows, each a list of cells. A row that is `false`, `null` or `undefined` is left out. */
  constructor(rows: Iterable<Iterable<GridCell> | false | null | undefined>, options: GridOptions = {}) {
    super(options);
    const { widths = [], heights = [], spacing = 0 } = options;
    const gaps = typeof spacing === 'object' && spacing !== null ? spacing : { horizontal: spacing, vertical: spacing };
    this.rows = toArray(rows, 'rows');
    this.across = { constraints: toSizes(widths, 'widths'), spacing: toSpacing(gaps.horizontal ?? 0) };
    this.down = { constraints: toSizes(heights, 'heights'), spacing: toSpacing(gaps.vertical ?? 0) };
  }

  /** @internal */
  contents(): Content[] {
    return this.cellsByRow().flatMap((row) => row.flatMap((cell) => toEntry(cell, CELL)?.content ?? []));
  }

  /** @internal */
  arrange(): Arrangement {
    return new GridArrangement(this.cellsByRow(), this.across, this.down);
  }

  private cellsByRow(): (readonly GridCell[])[] {
    return this.rows.flatMap((row) => {
      if (row === false || row === null || row === undefined) return [];
      return [isIterable<GridCell>(row) ? toArray(row, 'A row') : refuse('A row of a Grid', 'a list of cells', row)];
    });
  }
}

function toSizes(sizes: Iterable<ConstraintLike | 'auto'>, name: string): (Constraint | undefined)[] {
  return toArray(sizes, name).map((size) => (size === 'auto' ? undefined : toConstraint(size)));
}

class GridArrangement implements Arrangement {
  private readonly cells: Cell[] = [];
  private readonly across: Axis;
  private readonly down: Axis;

  constructor(rows: readonly (readonly GridCell[])[], across: Axis, down: Axis) {
    // A span adds no more columns than there are cells to fill them, so `Infinity` means "to the last column".
    const cellCount = rows.reduce((count, row) => count + row.length, 0);
    // For each column, the first row that no cell above it covers.
    const freeFrom: number[] = [];
    let columnCount = across.constraints.length;
    for (const [start, row] of rows.entries()) {
      let column = 0;
      for (const given of row) {
        const entry = toEntry(given, CELL);
        while (freeFrom[column] > start) column++;
        const asked = Math.max(1, toCells(entry?.columnSpan ?? 1, 'columnSpan'));
        const widest = Math.max(cellCount, columnCount);
        const columns = { start: column, end: column + Math.min(asked, widest) };
        const end = Math.min(rows.length, start + Math.max(1, toCells(entry?.rowSpan ?? 1, 'rowSpan')));
        columnCount = Math.max(columnCount, asked > widest ? column + 1 : columns.end);
        for (; column < columns.end; column++) freeFrom[column] = Math.max(end, freeFrom[column] ?? 0);
        if (entry) this.cells.push({ box: toBox(entry), columns, rows: { start, end } });
      }
    }
    for (const [index, cell] of this.cells.entries()) {
      const { start, end } = cell.columns;
      if (end > columnCount) this.cells[index] = { ...cell, columns: { start, end: columnCount } };
    }
    const widths = Array.from({ length: columnCount }, (_, index) =>
      index < across.constraints.length ? across.constraints[index] : fill(),
    );
    const heights = rows.map((_, index) => down.constraints[index]);
    this.across = { ...across, constraints: this.withFills(widths, 'columns') };
    this.down = { ...down, constraints: this.withFills(heights, 'rows') };
  }

  get growsAcross(): boolean {
    return anyGrows(this.across.constraints);
  }

  get growsDown(): boolean {
    return anyGrows(this.down.constraints);
  }

  width(limit: number, rows: number): number {
    return measureTracks(this.columnTracks(rows), limit, UNKNOWN_SIZE.width);
  }

  height(width: number, limit: number): number {
    return measureTracks(this.rowTracks(placeTracks(this.columnTracks(limit), width)), limit, UNKNOWN_SIZE.height);
  }

  draw(frame: Frame, { x, y, width, height }: Rect): void {
    const lefts = placeTracks(this.columnTracks(height), width);
    const tops = placeTracks(this.rowTracks(lefts), height);
    for (const { box, columns, rows } of this.cells) {
      const [left, top] = [x + lefts[2 * columns.start], y + tops[2 * rows.start]];
      box.draw(frame, new Rect(left, top, extent(lefts, columns), extent(tops, rows)));
    }
  }

  /** Turns the natural tracks under a cell that has no natural size into fills, unless one of its tracks grows. */
  private withFills(constraints: (Constraint | undefined)[], side: 'columns' | 'rows'): (Constraint | undefined)[] {
    for (const cell of shortestFirst(this.cells, side)) {
      const { start, end } = cell[side];
      const spanned = constraints.slice(start, end);
      if (!spanned.includes(undefined) || anyGrows(spanned)) continue;
      if (!(side === 'rows' ? cell.box.growsDown : cell.box.growsAcross)) continue;
      for (let index = start; index < end; index++) constraints[index] ??= fill();
    }
    return constraints;
  }

  private columnTracks(rows: number): Tracks {
    return this.tracks(this.across, 'columns', ({ box }, limit) => box.width(limit, rows));
  }

  private rowTracks(lefts: readonly number[]): Tracks {
    return this.tracks(this.down, 'rows', ({ box, columns }, limit) => box.height(extent(lefts, columns), limit));
  }

  private tracks(
    axis: Axis,
    side: 'columns' | 'rows',
    sizeOf: (cell: Cell, limit: number) => number | undefined,
  ): Tracks {
    let sizes: (number | undefined)[] | undefined;
    const naturalSize = (index: number, limit: number) => {
      sizes ??= this.naturalSizes(axis, side, (cell) => sizeOf(cell, limit));
      return sizes[index];
    };
    return { ...axis, flex: 'start', naturalSize };
  }

  /** What each track needs. A cell that spans tracks shares out what they lack among those that can take more. */
  private naturalSizes(axis: Axis, side: 'columns' | 'rows', sizeOf: (cell: Cell) => number | undefined) {
    const { constraints, spacing } = axis;
    const isRigid = (index: number) => constraints[index]?.kind === 'length' || constraints[index]?.kind === 'fixed';
    const sizes = constraints.map((constraint, index) =>
      isRigid(index) ? constraint?.value : constraint ? undefined : 0,
    );
    for (const cell of shortestFirst(this.cells, side)) {
      const { start, end } = cell[side];
      const spanned = Array.from({ length: end - start }, (_, step) => start + step);
      const open = spanned.filter((index) => !isRigid(index));
      const size = open.length > 0 ? sizeOf(cell) : undefined;
      if (size === undefined) continue;
      let lacking = spanned.reduce((left, index) => left - (sizes[index] ?? 0), size - (end - start - 1) * spacing);
      for (const [served, index] of open.entries()) {
        const share = Math.max(0, Math.floor(lacking / (open.length - served)));
        sizes[index] = (sizes[index] ?? 0) + share;
        lacking -= share;
      }
    }
    return sizes;
  }
}

const extent = (edges: readonly number[], { start, end }: Span): number => edges[2 * end - 1] - edges[2 * start];

const shortestFirst = (cells: readonly Cell[], side: 'columns' | 'rows'): Cell[] =>
  cells.toSorted((a, b) => a[side].end - a[side].start - (b[side].end - b[side].start));
