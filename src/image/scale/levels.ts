import type { Size } from '../../render/geometry/rect.js';
import { inBackground, Job, type Work } from '../job.js';
import type { Picture } from '../picture.js';
import { type Box, resample } from './resample.js';
import { type Source, sourceOf } from './source.js';

/** A picture up to this size is quick to scale as it is. */
const SMALL = 1_000_000;
const SMALLEST_LEVEL = 50_000;
/** The most pixels that drawing in cells will read while a frame waits. */
const MOST_AT_ONCE = 3_000_000;

const pixelsIn = ({ width, height }: Picture) => width * height;

function* makeLevels(source: Source): Work<void> {
  const levels: Picture[] = [];
  for (let level: Picture = source; pixelsIn(level) > SMALLEST_LEVEL; levels.push(level)) {
    // A copy of half the size would add a quarter to the memory.
    const factor = level === source ? 4 : 2;
    const [width, height] = [Math.ceil(level.width / factor), Math.ceil(level.height / factor)];
    level = yield* resample(level, { x: 0, y: 0, width, height }, width, height);
  }
  source.levels = levels;
}

/** Makes the smaller copies of a large picture, in the background. */
export async function prepareLevels(picture: Picture): Promise<void> {
  if (pixelsIn(picture) <= SMALL) return;
  const source = sourceOf(picture, picture.data);
  if (!source.levels) await inBackground(makeLevels(source));
}

/** The smallest copy that still has detail to spare at the size of `place`. */
export function levelFor(source: Source, place: Box): Picture {
  return (
    source.levels?.findLast(({ width, height }) => width >= place.width * 1.5 && height >= place.height * 1.5) ?? source
  );
}

let preparing: Job<void> | undefined;

/** Whether a picture that did not come through `loadImage` is too large to average while a frame waits. */
export const needsLevels = (source: Source): boolean => !source.levels && pixelsIn(source) > MOST_AT_ONCE;

/** Starts on a picture's levels, unless another's are being made: a stream of pictures must not pile up work. */
export function requestLevels(source: Source, onDone: () => void): void {
  if (preparing?.done !== false) preparing = new Job(makeLevels(source), { left: 0 }, onDone);
}

const thinningStep = ({ width, height }: Size): number => Math.ceil(Math.sqrt((width * height) / (SMALL / 2)));

export function thinnedSize(size: Size): Size {
  const step = thinningStep(size);
  return { width: Math.ceil(size.width / step), height: Math.ceil(size.height / step) };
}

/** A stand-in until the levels are made. It picks pixels at scattered places, so that fine patterns still average out. */
export function thinned({ width, height, data }: Picture): Picture {
  const step = thinningStep({ width, height });
  const { width: columns, height: rows } = thinnedSize({ width, height });
  const picked = new Uint8Array(columns * rows * 4);
  for (let y = 0, to = 0, noise = 1; y < rows; y++) {
    for (let x = 0; x < columns; x++) {
      noise = (Math.imul(noise, 1664525) + 1013904223) | 0;
      const column = Math.min(width - 1, x * step + ((((noise >>> 24) & 255) * step) >> 8));
      const row = Math.min(height - 1, y * step + ((((noise >>> 16) & 255) * step) >> 8));
      for (let from = (row * width + column) * 4, end = from + 4; from < end; from++) picked[to++] = data[from];
    }
  }
  return { width: columns, height: rows, data: picked };
}
