import type { FramePlacement } from '../load/animation.js';
import type { Picture, PictureFrame } from '../picture.js';

interface Animation<Frame> {
  width: number;
  height: number;
  frames: Frame[];
  plays: number | undefined;
}

/** Files that ask for 10 ms or less were made for browsers, which show such frames for 100. */
const playableDelay = (delay: number) => (delay <= 10 ? 100 : delay);

/** Plays an animation's partial frames onto a canvas, and keeps a whole copy of each. */
export function compose<Frame extends FramePlacement>(
  { width, height, frames: parts, plays }: Animation<Frame>,
  pixelsOf: (frame: Frame) => Picture['data'],
): Picture {
  let canvas = new Uint8Array(width * height * 4);
  const frames = parts.map((part): PictureFrame => {
    const data = canvas.slice();
    const pixels = pixelsOf(part);
    const columns = Math.max(0, Math.min(part.width, width - part.x));
    const rows = Math.min(part.height, height - part.y);
    const rowStart = (row: number) => ((part.y + row) * width + part.x) * 4;
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        lay(pixels, (row * part.width + column) * 4, data, rowStart(row) + column * 4, part.blend);
      }
    }
    if (part.disposal === 'keep') canvas = data;
    if (part.disposal === 'clear') {
      canvas = data.slice();
      for (let row = 0; row < rows; row++) canvas.fill(0, rowStart(row), rowStart(row) + columns * 4);
    }
    return { data, delay: playableDelay(part.delay) };
  });
  const still = { width, height, data: frames[0].data };
  if (frames.length === 1) return still;
  return plays === undefined ? { ...still, frames } : { ...still, frames, plays };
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
