import { afterEach, describe, expect, test, vi } from 'vitest';
import { Rect } from '../render/geometry/rect.js';
import { defaultCapabilities } from '../render/output/capabilities.js';
import { Renderer } from '../render/output/renderer.js';
import { renderToBuffer } from '../render/render-to-string.js';
import { Block } from '../widgets/block/block.js';
import { BLACK, BLUE, paint, RED, sketch, WHITE } from './fixtures/pictures.js';
import { Image, imageMethod } from './index.js';

afterEach(() => {
  vi.unstubAllEnvs();
});

const draw = (picture, width, height, options = {}) => renderToBuffer(new Image(picture, options), { width, height });
const ascii = (picture, width, height, options = {}) =>
  draw(picture, width, height, { method: 'ascii', ...options }).toLines();

function cell(buffer, x = 0, y = 0) {
  const { symbol, fg, bg } = buffer.get(x, y);
  return `${symbol} ${fg} ${bg}`;
}

function terminal(width, height, capabilities = {}) {
  const renderer = new Renderer(width, height);
  renderer.capabilities = { ...defaultCapabilities, ...capabilities };
  return renderer;
}

describe('fit', () => {
  const square = sketch('wk', 'ww');

  test.each([
    [{}, ['  @@    ', '  @@@@  ']],
    [{ alignment: 'left' }, ['@@      ', '@@@@    ']],
    [{ alignment: 'right' }, ['    @@  ', '    @@@@']],
    [{ fit: 'stretch' }, ['@@@@    ', '@@@@@@@@']],
  ])('%j', (options, lines) => expect(ascii(square, 8, 2, options)).toEqual(lines));

  test('cover cuts off both ends, or the one away from its alignment', () => {
    expect(ascii(sketch('kwwk'), 4, 1, { fit: 'cover' })).toEqual(['@@@@']);
    expect(ascii(sketch('kwwk'), 4, 1, { fit: 'cover', alignment: 'left' })).toEqual(['  @@']);
  });

  test('scale-down shrinks but never enlarges', () => {
    expect(ascii(sketch('ww', 'ww'), 4, 3, { fit: 'scale-down' })).toEqual(['    ', ' @@ ', '    ']);
    expect(
      ascii(
        paint(80, 40, () => WHITE),
        4,
        1,
        { fit: 'scale-down' },
      ),
    ).toEqual(['@@@@']);
  });

  test("a square is square in the terminal's own cells", () => {
    const renderer = terminal(8, 2, { cellSize: { width: 6, height: 18 } });
    renderer.draw((frame) => frame.render(new Image(sketch('w'), { method: 'ascii' })));
    expect(renderer.screen.toLines()).toEqual([' @@@@@@ ', ' @@@@@@ ']);
  });

  test('it goes inside its block, and tells its size', () => {
    const image = new Image(sketch('ww'), { method: 'ascii', block: Block.bordered() });
    expect(renderToBuffer(image, { width: 6 }).toLines()).toEqual(['┌────┐', '│@@@@│', '└────┘']);
    expect(image.preferredSize({ width: 40, height: 4 })).toEqual({ width: 10, height: 4 });
  });
});

