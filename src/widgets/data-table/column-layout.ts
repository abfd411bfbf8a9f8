// How wide a data table's columns are, and which of them are in view.
import { fill } from '../../render/layout/constraint.js';
import { solve } from '../../render/layout/solve.js';
import type { Alignment } from '../../render/text/alignment.js';
import { lineWidth } from '../../render/text/draw-text.js';
import { countOf, itemAt, type Source } from '../shared/source.js';
import { isNumber, type TableColumn } from './column.js';

/** A column as it is drawn. */
export interface PlacedColumn {
  /** Its place among all columns. */
  readonly index: number;
  readonly x: number;
  readonly width: number;
}

/** The room after a title for the arrow of a sort. */
export const ARROW_CELLS = 2;
/** An array of up to this many rows is measured whole. Of a longer one, as many are taken from all over it. */
const SAMPLED_ROWS = 1000;
/** The rows that are measured at each end of a lazy source, and at the end of rows that have grown a little. */
const END_ROWS = 32;
/** Columns of text give way down to this width, if that saves scrolling. So does one that fills. */
const LEAST_TEXT = 16;
/** Less than this of a column at the right edge is left out, unless it is the first that scrolls. */
const LEAST_PART = 3;

interface Measure {
  width: number;
  numbers: boolean;
  others: boolean;
}

/** The widths of the columns' content. They come from a sample and from rows that change, never from scrolling. */
export class ContentWidths {
  private readonly measures = new Map<string, Measure>();
  private count = 0;
  private sampledAt = 0;
  /** The widest cell of each column in the last frame, and the first row that it showed. */
  private lastView: { readonly offset: number; readonly widths: readonly number[] } | undefined;

  /** Measures what is new in the rows or the columns. */
  update<T>(columns: readonly TableColumn<T>[], source: Source<T>): void {
    const count = countOf(source);
    if (count === 0) return;
    const hasNewColumns = columns.some(({ id }) => !this.measures.has(id));
    const resamples = hasNewColumns || count >= 2 * this.sampledAt || 2 * count <= this.sampledAt;
    if (resamples) this.sampledAt = count;
    const first = resamples ? 0 : Math.max(this.count, count - END_ROWS);
    const measure = (index: number) => {
      const row = itemAt(source, index);
      for (const column of columns) {
        const value = column.valueIn(row);
        this.note(column, value, lineWidth(column.contentOf(value, row)));
      }
    };
    const step = !resamples ? 1 : Array.isArray(source) ? Math.ceil(count / SAMPLED_ROWS) : count;
    for (let index = first; index < count;) {
      measure(index);
      const isAtAnEnd = index < END_ROWS || index >= count - END_ROWS;
      index = isAtAnEnd ? index + 1 : Math.min(index + step, count - END_ROWS);
    }
    this.count = count;
  }

  /** Takes the cells in view. A column is widened for them if they have grown while the view stood still. */
  noteView<T>(columns: readonly TableColumn<T>[], offset: number, cells: readonly (readonly MeasuredCell[])[]): void {
    const { lastView } = this;
    const widths = columns.map((column, at) => {
      const widest = cells.reduce((most, row) => Math.max(most, row[at].width), 0);
      const hasGrown = !lastView || (lastView.offset === offset && widest > (lastView.widths[at] ?? 0));
      if (hasGrown) for (const row of cells) this.note(column, row[at].value, row[at].width);
      return widest;
    });
    this.lastView = { offset, widths };
  }

  /** The width of a column's title and content, and of the cells that were last in view if `place` is its place. */
  widthOf<T>(column: TableColumn<T>, place = -1): number {
    const title = column.title.width + (column.sortable ? ARROW_CELLS : 0);
    return Math.max(1, title, this.measures.get(column.id)?.width ?? 0, this.lastView?.widths[place] ?? 0);
  }

  /** The width that a column asks for where there is room for all. */
  naturalWidth<T>(column: TableColumn<T>): number {
    const content = this.widthOf(column);
    const { kind, value = 0 } = column.width ?? {};
    if (kind === 'length' || kind === 'fixed') return value;
    return kind === 'min' ? Math.max(content, value) : kind === 'max' ? Math.min(content, value) : content;
  }

