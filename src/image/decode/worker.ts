// The decoder thread's entry. It is bundled, with the decoders in this folder, by ../load/worker-code.ts.
import { parentPort } from 'node:worker_threads';
import type { DecodeReply, DecodeRequest } from '../load/decoder-thread.js';
import { type Header, readHeader } from '../load/header.js';
import { damaged, ImageError } from '../load/image-error.js';
import type { Picture } from '../picture.js';
import { decodeGif } from './gif.js';
import { indexGif, isLong } from './keyframes.js';
import { orient } from './orient.js';
import { decodePng } from './png.js';
import { decodeJpeg, decodeWebp } from './wasm-codecs.js';

parentPort?.on('message', async ({ bytes, maxPixels }: DecodeRequest) => {
  try {
    const header = readHeader(bytes, maxPixels);
    if (header.format === 'GIF' && isLong(header, maxPixels)) {
      const gif = indexGif(bytes, header);
      parentPort?.postMessage({ gif } satisfies DecodeReply, [bytes.buffer, gif.first.buffer as ArrayBuffer]);
      return;
    }
    const picture = orient(await decode(bytes, header), header.orientation);
    const buffers = (picture.frames ?? [picture]).map(({ data }) => data.buffer as ArrayBuffer);
    parentPort?.postMessage({ picture } satisfies DecodeReply, buffers);
  } catch (error) {
    if (!(error instanceof ImageError)) throw error;
    parentPort?.postMessage({ code: error.code, message: error.message } satisfies DecodeReply);
  }
});

async function decode(bytes: Uint8Array, header: Header): Promise<Picture> {
  try {
    switch (header.format) {
      case 'PNG':
        return decodePng(bytes, header);
      case 'GIF':
        return decodeGif(header);
      case 'JPEG':
        return await decodeJpeg(bytes);
      case 'WebP':
        return await decodeWebp(bytes, header);
    }
  } catch (error) {
    throw error instanceof ImageError ? error : damaged(header.format, (error as Error).message ?? String(error));
  }
}
