import { oneOf, toCells, toFlag } from '../../base/validate.js';
import type { Frame, StatefulWidget, Widget } from '../../render/frame.js';
import { Rect, type Size } from '../../render/geometry/rect.js';
import { type ConstraintLike, length, min, toConstraints } from '../../render/layout/constraint.js';
import { FLEXES, type Flex } from '../../render/layout/flex.js';
import { solve } from '../../render/layout/solve.js';
import type { Description } from '../../render/narrator.js';
import { Stylable } from '../../render/style/stylable.js';
import { Style, type StyleLike } from '../../render/style/style.js';
import { drawText } from '../../render/text/draw-text.js';
import { Text, type TextLike } from '../../render/text/text.js';
import type { Block } from '../block/block.js';
import { chromeSize, drawChrome, sizeWithChrome, toBlock } from '../block/chrome.js';
import { describeItems, rowText } from '../shared/describe.js';
import { selectedRowStyle } from '../shared/look.js';
import { Placement } from '../shared/placement.js';
import { type HighlightSpacing, keepsRoom, toHighlightSpacing, totalHeight } from '../shared/rows/content.js';
import { findWindow, firstToFill, windowEndingAt } from '../shared/rows/row-window.js';
import { findUnrolled, type Unrolled } from '../shared/rows/unrolled.js';
import { countOf, itemAt, type LazySource, reader, type Source, toSource } from '../shared/source.js';
import { checkState, toIndexOrNull } from '../shared/stored.js';
import type { WidgetOptions } from '../shared/widget-options.js';
import { type ColumnRules, columnEdges, snugWidth } from './columns.js';
import { type Columns, cellTexts, drawCells, extentOf, type Row, type TableRow, toRow } from './row.js';
import { TableState } from './table-state.js';

/** Options of a {@link Table}. */
export interface TableOptions extends WidgetOptions {
  /** A constraint for each column. By default the columns are equally wide. */
  readonly widths?: Iterable<ConstraintLike>;
  /** A row that stays at the top. */
  readonly header?: TableRow;
  /** A row that stays at the bottom. */
  readonly footer?: TableRow;
  /** Cells between columns. Default 1. */
  readonly columnSpacing?: number;
  /** Where the width goes that no column asks for. Default `'start'`. */
  readonly flex?: Flex;
  /** The style of the selected row. With no style and no symbol, it is the theme's, or in an `App` reverse video. */
  readonly rowHighlightStyle?: StyleLike;
  /** The style of the selected column, over that of the row. */
  readonly columnHighlightStyle?: StyleLike;
  /** The style of the cell in the selected row and column, over both. */
  readonly cellHighlightStyle?: StyleLike;
  /** Drawn before the selected row, such as `'> '`. */
  readonly highlightSymbol?: TextLike;
  /** When room is kept for the symbol. Default `'when-selected'`. */
  readonly highlightSpacing?: HighlightSpacing;
  /** Ends a cell that is too wide in `…`, so that 123429 never reads as 12. Default `false`. */
  readonly ellipsis?: boolean;
}

/** Columns are counted in the rows in view and in this many at the start of an array, so more rows cost nothing. */
const SAMPLED_ROWS = 100;

/** The rows in view. */
interface Page {
  readonly first: number;
  readonly rows: readonly Row[];
}

/**
 * Rows and columns, with a header, a footer and a selection. Only the rows in view are read.
 *
 * @example
 * const state = new TableState({ selected: 0 });
 * const table = new Table([['vim', 412], ['node', 977]], {
 *   header: { cells: ['name', 'pid'], style: 'bold' },
 *   widths: [fill(), 6],
 *   rowHighlightStyle: 'reversed',
 * });
 * frame.render(table, area, state);
 */
export class Table extends Stylable implements Widget, StatefulWidget<TableState> {
  private readonly rows: Source<TableRow>;
  private readonly columns: ColumnRules;
  private readonly header: Row | undefined;
  private readonly footer: Row | undefined;
  private readonly rowHighlightStyle: Style;
  private readonly columnHighlightStyle: Style;
  private readonly cellHighlightStyle: Style;
  private readonly highlightSymbol: Text;
  private readonly highlightSpacing: HighlightSpacing;
  private readonly ellipsis: boolean;
  private readonly block: Block | undefined;

