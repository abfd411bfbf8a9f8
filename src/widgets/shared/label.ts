import type { CellBuffer } from '../../render/buffer/cell-buffer.js';
import { Style } from '../../render/style/style.js';
import { Line, type LineLike } from '../../render/text/line.js';

/** Checks a label. A string stays one, which is quickest to make and to draw. */
export const toLabel = (label: LineLike): string | Line => (typeof label === 'string' ? label : Line.from(label));

/**
 * Writes a line from its start, cut at `width` cells, with its styles laid over `base`. Unlike `drawLine`, it ignores
 * alignment and styles only the cells it writes. Returns the column after the text.
 */
export function writeLabel(
  buffer: CellBuffer,
  label: LineLike,
  x: number,
  y: number,
  width: number,
  base: Style = Style.none,
): number {
  if (width <= 0) return x;
  if (typeof label === 'string') return buffer.write(x, y, label, base, width);
  const line = Line.from(label);
  const style = base.patch(line.style);
  let next = x;
  for (const span of line.spans) {
    const room = x + width - next;
    next = buffer.write(next, y, span.content, style.patch(span.style), room);
    if (span.width >= room) break;
  }
  return next;
}
