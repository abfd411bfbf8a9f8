import { expect, it } from 'vitest';
import { start } from '../../test/support/start-app.js';
import { Rect } from '../render/geometry/rect.js';
import { Block, Paragraph } from '../widgets/index.js';

const twoPanes = (left, right, options = {}) => ({
  draw(frame) {
    frame.render(new Paragraph(left, { block: Block.bordered(), ...options }), new Rect(0, 0, 14, 7));
    frame.render(new Paragraph(right, { block: Block.bordered() }), new Rect(14, 0, 10, 7));
  },
});
const size = { width: 24, height: 7 };

it('stays within the pane where it began, shows while dragging and is copied on release', async () => {
  const { app } = await start(twoPanes('one two\n  three', 'other\npane'), size);
  await app.mouse('down', 'two');
  await app.mouse('drag', 'pane');
  expect(['one', 'two', 'three', 'other'].map((word) => app.cell(word).modifiers)).toEqual([
    [],
    ['reversed'],
    ['reversed'],
    [],
  ]);
  expect(app.clipboard).toBeUndefined();
  await app.mouse('up', 'pane');
  expect(app.clipboard).toBe('two\n  three');
  await app.press('x');
  expect(app.cell('two').modifiers).toEqual([]);
});

it.each(['left', 'center', 'right'])('copies a wrapped URL unbroken, aligned %s', async (alignment) => {
  const text = 'see https://example.com/a/long/path now';
  const { app } = await start(twoPanes(text, '', { wrap: true, alignment }), size);
  await app.drag('see', { x: 12, y: app.find('now').y });
  expect(app.clipboard).toBe(text);
});

it('goes backwards too, and takes wide characters whole', async () => {
  const { app } = await start(twoPanes('a日本語b', ''), size);
  await app.drag({ x: 6, y: 1 }, { x: 3, y: 1 });
  expect(app.clipboard).toBe('日本語');
});

it('belongs to a popup, not to the pane beneath it', async () => {
  const { app, ctx } = await start(twoPanes('under '.repeat(9), '', { wrap: true }), size);
  ctx.popup('top\nend', { anchor: { x: 2, y: 0 } });
  await app.settle();
  await app.drag('top', { x: 23, y: 6 });
  expect(app.clipboard).toBe('top\n end');
});

it('leaves the clipboard alone on a click, a drag that is taken, a drag over blanks, and when turned off', async () => {
  let takes = false;
  const { app } = await start({ ...twoPanes('one two', ''), handleEvent: () => takes }, size);
  await app.click('one');
  await app.drag({ x: 2, y: 3 }, { x: 5, y: 4 });
  takes = true;
  await app.drag('one', 'two');
  const { app: off } = await start(twoPanes('one two', ''), { ...size, selectText: false });
  await off.drag('one', 'two');
  expect([app.clipboard, off.clipboard]).toEqual([undefined, undefined]);
});