  alignmentOf<T>(column: TableColumn<T>): Alignment {
    const measure = this.measures.get(column.id);
    return column.alignment ?? (measure?.numbers && !measure.others ? 'right' : 'left');
  }

  private note<T>({ id }: TableColumn<T>, value: unknown, width: number): void {
    const measure = this.measures.get(id) ?? { width: 0, numbers: false, others: false };
    measure.width = Math.max(measure.width, width);
    if (isNumber(value)) measure.numbers = true;
    else if (value !== undefined) measure.others = true;
    this.measures.set(id, measure);
  }
}

export interface MeasuredCell {
  readonly value: unknown;
  readonly width: number;
}

/** The width of each column, where `room` cells are left for them all. `dragged` has the user's own, by id. */
export function columnWidths<T>(
  columns: readonly TableColumn<T>[],
  content: ContentWidths,
  dragged: ReadonlyMap<string, number>,
  room: number,
): number[] {
  const weights = columns.map(({ id, width }) => {
    if (dragged.has(id) || !width) return 0;
    return width.kind === 'fill' ? width.value : Number(width.kind === 'min');
  });
  const widths = columns.map((column) => Math.max(1, dragged.get(column.id) ?? askedWidth(column, content, room)));
  const spare = room - widths.reduce((sum, width) => sum + width, 0);
  if (spare >= 0) {
    const edges = solve(weights.map(fill), spare, 'start', 0);
    return widths.map((width, at) => (weights[at] > 0 ? width + edges[2 * at + 1] - edges[2 * at] : width));
  }
  const slack = columns.map((column, at) => {
    const givesWay = !column.width && !dragged.has(column.id) && content.alignmentOf(column) !== 'right';
    return givesWay ? Math.max(0, widths[at] - LEAST_TEXT) : 0;
  });
  if (slack.reduce((sum, cells) => sum + cells, 0) < -spare) return widths;
  // The widest give way first, so that a date keeps its time beside a long message.
  for (let missing = -spare; missing > 0; missing--) {
    const widest = slack.indexOf(Math.max(...slack));
    slack[widest]--;
    widths[widest]--;
  }
  return widths;
}

function askedWidth<T>(column: TableColumn<T>, content: ContentWidths, room: number): number {
  const { kind, value = 0 } = column.width ?? {};
  if (kind === 'fill') return Math.min(content.widthOf(column), LEAST_TEXT);
  if (kind === 'percentage' || kind === 'ratio') return Math.floor((room * value) / (kind === 'ratio' ? 1 : 100));
  return kind === 'min' ? value : content.naturalWidth(column);
}

/** The columns in view, from the left. */
export interface ColumnView {
  readonly placed: readonly PlacedColumn[];
  /** How many of the columns after the pinned ones have scrolled away, and how many can. */
  readonly offset: number;
  readonly farthest: number;
}

/** Places the pinned columns from `left` on, and after them the others from `offset` on, up to `right`. */
export function placeColumns(
  widths: readonly number[],
  { left, right, spacing, pinned, offset }: Record<'left' | 'right' | 'spacing' | 'pinned' | 'offset', number>,
): ColumnView {
  // Pins that would leave no room for the rest are taken out.
  let pins = 0;
  let start = left;
  while (pins < Math.min(pinned, widths.length) && start + widths[pins] + spacing + LEAST_PART <= right) {
    start += widths[pins++] + spacing;
  }
  let last = widths.length - 1;
  for (let used = widths[last]; last > pins && start + used + spacing + widths[last - 1] <= right;) {
    used += spacing + widths[--last];
  }
  const farthest = Math.max(0, last - pins);
  const first = pins + Math.min(offset, farthest);

  const placed: PlacedColumn[] = [];
  for (let index = 0, x = left; index < widths.length && x < right; index++) {
    if (index >= pins && index < first) continue;
    const width = Math.min(widths[index], right - x);
    if (index > first && width < Math.min(widths[index], LEAST_PART)) break;
    placed.push({ index, x, width });
    x += width + spacing;
  }
  return { placed, offset: first - pins, farthest };
}
