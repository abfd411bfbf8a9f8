import { expect, test } from 'vitest';
import { start } from '../../../test/support/start-app.js';
import { marked } from '../../../test/support/start-control.js';
import { Dialog, DialogState } from '../../index.js';

async function ask(message = 'Delete it?', size = {}) {
  const { app, ctx } = await start({}, { width: 26, height: 7, mouse: true, ...size });
  const answer = ctx.modal(new Dialog(message, { title: 'Sure?', buttons: ['Delete', 'Keep'] }), new DialogState());
  await app.settle();
  return { app, answer };
}

test('sizes itself, and answers with the button that was pressed', async () => {
  const { app, answer } = await ask();
  app.expectScreen([
    '╭ Sure? ─────────────────╮',
    '│                        │',
    '│  Delete it?            │',
    '│                        │',
    '│  [ Delete ]  [ Keep ]  │',
    '│                        │',
    '╰────────────────────────╯',
  ]);
  await app.press('tab');
  expect(marked(app)).toEqual(['[ Keep ]']);
  await app.press('right k enter');
  expect(await answer).toEqual({ type: 'select', index: 1, value: 'Keep' });
});

test('takes a click, but not a drag from one button to another', async () => {
  const { app, answer } = await ask();
  await app.drag('[ Delete', 'Keep');
  await app.click('Keep');
  expect((await answer).value).toBe('Keep');
});

test('Esc gives no answer', async () => {
  const { app, answer } = await ask();
  await app.press('escape');
  expect(await answer).toBeUndefined();
});

test('scrolls a long message, and keeps the highlighted button in a tiny window', async () => {
  const { app } = await ask('first\nsecond\nthird');
  await app.press('end');
  expect(app.lines[2]).toContain('third');
  await app.resize(8, 2);
  await app.press('right');
  expect(app.lines[1]).toBe('[ Keep ]');
});
