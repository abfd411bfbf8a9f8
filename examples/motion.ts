// A spring, a tween, a slide and a fade: arrows or a click move the box, and Space shows or hides the panel.
import { App, Block, Column, Fade, LineGauge, Paragraph, Rect, Slide, Spring, Tween } from 'rataplan';

const STEPS: Record<string, [number, number]> = { left: [-16, 0], right: [16, 0], up: [0, -5], down: [0, 5] };
const box = new Spring(new Rect(2, 1, 14, 3), { damping: 14 });
const color = new Tween('#5fafff', { duration: 600 });
const panel = new Tween(0, { target: 1, duration: 400 });
const share = new Tween(0);

await new App(
  {
    handleEvent(event) {
      const { x, y } = box.target;
      if (event.type === 'mouse' && event.kind === 'down')
        box.target = box.target.offset(event.x - 7 - x, event.y - 1 - y);
      if (event.type !== 'key') return;
      if (Object.hasOwn(STEPS, event.key)) box.target = box.target.offset(...STEPS[event.key]);
      if (event.key === 'space') panel.target = 1 - panel.target;
    },
    draw(frame, area) {
      box.target = box.target.clamp(area);
      share.target = box.target.right / Math.max(1, area.width);
      const place = box.at(frame);
      color.target = box.isMoving ? '#ff875f' : '#5fafff';
      const help = new Column(['Arrows move the box.', 'Space hides this.', new LineGauge(share.at(frame))], {
        block: Block.bordered({ title: 'Motion', padding: 1 }),
      });
      const side = new Rect(area.right - 28, area.y, 28, area.height);
      frame.render(new Slide(new Fade(help, panel), panel, { from: 'right' }), side);
      frame.render(
        new Paragraph('Rataplan', { alignment: 'center', block: Block.bordered(), style: color.at(frame) }),
        place,
      );
    },
  },
  { mouse: true, pacing: 'on-demand' },
).run();
