import { ListState } from '../list/list-state.js';
import type { FrameClock } from '../shared/fuzzy.js';
import { countOf, itemAt, type Source } from '../shared/source.js';
import type { DataSort, TableColumn } from './column.js';
import { RowMarks } from './row-marks.js';
import { containsWords, RowOrder } from './row-order.js';

/** What a `DataTable` tells its state about its data. */
export interface TableData<T> {
  readonly source: Source<T>;
  readonly columns: readonly TableColumn<T>[];
  readonly key: ((row: T) => unknown) | undefined;
  readonly filter: ((row: T, filter: string) => boolean) | undefined;
  readonly indexOfKey: ((key: unknown) => number) | undefined;
}

/** How far from its old place the selected row is looked for in a lazy source. */
const LAZY_SEARCH = 5000;
/** The most rows of a lazy source that one key or click marks, since each of them has to be fetched. */
const LAZY_MARKS = 100_000;

/**
 * The rows as they show, with the cursor and the marks. A place counts the rows that show, from the top; an index
 * is into the app's data.
 */
export class TableRows<T> {
  /** Its indexes are places. */
  readonly list: ListState;
  readonly order = new RowOrder<T>();
  readonly marks = new RowMarks<T>();
  data: TableData<T> = { source: [], columns: [], key: undefined, filter: undefined, indexOfKey: undefined };
  /** The lines that the rows had in the last frame. */
  height = 0;
  /** The selected row. It is unknown until there are rows, and until they are in their order. */
  cursor: { readonly index: number; readonly key: unknown } | undefined;
  private isScrolledAway = false;
  /** A range that is being marked: where it began, and the rows that were not marked before it. */
  private range: { readonly anchor: number; readonly added: readonly number[] } | undefined;

  constructor(selected: number | null | undefined, offset: number | undefined) {
    this.list = new ListState({ selected, offset });
  }

  get source(): Source<T> {
    return this.data.source;
  }

  /** How many rows show. */
  get count(): number {
    return this.order.indexes?.length ?? countOf(this.source);
  }

  /** The index of the selected row. */
  get index(): number | undefined {
    const { selected } = this.list;
    return selected === null || selected >= this.count ? undefined : this.indexAt(selected);
  }

  indexAt(place: number): number {
    return this.order.indexes?.[place] ?? place;
  }

  /** Without a key, a row of an array stands for itself. One of a lazy source may be made anew each time, so its index does. */
  readonly keyOf = (row: T, index: number): unknown => {
    const key = row === undefined || row === null ? undefined : this.data.key?.(row);
    if (key instanceof Date) return key.toJSON();
    if (key !== undefined && key !== null && key !== '' && !Number.isNaN(key)) return key;
    return Array.isArray(this.source) && !Number.isNaN(row) ? row : index;
  };

  /** Brings the order and the cursor up to date with the data as it is now. */
  update(sort: DataSort | null, typed: string, clock?: FrameClock): void {
    const { source, columns, filter: matches } = this.data;
    const { list, order, height } = this;
    const before = order.indexes;
    if (Array.isArray(source)) {
      const filter = typed.trim();
      const sortBy = columns.find((column) => column.id === sort?.column);
      const sign = sort?.direction === 'descending' ? -1 : 1;
      const passes = matches
        ? (row: T) => row !== undefined && row !== null && matches(row, filter)
        : containsWords(filter, columns);
      const name = JSON.stringify([filter, sortBy?.id, sign]);
      const target = this.isScrolledAway ? list.offset : (list.selected ?? list.offset);
      const first = Math.max(target - height + 1, Math.min(list.offset, target), 0);
      const { keyOf } = this;
      const criteria = { name, filter, passes: filter === '' ? undefined : passes, sortBy, sign, keyOf } as const;
      order.update(source, criteria, first, first + height, clock);
    } else order.clear();
    if (order.indexes !== before) this.range = undefined;
    if (this.count > 0) this.followCursor();
  }

  /** Selects a place. Which row that is gets settled by the next update, since the rows may change along with it. */
  select(place: number | null): void {
    this.list.selected = place;
    this.cursor = this.range = undefined;
    this.isScrolledAway = false;
  }

