import { deflateSync, inflateSync } from 'node:zlib';
import { PNG } from 'pngjs';
import { cutOff, damaged } from '../load/image-error.js';
import type { PngHeader } from '../load/png-header.js';
import type { Picture } from '../picture.js';
import { pngChunk } from '../png-chunk.js';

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

/** Some encoders write a little more than the picture, which browsers overlook. */
const MOST_SURPLUS = 64 * 1024;

export function decodePng(bytes: Uint8Array, header: PngHeader): Picture {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, header.end);
  const { width, height, data } = PNG.sync.read(withExactStream(file, header));
  // A small Buffer shares its memory with others, and so cannot be handed to another thread.
  const ownsMemory = data.length === data.buffer.byteLength;
  return { width, height, data: ownsMemory ? new Uint8Array(data.buffer) : new Uint8Array(data) };
}

/**
 * The file, with a stream that holds the picture and no more. pngjs inflates an interlaced file without any bound, pads
 * a short stream with whatever was in memory, and fails on a long one.
 */
function withExactStream(file: Buffer, header: PngHeader): Buffer {
  const expected = streamLength(header);
  const stream = Buffer.concat(header.stream);
  const { rows, bytesRead } = inflate(stream, expected + MOST_SURPLUS);
  if (rows.length < expected) throw damaged('PNG', 'it holds fewer pixels than its header says');
  if (rows.length === expected && bytesRead === stream.length) return file;

  const exact = deflateSync(rows.subarray(0, expected), { level: 0 });
  const beforeStream = file.subarray(0, header.stream[0].byteOffset - file.byteOffset - 8);
  return Buffer.concat([beforeStream, pngChunk('IDAT', exact), pngChunk('IEND', Buffer.alloc(0))]);
}

function streamLength({ width, height, bitsPerPixel, interlaced }: PngHeader): number {
  let length = 0;
  for (const [x, y, across, down] of interlaced ? PASSES : [[0, 0, 1, 1]]) {
    const [columns, rows] = [Math.ceil((width - x) / across), Math.ceil((height - y) / down)];
    if (columns > 0 && rows > 0) length += rows * (1 + Math.ceil((columns * bitsPerPixel) / 8));
  }
  return length;
}

function inflate(stream: Buffer, limit: number): { rows: Buffer; bytesRead: number } {
  try {
    // Node's types do not know what `info` makes it return.
    const result: unknown = inflateSync(stream, { maxOutputLength: limit, chunkSize: limit + 64, info: true });
    const { buffer, engine } = result as { buffer: Buffer; engine: { bytesWritten: number } };
    return { rows: buffer, bytesRead: engine.bytesWritten };
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ERR_BUFFER_TOO_LARGE') throw damaged('PNG', 'it holds more pixels than its header says');
    throw code === 'Z_BUF_ERROR' ? cutOff('PNG') : error;
  }
}
