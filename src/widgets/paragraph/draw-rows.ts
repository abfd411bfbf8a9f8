import type { CellBuffer } from '../../render/buffer/cell-buffer.js';
import type { Frame } from '../../render/frame.js';
import type { Rect } from '../../render/geometry/rect.js';
import type { Style } from '../../render/style/style.js';
import { type Alignment, alignedOffset } from '../../render/text/alignment.js';
import { Line, type LineLike } from '../../render/text/line.js';
import { seek } from '../../render/text/unicode.js';
import { countOf, itemAt, type Source } from '../shared/source.js';
import { plainText, showableAt } from './plain-text.js';
import type { TextAnchor } from './row-index.js';
import { WordWrapper } from './word-wrapper.js';

/** A paragraph's lines, and what they inherit. Their styles colour only the characters. */
export interface Body {
  readonly lines: Source<LineLike>;
  readonly style: Style;
  readonly alignment: Alignment;
}

/** Draws a line on each row of `area`, starting with line `first`, without their first `scrollX` columns. */
export function drawCut(buffer: CellBuffer, body: Body, area: Rect, first: number, scrollX: number): void {
  const { x, width, right } = area;
  const rows = Math.min(area.height, countOf(body.lines) - first);
  for (let row = 0; row < rows; row++) {
    const like = showableAt(width, itemAt(body.lines, first + row));
    const line = typeof like === 'string' ? like : Line.from(like);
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
  const { index, width } = seek(text, cells);
  if (width <= cells) return width;
  return text[index - 1] === '\t' ? cells : cells - 1;
}

/** Draws wrapped rows into `area`, starting with the one that begins at `anchor`. */
export function drawWrapped(frame: Frame, body: Body, area: Rect, anchor: TextAnchor, trim: boolean): void {
  const { buffer } = frame;
  const { x, width, right, bottom } = area;
  const wrapper = new WordWrapper(width, trim);
  const count = countOf(body.lines);
  let from = anchor.index;
  for (let index = anchor.line, y = area.y; index < count && y < bottom; index++, from = 0) {
    const line = Line.from(showableAt(width, itemAt(body.lines, index)));
    const text = plainText(line);
    const under = body.style.patch(line.style);
    // The span in which the row starts, and where that span starts in the text.
    let span = 0;
    let spanStart = 0;
    do {
      from = wrapper.wrap(text, from);
      const origin = x + alignedOffset(line.alignment ?? body.alignment, width, wrapper.width);
      for (let at = wrapper.start, next = origin; at < wrapper.end; ) {
        const { content, style } = line.spans[span];
        const end = Math.min(wrapper.end, spanStart + content.length);
        if (end > at) {
          const piece = content.slice(at - spanStart, end - spanStart);
          next = buffer.writeWithin(next, y, piece, under.patch(style), x, right, origin);
          at = end;
        } else {
          spanStart += content.length;
          span++;
        }
      }
      if (from < text.length) frame.noteSoftWrap(y, x, right, text.slice(wrapper.end, from));
      y++;
    } while (from < text.length && y < bottom);
  }
}
