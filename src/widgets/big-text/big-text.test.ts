import { expect, it } from 'vitest';
import { renderToBuffer } from '../../render/render-to-string.js';
import { Line } from '../../render/text/line.js';
import { Span } from '../../render/text/span.js';
import { Text } from '../../render/text/text.js';
import { BigText } from './big-text.js';
import { glyphsOf } from './font.js';

const lines = (text, options, width) => renderToBuffer(new BigText(text, options), { width }).toLines();

it('draws a cell for each pixel at full size', () => {
  expect(lines('Hi', {}, 16)).toEqual([
    '██   ██    ██   ',
    '██   ██         ',
    '██   ██  ████   ',
    '███████    ██   ',
    '██   ██    ██   ',
    '██   ██    ██   ',
    '██   ██  ██████ ',
    '                ',
  ]);
});

it('draws at half, quadrant and sextant size', () => {
  expect(lines('H', { size: 'half' }, 8)).toEqual(['██   ██ ', '██▄▄▄██ ', '██   ██ ', '▀▀   ▀▀ ']);
  expect(lines('H', { size: 'quadrant' }, 4)).toEqual(['█ ▐▌', '█▄▟▌', '█ ▐▌', '▀ ▝▘']);
  expect(lines('H', { size: 'sextant' }, 4)).toEqual(['█ ▐▌', '█🬂🬨▌', '🬂 🬁🬀']);
});

it('has a glyph of its own for each printable ASCII character', () => {
  const ascii = String.fromCharCode(...Array.from({ length: 95 }, (_, at) => 32 + at));
  const glyphs = glyphsOf(`${ascii}日`);
  expect(new Set(glyphs.map(String)).size).toBe(96);
  expect(glyphs.filter((glyph) => glyph.length !== 8 || glyph.some((row) => row >= 128))).toEqual([]);
});

it('falls back to the base letter, or to one box for a grapheme', () => {
  expect(glyphsOf('éÅñe\u0301ø\u00a0ł')).toEqual(glyphsOf('eAneo l'));
  expect(glyphsOf('👩‍👩‍👧Ж\x1b')).toEqual(glyphsOf('日日日'));
});

it('aligns each line, the innermost alignment first', () => {
  const text = new Text(['-', new Line('-').rightAligned()]);
  const rows = lines(text, { size: 'quadrant', alignment: 'center' }, 10);
  expect([rows[1], rows[5]]).toEqual(['   ▗▄▄    ', '      ▗▄▄ ']);
});

it('styles each span', () => {
  const buffer = renderToBuffer(new BigText(new Line(['H', new Span('H', 'blue')])).red(), { width: 16 });
  expect([buffer.get(0, 0).fg, buffer.get(8, 0).fg].map(String)).toEqual(['red', 'blue']);
});

it('tells its size', () => {
  expect(new BigText('abc\nd', { size: 'sextant' }).preferredSize({ width: 80, height: 24 })).toEqual({
    width: 12,
    height: 6,
  });
});
