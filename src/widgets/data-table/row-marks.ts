import { countOf, itemAt, type Source } from '../shared/source.js';

/** The rows of a table, and how they are told apart. */
export interface KeyedRows<T> {
  readonly source: Source<T>;
  readonly keyOf: (row: T, index: number) => unknown;
}

/** Where the marked rows with one key were last seen. A negative number stands for a row that has not been found. */
type Places = number | Set<number>;

const listOf = (places: Places): number[] => (typeof places === 'number' ? [places] : [...places]);

/**
 * The marked rows. They are known by key, so they last through sorts and reloads. In an array each also has its
 * index, which tells rows with the same key apart, and spares a search for as long as the row stays there.
 */
export class RowMarks<T> {
  private byKey = new Map<unknown, Places>();
  /** A lazy source cannot be searched, so its marked rows are kept as they were last seen. */
  private readonly kept = new Map<unknown, T>();
  private searched: { readonly source: Source<T>; readonly count: number } | undefined;

  get keys(): unknown[] {
    return [...this.byKey].flatMap(([key, places]) => listOf(places).map(() => key));
  }

  set keys(keys: readonly unknown[]) {
    this.byKey.clear();
    this.kept.clear();
    this.searched = undefined;
    for (const [at, key] of keys.entries()) this.add(key, -1 - at);
  }

  /** Whether each of some rows is marked. */
  areMarked(
    rows: KeyedRows<T>,
    indexes: readonly number[],
    read = (index: number) => itemAt(rows.source, index),
  ): boolean[] {
    if (this.byKey.size === 0) return indexes.map(() => false);
    const isArray = Array.isArray(rows.source);
    let followed = false;
    return indexes.map((index) => {
      const key = rows.keyOf(read(index), index);
      if (!this.byKey.has(key)) return false;
      if (!isArray) this.kept.set(key, read(index));
      if (!isArray || this.isAt(key, index)) return true;
      if (!followed) this.follow(rows, this.isLost(key));
      followed = true;
      return this.isAt(key, index);
    });
  }

  /** Marks rows that are not marked, or unmarks rows that are. */
  flip({ source, keyOf }: KeyedRows<T>, indexes: readonly number[], marked: boolean): void {
    const isArray = Array.isArray(source);
    for (const index of indexes) {
      const row = itemAt(source, index);
      const key = keyOf(row, index);
      const places = this.byKey.get(key);
      if (marked && (isArray || (row !== undefined && row !== null && places === undefined))) {
        this.add(key, index);
        if (!isArray) this.kept.set(key, row);
      } else if (!marked && isArray && typeof places === 'object' && places.size > 1) {
        places.delete(index);
      } else if (!marked) {
        this.byKey.delete(key);
        this.kept.delete(key);
      }
    }
  }

  /** The marked rows that are there: in `order` and then those that it hides, or for a lazy source as they were marked. */
  rowsIn(rows: KeyedRows<T>, order: Int32Array | undefined): T[] {
    const { source } = rows;
    if (!Array.isArray(source) || this.byKey.size === 0) return [...this.kept.values()];
    this.follow(rows, false);
    const indexes = Int32Array.from([...this.byKey.values()].flatMap(listOf).filter((index) => index >= 0)).sort();
    if (!order || indexes.length === 1) return Array.from(indexes, (index) => source[index]);
    const waiting = new Uint8Array(source.length);
    for (const index of indexes) waiting[index] = 1;
    const found: T[] = [];
    for (const list of [order, indexes]) {
      for (let at = 0; at < list.length && found.length < indexes.length; at++) {
        if (waiting[list[at]] === 1) found.push(source[list[at]]);
        waiting[list[at]] = 0;
      }
    }
    return found;
  }

  private add(key: unknown, index: number): void {
    const places = this.byKey.get(key);
    if (typeof places === 'object') places.add(index);
    else this.byKey.set(key, places === undefined ? index : new Set([places, index]));
  }

  private isAt(key: unknown, index: number): boolean {
    const places = this.byKey.get(key);
    return typeof places === 'object' ? places.has(index) : places === index;
  }

  private isLost(key: unknown): boolean {
    return listOf(this.byKey.get(key) ?? 0).some((index) => index < 0);
  }

  /** Finds the marked rows that are no longer at their index. A mark whose row is gone waits for it to come back. */
  private follow({ source, keyOf }: KeyedRows<T>, anew: boolean): void {
    const count = countOf(source);
    const loose = new Map<unknown, number>();
    const holds = (key: unknown, index: number) =>
      index >= 0 && index < count && keyOf(itemAt(source, index), index) === key;
    let searches = anew || this.searched?.source !== source || this.searched.count !== count;
    this.searched = { source, count };
    for (const [key, places] of this.byKey) {
      if (typeof places === 'number' && holds(key, places)) continue;
      const lost = listOf(places).filter((index) => !holds(key, index));
      if (lost.length > 0) loose.set(key, lost.length);
      searches ||= lost.some((index) => index >= 0);
    }
    if (!searches || loose.size === 0) return;

    const before = this.byKey;
    this.byKey = new Map();
    for (const [key, places] of before) for (const index of listOf(places)) if (holds(key, index)) this.add(key, index);
    for (let index = 0; index < count && loose.size > 0; index++) {
      const key = keyOf(itemAt(source, index), index);
      const left = loose.get(key);
      if (left === undefined || this.isAt(key, index)) continue;
      this.add(key, index);
      if (left === 1) loose.delete(key);
      else loose.set(key, left - 1);
    }
    for (const [key, left] of loose) for (let at = 1; at <= left; at++) this.add(key, -at);
  }
}
