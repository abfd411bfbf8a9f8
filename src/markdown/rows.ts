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

/** Draws lines from the top of `area`, as far as they are in view. Returns the cells that the widest row takes. */
export function drawRows(
  frame: Frame,
  area: Rect,
  lines: readonly (readonly Span[])[],
  kind: TextKind,
  alignment: Alignment = 'left',
): number {
  const { buffer } = frame;
  const { x, width, right } = area;
  const bottom = Math.min(area.bottom, buffer.clipBottom);
  const wrapper = wrapperFor(width, kind);
  let { y } = area;
  let widest = 0;
  for (let index = 0; index < lines.length && y < bottom; index++) {
    const text = lines[index].join('');
    const reader = new SpanReader(lines[index]);
    let from = 0;
    do {
      from = wrapper.wrap(text, from);
      widest = Math.max(widest, wrapper.width);
      if (y >= buffer.clipTop) {
        const origin = x + alignedOffset(alignment, width, wrapper.width);
        let next = origin;
        for (const { content, style } of rowSpans(reader, wrapper)) {
          next = buffer.writeWithin(next, y, content, style, x, right, origin);
        }
        if (kind !== 'code') buffer.noteParagraph(y, x, right, text);
        const joiner = kind === 'cell' ? undefined : wrapper.joiner(text, from);
        // A copy drops the blanks that start a row, but in code they count.
        if (joiner !== undefined) frame.noteSoftWrap(y, x, right, joiner + blanksAt(text, from));
      }
      y++;
    } while (from < text.length && y < bottom);
  }
  return widest;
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
