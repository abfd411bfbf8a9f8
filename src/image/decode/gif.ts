import type { GifFrame, GifHeader } from '../load/gif-header.js';
import { damaged } from '../load/image-error.js';
import type { Picture } from '../picture.js';
import { compose } from './compose.js';

const MOST_CODES = 4096;

/** The first row of each interlacing pass, and its step. */
const PASSES = [
  [0, 8],
  [4, 8],
  [2, 4],
  [1, 2],
];

export const decodeGif = (header: GifHeader): Picture => compose(header, framePixels);

function framePixels(frame: GifFrame): Uint8Array {
  const { width, height, palette, transparent } = frame;
  const indices = decompress(frame);
  const pixels = new Uint8Array(indices.length * 4);
  let read = 0;
  for (const [first, step] of frame.interlaced ? PASSES : [[0, 1]]) {
    for (let y = first; y < height; y += step) {
      for (let at = y * width * 4, end = at + width * 4; at < end; at += 4) {
        const index = indices[read++];
        if (index === transparent) continue;
        // An index beyond the palette reads as undefined, and is stored as black.
        pixels[at] = palette[index * 3];
        pixels[at + 1] = palette[index * 3 + 1];
        pixels[at + 2] = palette[index * 3 + 2];
        pixels[at + 3] = 255;
      }
    }
  }
  return pixels;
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
    // Byte by byte, since a run may end with its own first byte.
    else
      for (let offset = 0; offset < previousLength; offset++) output[written + offset] = output[starts[code] + offset];
    written += previousLength;
  }
  return output;
}