  /** A table of rows in any iterable, or in a lazy source. An array is kept, not copied. */
  constructor(rows: Iterable<TableRow> | LazySource<TableRow>, options: TableOptions = {}) {
    super(options.style);
    this.rows = toSource(rows, 'rows');
    this.columns = {
      widths: toConstraints(options.widths ?? [], 'widths'),
      flex: oneOf(options.flex ?? 'start', FLEXES, 'flex'),
      spacing: toCells(options.columnSpacing ?? 1, 'columnSpacing'),
    };
    this.header = options.header === undefined ? undefined : toRow(options.header);
    this.footer = options.footer === undefined ? undefined : toRow(options.footer);
    this.rowHighlightStyle = Style.from(options.rowHighlightStyle);
    this.columnHighlightStyle = Style.from(options.columnHighlightStyle);
    this.cellHighlightStyle = Style.from(options.cellHighlightStyle);
    this.highlightSymbol = Text.from(options.highlightSymbol ?? '');
    this.highlightSpacing = toHighlightSpacing(options.highlightSpacing);
    this.ellipsis = toFlag(options.ellipsis ?? false, 'ellipsis');
    this.block = toBlock(options.block);
  }

  /** The lines that all rows, the header, the footer and the block take. Each row of a lazy source counts as one. */
  heightAt(_width?: number, _state?: unknown, limit = Infinity): number {
    const body = totalHeight(this.rows, limit, (row) => extentOf(toRow(row)));
    return body + extentOf(this.header) + extentOf(this.footer) + chromeSize(this.block).height;
  }

  /** The size of the header, the footer and the rows that there is room for. */
  preferredSize(available: Size): Size {
    const rows = [this.header, this.footer].filter((row) => row !== undefined);
    let height = extentOf(this.header) + extentOf(this.footer);
    for (let index = 0; index < Math.min(countOf(this.rows), available.height) && height < available.height; index++) {
      const row = toRow(itemAt(this.rows, index));
      rows.push(row);
      height += extentOf(row);
    }
    const indent = keepsRoom(this.highlightSpacing, 0) ? this.highlightSymbol.width : 0;
    const room = toCells(available.width - chromeSize(this.block).width, 'width');
    return sizeWithChrome({ width: snugWidth(this.columns, rows, indent, room), height }, this.block, available);
  }

  /** Draws the rows in view, and scrolls `state` so that its selection is among them. */
  draw(frame: Frame, area: Rect, state?: TableState): void {
    const current = state === undefined ? new TableState() : checkState(state, TableState, 'Table');
    const inner = drawChrome(frame, area, this.style, this.block, state !== undefined && frame.focused);
    if (inner.isEmpty) {
      current.noteDrawn();
      current.noteColumns(undefined, []);
      return;
    }

    const [header, allRows, footer] = this.sections(inner);
    const target = current.fitTo(this.rows);
    const unrolled = findUnrolled(frame, this.rows, allRows);
    const body = unrolled?.area ?? allRows;
    const page = unrolled
      ? this.unrolledPage(unrolled)
      : this.findPage(current, target, body.height, current.fillsView(frame));
    const symbolWidth = keepsRoom(this.highlightSpacing, current.selected) ? this.highlightSymbol.width : 0;
    const indent = Math.min(symbolWidth, inner.width);
    const columns = this.placeColumns(inner, indent, page, current);

    if (this.header) drawRow(frame, this.header, header, columns, frame.styleFor('header'));
    if (this.footer) drawRow(frame, this.footer, footer, columns, frame.styleFor('header'));
    const ends: number[] = [];
    let selectedArea: Rect | undefined;
    let used = 0;
    for (const row of page.rows) {
      const selected = page.first + ends.length === current.selected;
      // A margin never hides all of the selected row when that has the view to itself.
      const top = selected && used === 0 && row.topMargin >= body.height ? 0 : used + row.topMargin;
      const rowArea = new Rect(body.x, body.y + top, body.width, Math.min(row.height, body.height - top));
      drawRow(frame, row, rowArea, columns, Style.none);
      if (selected) selectedArea = rowArea;
      used += extentOf(row);
      ends.push(used);
    }
    this.drawSelection(frame, body, selectedArea, indent, columns, current.selectedColumn);
    if (selectedArea) frame.noteFocus(columns.edges[2 * (current.selectedColumn ?? 0)] ?? body.x, selectedArea.y);
    frame.narrator?.describe({ ...this.describe(page, current), state }, area);
    const revealed = unrolled && target !== null ? unrolled.lineOf(target) : selectedArea;
    if (revealed && current.hasMoved) frame.reveal(revealed);

    const { clip } = frame;
    const whole = ends.filter((end) => end <= body.height).length;
    current.noteDrawn({
      placement: new Placement(body, clip),
      first: page.first,
      whole,
      ends,
      upward: false,
      unrolled: unrolled !== undefined,
    });
    current.noteColumns(new Placement(inner, clip), columns.edges);
  }

  private describe({ first, rows }: Page, { selected, selectedColumn: column }: TableState): Description {
    const headers = this.header ? cellTexts(this.header) : [];
    const cellsAt = (index: number): string[] => cellTexts(rows[index - first] ?? toRow(itemAt(this.rows, index)));
    const shown = { count: countOf(this.rows), selected, first, end: first + rows.length };
    const items = describeItems(shown, (index) => rowText(headers, cellsAt(index)));
    const cell = column !== null && items.index !== undefined && (cellsAt(items.index)[column] || 'blank');
    const detail = cell ? `column ${headers[column] || column + 1}: ${cell}` : undefined;
    return {
      ...items,
      role: 'table',
      detail,
      status: [this.footer && `footer ${rowText(headers, cellTexts(this.footer))}`],
    };
  }

