import { COLOR_KIND, INDEXED, NAMED, paletteRgb, RGB } from '../style/packed.js';
import type { ColorDepth } from './capabilities.js';

type Lab = readonly [lightness: number, a: number, b: number];

/** The light in an sRGB channel, from 0 to 1. */
export function linear(channel: number): number {
  const share = (channel & 255) / 255;
  return share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4;
}

/** Björn Ottosson's Oklab, in which distance follows what the eye sees. */
function toOklab(rgb: number): Lab {
  const [r, g, b] = [linear(rgb >> 16), linear(rgb >> 8), linear(rgb)];
  const l = Math.cbrt(0.4122214708 * r + 0.5363325363 * g + 0.0514459929 * b);
  const m = Math.cbrt(0.2119034982 * r + 0.6806995451 * g + 0.1073969566 * b);
  const s = Math.cbrt(0.0883024619 * r + 0.2817188376 * g + 0.6299787005 * b);
  return [
    0.2104542553 * l + 0.793617785 * m - 0.0040720468 * s,
    1.9779984951 * l - 2.428592205 * m + 0.4505937099 * s,
    0.0259040371 * l + 0.7827717662 * m - 0.808675766 * s,
  ];
}

let palette: Float64Array | undefined;

function nearestEntry(rgb: number, first: number, end: number): number {
  palette ??= Float64Array.from(Array.from({ length: 256 }, (_, index) => toOklab(paletteRgb(index))).flat());
  const [lightness, a, b] = toOklab(rgb);
  let best = first;
  let least = Number.POSITIVE_INFINITY;
  for (let index = first; index < end; index++) {
    const at = index * 3;
    const distance = (palette[at] - lightness) ** 2 + (palette[at + 1] - a) ** 2 + (palette[at + 2] - b) ** 2;
    if (distance < least) {
      best = index;
      least = distance;
    }
  }
  return best;
}

const CACHE_BITS = 15;
/** Pairs of a question and its answer. A new question takes the place of the one with the same hash. */
let cache: Int32Array | undefined;

/** The packed colour that looks most like `color` among those that a terminal has. */
export function quantize(color: number, depth: ColorDepth): number {
  if (depth === 'rgb') return color;
  if (depth === 'none') return 0;
  const kind = color & COLOR_KIND;
  if (kind < INDEXED || (kind === INDEXED && depth === '256')) return color;
  if (kind === INDEXED && (color & 255) < 16) return NAMED | (color & 15);
  cache ??= new Int32Array(2 << CACHE_BITS);
  const question = depth === '16' ? ~color : color;
  const slot = (Math.imul(question, 0x9e3779b1) >>> (32 - CACHE_BITS)) * 2;
  if (cache[slot] !== question) {
    const rgb = kind === RGB ? color : paletteRgb(color & 255);
    cache[slot] = question;
    // Users redefine the first sixteen entries, so those are avoided where there are others.
    cache[slot + 1] = depth === '16' ? NAMED | nearestEntry(rgb, 0, 16) : INDEXED | nearestEntry(rgb, 16, 256);
  }
  return cache[slot + 1];
}
