import { type LineLike, plainText } from '../../render/text/line.js';
import { LineWrapper, type WrapOptions } from '../../render/text/line-wrapper.js';
import { countOf, itemAt, type Source } from '../shared/source.js';
import { showableAt } from './plain-text.js';

/** A place in a text that does not depend on how it is wrapped: a line, and an index into that line's string. */
export interface TextAnchor {
  readonly line: number;
  readonly index: number;
}

/** A scroll view tries a text with and without its scrollbar, and the text may be shown twice. */
const WIDTHS_KEPT = 4;
/** How far around the view, and before the end, an array is checked for changes in each frame. */
const CHECKED_LINES = 256;
/** How many more lines of an array are checked each time: all of a short one, and of a long one the next stretch. */
const SWEPT_LINES = 4096;

const indexes = new WeakMap<Source<LineLike>, RowIndex[]>();

/**
 * Where each row of a wrapped text begins. It is worked out only as far down as it is asked, and lives as long as the
 * lines do, so a view scrolled far down pays for the rows above it once.
 */
export class RowIndex {
  private readonly lines: Source<LineLike>;
  private readonly wrapper: LineWrapper;
  private readonly width: number;
  private readonly options: WrapOptions;
  /** For each line that has been reached: what it was, and its first row. */
  private readonly reached: LineLike[] = [];
  private readonly firstRows: number[] = [];
  /** For each row: its line, and where in that line it begins. */
  private readonly rowLines: number[] = [];
  private readonly rowStarts: number[] = [];
  /** Where the next row of the last line reached begins; 0 when that line is done. */
  private resumeAt = 0;
  private sweptTo = 0;

  private constructor(lines: Source<LineLike>, width: number, options: WrapOptions) {
    this.lines = lines;
    this.wrapper = new LineWrapper(width, options);
    this.width = width;
    this.options = options;
  }

  static of(lines: Source<LineLike>, width: number, options: WrapOptions): RowIndex {
    const kept = indexes.get(lines) ?? [];
    const known = kept.find(
      (it) => it.width === width && it.options.trim === options.trim && it.options.indent === options.indent,
    );
    const index = known ?? new RowIndex(lines, width, options);
    if (kept[0] !== index)
      indexes.set(lines, [index, ...kept.filter((other) => other !== index)].slice(0, WIDTHS_KEPT));
    index.forgetChanged();
    return index;
  }

  get height(): number {
    this.extend(Infinity, Infinity);
    return this.rowLines.length;
  }

  /** Where a row begins. Past the last row, that is the line after the last. */
  anchorAt(row: number): TextAnchor {
    if (row < this.rowLines.length) this.checkAround(this.rowLines[row]);
    this.extend(row, Infinity);
    if (row >= this.rowLines.length) return { line: this.reached.length, index: 0 };
    return { line: this.rowLines[row], index: this.rowStarts[row] };
  }

  /** The row that shows a place. */
  rowAt({ line, index }: TextAnchor): number {
    this.extend(Infinity, line);
    let row = this.firstRows[line] ?? this.rowLines.length;
    while (this.rowLines[row + 1] === line && this.rowStarts[row + 1] <= index) row++;
    return row;
  }

  /** Wraps until `lastRow` or all of `lastLine` is known. */
  private extend(lastRow: number, lastLine: number): void {
    const { reached, rowLines, wrapper } = this;
    const end = Math.min(countOf(this.lines), lastLine + 1);
    while (rowLines.length <= lastRow && (this.resumeAt > 0 || reached.length < end)) {
      if (this.resumeAt === 0) {
        reached.push(itemAt(this.lines, reached.length));
        this.firstRows.push(rowLines.length);
      }
      const line = reached.length - 1;
      const text = plainText(showableAt(this.width, reached[line]));
      do {
        rowLines.push(line);
        this.rowStarts.push(this.resumeAt);
        const next = wrapper.wrap(text, this.resumeAt);
        this.resumeAt = next < text.length ? next : 0;
      } while (this.resumeAt > 0 && rowLines.length <= lastRow);
    }
  }

  /** The caller may change its lines in place. An insertion or a removal anywhere shows at one of the two ends. */
  private forgetChanged(): void {
    this.forgetFrom(countOf(this.lines));
    if (this.reached.length > 0 && this.hasChanged(0)) this.forgetFrom(0);
    this.checkAround(this.reached.length - 1);
    const from = this.sweptTo < this.reached.length ? this.sweptTo : 0;
    this.sweptTo = from + SWEPT_LINES;
    if (Array.isArray(this.lines)) this.check(from, this.sweptTo);
  }

  private checkAround(middle: number): void {
    const reach = Array.isArray(this.lines) ? CHECKED_LINES : 0;
    this.check(Math.max(0, middle - reach), middle + reach + 1);
  }

  private check(from: number, to: number): void {
    const { lines, reached } = this;
    const array = 'count' in lines ? undefined : lines;
    for (let line = from, end = Math.min(to, reached.length); line < end; line++) {
      // `Object.is` stops at equal pointers, where `===` would fetch each line from memory.
      if ((array && Object.is(array[line], reached[line])) || !this.hasChanged(line)) continue;
      while (line > 0 && this.hasChanged(line - 1)) line--;
      this.forgetFrom(line);
      return;
    }
  }

  private hasChanged(line: number): boolean {
    const now = itemAt(this.lines, line);
    if (plainText(now) !== plainText(this.reached[line])) return true;
    // The same text in another object: next time it is known by sight.
    this.reached[line] = now;
    return false;
  }

  private forgetFrom(line: number): void {
    if (line >= this.reached.length) return;
    this.rowLines.length = this.rowStarts.length = this.firstRows[line];
    this.reached.length = this.firstRows.length = line;
    this.resumeAt = 0;
  }
}
