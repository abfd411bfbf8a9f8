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

it('takes a cluster of several cells whole from any of them', async () => {
  const { app } = await start(twoPanes('aस्त्रीन्दीb', ''), size);
  await app.drag({ x: 5, y: 1 }, { x: 7, y: 1 });
  expect(app.clipboard).toBe('स्त्रीन्दी');
});

it('joins a word that was broken at a soft hyphen', async () => {
  const { app } = await start(twoPanes('Donaudampf\u00adschiff', '', { wrap: true }), size);
  await app.drag('Donau', { x: 12, y: 2 });
  expect([app.lines[1].slice(1, 12), app.clipboard]).toEqual(['Donaudampf-', 'Donaudampfschiff']);
});

const listing = (frame) => {
  frame.render('js\n1 if (a)\n2\n3   b()\nend');
  frame.noteDecoration(new Rect(0, 0, 24, 1));
  frame.noteDecoration(new Rect(0, 1, 2, 3));
};

it('neither highlights nor copies decoration, and keeps blank lines and indentation', async () => {
  const { app } = await start({ draw: listing }, size);
  await app.drag('js', { x: 9, y: 4 });
  expect(app.clipboard).toBe('if (a)\n\n  b()\nend');
  expect(['js', '3', 'if'].map((text) => app.cell(text).modifiers)).toEqual([[], [], ['reversed']]);
});

it('ignores the decoration beneath a pane or a popup', async () => {
  const covered = (frame) => {
    listing(frame);
    frame.render(new Paragraph('over', { block: Block.bordered() }), new Rect(0, 0, 6, 3));
  };
  const { app, ctx } = await start({ draw: covered }, size);
  await app.drag('over', { x: 4, y: 1 });
  expect(app.clipboard).toBe('over');
  ctx.popup('popup', { anchor: { x: 0, y: 2 } });
  await app.settle();
  await app.drag('popup', { x: 5, y: 3 });
  expect(app.clipboard).toBe('popup');
});

it('copies right-to-left text in logical order, from the letters that the mouse was on', async () => {
  const [first, second] = ['שלום', 'עולם'];
  const { app } = await start(twoPanes(`${first} ${second}`, ''), { ...size, capabilities: { bidi: 'none' } });
  // The terminal shows the first word on the right, in columns 6 to 9.
  await app.input('\x1b[<0;10;2M\x1b[<32;7;2M\x1b[<0;7;2m');
  expect(app.clipboard).toBe(first);
});

it('ends with a resize, even if the text under it stays the same', async () => {
  const { app } = await start(twoPanes('one two', ''), size);
  await app.drag('one', 'two');
  expect(app.cell('one').modifiers).toEqual(['reversed']);
  await app.resize(30, 8);
  expect(app.cell('one').modifiers).toEqual([]);
});
