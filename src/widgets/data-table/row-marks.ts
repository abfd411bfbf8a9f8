import { countOf, itemAt, type Source } from '../shared/source.js';

/** The rows of a table, and how they are told apart. */
export interface KeyedRows<T> {
  readonly source: Source<T>;
  readonly keyOf: (row: T, index: number) => unknown;
}

/** Where the marked rows with one key were last seen. A negative number stands for a row that has not been found. */
type Places = number | Set<number>;

/** The marked rows of an array in the order that they show in, and where each was. */
interface Listed<T> {
  readonly source: readonly T[];
  readonly count: number;
  readonly order: Int32Array | undefined;
  readonly indexes: Int32Array;
  readonly rows: readonly T[];
}

/** With more marks than this, a row that is still at its index is taken to have the key that it had. */
const MANY_MARKS = 1000;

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
  private listed: Listed<T> | undefined;

  get keys(): unknown[] {
    const keys: unknown[] = [];
    this.byKey.forEach((places, key) => {
      for (let left = typeof places === 'number' ? 1 : places.size; left > 0; left--) keys.push(key);
    });
    return keys;
  }

  set keys(keys: readonly unknown[]) {
    this.byKey.clear();
    this.kept.clear();
    this.searched = this.listed = undefined;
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
    this.listed = undefined;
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
    // Apps read the marked rows in every frame.
    const { listed } = this;
    if (listed && listed.order === order && isCurrent(listed, source)) return listed.rows.slice();
    this.follow(rows, false);
    const indexes = this.indexesIn(order, source.length);
    const found = new Array<T>(indexes.length);
    for (let at = 0; at < indexes.length; at++) found[at] = source[indexes[at]];
    const isMany = found.length > MANY_MARKS;
    this.listed = isMany ? { source, count: source.length, order, indexes, rows: found.slice() } : undefined;
    return found;
  }

  private indexesIn(order: Int32Array | undefined, count: number): Int32Array {
    const known: number[] = [];
    for (const places of this.byKey.values()) {
      if (typeof places !== 'number') for (const index of places) known.push(index);
      else known.push(places);
    }
    const indexes = new Int32Array(known.filter((index) => index >= 0)).sort();
    if (!order || indexes.length <= 1) return indexes;
    const waiting = new Uint8Array(count);
    for (const index of indexes) waiting[index] = 1;
    const ordered = new Int32Array(indexes.length);
    let found = 0;
    for (const list of [order, indexes]) {
      for (let at = 0; at < list.length && found < ordered.length; at++) {
        if (waiting[list[at]] === 1) ordered[found++] = list[at];
        waiting[list[at]] = 0;
      }
    }
    return ordered;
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
    this.listed = undefined;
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

function isCurrent<T>(listed: Listed<T>, source: readonly T[]): boolean {
  if (listed.source !== source || listed.count !== source.length) return false;
  const { indexes, rows } = listed;
  for (let at = 0; at < indexes.length; at++) if (source[indexes[at]] !== rows[at]) return false;
  return true;
}
