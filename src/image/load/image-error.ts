/** Why a picture could not be loaded. */
export type ImageErrorCode = 'unreadable' | 'not-an-image' | 'unsupported' | 'cut-off' | 'damaged' | 'too-large';

/**
 * What `loadImage` rejects with. The message is written for the app's user.
 *
 * @example
 * ```ts
 * import { ImageError, loadImage } from 'rataplan/image';
 *
 * const picture = await loadImage('cover.jpg').catch((error) => {
 *   if (error instanceof ImageError && error.code === 'too-large') return undefined;
 *   throw error;
 * });
 * ```
 */
export class ImageError extends Error {
  /** Always `'ImageError'`. */
  override readonly name: string = 'ImageError';
  /** The kind of cause, for programs. */
  readonly code: ImageErrorCode;

  constructor(code: ImageErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

export const cutOff = (format: string): ImageError =>
  new ImageError('cut-off', `the ${format} file is cut off (truncated) before its end`);

export const damaged = (format: string, detail: string): ImageError =>
  new ImageError('damaged', `the ${format} file is damaged (${detail})`);

export const unsupported = (what: string): ImageError => new ImageError('unsupported', `${what} is not supported`);
