import * as fc from 'fast-check';
import { GifWriter } from 'omggif';
import { expect, test } from 'vitest';
import { runs } from '../../../test/fuzz.js';
import { lettersOf } from '../fixtures/pictures.js';
import { readGifHeader } from '../load/gif-header.js';
import { decodeGif } from './gif.js';

const LETTERS = '.rgb';

/** Frames are `[x, y, rows, options]`, written by another library. */
function gif(width, height, frames, options = {}) {
  const bytes = Buffer.alloc(200_000);
  const writer = new GifWriter(bytes, width, height, { palette: [0, 0xff0000, 0x00ff00, 0x0000ff], ...options });
  for (const [x, y, rows, more] of frames) {
    const indices = Array.from(rows.join(''), (letter) => LETTERS.indexOf(letter));
    writer.addFrame(x, y, rows[0].length, rows.length, indices, { transparent: 0, ...more });
  }
  return bytes.subarray(0, writer.end());
}

const decode = (bytes) => decodeGif(readGifHeader(bytes, 1e6));
const framesOf = (picture) => picture.frames.map(({ data }) => lettersOf({ ...picture, data }).join('/'));

test.each([
  ['unspecified', 0, 'rggr/brrr'],
  ['keep', 1, 'rggr/brrr'],
  ['clear', 2, 'r..r/brrr'],
  ['restore', 3, 'rrrr/brrr'],
])('disposal: %s', (_, disposal, last) => {
  const frames = [
    [0, 0, ['rrrr', 'rrrr']],
    [1, 0, ['gg'], { disposal }],
    [0, 1, ['b.']],
  ];
  expect(framesOf(decode(gif(4, 2, frames)))).toEqual(['rrrr/rrrr', 'rggr/rrrr', last]);
});

test('restoring twice in a row goes back to the same canvas', () => {
  const frames = [0, 1, 2].map((x) => [x, 0, ['g'], { disposal: 3 }]);
  expect(framesOf(decode(gif(3, 1, frames)))).toEqual(['g..', '.g.', '..g']);
});

test('a frame may have its own palette', () => {
  const frames = [
    [0, 0, ['rr']],
    [1, 0, ['r'], { palette: [0, 0xffffff] }],
  ];
  expect(framesOf(decode(gif(2, 1, frames)))).toEqual(['rr', 'rw']);
});

test('delays and repeats are read as browsers read them', () => {
  const frames = [0, 1, 2, 150].map((delay) => [0, 0, ['r'], { delay }]);
  expect(decode(gif(1, 1, frames)).frames.map(({ delay }) => delay)).toEqual([100, 100, 20, 1500]);
  expect([{}, { loop: 0 }, { loop: 2 }].map((options) => decode(gif(1, 1, frames, options)).plays)).toEqual([
    1,
    undefined,
    3,
  ]);
});

test('the first frame enlarges a canvas that is too small, and later ones are cut to it', () => {
  const bytes = gif(4, 2, [
    [0, 0, ['rr']],
    [1, 0, ['ggg', 'bbb']],
  ]);
  expect(framesOf(decode(bytes.fill(0, 6, 10)))).toEqual(['rr', 'rg']);
});

test('an interlaced picture of fewer than five rows skips its empty pass', () => {
  const bytes = gif(1, 3, [[0, 0, ['r', 'b', 'g']]]);
  bytes[bytes.indexOf(0x2c) + 9] |= 0x40;
  expect(lettersOf(decode(bytes))).toEqual(['r', 'g', 'b']);
});

test('an animation that stops between two frames is cut off, but a still may lack its trailer', () => {
  const frame = [0, 0, ['r']];
  expect(() => decode(gif(1, 1, [frame, frame]).subarray(0, -1))).toThrow('cut off');
  expect(lettersOf(decode(gif(1, 1, [frame]).subarray(0, -1)))).toEqual(['r']);
});

test('whatever another library compresses comes back, also past a full code table', async () => {
  await fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 220 }),
      fc.integer({ min: 1 }),
      fc.integer({ min: 1, max: 4 }),
      (side, seed, colors) => {
        let noise = seed;
        const next = () => {
          noise = (Math.imul(noise, 1664525) + 1013904223) >>> 0;
          return (noise >>> 16) % colors;
        };
        const rows = Array.from({ length: side }, () => Array.from({ length: side }, () => LETTERS[next()]).join(''));
        expect(lettersOf(decode(gif(side, side, [[0, 0, rows]])))).toEqual(rows);
      },
    ),
    runs(20),
  );
});
