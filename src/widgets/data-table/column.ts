// What a column is, and how its values are shown, compared and copied.
import { oneOf, refuse } from '../../base/validate.js';
import { type Constraint, type ConstraintLike, toConstraint } from '../../render/layout/constraint.js';
import type { StyleLike } from '../../render/style/style.js';
import { type Alignment, toAlignment } from '../../render/text/alignment.js';
import { Line, type LineLike, plainText } from '../../render/text/line.js';
import { Span } from '../../render/text/span.js';
import { cellText } from '../shared/rows/cell-value.js';
import { compareTexts } from '../shared/sliced-sort.js';

/** A column of a `DataTable` whose rows are `T`s. `format` and `style` are not called for an empty value. */
export interface DataColumn<T, V = unknown> {
  /** Its header. */
  readonly title: LineLike;
  /** What a row has in this column. Rows are sorted by it. `null`, `undefined`, `''` and `NaN` are empty. */
  readonly value: (row: T) => V;
  /** Names it in a sort and in the stored state. By default, the text of the title. */
  readonly id?: string;
  /** Any constraint of a layout. By default it is as wide as its content. */
  readonly width?: ConstraintLike;
  /** By default `'right'` for a column of numbers, and `'left'` for any other. */
  readonly alignment?: Alignment;
  /** Whether the user can sort by it. Default `true`. */
  readonly sortable?: boolean;
  /** The text that shows a value. The filter and copies go by it too. */
  format?(value: NonNullable<V>, row: T): LineLike;
  /** The style of a value. */
  style?(value: NonNullable<V>, row: T): StyleLike | false | undefined;
}

/** The column that a `DataTable` is sorted by, and which way. */
export interface DataSort {
  /** The column's `id`, which by default is its title. */
  readonly column: string;
  /** Empty values come last either way. */
  readonly direction: 'ascending' | 'descending';
}

/** A value in the form in which it is compared. An empty one is `undefined`. */
export type SortValue = number | bigint | string | undefined;

const CONTROLS = /[\p{Cc}\u2028\u2029]/u;
const BREAKS = /\r\n|[\t\n\v\f\r\x85\u2028\u2029]/g;
/** No terminal is wide enough for more, and measuring a whole document in a cell would slow every frame. */
const LONGEST_SHOWN = 2048;

export function toSort(sort: DataSort | null | undefined): DataSort | null {
  if (sort === null || sort === undefined) return null;
  if (typeof sort.column !== 'string') refuse('sort', '{ column, direction } or null', sort);
  return { column: sort.column, direction: oneOf(sort.direction, ['ascending', 'descending'], 'sort.direction') };
}

/** A checked column. A row that is missing, as one that has yet to load is, has only empty values. */
export class TableColumn<T> {
  readonly id: string;
  readonly title: Line;
  readonly width: Constraint | undefined;
  readonly alignment: Alignment | undefined;
  readonly sortable: boolean;
  private readonly given: DataColumn<T>;

  constructor(given: DataColumn<T>, takenIds: Set<string>) {
    if (typeof given?.value !== 'function') refuse('Each column', '{ title, value: (row) => … }', given);
    for (const name of ['format', 'style'] as const) {
      if (typeof (given[name] ?? String) !== 'function') refuse(`A column's ${name}`, 'a function', given[name]);
    }
    this.given = given;
    this.title = Line.from(given.title);
    this.id = given.id ?? String(this.title);
    while (takenIds.has(this.id)) this.id += '+';
    takenIds.add(this.id);
    this.width = given.width === undefined ? undefined : toConstraint(given.width);
    this.alignment = toAlignment(given.alignment);
    this.sortable = given.sortable ?? true;
  }

  /** Whether it takes a share of the room that is left over. */
  get grows(): boolean {
    return this.width?.kind === 'fill' || this.width?.kind === 'min';
  }

  /** A row's value, or `undefined` if it is empty. */
  valueIn(row: T): unknown {
    const value = row === undefined || row === null ? undefined : this.given.value(row);
    const isEmpty = value === null || value === '' || Number.isNaN(value instanceof Date ? value.getTime() : value);
    return isEmpty ? undefined : value;
  }

  sortValueIn(row: T): SortValue {
    const value = this.valueIn(row);
    if (value === undefined || typeof value === 'string' || isNumber(value)) return value;
    return typeof value === 'boolean' || value instanceof Date ? Number(value) : plainText(toText(value)) || undefined;
  }

  /** What a cell shows, on one line. */
  contentOf(value: unknown, row: T): LineLike {
    const content = this.formatted(value, row);
    if (typeof content === 'string') return oneLine(content.slice(0, LONGEST_SHOWN));
    const line = Line.from(content);
    if (!line.spans.some((span) => CONTROLS.test(span.content))) return line;
    return new Line(
      line.spans.map((span) => new Span(oneLine(span.content), span.style)),
      line,
    );
  }

  styleOf(value: unknown, row: T): StyleLike | undefined {
    return (value !== undefined && this.given.style?.(value as object, row)) || undefined;
  }

  /** The whole text of a cell. */
  textIn(row: T): string {
    return oneLine(plainText(this.formatted(this.valueIn(row), row)));
  }

  private formatted(value: unknown, row: T): LineLike {
    return toText(value !== undefined && this.given.format ? this.given.format(value as object, row) : value);
  }
}

export function isNumber(value: unknown): value is number | bigint {
  return typeof value === 'number' || typeof value === 'bigint';
}

function oneLine(text: string): string {
  return CONTROLS.test(text) ? text.replace(BREAKS, ' ') : text;
}

function toText(value: unknown): LineLike {
  if (typeof value === 'string' || value instanceof Line || value instanceof Span) return value;
  if (value === undefined || value === null) return '';
  if (value instanceof Date) return String(cellText(value));
  if (value instanceof Set) return toText([...value]);
  if (Array.isArray(value))
    return value.map((entry) => (Array.isArray(entry) || entry instanceof Set ? '…' : toText(entry))).join(', ');
  const hasText = typeof value.toString === 'function' && value.toString !== Object.prototype.toString;
  try {
    return hasText ? String(value) : (JSON.stringify(value) ?? '');
  } catch {
    // An object with a cycle or a bigint in it has no JSON.
    return '{…}';
  }
}

/** Numbers before texts, turned round by a `sign` of -1. Empty values are always last. */
export function compareValues(a: SortValue, b: SortValue, sign: number): number {
  if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
  if (typeof a === 'string') return sign * (typeof b === 'string' ? compareTexts(a, b) : 1);
  return sign * (typeof b === 'string' || a < b ? -1 : a > b ? 1 : 0);
}

const FORMULA = /^[\s\p{Cf}]*[=+\-@＝＋－＠]/u;
const SIGNED_NUMBER = /^[+-]\d[\d,.]*(e[+-]?\d+)?%?$/;

/** Rows as tab-separated text. An apostrophe goes before what a spreadsheet would run as a formula. */
export function toTabSeparated<T>(rows: readonly T[], columns: readonly TableColumn<T>[]): string {
  const field = (row: T, column: TableColumn<T>): string => {
    const text = column.textIn(row).replace(/\p{Cc}/gu, '\ufffd');
    const isPlainNumber = SIGNED_NUMBER.test(text) && isNumber(column.valueIn(row));
    const safe = FORMULA.test(text) && !isPlainNumber ? `'${text}` : text;
    // A spreadsheet takes the quotes off a field that starts with one, and may then find a formula.
    return safe.trimStart().startsWith('"') ? `"${safe.replaceAll('"', '""')}"` : safe;
  };
  return rows.map((row) => columns.map((column) => field(row, column)).join('\t')).join('\n');
}
