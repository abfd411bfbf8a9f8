import { type Component, type Context, type Frame, Line, type Rect, type Style, type TuiEvent } from 'rataplan';
import type { Action } from '../actions.js';

const MEASURE_MS = 1000;
/** New figures change the screen, which brings the full frame rate back for a moment. That is not counted. */
const REST_MS = 400;

/** Shows how many ticks and frames there are in a second. */
export class RateCounter implements Component<Action> {
  private readonly style: Style;
  private counted: { since: number; ticks: number; frames: number } | undefined;
  private restUntil = 0;
  private text = '… ticks/s  … fps';

  constructor(style: Style) {
    this.style = style;
  }

  // The `tick` and `render` events reach every component, whichever has the focus.
  handleEvent(event: TuiEvent, ctx: Context<Action>): void {
    if (event.type === 'render' && this.counted) this.counted.frames += 1;
    if (event.type === 'tick') this.tick(ctx.tui.clock.now());
  }

  draw(frame: Frame, area: Rect): void {
    frame.render(new Line(this.text, { alignment: 'right', style: [frame.styleFor('muted'), this.style] }), area);
  }

  private tick(now: number): void {
    const { counted } = this;
    if (!counted) {
      if (now >= this.restUntil) this.counted = { since: now, ticks: 0, frames: 0 };
      return;
    }
    counted.ticks += 1;
    if (now - counted.since < MEASURE_MS) return;

    const perSecond = (count: number) => (count * 1000) / (now - counted.since);
    this.text = `${perSecond(counted.ticks).toFixed(1)} ticks/s  ${perSecond(counted.frames).toFixed(0)} fps`;
    this.counted = undefined;
    this.restUntil = now + REST_MS;
  }
}
