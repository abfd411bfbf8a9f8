import { oneOf, refuse, toCells, toFlag } from '../../base/validate.js';
import type { Frame, StatefulWidget, Widget } from '../../render/frame.js';
import { Rect, type Size } from '../../render/geometry/rect.js';
import type { Description } from '../../render/narrator.js';
import { Stylable } from '../../render/style/stylable.js';
import { Style, type StyleLike } from '../../render/style/style.js';
import { drawLine, lineWidth } from '../../render/text/draw-text.js';
import { withEllipsis } from '../../render/text/ellipsis.js';
import { Line, type LineLike } from '../../render/text/line.js';
import { Span } from '../../render/text/span.js';
import type { Block } from '../block/block.js';
import { chromeSize, drawChrome, sizeWithChrome, toBlock } from '../block/chrome.js';
import { List } from '../list/list.js';
import { viewScrollbar } from '../scroll-view/scroll-view.js';
import { describeItems, rowText } from '../shared/describe.js';
import { sideField } from '../shared/editing/describe-field.js';
import { currentItemStyle, roleStyle, selectionStyle, toHighlight } from '../shared/look.js';
import { Placement } from '../shared/placement.js';
import { countOf, itemAt, type LazySource, reader, toArray, toSource } from '../shared/source.js';
import { checkState } from '../shared/stored.js';
import type { WidgetOptions } from '../shared/widget-options.js';
import { TextInput } from '../text-input/text-input.js';
import { type DataColumn, TableColumn } from './column.js';
import { ARROW_CELLS, type ColumnView, ContentWidths } from './column-layout.js';
import { DataTableState } from './data-table-state.js';
import type { TableData } from './table-rows.js';

/** Options of a {@link DataTable} whose rows are `T`s. `Columns` is left to the compiler. */
export interface DataTableOptions<T, Columns = readonly DataColumn<T>[]> extends WidgetOptions {
  /** The columns, from the left. */
  readonly columns: Columns;
  /** What a row is known by when the rows are sorted or loaded anew. By default the row itself; in a lazy source, its index. */
  readonly key?: (row: T) => unknown;
  /** How many columns stay in place while the others scroll. Default 0. */
  readonly pinned?: number;
  /** Cells between columns. Default 2. */
  readonly columnSpacing?: number;
  /** Whether a row passes the filter. By default, each word of the filter must be in the text of some cell. */
  readonly filter?: (row: T, filter: string) => boolean;
  /** Where the row with a key is, or -1. It lets the cursor follow its row through all of a large lazy source. */
  indexOfKey?(key: unknown): number;
  /** Whether the user can mark rows. Default `true`. */
  readonly markable?: boolean;
  /** When a scrollbar shows on the right of the rows. Default `'never'`. */
  readonly scrollbar?: 'auto' | 'always' | 'never';
  /** The style of the selected row. By default the theme's, or reverse video. */
  readonly highlightStyle?: StyleLike;
  /** The style of the header, laid over the theme's. */
  readonly headerStyle?: StyleLike;
  /** Shown when there are no rows. Default `'No rows'`. */
  readonly emptyText?: string;
}

interface Cell {
  readonly value: unknown;
  readonly content: LineLike;
  readonly width: number;
}

/** A row in view. */
interface Shown<T> {
  readonly y: number;
  readonly place: number;
  readonly row: T;
  readonly isMarked: boolean;
  readonly cells: readonly Cell[];
}

const MARK = '●';
const GUTTER = 2;
/** A blank and the scrollbar. */
const BAR_CELLS = 2;

/**
 * A table of your own objects that the user can sort, filter, mark, copy and resize. Only the rows in view are drawn.
 * The type parameters after `T` are the values of the first ten columns, for their `format` and `style`.
 *
 * @example
 * const state = new DataTableState({ selected: 0 });
 * const table = new DataTable([{ name: 'vim', pid: 412 }], {
 *   columns: [{ title: 'Name', value: (row) => row.name }, { title: 'PID', value: (row) => row.pid }],
 *   key: (row) => row.pid,
 * });
 * frame.render(table, area, state);
 */
