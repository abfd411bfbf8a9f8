import { constants, deflateRawSync } from 'node:zlib';
import type { Work } from '../job.js';
import type { Picture } from '../picture.js';
import { pngChunk } from '../png-chunk.js';
import type { Box } from '../scale/resample.js';

/** Some rows of a PNG, compressed on their own, so that any run of strips makes a file. */
interface Strip {
  chunk: Buffer;
  /** The two sums of the Adler-32 checksum over the uncompressed bytes, each begun at 0, and how many those are. */
  sum: number;
  sumOfSums: number;
  length: number;
}

const SIGNATURE = Buffer.from('\x89PNG\r\n\x1a\n', 'latin1');
const ZLIB_HEADER = Buffer.from([0x78, 0x01]);
const LAST_BLOCK = [0x03, 0x00];
const ADLER_MODULUS = 65521;
const SUBTRACT_LEFT = 1;

/**
 * Encodes parts of one picture as PNG files. Strips that span its width are kept, so a picture that scrolls under an
 * edge is not compressed again. Strips are also what lets the work pause.
 */
export class PngEncoder {
  private readonly picture: Picture;
  private readonly stripHeight: number;
  private readonly channels: number;
  private readonly strips = new Map<number, Strip>();

  constructor(picture: Picture, stripHeight: number, opaque: boolean) {
    this.picture = picture;
    this.stripHeight = stripHeight;
    this.channels = opaque ? 3 : 4;
  }

  /** The top and height of `box` are multiples of the strip height. */
  *encode(box: Box): Work<Buffer> {
    const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, this.channels === 3 ? 2 : 6, 0, 0, 0]);
    header.writeUInt32BE(box.width, 0);
    header.writeUInt32BE(box.height, 4);
    const parts = [SIGNATURE, pngChunk('IHDR', header), pngChunk('IDAT', ZLIB_HEADER)];
    const spansWidth = box.width === this.picture.width;
    let [sum, sumOfSums] = [1, 0];
    for (let y = box.y; y < box.y + box.height; y += this.stripHeight) {
      let strip = spansWidth ? this.strips.get(y) : undefined;
      if (!strip) {
        strip = this.compress(box.x, y, box.width);
        if (spansWidth) this.strips.set(y, strip);
        yield strip.length * 4;
      }
      parts.push(strip.chunk);
      sumOfSums = (sumOfSums + sum * strip.length + strip.sumOfSums) % ADLER_MODULUS;
      sum = (sum + strip.sum) % ADLER_MODULUS;
    }
    const end = Buffer.from([...LAST_BLOCK, sumOfSums >> 8, sumOfSums & 255, sum >> 8, sum & 255]);
    return Buffer.concat([...parts, pngChunk('IDAT', end), pngChunk('IEND', Buffer.alloc(0))]);
  }

  private compress(left: number, top: number, width: number): Strip {
    const { channels, stripHeight } = this;
    const { data } = this.picture;
    const rows = new Uint8Array(stripHeight * (1 + width * channels));
    for (let y = top, to = 0; y < top + stripHeight; y++) {
      rows[to++] = SUBTRACT_LEFT;
      const start = (y * this.picture.width + left) * 4;
      for (let channel = 0; channel < channels; channel++) rows[to++] = data[start + channel];
      for (let from = start + 4; from < start + width * 4; from += 4) {
        for (let at = from; at < from + channels; at++) rows[to++] = data[at] - data[at - 4];
      }
    }
    let sum = 0;
    let sumOfSums = 0;
    for (let at = 0; at < rows.length; sum %= ADLER_MODULUS, sumOfSums %= ADLER_MODULUS) {
      for (const end = Math.min(rows.length, at + 2048); at < end; at++) {
        sum += rows[at];
        sumOfSums += sum;
      }
    }
    const compressed = deflateRawSync(rows, { level: 1, finishFlush: constants.Z_SYNC_FLUSH });
    return { chunk: pngChunk('IDAT', compressed), sum, sumOfSums, length: rows.length };
  }
}
