import { onTestFinished } from 'vitest';
import { Rect } from '../../src/render/geometry/rect.js';
import { testApp } from '../../src/testing/index.js';

export const draw = () => {};

/** Starts an app for the length of a test, and hands over its root's context. */
export async function start(root = {}, options = {}) {
  const started = { app: undefined, ctx: undefined };
  const init = (ctx) => {
    started.ctx = ctx;
    root.init?.(ctx);
  };
  started.app = await testApp({ draw, ...root, init }, { width: 20, height: 3, ...options });
  onTestFinished(() => started.app.close());
  return started;
}

/** A focusable component that shows its name, with `*` when focused and `~` when hovered, and logs its input. */
export function field(name, log = [], extra = {}) {
  return {
    focusable: true,
    handleEvent(event) {
      if (event.type === 'key') log.push(`${name} ${event.key}`);
      if (event.type === 'paste') log.push(`${name} ${event.text}`);
      if (event.type === 'mouse') log.push(`${name} ${event.kind} ${event.localX},${event.localY}`);
      return extra.takes?.(event);
    },
    draw: (frame, area) => frame.render(`${name}${frame.focused ? '*' : ''}${frame.hovered ? '~' : ''}`, area),
    ...extra,
  };
}

/** A component that draws its children one to a row. `entities` may be changed to hide or reorder them. */
export function column(children, extra = {}) {
  const entities = [];
  return {
    entities,
    init: (ctx) => entities.push(...children.map((child) => ctx.spawn(child))),
    draw(frame, area) {
      for (const [row, entity] of entities.entries())
        frame.render(entity, new Rect(area.x, area.y + row, area.width, 1));
    },
    ...extra,
  };
}
