import { type Component, type Context, type Frame, Line, type Rect, type Style, type TuiEvent } from 'rataplan';
import type { Action } from '../actions.js';

/** Shows how many ticks and frames the last second had. */
export class RateCounter implements Component<Action> {
  private readonly style: Style;
  private since = 0;
  private ticks = 0;
  private frames = 0;
  private text = '… ticks/s  … fps';

  constructor(style: Style) {
    this.style = style;
  }

  init(ctx: Context<Action>): void {
    this.since = ctx.tui.clock.now();
  }

  // Ticks and render ticks reach every component, whichever has the focus.
  handleEvent(event: TuiEvent, ctx: Context<Action>): void {
    if (event.type === 'render') this.frames += 1;
    if (event.type !== 'tick') return;
    this.ticks += 1;

    const now = ctx.tui.clock.now();
    const seconds = (now - this.since) / 1000;
    if (seconds < 1) return;
    this.text = `${(this.ticks / seconds).toFixed(1)} ticks/s  ${(this.frames / seconds).toFixed(0)} fps`;
    this.since = now;
    this.ticks = 0;
    this.frames = 0;
  }

  draw(frame: Frame, area: Rect): void {
    frame.render(new Line(this.text, { alignment: 'right', style: [frame.styleFor('muted'), this.style] }), area);
  }
}
