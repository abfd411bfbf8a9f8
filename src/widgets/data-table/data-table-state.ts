import { checkText, oneOf, refuse } from '../../base/validate.js';
import { NO_OP, type NoOp } from '../../events/outcome.js';
import type { HelpItem, KeyEvent, MouseEvent, TuiEvent } from '../../events/types.js';
import type { ListState } from '../list/list-state.js';
import { ScrollbarState } from '../scrollbar/scrollbar-state.js';
import type { ChoiceOutcome } from '../shared/choice.js';
import { chordOf, isClick } from '../shared/input.js';
import type { Placement } from '../shared/placement.js';
import { ONE_SLICE } from '../shared/sliced-sort.js';
import { itemAt } from '../shared/source.js';
import { storedFields, toIndexOrNull } from '../shared/stored.js';
import { TextInputState } from '../text-input/text-input-state.js';
import { type DataSort, type TableColumn, toSort, toTabSeparated } from './column.js';
import { TableColumns } from './table-columns.js';
import { bindKeys, type DataTableCommand, helpFor, TABLE_COMMANDS } from './table-keys.js';
import { TableRows } from './table-rows.js';

/**
 * What an event did to a `DataTable`. An `index` is into your data, however the rows are sorted. `change` has the
 * marked rows, `context-menu` the cell to open a menu at, and `handled` changed nothing worth telling.
 */
export type DataTableOutcome<T> =
  | NoOp
  | ChoiceOutcome<'navigate', T>
  | ChoiceOutcome<'select', T>
  | (ChoiceOutcome<'context-menu', T> & { readonly x: number; readonly y: number })
  | { readonly type: 'change'; readonly value: T[] }
  | { readonly type: 'sort'; readonly value: DataSort | null }
  | { readonly type: 'filter-changed'; readonly value: string }
  | { readonly type: 'copy'; readonly text: string }
  | { readonly type: 'cancel' }
  | { readonly type: 'handled' };

/** A data table's state as plain data, which is what `toJSON` gives. Only keys that are strings or numbers are stored. */
export interface DataTableStateData {
  /** The place of the selected row among those that show. Default `null`. */
  readonly selected: number | null;
  /** The key of the selected row. If a row has it, it wins over `selected`. */
  readonly key: string | number | null;
  /** The place of the first row in view. Default 0. */
  readonly offset: number;
  /** How many columns have scrolled away to the left. Default 0. */
  readonly columnOffset: number;
  /** By default `null`: the rows as they come. */
  readonly sort: DataSort | null;
  /** What the rows are filtered by. Default `''`. */
  readonly filter: string;
  /** The keys of the marked rows. */
  readonly marked: readonly (string | number)[];
  /** The widths that the user has dragged columns to, by their `id`. */
  readonly widths: Readonly<Record<string, number>>;
}

/** How a `DataTable` starts out and behaves. */
export interface DataTableStateOptions extends Partial<DataTableStateData> {
  /** Changes to the keys, such as `{ s: null, o: 'sort' }`. Keys are named as in a keymap. */
  readonly keys?: Readonly<Record<string, DataTableCommand | null>>;
}

/** What the last frame showed. */
export interface TableView {
  readonly table: Placement;
  readonly header: Placement;
  /** The column of the screen at which the room for marks ends. */
  readonly gutterEnd: number;
  readonly markable: boolean;
  /** The line of the selected row, or of the header if that row is out of view. */
  readonly cursorY: number;
}

const HANDLED = { type: 'handled' } as const;
const MOVES = ['up', 'down', 'pageup', 'pagedown', 'home', 'end'];

const isStorable = (key: unknown): key is string | number => typeof key === 'string' || Number.isFinite(key);

/**
 * The cursor, marks, sort, filter and column widths of a {@link DataTable}. The cursor and the marks follow their
 * rows by key. Name the type of the rows, and `value` and the outcomes have it.
 *
 * @example
 * const state = new DataTableState<{ name: string }>({ selected: 0 });
 * const outcome = state.handleEvent(event);
 * if (outcome.type === 'select') ctx.toast(outcome.value.name);
 */
export class DataTableState<T = unknown> {
  /** @internal */
  readonly rows: TableRows<T>;
  /** @internal */
  readonly input: TextInputState;
  /** @internal */
  readonly columns: TableColumns<T>;
  /** @internal */
  readonly bar = new ScrollbarState();
  /** @internal */
  view: TableView | undefined;
  /** @internal Whether keys go to the filter. */
  isTyping = false;
  private readonly bindings: ReadonlyMap<string, DataTableCommand>;
  private currentSort: DataSort | null;

