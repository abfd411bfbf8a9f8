import type { ColorDepth } from '../../render/output/capabilities.js';
import { quantize } from '../../render/output/quantize.js';
import { paletteRgb, RGB } from '../../render/style/packed.js';
import type { Picture } from '../picture.js';

/** Dots this large are seen one by one, so only part of each error is passed on: the full amount looks like noise. */
const SHARE = 0.25;

/** Brings opaque dots to the colours of a small palette, dithering, where the renderer alone would leave bands. */
export function reduceColors({ width, height, data }: Picture, depth: ColorDepth): void {
  const errors = new Float32Array((width * (height + 1) + 1) * 3);
  for (let dot = 0; dot < width * height; dot++) {
    if (data[dot * 4 + 3] === 0) continue;
    let wanted = 0;
    for (let channel = 0; channel < 3; channel++) {
      wanted = (wanted << 8) | Math.max(0, Math.min(255, data[dot * 4 + channel] + errors[dot * 3 + channel]));
    }
    // Coarse steps keep the search for the nearest colour in its cache.
    const shown = paletteRgb(quantize(RGB | (wanted & 0xf8f8f8) | ((wanted & 0xe0e0e0) >> 5), depth) & 255);
    for (let channel = 0, shift = 16; channel < 3; channel++, shift -= 8) {
      const error = (((wanted >> shift) & 255) - ((shown >> shift) & 255)) * SHARE;
      data[dot * 4 + channel] = shown >> shift;
      if ((dot + 1) % width > 0) errors[(dot + 1) * 3 + channel] += error;
      errors[(dot + width) * 3 + channel] += error;
    }
  }
}
