import type { Frame } from '../render/frame.js';
import { quantize } from '../render/output/quantize.js';
import { Color } from '../render/style/color.js';
import type { Work } from './job.js';
import type { Picture } from './picture.js';

/** What lies behind a picture. */
export interface Backdrop {
  /** As 0xRRGGBB. */
  rgb: number;
  /** False for the terminal's own background, which may be a guess, or itself translucent: it must stay uncovered. */
  known: boolean;
}

export function backdropAt(frame: Frame, x: number, y: number): Backdrop {
  const own = frame.buffer.get(x, y).bg;
  const wanted = own.equals(Color.reset) ? frame.styleFor('base').background : own;
  // As the cells around the picture will show it.
  const color = Color.unpack(quantize(wanted?.packed ?? 0, frame.capabilities.colorDepth));
  if (color.equals(Color.reset)) {
    const { background, colorScheme } = frame.capabilities;
    return { rgb: background ? toNumber(background) : colorScheme === 'light' ? 0xffffff : 0, known: false };
  }
  return { rgb: toNumber(color), known: true };
}

const toNumber = (color: Color) => color.toRgb().reduce((rgb, value) => (rgb << 8) | value, 0);

/** Leaves every pixel either clear, if its alpha is below `leastAlpha`, or opaque and mixed with the backdrop. */
export function* flatten({ width, height, data }: Picture, rgb: number, leastAlpha: number): Work<void> {
  for (let y = 0; y < height; y++) {
    flattenRun(data, y * width * 4, (y + 1) * width * 4, rgb, leastAlpha);
    yield width >> 1;
  }
}

function flattenRun(data: Picture['data'], start: number, end: number, rgb: number, leastAlpha: number): void {
  for (let at = start; at < end; at += 4) {
    const alpha = data[at + 3];
    if (alpha === 255) continue;
    for (let channel = 0; channel < 3; channel++) {
      const behind = (rgb >> (16 - channel * 8)) & 255;
      data[at + channel] = (data[at + channel] * alpha + behind * (255 - alpha)) / 255 + 0.5;
    }
    data[at + 3] = alpha < leastAlpha ? 0 : 255;
  }
}
