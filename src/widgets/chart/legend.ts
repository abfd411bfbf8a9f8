import type { CellBuffer } from '../../render/buffer/cell-buffer.js';
import { Rect, type Size } from '../../render/geometry/rect.js';
import type { Style } from '../../render/style/style.js';
import { drawLine } from '../../render/text/draw-line.js';
import type { Line } from '../../render/text/line.js';

/** The corner or side of a chart's plot at which its legend stands. */
export type LegendPosition =
  'top-left' | 'top' | 'top-right' | 'left' | 'right' | 'bottom-left' | 'bottom' | 'bottom-right';

export const LEGEND_POSITIONS: readonly LegendPosition[] = [
  'top-left',
  'top',
  'top-right',
  'left',
  'right',
  'bottom-left',
  'bottom',
  'bottom-right',
];

/**
 * Where a legend stands in the plot. It makes way for the titles of the axes, `yTitle` cells at the top left and
 * `xTitle` cells at the bottom right; undefined if the rows are too few for them all.
 */
export function placeLegend(
  plot: Rect,
  { width, height }: Size,
  position: LegendPosition,
  xTitle: number,
  yTitle: number,
): Rect | undefined {
  const [spareX, spareY] = [plot.width - width, plot.height - height];
  if (spareX < 0 || spareY < Math.sign(xTitle) + Math.sign(yTitle)) return undefined;
  const x = position.endsWith('left') ? 0 : position.endsWith('right') ? spareX : spareX >> 1;
  let y = Math.max((spareY >> 1) + Math.sign(yTitle) - Math.sign(xTitle), 0);
  if (position.startsWith('top')) y = x < yTitle ? 1 : 0;
  if (position.startsWith('bottom')) y = spareX - x < xTitle ? spareY - 1 : spareY;
  return new Rect(plot.x + x, plot.y + y, width, height);
}

/** Draws a box of names that hides the plot behind it. */
export function drawLegend(buffer: CellBuffer, box: Rect, names: Line[], style: Style, borderStyle: Style): void {
  const width = box.width - 2;
  buffer.fill(box, ' ', style);
  buffer.write(box.x, box.y, `┌${'─'.repeat(width)}┐`, borderStyle);
  names.forEach((name, index) => {
    const y = box.y + 1 + index;
    buffer.write(box.x, y, '│', borderStyle);
    drawLine(buffer, name, box.x + 1, y, width);
    buffer.write(box.right - 1, y, '│', borderStyle);
  });
  buffer.write(box.x, box.bottom - 1, `└${'─'.repeat(width)}┘`, borderStyle);
}
