import { checkPixels, type Picture } from './picture.js';

/** The pixels that show `time` milliseconds into an animation, and for how much longer. */
export function frameAt(picture: Picture, time: number): { data: Picture['data']; remaining: number } {
  const { frames = [], plays = Number.POSITIVE_INFINITY } = picture;
  const duration = frames.reduce((sum, { delay }) => sum + delay, 0);
  let data = frames.at(-1)?.data ?? picture.data;
  let remaining = Number.POSITIVE_INFINITY;
  if (frames.length > 1 && time < duration * plays) {
    remaining = -(Math.max(0, time) % duration);
    for (const frame of frames) {
      data = frame.data;
      remaining += frame.delay;
      if (remaining > 0) break;
    }
  }
  checkPixels(picture, data);
  return { data, remaining };
}
