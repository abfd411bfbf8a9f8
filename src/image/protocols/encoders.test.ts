import { inflateSync } from 'node:zlib';
import * as fc from 'fast-check';
import { PNG } from 'pngjs';
import { decode } from 'sixel';
import { expect, test } from 'vitest';
import { runs } from '../../../test/fuzz.js';
import { lettersOf, paint, pixelAt, sketch } from '../fixtures/pictures.js';
import { finish } from '../job.js';
import { readPngHeader } from '../load/png-header.js';
import { diacritics, MOST_PLACEHOLDERS } from './placeholders.js';
import { PngEncoder } from './png-encoder.js';
import { quantize, toPercent } from './quantize.js';
import { encodeSixel } from './sixel.js';

const row = fc.array(fc.constantFrom('r', 'gggg', 'b', 'w', '.....', 'k'), { minLength: 24, maxLength: 24 });
const sketches = fc.array(
  row.map((runs) => runs.join('').slice(0, 24)),
  { minLength: 14, maxLength: 14 },
);
const boxes = fc.record({
  x: fc.nat(4),
  y: fc.nat(3),
  width: fc.integer({ min: 1, max: 20 }),
  height: fc.integer({ min: 1, max: 11 }),
});
const crop = (rows, { x, y, width, height }) => rows.slice(y, y + height).map((line) => line.slice(x, x + width));

test('any part of a picture comes back from sixel', async () => {
  await fc.assert(
    fc.property(sketches, boxes, (rows, box) => {
      // The decoder gives no size for a picture with nothing in it.
      fc.pre(/\w/.test(crop(rows, box).join('')));
      const sequence = finish(encodeSixel(finish(quantize(sketch(...rows), 256)), box)).toString();
      const { width, height, data8 } = decode(sequence.slice('\x1bP0;1;0q'.length, -2), { fillColor: 0 });
      expect(lettersOf({ width, height, data: data8 })).toEqual(crop(rows, box));
    }),
    runs(100),
  );
});

test('any part of a picture comes back from PNG, with a checksum that zlib accepts', async () => {
  await fc.assert(
    fc.property(sketches, boxes, (rows, box) => {
      const encoder = new PngEncoder(sketch(...rows), 1, false);
      for (const part of [{ x: 0, y: 0, width: 24, height: 14 }, box, { ...box, x: 0, width: 24 }]) {
        const file = finish(encoder.encode(part));
        expect(lettersOf(PNG.sync.read(file))).toEqual(crop(rows, part));
        expect(inflateSync(Buffer.concat(readPngHeader(file, 1e6).stream))).toHaveLength(
          part.height * (1 + part.width * 4),
        );
      }
    }),
    runs(50),
  );
});

test('the palette follows the picture, and dithering keeps the mean of each patch', () => {
  const dusk = paint(256, 64, (x, y) => [100 + x / 4, 40 + y, 90 + ((x + y) >> 3), 255]);
  const { palette, indices } = finish(quantize(dusk, 32));
  expect(palette).toHaveLength(32);
  // At the two ends, the picture is beyond any mix of 32 colours.
  for (let left = 32; left < 224; left += 8) {
    let difference = 0;
    for (let x = left; x < left + 8; x++) {
      for (let y = 28; y < 36; y++)
        difference += toPercent(palette[indices[y * 256 + x]] >> 16) * 2.55 - pixelAt(dusk, x, y)[0];
    }
    expect(Math.abs(difference / 64)).toBeLessThan(1.5);
  }
});

test('the diacritics are as many as the protocol has, all combining and in order', () => {
  const points = diacritics().map((mark) => mark.codePointAt(0));
  expect(points).toHaveLength(MOST_PLACEHOLDERS);
  expect(diacritics().join('')).toMatch(/^\p{Mn}+$/u);
  expect(points).toEqual(points.toSorted((a, b) => a - b));
});
