// Fits a table to a width: its columns at their natural size, or with wrapped cells, or else as a record for each row.
import type { Frame } from '../render/frame.js';
import { Rect } from '../render/geometry/rect.js';
import { Style } from '../render/style/style.js';
import { textWidth } from '../render/text/unicode.js';
import type { Table } from './document.js';
import { type Inline, textOf } from './inline.js';
import type { Look } from './look.js';
import { countRows, decorate, drawRows, drawRule } from './rows.js';

/** ` │ ` */
const SEPARATOR = 3;
const LABEL_GAP = 2;
/** A column that wraps gets at least 8 cells, and one of long sentences up to 20. */
const NARROWEST = 8;
const NARROWEST_FOR_SENTENCES = 20;
const ROWS_OF_A_SENTENCE = 5;
/** If words have to be broken, a column that has a long one still gets this many cells. */
const BROKEN_WORD = 12;
const WIDEST_COUNTED = 1000;

/** For each column, the cells of its widest line and of its widest word. */
interface Extents {
  readonly lines: number[];
  readonly words: number[];
}

/** The extents of a table's finished rows, so that each is measured once. */
interface Tally extends Extents {
  readonly withAddresses: boolean;
  readonly version: number;
  rows: number;
}

const tallies = new WeakMap<Table, Tally>();

export class TableLayout {
  private readonly table: Table;
  private readonly withAddresses: boolean;
  /** Of the columns, or for records of the labels and the values. */
  private readonly widths: readonly number[];
  private readonly form: 'natural' | 'wrapped' | 'records' | 'labels-only';

  /** `version` is that of the link definitions, which change how wide a cell is. */
  constructor(table: Table, width: number, withAddresses: boolean, version: number) {
    this.table = table;
    this.withAddresses = withAddresses;
    const extents = this.measure(version);
    const widths = fitColumns(extents, width - SEPARATOR * (table.alignments.length - 1));
    if (widths) {
      this.widths = widths;
      this.form = widths.every((cells, column) => cells >= extents.lines[column]) ? 'natural' : 'wrapped';
      return;
    }
    const widest = table.rows[0].flatMap((cell) => this.textsOf(cell)).reduce((a, b) => Math.max(a, textWidth(b)), 0);
    // Where there is no room beside a label, the value goes below it.
    const label = Math.min(widest, Math.floor(width / 3));
    this.widths = label >= Math.min(widest, NARROWEST) && width > 3 ? [label, width - label - LABEL_GAP] : [width];
    this.form = table.rows.length > 1 ? 'records' : 'labels-only';
  }

  /** Whether the rows are laid out in the same way. */
  equals(other: TableLayout): boolean {
    return this.form === other.form && this.widths.join() === other.widths.join();
  }

  heightOf(index: number, width: number): number {
    const { form, table } = this;
    const cells = table.rows[index];
    if (form === 'labels-only') return 1 + cells.reduce((sum, cell) => sum + this.rowsOf(cell, width), 0);
    if (form !== 'records') return this.tallest(cells) + (index === 0 || this.hasRuleAbove(index) ? 1 : 0);
    if (index === 0) return 1;
    return cells.reduce((sum, _, column) => sum + this.fieldHeight(index, column), index > 1 ? 1 : 0);
  }

  draw(frame: Frame, area: Rect, index: number, look: Look): void {
    const { form, table, widths } = this;
    if (form === 'records' || form === 'labels-only') {
      this.drawRecord(frame, area, index, look);
      return;
    }
    const ruleY = index === 0 ? area.bottom - 1 : this.hasRuleAbove(index) ? area.y : undefined;
    const top = ruleY === area.y ? area.y + 1 : area.y;
    const height = area.height - (ruleY === undefined ? 0 : 1);
    const total = widths.reduce((sum, cells) => sum + cells + SEPARATOR, -SEPARATOR);
    if (ruleY !== undefined) drawRule(frame, area, ruleY, '─', look.lines, total);
    let { x } = area;
    table.rows[index].forEach((cell, column) => {
      if (column > 0) {
        decorate(frame, new Rect(x - 2, top, 1, height), '│', look.lines);
        if (ruleY !== undefined) frame.buffer.write(x - 2, ruleY, '┼', look.lines);
      }
      const rows = look.textRows(cell, index === 0 ? look.tableHeader : Style.none, widths[column], 'cell');
      drawRows(frame, new Rect(x, top, widths[column], height), rows, table.alignments[column]);
      x += widths[column] + SEPARATOR;
    });
  }

