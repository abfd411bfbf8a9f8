// Measures and draws wrapped text, and the decoration around it.
import type { Frame } from '../render/frame.js';
import { Rect } from '../render/geometry/rect.js';
import type { Style } from '../render/style/style.js';
import { type Alignment, alignedOffset } from '../render/text/alignment.js';
import { LineWrapper } from '../render/text/line-wrapper.js';
import type { Span } from '../render/text/span.js';
import { SpanReader } from '../render/text/span-ranges.js';
import { rowSpans } from '../render/text/wrap-line.js';

/** Prose loses the blanks at the start of a row. A table's cell is prose whose rows a copy does not join. */
export type TextKind = 'prose' | 'cell' | 'code';

const wrapperFor = (width: number, kind: TextKind) => new LineWrapper(width, { trim: kind !== 'code' });

export function countRows(lines: readonly string[], width: number, kind: TextKind): number {
  const wrapper = wrapperFor(width, kind);
  return lines.reduce((sum, line) => sum + wrapper.countRows(line), 0);
}

/** Where each row begins, counted through all the lines. */
export function rowStarts(lines: readonly string[], width: number, kind: TextKind): number[] {
  const wrapper = wrapperFor(width, kind);
  const starts: number[] = [];
  let before = 0;
  for (const line of lines) {
    let from = 0;
    do {
      starts.push(before + from);
      from = wrapper.wrap(line, from);
    } while (from < line.length);
    before += line.length + 1;
  }
  return starts;
}

/** A row that is ready to draw. */
export interface Row {
  readonly spans: readonly Span[];
  readonly width: number;
  /** The whole line of prose that it is a part of, which gives it its direction. */
  readonly paragraph: string | undefined;
  /** What a copy has between this row and the next. Undefined means a line end. */
  readonly joiner: string | undefined;
}

export function wrapRows(lines: readonly (readonly Span[])[], width: number, kind: TextKind): Row[] {
  const wrapper = wrapperFor(width, kind);
  const rows: Row[] = [];
  for (const spans of lines) {
    const text = spans.join('');
    const reader = new SpanReader(spans);
    let from = 0;
    do {
      from = wrapper.wrap(text, from);
      const joiner = kind === 'cell' ? undefined : wrapper.joiner(text, from);
      rows.push({
        spans: rowSpans(reader, wrapper),
        width: wrapper.width,
        paragraph: kind === 'code' ? undefined : text,
        // A copy drops the blanks that start a row, but in code they count.
        joiner: joiner === undefined ? undefined : joiner + blanksAt(text, from),
      });
    } while (from < text.length);
  }
  return rows;
}

/** Draws the rows that are in view. */
export function drawRows(frame: Frame, area: Rect, rows: readonly Row[], alignment: Alignment = 'left'): void {
  const { buffer } = frame;
  const { x, right } = area;
  const bottom = Math.min(area.y + rows.length, buffer.clipBottom);
  for (let y = Math.max(area.y, buffer.clipTop); y < bottom; y++) {
    const { spans, width, paragraph, joiner } = rows[y - area.y];
    const origin = x + alignedOffset(alignment, area.width, width);
    let next = origin;
    for (const { content, style } of spans) {
      const start = next;
      next = buffer.writeWithin(next, y, content, style, x, right, origin);
      // In code each token is ordered alone, or a right-to-left string would swap places with the comment after it.
      if (paragraph === undefined) buffer.noteParagraph(y, start, next, '');
    }
    if (paragraph !== undefined) buffer.noteParagraph(y, origin, next, paragraph);
    if (joiner !== undefined) frame.noteSoftWrap(y, x, right, joiner);
  }
}

function blanksAt(text: string, index: number): string {
  let end = index;
  while (text[end] === ' ' || text[end] === '\t') end++;
  return text.slice(index, end);
}

/** Fills an area with a symbol that a copy leaves out. */
export function decorate(frame: Frame, area: Rect, symbol: string, style: Style): void {
  frame.buffer.fill(area, symbol, style);
  frame.noteDecoration(area);
}

/** Draws a line across a row. A copy leaves out the whole row, however long the line is. */
export function drawRule(frame: Frame, area: Rect, y: number, symbol: string, style: Style, length = area.width): void {
  frame.buffer.fill(new Rect(area.x, y, length, 1), symbol, style);
  frame.noteDecoration(new Rect(area.x, y, area.width, 1));
}
