import type { Work } from '../job.js';
import type { Box } from '../scale/resample.js';

/** tmux drops a sequence of 1 MiB or more without a word. */
const MOST_BYTES = 1_000_000;

/** Has tmux hand a sequence to the terminal around it. */
export const passThrough = (sequence: string): string => `\x1bPtmux;${sequence.replaceAll('\x1b', '\x1b\x1b')}\x1b\\`;

/**
 * Encodes some cells of a picture as sixel, in as many bands as tmux needs. Bands use the saved cursor, and leave it at
 * the picture's corner.
 */
export function* sixelForTmux(cells: Box, encode: (cells: Box) => Work<Buffer>): Work<Buffer> {
  const { x, y, width, height } = cells;
  const whole = yield* encode(cells);
  if (whole.length <= MOST_BYTES || height === 1) return whole;
  const rows = Math.max(1, Math.floor((0.9 * height * MOST_BYTES) / whole.length));
  const parts: Buffer[] = [Buffer.from('\x1b7')];
  for (let top = 0; top < height; top += rows) {
    const band = yield* sixelForTmux({ x, y: y + top, width, height: Math.min(rows, height - top) }, encode);
    const move = top + rows < height ? `${rows}B` : `${top}A`;
    parts.push(band, Buffer.from(`\x1b8\x1b[${move}\x1b7`));
  }
  return Buffer.concat(parts);
}
