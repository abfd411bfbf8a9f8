import { expect, it } from 'vitest';
import { Line, renderToBuffer, Span } from '../../render/index.js';
import { toSvg } from './to-svg.js';

const svg = (widget, options = {}) => toSvg(renderToBuffer(widget, { width: 30, height: 2 }), options);
const texts = (picture) => [...picture.matchAll(/<text [^>]*>([^<]*)</g)].map((match) => match[1]);
const paths = (picture) => [...picture.matchAll(/ d="([^"]*)"/g)].map((match) => match[1]);

it('escapes text and the title, and leaves out links and hidden text', () => {
  const content = new Line(['<script>&"', new Span(' a', { link: 'javascript:x' }), new Span(' secret', 'hidden')]);
  const picture = svg(content, { title: '</title>\0\uffff' });
  expect(texts(picture)).toEqual(['&lt;/title&gt;\ufffd\ufffd', '&lt;script&gt;&amp;&quot;', 'a']);
  expect(picture).not.toMatch(/<script|javascript|secret|\0/);
});

it('holds each word and wide symbol to its cells', () => {
  const picture = svg('ab 日cd');
  expect(picture).toContain('<text x="0" textLength="18" y="14" fill="#d5d9e3">ab</text>');
  expect(picture).toContain('<text x="36" text-anchor="middle" y="14" fill="#d5d9e3">日</text>');
  expect(picture).toContain('<text x="45" textLength="18" y="14" fill="#d5d9e3">cd</text>');
});

it.each([
  ['───', ['M0 9h27v1h-27z']],
  ['▀▀', ['M0 0h18v9.5h-18z']],
  ['▂', ['M0 14.25h9v4.75h-9z']],
  ['⢁', ['M2.25 2.38h.01M6.75 16.63h.01']],
])('draws %s as shapes that join up', (symbols, expected) => {
  expect([paths(svg(symbols)), texts(svg(symbols))]).toEqual([expected, []]);
});

it('has a shape for every line and block character', () => {
  for (let code = 0x2500; code < 0x25a0; code++) {
    expect(paths(svg(String.fromCharCode(code))), code.toString(16)).not.toEqual([]);
  }
});

it('uses the colours it is given, reversed where the cell is', () => {
  const picture = svg(new Span('ok').red().reversed().bold(), { palette: ['#000', '#f00'], background: '#fff' });
  expect(picture).toContain('<path fill="#ff0000" d="M0 0h18v19h-18z"/>');
  expect(picture).toContain('fill="#ffffff" font-weight="bold">ok<');
});

it("gives the margin a theme's background, though a picture covers most of it", () => {
  const buffer = renderToBuffer('', { width: 30, height: 1 });
  for (let x = 0; x < 30; x++) buffer.set(x, 0, ' ', 'reset', x < 6 ? '#fafafa' : `#0000${x + 10}`);
  expect(toSvg(buffer)).toContain('rx="8" fill="#fafafa"');
});

it('centres a long cluster on all its cells', () => {
  const picture = svg('स्त्रीab');
  expect(picture).toContain('<text x="18" text-anchor="middle" y="14" fill="#d5d9e3">स्त्री</text>');
  expect(picture).toContain('<text x="36" textLength="18" y="14" fill="#d5d9e3">ab</text>');
});

it('shows right-to-left text in reading order, with the cursor on its letter', () => {
  const [alef, bet] = ['\u05d0', '\u05d1'];
  const picture = svg(`${alef}${bet} (12)`, { cursor: { x: 0, y: 0 } });
  expect(texts(picture)).toEqual(['(12)', bet, alef]);
  expect(paths(picture)).toEqual(paths(svg('', { cursor: { x: 6, y: 0 } })));
});
