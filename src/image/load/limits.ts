import { ImageError } from './image-error.js';

export const DEFAULT_MAX_PIXELS = 64_000_000;
export const DEFAULT_MAX_BYTES = 100_000_000;

/** However small its frames, each costs a few objects. */
const LEAST_PIXELS_A_FRAME = 256;

const mostFrames = (maxPixels: number): number => Math.max(maxPixels, DEFAULT_MAX_PIXELS) / LEAST_PIXELS_A_FRAME;

const amount = (count: number, millions: string, ones: string) =>
  count >= 100_000 ? `${Number((count / 1e6).toFixed(2))} ${millions}` : `${count} ${ones}`;

export function checkPixelLimit(width: number, height: number, frames: number, maxPixels: number): void {
  const pixels = width * height * frames;
  if (pixels <= maxPixels && frames <= mostFrames(maxPixels)) return;
  const size = `${width} x ${height} pixels${frames > 1 ? ` in ${frames} frames or more` : ''}`;
  const limit = amount(maxPixels, 'megapixels', 'pixels');
  throw new ImageError('too-large', `at ${size} it is over the limit of ${limit} (the maxPixels option)`);
}

/** Playing a long GIF takes the memory of this many frames: the first, the canvas, what a frame covers, and a copy. */
const FRAMES_IN_MEMORY = 4;
/** A GIF's frames may cover this many times the limit. Each of their pixels is decoded once on loading. */
const WORK_FACTOR = 32;

/** A GIF is kept compressed, so its length is bounded by the work of decoding it. `covered` is its frames' pixels. */
export function checkGifLimit(width: number, height: number, frames: number, covered: number, maxPixels: number): void {
  checkPixelLimit(width, height, Math.min(frames, FRAMES_IN_MEMORY), maxPixels);
  if (covered <= maxPixels * WORK_FACTOR && frames <= mostFrames(maxPixels)) return;
  const limit = amount(maxPixels, 'megapixels', 'pixels');
  throw new ImageError(
    'too-large',
    `at ${width} x ${height} pixels in ${frames} frames or more it takes more decoding than the limit of ${limit} allows (the maxPixels option)`,
  );
}

export function checkByteLimit(size: number, maxBytes: number): void {
  if (size <= maxBytes) return;
  const limit = amount(maxBytes, 'MB', 'bytes');
  throw new ImageError('too-large', `the file is over the limit of ${limit} (the maxBytes option)`);
}