  private drawRecord(frame: Frame, area: Rect, index: number, look: Look): void {
    const { widths, table } = this;
    let { y } = area;
    if (index !== 1) drawRule(frame, area, y++, '─', look.lines);
    if (index === 0 && this.form === 'records') return;
    const drawCell = (cell: Inline, x: number, top: number, width: number, style: Style): number => {
      const rows = look.textRows(cell, style, Math.max(1, width), 'cell');
      drawRows(frame, new Rect(x, top, width, rows.length), rows);
      return rows.length;
    };
    table.rows[0].forEach((label, column) => {
      const labelRows = drawCell(label, area.x, y, index === 0 ? area.width : widths[0], look.tableHeader);
      if (index === 0) {
        y += labelRows;
        return;
      }
      const value = table.rows[index][column];
      if (widths.length === 1) drawCell(value, area.x, y + labelRows, widths[0], Style.none);
      else drawCell(value, area.x + widths[0] + LABEL_GAP, y, widths[1], Style.none);
      y += this.fieldHeight(index, column);
    });
  }

  /** Rows that wrap are hard to tell apart without a line between them. */
  private hasRuleAbove(index: number): boolean {
    return this.form === 'wrapped' && index > 1;
  }

  private fieldHeight(index: number, column: number): number {
    const { widths, table } = this;
    const field = [table.rows[0][column], table.rows[index][column]];
    return widths.length === 2
      ? this.tallest(field)
      : this.rowsOf(field[0], widths[0]) + this.rowsOf(field[1], widths[0]);
  }

  private tallest(cells: readonly Inline[]): number {
    return cells.reduce((most, cell, column) => Math.max(most, this.rowsOf(cell, this.widths[column])), 1);
  }

  private rowsOf(cell: Inline, width: number): number {
    return countRows(this.textsOf(cell), Math.max(1, width), 'cell');
  }

  private textsOf(cell: Inline): string[] {
    return cell.lines(this.withAddresses).map(textOf);
  }

  private measure(version: number): Extents {
    const { table, withAddresses } = this;
    let tally = tallies.get(table);
    if (tally?.version !== version || tally.withAddresses !== withAddresses) {
      const ones = table.alignments.map(() => 1);
      tally = { withAddresses, version, rows: 0, lines: ones, words: [...ones] };
      tallies.set(table, tally);
    }
    for (; tally.rows < table.finishedRows; tally.rows++) this.include(tally, tally.rows);
    const extents = { lines: [...tally.lines], words: [...tally.words] };
    for (let index = tally.rows; index < table.rows.length; index++) this.include(extents, index);
    return extents;
  }

  private include({ lines, words }: Extents, index: number): void {
    const { rows, rowsWhenTaken = Infinity } = this.table;
    rows[index].forEach((cell, column) => {
      for (const text of this.textsOf(cell)) {
        const width = textWidth(text, WIDEST_COUNTED);
        if (index >= rowsWhenTaken) {
          // It wraps to stay in line with the rows above, unless that would make it hard to read.
          lines[column] = Math.max(lines[column], widestWord(text), Math.ceil(width / ROWS_OF_A_SENTENCE));
          continue;
        }
        lines[column] = Math.max(lines[column], width);
        if (width > words[column]) words[column] = Math.max(words[column], widestWord(text));
      }
    });
  }
}

function widestWord(text: string): number {
  return text.split(' ').reduce((most, word) => Math.max(most, textWidth(word, WIDEST_COUNTED)), 0);
}

/** Narrows the widest columns first, and breaks words only if it must. Gives nothing if the result is too narrow to read. */
function fitColumns({ lines, words }: Extents, room: number): number[] | undefined {
  const sum = (widths: number[]): number => widths.reduce((total, cells) => total + cells, 0);
  if (sum(lines) <= room) return lines;
  if (lines.length === 1) return [room];
  const readable = (line: number): number =>
    Math.min(line, NARROWEST_FOR_SENTENCES, Math.max(NARROWEST, Math.ceil(line / ROWS_OF_A_SENTENCE)));
  const floors = [Number.POSITIVE_INFINITY, BROKEN_WORD]
    .map((longest) => lines.map((line, column) => Math.max(Math.min(words[column], longest), readable(line))))
    .find((widths) => sum(widths) <= room);
  if (!floors) return undefined;
  const cappedAt = (cap: number): number[] =>
    lines.map((line, column) => Math.max(floors[column], Math.min(line, cap)));
  let [fits, tooWide] = [0, room + 1];
  while (tooWide - fits > 1) {
    const cap = (fits + tooWide) >> 1;
    if (sum(cappedAt(cap)) <= room) fits = cap;
    else tooWide = cap;
  }
  return cappedAt(fits);
}