describe('in cells', () => {
  test('half blocks have two colours a cell, and a flat cell is a space', () => {
    const buffer = draw(sketch('rg', 'bg'), 2, 1);
    expect([cell(buffer, 0), cell(buffer, 1)]).toEqual(['▀ #ff0000 #0000ff', '  reset #00ff00']);
  });

  test('quadrants and sextants take the split that errs least', () => {
    expect(cell(draw(sketch('rb', 'br'), 1, 1, { method: 'quadrant', fit: 'stretch' }))).toBe('▚ #ff0000 #0000ff');
    expect(cell(draw(sketch('ww', 'wk', 'kb'), 1, 1, { method: 'sextant', fit: 'stretch' }))).toBe('🬆 #ffffff #000055');
  });

  test('braille keeps a line solid and dithers a grey', () => {
    expect(draw(sketch('wkkk', 'kwkk', 'kkwk', 'kkkw'), 2, 1, { method: 'braille' }).toLines()).toEqual(['⠑⢄']);
    const [...text] = draw(
      paint(1, 1, () => [128, 128, 128, 255]),
      20,
      10,
      { method: 'braille' },
    )
      .toLines()
      .join('');
    const dots = text
      .filter((symbol) => symbol !== ' ')
      .flatMap((symbol) => (symbol.charCodeAt(0) & 255).toString(2).match(/1/g));
    expect(dots.length / 1600).toBeCloseTo(0.5, 1);
  });

  test('ink is light on a dark background, dark on a light one, and can be inverted', () => {
    const ramp = paint(10, 2, (x) => [x * 28, x * 28, x * 28, 255]);
    expect(ascii(ramp, 10, 1)).toEqual([' .:-=+*#%@']);
    expect(ascii(ramp, 10, 1, { style: { bg: 'white' } })).toEqual(['@%#*+=-:. ']);
    expect(ascii(ramp, 10, 1, { invert: true })).toEqual(['@%#*+=-:. ']);
  });

  test('what is behind shows through, and mixes with what is half transparent', () => {
    const over = {
      draw(frame, area) {
        frame.render('abc', area);
        frame.render(new Image(sketch('r..', '.g.')), area);
      },
    };
    const buffer = renderToBuffer(over, { width: 3, height: 1 });
    expect([0, 1, 2].map((x) => cell(buffer, x))).toEqual(['▀ #ff0000 reset', '▄ #00ff00 reset', 'c reset reset']);
    expect(
      cell(
        draw(
          paint(1, 2, () => [255, 0, 0, 51]),
          1,
          1,
          { style: { bg: '#0000ff' } },
        ),
      ),
    ).toBe('  reset #3300cc');
  });

  test('scaling down averages, and hidden colours do not bleed', () => {
    expect(
      cell(
        draw(
          paint(64, 128, (x, y) => ((x + y) % 2 ? WHITE : BLACK)),
          1,
          1,
        ),
      ),
    ).toBe('  reset #808080');
    expect(
      cell(
        draw(
          paint(4, 8, (x) => (x ? RED : [0, 255, 0, 0])),
          1,
          1,
        ),
      ),
    ).toBe('  reset #bf0000');
  });

  test('with few colours, half blocks are dithered', () => {
    const picture = paint(1, 1, () => [155, 0, 0, 255]);
    const { buffer } = terminal(16, 8, { colorDepth: '256' }).draw((frame) => frame.render(new Image(picture)));
    const reds = Array.from({ length: 128 }, (_, index) => buffer.get(index % 16, index >> 4).bg.toRgb()[0]);
    expect(new Set(reds)).toEqual(new Set([135, 175]));
  });

  test('enlarging is crisp unless it is to be smooth', () => {
    expect(ascii(sketch('kw'), 8, 1, { fit: 'stretch' })).toEqual(['    @@@@']);
    expect(ascii(sketch('kw'), 8, 1, { fit: 'stretch', smooth: true })).toEqual(['  .-*%@@']);
  });

  test('pixels that change in place show with a new revision', () => {
    const picture = sketch('w', 'w');
    expect(ascii(picture, 1, 1)).toEqual(['@']);
    picture.data.set([...BLACK, ...BLACK]);
    expect(ascii(picture, 1, 1)).toEqual(['@']);
    expect(ascii(picture, 1, 1, { revision: 1 })).toEqual([' ']);
  });

  test('a huge raw picture is estimated at first, and averaged in the background', async () => {
    const data = new Uint8Array(2048 * 2048 * 4);
    new Uint32Array(data.buffer).forEach((_, index, pixels) => {
      pixels[index] = index % 2 ? 0xffffffff : 0xff000000;
    });
    const renderer = terminal(2, 1);
    const grey = () =>
      renderer.draw((frame) => frame.render(new Image({ width: 2048, height: 2048, data }))).buffer.get(0, 0).bg;
    expect(grey().toRgb()[0]).toBeCloseTo(128, -1);
    await new Promise((resolve) => Object.assign(renderer, { onStale: resolve }));
    expect(grey().toHex()).toBe('#808080');
  });
});

