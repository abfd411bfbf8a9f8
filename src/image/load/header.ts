import { type GifHeader, readGifHeader } from './gif-header.js';
import { damaged } from './image-error.js';
import { type JpegHeader, readJpegHeader } from './jpeg-header.js';
import { type PngHeader, readPngHeader } from './png-header.js';
import { sniff } from './sniff.js';
import { readWebpHeader, type WebpHeader } from './webp-header.js';

export type Header = PngHeader | JpegHeader | GifHeader | WebpHeader;

const READERS = { PNG: readPngHeader, JPEG: readJpegHeader, GIF: readGifHeader, WebP: readWebpHeader };

/**
 * Reads a file's structure without decoding a pixel. Each reader checks the limit as soon as it meets a size, so the
 * first few bytes of a file that is too large are enough to refuse it.
 */
export function readHeader(bytes: Uint8Array, maxPixels: number): Header {
  const header = READERS[sniff(bytes)](bytes, maxPixels);
  if (header.width === 0 || header.height === 0) throw damaged(header.format, 'its width or height is 0');
  return header;
}
