import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { runs } from '../../../test/fuzz.js';
import { Rect } from '../../render/geometry/rect.js';
import { BLUE, GREEN, lettersOf, paint, pixelAt, RED, sketch } from '../fixtures/pictures.js';
import { KINDS, stage } from '../fixtures/stage.js';
import { Image } from '../index.js';
import { finish } from '../job.js';
import { quantize } from '../protocols/quantize.js';

const quarters = sketch('rg', 'bw');
const at =
  (x, y, picture = quarters, width = 4, height = 2) =>
  (frame) =>
    frame.render(new Image({ ...picture }, { fit: 'stretch' }), new Rect(x, y, width, height));
const text = (content, x, y) => (frame) => frame.buffer.write(x, y, content);
const all =
  (...painters) =>
  (frame) => {
    for (const painter of painters) painter(frame);
  };
const smooth = (width, height) =>
  paint(width, height, (x, y) => [(x * 255) / width, (y * 255) / height, 128 + 127 * Math.sin((x + y) / 30), 255]);

function meanError(actual, expected, left = 0, top = 0) {
  let sum = 0;
  for (let y = 0; y < expected.height; y++) {
    for (let x = 0; x < expected.width; x++) {
      const seen = pixelAt(actual, left + x, top + y);
      for (const [channel, value] of pixelAt(expected, x, y).entries()) sum += Math.abs(value - seen[channel]);
    }
  }
  return sum / (expected.width * expected.height * 3);
}

