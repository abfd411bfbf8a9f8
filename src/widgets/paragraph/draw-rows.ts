import type { CellBuffer } from '../../render/buffer/cell-buffer.js';
import type { Frame } from '../../render/frame.js';
import type { Rect } from '../../render/geometry/rect.js';
import type { Style } from '../../render/style/style.js';
import { type Alignment, alignedOffset } from '../../render/text/alignment.js';
import { withEllipsis } from '../../render/text/ellipsis.js';
import { Line, type LineLike, plainText } from '../../render/text/line.js';
import { LineWrapper, type WrapOptions } from '../../render/text/line-wrapper.js';
import { Span } from '../../render/text/span.js';
import { SpanReader } from '../../render/text/span-ranges.js';
import { seekWithin } from '../../render/text/unicode.js';
import { rowSpans } from '../../render/text/wrap-line.js';
import { countOf, itemAt, type Source } from '../shared/source.js';
import { showableAt } from './narrow.js';
import type { TextAnchor } from './row-index.js';

/** A paragraph's lines, and what they inherit. Their styles colour only the characters. */
export interface Body {
  readonly lines: Source<LineLike>;
  readonly style: Style;
  readonly alignment: Alignment;
  /** Whether text that is cut off ends in `…`. */
  readonly ellipsis: boolean;
}

/** Draws a line on each row of `area`, starting with line `first`, without their first `scrollX` columns. */
export function drawCut(buffer: CellBuffer, body: Body, area: Rect, first: number, scrollX: number): void {
  const { x, width, right } = area;
  const rows = Math.min(area.height, countOf(body.lines) - first);
  for (let row = 0; row < rows; row++) {
    const like = showableAt(width, itemAt(body.lines, first + row));
    let line = typeof like === 'string' ? like : Line.from(like);
    if (body.ellipsis) line = withEllipsis(line, scrollX + width);
    const alignment = typeof line === 'string' ? body.alignment : (line.alignment ?? body.alignment);
    let origin = x;
    if (alignment !== 'left') origin += alignedOffset(alignment, width, wholeCells(line, width));
    // A wide symbol that is scrolled out by half stays whole.
    if (scrollX > 0) origin -= alignment === 'left' ? wholeCells(line, scrollX) : scrollX;

    if (typeof line === 'string') {
      buffer.writeWithin(origin, area.y + row, line, body.style, x, right, origin);
      continue;
    }
    const under = body.style.patch(line.style);
    for (let index = 0, next = origin; index < line.spans.length && next < right; index++) {
      const span = line.spans[index];
      next = buffer.writeWithin(next, area.y + row, span.content, under.patch(span.style), x, right, origin);
    }
  }
}

/** How many of a line's first `cells` are taken by whole symbols. */
function wholeCells(line: LineLike, cells: number): number {
  const text = plainText(line);
  const { index, width } = seekWithin(text, cells);
  return text[index] === '\t' ? cells : width;
}

/** Draws the wrapped rows of `area` that are in view. The first of them begins at `anchor`. */
export function drawWrapped(frame: Frame, body: Body, area: Rect, anchor: TextAnchor, options: WrapOptions): void {
  const { buffer } = frame;
  const { x, width, right } = area;
  const bottom = Math.min(area.bottom, buffer.clipBottom);
  const wrapper = new LineWrapper(width, options);
  const count = countOf(body.lines);
  let from = anchor.index;
  for (let index = anchor.line, y = area.y; index < count && y < bottom; index++, from = 0) {
    const line = Line.from(showableAt(width, itemAt(body.lines, index)));
    const text = plainText(line);
    const under = body.style.patch(line.style);
    const alignment = line.alignment ?? body.alignment;
    const reader = new SpanReader(line.spans);
    do {
      from = wrapper.wrap(text, from);
      const left = x + wrapper.indent;
      let spans = rowSpans(reader, wrapper);
      let used = wrapper.width;
      if (body.ellipsis && y === area.bottom - 1 && (from < text.length || index + 1 < count)) {
        const end = new Span('…', spans.at(-1)?.style);
        ({ spans, width: used } = new Line([...spans, end]).truncated(right - left));
      }
      const origin = left + alignedOffset(alignment, right - left, used);
      let next = origin;
      for (const span of spans)
        next = buffer.writeWithin(next, y, span.content, under.patch(span.style), x, right, origin);
      buffer.noteParagraph(y, origin, next, text);
      const joiner = wrapper.joiner(text, from);
      if (joiner !== undefined) frame.noteSoftWrap(y, x, right, joiner);
      y++;
    } while (from < text.length && y < bottom);
  }
}
