import { Style } from '../style/style.js';
import { joinsAt } from './graphemes.js';
import { Line } from './line.js';
import { Span } from './span.js';
import { graphemeEnd, graphemeWidth } from './unicode.js';

/** Programs move far to the right to reach the edge. No move or insertion makes a line longer than this. */
export const RIGHT_EDGE = 1000;

/** A symbol, or with `''` a further cell of the symbol before it. */
interface Cell {
  readonly symbol: string;
  readonly style: Style;
}

const BLANK: Cell = { symbol: ' ', style: Style.none };

/** One line of a terminal that has no right margin, with its cursor. */
export class TerminalLine {
  /** Most lines are only added to. They stay spans, and are never measured. */
  private spans: Span[] = [];
  /** The line once it has been written over. It then has no `spans`. */
  private cells: Cell[] | undefined;
  /** Undefined while the cursor is at the end of `spans`. */
  private cursor: number | undefined;
  /** Where the symbol starts that backspaces have just gone back into. */
  private struck: number | undefined;
  /** Whether the last thing done was to write text. */
  private wrote = false;

  get column(): number {
    this.toCells();
    return this.cursor ?? 0;
  }

  clone(): TerminalLine {
    return Object.assign(new TerminalLine(), this, { spans: [...this.spans], cells: this.cells && [...this.cells] });
  }

  write(text: string, style: Style): void {
    if (text === '') return;
    if (this.cursor === undefined) this.append(text, style);
    else this.overwrite(this.toCells(), text, style);
    this.wrote = true;
  }

  moveTo(column: number): void {
    this.cursor = column <= 0 ? 0 : Math.min(column, Math.max(RIGHT_EDGE, this.toCells().length));
    this.struck = undefined;
    this.wrote = false;
  }

  backspace(): void {
    const cells = this.toCells();
    const target = this.column - 1;
    let struck = this.wrote ? target : this.struck;
    while (struck !== undefined && cells[struck]?.symbol === '') struck--;
    this.moveTo(target);
    // Going back further than one symbol is how progress is redrawn, not how a manual page is set.
    if (struck !== undefined && cells[struck] && target >= struck) this.struck = struck;
  }

  /** Erases from the cursor to the end of the line. */
  eraseRest(): void {
    if (this.cursor === 0) {
      this.spans = [];
      this.cells = this.cursor = undefined;
    } else if (this.cursor !== undefined) this.erase(this.cursor, Number.POSITIVE_INFINITY);
  }

  erase(start: number, end: number): void {
    const cells = this.toCells();
    splitAt(cells, start);
    splitAt(cells, end);
    cells.fill(BLANK, start, end);
    while (cells.at(-1) === BLANK) cells.pop();
    this.struck = undefined;
    this.wrote = false;
  }

  /** Takes `removed` cells out at the cursor, and puts `inserted` blanks there. */
  splice(removed: number, inserted: number): void {
    const cells = this.toCells();
    const { column } = this;
    if (column >= cells.length) return;
    // A tab that moved would no longer reach its stop.
    for (let at = 0; at < cells.length; at++) if (cells[at].symbol === '\t') blankSymbol(cells, at);
    this.erase(column, column + removed);
    cells.splice(column, removed, ...Array(Math.max(0, Math.min(inserted, RIGHT_EDGE - cells.length))).fill(BLANK));
  }

  toLine(): Line {
    if (!this.cells) return new Line(this.spans);
    const spans: Span[] = [];
    for (const { symbol, style } of this.cells) if (symbol !== '') addSpan(spans, symbol, style);
    return new Line(spans);
  }

  private append(text: string, style: Style): void {
    const last = this.spans.at(-1);
    let start = 0;
    // A mark belongs to the letter before it, even if the style has changed between them.
    while (last && joinsAt(text, start) && graphemeWidth(text, start, graphemeEnd(text, start)) === 0) {
      start = graphemeEnd(text, start);
    }
    if (last && start > 0) addSpan(this.spans, text.slice(0, start), last.style);
    if (start < text.length) addSpan(this.spans, text.slice(start), style);
  }

  private overwrite(cells: Cell[], text: string, style: Style): void {
    let column = this.cursor ?? 0;
    for (let index = 0, end = 0; index < text.length; index = end) {
      end = graphemeEnd(text, index);
      let cell = { symbol: text.slice(index, end), style };
      const both = this.struck === undefined ? undefined : overstrike(cells[this.struck], cell);
      if (both) [cell, column] = [both, this.struck ?? column];
      this.struck = undefined;
      const width = graphemeWidth(cell.symbol, 0, cell.symbol.length, column);
      if (width === 0) addMark(cells, column, cell.symbol);
      // A tab moves over what is there.
      else if (cell.symbol !== '\t' || column >= cells.length) put(cells, column, width, cell);
      column += width;
    }
    this.cursor = column;
  }

  private toCells(): Cell[] {
    if (this.cells) return this.cells;
    const { spans, cursor } = this;
    this.cells = [];
    this.spans = [];
    this.cursor = 0;
    for (const { content, style } of spans) this.overwrite(this.cells, content, style);
    this.cursor = cursor ?? this.cells.length;
    return this.cells;
  }
}

/** What a pager shows for one symbol struck over another: bold for the same one twice, underlined with `_`. */
function overstrike(under: Cell, over: Cell): Cell | undefined {
  const style = under.style.patch(over.style);
  if (under.symbol === over.symbol && over.symbol !== ' ') return { symbol: over.symbol, style: style.bold() };
  if (under.symbol === '_' && over.symbol.trim() !== '') return { symbol: over.symbol, style: style.underlined() };
  return over.symbol === '_' && under.symbol !== '\t' ? { symbol: under.symbol, style: style.underlined() } : undefined;
}

function put(cells: Cell[], column: number, width: number, cell: Cell): void {
  while (cells.length < column) cells.push(BLANK);
  splitAt(cells, column);
  splitAt(cells, column + width);
  cells[column] = cell;
  for (let at = column + 1; at < column + width; at++) cells[at] = { symbol: '', style: cell.style };
}

function addMark(cells: Cell[], column: number, mark: string): void {
  let base = column - 1;
  while (cells[base]?.symbol === '') base--;
  if (cells[base]) cells[base] = { symbol: cells[base].symbol + mark, style: cells[base].style };
}

/** Blanks the symbol that lies across the left edge of a cell, if one does. */
function splitAt(cells: Cell[], column: number): void {
  let start = column;
  while (cells[start]?.symbol === '') start--;
  if (start < column) blankSymbol(cells, start);
}

function blankSymbol(cells: Cell[], start: number): void {
  let at = start;
  do cells[at++] = BLANK;
  while (cells[at]?.symbol === '');
}

function addSpan(spans: Span[], text: string, style: Style): void {
  const before = spans.at(-1)?.style.equals(style) ? spans.pop()?.content : '';
  spans.push(new Span(before + text, style));
}