describe.each(KINDS)('%s', (kind) => {
  test('the terminal gets every pixel', async () => {
    const { draw, terminal } = stage(kind, 42, 14);
    const picture = smooth(160, 96);
    await draw(at(1, 1, picture, 40, 12));
    expect(meanError(terminal.screenshot(), picture, 4, 8)).toBeLessThanOrEqual(
      kind === 'sixel' || kind === 'tmux' ? 6 : 0,
    );
  });

  test('a picture keeps its shape and its holes, to the pixel', async () => {
    const { draw, terminal } = stage(kind, 2, 2);
    await draw((frame) => frame.render(new Image(sketch('r.gb', 'w.kk')), new Rect(0, 0, 2, 1)));
    const empty = '........';
    expect(lettersOf(terminal.screenshot()).slice(0, 7)).toEqual([
      empty,
      empty,
      'rr..ggbb',
      'rr..ggbb',
      'ww..kkkk',
      'ww..kkkk',
      empty,
    ]);
  });

  test('built anew in every frame, it is sent once, whatever changes around it', async () => {
    const { draw, terminal, lines } = stage(kind, 8, 3);
    await draw(at(2, 0));
    expect(await draw(at(2, 0))).toBe('');
    for (const beside of ['1', '☂️', '│', '❤']) await draw(all(text(beside, 0, 0), text('2', 6, 0), at(2, 0)));
    await draw(all(at(2, 0), (frame) => frame.buffer.setStyle(frame.area, ['dim', 'red'])));
    expect(lines()).toEqual(['  rrgg  ', '  bbww  ', '        ']);
    expect(terminal.received).toBe(1);
  });

  test('it is covered, uncovered, moved and removed', async () => {
    const { draw, lines } = stage(kind, 6, 4);
    await draw(at(0, 0));
    await draw(all(at(0, 0), text('1 ', 1, 1)));
    expect(lines()).toEqual(['rrgg  ', 'b1 w  ', '      ', '      ']);
    await draw(at(0, 0));
    expect(lines()).toEqual(['rrgg  ', 'bbww  ', '      ', '      ']);
    await draw(at(1, 1));
    expect(lines()).toEqual(['      ', ' rrgg ', ' bbww ', '      ']);
    await draw(text('1', 2, 1));
    expect(lines()).toEqual(['      ', '  1   ', '      ', '      ']);
  });

  test('it is clipped as in a scroll view, while the text around it scrolls', async () => {
    const { draw, lines } = stage(kind, 44, 8);
    const page = (offset) => (frame) => {
      for (let y = 0; y < 8; y++) frame.buffer.write(4, y, String(y + offset).repeat(40));
      frame.render({ draw: at(0, 2 - offset) }, new Rect(0, 1, 3, 6));
    };
    for (const offset of [0, 1, 2]) await draw(page(offset));
    expect(
      lines()
        .slice(0, 4)
        .map((line) => line.slice(0, 5)),
    ).toEqual(['    2', 'bbw 3', '    4', '    5']);
  });

  test('it never makes the screen scroll', async () => {
    const { draw, lines } = stage(kind, 4, 3);
    await draw(at(0, 0, quarters, 4, 3));
    expect(lines()[0]).toBe('rrgg');
    await draw(at(0, 1, quarters, 4, 4));
    expect(lines().slice(0, 2)).toEqual(['    ', 'rrgg']);
  });

  test.each([false, true])('release leaves nothing, and the next frame brings it back (inline: %s)', async (inline) => {
    const { draw, lines, terminal, renderer } = stage(kind, 6, 4, { inline });
    const top = inline ? 2 : 0;
    await terminal.write('\n'.repeat(top));
    for (let round = 0; round < 2; round++) {
      await draw(all(at(1, 1), text('1', 0, 3)));
      expect(lines().slice(top, top + 4)).toEqual(['      ', ' rrgg ', ' bbww ', '1     ']);
      await terminal.write(renderer.release());
      expect(lines().join('')).not.toMatch(/[rgbw]/);
      expect(terminal.images.size).toBe(0);
      if (inline) expect(terminal.cursor).toEqual({ x: 0, y: top });
    }
  });

  test('a resize leaves nothing behind', async () => {
    const { draw, lines, renderer } = stage(kind, 6, 4);
    renderer.resize(5, 4);
    await draw(at(1, 1));
    renderer.resize(6, 4);
    await draw(at(0, 0, quarters, 2, 2));
    expect(lines()).toEqual(['rg    ', 'bw    ', '      ', '      ']);
  });

  test('frames of an animation do not show through each other', async () => {
    const { draw, lines } = stage(kind, 4, 2);
    const frames = ['rr', 'g.', '.b'].map((row) => ({ data: sketch(row).data, delay: 100 }));
    const seen = [];
    for (const time of [0, 100, 200, 300]) {
      await draw(at(0, 0, { ...sketch('rr'), frames }, 4, 1), time);
      seen.push(lines()[0]);
    }
    expect(seen).toEqual(['rrrr', 'gg  ', '  bb', 'rrrr']);
  });

  test('a large picture shows in cells until it has been encoded in the background', async () => {
    const { draw, terminal, serve } = stage(kind, 45, 23, { cellSize: { width: 20, height: 40 } });
    const frame = at(0, 0, smooth(900, 880), 45, 22);
    const [first] = await serve(frame, 1);
    expect(first).toContain('▀');
    expect(first).not.toMatch(/\x1b[_P\]]/);
    expect(terminal.received).toBe(1);
    expect(await draw(frame)).toBe('');
  });

  test('after any run of frames, the screen shows the last one and nothing else', async () => {
    const SKETCHES = [
      ['rgbw', 'wbgr', 'ggrr'],
      ['r..b', '.gg.', 'w..k'],
      ['bbbb', 'b..b', 'bbbb'],
    ];
    const pictures = SKETCHES.map((rows) => sketch(...rows));
    const item = fc.record({
      which: fc.nat(4),
      x: fc.integer({ min: -2, max: 6 }),
      y: fc.integer({ min: -2, max: 2 }),
    });
    // Most items stay from one frame to the next, as in an app.
    const change = fc.record({ slot: fc.nat(3), item: fc.option(item, { freq: 4 }), isSkipped: fc.boolean() });
    await fc.assert(
      fc.property(fc.array(change, { minLength: 6, maxLength: 14 }), async (changes) => {
        const { draw, lines, renderer } = stage(kind, 8, 6, { cellSize: { width: 2, height: 4 } });
        const items = [];
        for (const { slot, item, isSkipped } of changes) {
          items[slot] = item;
          const expected = Array.from({ length: 6 }, () => Array(8).fill(' '));
          const painters = items.filter(Boolean).map(({ which, x, y }) => {
            const rows = SKETCHES[which] ?? [which === 3 ? '1 2' : ' '];
            for (const [down, row] of rows.entries()) {
              for (const [across, letter] of [...row].entries()) {
                if (expected[y + down]?.[x + across]) expected[y + down][x + across] = letter === '.' ? ' ' : letter;
              }
            }
            return which < 3 ? at(x, y, pictures[which], 4, 3) : text(rows[0], x, y);
          });
          if (isSkipped) renderer.draw(at(1, 1));
          await draw(all(...painters));
          expect(lines()).toEqual(expected.map((row) => row.join('')));
        }
      }),
      runs(25),
    );
  });
});