  /** The areas of the header, the rows and the footer, without their margins. */
  private sections({ x, y, width, height }: Rect): Rect[] {
    const lengthsOf = (row?: Row) => [row?.topMargin ?? 0, row?.height ?? 0, row?.bottomMargin ?? 0].map(length);
    const edges = solve([...lengthsOf(this.header), min(0), ...lengthsOf(this.footer)], height, 'start', 0);
    return [1, 3, 5].map((part) => new Rect(x, y + edges[2 * part], width, edges[2 * part + 1] - edges[2 * part]));
  }

  private unrolledPage({ first, end }: Unrolled): Page {
    const rows = Array.from({ length: end - first }, (_, line) => toRow(itemAt(this.rows, first + line)));
    return { first, rows: rows.map((row) => ({ ...row, height: 1, topMargin: 0, bottomMargin: 0 })) };
  }

  private findPage(state: TableState, target: number | null, height: number, fills: boolean): Page {
    if (height === 0) {
      // With no room at all, every row up to the selected one has scrolled by.
      const first = target === null ? state.offset : target + 1;
      return { first, rows: [] };
    }
    const read = reader(this.rows, toRow);
    const count = countOf(this.rows);
    const all = {
      count,
      extent: (index: number) => extentOf(read(index)),
      need: (index: number) => read(index).height,
    };
    let window = findWindow(all, height, state.offset, target);
    // A row counts as in view without its top margin, which is not enough for the selected one.
    if (fills && target === window.end - 1 && window.used - read(target).bottomMargin > height) {
      window = windowEndingAt(all, height, window.first, target);
    }
    const { first, end, used } = fills ? findWindow(all, height, firstToFill(all, height, window), target) : window;
    const rows: Row[] = [];
    for (let index = first; index < Math.min(count, used < height ? end + 1 : end); index++) rows.push(read(index));
    return { first, rows };
  }

  /** Lays out the columns, and brings the selected one into range. */
  private placeColumns(inner: Rect, indent: number, page: Page, state: TableState): Columns {
    const column = toIndexOrNull(state.selectedColumn, 'selectedColumn') ?? state.columnBeforeEmpty;
    const count = this.columns.widths.length === 0 || column !== null ? this.countColumns(page) : 0;
    state.selectedColumn = column === null || count === 0 ? null : Math.min(column, count - 1);
    state.columnBeforeEmpty = count === 0 ? column : null;
    const edges = columnEdges(this.columns, count, inner.width, indent);
    return {
      edges: edges.map((edge) => inner.x + indent + edge),
      spacing: this.columns.spacing,
      ellipsis: this.ellipsis,
    };
  }

  private countColumns(page: Page): number {
    const sample = 'count' in this.rows ? [] : this.rows.slice(0, SAMPLED_ROWS).map(toRow);
    return [this.header, this.footer, ...sample, ...page.rows].reduce(
      (most, row) => Math.max(most, row?.cells.length ?? 0),
      0,
    );
  }

  private drawSelection(
    frame: Frame,
    body: Rect,
    row: Rect | undefined,
    indent: number,
    { edges }: Columns,
    column: number | null,
  ): void {
    const { buffer } = frame;
    const marksColumn = !this.columnHighlightStyle.isEmpty || !this.cellHighlightStyle.isEmpty;
    if (row) {
      const isMarked = indent > 0 || !this.rowHighlightStyle.isEmpty || (column !== null && marksColumn);
      if (indent > 0) drawText(buffer, this.highlightSymbol, row.x, row.y, indent, row.height);
      buffer.setStyle(row, selectedRowStyle(frame, this.rowHighlightStyle, isMarked));
    }
    if (column === null || 2 * column >= edges.length || countOf(this.rows) === 0) return;
    const columnArea = new Rect(edges[2 * column], body.y, edges[2 * column + 1] - edges[2 * column], body.height);
    buffer.setStyle(columnArea, this.columnHighlightStyle);
    const cellStyle = marksColumn || !frame.owner ? this.cellHighlightStyle : Style.from(['bold', 'underlined']);
    if (row) buffer.setStyle(row.intersection(columnArea), cellStyle);
  }
}

function drawRow({ buffer }: Frame, row: Row, area: Rect, columns: Columns, under: Style): void {
  if (area.isEmpty || area.bottom <= buffer.clipTop || area.y >= buffer.clipBottom) return;
  buffer.setStyle(area, under.patch(row.style));
  drawCells(buffer, row, columns, area.y, area.height);
}
