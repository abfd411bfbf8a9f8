import { expect, it } from 'vitest';
import { column, field, start } from '../../test/support/start-app.js';
import { Rect } from '../render/geometry/rect.js';

/** A root that draws each child at its area, in turn. */
function placed(log, ...children) {
  const entities = [];
  return {
    entities,
    handleEvent: field('root', log).handleEvent,
    init: (ctx) => entities.push(...children.map(([child]) => ctx.spawn(child))),
    draw(frame) {
      for (const [index, entity] of entities.entries()) frame.render(entity, children[index][1]);
    },
  };
}

it('reaches the topmost entity with local coordinates, focuses it and bubbles', async () => {
  const log = [];
  const { app } = await start(
    placed(log, [field('under', log), new Rect(0, 0, 10, 3)], [field('over', log), new Rect(4, 1, 8, 1)]),
  );
  await app.click(6, 1);
  expect(log).toEqual(['over down 2,0', 'root down 6,1', 'over up 2,0', 'root up 6,1']);
  app.expectScreen(['under', '    over*~']);
});

it('counts the clicks that a terminal reports', async () => {
  const clicks = [];
  const { app } = await start({ handleEvent: (event) => event.kind === 'down' && clicks.push(event.clicks) });
  await app.input('\x1b[<0;1;1M\x1b[<0;1;1m'.repeat(2));
  expect(clicks).toEqual([1, 2]);
});

it('keeps a drag with the entity it began on, and then lets go', async () => {
  const log = [];
  const { app } = await start(column([field('a', log), field('b', log), field('c', log)]));
  await app.drag({ x: 0, y: 2 }, { x: 2, y: 0 });
  await app.wheel({ x: 2, y: 0 }, 'down');
  expect(log).toEqual(['c down 0,0', 'c drag 1,-1', 'c drag 2,-2', 'c up 2,-2', 'a wheel-down 2,0']);
});

it('hovers whatever is under the pointer, also when the layout moves and not the pointer', async () => {
  const root = column([field('a'), field('b')]);
  const { app } = await start(root);
  await app.hover('b');
  app.expectScreen(['a', 'b~']);
  root.entities.reverse();
  await app.settle();
  app.expectScreen(['b', 'a~']);
  app.tui.mouse = false;
  await app.settle();
  app.expectScreen(['b', 'a']);
});

it('hits only the visible part of what is scrolled, and bubbles through the entity that drew it', async () => {
  const log = [];
  const view = field('view', log, { draw: (frame) => frame.render(root.entities[0], new Rect(0, -2, 10, 10)) });
  const root = placed(log, [field('tall', log)], [view]);
  root.draw = (frame) => frame.render(root.entities[1], new Rect(0, 1, 10, 1));
  const { app } = await start(root);
  await app.wheel({ x: 0, y: 0 }, 'up');
  await app.wheel({ x: 0, y: 1 }, 'up');
  expect(log).toEqual(['root wheel-up 0,0', 'tall wheel-up 0,3', 'view wheel-up 0,0', 'root wheel-up 0,1']);
});

it('gives a drop-down to the entity that drew it above, and tells it of a click elsewhere', async () => {
  const log = [];
  const select = field('select', log, { draw: (frame) => frame.renderAbove('option', new Rect(0, 1, 6, 1)) });
  const { app } = await start(column([select, field('b', log)], { handleEvent: field('root', log).handleEvent }));
  await app.mouse('down', 'option');
  expect(log.splice(0)).toEqual(['select down 0,1']);
  await app.mouse('down', { x: 9, y: 1 });
  expect(log).toEqual(['select down 9,1', 'b down 9,0', 'root down 9,1']);
});

it('hovers nothing once the window has lost the focus', async () => {
  const { app } = await start(column([field('a')]));
  await app.hover('a');
  await app.emit({ type: 'focus', focused: false });
  app.expectScreen(['a']);
});

it('does not scroll to an entity that a click focuses', async () => {
  let revealed = false;
  const draw = (frame) => {
    root.draw(frame, frame.area);
    revealed ||= frame.revealed !== undefined;
  };
  const root = column([field('a')]);
  const { app } = await start({ ...root, draw });
  await app.click('a');
  expect([root.entities[0].focused, revealed]).toEqual([true, false]);
});

it('does not give a drag to the entity of an earlier press that was released', async () => {
  const log = [];
  const { app } = await start(column([field('a', log), field('b', log)]));
  await app.click('a');
  await app.mouse('drag', 'b');
  expect(log.at(-1)).toBe('b drag 0,0');
});

it('routes motion by what hovering has brought onto the screen', async () => {
  const log = [];
  let tip = null;
  const draw = (frame) => frame.hovered && frame.render(tip, new Rect(5, 0, 5, 1));
  const init = (ctx) => (tip = ctx.spawn(field('tip', log)));
  const { app } = await start(column([{ init, draw }]));
  await app.input('\x1b[<35;1;1M\x1b[<35;7;1M');
  expect(log).toEqual(['tip move 1,0']);
});

it('hovers what lies under an entity that is despawned while the frame is drawn', async () => {
  const root = placed([], [field('under'), new Rect(0, 0, 9, 1)], [field('over'), new Rect(0, 0, 9, 1)]);
  let hovered = null;
  const draw = (frame) => {
    root.draw(frame);
    if (root.entities[1].hovered) root.entities[1].despawn();
    else if (!root.entities[1].alive) hovered ??= root.entities[0].hovered;
  };
  const { app } = await start({ ...root, draw });
  await app.hover('over');
  expect(hovered).toBe(true);
});
