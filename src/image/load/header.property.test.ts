import { readdirSync } from 'node:fs';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs } from '../../../test/fuzz.js';
import { decodeGif } from '../decode/gif.js';
import { exif, fixture, withExif } from '../fixtures/pictures.js';
import { readOrientation } from './exif.js';
import { readHeader } from './header.js';
import { ImageError } from './image-error.js';
import { loadImage } from './load-image.js';

const MAX_PIXELS = 100_000;

const names = readdirSync(new URL('../fixtures', import.meta.url)).filter((name) => /\.(png|jpg|gif|webp)$/.test(name));
const files = [...names.sort().map(fixture), withExif(fixture('baseline.jpg'), exif(6))];

const byte = fc.oneof(fc.constantFrom(0, 1, 0x7f, 0x80, 0xff), fc.nat(255));
const edit = fc.record({
  at: fc.nat(),
  remove: fc.nat(4),
  add: fc.array(byte, { maxLength: 4 }),
  overwrite: fc.boolean(),
});

/** One of `seeds` with a few bytes changed, added or removed. */
const mutated = (seeds) =>
  fc.tuple(fc.nat(seeds.length - 1), fc.array(edit, { minLength: 1, maxLength: 4 })).map(([index, edits]) => {
    const bytes = [...seeds[index]];
    for (const { at, remove, add, overwrite } of edits)
      bytes.splice(at % bytes.length, overwrite ? add.length : remove, ...add);
    return Uint8Array.from(bytes);
  });

function orRefused(read) {
  try {
    return read();
  } catch (error) {
    expect(error).toBeInstanceOf(ImageError);
    return undefined;
  }
}

test('a header is refused with a reason, or gives a size within the limit', async () => {
  let accepted = 0;
  await fc.assert(
    fc.property(mutated(files), (bytes) => {
      const header = orRefused(() => readHeader(bytes, MAX_PIXELS));
      if (!header) return;
      accepted++;
      const frames = header.frames?.length || 1;
      const pixels = header.width * header.height * (header.format === 'GIF' ? Math.min(4, frames) : frames);
      expect(pixels > 0 && pixels <= MAX_PIXELS).toBe(true);
      expect([1, 2, 3, 4, 5, 6, 7, 8]).toContain(header.orientation);
    }),
    runs(5000),
  );
  expect(accepted).toBeGreaterThan(500);
});

test('any EXIF block gives an orientation', async () => {
  await fc.assert(
    fc.property(mutated([exif(6, 'II'), exif(8, 'MM')]), (bytes) => {
      expect([1, 2, 3, 4, 5, 6, 7, 8]).toContain(readOrientation(bytes));
    }),
    runs(2000),
  );
});

test('a damaged GIF is refused with a reason, or decodes to its size', async () => {
  await fc.assert(
    fc.property(mutated([fixture('plain.gif'), fixture('interlaced.gif')]), (bytes) => {
      const picture = orRefused(() => decodeGif(readHeader(bytes, MAX_PIXELS)));
      if (picture) expect(picture.data.length).toBe(picture.width * picture.height * 4);
    }),
    runs(2000),
  );
});

test('no decoder gives more pixels than its header reader saw, or fails without a reason', async () => {
  await fc.assert(
    fc.property(mutated(files), async (bytes) => {
      const result = await loadImage(bytes, { maxPixels: MAX_PIXELS }).catch((error) => error);
      if (result instanceof Error) {
        expect(['not-an-image', 'unsupported', 'cut-off', 'damaged', 'too-large']).toContain(result.code);
      } else {
        const { width, height } = readHeader(bytes, MAX_PIXELS);
        expect(result.data.length).toBe(width * height * 4);
      }
    }),
    runs(300),
  );
});
