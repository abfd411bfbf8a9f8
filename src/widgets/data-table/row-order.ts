// Which rows of an array show, and in what order. Long arrays are filtered and sorted over several frames.
import { fold } from '../../base/text.js';
import type { FrameClock } from '../shared/fuzzy.js';
import { runSlice, sortIndexes, type Task } from '../shared/sliced-sort.js';
import { compareValues, type SortValue, type TableColumn } from './column.js';

/** What the rows are to be filtered and sorted by. */
export interface Criteria<T> {
  /** The same for the same filter and sort, though the functions below are made anew in each frame. */
  readonly name: string;
  readonly filter: string;
  readonly passes: ((row: T) => boolean) | undefined;
  readonly sortBy: TableColumn<T> | undefined;
  readonly sign: 1 | -1;
  readonly keyOf: (row: T, index: number) => unknown;
}

interface Ordering<T> {
  /** A copy of the rows as they were. */
  readonly rows: readonly T[];
  /** The indexes of those that show, from the top. */
  readonly order: Int32Array;
  /** What the order was made from, by index. It is missing from an order that only stands in until the right one is made. */
  readonly basis?: { readonly name: string; readonly values: readonly SortValue[]; readonly passed: Uint8Array };
}

/** Each frame checks an array of up to this many rows whole for changes in place. A filter takes longer for each row. */
const CHECKED_WHOLE = 2000;
const CHECKED_WHOLE_WITH_FILTER = 250;
/** Of a longer array it checks the rows in view, and sweeps through the others this many at a time. */
const SWEPT_ROWS = 128;
const ROWS_PER_STEP = 256;
// As a task counts its work.
const COST_OF_FILTERING = 12;
const COST_OF_A_NUMBER = 0.25;

/** The default filter: each word is somewhere in the row's text, whatever the case and accents. */
export function containsWords<T>(filter: string, columns: readonly TableColumn<T>[]): (row: T) => boolean {
  const plain = (text: string) => (/[^\0-\x7f]/.test(text) ? fold(text) : text.toLowerCase());
  const words = plain(filter).split(/\s+/);
  return (row) => {
    const text = plain(columns.map((column) => column.textIn(row)).join('\n'));
    return words.every((word) => text.includes(word));
  };
}

/** Maps places on the screen to indexes in the app's array, and keeps that true as the array changes. */
export class RowOrder<T> {
  private current: Ordering<T> | undefined;
  private pending: { readonly name: string; readonly task: Task<Ordering<T>> } | undefined;
  private array: readonly T[] | undefined;
  private swept = 0;
  /** The filter that the rows that show were chosen by, and the one that is wanted. */
  private readonly filters = { shown: '', wanted: '' };

  /** The indexes of the rows that show, or nothing while that is all of them as they come. */
  get indexes(): Int32Array | undefined {
    return this.current?.order;
  }

  /** Whether a new order is being made. The old one shows meanwhile. */
  get isBusy(): boolean {
    return this.pending !== undefined;
  }

  /** Whether the rows that show are still those of another filter. */
  get isFiltering(): boolean {
    return this.isBusy && this.filters.shown !== this.filters.wanted;
  }

  clear(): void {
    this.filters.shown = '';
    this.current = this.pending = this.array = undefined;
  }

  /** Has the rows filtered and sorted again. */
  invalidate(): void {
    this.current &&= { rows: this.current.rows, order: this.current.order };
    this.pending = undefined;
  }

  /**
   * Checks the order against the rows, those at the places from `first` up to `end` above all, and starts a new one
   * if needed. Only a frame, which gives its clock, carries on with one that was started earlier.
   */
  update(rows: readonly T[], criteria: Criteria<T>, first: number, end: number, clock?: FrameClock): void {
    if (!criteria.passes && !criteria.sortBy) {
      this.clear();
      return;
    }
    this.filters.wanted = criteria.filter;
    const inView = this.current?.order.subarray(first, end) ?? [];
    if (this.pending?.name !== criteria.name) this.pending = undefined;
    const starts = !this.pending && !this.isRight(rows, criteria, inView);
    this.array = rows;
    if (!starts && !this.pending) return;

    this.followRows(rows, criteria, inView);
    this.pending ??= { name: criteria.name, task: arrange(rows.slice(), criteria, this.current?.order) };
    const result = starts || clock ? runSlice(this.pending.task, clock) : undefined;
    if (!result) return;
    this.current = result;
    this.filters.shown = criteria.filter;
    this.pending = undefined;
    if (starts) return;
    // The rows may have changed in any way since the task copied them.
    this.array = undefined;
    if (this.isRight(rows, criteria, [])) this.array = rows;
    else this.update(rows, criteria, first, end, clock);
  }

