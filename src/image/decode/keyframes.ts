import { deflateRawSync } from 'node:zlib';
import type { GifHeader } from '../load/gif-header.js';
import type { Picture } from '../picture.js';
import { Canvas } from './compose.js';
import { paintGif } from './gif.js';

/** The canvas just before a frame is shown, deflated. Playing can start from there. */
export interface Keyframe {
  readonly index: number;
  readonly deflated: Uint8Array;
}

/** A GIF that is too long to keep decoded: its first frame, and what is needed to decode the others on demand. */
export interface IndexedGif {
  readonly first: Picture['data'];
  readonly file: Uint8Array<ArrayBuffer>;
  readonly keyframes: readonly Keyframe[];
}

/** Up to this many pixels in all its frames, a GIF is kept decoded. */
const MOST_KEPT_PIXELS = 8_000_000;
/** Keyframes are at least this many decoded pixels apart. */
const LEAST_GAP = 4_000_000;
const MOST_KEYFRAMES = 64;
const MOST_KEYFRAME_BYTES = 24 * 2 ** 20;

export function isLong({ width, height, frames }: GifHeader, maxPixels: number): boolean {
  return frames.length > 1 && width * height * frames.length > Math.min(MOST_KEPT_PIXELS, maxPixels);
}

/** Plays a GIF once, which also finds any damage now, and not while it is drawn. */
export function indexGif(file: Uint8Array<ArrayBuffer>, { width, height, frames }: GifHeader): IndexedGif {
  const work = frames.reduce((sum, frame) => sum + frame.width * frame.height, 0);
  const gap = Math.max(LEAST_GAP, work / MOST_KEYFRAMES);
  const canvas = new Canvas(width, height);
  const keyframes: Keyframe[] = [];
  let first = canvas.bytes;
  let [done, lastAt, bytes] = [0, 0, 0];
  frames.forEach((frame, index) => {
    // Where they deflate badly there are fewer, still spread over the whole.
    if (done - lastAt >= gap && bytes <= (MOST_KEYFRAME_BYTES * done) / work) {
      canvas.dispose();
      const deflated = new Uint8Array(deflateRawSync(canvas.bytes, { level: 1 }));
      keyframes.push({ index, deflated });
      bytes += deflated.length;
      lastAt = done;
    }
    canvas.show(frame, paintGif);
    if (index === 0) first = canvas.bytes.slice();
    done += frame.width * frame.height;
  });
  return { first, file, keyframes };
}
