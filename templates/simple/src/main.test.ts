import { testTui } from 'rataplan/testing';
import { expect, test } from 'vitest';
import { run } from './main.js';

test('greets in white on blue, and quits on q', async () => {
  const app = await testTui(run, { width: 40, height: 2 });
  app.expectScreen(['Hello, Rataplan! Press q to quit.']);
  expect(app.cell('Hello').fg.toString()).toBe('white');
  expect(app.cell('Hello').bg.toString()).toBe('blue');

  await app.press('q');
  expect(app.running).toBe(false);
});