describe('animation', () => {
  const frames = () => [
    { data: sketch('w', 'w').data, delay: 100 },
    { data: sketch('k', 'k').data, delay: 900 },
  ];
  const animation = (more = {}) => ({ ...sketch('w', 'w'), frames: frames(), ...more });
  function play(picture, times, options = {}) {
    const renderer = terminal(1, 1);
    const paint = (frame) => frame.render(new Image(picture, { method: 'ascii', ...options }));
    return times.map((time) => renderer.draw(paint, time).buffer.toLines()).join('');
  }

  test("shows the frame's time where there is no terminal", () => {
    const image = new Image(animation(), { method: 'ascii' });
    expect([100, 0].flatMap((time) => renderToBuffer(image, { width: 1, height: 1, time }).toLines())).toEqual([
      ' ',
      '@',
    ]);
  });

  test('plays at its own pace from when it is first drawn', () => {
    expect(play(animation(), [5050, 5149, 5150, 6049, 6050])).toBe('@@  @');
  });

  test('plays in each app on its own', () => {
    const picture = animation({ plays: 1 });
    expect(play(picture, [0, 100, 9000])).toBe('@  ');
    expect(play(picture, [9000, 9100])).toBe('@ ');
  });

  test('rests on its last frame after its plays', () => {
    expect(play(animation({ plays: 2 }), [0, 1000, 2000, 3000])).toBe('@@  ');
  });

  test('stands at a given time', () => {
    expect(play(animation(), [0, 500, 1000], { time: 1050 })).toBe('@@@');
  });

  test('asks for a frame when its next one is due', () => {
    const [renderer, picture] = [terminal(1, 1), animation({ plays: 1 })];
    const due = (time) => renderer.draw((frame) => frame.render(new Image(picture)), time).nextFrameTime;
    expect([50, 450, 1050].map(due)).toEqual([150, 1050, Number.POSITIVE_INFINITY]);
  });
});

describe('the method', () => {
  const methodWith = (more) => imageMethod({ ...defaultCapabilities, ...more });

  test('is the best that the terminal has', () => {
    expect(methodWith({ imageProtocols: ['kitty', 'sixel'] })).toBe('kitty');
    expect(methodWith({ imageProtocols: ['sixel'], cellSize: { width: 9, height: 18 } })).toBe('sixel');
    expect(methodWith({ imageProtocols: ['sixel'] })).toBe('half-block');
    expect(methodWith({ colorDepth: 'none' })).toBe('ascii');
  });

  test('comes from the environment, unless the option names one', () => {
    vi.stubEnv('RATAPLAN_IMAGES', 'Braille');
    expect(draw(sketch('w', 'w'), 1, 1).toLines()).toEqual(['⣿']);
    expect(ascii(sketch('w', 'w'), 1, 1)).toEqual(['@']);
    vi.stubEnv('RATAPLAN_IMAGES', 'HalfBlock');
    expect(methodWith({ imageProtocols: ['kitty'] })).toBe('half-block');
    vi.stubEnv('RATAPLAN_IMAGES', 'sixels');
    expect(() => methodWith({})).toThrow(/RATAPLAN_IMAGES must be one of .*"sixel".* but is "sixels"/);
  });

  test('falls back to cells in a tmux that would not pass it through', () => {
    const image = new Image(sketch('r', 'b'), { method: 'kitty' });
    expect(cell(terminal(1, 1, { tmux: true }).draw((frame) => frame.render(image)).buffer)).toBe('▀ #ff0000 #0000ff');
  });

  test('falls back to cells where there is no terminal', () => {
    expect(cell(draw(sketch('r', 'b'), 1, 1, { method: 'kitty' }))).toBe('▀ #ff0000 #0000ff');
  });
});

test('mistakes are named at once', () => {
  expect(() => new Image(Promise.resolve())).toThrow('await loadImage');
  expect(() => new Image('photo.jpg')).toThrow('await loadImage');
  expect(() => new Image({ width: 2, height: 2, data: new Uint8Array(4) })).toThrow('needs 16 bytes of RGBA, not 4');
  expect(() => new Image(sketch('r'), { fit: 'fill' })).toThrow('fit must be one of "contain"');
});

test.each(['half-block', 'quadrant', 'sextant', 'braille', 'ascii', 'kitty', 'kitty-placeholders', 'iterm2', 'sixel'])(
  '%s copes with any size and shape',
  (method) => {
    const pictures = [
      paint(0, 0, () => RED),
      paint(1, 1, () => RED),
      paint(900, 1, () => BLUE),
      paint(1, 900, () => BLUE),
    ];
    const areas = [new Rect(0, 0, 0, 0), new Rect(2, 2, 1, 1), new Rect(-2, -2, 9, 9), new Rect(-5e5, -5e5, 1e6, 1e6)];
    const renderer = terminal(4, 4);
    for (const fit of ['contain', 'cover', 'stretch', 'scale-down']) {
      for (const [picture, area] of pictures.flatMap((picture) => areas.map((area) => [picture, area]))) {
        renderer.draw((frame) => frame.render(new Image(picture, { method, fit }), area));
        expect(() => renderer.encode()).not.toThrow();
      }
    }
  },
);