  /** Does a move of the list, and puts the cursor on the row that it ends at. */
  move(action: (list: ListState) => void): void {
    if (this.count === 0 && this.cursor) return;
    if (this.count > 0) this.list.fitTo({ count: this.count, get: () => undefined });
    action(this.list);
    this.range = undefined;
    this.isScrolledAway = false;
    this.bind();
  }

  /** Does a move, and marks the rows from where the range began. Moving back unmarks them again. */
  extend(action: (list: ListState) => void): void {
    const { anchor, added } = this.range ?? { anchor: this.list.selected, added: [] };
    this.move(action);
    const end = this.list.selected;
    if (end === null) return;
    const start = anchor ?? end;
    this.marks.flip(this, added, false);
    const unmarked = this.unmarkedBetween(Math.min(start, end), Math.max(start, end) + 1) ?? [];
    this.marks.flip(this, unmarked, true);
    this.range = { anchor: start, added: unmarked };
  }

  /** Marks the rows at the places from `first` up to `end`; if all are marked, unmarks them. */
  toggle(first: number, end: number): void {
    const unmarked = this.unmarkedBetween(first, end);
    if (unmarked) this.marks.flip(this, unmarked.length > 0 ? unmarked : this.between(first, end), unmarked.length > 0);
    this.range = undefined;
  }

  setMarks(keys: readonly unknown[]): void {
    this.marks.keys = keys;
    this.range = undefined;
  }

  scrollTo(offset: number): void {
    this.list.scrollTo(offset);
    this.isScrolledAway = true;
  }

  private between(first: number, end: number): number[] {
    return Array.from({ length: Math.min(end, this.count) - first }, (_, step) => this.indexAt(first + step));
  }

  private unmarkedBetween(first: number, end: number): number[] | undefined {
    if (!Array.isArray(this.source) && end - first > LAZY_MARKS) return undefined;
    const indexes = this.between(first, end);
    const marked = this.marks.areMarked(this, indexes);
    return indexes.filter((_, at) => !marked[at]);
  }

  private bind(): void {
    const { index } = this;
    this.cursor = index === undefined || this.isLoading(index) ? undefined : { index, key: this.keyAt(index) };
  }

  private keyAt(index: number): unknown {
    return this.keyOf(itemAt(this.source, index), index);
  }

  private isLoading(index: number): boolean {
    return !Array.isArray(this.source) && (itemAt(this.source, index) ?? undefined) === undefined;
  }

  /** A row that is gone hands the cursor to the one in its place, and one that the filter hides to the first. */
  private followCursor(): void {
    const { list, cursor } = this;
    if (!cursor || list.selected === null) list.fitTo({ count: this.count, get: () => undefined });
    if (!cursor) {
      if (!this.order.isBusy) this.bind();
      return;
    }
    const { index: shown } = this;
    if (shown !== undefined && (this.isLoading(shown) || (shown === cursor.index && this.keyAt(shown) === cursor.key)))
      return;
    const index = this.find(cursor.key, cursor.index);
    const place = index < 0 ? (list.selected ?? 0) : (this.order.indexes?.indexOf(index) ?? index);
    const line = (list.selected ?? 0) - list.offset;
    list.selected = Math.max(0, Math.min(place, this.count - 1));
    // The row keeps its line on the screen. A view at the top stays there if it can, so that new rows show.
    if (this.isScrolledAway) list.scrollTo(list.offset);
    else if (list.offset > 0 || list.selected >= this.height) list.offset = Math.max(0, list.selected - line);
    this.range = undefined;
    this.bind();
  }

  /** The index of the row with a key that is nearest to `near`, or -1. */
  private find(key: unknown, near: number): number {
    const { source, indexOfKey } = this.data;
    const count = countOf(source);
    const isAt = (index: number) => index >= 0 && index < count && this.keyAt(index) === key;
    if (isAt(near)) return near;
    if (indexOfKey) {
      const index = indexOfKey(key);
      return Number.isInteger(index) && index < count ? index : -1;
    }
    const start = Math.min(near, count - 1);
    const reach = Array.isArray(source) ? count : Math.min(count, LAZY_SEARCH);
    for (let distance = 0; distance < reach; distance++) {
      if (isAt(start + distance)) return start + distance;
      if (isAt(start - distance)) return start - distance;
    }
    return -1;
  }
}
