import { checkPixels, type Picture, type PictureFrame } from './picture.js';
import { needsLevels, thinned, thinnedSize } from './scale/levels.js';
import { newSourceId, type Source, sourceOf } from './scale/source.js';

interface Undecoded {
  readonly decode: () => Uint8Array;
  /** The id of its source, and the revision and width that the id is for. */
  id: number;
  key: string;
}

const undecoded = new WeakMap<PictureFrame, Undecoded>();

/**
 * A frame that holds no pixels. Drawing it keeps none either. With `keepsRead`, reading its `data` makes it an ordinary
 * frame, whose pixels a program can change in place.
 */
export function decodeOnDemand(decode: () => Uint8Array, delay: number, keepsRead: boolean): PictureFrame {
  let kept: Uint8Array | undefined;
  const frame = {
    get data() {
      if (!keepsRead) return decode();
      undecoded.delete(frame);
      kept ??= decode();
      return kept;
    },
    delay,
  };
  undecoded.set(frame, { decode, id: 0, key: '' });
  return frame;
}

export const isDecoded = (frame: PictureFrame): boolean => !undecoded.has(frame);

/** What shows `time` milliseconds into an animation, and for how much longer. */
export function frameAt(picture: Picture, time: number, revision: number): { source: Source; remaining: number } {
  const { frames = [], plays = Number.POSITIVE_INFINITY } = picture;
  const duration = frames.reduce((sum, { delay }) => sum + delay, 0);
  let shown = frames.at(-1);
  let remaining = Number.POSITIVE_INFINITY;
  if (frames.length > 1 && time < duration * plays) {
    remaining = -(Math.max(0, time) % duration);
    for (shown of frames) {
      remaining += shown.delay;
      if (remaining > 0) break;
    }
  }
  const lazy = shown && undecoded.get(shown);
  if (lazy) return { source: lazySource(picture, lazy, revision), remaining };
  const data = shown?.data ?? picture.data;
  checkPixels(picture, data);
  return { source: sourceOf(picture, data, revision), remaining };
}

/** Its id lasts, so a frame that is still in a cache is not decoded again. Its pixels last only as long as it does. */
function lazySource(picture: Picture, frame: Undecoded, revision: number): Source {
  const { width, height } = picture;
  const key = `${revision} ${width}`;
  if (frame.key !== key) Object.assign(frame, { id: newSourceId(), key });
  let data: Uint8Array | undefined;
  const source: Source = {
    id: frame.id,
    revision,
    width,
    height,
    get data() {
      if (!data) {
        data = frame.decode();
        checkPixels(picture, data);
      }
      return data;
    },
  };
  // A frame is gone before proper smaller copies of it would be ready.
  if (needsLevels(source)) source.levels = [lazyThinned(source)];
  return source;
}

function lazyThinned(source: Source): Picture {
  let data: Picture['data'] | undefined;
  return {
    ...thinnedSize(source),
    get data() {
      data ??= thinned(source).data;
      return data;
    },
  };
}
