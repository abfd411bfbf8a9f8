import { expect, test } from 'vitest';
import { marked, startControl } from '../../../test/support/start-control.js';
import { Button, ButtonState, Rect } from '../../index.js';

async function button(initial) {
  const options = { height: 1, area: () => new Rect(0, 0, 8, 1) };
  const started = await startControl(new Button('Save'), new ButtonState(initial), options);
  return { ...started, presses: () => started.outcomes.filter(({ type }) => type === 'submit').length };
}

test('shows the focus with no theme', async () => {
  const { app, entity } = await button();
  expect(marked(app)).toEqual(['[ Save ]']);
  entity.blur();
  await app.settle();
  app.expectScreen(['[ Save ]']);
  expect(marked(app)).toEqual([]);
});

test('is pressed by Enter, Space and a click, but not by one that is let go elsewhere', async () => {
  const { app, presses } = await button();
  await app.press('enter space a');
  await app.click('Save');
  await app.click('Save', { button: 'right' });
  await app.drag('Save', { x: 12, y: 0 });
  expect(presses()).toBe(3);
});

test('does nothing while disabled', async () => {
  const { app, presses } = await button({ disabled: true });
  await app.press('enter');
  await app.click('Save');
  expect([presses(), marked(app, 'dim')]).toEqual([0, ['[ Save ]']]);
});
