import { expect, test } from 'vitest';
import { start } from '../../test/support/start-app.js';
import { Toast } from '../index.js';

test('fits its message, wraps it, and covers what is under it', async () => {
  const { app, ctx } = await start({ draw: (frame) => frame.buffer.fill(frame.area, '.') }, { width: 30, height: 6 });
  ctx.toast(new Toast('The disk is full', { kind: 'error', title: 'Save' }), { placement: 'top-left', width: 18 });
  await app.settle();
  const { x, y } = app.find('╭');
  expect(app.lines.slice(y, y + 4).map((row) => row.slice(x, x + 18))).toEqual([
    '╭ Save ──────────╮',
    '│ ✗ The disk is  │',
    '│   full         │',
    '╰────────────────╯',
  ]);
  expect(new Toast('Saved').preferredSize({ width: 80, height: 24 })).toEqual({ width: 11, height: 3 });
});
