import type { CellBuffer } from '../buffer/cell-buffer.js';
import { Style } from '../style/style.js';
import { type Alignment, alignedOffset } from './alignment.js';
import { Line, type LineLike } from './line.js';
import { textWidth } from './unicode.js';

export function lineWidth(line: LineLike): number {
  return typeof line === 'string' ? textWidth(line) : Line.from(line).width;
}

/** Draws a line whose style fills `width`. If it is too long, a right-aligned one loses its start, a centred one both ends. */
export function drawLine(
  buffer: CellBuffer,
  line: LineLike,
  x: number,
  y: number,
  width: number,
  alignment: Alignment = 'left',
): void {
  if (typeof line !== 'string') {
    Line.from(line).drawAt(buffer, x, y, width, alignment);
  } else if (buffer.showsRow(y)) {
    const origin = alignment === 'left' ? x : x + alignedOffset(alignment, width, textWidth(line));
    buffer.writeWithin(origin, y, line, Style.none, x, x + width, origin);
  }
}
