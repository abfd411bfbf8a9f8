import { expect, it } from 'vitest';
import { column, field, start } from '../../test/support/start-app.js';
import {
  Dialog,
  DialogState,
  ScrollView,
  ScrollViewState,
  Select,
  SelectState,
  TextInput,
  TextInputState,
  Toast,
} from '../widgets/index.js';
import { Control } from './control.js';

it('scrolls a focused entity into view, and hits it there', async () => {
  const log = [];
  const rows = column(
    [...'abcdef'].map((name) => field(name, log)),
    { heightAt: () => 6 },
  );
  let view = null;
  const { app } = await start({
    init(ctx) {
      view = ctx.spawn(new Control(new ScrollView(ctx.spawn(rows)), new ScrollViewState(), { focusable: false }));
    },
    draw: (frame) => frame.render(view),
  });
  const names = () => app.lines.map((line) => /^[\w*]*/.exec(line)[0]);
  await app.press('shift+tab');
  expect(names()).toEqual(['d', 'e', 'f*']);
  await app.mouse('down', { x: 0, y: 0 });
  expect(log).toEqual(['d down 0,0']);
  await app.wheel({ x: 0, y: 0 }, 'up', 3);
  expect(names()).toEqual(['a', 'b', 'c']);
});

it('chooses from a drop-down that covers another entity', async () => {
  const log = [];
  const state = new SelectState();
  const { app } = await start(
    column([new Control(new Select(['red', 'green'], { dropdown: true }), state), field('under', log)]),
    { height: 8 },
  );
  await app.click(1, 0);
  await app.click('green');
  expect([state.selected, log]).toEqual([1, []]);
  await app.click(1, 0);
  await app.click(19, 7);
  expect(app.text).not.toContain('red');
});

it('asks with a Dialog by mouse, shows a Toast, and goes back to the field', async () => {
  const name = new TextInputState();
  const onSubmit = (_, ctx) => {
    ctx
      .modal(new Dialog('Save?', { buttons: ['Yes', 'No'] }), new DialogState())
      .then(({ value }) => ctx.toast(new Toast(`Said ${value}`)));
  };
  const { app } = await start(column([new Control(new TextInput(), name, { onSubmit })]), { width: 40, height: 12 });
  await app.type('\tAda\n');
  await app.click('No');
  await app.type('!');
  expect([name.value, app.cursor]).toEqual(['Ada!', { x: 4, y: 0 }]);
  expect(app.text).toContain('Said No');
});
