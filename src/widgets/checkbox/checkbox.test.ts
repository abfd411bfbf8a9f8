import { expect, test } from 'vitest';
import { marked, startControl } from '../../../test/support/start-control.js';
import { Checkbox, CheckboxState } from '../../index.js';

test('toggles on Space and on a click, and submits on Enter', async () => {
  const { app, outcomes } = await startControl(new Checkbox('Loud'), new CheckboxState(), { height: 1 });
  expect(marked(app)).toEqual(['Loud']);
  await app.press('space enter');
  app.expectScreen(['[✓] Loud']);
  await app.click('Loud');
  app.expectScreen(['[ ] Loud']);
  expect(outcomes).toEqual([
    { type: 'change', value: true },
    { type: 'submit', value: true },
    { type: 'change', value: false },
  ]);
});