test.each(['kitty', 'iterm2'])('%s: a very large still arrives in bands that join without a seam', async (kind) => {
  const { draw, terminal, serve } = stage(kind, 52, 26, { cellSize: { width: 20, height: 40 } });
  const picture = smooth(1040, 1000);
  const frame = at(0, 0, picture, 52, 25);
  await serve(frame, 4);
  expect(await draw(frame)).toBe('');
  expect(Buffer.compare(terminal.screenshot().data.subarray(0, picture.data.length), picture.data)).toBe(0);
});

test('work that has made way for a large frame goes on even if no other frame is drawn', async () => {
  const { draw, terminal, stale } = stage('kitty', 100, 40, { cellSize: { width: 8, height: 16 } });
  const frame = at(0, 0, smooth(200, 200), 100, 40);
  await Promise.all([stale().then(stale), draw(frame)]);
  await draw(frame);
  expect(terminal.received).toBe(1);
});

describe('kitty', () => {
  test.each(['kitty', 'kitty-placeholders'])('%s moves, crops and replays without sending again', async (kind) => {
    const { draw, terminal } = stage(kind, 6, 3);
    for (const frame of [at(0, 0), at(1, 1), at(-1, -1), all(at(0, 0), text('1', 1, 1)), all(), at(0, 0)])
      await draw(frame);
    expect(terminal.received).toBe(1);
  });

  test("an endless stream of pictures does not fill the terminal's memory", async () => {
    const { draw, terminal, lines } = stage('kitty', 2, 1);
    const still = at(0, 0, sketch('g'), 1, 1);
    const pictures = Array.from({ length: 600 }, () => sketch('r'));
    let most = 0;
    for (const picture of [...pictures, pictures[300]]) {
      await draw(all(still, at(1, 0, picture, 1, 1)));
      most = Math.max(most, terminal.images.size);
    }
    expect(most).toBe(512);
    expect(lines()).toEqual(['gr']);
  });

  test.each([1, 160])(
    'a picture %i pixels wide is uploaded outside the synchronized update that shows it',
    async (width) => {
      const { draw } = stage('kitty', 40, 12, { synchronizedOutput: true });
      const output = await draw(at(0, 0, smooth(width, 96), Math.ceil(width / 4), 1 + (width >> 4)));
      expect(output.match(/2026[hl]|a=[tp]/g).join(' ')).toMatch(/2026l a=t 2026h a=p( 2026l)+$/);
    },
  );

  test('placeholders reach past the 297 columns that they can number, in any colour depth', async () => {
    const { draw, lines } = stage('kitty-placeholders', 400, 1, { colorDepth: '16' });
    await draw(at(0, 0, sketch('rgbw'), 400, 1));
    expect(lines()).toEqual([[...'rgbw'].map((letter) => letter.repeat(100)).join('')]);
  });

  test('in tmux, every command passes through and the placeholders do not', async () => {
    const { renderer, terminal, lines } = stage('kitty-placeholders', 4, 2, { tmuxPassthrough: true });
    renderer.draw(at(0, 0));
    const output = Buffer.from(renderer.encode()).toString();
    const wrapped = /\x1bPtmux;((?:\x1b\x1b|[^\x1b])*)\x1b\\/g;
    expect(output.replace(wrapped, '')).not.toContain('\x1b_');
    expect(output.replace(wrapped, '')).toContain('\u{10eeee}\u0305\u030d');
    await terminal.write(output.replace(wrapped, (_, inner) => inner.replaceAll('\x1b\x1b', '\x1b')));
    expect(lines()).toEqual(['rrgg', 'bbww']);
  });
});

