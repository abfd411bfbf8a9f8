import { LruCache } from '../../base/lru-cache.js';
import { type LineLike, plainText } from '../../render/text/line.js';
import { LineWrapper, type WrapOptions } from '../../render/text/line-wrapper.js';
import { BYTES_PER_LINE, CAPACITY, identityOf, LOOSE_END } from '../../render/text/split-lines.js';
import { countOf, itemAt, type Source } from '../shared/source.js';
import { showableAt } from './narrow.js';

/** A place in a text that does not depend on how it is wrapped: a line, and an index into that line's string. */
export interface TextAnchor {
  readonly line: number;
  readonly index: number;
}

/** A scroll view tries a text with and without its scrollbar, and the text may be shown twice. */
const WIDTHS_KEPT = 4;
/**
 * How many lines are checked for changes each time: `near` the view and the end, and in a `sweep` that goes on where
 * the last one stopped. The lines of a lazy source cost more to read.
 */
const CHECKED = { array: { near: 256, sweep: 4096 }, lazy: { near: 16, sweep: 64 } };
/** So many lines at each end must agree before a change is taken for lines dropped from the start. */
const PROBED_LINES = 8;

/** A shorter array is wrapped anew when it is replaced. */
const LONG_ARRAY = 512;
/** A new array is compared with this many earlier ones, and may have up to `added` more lines at its end. */
const COPIES = { compared: 8, added: 4096 };

const indexes = new WeakMap<object, RowIndex[]>();
/** Long arrays that were wrapped to their end. The next frame may bring a copy, as in `log = [...log, line]`. */
const finished = new LruCache<readonly LineLike[], true>(CAPACITY);

/** Takes the indexes of an earlier array that `lines` seems to continue. A wrong guess is found like any other change. */
function inheritIndexes(lines: Source<LineLike>): RowIndex[] {
  if (!Array.isArray(lines) || lines.length < LONG_ARRAY) return [];
  // The very last line may have grown.
  const earlier = [...finished.keys()]
    .slice(-COPIES.compared)
    .findLast((it) => lines.includes(it.at(-2), -COPIES.added) && it.includes(lines[0]));
  if (!earlier) return [];
  const inherited = indexes.get(earlier) ?? [];
  finished.delete(earlier);
  // If it is still in use it starts afresh, and so two arrays never take the indexes from each other in turn.
  indexes.set(earlier, []);
  indexes.set(lines, inherited);
  return inherited;
}

/**
 * Where each row of a wrapped text begins. It is worked out only as far down as it is asked, and lives as long as the
 * lines do, so a view scrolled far down pays for the rows above it once. Lines that are added at the end, a last line
 * that grows, and lines that are dropped from the start cost only what changed.
 */
export class RowIndex {
  private lines: Source<LineLike>;
  private readonly wrapper: LineWrapper;
  private readonly width: number;
  private readonly options: WrapOptions;
  /** For each line that has been reached: what it was, and the place of its first row in `rowStarts`. */
  private reached: LineLike[] = [];
  private firstRows: number[] = [];
  /** For each row: where in its line it begins. */
  private rowStarts: number[] = [];
  /** So many entries at the start of `reached` are lines that have been dropped. They are removed in batches. */
  private dropped = 0;
  /** Where the next row of the last line reached begins; undefined when that line is done. */
  private resumeAt: number | undefined;
  /** The rows before this place in `rowStarts` stay as they are if the last line reached grows. */
  private settled = 0;
  private sweptTo = 0;
  private viewed = 0;

  private constructor(lines: Source<LineLike>, width: number, options: WrapOptions) {
    this.lines = lines;
    this.wrapper = new LineWrapper(width, options);
    this.width = width;
    this.options = options;
  }

  static of(lines: Source<LineLike>, width: number, options: WrapOptions): RowIndex {
    const identity = identityOf(lines);
    const kept = indexes.get(identity) ?? (identity === lines ? inheritIndexes(lines) : []);
    const { trim, indent } = options;
    const known = kept.find((it) => it.width === width && it.options.trim === trim && it.options.indent === indent);
    const index = known ?? new RowIndex(lines, width, options);
    if (kept[0] !== index) indexes.set(identity, [index, ...kept.filter((it) => it !== index)].slice(0, WIDTHS_KEPT));
    index.follow(lines);
    return index;
  }

