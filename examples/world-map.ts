// A canvas with the world map and a custom shape. The arrow keys pan, and + and - zoom.
import { App, Block, Canvas, type CanvasPainter, type Component, Span, WorldMap } from 'rataplan';

const CITIES = { Lima: [-77, -12], Lisbon: [-9.1, 38.7], Nairobi: [36.8, -1.3], Tokyo: [139.7, 35.7] };
const PAN: Record<string, number[]> = { left: [-1, 0], right: [1, 0], up: [0, 1], down: [0, -1] };

/** A custom shape is a function that paints. */
function route(painter: CanvasPainter) {
  Object.entries(CITIES).forEach(([name, [x, y]], index, all) => {
    if (index > 0) painter.line(all[index - 1][1][0], all[index - 1][1][1], x, y, 'yellow');
    painter.text(x, y, new Span(`● ${name}`).white().bold());
  });
}

const view = { x: 0, y: 0, reach: 90 };

const atlas: Component = {
  handleEvent(event) {
    if (event.type !== 'key') return;
    const [east, north] = PAN[event.key] ?? [0, 0];
    view.x += (east * view.reach) / 4;
    view.y += (north * view.reach) / 4;
    if (event.key === '+') view.reach = Math.max(view.reach / 1.5, 5);
    if (event.key === '-') view.reach = Math.min(view.reach * 1.5, 90);
  },
  draw(frame, area) {
    const { x, y, reach } = view;
    const canvas = new Canvas([new WorldMap({ color: 'green' }), { type: 'layer' }, route], {
      xBounds: [x - 2 * reach, x + 2 * reach],
      yBounds: [y - reach, y + reach],
      block: Block.bordered({ title: ' Arrows pan, + and - zoom ', borderType: 'rounded' }),
    });
    frame.render(canvas, area);
  },
};

await new App(atlas).run();
