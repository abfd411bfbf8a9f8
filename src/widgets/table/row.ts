import { show, toCells } from '../../base/validate.js';
import type { CellBuffer } from '../../render/buffer/cell-buffer.js';
import { Rect } from '../../render/geometry/rect.js';
import { Stylable } from '../../render/style/stylable.js';
import { Style, type StyleLike } from '../../render/style/style.js';
import { drawText } from '../../render/text/draw-text.js';
import { withEllipsis } from '../../render/text/ellipsis.js';
import type { TextLike } from '../../render/text/text.js';
import { type CellValue, cellText } from '../shared/rows/cell-value.js';
import { hasContent, toContent } from '../shared/rows/content.js';
import { isIterable, toArray } from '../shared/source.js';

/** A cell of a table: any text or plain value, or one with a style that fills the cell and the number of columns that it spans. */
export type TableCell =
  CellValue | { readonly content: CellValue; readonly style?: StyleLike; readonly columnSpan?: number };

/** A row of a table with more to it than its cells. */
export interface TableRowOptions {
  /** The cells, from the left. */
  readonly cells: Iterable<TableCell>;
  /** The lines that it shows. Default 1. */
  readonly height?: number;
  /** Blank lines above it. Default 0. */
  readonly topMargin?: number;
  /** Blank lines below it. Default 0. */
  readonly bottomMargin?: number;
  /** Fills the row, under the styles of its cells. */
  readonly style?: StyleLike;
}

/** A row of a table: its cells, or those with options. A text on its own is a row of one cell. */
export type TableRow = Iterable<TableCell> | TableRowOptions | TextLike;

/** A row with its defaults filled in. */
export interface Row {
  readonly cells: readonly TableCell[];
  readonly height: number;
  readonly topMargin: number;
  readonly bottomMargin: number;
  readonly style: Style;
}

const plainRow = (cells: readonly TableCell[]): Row => ({
  cells,
  height: 1,
  topMargin: 0,
  bottomMargin: 0,
  style: Style.none,
});

export function toRow(row: TableRow): Row {
  if (Array.isArray(row)) return plainRow(row);
  if (typeof row === 'string' || row instanceof Stylable) return plainRow([row]);
  if (isIterable<TableCell>(row)) return plainRow(toArray(row, 'A row'));
  if (typeof row !== 'object' || row === null || !('cells' in row)) {
    throw new TypeError(`A row must be a list of cells or { cells, height, style }, but is ${show(row)}`);
  }
  return {
    cells: toArray(row.cells, "A row's cells"),
    height: toCells(row.height ?? 1, "A row's height"),
    topMargin: toCells(row.topMargin ?? 0, 'topMargin'),
    bottomMargin: toCells(row.bottomMargin ?? 0, 'bottomMargin'),
    style: Style.from(row.style),
  };
}

export function extentOf(row: Row | undefined): number {
  return row ? row.topMargin + row.height + row.bottomMargin : 0;
}

/** Where the columns are on the screen: the left and the right edge of each, in one flat list. */
export interface Columns {
  readonly edges: readonly number[];
  readonly spacing: number;
  readonly ellipsis: boolean;
}

export function drawCells(buffer: CellBuffer, row: Row, columns: Columns, y: number, height: number): void {
  const { edges, spacing, ellipsis } = columns;
  for (let index = 0, edge = 0; index < row.cells.length && edge < edges.length; index++) {
    const cell = row.cells[index];
    const x = edges[edge];
    let width = edges[edge + 1] - x;
    edge += 2;
    if (hasContent(cell)) {
      for (let span = toCells(cell.columnSpan ?? 1, 'columnSpan'); span > 1 && edge < edges.length; span--, edge += 2) {
        width += spacing + edges[edge + 1] - edges[edge];
      }
      // Where the gaps had to shrink, their full spacing would reach past the last column.
      width = Math.min(width, edges[edge - 1] - x);
      buffer.setStyle(new Rect(x, y, width, height), cell.style ?? Style.none);
    }
    const value = hasContent(cell) ? cell.content : cell;
    drawText(buffer, ellipsis ? withEllipsis(toContent(value), width) : cellText(value), x, y, width, height);
  }
}

/** The text in each column. A cell that spans several is in the first of them. */
export function cellTexts({ cells }: Row): string[] {
  return cells.flatMap((cell) => {
    if (!hasContent(cell)) return String(cellText(cell));
    const spanned = Math.min(toCells(cell.columnSpan ?? 1, 'columnSpan'), 1000) - 1;
    return [String(cellText(cell.content)), ...Array<string>(Math.max(0, spanned)).fill('')];
  });
}