describe('sixel and iTerm2', () => {
  test.each(['sixel', 'iterm2'])('%s mixes a known background into its pixels', async (kind) => {
    const { draw, terminal } = stage(kind, 2, 2);
    const picture = paint(2, 1, (x) => [255, 0, 0, x * 51]);
    await draw((frame) => frame.render(new Image(picture, { fit: 'stretch', style: { bg: '#0000ff' } })));
    expect([0, 4].map((x) => pixelAt(terminal.screenshot(), x, 0))).toEqual([BLUE, [51, 0, 204, 255]]);
  });

  test('that background is the one that the terminal has for the cells around', async () => {
    const { draw, terminal } = stage('iterm2', 2, 2, { colorDepth: '256' });
    await draw((frame) => frame.render(new Image(sketch('.'), { style: { bg: '#0101fa' } })));
    expect(pixelAt(terminal.screenshot(), 0, 0)).toEqual(BLUE);
  });

  test('sixel keeps within the colours and the size that the terminal has told', async () => {
    const { draw, terminal } = stage('sixel', 40, 13, { sixelLimits: { colors: 16, width: 100, height: 100 } });
    const picture = smooth(160, 96);
    const output = await draw(at(0, 0, picture, 40, 12));
    expect(output.match(/"1;1;\d+;\d+/g)).toEqual(['"1;1;100;96', '"1;1;60;96']);
    expect(Math.max(...output.match(/(?<=#)\d+/g).map(Number))).toBe(15);
    const { palette, indices } = finish(quantize(picture, 16));
    const reduced = paint(160, 96, (x, y) => [
      ...[16, 8, 0].map((shift) => palette[indices[y * 160 + x]] >> shift),
      255,
    ]);
    expect(meanError(terminal.screenshot(), reduced)).toBeLessThan(1.3);
  });

  test('covering a sixel sends nothing, and an opaque frame follows another without a blank between', async () => {
    const { draw, terminal } = stage('sixel', 4, 3);
    await draw(at(0, 0, sketch('r')));
    expect(await draw(at(0, 0))).not.toContain(' ');
    await draw(all(at(0, 0), text('1', 1, 0)));
    expect(terminal.received).toBe(2);
  });

  test('a stream that is faster than we can encode still shows frames, and holds each until the next', async () => {
    const { draw, terminal, renderer, stale } = stage('iterm2', 25, 13, { cellSize: { width: 20, height: 40 } });
    const filled = (color) =>
      at(
        0,
        0,
        paint(1, 1, () => color),
        25,
        12,
      );
    for (const color of [RED, GREEN]) renderer.draw(filled(color));
    await stale();
    await draw(filled(BLUE));
    expect(pixelAt(terminal.screenshot(), 0, 0)).toEqual(RED);
  });
});

describe('sixel in tmux', () => {
  test('a picture outlives a caption that gets shorter, and the removal of the picture beside it', async () => {
    const { draw, lines, terminal } = stage('tmux', 40, 3);
    await draw(all(at(0, 0), at(5, 0), text('1'.repeat(25), 10, 1)));
    await draw(all(at(0, 0), text('1', 10, 1)));
    expect(lines().map((line) => line.trimEnd())).toEqual(['rrgg', 'bbww      1', '']);
    expect(terminal.received).toBe(2);
  });

  test('the frames of an animation do not push a still picture out of its memory', async () => {
    const { draw, lines } = stage('tmux', 9, 3);
    for (let count = 0; count < 25; count++) await draw(all(at(0, 0), at(5, 0, sketch('g'))));
    expect(lines()[0]).toBe('rrgg gggg');
  });

  test('a part of a picture has no gap in its palette', async () => {
    const { draw } = stage('tmux', 6, 3);
    const output = await draw(all(at(0, 0), text('1111', 0, 0)));
    const defined = output.match(/(?<=#)\d+(?=;2;)/g).map(Number);
    expect(defined).toEqual([0, 1, 2, 3]);
  });

  test('more pictures than it keeps are drawn in cells', async () => {
    const { draw, terminal } = stage('tmux', 25, 2);
    await draw(all(...Array.from({ length: 25 }, (_, x) => at(x, 0, quarters, 1, 1))));
    expect(terminal.received).toBe(16);
    expect(terminal.textAt(24, 0)).not.toBe(' ');
  });

  test.each([false, true])(
    'a photograph goes in bands under 1 MiB, which all go again (inline: %s)',
    async (inline) => {
      const { draw, serve, lines, terminal } = stage('tmux', 50, 21, { cellSize: { width: 20, height: 40 }, inline });
      let seed = 1;
      const random = () => {
        seed = (Math.imul(seed, 1103515245) + 12345) >>> 0;
        return seed >>> 24;
      };
      const noise = paint(980, 800, (_, y) => [y < 400 ? 255 : 0, random() >> 2, y < 400 ? random() >> 2 : 255, 255]);
      const outputs = await serve(all(at(1, 0, noise, 49, 20), text('1', 0, 20)), 1);
      const sizes = outputs
        .join('')
        .match(/\x1bP.*?\x1b\\/gs)
        .map((sequence) => sequence.length);
      expect(sizes.length).toBeGreaterThan(1);
      expect(Math.max(...sizes)).toBeLessThan(2 ** 20);
      expect(meanError(terminal.screenshot(), noise, 20, 0)).toBeLessThan(6);
      expect(terminal.textAt(0, 20)).toBe('1');
      if (inline) expect(terminal.cursor).toEqual({ x: 0, y: 0 });
      await draw(all());
      expect(lines().join('').trim()).toBe('');
    },
  );
});