export class DataTable<
    T,
    A = unknown,
    B = unknown,
    C = unknown,
    D = unknown,
    E = unknown,
    F = unknown,
    G = unknown,
    H = unknown,
    I = unknown,
    J = unknown,
  >
  extends Stylable
  implements Widget, StatefulWidget<DataTableState<T> | DataTableState>
{
  private readonly data: TableData<T>;
  private readonly pinned: number;
  private readonly spacing: number;
  private readonly markable: boolean;
  private readonly scrollbar: 'auto' | 'always' | 'never';
  private readonly highlightStyle: Style | undefined;
  private readonly headerStyle: Style;
  private readonly emptyText: string;
  private readonly block: Block | undefined;

  /** A table of rows in any iterable, or in a lazy source. An array is kept, and may be changed in place. */
  constructor(
    rows: Iterable<T> | LazySource<T>,
    // The compiler infers a type for each place of a tuple that is written out, but not for each entry of an array.
    options: DataTableOptions<
      T,
      readonly [
        DataColumn<T, A>?,
        DataColumn<T, B>?,
        DataColumn<T, C>?,
        DataColumn<T, D>?,
        DataColumn<T, E>?,
        DataColumn<T, F>?,
        DataColumn<T, G>?,
        DataColumn<T, H>?,
        DataColumn<T, I>?,
        DataColumn<T, J>?,
        ...DataColumn<T>[],
      ]
    >,
  ) {
    super(options?.style);
    const ids = new Set<string>();
    const given = toArray(options?.columns, 'columns') as readonly DataColumn<T>[];
    const { key, filter, indexOfKey } = options;
    for (const [name, value] of Object.entries({ key, filter, indexOfKey })) {
      if (value !== undefined && typeof value !== 'function') refuse(name, 'a function', value);
    }
    const columns = given.map((column) => new TableColumn(column, ids));
    this.data = { source: toSource(rows, 'rows'), columns, key, filter, indexOfKey };
    this.pinned = toCells(options.pinned ?? 0, 'pinned');
    this.spacing = toCells(options.columnSpacing ?? 2, 'columnSpacing');
    this.markable = toFlag(options.markable ?? true, 'markable');
    this.scrollbar = oneOf(options.scrollbar ?? 'never', ['auto', 'always', 'never'], 'scrollbar');
    this.highlightStyle = toHighlight(options.highlightStyle);
    this.headerStyle = Style.from(options.headerStyle);
    this.emptyText = options.emptyText ?? 'No rows';
    this.block = toBlock(options.block);
  }

  /** The lines that the header, all rows, the filter and the block take. */
  heightAt(_width?: number, state?: DataTableState<T> | DataTableState): number {
    const filter = Number(state !== undefined && showsFilter(state as DataTableState<T>));
    return 1 + Math.max(1, countOf(this.data.source)) + filter + chromeSize(this.block).height;
  }

  /** The size at which no column is cut or scrolls. */
  preferredSize(available: Size, state?: DataTableState<T> | DataTableState): Size {
    const { columns, source } = this.data;
    const content = state?.columns.content ?? new ContentWidths();
    content.update(columns, source);
    const widths = columns.map((column) => state?.columns.widths.get(column.id) ?? content.naturalWidth(column));
    const bar = this.hasBar(countOf(source), available.height - this.heightAt(0, state) + countOf(source));
    const margins = this.gutterFor(state as DataTableState<T> | undefined) + (bar ? BAR_CELLS : 0);
    const width = margins + widths.reduce((sum, each) => sum + each, 0) + this.spacing * Math.max(0, widths.length - 1);
    const height = this.heightAt(0, state) - chromeSize(this.block).height;
    return sizeWithChrome({ width, height }, this.block, available);
  }

  /** Draws the header and the rows in view. While a long array is being sorted or filtered, it asks for more frames. */
  draw(frame: Frame, area: Rect, state?: DataTableState<T> | DataTableState): void {
    const current = state === undefined ? new DataTableState<T>() : checkState(state, DataTableState<T>, 'DataTable');
    const inner = drawChrome(frame, area, this.style, this.block, state !== undefined && frame.focused);
    if (!frame.focused) current.isTyping = false;
    // Where lines are short, the selected row comes first, and then the filter.
    const filterRows = Number(showsFilter(current) && inner.height > 1);
    const headerRows = Number(inner.height > 1 + filterRows);
    const height = inner.height - headerRows - filterRows;
    this.fit(frame, current, Math.min(height, frame.maxArea.height));
    // The bar goes by all rows, so that the columns stay where they are while a filter is typed.
    const hasBar = inner.width > 2 * BAR_CELLS && this.hasBar(countOf(this.data.source), height);
    const header = new Rect(inner.x, inner.y, inner.width - (hasBar ? BAR_CELLS : 0), headerRows);
    const body = new Rect(inner.x, header.bottom, header.width, height);

    const shown = this.scrollAndRead(frame, body, current);
    const gutterEnd = inner.x + Math.min(this.gutterFor(state && current), Math.max(0, body.width - 1));
    const columns = this.layOut(current, shown, gutterEnd, body.right);
    const cursor = shown.find(({ place }) => place === current.rows.list.selected);
    current.view = {
      table: new Placement(inner, frame.clip),
      header: new Placement(header, frame.clip),
      gutterEnd,
      markable: this.markable,
      cursorY: cursor?.y ?? inner.y,
    };
    frame.narrator?.describe({ ...this.describe(current, shown), state }, area);
    if (hasBar) drawScrollbar(frame, new Rect(inner.right - 1, body.y, 1, height), current);
    else current.bar.noteDrawn();
    if (inner.isEmpty) return;

    if (!header.isEmpty) this.drawHeader(frame, header, current, columns);
    for (const row of shown) this.drawRow(frame, row, current, columns, gutterEnd > inner.x ? inner.x : undefined);
    if (cursor) {
      const highlight = selectionStyle(frame, currentItemStyle(frame, this.highlightStyle));
      frame.buffer.setStyle(new Rect(body.x, cursor.y, body.width, 1), highlight);
    }
    if (current.rows.count === 0) {
      const text = current.filter.trim() === '' ? this.emptyText : 'No matches';
      frame.render(
        new Span(text, frame.styleFor('muted', 'dim')),
        new Rect(gutterEnd, body.y, body.right - gutterEnd, body.height),
      );
    }
    if (filterRows > 0) this.drawFilter(frame, new Rect(inner.x, body.bottom, inner.width, 1), current);
  }

  private describe(state: DataTableState<T>, shown: readonly Shown<T>[]): Description {
    const { rows, sort, filter } = state;
    const { columns, source } = this.data;
    const headers = columns.map(({ title }) => String(title));
    const textAt = (place: number): string => {
      const row = itemAt(source, rows.indexAt(place));
      return rowText(
        headers,
        columns.map((column) => column.textIn(row)),
      );
    };
    const first = shown[0]?.place ?? 0;
    const items = describeItems(
      { count: rows.count, selected: rows.list.selected, first, end: first + shown.length },
      textAt,
    );
    const sortedBy = columns.find(({ id }) => id === sort?.column);
    const marks = state.marked.length;
    return {
      ...items,
      role: 'table',
      value: rows.count > 0 ? items.value : filter.trim() === '' ? this.emptyText : 'No matches',
      detail: rows.index !== undefined && rows.marks.areMarked(rows, [rows.index])[0] ? 'marked' : undefined,
      status: [
        sortedBy && `sorted by ${sortedBy.title} ${sort?.direction}`,
        filter !== '' && !state.isTyping && `filtered by ${filter}`,
        marks > 0 && `${marks} marked in all`,
      ],
      field: state.isTyping ? sideField('Filter', state.input) : undefined,
    };
  }

  private hasBar(count: number, lines: number): boolean {
    return this.scrollbar === 'always' || (this.scrollbar === 'auto' && count > lines);
  }

  private gutterFor(state: DataTableState<T> | undefined): number {
    return this.markable && state ? GUTTER : 0;
  }

  private fit(frame: Frame, { rows, sort, filter }: DataTableState<T>, height: number): void {
    const [hadRow, oldKey] = [rows.index !== undefined, rows.cursor?.key];
    rows.data = this.data;
    rows.height = height;
    rows.update(sort, filter, frame);
    // What the app drew from `state.value` in this frame was for the row before.
    const isAnother = this.data.key !== undefined && oldKey !== rows.cursor?.key && typeof oldKey !== 'object';
    if (isAnother || hadRow !== (rows.index !== undefined)) frame.redrawAt(frame.time);
  }

  /** A list of blank items does the scrolling and notes where the rows are, for the mouse too. */
  private scrollAndRead(frame: Frame, body: Rect, { rows }: DataTableState<T>): Shown<T>[] {
    const { list, count } = rows;
    const area = new Rect(body.x, body.y, body.width, Math.min(body.height, count));
    list.offset = Math.max(0, Math.min(list.offset, count - area.height));
    frame.render(new List({ count, get: () => '' }, { highlightStyle: Style.none }), area, list);
    const seen = area.intersection(frame.clip);
    const first = seen.isEmpty ? null : list.rowAt(seen.x, seen.y);
    if (first === null) return [];
    const read = reader(this.data.source, (row: T) => row);
    const indexes = Array.from({ length: Math.min(seen.height, count - first) }, (_, line) =>
      rows.indexAt(first + line),
    );
    const marked = rows.marks.areMarked(rows, indexes, read);
    return indexes.map((index, line) => {
      const row = read(index);
      const cells = this.data.columns.map((column) => {
        const value = column.valueIn(row);
        const content = column.contentOf(value, row);
        return { value, content, width: lineWidth(content) };
      });
      return { y: seen.y + line, place: first + line, row, isMarked: marked[line], cells };
    });
  }

  private layOut(state: DataTableState<T>, shown: readonly Shown<T>[], left: number, right: number): ColumnView {
    const { columns, source } = this.data;
    const { spacing, pinned } = this;
    const { content } = state.columns;
    content.update(columns, source);
    content.noteView(
      columns,
      shown[0]?.place ?? 0,
      shown.map((row) => row.cells),
    );
    return state.columns.layOut(columns, { left, right, spacing, pinned });
  }

  private drawHeader(frame: Frame, area: Rect, state: DataTableState<T>, view: ColumnView): void {
    const { buffer } = frame;
    const { sort, rows } = state;
    const muted = frame.styleFor('muted', 'dim');
    buffer.setStyle(area, frame.styleFor('header', 'bold').patch(this.headerStyle));
    for (const { index, x, width } of view.placed) {
      const column = this.data.columns[index];
      const alignment = state.columns.content.alignmentOf(column);
      let title = column.title.truncated(width);
      if (sort?.column === column.id) {
        const arrow = rows.order.isBusy ? '…' : sort.direction === 'ascending' ? '▲' : '▼';
        const { spans } = column.title.truncated(Math.max(0, width - ARROW_CELLS));
        const parts = alignment === 'right' ? [`${arrow} `, ...spans] : [...spans, ` ${arrow}`];
        title = new Line(width > 1 ? parts : arrow, column.title);
      }
      drawLine(buffer, title, x, area.y, width, alignment);
      // The edges show while the mouse is there to drag them.
      const edge = x + width + ((this.spacing - 1) >> 1);
      if (frame.hovered && this.spacing > 0 && edge < area.right) buffer.write(edge, area.y, '│', muted);
    }
    const scrolled = view.placed.find(({ index }, at) => index !== at);
    if (scrolled && scrolled.x > area.x) buffer.write(scrolled.x - 1, area.y, '‹', muted);
    if (view.offset < view.farthest) buffer.write(area.right - 1, area.y, '›', muted);
  }

  private drawRow(frame: Frame, shown: Shown<T>, state: DataTableState<T>, view: ColumnView, markX?: number): void {
    const { buffer } = frame;
    const { y, row, cells, isMarked } = shown;
    if (isMarked && markX !== undefined) buffer.write(markX, y, MARK, roleStyle(frame, 'accent', this.style));
    for (const { index, x, width } of view.placed) {
      const column = this.data.columns[index];
      const cell = cells[index];
      const style = column.styleOf(cell.value, row);
      if (style !== undefined) buffer.styleRow(x, x + width, y, Style.from(style));
      if (cell.width > width) drawLine(buffer, withEllipsis(cell.content, width), x, y, width);
      else drawLine(buffer, cell.content, x, y, width, state.columns.content.alignmentOf(column));
    }
  }

  private drawFilter(frame: Frame, area: Rect, state: DataTableState<T>): void {
    const { rows, isTyping } = state;
    const total = Array.isArray(rows.source) ? ` of ${countOf(rows.source)}` : '';
    const status = ` ${rows.order.isBusy ? '…' : rows.count}${total}`;
    const field = new Rect(area.x, area.y, area.width - (2 * status.length < area.width ? status.length : 0), 1);
    const { focused } = frame;
    frame.focused = isTyping;
    frame.render(
      new TextInput({ prompt: new Span('/ ', frame.styleFor('accent')), style: this.style }),
      field,
      state.input,
    );
    frame.focused = focused;
    frame.buffer.write(field.right, area.y, status, frame.styleFor('muted', 'dim'), area.right - field.right);
  }
}

function drawScrollbar<T>(frame: Frame, area: Rect, { bar, rows }: DataTableState<T>): void {
  bar.contentLength = Math.max(0, rows.count - area.height) + 1;
  bar.viewportContentLength = area.height;
  bar.position = rows.list.offset;
  frame.render(viewScrollbar(frame, 'vertical-right'), area, bar);
}

function showsFilter<T>(state: DataTableState<T>): boolean {
  return state.isTyping || state.filter !== '';
}
