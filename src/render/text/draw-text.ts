import type { CellBuffer } from '../buffer/cell-buffer.js';
import type { Alignment } from './alignment.js';
import { drawLine, lineWidth } from './draw-line.js';
import { Line } from './line.js';
import { hasLineEnd, LONG } from './split-lines.js';
import { Text, type TextLike } from './text.js';

export { drawLine, lineWidth };

/** Draws any kind of text as a `Text` would, without making one for a single row. */
export function drawText(
  buffer: CellBuffer,
  text: TextLike,
  x: number,
  y: number,
  width: number,
  height: number,
  alignment: Alignment = 'left',
): void {
  if (height <= 0) return;
  if (typeof text === 'string' ? isShortRow(text) : text instanceof Line) {
    drawLine(buffer, text as string | Line, x, y, width, alignment);
  } else {
    Text.from(text).drawAt(buffer, x, y, width, height, alignment);
  }
}

export const isShortRow = (text: string): boolean => text.length <= LONG && !hasLineEnd(text);
