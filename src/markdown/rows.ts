// Measures and draws wrapped text, and the decoration around it.
import type { Frame } from '../render/frame.js';
import { Rect } from '../render/geometry/rect.js';
import type { Style } from '../render/style/style.js';
import { type Alignment, alignedOffset } from '../render/text/alignment.js';
import { LineWrapper } from '../render/text/line-wrapper.js';
import type { Span } from '../render/text/span.js';
import { SpanReader } from '../render/text/span-ranges.js';
import { textWidth } from '../render/text/unicode.js';
import { rowSpans } from '../render/text/wrap-line.js';

/** Prose loses the blanks at the start of a row. A table's cell is prose whose rows a copy does not join. */
export type TextKind = 'prose' | 'cell' | 'code';

const CODE_HANG = 2;

/** The rest of a line of code hangs under its start, so that it does not pass for a line of its own. */
function wrapperFor(line: string, width: number, kind: TextKind): LineWrapper {
  if (kind !== 'code') return new LineWrapper(width, { trim: true });
  return new LineWrapper(width, { indent: Math.min(textWidth(blanksAt(line, 0)) + CODE_HANG, Math.floor(width / 3)) });
}

export function countRows(lines: readonly string[], width: number, kind: TextKind): number {
  return lines.reduce((sum, line) => sum + wrapperFor(line, width, kind).countRows(line), 0);
}

/** Where each row begins, counted through all the lines. */
export function rowStarts(lines: readonly string[], width: number, kind: TextKind): number[] {
  const starts: number[] = [];
  let before = 0;
  for (const line of lines) {
    const wrapper = wrapperFor(line, width, kind);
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
  readonly indent: number;
  readonly width: number;
  /** The whole line of prose that it is a part of, which gives it its direction. */
  readonly paragraph: string | undefined;
  /** What a copy has between this row and the next. Undefined means a line end. */
  readonly joiner: string | undefined;
}

export function wrapRows(lines: readonly (readonly Span[])[], width: number, kind: TextKind): Row[] {
  const rows: Row[] = [];
  for (const spans of lines) {
    const text = spans.join('');
    const wrapper = wrapperFor(text, width, kind);
    const reader = new SpanReader(spans);
    let from = 0;
    do {
      from = wrapper.wrap(text, from);
      const joiner = kind === 'cell' ? undefined : wrapper.joiner(text, from);
      rows.push({
        spans: rowSpans(reader, wrapper),
        indent: wrapper.indent,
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
    const { spans, indent, width, paragraph, joiner } = rows[y - area.y];
    const origin = x + indent + alignedOffset(alignment, area.width, width);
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
