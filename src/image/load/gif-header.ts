import type { FramePlacement } from './animation.js';
import { ByteReader, textAt } from './byte-reader.js';
import { cutOff, damaged } from './image-error.js';
import { checkGifLimit, checkPixelLimit } from './limits.js';

export interface GifFrame extends FramePlacement {
  palette: Uint8Array;
  /** The palette index that is transparent, or -1. */
  transparent: number;
  interlaced: boolean;
  codeSize: number;
  /** The compressed pixels, still in blocks that each begin with their length. */
  blocks: Uint8Array;
}

export interface GifHeader {
  format: 'GIF';
  width: number;
  height: number;
  orientation: 1;
  frames: GifFrame[];
  plays: number | undefined;
}

type Control = Pick<GifFrame, 'delay' | 'disposal' | 'transparent'>;

const [EXTENSION, IMAGE, TRAILER] = [0x21, 0x2c, 0x3b];
const [PLAIN_TEXT, GRAPHIC_CONTROL, APPLICATION] = [0x01, 0xf9, 0xff];
const NO_CONTROL: Control = { delay: 0, disposal: 'keep', transparent: -1 };

export function readGifHeader(bytes: Uint8Array, maxPixels: number): GifHeader {
  const reader = new ByteReader(bytes, 'GIF');
  reader.skip(6);
  let [width, height] = [reader.littleEndian(2), reader.littleEndian(2)];
  checkPixelLimit(width, height, 1, maxPixels);
  const globalPalette = readPalette(reader, reader.take(3)[0]);
  const frames: GifFrame[] = [];
  let plays: number | undefined = 1;
  let control = NO_CONTROL;
  let covered = 0;

  for (;;) {
    // Nothing tells a missing trailer from missing frames, unless the file never set out to be an animation.
    if (reader.remaining === 0 && frames.length === 1 && plays === 1 && frames[0].delay === 0) break;
    const kind = reader.byte();
    if (kind === TRAILER) break;
    if (kind === EXTENSION) {
      const label = reader.byte();
      const blocks = readBlocks(reader);
      if (label === GRAPHIC_CONTROL && blocks[0] >= 4) control = readControl(blocks);
      if (label === PLAIN_TEXT) control = NO_CONTROL;
      if (label === APPLICATION && /^\x0b(NETSCAPE2|ANIMEXTS1)\.0\x03\x01/.test(textAt(blocks, 0, 14))) {
        const repeats = blocks[14] + blocks[15] * 256;
        plays = repeats === 0 ? undefined : repeats + 1;
      }
    } else if (kind === IMAGE) {
      const frame = readFrame(reader, control, globalPalette);
      control = NO_CONTROL;
      if (frames.push(frame) === 1) {
        // Some encoders leave the canvas size at 0, or too small. Browsers take the first frame's.
        width = Math.max(width, frame.x + frame.width);
        height = Math.max(height, frame.y + frame.height);
      }
      covered += frame.width * frame.height;
      checkGifLimit(width, height, frames.length, covered, maxPixels);
      // A later frame may reach beyond the canvas, and is decoded whole all the same.
      checkPixelLimit(frame.width, frame.height, 1, maxPixels);
    } else if (kind !== 0) {
      throw damaged('GIF', `unknown block ${kind}`);
    }
  }
  if (frames.length === 0) throw reader.remaining === 0 ? cutOff('GIF') : damaged('GIF', 'it holds no picture');
  return { format: 'GIF', width, height, orientation: 1, frames, plays };
}

function readPalette(reader: ByteReader, flags: number): Uint8Array | undefined {
  return flags & 0x80 ? reader.take(3 * (2 << (flags & 7))) : undefined;
}

function readBlocks(reader: ByteReader): Uint8Array {
  const start = reader.position;
  for (let length = reader.byte(); length > 0; length = reader.byte()) reader.skip(length);
  return reader.bytes.subarray(start, reader.position);
}

function readControl([, flags, low, high, transparent]: Uint8Array): Control {
  const disposal = (flags >> 2) & 7;
  return {
    delay: (low + high * 256) * 10,
    // 4 is not in the standard, but early encoders wrote it for 3.
    disposal: disposal === 2 ? 'clear' : disposal === 3 || disposal === 4 ? 'restore' : 'keep',
    transparent: flags & 1 ? transparent : -1,
  };
}

function readFrame(reader: ByteReader, control: Control, globalPalette: Uint8Array | undefined): GifFrame {
  const [x, y, width, height] = Array.from({ length: 4 }, () => reader.littleEndian(2));
  const flags = reader.byte();
  const palette = readPalette(reader, flags) ?? globalPalette;
  if (!palette) throw damaged('GIF', 'a frame has no palette');
  const codeSize = reader.byte();
  if (codeSize < 1 || codeSize > 11) throw damaged('GIF', `a code size of ${codeSize}`);
  const interlaced = (flags & 0x40) !== 0;
  return { ...control, x, y, width, height, blend: true, palette, interlaced, codeSize, blocks: readBlocks(reader) };
}
