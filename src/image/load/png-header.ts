import { ByteReader } from './byte-reader.js';
import { readOrientation } from './exif.js';
import { damaged, unsupported } from './image-error.js';
import { checkPixelLimit } from './limits.js';

export interface PngHeader {
  format: 'PNG';
  width: number;
  height: number;
  orientation: number;
  bitsPerPixel: number;
  interlaced: boolean;
  /** The pieces of the compressed stream. */
  stream: Uint8Array[];
  /** Where the last chunk ends. Some programs append data after it. */
  end: number;
}

const CHANNELS: Record<number, number | undefined> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };

export function readPngHeader(bytes: Uint8Array, maxPixels: number): PngHeader {
  const reader = new ByteReader(bytes, 'PNG');
  reader.skip(8);
  const [headerLength, firstType] = [reader.bigEndian(4), reader.text(4)];
  if (firstType === 'CgBI') throw unsupported("Apple's CgBI variant of PNG");
  if (firstType !== 'IHDR' || headerLength !== 13) throw damaged('PNG', 'it does not begin with a header');
  const [width, height] = [reader.bigEndian(4), reader.bigEndian(4)];
  checkPixelLimit(width, height, 1, maxPixels);
  const [depth, colorType, , , interlace] = reader.take(5);
  const channels = CHANNELS[colorType];
  if (!channels || ![1, 2, 4, 8, 16].includes(depth)) throw damaged('PNG', 'its pixel format does not exist');
  reader.skip(4);

  const stream: Uint8Array[] = [];
  let orientation = 1;
  for (let type = ''; type !== 'IEND'; reader.skip(4)) {
    const length = reader.bigEndian(4);
    type = reader.text(4);
    const data = reader.take(length);
    // The decoder would believe a second header, whose size nobody has checked.
    if (type === 'IHDR') throw damaged('PNG', 'it has two headers');
    if (type === 'IDAT' && length > 0) stream.push(data);
    if (type === 'eXIf') orientation = readOrientation(data);
  }
  const bitsPerPixel = channels * depth;
  return {
    format: 'PNG',
    width,
    height,
    orientation,
    bitsPerPixel,
    interlaced: interlace === 1,
    stream,
    end: reader.position,
  };
}
