import { LruCache } from '../../base/lru-cache.js';
import type { Frame } from '../../render/frame.js';
import { Rect } from '../../render/geometry/rect.js';
import { alignedOffset } from '../../render/text/alignment.js';
import { drawLine } from '../../render/text/draw-line.js';
import { Line } from '../../render/text/line.js';
import { LineWrapper } from '../../render/text/line-wrapper.js';
import { SpanReader, type TextRange } from '../../render/text/span-ranges.js';
import { seek, textWidth } from '../../render/text/unicode.js';
import { rowSpans } from '../../render/text/wrap-line.js';
import type { TextDocument } from './document.js';

/** A row of a document: a line, and which of that line's rows. */
export interface RowPlace {
  readonly line: number;
  readonly row: number;
}

/** Restyles a side of a line before it is drawn, as a search does. Only the part `seen` of its text is in view. */
export type Marker = (content: Line, line: number, side: number, seen: TextRange) => Line;

/** Where one side of a line lies, from the left edge. */
interface Side {
  readonly left: number;
  readonly gutter: number;
  /** The cells that are left for the text. */
  readonly room: number;
}

/** Where the rows of a text start, at one width. */
interface Wrapped {
  readonly room: number;
  readonly starts: readonly number[];
}

const ONE_ROW: readonly number[] = [0];
/** A line longer than this is wrapped once, not in every frame. */
export const LONG_LINE = 4096;
/** A view tries two widths in each frame, with and without its scrollbar. */
const KEPT_WIDTHS = 2;
const longLines = new LruCache<string, readonly Wrapped[]>(8_000_000);

export const isBefore = (a: RowPlace, b: RowPlace): boolean => a.line < b.line || (a.line === b.line && a.row < b.row);

/** A document at one width. It works out only the lines that it is asked about, so its cost is that of the view. */
export class DocumentLayout {
  readonly document: TextDocument;
  readonly width: number;
  readonly wraps: boolean;

  constructor(document: TextDocument, width: number, wraps: boolean) {
    this.document = document;
    this.width = width;
    this.wraps = wraps;
  }

  rowsOf(line: number): number {
    if (!this.wraps) return 1;
    const texts = this.document.textsAt(line);
    return Math.max(...texts.map((text, side) => this.rowStarts(text, this.sideOf(line, side, texts.length)).length));
  }

  /** The place some rows further down or up, or else the last or the first row. */
  moved({ line, row }: RowPlace, rows: number): RowPlace {
    const last = this.document.count - 1;
    if (last < 0) return { line: 0, row: 0 };
    if (!this.wraps) return { line: Math.max(0, Math.min(last, line + rows)), row: 0 };
    let [at, rest] = [Math.min(line, last), row + rows];
    while (rest < 0 && at > 0) rest += this.rowsOf(--at);
    let height = this.rowsOf(at);
    while (rest >= height && at < last) {
      rest -= height;
      height = this.rowsOf(++at);
    }
    return { line: at, row: Math.max(0, Math.min(rest, height - 1)) };
  }

  /** The top of a view whose last row is the document's. */
  lastTop(height: number): RowPlace {
    const last = this.document.count - 1;
    return this.moved({ line: Math.max(0, last), row: last < 0 ? 0 : this.rowsOf(last) - 1 }, 1 - Math.max(1, height));
  }

  /** The index into a line's first side at which a row begins. It stays right when the width changes. */
  indexAt({ line, row }: RowPlace): number {
    if (row === 0) return 0;
    const texts = this.document.textsAt(line);
    return this.rowStarts(texts[0], this.sideOf(line, 0, texts.length))[row] ?? texts[0].length;
  }

  /** The row that shows an index into a side of a line, and the cells of that side. */
  locate(line: number, side: number, index: number): RowPlace & { readonly room: number } {
    const texts = this.document.textsAt(line);
    const place = this.sideOf(line, side, texts.length);
    const starts = this.rowStarts(texts[side], place);
    return { line, row: starts.findLastIndex((start) => start <= index), room: place.room };
  }

  /** How far the lines of a view can scroll sideways, up to `most`. */
  overhang(top: number, height: number, most: number): number {
    let widest = 0;
    for (let line = top; !this.wraps && line < Math.min(top + height, this.document.count); line++) {
      this.document.textsAt(line).forEach((text, side, { length }) => {
        const { room } = this.sideOf(line, side, length);
        widest = Math.max(widest, textWidth(text, room + most) - room);
      });
    }
    return Math.min(widest, most);
  }

