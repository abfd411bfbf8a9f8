import { inflateSync } from 'node:zlib';
import { PNG } from 'pngjs';
import { cutOff, damaged } from '../load/image-error.js';
import type { PngHeader } from '../load/png-header.js';
import type { Picture } from '../picture.js';

/** The first column and row of each interlacing pass, and its steps across and down. */
const PASSES = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

export function decodePng(bytes: Uint8Array, header: PngHeader): Picture {
  checkStream(header);
  const { width, height, data } = PNG.sync.read(Buffer.from(bytes.buffer, bytes.byteOffset, header.end));
  // A small Buffer shares its memory with others, and so cannot be handed to another thread.
  const ownsMemory = data.length === data.buffer.byteLength;
  return { width, height, data: ownsMemory ? new Uint8Array(data.buffer) : new Uint8Array(data) };
}

/** pngjs inflates an interlaced file without any bound, and pads a short stream with whatever was in memory. */
function checkStream({ width, height, bitsPerPixel, interlaced, stream }: PngHeader): void {
  let expected = 0;
  for (const [x, y, across, down] of interlaced ? PASSES : [[0, 0, 1, 1]]) {
    const [columns, rows] = [Math.ceil((width - x) / across), Math.ceil((height - y) / down)];
    if (columns > 0 && rows > 0) expected += rows * (1 + Math.ceil((columns * bitsPerPixel) / 8));
  }
  let actual: number;
  try {
    actual = inflateSync(Buffer.concat(stream), { maxOutputLength: expected, chunkSize: expected + 64 }).length;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ERR_BUFFER_TOO_LARGE') throw damaged('PNG', 'it holds more pixels than its header says');
    throw code === 'Z_BUF_ERROR' ? cutOff('PNG') : error;
  }
  if (actual < expected) throw damaged('PNG', 'it holds fewer pixels than its header says');
}
