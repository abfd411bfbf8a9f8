import { ImageError } from './image-error.js';

export const DEFAULT_MAX_PIXELS = 64_000_000;
export const DEFAULT_MAX_BYTES = 100_000_000;

/** However small its frames, each costs a few objects. */
const LEAST_PIXELS_A_FRAME = 256;

const amount = (count: number, millions: string, ones: string) =>
  count >= 100_000 ? `${Number((count / 1e6).toFixed(2))} ${millions}` : `${count} ${ones}`;

export function checkPixelLimit(width: number, height: number, frames: number, maxPixels: number): void {
  const pixels = width * height * frames;
  const mostFrames = Math.max(maxPixels, DEFAULT_MAX_PIXELS) / LEAST_PIXELS_A_FRAME;
  if (pixels <= maxPixels && frames <= mostFrames) return;
  const size = `${width} x ${height} pixels${frames > 1 ? ` in ${frames} frames or more` : ''}`;
  const limit = amount(maxPixels, 'megapixels', 'pixels');
  throw new ImageError('too-large', `at ${size} it is over the limit of ${limit} (the maxPixels option)`);
}

export function checkByteLimit(size: number, maxBytes: number): void {
  if (size <= maxBytes) return;
  const limit = amount(maxBytes, 'MB', 'bytes');
  throw new ImageError('too-large', `the file is over the limit of ${limit} (the maxBytes option)`);
}