  /** The number of rows, or any number from `limit` up if there are that many. */
  height(limit: number): number {
    this.extend(limit, Infinity);
    return this.rowCount;
  }

  /** Where a row begins. Past the last row, that is the line after the last. */
  anchorAt(row: number): TextAnchor {
    if (row < this.rowCount) this.checkAround(this.lineOf(row));
    this.extend(row, Infinity);
    if (row >= this.rowCount) return { line: this.lineCount, index: 0 };
    this.viewed = this.lineOf(row);
    return { line: this.viewed, index: this.rowStarts[this.droppedRows + row] };
  }

  /** The row that shows a place. */
  rowAt({ line, index }: TextAnchor): number {
    this.extend(Infinity, line);
    if (line >= this.lineCount) return this.rowCount;
    const end = this.firstRows[this.dropped + line + 1] ?? this.rowStarts.length;
    let row = this.firstRows[this.dropped + line];
    while (row + 1 < end && this.rowStarts[row + 1] <= index) row++;
    return row - this.droppedRows;
  }

  private get lineCount(): number {
    return this.reached.length - this.dropped;
  }

  private get droppedRows(): number {
    return this.firstRows[this.dropped] ?? this.rowStarts.length;
  }

  private get rowCount(): number {
    return this.rowStarts.length - this.droppedRows;
  }

  private lineOf(row: number): number {
    const wanted = this.droppedRows + row;
    let low = this.dropped;
    for (let high = this.reached.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (this.firstRows[middle] <= wanted) low = middle;
      else high = middle - 1;
    }
    return low - this.dropped;
  }

  /** Wraps until `lastRow` or all of `lastLine` is known. */
  private extend(lastRow: number, lastLine: number): void {
    const { reached, rowStarts, wrapper } = this;
    const endLine = Math.min(countOf(this.lines), lastLine + 1);
    const endRow = this.droppedRows + lastRow + 1;
    while (rowStarts.length < endRow && (this.resumeAt !== undefined || this.lineCount < endLine)) {
      if (this.resumeAt === undefined) {
        reached.push(itemAt(this.lines, this.lineCount));
        this.firstRows.push(rowStarts.length);
        this.settled = rowStarts.length;
      }
      const text = plainText(showableAt(this.width, reached[reached.length - 1]));
      let from = this.resumeAt ?? 0;
      do {
        const isSettled = this.settled === rowStarts.length;
        rowStarts.push(from);
        from = wrapper.wrap(text, from);
        if (isSettled && wrapper.readTo < text.length - LOOSE_END) this.settled++;
      } while (from < text.length && rowStarts.length < endRow);
      this.resumeAt = from < text.length ? from : undefined;
    }
    this.offerToCopies();
  }

  private offerToCopies(): void {
    const { lines, lineCount } = this;
    if (lineCount < LONG_ARRAY || !Array.isArray(lines) || lineCount < lines.length) return;
    const weight = this.rowCount * this.width + BYTES_PER_LINE * lineCount;
    // A string's lines are handed on by `splitLines`.
    if (identityOf(lines) === lines && weight <= CAPACITY) finished.set(lines, true, weight);
  }

  /** Forgets what no longer holds: the caller may have changed its lines in place, or a string may have grown. */
  private follow(lines: Source<LineLike>): void {
    const isReplaced = lines !== this.lines;
    this.lines = lines;
    this.drop(this.countDropped());
    this.forgetFrom(countOf(lines));
    if (isReplaced) {
      this.check(0, this.lineCount);
      // Equal strings may be other objects, which each later check would have to read to their end.
      for (let line = 0; line < this.lineCount; line++) this.reached[this.dropped + line] = itemAt(lines, line);
      return;
    }
    this.check(0, 1);
    this.checkAround(this.viewed);
    this.checkAround(this.lineCount - 1);
    const from = this.sweptTo < this.lineCount ? this.sweptTo : 0;
    this.sweptTo = from + this.checked.sweep;
    this.check(from, this.sweptTo);
  }