  /** Draws from `top` on, and gives the number of the line after the last one drawn. */
  draw(frame: Frame, area: Rect, top: RowPlace, offsetX: number, mark?: Marker): number {
    const { buffer } = frame;
    const { document } = this;
    const bottom = Math.min(area.bottom, buffer.clipBottom);
    let { line } = top;
    for (let y = area.y - top.row; y < bottom && line < document.count; line++) {
      const texts = document.textsAt(line);
      const sides = texts.map((_, index) => this.sideOf(line, index, texts.length));
      const starts = texts.map((text, index) => this.rowStarts(text, sides[index]));
      const rows = Math.max(...starts.map(({ length }) => length));
      const [from, to] = [Math.max(y, area.y, buffer.clipTop), Math.min(y + rows, bottom)];
      for (let index = 0; index < texts.length && from < to; index++) {
        const [side, text] = [sides[index], texts[index]];
        const { content, gutter, style, pinned } = document.lookAt(frame, line, index, side.gutter);
        const left = area.x + side.left;
        const x = left + side.gutter;
        for (let row = from; row < to; row++) {
          if (style) buffer.styleRow(left, x + side.room, row, style);
          if (index > 0) buffer.write(left - 1, row, '│', frame.styleFor('border', 'dim'));
        }
        const edge = index > 0 ? left - 1 : left;
        if (x > edge) frame.noteDecoration(new Rect(edge, from, x - edge, to - from));
        if (gutter !== undefined && y === from) drawLine(buffer, gutter, left, y, side.gutter);
        let marked = content;
        if (mark && this.wraps) {
          const [start = text.length, end = text.length] = [starts[index][from - y], starts[index][to - y]];
          marked = mark(content, line, index, { start, end });
        } else if (mark) marked = mark(content, line, index, partInView(text, pinned ? 0 : offsetX, side));
        if (this.wraps)
          drawWrapped(frame, marked, text, starts[index], new Rect(x, from, side.room, to - from), from - y);
        else drawLine(buffer, offsetX === 0 || pinned ? marked : scrolled(marked, offsetX, side), x, y, side.room);
        for (let row = from; document.isCode && row < to; row++) buffer.noteCode(row, x, x + side.room);
      }
      y += rows;
    }
    return line;
  }

  private sideOf(line: number, side: number, sides: number): Side {
    // One column divides two sides.
    const half = Math.max(0, (this.width - 1) >> 1);
    const left = side === 0 ? 0 : Math.min(half + 1, this.width);
    const width = sides === 1 ? this.width : side === 0 ? half : this.width - left;
    const gutter = this.document.gutterAt(line, sides === 1 ? width : half);
    return { left, gutter, room: width - gutter };
  }

  private rowStarts(text: string, { room }: Side): readonly number[] {
    if (!this.wraps || room <= 0) return ONE_ROW;
    const isLong = text.length > LONG_LINE;
    const kept = (isLong && longLines.get(text)) || [];
    const known = kept.find((wrapped) => wrapped.room === room);
    if (known) return known.starts;
    const wrapper = new LineWrapper(room);
    const starts = [0];
    for (let next = wrapper.wrap(text, 0); next < text.length; next = wrapper.wrap(text, next)) starts.push(next);
    if (isLong) longLines.set(text, [{ room, starts }, ...kept].slice(0, KEPT_WIDTHS), text.length);
    return starts;
  }
}

/** Fills an area with the rows of a line from the row `first` on. */
function drawWrapped(frame: Frame, content: Line, text: string, starts: readonly number[], area: Rect, first: number) {
  const { x, width } = area;
  const wrapper = new LineWrapper(width);
  const reader = new SpanReader(content.spans);
  for (let y = area.y, row = first; y < area.bottom && row < starts.length && width > 0; y++, row++) {
    const joiner = wrapper.joiner(text, wrapper.wrap(text, starts[row]));
    drawLine(frame.buffer, new Line(rowSpans(reader, wrapper), content), x, y, width);
    const start = x + alignedOffset(content.alignment ?? 'left', width, wrapper.width);
    frame.buffer.noteParagraph(y, start, start + wrapper.width, text);
    if (joiner !== undefined) frame.noteSoftWrap(y, x, x + wrapper.width, joiner);
  }
}

/** The part of an unwrapped text that may be in view. A short one may be aligned, so all of it counts. */
function partInView(text: string, offsetX: number, { room }: Side): TextRange {
  if (text.length <= LONG_LINE) return { start: 0, end: text.length };
  return { start: seek(text, offsetX).index - 1, end: seek(text, offsetX + room).index };
}

/** Once it is scrolled sideways, a line has no alignment. */
function scrolled(line: Line, offsetX: number, { room }: Side): Line {
  return new Line(line.slice(offsetX, offsetX + room).spans, { style: line.style });
}
