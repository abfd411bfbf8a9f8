import { show } from '../../base/validate.js';
import type { CellBuffer } from '../buffer/cell-buffer.js';
import type { Frame, Widget } from '../frame.js';
import type { Rect } from '../geometry/rect.js';
import { Style } from '../style/style.js';
import type { Alignment } from './alignment.js';
import { parseAnsi } from './ansi.js';
import { drawLine, lineWidth } from './draw-line.js';
import { Line, type LineLike, type TextOptions } from './line.js';
import { Span } from './span.js';
import { hasLineEnd, splitLines } from './split-lines.js';
import { TextPart } from './text-part.js';

/** A text, a line, a span, or a string that is split at its line ends. */
export type TextLike = Text | LineLike;

/**
 * Rows of text. An array is kept as it is, not copied, so a long one costs only the rows that are drawn.
 *
 * @example
 * new Text([new Line('Report').bold().centered(), 'All 12 checks passed.']);
 */
export class Text extends TextPart implements Widget {
  /** @internal The rows as they were given. */
  readonly rows: readonly LineLike[];

  /** A string is split at `\n`, `\r\n`, U+2028 and U+2029; a final line end adds no row. In a list, each entry is one row. */
  constructor(content: LineLike | Iterable<LineLike> = [], options?: TextOptions) {
    super(options?.style, options?.alignment);
    this.rows = toRows(content);
  }

  /** A text as it is, or a line, a span or a string as a text. */
  static from(text: TextLike): Text {
    return text instanceof Text ? text : new Text(text);
  }

  /**
   * Turns the output of a program into what a terminal would show on each line, with its colours, modifiers and links.
   * For output that arrives in chunks, use `AnsiStream`.
   */
  static fromAnsi(output: string): Text {
    if (typeof output !== 'string') throw new TypeError(`Text.fromAnsi takes a string, but got ${show(output)}`);
    return new Text(parseAnsi(output));
  }

  /** Every row as a line, in a new array. */
  get lines(): Line[] {
    return this.rows.map(Line.from);
  }

  /** The cells that its widest row takes. */
  get width(): number {
    return this.rows.reduce((widest, row) => Math.max(widest, lineWidth(row)), 0);
  }

  /** The number of rows. */
  override get height(): number {
    return this.rows.length;
  }

  /** Draws the rows that fit into `area`, which its style fills. */
  draw(frame: Frame, area: Rect): void {
    this.drawAt(frame.buffer, area.x, area.y, area.width, area.height, 'left');
  }

  /** @internal */
  drawAt(buffer: CellBuffer, x: number, y: number, width: number, height: number, inherited: Alignment): void {
    const bottom = Math.min(y + height, buffer.clipBottom);
    for (let row = Math.max(y, buffer.clipTop); row < bottom; row++) {
      if (this.style !== Style.none) buffer.styleRow(x, x + width, row, this.style);
      if (row - y < this.rows.length) drawLine(buffer, this.rows[row - y], x, row, width, this.alignment ?? inherited);
    }
  }

  /** The text without its styles, with `\n` between rows. */
  override toString(): string {
    return this.rows.join('\n');
  }
}

function toRows(content: LineLike | Iterable<LineLike>): readonly LineLike[] {
  if (typeof content === 'string') return splitLines(content);
  if (Array.isArray(content)) return content;
  if (content instanceof Line) return [content];
  if (content instanceof Span) {
    if (!hasLineEnd(content.content)) return [content];
    return splitLines(content.content).map(
      (row) => new Line(new Span(row, content.style), { alignment: content.alignment }),
    );
  }
  if (typeof content?.[Symbol.iterator] === 'function') return Array.from(content);
  throw new TypeError(`A text must be a string, a Span, a Line or a list of those, but is ${show(content)}`);
}
