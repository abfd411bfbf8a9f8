import { open } from 'node:fs/promises';
import { readHeader } from './header.js';
import { ImageError } from './image-error.js';
import { checkByteLimit } from './limits.js';

const HEAD_SIZE = 128 * 1024;

const REASONS: Record<string, string | undefined> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission to read it is denied',
};

/** Reads a file, or a pipe of unknown length, into memory of its own. Stops as soon as the file can be refused. */
export async function readImageFile(
  path: string | URL,
  maxBytes: number,
  maxPixels: number,
): Promise<Uint8Array<ArrayBuffer>> {
  try {
    const file = await open(path);
    try {
      const { size } = await file.stat();
      checkByteLimit(size, maxBytes);
      let bytes = new Uint8Array(HEAD_SIZE);
      for (let length = 0; ;) {
        const { bytesRead } = await file.read(bytes, length, bytes.length - length, null);
        if (bytesRead === 0) return bytes.subarray(0, length);
        length += bytesRead;
        checkByteLimit(length, maxBytes);
        if (length < bytes.length) continue;
        if (length === HEAD_SIZE) refuseEarly(bytes, maxPixels);
        const larger = new Uint8Array((size >= length ? size : Math.min(length * 2, maxBytes)) + 1);
        larger.set(bytes);
        bytes = larger;
      }
    } finally {
      await file.close();
    }
  } catch (error) {
    if (error instanceof ImageError) throw error;
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new ImageError('unreadable', REASONS[code] ?? message, { cause: error });
  }
}

/** Throws if the start of a file is enough to refuse it. */
export function refuseEarly(bytes: Uint8Array, maxPixels: number): void {
  try {
    readHeader(bytes.subarray(0, HEAD_SIZE), maxPixels);
  } catch (error) {
    if (!(error instanceof ImageError && error.code === 'cut-off')) throw error;
  }
}
