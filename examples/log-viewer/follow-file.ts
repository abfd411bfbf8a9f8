import { type FileHandle, open, stat } from 'node:fs/promises';
import { setTimeout } from 'node:timers/promises';

/** Bytes of a log, or a remark on what has happened to it. */
export type Chunk = Uint8Array | { readonly remark: string };

const CHUNK_BYTES = 256 * 1024;
/** So many of the bytes last read are read again, to notice a file that was emptied and has since grown past them. */
const OVERLAP = 256;

/** Reads a file from its start and then as it grows, like `tail -F`. It polls, which works on every file system. */
export async function* followFile(path: string, signal: AbortSignal, pollMs = 100): AsyncGenerator<Chunk> {
  const buffer = Buffer.alloc(OVERLAP + CHUNK_BYTES);
  let file = await open(path);
  let replacement: FileHandle | undefined;
  let position = 0;
  let lastRead = Buffer.alloc(0);
  try {
    while (!signal.aborted) {
      const { bytesRead } = await file.read(buffer, 0, buffer.length, position - lastRead.length);
      const read = buffer.subarray(0, bytesRead);
      const isTruncated = !read.subarray(0, lastRead.length).equals(lastRead);
      if (!isTruncated && bytesRead > lastRead.length) {
        position += bytesRead - lastRead.length;
        yield Buffer.from(read.subarray(lastRead.length));
        lastRead = Buffer.from(read.subarray(-OVERLAP));
      } else if (isTruncated || replacement) {
        yield { remark: replacement ? 'the file was replaced' : 'the file was truncated' };
        if (replacement) await file.close();
        [file, replacement, position, lastRead] = [replacement ?? file, undefined, 0, Buffer.alloc(0)];
      } else {
        // The old file is read once more after a new one shows up, so that its last lines are not lost.
        replacement = await openIfReplaced(path, file);
        await setTimeout(pollMs, undefined, { signal }).catch(() => {});
      }
    }
  } finally {
    await Promise.all([file.close(), replacement?.close()]);
  }
}

/** While a log is rotated there may be no file at its path, or an empty one that the writer has not moved to yet. */
async function openIfReplaced(path: string, file: FileHandle): Promise<FileHandle | undefined> {
  const [held, named] = await Promise.all([file.stat({ bigint: true }), stat(path, { bigint: true }).catch(() => {})]);
  if (!named?.isFile() || named.size === 0n || (named.ino === held.ino && named.dev === held.dev)) return undefined;
  return open(path).catch(() => undefined);
}
