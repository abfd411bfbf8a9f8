import { expect, test } from 'vitest';
import { Rect } from './geometry/rect.js';
import { Renderer } from './output/renderer.js';
import { renderToBuffer, renderToString } from './render-to-string.js';
import { Style } from './style/style.js';
import { Line } from './text/line.js';
import { Span } from './text/span.js';

const greedy = { draw: (frame) => frame.buffer.fill(new Rect(-9, -9, 99, 99), '#') };
const draw = (paint, options) => renderToBuffer({ draw: paint }, { width: 5, height: 3, ...options });
const roles = { base: Style.from({ fg: '#eeeeee', bg: '#101010' }), selection: Style.from({ bg: '#181818' }) };
const theme = { role: (role) => roles[role] };

test('a widget is clipped to its area and to that of its parent', () => {
  const parent = { draw: (frame) => frame.render(greedy, new Rect(2, -5, 9, 7)) };
  expect(draw((frame) => frame.render(parent, new Rect(1, 1, 3, 2))).toLines()).toEqual(['     ', '  ## ', '     ']);
});

test('the clip is given back when a widget throws', () => {
  const broken = { draw: () => JSON.parse('{') };
  const buffer = draw((frame) => {
    expect(() => frame.render(broken, new Rect(0, 0, 1, 1))).toThrow(SyntaxError);
    frame.render('abcde');
  });
  expect(buffer.toLines()[0]).toBe('abcde');
});

test('what is drawn above escapes its parent and covers later widgets', () => {
  const menu = { draw: (frame) => frame.renderAbove('menu', new Rect(0, 1, 4, 1)) };
  const buffer = draw((frame) => {
    frame.render(menu, new Rect(0, 0, 1, 1));
    frame.render(greedy);
  });
  expect(buffer.toLines()).toEqual(['#####', 'menu#', '#####']);
});

test('a cursor that is clipped away is not shown', () => {
  const caret = { draw: (frame) => frame.setCursor(3, 0) };
  const renderer = new Renderer(5, 1);
  expect(renderer.draw((frame) => frame.render(caret, new Rect(0, 0, 3, 1))).cursor).toBeUndefined();
  expect(renderer.draw((frame) => frame.render(caret)).cursor).toMatchObject({ x: 3, y: 0 });
});

test("a theme's base lies under every default colour, also where a popup cleared", () => {
  const buffer = draw(
    (frame) => {
      frame.render(new Span('ab').red());
      frame.buffer.clear(new Rect(1, 0, 1, 1));
    },
    { theme },
  );
  expect([0, 1].map((x) => `${buffer.get(x, 0).fg} ${buffer.get(x, 0).bg}`)).toEqual([
    'red #101010',
    '#eeeeee #101010',
  ]);
});

test.each([
  ['rgb', false],
  ['256', false],
  ['16', true],
  ['none', true],
])('a selection stays visible at colour depth %s', (colorDepth, reversed) => {
  const renderer = new Renderer(1, 1);
  renderer.theme = theme;
  renderer.capabilities = { ...renderer.capabilities, colorDepth };
  expect(
    renderer
      .draw(() => {})
      .styleFor('selection')
      .has('reversed'),
  ).toBe(reversed);
});

test('mistakes are named', () => {
  expect(() => draw((frame) => frame.render(42))).toThrow('a widget with a draw method, but got 42');
  expect(() => draw((frame) => frame.render('a', [1]))).toThrow('must be a Rect, but is [1]');
});

test('renderToString is plain unless a colour depth is given', () => {
  const report = new Line([new Span('ok').green().bold(), ' done']);
  expect(renderToString(report, { width: 20 })).toBe('ok done');
  expect(renderToString(report, { width: 20, colorDepth: '16' })).toBe('\x1b[1;32mok\x1b[m done');
  expect(renderToString('a\n\nb', { width: 3 })).toBe('a\n\nb');
});

test('a widget that does not know its height is printed up to its last row, with its links', () => {
  const twoRows = { draw: (frame) => frame.buffer.write(0, 1, 'e\u0301', { link: 'a:b' }) };
  const buffer = renderToBuffer(twoRows, { width: 2 });
  expect(buffer.toLines()).toEqual(['  ', 'e\u0301 ']);
  expect(buffer.get(0, 1).link).toBe('a:b');
});
