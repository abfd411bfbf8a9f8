import { testTui } from 'rataplan/testing';
import { Subject } from 'rxjs';
import { expect, test } from 'vitest';
import { run } from './app.js';

test('keys stay live while the task runs', async () => {
  const app = await testTui(run, { width: 32, height: 9 });
  await app.advance(5000);
  await app.press('ctrl+x');

  expect(app.lines).toEqual([
    '┌ Rataplan ────────────────────┐',
    '│Keys stay live while the task │',
    '│runs. q or Esc quits.         │',
    '│Ticks so far: 20              │',
    '└──────────────────────────────┘',
    '┌ Working ─────────────────────┐',
    '│█████████████50%              │',
    '└──────────────────────────────┘',
    expect.stringMatching(/^ frame \d+ +last key: ctrl\+x$/),
  ]);
  await app.close();
});

test.each(['q', 'escape', 'ctrl+c'])('%s quits, and cancels the task', async (key) => {
  const task = new Subject<number>();
  const app = await testTui((tui) => run(tui, task));
  expect(task.observed).toBe(true);

  await app.press(key);
  expect(app.running).toBe(false);
  expect(task.observed).toBe(false);
});

test('a task that fails ends the app with its error', async () => {
  const task = new Subject<number>();
  const app = await testTui((tui) => run(tui, task));

  task.error(new Error('disk full'));
  await expect(app.settle()).rejects.toThrow('disk full');
});