  /** By default nothing is selected, marked, sorted or filtered. */
  constructor(options: DataTableStateOptions = {}) {
    const { key = null, marked = [], widths = {} } = options;
    this.rows = new TableRows(options.selected, options.offset);
    if (key !== null && !isStorable(key)) refuse('key', 'a string, a number or null', key);
    if (key !== null) this.rows.cursor = { index: this.rows.list.selected ?? 0, key };
    this.columns = new TableColumns(widths);
    this.columnOffset = options.columnOffset ?? 0;
    this.currentSort = toSort(options.sort);
    this.input = new TextInputState({ value: checkText(options.filter ?? '', 'filter') });
    this.marked = marked;
    this.bindings = bindKeys(options.keys ?? {});
  }

  /** Reads back what `toJSON` gave. `options` supplies what is not stored, which is `keys`. */
  static fromJSON<T = unknown>(value: unknown, options: DataTableStateOptions = {}): DataTableState<T> {
    return new DataTableState({ ...options, ...storedFields(value, 'DataTableState'), keys: options.keys });
  }

  /** The place of the selected row among those that show, or `null`. */
  get selected(): number | null {
    return this.update().list.selected;
  }

  set selected(place: number | null) {
    this.rows.select(toIndexOrNull(place, 'selected'));
  }

  /** The selected row, once the widget has been drawn. */
  get value(): T | undefined {
    const { index, source } = this.update();
    return index === undefined ? undefined : itemAt(source, index);
  }

  /** The place of the first row in view. */
  get offset(): number {
    return this.rows.list.offset;
  }

  /** How many of the columns after the pinned ones have scrolled away. Drawing brings it into range. */
  get columnOffset(): number {
    return this.columns.offset;
  }

  set columnOffset(offset: number) {
    this.columns.scrollTo(offset);
  }

  /** The sort, or `null` for the rows as they come. A lazy source reads it and sorts itself. */
  get sort(): DataSort | null {
    return this.currentSort;
  }

  set sort(sort: DataSort | null) {
    this.currentSort = toSort(sort);
  }

  /** What the rows are filtered by. A lazy source reads it and filters itself. */
  get filter(): string {
    return this.input.value;
  }

  set filter(filter: string) {
    this.input.value = filter;
  }

  /** The keys of the marked rows, those that are not in the data at present included. */
  get marked(): unknown[] {
    return this.rows.marks.keys;
  }

  set marked(keys: readonly unknown[]) {
    this.rows.setMarks(Array.isArray(keys) ? keys : refuse('marked', 'an array of keys', keys));
  }

  /** The marked rows in the order that they show in, and then those that the filter hides. */
  get markedRows(): T[] {
    const rows = this.update();
    return rows.marks.rowsIn(rows, rows.order.indexes);
  }

  /** Selects the next row. */
  next(): void {
    this.update().move((list) => list.next());
  }

  /** Selects the row before. */
  previous(): void {
    this.update().move((list) => list.previous());
  }

  /** Selects the first row. */
  first(): void {
    this.update().move((list) => list.first());
  }

  /** Selects the last row. */
  last(): void {
    this.update().move((list) => list.last());
  }

  /** Moves the selection on by as many rows as were in view. */
  nextPage(): void {
    this.update().move((list) => list.nextPage());
  }

  /** Moves the selection back by as many rows as were in view. */
  previousPage(): void {
    this.update().move((list) => list.previousPage());
  }

  /** Scrolls the view and leaves the selection where it is. */
  scrollTo(offset: number): void {
    this.rows.scrollTo(offset);
  }

  /** Sorts and filters again. Call it after changing rows in place in a long array, so that all of them count at once. */
  reload(): void {
    this.rows.order.invalidate();
  }

  /** The table's own keys, for a `HelpBar` or `showHelp`. */
  help(): HelpItem[] {
    return helpFor(this.bindings);
  }