  private isRight(rows: readonly T[], { name, passes, sortBy }: Criteria<T>, inView: Iterable<number>): boolean {
    const { current } = this;
    if (current?.basis?.name !== name || current.rows.length !== rows.length) return false;
    const { values, passed } = current.basis;
    const holds = (index: number): boolean =>
      (!passes || passes(rows[index]) === (passed[index] === 1)) &&
      (!sortBy || passed[index] === 0 || sortBy.sortValueIn(rows[index]) === values[index]);

    const suspects = [...inView];
    const sweep = rows.length <= (passes ? CHECKED_WHOLE_WITH_FILTER : CHECKED_WHOLE) ? rows.length : SWEPT_ROWS;
    for (let step = 0; step < sweep; step++) suspects.push((this.swept + step) % rows.length);
    this.swept = (this.swept + sweep) % Math.max(1, rows.length);
    const isRight =
      suspects.every(holds) &&
      (rows === this.array || rows.every((row, index) => row === current.rows[index] || holds(index)));
    if (!isRight) this.current = { rows: current.rows, order: current.order };
    return isRight;
  }

  /** Carries the order that shows over to rows that have come, gone or moved. */
  private followRows(rows: readonly T[], { keyOf, passes }: Criteria<T>, inView: Iterable<number>): void {
    if (!this.current) return;
    const { rows: old, order } = this.current;
    const same = (oldIndex: number, index: number) =>
      old[oldIndex] === rows[index] || keyOf(old[oldIndex], oldIndex) === keyOf(rows[index], index);
    if (old.length === rows.length && [...inView].every((index) => same(index, index))) return;

    // Most changes leave both ends alone, and then only the rows between them need looking up.
    const shorter = Math.min(old.length, rows.length);
    let head = 0;
    let tail = 0;
    while (head < shorter && same(head, head)) head++;
    while (head + tail < shorter && same(old.length - 1 - tail, rows.length - 1 - tail)) tail++;
    const byKey = new Map<unknown, number>();
    for (let index = head; index < rows.length - tail; index++) byKey.set(keyOf(rows[index], index), index);

    const next = new Int32Array(rows.length);
    const placed = new Uint8Array(rows.length);
    let count = 0;
    for (const was of order) {
      const index =
        was < head ? was : was >= old.length - tail ? was + rows.length - old.length : byKey.get(keyOf(old[was], was));
      if (index === undefined || placed[index] === 1) continue;
      placed[index] = 1;
      next[count++] = index;
    }
    for (let index = head; !passes && index < rows.length - tail; index++)
      if (placed[index] === 0) next[count++] = index;
    this.current = { rows: rows.slice(), order: next.subarray(0, count) };
  }
}

/** Filters and sorts. Starting from the last order saves most of the work after a small change. */
function* arrange<T>(rows: readonly T[], criteria: Criteria<T>, last: Int32Array | undefined): Task<Ordering<T>> {
  const { name, passes, sortBy, sign } = criteria;
  const passed = new Uint8Array(rows.length);
  const values: SortValue[] = new Array(sortBy ? rows.length : 0);
  let hasTexts = false;
  for (let start = 0; start < rows.length; start += ROWS_PER_STEP) {
    for (let index = start; index < Math.min(rows.length, start + ROWS_PER_STEP); index++) {
      if (passes && !passes(rows[index])) continue;
      passed[index] = 1;
      if (sortBy) values[index] = sortBy.sortValueIn(rows[index]);
      hasTexts ||= typeof values[index] === 'string';
    }
    yield ROWS_PER_STEP * (passes ? COST_OF_FILTERING : 1);
  }

  const left = passed.slice();
  const indexes = new Int32Array(rows.length);
  let count = 0;
  const take = (index: number) => {
    if (left[index] === 1) indexes[count++] = index;
    left[index] = 0;
  };
  if (sortBy) last?.forEach(take);
  for (let index = 0; index < rows.length; index++) take(index);
  let order: Int32Array = indexes.subarray(0, count);
  const compare = (a: number, b: number) => compareValues(values[a], values[b], sign);
  if (sortBy) order = yield* sortIndexes(order, compare, hasTexts ? 1 : COST_OF_A_NUMBER);
  return { rows, order, basis: { name, values, passed } };
}
