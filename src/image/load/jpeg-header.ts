import { ByteReader, textAt } from './byte-reader.js';
import { readOrientation } from './exif.js';
import { cutOff, damaged, unsupported } from './image-error.js';
import { checkPixelLimit } from './limits.js';

export interface JpegHeader {
  format: 'JPEG';
  width: number;
  height: number;
  orientation: number;
}

const END_OF_IMAGE = 0xd9;
const START_OF_SCAN = 0xda;
const APP1 = 0xe1;
const PROGRESSIVE = 0xc2;
/** Each scan is a pass over the whole picture, and costs the file a dozen bytes. Encoders write about ten. */
const MOST_SCANS = 500;

const isFrameHeader = (marker: number) => marker >> 4 === 0xc && marker !== 0xc4 && marker !== 0xc8 && marker !== 0xcc;

/** Walks to the end marker, because the decoder would quietly fill the rest of a cut-off file with grey. */
export function readJpegHeader(bytes: Uint8Array, maxPixels: number): JpegHeader {
  const reader = new ByteReader(bytes, 'JPEG');
  reader.skip(2);
  let size: { width: number; height: number } | undefined;
  let orientation: number | undefined;
  let scans = 0;
  for (let marker = nextMarker(reader); marker !== END_OF_IMAGE; marker = nextMarker(reader)) {
    const length = reader.bigEndian(2) - 2;
    if (length < 0) throw damaged('JPEG', 'a segment has no length');
    const segment = reader.take(length);
    if (marker === APP1 && textAt(segment, 0, 5) === 'Exif\0') orientation ??= readOrientation(segment);
    if (marker === START_OF_SCAN && ++scans > MOST_SCANS) throw damaged('JPEG', `it has over ${MOST_SCANS} scans`);
    if (!isFrameHeader(marker)) continue;
    if (size) throw damaged('JPEG', 'it has two headers');
    size = readFrameHeader(marker, segment);
    checkPixelLimit(size.width, size.height, 1, maxPixels);
  }
  if (!size || scans === 0) throw damaged('JPEG', 'it holds no picture');
  return { format: 'JPEG', ...size, orientation: orientation ?? 1 };
}

/** Finds the next marker that has a segment or ends the file, passing over compressed data and padding. */
function nextMarker(reader: ByteReader): number {
  for (;;) {
    const at = reader.bytes.indexOf(0xff, reader.position);
    if (at < 0) throw cutOff('JPEG');
    reader.position = at + 1;
    let marker = reader.byte();
    while (marker === 0xff) marker = reader.byte();
    const standsAlone = marker <= 0x01 || (marker >= 0xd0 && marker <= 0xd8);
    if (!standsAlone) return marker;
  }
}

function readFrameHeader(marker: number, segment: Uint8Array): { width: number; height: number } {
  if (segment.length < 6) throw damaged('JPEG', 'its header is too short');
  const [precision, , , , , components] = segment;
  if (components === 4) throw unsupported('a CMYK JPEG');
  if (marker > 0xc8) throw unsupported('an arithmetic-coded JPEG');
  if (marker > PROGRESSIVE) throw unsupported('a lossless or hierarchical JPEG');
  if (precision !== 8) throw unsupported(`a ${precision}-bit JPEG`);
  return { width: segment[3] * 256 + segment[4], height: segment[1] * 256 + segment[2] };
}
