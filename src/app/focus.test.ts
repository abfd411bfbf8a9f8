import { expect, it } from 'vitest';
import { column, field, start } from '../../test/support/start-app.js';
import { Rect } from '../render/geometry/rect.js';

const abc = (log = []) => column([...'abc'].map((name) => field(name, log)));

it('goes round in the order of drawing, both ways', async () => {
  const root = abc();
  const { app } = await start(root);
  root.entities.reverse();
  await app.settle();
  app.expectScreen(['c', 'b', 'a']);
  await app.press('tab', 'tab');
  app.expectScreen(['c', 'b*', 'a']);
  await app.press('tab', 'tab');
  app.expectScreen(['c*', 'b', 'a']);
  await app.press('shift+tab');
  app.expectScreen(['c', 'b', 'a*']);
});

it('skips what is not focusable, and leaves Tab to a component that takes it', async () => {
  const root = column([field('a', [], { focusable: false }), field('b', [], { takes: () => true }), field('c')]);
  const { app } = await start(root);
  await app.press('tab', 'tab');
  app.expectScreen(['a', 'b*', 'c']);
});

it('sends keys and pastes to the focused entity, else the root, and bubbles them', async () => {
  const log = [];
  const inner = column([field('a', log, { takes: (event) => event.key === 'y' })], {
    handleEvent: field('inner', log).handleEvent,
  });
  const { app, ctx } = await start(column([inner, field('b', log)], { handleEvent: field('root', log).handleEvent }));
  expect(ctx.entity.focused).toBe(true);
  await app.press('w');
  inner.entities[0].focus();
  await app.press('x', 'y');
  await app.paste('z');
  expect(log).toEqual(['root w', 'a x', 'inner x', 'root x', 'a y', 'a z', 'inner z', 'root z']);
  expect([ctx.entity.focused, ctx.entity.containsFocus]).toEqual([false, true]);
  inner.entities[0].blur();
  expect(ctx.entity.focused).toBe(true);
});

it('sends tick, render and resize events to all, whatever they return', async () => {
  const seen = [new Set(), new Set()];
  const { app } = await start(
    column(seen.map((types) => field('', [], { takes: (event) => !!types.add(event.type) }))),
  );
  await app.resize(5, 5);
  await app.advance(250);
  expect(seen).toEqual(seen.map(() => new Set(['render', 'resize', 'tick'])));
});

it('passes from a despawned entity to the next, else the one before, else the root', async () => {
  const root = abc();
  const { app, ctx } = await start(root);
  const [a, b, c] = root.entities;
  b.focus();
  b.despawn();
  expect(c.focused).toBe(true);
  c.despawn();
  await app.settle();
  app.expectScreen(['a*']);
  a.despawn();
  expect(ctx.entity.focused).toBe(true);
});

it('keeps keys from an entity that is no longer drawn, until it is again', async () => {
  const log = [];
  const root = { ...abc(log), handleEvent: field('root', log).handleEvent };
  const { app } = await start(root);
  root.entities[2].focus();
  const hidden = root.entities.pop();
  await app.settle();
  await app.press('x');
  root.entities.push(hidden);
  await app.settle();
  app.expectScreen(['a', 'b', 'c*']);
  await app.press('y');
  expect(log).toEqual(['root x', 'c y', 'root y']);
});

it('follows the new screen when keys outrun the frames', async () => {
  const log = [];
  const root = column([], {
    handleEvent(event, ctx) {
      if (event.key === 'n') root.entities.push(ctx.spawn(field('new', log)));
    },
  });
  const { app } = await start(root);
  await app.input('n\tx');
  expect(log).toEqual(['new x']);
});

it('can be given in init, by option or as by Tab', async () => {
  const root = abc();
  const { app, ctx } = await start({ ...root, init: (ctx) => [root.init(ctx), ctx.focusNext()] });
  app.expectScreen(['a*', 'b', 'c']);
  expect(ctx.spawn(field('d'), { focus: true }).focused).toBe(true);
});

it('reaches an entity that is clipped away, and asks once to reveal it', async () => {
  const root = abc();
  const revealed = [];
  const { app } = await start(
    {
      ...root,
      draw(frame, area) {
        root.draw(frame, area);
        if (frame.revealed) revealed.push(frame.revealed);
      },
    },
    { height: 1 },
  );
  await app.press('shift+tab');
  await app.advance(500);
  expect(revealed).toEqual([new Rect(0, 2, 20, 1)]);
});
