import { expect, test } from 'vitest';
import { start } from '../../test/support/start-app.js';
import { ScrollView, ScrollViewState } from '../index.js';
import { GraphicsTerminal } from './fixtures/graphics-terminal.js';
import { lettersOf, sketch } from './fixtures/pictures.js';
import { Image } from './index.js';

const cellSize = { width: 1, height: 2 };

test.each(['kitty', 'kitty-placeholders', 'iterm2', 'sixel'])(
  '%s: in an app, a picture scrolls in a ScrollView, leaves for a child program, and goes at the end',
  async (protocol) => {
    const picture = sketch('rrrr', 'rrrr', 'gggg', 'gggg', 'bbbb', 'bbbb');
    const state = new ScrollViewState();
    const draw = (frame, area) =>
      frame.render(new ScrollView(['1', new Image(picture), '2\n3\n4\n5'], { scrollbar: 'never' }), area, state);
    const { app } = await start(
      { draw, handleEvent: (event) => void state.handleEvent(event) },
      { width: 4, height: 5, capabilities: { imageProtocols: [protocol], cellSize } },
    );
    const terminal = new GraphicsTerminal(4, 5, cellSize);
    let read = 0;
    const rows = async () => {
      const { output } = app;
      await terminal.write(output.slice(read));
      read = output.length;
      return lettersOf(terminal.screenshot())
        .flatMap((row, y) => (y % 2 ? [] : row[0]))
        .join('');
    };

    expect(await rows()).toBe('.rgb.');
    await app.press('down', 'down');
    expect(await rows()).toBe('gb...');
    await app.tui.handOff(async () => expect(await rows()).toBe('.....'));
    await app.settle();
    expect(await rows()).toBe('gb...');
    await app.close();
    expect(await rows()).toBe('.....');
    expect(terminal.images.size).toBe(0);
  },
);

test('an animation asks for its next frame, also when frames are drawn only on demand', async () => {
  const frames = ['r', 'g'].map((letter) => ({ data: sketch(letter, letter).data, delay: 1000 }));
  const picture = { ...sketch('r', 'r'), frames, plays: 1 };
  const draw = (frame) => frame.render(new Image(picture));
  const { app } = await start({ draw }, { width: 1, height: 1, pacing: 'on-demand' });
  await app.advance(990);
  expect(String(app.cell(0, 0).bg)).toBe('#ff0000');
  await app.advance(30);
  expect(String(app.cell(0, 0).bg)).toBe('#00ff00');
});

test('where only ASCII can be sent, a picture is drawn in it', async () => {
  const draw = (frame) => frame.render(new Image(sketch('w', 'w')));
  const { app } = await start({ draw }, { width: 1, height: 1, capabilities: { utf8: false } });
  expect(app.text).toBe('@');
});
