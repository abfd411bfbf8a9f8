import { formatKey } from '../../events/keys.js';
import { NO_OP, type NoOp } from '../../events/outcome.js';
import type { MouseEvent, TuiEvent } from '../../events/types.js';
import { isClick, WHEEL_STEPS } from '../shared/input.js';
import type { Placement } from '../shared/placement.js';
import { storedFields, toIndex } from '../shared/stored.js';
import { type Scrolled, thumbOn } from './thumb.js';

/** What an event did to a scrollbar. After a `change`, `value` is the position. */
export type ScrollbarOutcome = NoOp | { readonly type: 'change'; readonly value: number };

/** A scrollbar's state as plain data: what `toJSON` gives, and with any field left out, what the constructor takes. */
export interface ScrollbarStateData {
  /** The number of positions. Default 0, at which the bar is not drawn. */
  readonly contentLength: number;
  /** From 0 to `contentLength - 1`. Default 0. */
  readonly position: number;
  /** How much is in view, in the units of `contentLength`. The default, 0, stands for the length of the bar. */
  readonly viewportContentLength: number;
}

/** What the last draw showed. Lengths run along the bar. */
export interface ScrollbarView {
  readonly placement: Placement;
  readonly vertical: boolean;
  readonly length: number;
  /** The screen's row or column at which the track starts. */
  readonly trackStart: number;
  readonly track: number;
}

/**
 * The position of a {@link Scrollbar}.
 *
 * @example
 * const lines = ['one', 'two', 'three'];
 * const state = new ScrollbarState({ contentLength: lines.length });
 * state.handleEvent(event);
 * frame.render(new Paragraph(lines, { scroll: { y: state.position } }), area);
 * frame.render(new Scrollbar(), area, state);
 */
export class ScrollbarState {
  /** The number of positions. At 0 the bar is not drawn. */
  contentLength: number;
  /** From 0 to `contentLength - 1`. */
  position: number;
  /** How much is in view, in the units of `contentLength`; 0 stands for the length of the bar. */
  viewportContentLength: number;

  private view: ScrollbarView | undefined = undefined;
  /** While the thumb is held: where the mouse and the position were when it was taken. */
  private grab: { readonly cell: number; readonly position: number } | undefined = undefined;

  /** By default there is nothing to scroll. */
  constructor({ contentLength = 0, position = 0, viewportContentLength = 0 }: Partial<ScrollbarStateData> = {}) {
    this.contentLength = toIndex(contentLength, 'contentLength');
    this.position = toIndex(position, 'position');
    this.viewportContentLength = toIndex(viewportContentLength, 'viewportContentLength');
  }

  /** Reads back what `toJSON` gave. */
  static fromJSON(value: unknown): ScrollbarState {
    return new ScrollbarState(storedFields(value, 'ScrollbarState'));
  }

  /** Moves on by one. */
  next(): void {
    this.moveBy(1);
  }

  /** Moves back by one. */
  previous(): void {
    this.moveBy(-1);
  }

  /** Moves to the start. */
  first(): void {
    this.moveBy(-Infinity);
  }

  /** Moves to the end. */
  last(): void {
    this.moveBy(Infinity);
  }

  /** Moves on by a viewport. */
  nextPage(): void {
    this.moveBy(this.scrolled.viewport);
  }

  /** Moves back by a viewport. */
  previousPage(): void {
    this.moveBy(-this.scrolled.viewport);
  }

  /** Takes the arrows along the bar, Home, End and the page keys; and on the bar, clicks, drags and the wheel. */
  handleEvent(event: TuiEvent): ScrollbarOutcome {
    let steps: number | undefined;
    if (event.type === 'key') steps = this.stepsForKey(formatKey(event));
    else if (event.type === 'mouse' && this.view) steps = this.stepsForMouse(event, this.view);
    if (steps === undefined) return NO_OP;
    this.moveBy(steps);
    return { type: 'change', value: this.position };
  }

  /** The state as plain data. */
  toJSON(): ScrollbarStateData {
    const { contentLength, position, viewportContentLength } = this;
    return { contentLength, position, viewportContentLength };
  }

  /** @internal */
  get scrolled(): Scrolled {
    const lastPosition = Math.max(0, toIndex(this.contentLength, 'contentLength') - 1);
    return {
      position: Math.min(toIndex(this.position, 'position'), lastPosition),
      lastPosition,
      viewport: toIndex(this.viewportContentLength, 'viewportContentLength') || (this.view?.length ?? 1),
    };
  }

  /** @internal Remembers a draw; without a view, one that showed nothing. */
  noteDrawn(view?: ScrollbarView): void {
    this.view = view;
  }

  private moveBy(steps: number): void {
    const { position, lastPosition } = this.scrolled;
    this.position = Math.max(0, Math.min(position + steps, lastPosition));
  }

  private stepsForKey(chord: string): number | undefined {
    const vertical = this.view?.vertical ?? true;
    if (chord === (vertical ? 'down' : 'right')) return 1;
    if (chord === (vertical ? 'up' : 'left')) return -1;
    if (chord === 'pagedown') return this.scrolled.viewport;
    if (chord === 'pageup') return -this.scrolled.viewport;
    if (chord === 'end') return Infinity;
    return chord === 'home' ? -Infinity : undefined;
  }

  private stepsForMouse(event: MouseEvent, view: ScrollbarView): number | undefined {
    const { kind, x, y } = event;
    const { scrolled, grab } = this;
    const cell = (view.vertical ? y : x) - view.trackStart;
    const thumb = thumbOn(view.track, scrolled);
    if (kind === 'drag' && grab) {
      if (cell === grab.cell) return grab.position - scrolled.position;
      const travel = Math.max(1, view.track - thumb.length);
      const start = thumbOn(view.track, { ...scrolled, position: grab.position }).start + cell - grab.cell;
      return Math.round((start * scrolled.lastPosition) / travel) - scrolled.position;
    }
    if (kind === 'up' || kind === 'down') this.grab = undefined;
    if (!view.placement.contains(x, y)) return undefined;
    if (kind === 'wheel-down' || kind === 'wheel-right') return WHEEL_STEPS;
    if (kind === 'wheel-up' || kind === 'wheel-left') return -WHEEL_STEPS;
    if (!isClick(event)) return undefined;
    if (cell < 0) return -1;
    if (cell >= view.track) return 1;
    if (cell < thumb.start) return -scrolled.viewport;
    if (cell >= thumb.start + thumb.length) return scrolled.viewport;
    this.grab = { cell, position: scrolled.position };
    return 0;
  }
}
