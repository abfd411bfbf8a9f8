import { checkPixels, type Picture, type PictureFrame } from './picture.js';

/** When each animation was first and last drawn. It is kept by picture, since the widget may be new in every frame. */
const clocks = new WeakMap<readonly PictureFrame[], { start: number; last: number }>();

/** The milliseconds since an animation was first drawn. */
export function elapsed(frames: readonly PictureFrame[], now: number): number {
  let clock = clocks.get(frames);
  // Time that runs backwards is another app's clock.
  if (!clock || now < clock.last) {
    clock = { start: now, last: now };
    clocks.set(frames, clock);
  }
  clock.last = now;
  return now - clock.start;
}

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
