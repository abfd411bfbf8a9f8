import type { FramePlacement } from './animation.js';
import { ByteReader } from './byte-reader.js';
import { readOrientation } from './exif.js';
import { cutOff, damaged } from './image-error.js';
import { checkPixelLimit } from './limits.js';

export interface WebpFrame extends FramePlacement {
  /** The chunks of one still picture: alpha, if apart, and colour. */
  chunks: Uint8Array;
}

export interface WebpHeader {
  format: 'WebP';
  width: number;
  height: number;
  orientation: number;
  /** Empty for a still picture. */
  frames: WebpFrame[];
  plays: number | undefined;
}

interface Size {
  width: number;
  height: number;
}

export function readWebpHeader(bytes: Uint8Array, maxPixels: number): WebpHeader {
  const reader = new ByteReader(bytes, 'WebP');
  reader.skip(4);
  const end = reader.littleEndian(4) + 8;
  reader.skip(4);
  // The first chunk gives the size, and may be all the rest of the file.
  const firstType = reader.text(4);
  reader.skip(4);
  const { width, height } = readSize(firstType, reader);
  checkPixelLimit(width, height, 1, maxPixels);
  if (end > bytes.length) throw cutOff('WebP');

  const header: WebpHeader = { format: 'WebP', width, height, orientation: 1, frames: [], plays: undefined };
  for (const [type, chunk] of chunksOf(bytes.subarray(12, end))) {
    if (type === 'EXIF') header.orientation = readOrientation(chunk.bytes);
    if (type === 'ANIM') {
      chunk.skip(4);
      header.plays = chunk.littleEndian(2) || undefined;
    }
    if (type === 'ANMF') checkPixelLimit(width, height, header.frames.push(readFrame(chunk, header)), maxPixels);
    checkBitstreamSize(type, chunk, header);
  }
  return header;
}

function* chunksOf(bytes: Uint8Array): Generator<[string, ByteReader]> {
  const reader = new ByteReader(bytes, 'WebP');
  while (reader.remaining >= 8) {
    const type = reader.text(4);
    const length = reader.littleEndian(4);
    yield [type, new ByteReader(reader.take(length), 'WebP')];
    reader.position += length % 2;
  }
}

function readSize(type: string, reader: ByteReader): Size {
  if (type === 'VP8X') {
    reader.skip(4);
    return { width: reader.littleEndian(3) + 1, height: reader.littleEndian(3) + 1 };
  }
  if (type === 'VP8L') {
    reader.skip(1);
    const bits = reader.littleEndian(4);
    return { width: (bits & 0x3fff) + 1, height: ((bits >>> 14) & 0x3fff) + 1 };
  }
  if (type !== 'VP8 ') throw damaged('WebP', 'it does not begin with a header');
  reader.skip(6);
  return { width: reader.littleEndian(2) & 0x3fff, height: reader.littleEndian(2) & 0x3fff };
}

/** The limit was checked against the container's word, so the pixels inside must agree with it. */
function checkBitstreamSize(type: string, chunk: ByteReader, expected: Size): void {
  if (type !== 'VP8 ' && type !== 'VP8L') return;
  const { width, height } = readSize(type, chunk);
  if (width !== expected.width || height !== expected.height) throw damaged('WebP', 'it gives two different sizes');
}

function readFrame(reader: ByteReader, canvas: Size): WebpFrame {
  const [halfX, halfY, lastColumn, lastRow, delay] = Array.from({ length: 5 }, () => reader.littleEndian(3));
  const flags = reader.byte();
  const place = { x: halfX * 2, y: halfY * 2, width: lastColumn + 1, height: lastRow + 1 };
  if (place.x + place.width > canvas.width || place.y + place.height > canvas.height) {
    throw damaged('WebP', 'a frame lies outside the picture');
  }
  const chunks = reader.take(reader.remaining);
  for (const [type, chunk] of chunksOf(chunks)) checkBitstreamSize(type, chunk, place);
  return { ...place, delay, blend: (flags & 2) === 0, disposal: flags & 1 ? 'clear' : 'keep', chunks };
}
