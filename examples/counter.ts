// A component with an effect, a key that sends an action, and an update that takes it.
import {
  App,
  Block,
  Column,
  type Component,
  type Context,
  type Frame,
  fill,
  Paragraph,
  type Rect,
  type TuiEvent,
} from 'rataplan';
import { interval, map } from 'rxjs';

type Action = { type: 'add'; by: number };

class Counter implements Component<Action> {
  count = 0;

  init(ctx: Context<Action>) {
    ctx.effect(interval(1000).pipe(map(() => ({ type: 'add', by: 1 }))));
  }

  handleEvent(event: TuiEvent, ctx: Context<Action>) {
    if (event.type !== 'key') return;
    if (event.key === 'q') ctx.quit();
    if (event.key === 'up') ctx.send({ type: 'add', by: 10 });
  }

  update(action: Action) {
    this.count += action.by;
  }

  draw(frame: Frame, area: Rect) {
    const body = new Paragraph(`count ${this.count}`, { block: Block.bordered({ title: 'Counter' }) });
    frame.render(new Column([{ content: body, height: fill() }, new Paragraph('q quits').white().onBlue()]), area);
  }
}

await new App(new Counter(), { tickRate: 4, frameRate: 60, mouse: true }).run();
