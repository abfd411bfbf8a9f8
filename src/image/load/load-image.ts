import { show } from '../../base/validate.js';
import { checkPicture, type Picture } from '../picture.js';
import { isDecoded } from '../playback.js';
import { prepareLevels } from '../scale/levels.js';
import { decodeOnThread } from './decoder-thread.js';
import { ImageError } from './image-error.js';
import { checkByteLimit, checkPixelLimit, DEFAULT_MAX_BYTES, DEFAULT_MAX_PIXELS } from './limits.js';
import { readImageFile, refuseEarly } from './read-file.js';

/** Options for {@link loadImage}. */
export interface LoadImageOptions {
  /**
   * The most pixels to hold in memory, at four bytes each. A long GIF counts as four of its frames, and may decode 32
   * times this many pixels in all. The default is 64,000,000.
   */
  readonly maxPixels?: number;
  /** The largest file to accept. The default is 100,000,000. */
  readonly maxBytes?: number;
  /** Gives up loading, as when the user has moved on to the next picture. */
  readonly signal?: AbortSignal;
}

const FORMATS = 'The formats that can be read are PNG, JPEG (RGB or grey), GIF and WebP.';

/** Files are read and decoded one after another, so that a thousand calls at once need the memory of one. */
let queue: Promise<unknown> = Promise.resolve();

/**
 * Reads a PNG, JPEG, GIF or WebP, told apart by content, from a path or from its bytes. The picture comes upright, with
 * every frame of an animation. Decoding runs on another thread. Raw RGBA is checked, made ready for quick scaling, and
 * returned as it is. Rejects with an {@link ImageError}.
 *
 * @example
 * ```ts
 * import { loadImage } from 'rataplan/image';
 *
 * const { width, height, data } = await loadImage('photo.jpg', { maxPixels: 20e6 });
 * ```
 */
export async function loadImage(
  source: string | URL | Uint8Array | ArrayBuffer | Picture,
  options: LoadImageOptions = {},
): Promise<Picture> {
  const maxPixels = toLimit(options.maxPixels ?? DEFAULT_MAX_PIXELS, 'maxPixels');
  const maxBytes = toLimit(options.maxBytes ?? DEFAULT_MAX_BYTES, 'maxBytes');
  const { signal } = options;
  signal?.throwIfAborted();
  const isPath = typeof source === 'string' || source instanceof URL;

  const decode = (read: () => DecodeBytes | Promise<DecodeBytes>): Promise<Picture> => {
    const turn = queue.then(async () => {
      signal?.throwIfAborted();
      const bytes = await read();
      refuseEarly(bytes, maxPixels);
      return decodeOnThread({ bytes, maxPixels }, signal);
    });
    queue = turn.then(ignore, ignore);
    return turn;
  };

  try {
    let picture: Picture;
    if (isPath) {
      if (/^(https?|data):/i.test(String(source))) {
        throw new ImageError('unreadable', 'only files are read: fetch it, and pass the bytes');
      }
      picture = await decode(() => readImageFile(source, maxBytes, maxPixels));
    } else if (source instanceof Uint8Array || source instanceof ArrayBuffer) {
      const bytes = source instanceof Uint8Array ? source : new Uint8Array(source);
      checkByteLimit(bytes.length, maxBytes);
      refuseEarly(bytes, maxPixels);
      // Copied now: the caller keeps its bytes, and may reuse them before our turn comes.
      const copy = new Uint8Array(bytes);
      picture = await decode(() => copy);
    } else {
      if (typeof source !== 'object' || source === null || !('data' in source)) {
        throw new TypeError(`loadImage takes a path, a file's bytes or { width, height, data }, not ${show(source)}.`);
      }
      checkPicture(source);
      checkPixelLimit(source.width, source.height, source.frames?.filter(isDecoded).length || 1, maxPixels);
      picture = source;
    }
    await prepareLevels(picture);
    signal?.throwIfAborted();
    return picture;
  } catch (error) {
    throw error instanceof ImageError
      ? explain(error, isPath ? JSON.stringify(String(source).slice(0, 300)) : 'the image')
      : error;
  }
}

type DecodeBytes = Uint8Array<ArrayBuffer>;

function ignore(): void {}

function toLimit(value: number, name: string): number {
  if (typeof value === 'number' && value > 0) return value;
  throw new RangeError(`${name} must be a number above 0 (Infinity for no limit), not ${show(value)}.`);
}

function explain({ code, message, cause }: ImageError, subject: string): ImageError {
  const advice = code === 'too-large' || code === 'unreadable' ? '' : ` ${FORMATS}`;
  return new ImageError(code, `Cannot load ${subject}: ${message}.${advice}`, cause ? { cause } : undefined);
}
