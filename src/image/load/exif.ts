import { textAt } from './byte-reader.js';

const ORIENTATION_TAG = 0x0112;
const LONG = 4;
const ENTRY_SIZE = 12;

/** The orientation (1 to 8) in a block of EXIF data. Broken metadata never costs the picture: it reads as 1, upright. */
export function readOrientation(exif: Uint8Array): number {
  const tiff = textAt(exif, 0, 5) === 'Exif\0' ? exif.subarray(6) : exif;
  const order = textAt(tiff, 0, 2);
  if (tiff.length < 8 || (order !== 'II' && order !== 'MM')) return 1;
  const little = order === 'II';
  const view = new DataView(tiff.buffer, tiff.byteOffset, tiff.length);
  const directory = view.getUint32(4, little);
  if (directory + 2 > tiff.length) return 1;
  const end = Math.min(tiff.length, directory + 2 + view.getUint16(directory, little) * ENTRY_SIZE);
  for (let entry = directory + 2; entry + ENTRY_SIZE <= end; entry += ENTRY_SIZE) {
    if (view.getUint16(entry, little) !== ORIENTATION_TAG) continue;
    const isLong = view.getUint16(entry + 2, little) === LONG;
    const value = isLong ? view.getUint32(entry + 8, little) : view.getUint16(entry + 8, little);
    return value >= 1 && value <= 8 ? value : 1;
  }
  return 1;
}
