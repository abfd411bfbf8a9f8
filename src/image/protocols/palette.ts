import type { Work } from '../job.js';
import type { Picture } from '../picture.js';

/** Sixel has no alpha: a pixel is either drawn or left alone. */
export const isDrawn = (alpha: number): boolean => alpha >= 128;

const MOST_SAMPLES = 30_000;

/** A run of samples that will become one colour of the palette. */
interface Cluster {
  start: number;
  end: number;
  mean: number[];
  /** The channel along which the samples differ most, and by how much in all. */
  channel: number;
  error: number;
}

/** The eye forgives an error in blue most, and one in green least. */
export const CHANNEL_WEIGHTS = [3, 4, 2];

/** Every colour in the picture as 0xRRGGBB, unless there are more than `most`. */
export function* exactColors({ width, height, data }: Picture, most: number): Work<number[] | undefined> {
  const colors = new Set<number>();
  for (let y = 0; y < height; y++) {
    addColors(data, y * width * 4, (y + 1) * width * 4, colors);
    if (colors.size > most) return undefined;
    yield width;
  }
  return [...colors];
}

function addColors(data: Picture['data'], start: number, end: number, colors: Set<number>): void {
  for (let at = start, previous = -1; at < end; at += 4) {
    const color = (data[at] << 16) | (data[at + 1] << 8) | data[at + 2];
    if (color === previous || !isDrawn(data[at + 3])) continue;
    colors.add(color);
    previous = color;
  }
}

/** Chooses colours for a picture by splitting, again and again, the cluster of samples with the largest error. */
export function* choosePalette(picture: Picture, size: number): Work<number[]> {
  const samples = sample(picture);
  if (samples.length === 0) return [0];
  const clusters = [measure(samples, 0, samples.length)];
  yield samples.length * 10;
  while (clusters.length < size) {
    const worst = clusters.reduce((a, b) => (b.error > a.error ? b : a));
    if (worst.error < 1) break;
    const middle = partition(samples, worst);
    clusters.splice(
      clusters.indexOf(worst),
      1,
      measure(samples, worst.start, middle),
      measure(samples, middle, worst.end),
    );
    yield (worst.end - worst.start) * 4 + clusters.length;
  }
  return clusters.map(({ mean }) => mean.reduce((color, value) => (color << 8) | Math.round(value), 0));
}

function sample({ data }: Picture): Int32Array {
  const pixels = data.length / 4;
  const count = Math.min(pixels, MOST_SAMPLES);
  const samples = new Int32Array(count);
  let found = 0;
  for (let index = 0; index < count; index++) {
    // Steps of the golden ratio fall in with no pattern that a picture has.
    const at = 4 * (count === pixels ? index : Math.floor(((index * 0.6180339887498949) % 1) * pixels));
    if (isDrawn(data[at + 3])) samples[found++] = (data[at] << 16) | (data[at + 1] << 8) | data[at + 2];
  }
  return samples.subarray(0, found);
}

function measure(samples: Int32Array, start: number, end: number): Cluster {
  const cluster: Cluster = { start, end, mean: [], channel: 0, error: 0 };
  for (let channel = 0; channel < 3; channel++) {
    let sum = 0;
    let squares = 0;
    for (let at = start, shift = 16 - channel * 8; at < end; at++) {
      const value = (samples[at] >> shift) & 255;
      sum += value;
      squares += value * value;
    }
    cluster.mean.push(sum / (end - start));
    const error = (squares - (sum * sum) / (end - start)) * CHANNEL_WEIGHTS[channel];
    if (error > cluster.error) Object.assign(cluster, { channel, error });
  }
  return cluster;
}

/** Moves the samples below the mean to the front, and returns where the others begin. */
function partition(samples: Int32Array, { start, end, mean, channel }: Cluster): number {
  let middle = start;
  for (let at = start, shift = 16 - channel * 8; at < end; at++) {
    const color = samples[at];
    if (((color >> shift) & 255) >= mean[channel]) continue;
    samples[at] = samples[middle];
    samples[middle++] = color;
  }
  return middle;
}
