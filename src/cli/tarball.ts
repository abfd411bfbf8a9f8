import { gzipSync } from 'node:zlib';

/** A file to pack. Its path uses forward slashes. */
export interface TarballEntry {
  readonly path: string;
  readonly content: Uint8Array;
}

const BLOCK = 512;
const NAME_BYTES = 100;
const PREFIX_BYTES = 155;
// A fixed time, so that the same files always give the same tarball and a lockfile's hash of it stays true.
const MODIFIED = Date.UTC(2000, 0, 1) / 1000;

/** Packs files as a gzipped POSIX ustar archive, the form in which npm takes a package. */
export function createTarball(entries: readonly TarballEntry[]): Uint8Array {
  const blocks = entries.flatMap((entry) => {
    const padding = (BLOCK - (entry.content.length % BLOCK)) % BLOCK;
    return [header(entry), entry.content, Buffer.alloc(padding)];
  });
  return gzipSync(Buffer.concat([...blocks, Buffer.alloc(2 * BLOCK)]));
}

function header({ path, content }: TarballEntry): Buffer {
  const block = Buffer.alloc(BLOCK);
  const writeOctal = (value: number, offset: number, digits: number) =>
    block.write(`${value.toString(8).padStart(digits, '0')}\0`, offset);
  const slash = path.lastIndexOf('/');
  const prefix = path.slice(0, Math.max(0, slash));
  const name = path.slice(slash + 1);
  if (Buffer.byteLength(name) > NAME_BYTES || Buffer.byteLength(prefix) > PREFIX_BYTES) {
    throw new Error(`the path ${path} is too long for a tarball`);
  }

  block.write(name, 0);
  writeOctal(0o644, 100, 7);
  writeOctal(0, 108, 7); // owner
  writeOctal(0, 116, 7); // group
  writeOctal(content.length, 124, 11);
  writeOctal(MODIFIED, 136, 11);
  block.fill(' ', 148, 156); // the checksum counts its own field as spaces
  block.write('0', 156); // a regular file
  block.write('ustar\u000000', 257);
  block.write(prefix, 345);
  const checksum = block.reduce((sum, byte) => sum + byte, 0);
  writeOctal(checksum, 148, 6);
  return block;
}
