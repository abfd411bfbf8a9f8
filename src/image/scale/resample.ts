import type { Work } from '../job.js';
import type { Picture } from '../picture.js';

/** A rectangle of pixels. */
export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** For each target pixel along one axis, the source pixels under it and the share of each. */
interface Taps {
  first: Int32Array;
  /** Where each target pixel's weights begin, and after the last, where they end. */
  offsets: Int32Array;
  weights: Float32Array;
}

/**
 * Lays a picture over `place` on a transparent canvas of `width` by `height`; what reaches outside is cut off. Each
 * pixel is the mean of the area that it covers, weighted by alpha so that hidden colours do not bleed.
 */
export function* resample(source: Picture, place: Box, width: number, height: number, smooth = false): Work<Picture> {
  const data = new Uint8Array(width * height * 4);
  const [left, right] = [Math.max(0, place.x), Math.min(width, place.x + place.width)];
  const [top, bottom] = [Math.max(0, place.y), Math.min(height, place.y + place.height)];
  if (left >= right || top >= bottom) return { width, height, data };
  const across = taps(source.width, place.width, left - place.x, right - left, smooth);
  const down = taps(source.height, place.height, top - place.y, bottom - top, smooth);
  const firstColumn = across.first[0];
  const last = right - left - 1;
  const columns = across.first[last] + across.offsets[last + 1] - across.offsets[last] - firstColumn;
  const sums = new Float32Array(columns * 4);

  for (let y = 0; y < bottom - top; y++) {
    sums.fill(0);
    for (let tap = down.offsets[y], row = down.first[y]; tap < down.offsets[y + 1]; tap++, row++) {
      addRow(source.data, (row * source.width + firstColumn) * 4, down.weights[tap], sums);
      yield columns;
    }
    writeRow(sums, across, data, ((top + y) * width + left) * 4);
    yield columns + 2 * (right - left);
  }
  return { width, height, data };
}

function taps(sourceSize: number, placedSize: number, start: number, count: number, smooth: boolean): Taps {
  const step = sourceSize / placedSize;
  // A footprint of at least one source pixel makes enlarging bilinear.
  const reach = (smooth ? Math.max(1, step) : step) / 2;
  const first = new Int32Array(count);
  const offsets = new Int32Array(count + 1);
  const weights = new Float32Array(count * (Math.ceil(2 * reach) + 1));
  for (let index = 0, used = 0; index < count; index++) {
    const middle = (start + index + 0.5) * step;
    const [from, to] = [Math.max(0, middle - reach), Math.min(sourceSize, middle + reach)];
    // The margin keeps rounding errors from bringing in a neighbour.
    first[index] = Math.floor(from + 1e-9);
    for (let pixel = first[index]; pixel < to - 1e-9; pixel++) {
      weights[used++] = (Math.min(to, pixel + 1) - Math.max(from, pixel)) / (to - from);
    }
    offsets[index + 1] = used;
  }
  return { first, offsets, weights };
}

function addRow(data: Picture['data'], from: number, weight: number, sums: Float32Array): void {
  for (let at = 0; at < sums.length; at += 4, from += 4) {
    const alpha = data[from + 3] * weight;
    sums[at] += data[from] * alpha;
    sums[at + 1] += data[from + 1] * alpha;
    sums[at + 2] += data[from + 2] * alpha;
    sums[at + 3] += alpha;
  }
}

function writeRow(sums: Float32Array, { first, offsets, weights }: Taps, data: Uint8Array, to: number): void {
  for (let x = 0; x < first.length; x++, to += 4) {
    let red = 0;
    let green = 0;
    let blue = 0;
    let alpha = 0;
    for (let tap = offsets[x], at = (first[x] - first[0]) * 4; tap < offsets[x + 1]; tap++, at += 4) {
      const weight = weights[tap];
      red += sums[at] * weight;
      green += sums[at + 1] * weight;
      blue += sums[at + 2] * weight;
      alpha += sums[at + 3] * weight;
    }
    if (alpha < 0.5) continue;
    const share = 1 / alpha;
    data[to] = red * share + 0.501;
    data[to + 1] = green * share + 0.501;
    data[to + 2] = blue * share + 0.501;
    data[to + 3] = alpha + 0.501;
  }
}