  private get checked(): { near: number; sweep: number } {
    return Array.isArray(this.lines) ? CHECKED.array : CHECKED.lazy;
  }

  /** How many lines have left the start, as far as both ends tell. A wrong guess is found like any other change. */
  private countDropped(): number {
    const { reached, dropped } = this;
    const count = countOf(this.lines);
    // The last line may have grown as well, so it does not count.
    const known = this.lineCount - 1;
    if (count === 0 || known <= 0) return 0;
    const agrees = (from: number, to: number, by: number): boolean => {
      for (let line = Math.max(0, from); line < to; line++) {
        if (line >= count || !isSame(itemAt(this.lines, line), reached[dropped + line + by])) return false;
      }
      return true;
    };
    const first = itemAt(this.lines, 0);
    const reach = isSame(first, reached[dropped]) ? Math.min(known, this.checked.near) : known;
    for (let by = 0; by < reach; by++) {
      const left = known - by;
      if (!isSame(first, reached[dropped + by])) continue;
      if (agrees(left - PROBED_LINES, left, by) && agrees(1, Math.min(left, PROBED_LINES), by)) return by;
    }
    return 0;
  }

  private drop(count: number): void {
    if (count === 0) return;
    this.reached.fill('', this.dropped, this.dropped + count);
    this.dropped += count;
    this.viewed = Math.max(0, this.viewed - count);
    if (this.dropped < this.lineCount) return;
    const rows = this.droppedRows;
    this.reached = this.reached.slice(this.dropped);
    this.firstRows = this.firstRows.slice(this.dropped).map((row) => row - rows);
    this.rowStarts = this.rowStarts.slice(rows);
    this.settled -= rows;
    this.dropped = 0;
  }

  private checkAround(middle: number): void {
    const { near } = this.checked;
    this.check(Math.max(0, middle - near), middle + near + 1);
  }

  private check(from: number, to: number): void {
    const { lines, reached, dropped } = this;
    const array = 'count' in lines ? undefined : lines;
    for (let line = from, end = Math.min(to, this.lineCount); line < end; line++) {
      // `Object.is` stops at equal pointers, where `===` would fetch each line from memory.
      if ((array && Object.is(array[line], reached[dropped + line])) || !this.hasChanged(line)) continue;
      while (line > 0 && this.hasChanged(line - 1)) line--;
      if (line < this.lineCount - 1 || !this.continueLastLine()) this.forgetFrom(line);
      return;
    }
  }

  private hasChanged(line: number): boolean {
    const now = itemAt(this.lines, line);
    if (!isSame(now, this.reached[this.dropped + line])) return true;
    // The same text in another object: keep that one, so that the next check is a comparison of pointers.
    this.reached[this.dropped + line] = now;
    return false;
  }

  /** If the last line reached has changed only at its end, keeps its rows that cannot change. */
  private continueLastLine(): boolean {
    const { reached, rowStarts, settled } = this;
    const now = itemAt(this.lines, this.lineCount - 1);
    const before = plainText(reached[reached.length - 1]).slice(0, -LOOSE_END);
    if (plainText(now).slice(0, before.length) !== before) return false;
    reached[reached.length - 1] = now;
    if (settled < rowStarts.length) this.resumeAt = rowStarts[settled];
    rowStarts.length = settled;
    return true;
  }

  private forgetFrom(line: number): void {
    if (line >= this.lineCount) return;
    const entry = this.dropped + line;
    this.rowStarts.length = this.firstRows[entry];
    this.reached.length = this.firstRows.length = entry;
    this.resumeAt = undefined;
    this.settled = line > 0 ? this.firstRows[entry - 1] : this.rowStarts.length;
  }
}

const isSame = (a: LineLike, b: LineLike): boolean => a === b || plainText(a) === plainText(b);
