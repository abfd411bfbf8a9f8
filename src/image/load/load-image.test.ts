import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { deflateSync } from 'node:zlib';
import { PNG } from 'pngjs';
import { afterAll, describe, expect, test } from 'vitest';
import {
  exif,
  fixture,
  insert,
  jpegSegment,
  letterOf,
  paint,
  pixelAt,
  sketch,
  withExif,
} from '../fixtures/pictures.js';
import { ImageError, loadImage } from '../index.js';
import { pngChunk } from '../png-chunk.js';

const folder = mkdtempSync(join(tmpdir(), 'rataplan-image-'));
afterAll(() => rmSync(folder, { recursive: true }));

function save(name, bytes) {
  writeFileSync(join(folder, name), bytes);
  return join(folder, name);
}

const quarterPixels = (picture) =>
  [1, 3].flatMap((y) => [1, 3].map((x) => pixelAt(picture, (picture.width * x) / 4, (picture.height * y) / 4)));

const quarters = (picture, tolerance = 12) =>
  quarterPixels(picture)
    .map((pixel) => letterOf(pixel, tolerance))
    .join('');

function greyPng(width, height, interlace, rawBytes) {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 0, 0, 0, interlace]);
  header.writeUInt32BE(width, 0);
  header.writeUInt32BE(height, 4);
  const chunks = [
    pngChunk('IHDR', header),
    pngChunk('IDAT', deflateSync(Buffer.alloc(rawBytes))),
    pngChunk('IEND', Buffer.alloc(0)),
  ];
  return Buffer.concat([fixture('rgb.png').subarray(0, 8), ...chunks]);
}

async function failure(source, options?) {
  const error = await loadImage(source, options).catch((caught) => caught);
  expect(error).toBeInstanceOf(ImageError);
  return `${error.code}: ${error.message}`;
}

describe('ordinary files', () => {
  test.each([
    ['rgb.png', 'rgbw', 0],
    ['paletted.png', 'rgbw', 0],
    ['16-bit.png', 'rgbw', 0],
    ['interlaced.png', 'rgbw', 0],
    ['paletted-clear.png', 'rgb.', 0],
    ['16-bit-interlaced-clear.png', 'rgb.', 0],
    ['baseline.jpg', 'rgbw', 3],
    ['progressive.jpg', 'rgbw', 3],
    ['plain.gif', 'rgbw', 0],
    ['interlaced.gif', 'rgbw', 0],
    ['lossless.webp', 'rgbw', 0],
    ['lossy.webp', 'rgbw', 12],
    ['lossy-clear.webp', 'rgb.', 12],
  ])('%s', async (name, expected, tolerance) => {
    const picture = await loadImage(fixture(name));
    expect(picture).toEqual({ width: 32, height: 16, data: expect.any(Uint8Array) });
    expect(picture.data).toHaveLength(32 * 16 * 4);
    expect(quarters(picture, tolerance)).toBe(expected);
  });

  test.each(['grey.png', 'grey.jpg'])('%s', async (name) => {
    const greys = [76, 150, 29, 255].map((grey) => [grey, grey, grey].map((value) => expect.closeTo(value, -0.5)));
    expect(quarterPixels(await loadImage(fixture(name)))).toEqual(greys.map((grey) => [...grey, 255]));
  });

  test('an animated WebP has its frames, delays and number of plays', async () => {
    const picture = await loadImage(fixture('animated.webp'));
    expect(picture.frames.map(({ delay }) => delay)).toEqual([70, 30]);
    expect(picture.plays).toBe(2);
    expect(quarters(picture)).toBe('rgbw');
    const second = { ...picture, data: picture.frames[1].data };
    expect(quarters(second)).toBe('rgb?');
    expect(pixelAt(second, 24, 12)).toEqual([255, 255, 0, 255].map((value) => expect.closeTo(value, -1.3)));
  });

  test.each(['rgb.png', 'baseline.jpg', 'plain.gif', 'lossy.webp'])('%s may have data after its end', async (name) => {
    expect(quarters(await loadImage(Buffer.concat([fixture(name), Buffer.from('\r\nmore')])))).toBe('rgbw');
  });

  test.each([
    ['a row too many', deflateSync(Buffer.from([0, 10, 20, 0, 30, 40]))],
    ['padding after its stream', Buffer.concat([deflateSync(Buffer.from([0, 10, 20])), Buffer.alloc(9)])],
  ])('a PNG may have %s', async (_, stream) => {
    const chunks = [pngChunk('IDAT', stream), pngChunk('IEND', Buffer.alloc(0))];
    const { data } = await loadImage(Buffer.concat([greyPng(2, 1, 0, 3).subarray(0, 33), ...chunks]));
    expect([...data]).toEqual([10, 10, 10, 255, 20, 20, 20, 255]);
  });

  test('a JPEG may have stray bytes between its segments', async () => {
    const stray = Buffer.concat([jpegSegment(0xfe, Buffer.from('note')), Buffer.from([0, 0, 7])]);
    expect(quarters(await loadImage(insert(fixture('baseline.jpg'), 2, stray)))).toBe('rgbw');
  });
});

