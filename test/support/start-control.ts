import { Control } from '../../src/index.js';
import { start } from './start-app.js';

/** Runs a widget as a focused `Control`. `outcomes` gets what it reports, and `bubbled` the keys that it lets by. */
export async function startControl(widget, state, { area = (whole) => whole, ...options } = {}) {
  const [outcomes, bubbled] = [[], []];
  const spawned = [];
  const root = {
    init(ctx) {
      const control = new Control(widget, state, { onOutcome: (it) => void outcomes.push(it) });
      spawned.push(ctx.spawn(control, { focus: true }));
    },
    handleEvent(event) {
      if (event.type === 'key') bubbled.push(event.key);
    },
    draw: (frame) => frame.render(spawned[0], area(frame.area)),
  };
  const { app } = await start(root, { mouse: true, ...options });
  return { app, outcomes, bubbled, entity: spawned[0] };
}

/** The text of the cells that have a modifier, row by row. */
export function marked({ buffer }, modifier = 'reversed') {
  const cells = (y) => Array.from({ length: buffer.width }, (_, x) => buffer.get(x, y));
  return Array.from({ length: buffer.height }, (_, y) =>
    cells(y)
      .filter((cell) => cell.modifiers.includes(modifier))
      .map((cell) => cell.symbol)
      .join(''),
  ).filter((row) => row !== '');
}
