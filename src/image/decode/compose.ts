import type { FramePlacement } from '../load/animation.js';
import type { Picture, PictureFrame } from '../picture.js';

export interface Animation<Frame> {
  width: number;
  height: number;
  frames: Frame[];
  plays: number | undefined;
}

/** Puts a frame's pixels on the canvas. */
export type Paint<Frame> = (frame: Frame, canvas: Canvas) => void;

/** Files that ask for 10 ms or less were made for browsers, which show such frames for 100. */
export const playableDelay = (delay: number): number => (delay <= 10 ? 100 : delay);

/** What an animation's partial frames are played onto. A frame costs its own size, not that of the canvas. */
export class Canvas {
  readonly width: number;
  readonly height: number;
  /** RGBA. */
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** The same memory, a word for each pixel. */
  readonly pixels: Uint32Array;
  private shown: FramePlacement | undefined;
  /** The rows that lay under the frame that is shown, if they are to be restored. */
  private covered: Uint32Array[] = [];

  constructor(width: number, height: number) {
    this.width = width;
    this.height = height;
    this.bytes = new Uint8Array(width * height * 4);
    this.pixels = new Uint32Array(this.bytes.buffer);
  }

  /** Takes the last frame away as it asks, and shows the next. */
  show<Frame extends FramePlacement>(frame: Frame, paint: Paint<Frame>): void {
    this.dispose();
    if (frame.disposal === 'restore') this.covered = this.rowsOf(frame).map((row) => row.slice());
    paint(frame, this);
    this.shown = frame;
  }

  /** Takes the last frame away as it asks. What is left is all that later frames depend on. */
  dispose(): void {
    const { shown, covered } = this;
    if (shown?.disposal === 'clear') for (const row of this.rowsOf(shown)) row.fill(0);
    if (shown?.disposal === 'restore') for (const [y, row] of this.rowsOf(shown).entries()) row.set(covered[y]);
    this.shown = undefined;
    this.covered = [];
  }

  /** How much of a frame lies on the canvas. */
  overlap({ x, y, width, height }: FramePlacement): { columns: number; rows: number } {
    return {
      columns: Math.max(0, Math.min(width, this.width - x)),
      rows: Math.max(0, Math.min(height, this.height - y)),
    };
  }

  private rowsOf(frame: FramePlacement): Uint32Array[] {
    const { columns, rows } = this.overlap(frame);
    return Array.from({ length: rows }, (_, row) => {
      const start = (frame.y + row) * this.width + frame.x;
      return this.pixels.subarray(start, start + columns);
    });
  }
}

/** Plays an animation, and keeps a whole copy of each frame. */
export function compose<Frame extends FramePlacement>(animation: Animation<Frame>, paint: Paint<Frame>): Picture {
  const { width, height, frames: parts, plays } = animation;
  const canvas = new Canvas(width, height);
  const frames = parts.map((part, index): PictureFrame => {
    canvas.show(part, paint);
    return { data: index < parts.length - 1 ? canvas.bytes.slice() : canvas.bytes, delay: playableDelay(part.delay) };
  });
  const still = { width, height, data: frames[0].data };
  if (frames.length === 1) return still;
  return plays === undefined ? { ...still, frames } : { ...still, frames, plays };
}

/** Paints a frame that has been decoded to RGBA. */
export function paintRgba(frame: FramePlacement, canvas: Canvas, pixels: Picture['data']): void {
  const { columns, rows } = canvas.overlap(frame);
  for (let row = 0; row < rows; row++) {
    const start = (frame.y + row) * canvas.width + frame.x;
    for (let column = 0; column < columns; column++) {
      lay(pixels, (row * frame.width + column) * 4, canvas.bytes, (start + column) * 4, frame.blend);
    }
  }
}

function lay(source: Picture['data'], from: number, target: Uint8Array, to: number, blend: boolean): void {
  const alpha = source[from + 3];
  if (alpha === 255 || !blend) {
    for (let channel = 0; channel < 4; channel++) target[to + channel] = source[from + channel];
  } else if (alpha > 0) {
    const behind = target[to + 3] * (1 - alpha / 255);
    for (let channel = 0; channel < 3; channel++) {
      target[to + channel] = (source[from + channel] * alpha + target[to + channel] * behind) / (alpha + behind) + 0.5;
    }
    target[to + 3] = alpha + behind + 0.5;
  }
}