describe('orientation', () => {
  test.each(['rgbw', 'grwb', 'wbgr', 'bwrg', 'rbgw', 'brwg', 'wgbr', 'gwrb'].map((seen, index) => [index + 1, seen]))(
    'EXIF orientation %i shows %s',
    async (orientation, expected) => {
      for (const order of ['II', 'MM']) {
        const picture = await loadImage(withExif(fixture('baseline.jpg'), exif(orientation, order)));
        expect([picture.width, picture.height]).toEqual(orientation < 5 ? [32, 16] : [16, 32]);
        expect(quarters(picture)).toBe(expected);
      }
    },
  );

  test('PNG and WebP carry it too', async () => {
    expect(quarters(await loadImage(insert(fixture('rgb.png'), 33, pngChunk('eXIf', exif(6)))))).toBe('brwg');
    const webp = Buffer.concat([fixture('lossy-clear.webp'), Buffer.from('EXIF\x26\0\0\0'), exif(6, 'II')]);
    webp.writeUInt32LE(webp.length - 8, 4);
    expect(quarters(await loadImage(webp))).toBe('br.g');
  });

  test('broken metadata, and a thumbnail in it, cost nothing', async () => {
    for (const data of [exif(9), exif(6).subarray(0, 25), fixture('cmyk.jpg')]) {
      expect(quarters(await loadImage(withExif(fixture('baseline.jpg'), data)))).toBe('rgbw');
    }
  });
});

describe('sources', () => {
  test('the content decides, not the name', async () => {
    const path = save('photo ü.png', fixture('baseline.jpg'));
    expect(quarters(await loadImage(path))).toBe('rgbw');
    expect(quarters(await loadImage(pathToFileURL(path)))).toBe('rgbw');
  });

  test("the caller's bytes stay whole, and may be reused at once", async () => {
    const bytes = new Uint8Array(fixture('rgb.png'));
    const loading = loadImage(bytes.buffer);
    expect(bytes).toEqual(new Uint8Array(fixture('rgb.png')));
    bytes.fill(0);
    expect(quarters(await loading)).toBe('rgbw');
  });

  test('a file longer than the first read comes whole', async () => {
    const noise = paint(300, 300, (x, y) => [x * y * 7, x * x * 13 + y, (y * y * 29) ^ x, 255]);
    const bytes = PNG.sync.write({ ...noise, data: Buffer.from(noise.data) }, { deflateLevel: 0 });
    expect(Buffer.compare((await loadImage(save('noise', bytes))).data, noise.data)).toBe(0);
  });

  test('raw RGBA comes back as it is, and RGB is refused', async () => {
    const raw = sketch('rg');
    expect(await loadImage(raw)).toBe(raw);
    await expect(loadImage({ width: 2, height: 1, data: new Uint8Array(6) })).rejects.toThrow('add an alpha channel');
    await expect(loadImage(undefined)).rejects.toThrow("loadImage takes a path, a file's bytes");
  });

  test('loads at once each get their own answer, whatever fails between them', async () => {
    const sources = [fixture('paletted-clear.png'), fixture('baseline.jpg').subarray(0, 200), fixture('plain.gif')];
    const results = await Promise.allSettled(sources.map((source) => loadImage(source)));
    expect(results.map(({ value, reason }) => reason?.code ?? quarters(value))).toEqual(['rgb.', 'cut-off', 'rgbw']);
  });

  test('an aborted load rejects with the reason, and the next one works', async () => {
    const controller = new AbortController();
    const loading = loadImage(greyPng(4000, 4000, 0, 4001 * 4000), { signal: controller.signal });
    setImmediate(() => controller.abort(new Error('moved on')));
    await expect(loading).rejects.toThrow('moved on');
    expect(quarters(await loadImage(fixture('rgb.png')))).toBe('rgbw');
  });
});

