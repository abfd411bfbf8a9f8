/** One frame of an animation, complete in itself. */
export interface PictureFrame {
  /** RGBA, at the size of the picture. In a long GIF it is decoded when it is read, which is quickest in order. */
  readonly data: Uint8Array | Uint8ClampedArray;
  /** How long the frame stays, in milliseconds. */
  readonly delay: number;
}

/** Pixels in memory: what `loadImage` gives, and what any other library's raw RGBA can be wrapped in. */
export interface Picture {
  /** In pixels. */
  readonly width: number;
  /** In pixels. */
  readonly height: number;
  /** Four bytes a pixel (red, green, blue, alpha; not premultiplied), row by row. Of an animation, the first frame. */
  readonly data: Uint8Array | Uint8ClampedArray;
  /** Every frame of an animation. A still picture has none. */
  readonly frames?: readonly PictureFrame[];
  /** How many times an animation plays before it rests on its last frame. Without it, for ever. */
  readonly plays?: number;
}

/** Throws unless `value` has the shape of a picture. Looks at no pixel, and at no frame but the first. */
export function checkPicture(value: Picture): void {
  if (value instanceof Promise) throw new TypeError('The picture is still a promise: write `await loadImage(...)`.');
  if (typeof value !== 'object' || value === null || !('data' in value)) {
    throw new TypeError('A picture is { width, height, data }. For a file or its bytes, use `await loadImage(...)`.');
  }
  for (const side of ['width', 'height'] as const) {
    if (!Number.isInteger(value[side]) || value[side] < 0) {
      throw new RangeError(`A picture's ${side} must be a whole number of pixels, not ${String(value[side])}.`);
    }
  }
  checkPixels(value, value.data);
}

export function checkPixels({ width, height }: Picture, data: Picture['data']): void {
  if (!ArrayBuffer.isView(data) || data.BYTES_PER_ELEMENT !== 1) {
    throw new TypeError("A picture's data must be a Uint8Array, a Uint8ClampedArray or a Buffer.");
  }
  if (data.length === width * height * 4) return;
  const hint = data.length === width * height * 3 ? ' That is RGB: add an alpha channel.' : '';
  throw new RangeError(
    `A picture of ${width} x ${height} needs ${width * height * 4} bytes of RGBA, not ${data.length}.${hint}`,
  );
}
