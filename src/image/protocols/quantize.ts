import type { Work } from '../job.js';
import type { Picture } from '../picture.js';
import { CHANNEL_WEIGHTS, choosePalette, exactColors, isDrawn } from './palette.js';

/** A picture in the colours of a palette. */
export interface IndexedPicture {
  width: number;
  height: number;
  /** Colours as 0xRRGGBB. */
  palette: number[];
  /** One for each pixel; `TRANSPARENT` where nothing is drawn. */
  indices: Uint8Array;
}

export const TRANSPARENT = 255;

/** Sixel gives each channel in whole percent. */
export const toPercent = (value: number): number => Math.round(value / 2.55);

/** The share of an error that each quarter passes on. A little is lost, or what the palette cannot mix would pile up and smear. */
const QUARTER = 0.92 / 4;

/** Reduces a picture to at most `registers` colours, with dithering only if it has more. */
export function* quantize(picture: Picture, registers: number): Work<IndexedPicture> {
  const { width, height } = picture;
  const size = Math.max(2, Math.min(registers, TRANSPARENT));
  const exact = yield* exactColors(picture, size);
  const palette = exact ?? (yield* choosePalette(picture, size));
  const indices = new Uint8Array(width * height);
  const mapper = exact ? new ExactMapper(palette) : new Ditherer(palette, width);
  for (let y = 0; y < height; y++) yield mapper.mapRow(picture, y, indices);
  return { width, height, palette, indices };
}

class ExactMapper {
  private readonly indexOf: Map<number, number>;

  constructor(palette: number[]) {
    this.indexOf = new Map(palette.map((color, index) => [color, index]));
  }

  /** Returns the cost. */
  mapRow({ width, data }: Picture, y: number, indices: Uint8Array): number {
    for (let pixel = y * width, previous = -1, index = 0; pixel < (y + 1) * width; pixel++) {
      const color = (data[pixel * 4] << 16) | (data[pixel * 4 + 1] << 8) | data[pixel * 4 + 2];
      if (color !== previous) index = this.indexOf.get(color) ?? 0;
      previous = color;
      indices[pixel] = isDrawn(data[pixel * 4 + 3]) ? index : TRANSPARENT;
    }
    return width;
  }
}

const clamp = (value: number) => Math.max(0, Math.min(255, value));

/** Diffuses each pixel's error: a half to the right, and a quarter each below and below left (Sierra's light filter). */
class Ditherer {
  /** Three channels a colour, as the terminal will show them. */
  private readonly shown: Int32Array;
  /** The nearest colour plus one, by six bits of each channel; filled as needed. */
  private readonly nearest = new Uint8Array(1 << 18);
  /** Errors for the row below, after one spare pixel. */
  private readonly errors: Float32Array;

  constructor(palette: number[], width: number) {
    const channels = palette.flatMap((color) => [color >> 16, (color >> 8) & 255, color & 255]);
    this.shown = Int32Array.from(channels, (value) => Math.round(toPercent(value) * 2.55));
    this.errors = new Float32Array((width + 1) * 3);
  }

  /** Returns the cost. */
  mapRow({ width, data }: Picture, y: number, indices: Uint8Array): number {
    const { shown, nearest, errors } = this;
    let cost = width * 4;
    let redError = 0;
    let greenError = 0;
    let blueError = 0;
    for (let pixel = y * width, at = 3; at < errors.length; pixel++, at += 3) {
      if (isDrawn(data[pixel * 4 + 3])) {
        const red = clamp(data[pixel * 4] + errors[at] + 2 * redError);
        const green = clamp(data[pixel * 4 + 1] + errors[at + 1] + 2 * greenError);
        const blue = clamp(data[pixel * 4 + 2] + errors[at + 2] + 2 * blueError);
        const slot = ((red >> 2) << 12) | ((green >> 2) << 6) | (blue >> 2);
        if (nearest[slot] === 0) {
          nearest[slot] = this.search((red & 252) + 2, (green & 252) + 2, (blue & 252) + 2) + 1;
          cost += shown.length >> 2;
        }
        const index = nearest[slot] - 1;
        indices[pixel] = index;
        redError = (red - shown[index * 3]) * QUARTER;
        greenError = (green - shown[index * 3 + 1]) * QUARTER;
        blueError = (blue - shown[index * 3 + 2]) * QUARTER;
      } else {
        indices[pixel] = TRANSPARENT;
        redError = greenError = blueError = 0;
      }
      errors[at] = redError;
      errors[at + 1] = greenError;
      errors[at + 2] = blueError;
      errors[at - 3] += redError;
      errors[at - 2] += greenError;
      errors[at - 1] += blueError;
    }
    return cost;
  }

  private search(red: number, green: number, blue: number): number {
    const { shown } = this;
    const [redWeight, greenWeight, blueWeight] = CHANNEL_WEIGHTS;
    let best = 0;
    for (let at = 0, least = 1 << 30; at < shown.length; at += 3) {
      const r = red - shown[at];
      const g = green - shown[at + 1];
      const b = blue - shown[at + 2];
      const distance = r * r * redWeight + g * g * greenWeight + b * b * blueWeight;
      if (distance >= least) continue;
      least = distance;
      best = at;
    }
    return best / 3;
  }
}
