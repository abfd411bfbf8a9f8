import { expect, onTestFinished, test } from 'vitest';
import { testPrompts } from '../testing/index.js';
import { askInline } from './questions.js';
import { findTemplate } from './templates.js';

async function start(given = {}) {
  const results = [];
  const program = async () => results.push(await askInline(given, import.meta.dirname));
  const app = await testPrompts(program);
  onTestFinished(() => app.close());
  return { app, results };
}

test('asks for a name, then a template', async () => {
  const { app, results } = await start();
  app.expectScreen(['◆ What is the app called?', '│ my-app', '└']);
  await app.type('drum\n');
  expect(app.lines[0]).toBe('◆ Which template does it start from?');
  expect(app.text).toContain('│ ❯ component  components, typed actions, keymaps, config and themes');
  await app.press('up', 'enter');
  expect(results).toEqual([{ folder: 'drum', template: findTemplate('async') }]);
  expect(app.inserted).toEqual(['✓ What is the app called? · drum', '✓ Which template does it start from? · async']);
});

test('Enter twice takes the defaults, even typed ahead', async () => {
  const { app, results } = await start();
  await app.input('\r\r');
  expect(results).toEqual([{ folder: 'my-app', template: findTemplate('component') }]);
});

test('asks only for what is missing', async () => {
  const { app, results } = await start({ folder: 'given' });
  await app.type('simp\n');
  expect(results).toEqual([{ folder: 'given', template: findTemplate('simple') }]);
});

test.each([
  ['Drum', '"Drum" is not a valid package name'],
  ['../render', 'the folder "../render" is not empty'],
])('refuses %s, and asks on', async (typed, message) => {
  const { app, results } = await start();
  await app.type(`${typed}\n`);
  expect(app.lines[2]).toContain(message);
  expect(results).toEqual([]);
});

test.each(['escape', 'ctrl+c'])('%s backs out', async (key) => {
  const { app, results } = await start();
  await app.press('enter', key);
  expect(results).toEqual([undefined]);
});
