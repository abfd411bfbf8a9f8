// The smallest app: a greeting in a box, in the middle of the screen.
import { App, Block, Line, Paragraph } from 'rataplan';

const greeting = new Paragraph([new Line('Hello, Rataplan!').bold(), '', new Line('Press q to quit').dim()], {
  alignment: 'center',
  block: Block.bordered({ borderType: 'rounded', borderStyle: 'cyan', padding: 1 }),
});

await new App({
  handleEvent(event, ctx) {
    if (event.type === 'key' && event.key === 'q') ctx.quit();
  },
  draw(frame, area) {
    frame.render(greeting, area.centered(32, 7));
  },
}).run();