  /** Does what a key would. */
  run(command: DataTableCommand): DataTableOutcome<T> {
    const rows = this.update();
    switch (oneOf(command, TABLE_COMMANDS, 'command')) {
      case 'scroll-left':
      case 'scroll-right':
        return this.scrollColumns(command === 'scroll-left' ? -1 : 1);
      case 'sort':
        return this.sortBy(this.sortedColumn ?? this.sortableColumns[0]);
      case 'sort-previous':
      case 'sort-next':
        return this.moveSort(command === 'sort-next' ? 1 : -1);
      case 'filter':
        this.isTyping = true;
        return HANDLED;
      case 'mark':
        return rows.list.selected === null ? NO_OP : this.toggle(rows.list.selected, rows.list.selected + 1);
      case 'mark-all':
        return this.toggle(0, this.finishFilter().count);
      case 'copy':
        return this.copy();
      case 'context-menu':
        return this.askForMenu(this.view?.gutterEnd ?? 0, this.view?.cursorY ?? 0);
      case 'cancel':
        return this.cancel();
    }
  }

  /** Takes what a list does, the keys of the commands, and the mouse on the header and the rows. */
  handleEvent(event: TuiEvent): DataTableOutcome<T> {
    if (event.type === 'mouse') return this.handleMouse(event);
    if (event.type === 'paste') return this.isTyping ? this.editFilter(event) : NO_OP;
    return event.type === 'key' ? this.handleKey(event) : NO_OP;
  }

  /** The state as plain data. */
  toJSON(): DataTableStateData {
    const { selected, offset, columnOffset, sort, filter } = this;
    const key = this.rows.cursor?.key;
    const [marked, widths] = [this.marked.filter(isStorable), Object.fromEntries(this.columns.widths)];
    return { selected, key: isStorable(key) ? key : null, offset, columnOffset, sort, filter, marked, widths };
  }

  private update(): TableRows<T> {
    this.rows.update(this.sort, this.filter);
    return this.rows;
  }

  /** A long array is filtered over several frames. Keys that mean the matches must not act on the rows from before. */
  private finishFilter(): TableRows<T> {
    while (this.update().order.isFiltering) this.rows.update(this.sort, this.filter, ONE_SLICE);
    return this.rows;
  }

  private get sortableColumns(): TableColumn<T>[] {
    return this.rows.data.columns.filter((column) => column.sortable);
  }

  private get sortedColumn(): TableColumn<T> | undefined {
    return this.sortableColumns.find((column) => column.id === this.sort?.column);
  }

  private handleKey(event: KeyEvent): DataTableOutcome<T> {
    const chord = chordOf(event) ?? '';
    if (this.isTyping && !MOVES.slice(0, 4).includes(chord)) return this.editFilter(event);
    const command = this.bindings.get(chord);
    if (command) return this.run(command);
    // As in a text field, Ctrl+C copies if something is marked, and otherwise quits as usual.
    if (chord === 'ctrl+c') return this.markedRows.length > 0 ? this.copy() : NO_OP;
    const rows = this.update();
    if (chord === 'enter') return this.report('select');
    if (rows.count === 0 || !MOVES.includes(chord.replace('shift+', ''))) return NO_OP;
    return this.moveBy((list) => list.handleEvent({ ...event, shift: false }), event.shift);
  }

  private handleMouse(event: MouseEvent): DataTableOutcome<T> {
    const { kind, x, y } = event;
    const { view } = this;
    if (this.columns.handleDrag(event)) return HANDLED;
    const scrolled = this.bar.handleEvent(event);
    if (scrolled.type === 'change') {
      this.scrollTo(scrolled.value);
      return HANDLED;
    }
    if (!view?.table.contains(x, y)) return NO_OP;
    if (kind.startsWith('wheel')) return this.wheel(event);
    if (view.header.contains(x, y)) return isClick(event) ? this.clickHeader(event) : NO_OP;
    const place = kind === 'down' ? this.update().list.rowAt(x, y) : null;
    if (place === null || place >= this.rows.count) return this.isTyping ? this.editFilter(event) : NO_OP;
    return this.clickRow(event, place, view);
  }

  private clickRow(event: MouseEvent, place: number, view: TableView): DataTableOutcome<T> {
    const select = (list: ListState) => Object.assign(list, { selected: place });
    const marks = view.markable && (event.ctrl || event.x < view.gutterEnd);
    if (event.button !== 'left' && event.button !== 'right') return NO_OP;
    this.isTyping = false;
    if (event.button === 'right') {
      this.rows.move(select);
      return this.askForMenu(event.x, event.y);
    }
    if (event.clicks === 2 && !marks && !event.shift) return this.report('select');
    const outcome = this.moveBy(select, event.shift);
    return marks && !event.shift ? this.toggle(place, place + 1) : outcome;
  }

