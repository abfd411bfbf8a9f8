import type { Picture } from '../picture.js';

/** Turns and mirrors a picture as its EXIF orientation (1 to 8) asks. */
export function orient(picture: Picture, orientation: number): Picture {
  if (orientation === 1) return picture;
  const { width: storedWidth, height: storedHeight } = picture;
  const sideways = orientation >= 5;
  const fromRight = [2, 3, 7, 8].includes(orientation);
  const fromBottom = [3, 4, 6, 7].includes(orientation);
  const [width, height] = sideways ? [storedHeight, storedWidth] : [storedWidth, storedHeight];
  const corner = (fromRight ? storedWidth - 1 : 0) + (fromBottom ? (storedHeight - 1) * storedWidth : 0);
  const steps = [fromRight ? -1 : 1, fromBottom ? -storedWidth : storedWidth];
  const [across, down] = sideways ? steps.reverse() : steps;

  const turn = ({ buffer, byteOffset }: Picture['data']): Uint8Array => {
    const source = new Uint32Array(buffer, byteOffset, width * height);
    const target = new Uint32Array(source.length);
    for (let y = 0, to = 0; y < height; y++) {
      for (let x = 0, from = corner + y * down; x < width; x++, from += across) target[to++] = source[from];
    }
    return new Uint8Array(target.buffer);
  };
  if (!picture.frames) return { width, height, data: turn(picture.data) };
  const frames = picture.frames.map(({ data, delay }) => ({ data: turn(data), delay }));
  return { ...picture, width, height, data: frames[0].data, frames };
}
