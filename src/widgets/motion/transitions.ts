import { oneOf, toNumber } from '../../base/validate.js';
import type { Cell } from '../../render/buffer/cell-buffer.js';
import type { Frame, StatefulWidget } from '../../render/frame.js';
import { Rect } from '../../render/geometry/rect.js';
import { Color } from '../../render/style/color.js';
import { Style } from '../../render/style/style.js';
import type { Side } from '../block/border.js';
import { Wrapper } from '../containers/wrapper.js';

/** How much of a widget shows, from 0 to 1: a number, or a `Tween` or a `Spring` of one. */
type Amount = number | { at(frame: Frame): number };

/** What `Fade` and `Slide` share. */
export abstract class Transition<State> extends Wrapper<State> {
  private readonly amount: Amount;

  protected constructor(content: StatefulWidget<State> | string, amount: Amount, name: string) {
    super(content);
    if (typeof amount !== 'object' || typeof amount?.at !== 'function') toNumber(amount, name);
    this.amount = amount;
  }

  /** Draws as much of the content as shows. At 0 it is not drawn at all, so controls in it take no input. */
  draw(frame: Frame, area: Rect, state?: State): void {
    const amount = toNumber(typeof this.amount === 'number' ? this.amount : this.amount.at(frame), 'The amount');
    // Content that is about to appear is drawn from its first frame, so that it can take the focus and the keys.
    const isComing = typeof this.amount === 'object' && 'target' in this.amount && Number(this.amount.target) > 0;
    if (amount > 0 || isComing) frame.render({ draw: () => this.drawPart(frame, area, state, amount) }, area);
  }

  /** @internal */
  protected abstract drawPart(frame: Frame, area: Rect, state: State | undefined, amount: number): void;
}

/**
 * Draws any widget blended with what is behind it. Where the terminal's colours are few or unknown, it dims it.
 *
 * @example
 * const opacity = new Tween(0, { target: 1 });
 * frame.render(new Fade(new Paragraph('Saved'), opacity), area);
 */
export class Fade<State = unknown> extends Transition<State> {
  /** `opacity` runs from 0, unseen, to 1. */
  constructor(content: StatefulWidget<State> | string, opacity: number | { at(frame: Frame): number }) {
    super(content, opacity, 'opacity');
  }

  /** @internal */
  protected drawPart(frame: Frame, area: Rect, state: State | undefined, opacity: number): void {
    const { buffer, clip } = frame;
    if (opacity >= 1 || opacity <= 0) {
      const unseen = new Rect(area.x, area.y, 0, 0);
      frame.render({ draw: () => frame.render(this.content, area, state as State) }, opacity > 0 ? area : unseen);
      return;
    }
    const behind = clip.rows().map((row) => row.columns().map(({ x, y }) => buffer.get(x, y)));
    frame.render(this.content, area, state as State);
    const page = pageColors(frame);
    for (const [row, cells] of behind.entries()) {
      for (const [column, before] of cells.entries()) {
        const [x, y] = [clip.x + column, clip.y + row];
        const cell = buffer.get(x, y);
        const isUntouched = cell.symbol === before.symbol && cell.fg.equals(before.fg) && cell.bg.equals(before.bg);
        if (isUntouched && cell.modifiers.length === before.modifiers.length) continue;
        if (cell.width > 0) buffer.styleRow(x, x + cell.width, y, blend(before, cell, opacity, page));
      }
    }
  }
}

interface PageColors {
  readonly fg: Color;
  readonly bg: Color;
}

/** What a cell with default colours looks like, if that is known and can be mixed. */
function pageColors(frame: Frame): PageColors | undefined {
  const { colorDepth, background } = frame.capabilities;
  const base = frame.styleFor('base');
  const bg = base.background ?? background;
  if (!bg || (colorDepth !== 'rgb' && colorDepth !== '256')) return undefined;
  const isDark = bg.toRgb().reduce((sum, channel) => sum + channel) < 384;
  return { bg, fg: base.foreground ?? Color.from(isDark ? '#d0d0d0' : '#202020') };
}

function blend(before: Cell, cell: Cell, opacity: number, page: PageColors | undefined): Style {
  if (!page) return opacity < 2 / 3 ? Style.from('dim') : Style.none;
  const known = (color: Color, fallback: Color) => (color.equals(Color.reset) ? fallback : color);
  const behind = known(before.bg, page.bg);
  const bg = cell.bg.equals(before.bg) ? undefined : behind.mix(known(cell.bg, page.bg), opacity);
  return Style.from({ fg: behind.mix(known(cell.fg, page.fg), opacity), bg });
}

/** Options of a {@link Slide}. */
export interface SlideOptions {
  /** The side of its area behind which it hides. Default `'left'`. */
  readonly from?: Side;
}

/**
 * Draws any widget moved towards one side of its area, and cut off there.
 *
 * @example
 * const open = new Tween(0);
 * if (matchesKey(event, 'f2')) open.target = 1 - open.target;
 * frame.render(new Slide(widget, open, { from: 'right' }), area);
 */
export class Slide<State = unknown> extends Transition<State> {
  private readonly from: Side;

  /** `progress` runs from 0, out of view, to 1, in place. */
  constructor(
    content: StatefulWidget<State> | string,
    progress: number | { at(frame: Frame): number },
    options: SlideOptions = {},
  ) {
    super(content, progress, 'progress');
    this.from = oneOf(options.from ?? 'left', ['left', 'right', 'top', 'bottom'] as const, 'from');
  }

  /** @internal */
  protected drawPart(frame: Frame, area: Rect, state: State | undefined, progress: number): void {
    const { from } = this;
    const hidden = (1 - Math.min(2, progress)) * (from === 'left' || from === 'top' ? -1 : 1);
    const sideways = from === 'left' || from === 'right';
    const cells = Math.round(hidden * (sideways ? area.width : area.height));
    frame.render(this.content, area.offset(sideways ? cells : 0, sideways ? 0 : cells), state as State);
  }
}
