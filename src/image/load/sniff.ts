import { textAt } from './byte-reader.js';
import { cutOff, ImageError, unsupported } from './image-error.js';

export type Format = 'PNG' | 'JPEG' | 'GIF' | 'WebP';

const PNG_SIGNATURE = '\x89PNG\r\n\x1a\n';

const READABLE: [Format, RegExp][] = [
  ['PNG', /^\x89PNG\r\n\x1a\n/],
  ['JPEG', /^\xff\xd8\xff/],
  ['GIF', /^GIF8[79]a/],
  ['WebP', /^RIFF.{4}WEBP/s],
];

/** Recognised only so that the error can name them. */
const OTHERS: [string, RegExp][] = [
  ['AVIF', /^.{4}ftyp(.{4}){0,6}avi[fs]/s],
  ['HEIC', /^.{4}ftyp(hei[cxms]|hev[cxms]|mif1|msf1)/s],
  ['MP4 or QuickTime video', /^.{4}ftyp/s],
  ['JPEG XL', /^(\xff\x0a|\0\0\0\x0cJXL )/],
  ['JPEG 2000', /^(\0\0\0\x0cjP {2}|\xff\x4f\xff\x51)/],
  ['TIFF (or camera raw)', /^(II[*+]\0|MM\0[*+])/],
  ['BMP', /^BM.{4}\0{4}/s],
  ['ICO', /^\0\0\x01\0[^\0]\0/],
  ['Photoshop (PSD)', /^8BPS/],
  ['QOI', /^qoif/],
  ['Netpbm', /^P[1-7]\s+[#\dW]/],
  ['PDF', /^%PDF-/],
  ['SVG', /^(\xef\xbb\xbf)?\s*(<\?xml.*|<!--.*|<!DOCTYPE svg.*)?<svg[\s>]/s],
];

const MISTAKES: [string, RegExp][] = [
  ['a web page', /^(\xef\xbb\xbf)?\s*<(!doctype html|html)/i],
  ['a Git LFS pointer', /^version https:\/\/git-lfs/],
  ['a gzip archive', /^\x1f\x8b/],
  ['a ZIP archive', /^PK\x03\x04/],
];

/** Tells the format from the first bytes, or throws what the file is instead. */
export function sniff(bytes: Uint8Array): Format {
  const head = textAt(bytes, 0, 512);
  const find = <Name>(table: [Name, RegExp][]) => table.find(([, pattern]) => pattern.test(head))?.[0];
  const format = find(READABLE);
  if (format) return format;
  const other = find(OTHERS);
  if (other) throw unsupported(`the ${other} format`);
  if (head === '') throw new ImageError('not-an-image', 'it is empty, not an image');
  if (PNG_SIGNATURE.startsWith(head)) throw cutOff('PNG');
  if (head.slice(0, 8).includes('PNG\r') || head.slice(0, 8).includes('PNG\n')) {
    throw new ImageError('damaged', 'the PNG file is damaged (it was copied as text, which changes its bytes)');
  }
  const mistake = find(MISTAKES);
  throw new ImageError('not-an-image', mistake ? `it is ${mistake}, not an image` : 'it is not an image');
}