describe('errors', () => {
  const FORMATS = 'The formats that can be read are PNG, JPEG (RGB or grey), GIF and WebP.';

  test('name the file, the cause and the formats', async () => {
    const path = save('print.jpg', fixture('cmyk.jpg'));
    expect(await failure(path)).toBe(
      `unsupported: Cannot load ${JSON.stringify(path)}: a CMYK JPEG is not supported. ${FORMATS}`,
    );
    expect(await failure(join(folder, 'none.png'))).toMatch(/^unreadable: .*none\.png": there is no such file\.$/);
    expect(await failure(folder)).toMatch('it is a folder');
    expect(await failure('https://example.invalid/a.png')).toMatch('fetch it, and pass the bytes');
  });

  test.each([
    ['\0\0\0\x18ftypheic\0\0\0\0mif1heic', 'unsupported', 'the HEIC format is not supported'],
    ['\0\0\0\x1cftypmif1\0\0\0\0mif1avif', 'unsupported', 'the AVIF format is not supported'],
    ['<?xml version="1.0"?>\n<svg xmlns="">', 'unsupported', 'the SVG format is not supported'],
    ['BM\x46\0\0\0\0\0\0\0', 'unsupported', 'the BMP format is not supported'],
    ['<!DOCTYPE html><svg>', 'not-an-image', 'it is a web page, not an image'],
    ['BMW owners', 'not-an-image', 'it is not an image'],
    ['', 'not-an-image', 'it is empty, not an image'],
  ])('%j', async (content, code, cause) => {
    expect(await failure(Buffer.from(content, 'latin1'))).toBe(`${code}: Cannot load the image: ${cause}. ${FORMATS}`);
  });

  test.each(['interlaced.png', 'progressive.jpg', 'plain.gif', 'lossy.webp', 'animated.webp'])(
    '%s is cut off wherever it is cut',
    async (name) => {
      const bytes = fixture(name);
      for (let length = 12; length < bytes.length - 1; length++) {
        expect(await failure(bytes.subarray(0, length))).toMatch(/^cut-off: .* is cut off .* The formats/);
      }
    },
  );

  test('damaged pixels are not shown as if they were whole', async () => {
    const jpeg = fixture('baseline.jpg');
    expect(await failure(Buffer.concat([jpeg.subarray(0, -14), jpeg.subarray(-2)]))).toMatch(
      /^damaged: .*premature end/,
    );
    const tables = Buffer.from(jpeg);
    tables[tables.indexOf('\xff\xdb', 0, 'latin1') + 4] = 9;
    expect(await failure(tables)).toMatch(/^damaged: .*DQT/);
    expect(await failure(greyPng(10, 10, 0, 50))).toMatch('fewer pixels than its header says');
    expect(await failure(fixture('lossless.webp').fill(0xff, 26))).toMatch(/^damaged: /);
  });
});

describe('limits', () => {
  test.each([
    ['rgb.png', 33, (bytes) => bytes.fill(0x30, 18, 20).fill(0x30, 22, 24)],
    ['plain.gif', 10, (bytes) => bytes.fill(0x30, 6, 10)],
    ['lossy.webp', 30, (bytes) => bytes.fill(0x30, 26, 30)],
    ['baseline.jpg', 200, (bytes, at = bytes.indexOf('\xff\xc0', 0, 'latin1')) => bytes.fill(0x30, at + 5, at + 9)],
  ])('the first bytes of a huge %s are enough to refuse it', async (name, length, enlarge) => {
    expect(await failure(enlarge(fixture(name)).subarray(0, length))).toBe(
      'too-large: Cannot load the image: at 12336 x 12336 pixels it is over the limit of 64 megapixels (the maxPixels option).',
    );
  });

  test('both can be set, and all frames count', async () => {
    const bytes = fixture('animated.webp');
    await loadImage(bytes, { maxPixels: 1024, maxBytes: bytes.length });
    expect(await failure(bytes, { maxPixels: 1023 })).toMatch(
      'in 2 frames or more it is over the limit of 1023 pixels',
    );
    expect(await failure(bytes, { maxBytes: 100 })).toMatch('over the limit of 100 bytes (the maxBytes option)');
    await expect(loadImage(bytes, { maxPixels: Number.NaN })).rejects.toThrow('maxPixels must be a number above 0');
  });

  test('a file over 100 MB is refused by its size', async () => {
    const path = save('huge.png', fixture('rgb.png'));
    truncateSync(path, 100_000_001);
    expect(await failure(path)).toMatch('over the limit of 100 MB');
  });

  test('a small header cannot hide more pixels', async () => {
    for (const interlace of [0, 1]) expect(await failure(greyPng(4, 4, interlace, 1e6))).toMatch('more pixels than');
    const second = greyPng(30_000, 30_000, 0, 1).subarray(8, 33);
    expect(await failure(insert(fixture('rgb.png'), 33, second))).toMatch('two headers');
    expect(await failure(fixture('lossy-clear.webp').fill(0, 24, 30))).toMatch('two different sizes');
  });
});
