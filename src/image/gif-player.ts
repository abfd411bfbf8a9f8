import { inflateRawSync } from 'node:zlib';
import { Canvas, playableDelay } from './decode/compose.js';
import { paintGif } from './decode/gif.js';
import type { IndexedGif, Keyframe } from './decode/keyframes.js';
import { type GifHeader, readGifHeader } from './load/gif-header.js';
import type { Picture, PictureFrame } from './picture.js';
import { decodeOnDemand } from './playback.js';

/** Decodes any frame of a GIF: from the one before if it is playing, and else from the nearest keyframe. */
class GifPlayer {
  private readonly header: GifHeader;
  private readonly keyframes: readonly Keyframe[];
  private readonly canvas: Canvas;
  /** The frame that is on the canvas. */
  private index = -1;
  private copy: Uint8Array | undefined;

  constructor(header: GifHeader, keyframes: readonly Keyframe[]) {
    this.header = header;
    this.keyframes = keyframes;
    this.canvas = new Canvas(header.width, header.height);
  }

  /** The pixels of a frame, in an array that later calls leave alone. */
  decode(index: number): Uint8Array {
    if (index === this.index && this.copy) return this.copy;
    const { canvas } = this;
    const keyframe = this.keyframes.findLast((candidate) => candidate.index <= index);
    if (index < this.index || (keyframe && keyframe.index > this.index + 1)) {
      canvas.dispose();
      if (keyframe) canvas.bytes.set(inflateRawSync(keyframe.deflated));
      else canvas.bytes.fill(0);
      this.index = (keyframe?.index ?? 0) - 1;
    }
    while (this.index < index) canvas.show(this.header.frames[++this.index], paintGif);
    this.copy = canvas.bytes.slice();
    return this.copy;
  }
}

/** A picture whose frames after the first are decoded when they are drawn or read. */
export function playGif({ first, file, keyframes }: IndexedGif, maxPixels: number): Picture {
  const header = readGifHeader(file, maxPixels);
  const { width, height, plays } = header;
  const player = new GifPlayer(header, keyframes);
  const keepsRead = width * height * header.frames.length <= maxPixels;
  const frames = header.frames.map((part, index): PictureFrame => {
    const delay = playableDelay(part.delay);
    return index === 0 ? { data: first, delay } : decodeOnDemand(() => player.decode(index), delay, keepsRead);
  });
  return { width, height, data: first, frames, ...(plays === undefined ? {} : { plays }) };
}
