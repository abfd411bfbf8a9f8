import jpegFactory from '@jsquash/jpeg/codec/dec/mozjpeg_dec.js';
import jpegWasm from '@jsquash/jpeg/codec/dec/mozjpeg_dec.wasm';
import webpFactory from '@jsquash/webp/codec/dec/webp_dec.js';
import webpWasm from '@jsquash/webp/codec/dec/webp_dec.wasm';
import { textAt } from '../load/byte-reader.js';
import { damaged } from '../load/image-error.js';
import type { WebpFrame, WebpHeader } from '../load/webp-header.js';
import type { Picture } from '../picture.js';
import { compose, paintRgba } from './compose.js';

// Node has this global, but only the DOM's type library describes it.
declare const WebAssembly: {
  Module: new (code: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: object };
};

type Decode = (bytes: Uint8Array, ...options: boolean[]) => Picture | null;
type Factory = (options: object) => Promise<{ decode: Decode }>;

const compiled = new Map<string, object>();

/** A fresh instance for each file: one that has given up on a file is in no state for the next. */
async function instantiate(factory: Factory, base64: string, print: (line: string) => void): Promise<Decode> {
  const module = compiled.get(base64) ?? new WebAssembly.Module(Buffer.from(base64, 'base64'));
  compiled.set(base64, module);
  const codec = await factory({
    print,
    printErr: print,
    instantiateWasm(imports: object, receive: (instance: object) => void) {
      const instance = new WebAssembly.Instance(module, imports);
      receive(instance);
      return instance.exports;
    },
  });
  return codec.decode;
}

function toPicture(decoded: Picture | null): Picture {
  if (!decoded) throw new Error('its pixels cannot be decoded');
  return { width: decoded.width, height: decoded.height, data: new Uint8Array(decoded.data.buffer) };
}

export async function decodeJpeg(bytes: Uint8Array): Promise<Picture> {
  let complaint = '';
  const decode = await instantiate(jpegFactory, jpegWasm, (line) => {
    complaint = line;
  });
  let decoded: Picture | null;
  try {
    decoded = decode(bytes, false);
  } catch (error) {
    // What it throws says only "exit(1)". The reason was printed.
    throw complaint ? damaged('JPEG', complaint) : error;
  }
  // These are only warnings to the decoder, but part of the picture is missing. Stray bytes between segments are harmless.
  if (/premature end|bad huffman|instead of RST/i.test(complaint)) throw damaged('JPEG', complaint);
  return toPicture(decoded);
}

export async function decodeWebp(bytes: Uint8Array, header: WebpHeader): Promise<Picture> {
  const decode = await instantiate(webpFactory, webpWasm, () => {});
  if (header.frames.length === 0) return toPicture(decode(bytes));
  return compose(header, (frame, canvas) => paintRgba(frame, canvas, toPicture(decode(asStill(frame))).data));
}

/** The decoder knows no animation, so each frame is wrapped as a file of its own. */
function asStill({ width, height, chunks }: WebpFrame): Uint8Array {
  const head = Buffer.alloc(30);
  head.write('RIFF....WEBPVP8X', 'latin1');
  head.writeUInt32LE(head.length - 8 + chunks.length, 4);
  head.writeUInt32LE(10, 16);
  head[20] = textAt(chunks, 0, 4) === 'VP8 ' ? 0 : 0x10;
  head.writeUIntLE(width - 1, 24, 3);
  head.writeUIntLE(height - 1, 27, 3);
  return Buffer.concat([head, chunks]);
}
