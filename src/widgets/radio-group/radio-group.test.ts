import { expect, test } from 'vitest';
import { marked, startControl } from '../../../test/support/start-control.js';
import { RadioGroup, RadioGroupState } from '../../index.js';

test('arrows choose and wrap, scrolling if they must', async () => {
  const group = new RadioGroup(['S', { label: 'M', description: 'usual' }, 'L']);
  const { app, outcomes } = await startControl(group, new RadioGroupState(), { height: 2 });
  app.expectScreen(['( ) S', '( ) M  usual']);
  expect(marked(app)).toEqual(['S']);
  await app.press('space up enter');
  app.expectScreen(['( ) M  usual', '(●) L']);
  expect(outcomes).toEqual([
    { type: 'change', index: 0, value: 'S' },
    { type: 'change', index: 2, value: 'L' },
    { type: 'submit', index: 2, value: 'L' },
  ]);
  await app.click('usual');
  expect(outcomes.at(-1).index).toBe(1);
});

test('in a row, a click between two items chooses neither', async () => {
  const state = new RadioGroupState({ selected: 0 });
  const { app } = await startControl(new RadioGroup(['On', 'Off'], { direction: 'horizontal' }), state, { height: 1 });
  await app.click('Off');
  await app.click(6, 0);
  app.expectScreen(['( ) On  (●) Off']);
});

test('a highlight style takes the place of reverse video', async () => {
  const group = new RadioGroup(['On', 'Off'], { highlightStyle: 'italic' });
  const { app } = await startControl(group, new RadioGroupState({ selected: 1 }), { height: 2 });
  expect([marked(app, 'italic'), marked(app)]).toEqual([['Off'], []]);
});