  private clickHeader(event: MouseEvent): DataTableOutcome<T> {
    const hit = this.columns.click(event);
    return hit === 'edge' ? HANDLED : this.sortBy(hit);
  }

  private wheel(event: MouseEvent): DataTableOutcome<T> {
    const { kind, shift } = event;
    if (shift || kind === 'wheel-left' || kind === 'wheel-right') {
      return this.scrollColumns(kind === 'wheel-left' || kind === 'wheel-up' ? -1 : 1);
    }
    if (this.rows.list.handleEvent(event).type === 'no-op') return NO_OP;
    this.scrollTo(this.offset);
    return HANDLED;
  }

  private moveBy(action: (list: ListState) => void, marks: boolean): DataTableOutcome<T> {
    if (marks && this.view?.markable) {
      this.rows.extend(action);
      return { type: 'change', value: this.markedRows };
    }
    this.rows.move(action);
    const outcome = this.report('navigate');
    return outcome.type === 'no-op' ? HANDLED : outcome;
  }

  private scrollColumns(step: number): DataTableOutcome<T> {
    return this.columns.scrollBy(step) ? HANDLED : NO_OP;
  }

  /** Ascending, then descending, then as the rows come. */
  private sortBy(column: TableColumn<T> | undefined): DataTableOutcome<T> {
    if (!column?.sortable) return NO_OP;
    const direction = this.sort?.column === column.id ? this.sort.direction : undefined;
    this.sort =
      direction === 'descending' ? null : { column: column.id, direction: direction ? 'descending' : 'ascending' };
    return { type: 'sort', value: this.sort };
  }

  private moveSort(step: number): DataTableOutcome<T> {
    const { sortableColumns: columns, sortedColumn } = this;
    const from = sortedColumn ? columns.indexOf(sortedColumn) : Math.min(0, -step);
    const column = columns.at((from + step) % columns.length);
    if (!column) return NO_OP;
    this.sort = { column: column.id, direction: this.sort?.direction ?? 'ascending' };
    this.columns.toReveal = column.id;
    return { type: 'sort', value: this.sort };
  }

  private toggle(first: number, end: number): DataTableOutcome<T> {
    if (!this.view?.markable || first >= this.rows.count) return NO_OP;
    this.rows.toggle(first, end);
    return { type: 'change', value: this.markedRows };
  }

  private copy(): DataTableOutcome<T> {
    const { markedRows, value } = this;
    const rows = markedRows.length > 0 || value === undefined ? markedRows : [value];
    return rows.length === 0 ? NO_OP : { type: 'copy', text: toTabSeparated(rows, this.rows.data.columns) };
  }

  private cancel(): DataTableOutcome<T> {
    if (this.markedRows.length > 0) {
      this.marked = [];
      return { type: 'change', value: [] };
    }
    return this.filter === '' ? { type: 'cancel' } : this.clearFilter();
  }

  private clearFilter(): DataTableOutcome<T> {
    const wasEmpty = this.filter === '';
    this.filter = '';
    this.isTyping = false;
    return wasEmpty ? HANDLED : { type: 'filter-changed', value: '' };
  }

  private editFilter(event: TuiEvent): DataTableOutcome<T> {
    const chord = chordOf(event);
    if (chord === 'escape' || (chord === 'backspace' && this.filter === '')) return this.clearFilter();
    const outcome = this.input.handleEvent(event);
    if (outcome.type === 'submit') {
      this.isTyping = false;
      this.finishFilter();
    }
    if (outcome.type === 'no-op' || outcome.type === 'copy') return outcome;
    return outcome.type === 'change' ? { ...outcome, type: 'filter-changed' } : HANDLED;
  }

  private askForMenu(x: number, y: number): DataTableOutcome<T> {
    const outcome = this.report('select');
    return outcome.type === 'select' ? { ...outcome, type: 'context-menu', x, y } : NO_OP;
  }

  /** A row that is missing, as one that has yet to load is, gives no outcome. */
  private report(type: 'navigate' | 'select'): DataTableOutcome<T> {
    const { index, source } = this.rows;
    const value = index === undefined ? undefined : itemAt(source, index);
    return index === undefined || value === undefined || value === null ? NO_OP : { type, index, value };
  }
}
