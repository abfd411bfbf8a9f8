import { refuse, toCells } from '../../base/validate.js';
import type { MouseEvent } from '../../events/types.js';
import { toIndex } from '../shared/stored.js';
import type { TableColumn } from './column.js';
import { type ColumnView, ContentWidths, columnWidths, type PlacedColumn, placeColumns } from './column-layout.js';

/** Where the columns go. */
interface ColumnRoom {
  readonly left: number;
  readonly right: number;
  readonly spacing: number;
  readonly pinned: number;
}

/** The columns as they show: how far they are scrolled, and the widths that the user has dragged them to. */
export class TableColumns<T> {
  readonly content = new ContentWidths();
  /** The user's widths, by the columns' `id`. */
  readonly widths: Map<string, number>;
  offset = 0;
  /** The `id` of a column that the next frame scrolls into view. */
  toReveal: string | undefined;
  /** What the last frame showed. */
  private all: readonly TableColumn<T>[] = [];
  private view: ColumnView = { placed: [], offset: 0, farthest: 0 };
  private spacing = 0;
  /** The column whose edge the mouse holds, as it was when the button went down at `x`. */
  private drag: { readonly column: PlacedColumn; readonly x: number } | undefined;

  constructor(widths: Readonly<Record<string, number>>) {
    if (typeof widths !== 'object' || widths === null) refuse('widths', 'an object of widths by column', widths);
    this.widths = new Map(Object.entries(widths).map(([id, width]) => [id, toCells(width, 'Each entry of widths')]));
  }

  /** Sizes and places the columns for a frame. */
  layOut(columns: readonly TableColumn<T>[], room: ColumnRoom): ColumnView {
    const gaps = room.spacing * Math.max(0, columns.length - 1);
    const widths = columnWidths(columns, this.content, this.widths, Math.max(0, room.right - room.left - gaps));
    let view = placeColumns(widths, { ...room, offset: this.offset });
    const revealed = columns.findIndex(({ id }) => id === this.toReveal);
    if (revealed >= 0 && !view.placed.some(({ index, width }) => index === revealed && width === widths[index])) {
      view = placeColumns(widths, { ...room, offset: Math.max(0, revealed - room.pinned) });
    }
    this.all = columns;
    this.view = view;
    this.spacing = room.spacing;
    this.offset = view.offset;
    this.toReveal = undefined;
    return view;
  }

  scrollTo(offset: number): void {
    this.offset = toIndex(offset, 'columnOffset');
  }

  /** Tells whether the columns moved. */
  scrollBy(step: number): boolean {
    const before = this.offset;
    this.offset = Math.max(0, Math.min(before + step, this.view.farthest));
    return this.offset !== before;
  }

  /**
   * Takes a click on the header, and gives the column whose title was hit. The gap after a column is its edge: a press
   * there starts a drag, and a double click fits the column to its content, or lets it grow again.
   */
  click({ x, clicks }: MouseEvent): TableColumn<T> | 'edge' | undefined {
    const placed = this.view.placed.findLast((column) => column.x <= x);
    if (!placed) return undefined;
    const column = this.all[placed.index];
    const beyond = x - placed.x - placed.width;
    if (beyond < (this.spacing > 0 ? 0 : -1)) return column;
    if (beyond >= this.spacing) return undefined;
    if (clicks !== 2) this.drag = { column: placed, x };
    else if (column.grows) this.widths.delete(column.id);
    else this.widths.set(column.id, this.content.widthOf(column, placed.index));
    return 'edge';
  }

  /** Tells whether the event belongs to the drag of an edge. */
  handleDrag({ kind, x }: MouseEvent): boolean {
    const { drag } = this;
    if (kind === 'up' || kind === 'down') this.drag = undefined;
    if (drag && kind === 'drag') this.resize(drag.column, x - drag.x);
    return drag !== undefined && (kind === 'drag' || kind === 'up');
  }

  /** Columns that grow and stand before this one keep their width from now on, or its edge would not follow the pointer. */
  private resize(dragged: PlacedColumn, change: number): void {
    for (const { index, width } of this.view.placed) {
      const column = this.all[index];
      if (index === dragged.index) this.widths.set(column.id, Math.max(1, dragged.width + change));
      else if (index < dragged.index && column.grows) this.widths.set(column.id, width);
    }
  }
}
