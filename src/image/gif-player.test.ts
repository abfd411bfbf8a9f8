import { GifWriter } from 'omggif';
import { expect, test, vi } from 'vitest';
import { renderToBuffer } from '../render/render-to-string.js';
import { Canvas } from './decode/compose.js';
import { decodeGif } from './decode/gif.js';
import { indexGif } from './decode/keyframes.js';
import { playGif } from './gif-player.js';
import { Image } from './image.js';
import { readGifHeader } from './load/gif-header.js';
import { loadImage } from './load/load-image.js';

/** Frames are `[x, y, width, height, colour index, disposal]`, 40 ms each. Every fifth pixel is transparent. */
function gif(width, height, frames) {
  const bytes = Buffer.alloc(2_000_000);
  const writer = new GifWriter(bytes, width, height, { palette: [0, 0xff0000, 0x00ff00, 0x0000ff], loop: 0 });
  for (const [x, y, across, down, color, disposal = 1] of frames) {
    const indices = new Uint8Array(across * down).map((_, at) => (at % 5 === 4 ? 0 : color));
    writer.addFrame(x, y, across, down, indices, { transparent: 0, delay: 4, disposal });
  }
  return new Uint8Array(bytes.subarray(0, writer.end()));
}

const dots = (count) => Array.from({ length: count }, (_, x) => [x % 1200, Math.floor(x / 1200), 1, 1, 1]);
const red = (picture, frame, x) => picture.frames[frame].data[x * 4];

test('a screen recording of 2,000 frames loads with the default options, and any frame can be read', async () => {
  const picture = await loadImage(gif(1200, 600, dots(2000)));
  expect([picture.width, picture.height, picture.frames.length, picture.frames[7].delay]).toEqual([
    1200, 600, 2000, 40,
  ]);
  expect([red(picture, 1999, 1999), red(picture, 5, 5), red(picture, 5, 6)]).toEqual([255, 255, 0]);
  expect(picture.frames[0].data).toBe(picture.data);
  expect(await loadImage(picture)).toBe(picture);
});

test('frames read in any order are those of a whole decoding, with every disposal and across keyframes', () => {
  const parts = Array.from({ length: 36 }, (_, at) => [
    at,
    at % 7,
    640 - at * 2,
    480,
    1 + (at % 3),
    1 + ((at >> 1) % 3),
  ]);
  const file = gif(640, 490, parts);
  const header = readGifHeader(file, 2e6);
  const indexed = indexGif(file, header);
  expect(indexed.keyframes.length).toBe(2);
  const [whole, lazy] = [decodeGif(header), playGif(indexed, 2e6)];
  const order = [35, 3, 4, 5, ...indexed.keyframes.flatMap(({ index }) => [index, index - 1, index + 1]), 1, 34];
  expect(order.filter((at) => Buffer.compare(lazy.frames[at].data, whole.frames[at].data) !== 0)).toEqual([]);
});

test('playing decodes each frame once, and not again while its cells are cached', async () => {
  const picture = await loadImage(gif(1200, 600, dots(100)));
  const show = vi.spyOn(Canvas.prototype, 'show');
  for (const frame of [1, 1, 2, 3, 1, 2])
    renderToBuffer(new Image(picture, { time: frame * 40 }), { width: 8, height: 2 });
  expect(show).toHaveBeenCalledTimes(4);
  show.mockRestore();
});

test('a frame of a GIF that fits the limit whole can be changed in place', async () => {
  const picture = await loadImage(gif(1200, 600, dots(20)));
  for (const { data } of picture.frames) data.fill(255);
  const cell = renderToBuffer(new Image(picture, { time: 130 }), { width: 8, height: 2 }).get(4, 1);
  expect(String(cell.bg)).toBe('#ffffff');
});

test('damage in a late frame is found on loading', async () => {
  const file = gif(1200, 600, [...dots(100), [0, 0, 50, 50, 2]]);
  await expect(loadImage(file.fill(0xff, -12, -4))).rejects.toMatchObject({ code: 'damaged' });
});

test('the limit bounds the memory of four frames, and the pixels to decode', async () => {
  const whole = (count) => gif(10, 10, Array(count).fill([0, 0, 10, 10, 1]));
  expect((await loadImage(whole(128), { maxPixels: 400 })).frames.length).toBe(128);
  await expect(loadImage(whole(129), { maxPixels: 400 })).rejects.toThrow('takes more decoding than the limit of 400');
  await expect(loadImage(whole(5), { maxPixels: 399 })).rejects.toThrow('in 4 frames or more it is over the limit');
});
