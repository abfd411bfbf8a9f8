import type { GifFrame, GifHeader } from '../load/gif-header.js';
import { damaged } from '../load/image-error.js';
import type { Picture } from '../picture.js';
import { type Canvas, compose } from './compose.js';

const MOST_CODES = 4096;

/** The first row of each interlacing pass, and its step. */
const PASSES = [
  [0, 8],
  [4, 8],
  [2, 4],
  [1, 2],
];

export const decodeGif = (header: GifHeader): Picture => compose(header, paintGif);

export function paintGif(frame: GifFrame, canvas: Canvas): void {
  const { width, height, transparent } = frame;
  const { pixels } = canvas;
  const { columns, rows } = canvas.overlap(frame);
  const indices = decompress(frame);
  const colors = colorsOf(frame.palette);
  let read = 0;
  for (const [first, step] of frame.interlaced ? PASSES : [[0, 1]]) {
    for (let y = first; y < height; y += step, read += width) {
      if (y >= rows) continue;
      const start = (frame.y + y) * canvas.width + frame.x;
      for (let x = 0; x < columns; x++) {
        const index = indices[read + x];
        if (index !== transparent) pixels[start + x] = colors[index];
      }
    }
  }
}

/** Each index's pixel. One beyond the palette is black. */
function colorsOf(palette: Uint8Array): Uint32Array {
  const bytes = new Uint8Array(256 * 4);
  for (let index = 0; index < 256; index++) {
    if (index * 3 < palette.length) {
      for (let channel = 0; channel < 3; channel++) bytes[index * 4 + channel] = palette[index * 3 + channel];
    }
    bytes[index * 4 + 3] = 255;
  }
  return new Uint32Array(bytes.buffer);
}

/**
 * LZW. Every code stands for a run that has already been written, so the table holds only where and how long.
 * Ours, because omggif's can loop for ever on a damaged stream.
 */
function decompress({ width, height, codeSize, blocks }: GifFrame): Uint8Array {
  const output = new Uint8Array(width * height);
  const starts = new Uint32Array(MOST_CODES);
  const lengths = new Uint16Array(MOST_CODES);
  const clear = 1 << codeSize;
  let [nextCode, codeBits] = [clear + 2, codeSize + 1];
  let [written, previousLength] = [0, 0];
  let [read, leftInBlock, bits, bitCount] = [0, 0, 0, 0];

  while (written < output.length) {
    while (bitCount < codeBits) {
      if (leftInBlock === 0) leftInBlock = blocks[read++];
      if (leftInBlock === 0) throw damaged('GIF', 'a frame has too few pixels');
      bits |= blocks[read++] << bitCount;
      bitCount += 8;
      leftInBlock--;
    }
    const code = bits & ((1 << codeBits) - 1);
    bits >>= codeBits;
    bitCount -= codeBits;
    if (code === clear) {
      [nextCode, codeBits, previousLength] = [clear + 2, codeSize + 1, 0];
      continue;
    }
    if (code === clear + 1) throw damaged('GIF', 'a frame has too few pixels');
    if (previousLength > 0 && nextCode < MOST_CODES) {
      starts[nextCode] = written - previousLength;
      lengths[nextCode++] = previousLength + 1;
      if (nextCode >= 1 << codeBits && nextCode < MOST_CODES) codeBits++;
    }
    if (code >= nextCode) throw damaged('GIF', 'a frame uses a code that it has not defined');
    previousLength = code < clear ? 1 : lengths[code];
    if (code < clear) output[written] = code;
    else copyRun(output, starts[code], written, previousLength);
    written += previousLength;
  }
  return output;
}

function copyRun(output: Uint8Array, from: number, to: number, length: number): void {
  const last = length - 1;
  if (length > 32) output.copyWithin(to, from, from + last);
  else for (let offset = 0; offset < last; offset++) output[to + offset] = output[from + offset];
  // On its own, since a run may end with its own first byte.
  output[to + last] = output[from + last];
}
