import { toFlag } from '../../base/validate.js';
import { formatKey } from '../../events/keys.js';
import { NO_OP, type NoOp } from '../../events/outcome.js';
import type { MouseEvent, TuiEvent } from '../../events/types.js';
import type { Rect, Size } from '../../render/geometry/rect.js';
import { ScrollbarState } from '../scrollbar/scrollbar-state.js';
import type { EntryAnchor } from '../shared/anchor.js';
import { WHEEL_STEPS } from '../shared/input.js';
import type { Placement } from '../shared/placement.js';
import { storedFields, toIndex } from '../shared/stored.js';
import { Stack } from './stack.js';

/** What an event did to a scroll view. After a `change`, `value` is the offset. */
export type ScrollViewOutcome = NoOp | { readonly type: 'change'; readonly value: number };

/** A scroll view's state as plain data: what `toJSON` gives, and with any field left out, what the constructor takes. */
export interface ScrollViewStateData {
  /** The rows that are scrolled out of view. Default 0, or the end with `follow`. */
  readonly offset: number;
  /** The columns that are scrolled out of view. Default 0. */
  readonly offsetX: number;
  /** Whether a view that is at the end stays there as the content grows. Default `false`. */
  readonly follow: boolean;
}

const END = Number.MAX_SAFE_INTEGER;

/**
 * How far a {@link ScrollView} is scrolled.
 *
 * @example
 * const log = new ScrollViewState({ follow: true });
 * log.handleEvent(event);
 */
export class ScrollViewState {
  /** The rows that are scrolled out of view. Drawing brings it into range. */
  offset: number;
  /** The columns that are scrolled out of view. */
  offsetX: number;
  /** Whether a view that is at the end stays there as the content grows. Scrolling up lets go, until it is back. */
  follow: boolean;
  /** @internal */
  readonly stack = new Stack();
  /** @internal */
  readonly bar = new ScrollbarState();
  /** @internal */
  readonly barX = new ScrollbarState();
  /** @internal Whether the last draw had a vertical bar. Long content is costly to measure, so that is tried first. */
  hasBar = true;
  /** @internal */
  placement: Placement | undefined;
  private farthest = { x: END, y: END };
  private page = 1;
  /** What was on top at `offset` before a resize. It is kept, so that one resize after another does not drift. */
  private kept: { readonly anchor: EntryAnchor | undefined; offset: number } | undefined;

  /** By default it starts at the top. */
  constructor({ follow = false, offset = follow ? END : 0, offsetX = 0 }: Partial<ScrollViewStateData> = {}) {
    this.follow = toFlag(follow, 'follow');
    this.offset = toIndex(offset, 'offset');
    this.offsetX = toIndex(offsetX, 'offsetX');
  }

  /** Reads back what `toJSON` gave. */
  static fromJSON(value: unknown): ScrollViewState {
    return new ScrollViewState(storedFields(value, 'ScrollViewState'));
  }

  /** Whether the last row of the content was in view, or will be. */
  get atEnd(): boolean {
    return this.offset >= this.farthest.y;
  }

  /** Scrolls down by a row. */
  next(): void {
    this.scrollBy(1);
  }

  /** Scrolls up by a row. */
  previous(): void {
    this.scrollBy(-1);
  }

  /** Scrolls to the top. */
  first(): void {
    this.offset = 0;
  }

  /** Scrolls to the end of the content that is drawn next. */
  last(): void {
    this.offset = END;
  }

  /** Scrolls down by the height of the view, less a row. */
  nextPage(): void {
    this.scrollBy(this.page);
  }

  /** Scrolls up by the height of the view, less a row. */
  previousPage(): void {
    this.scrollBy(-this.page);
  }

  /** Takes the arrows, Home, End, the page keys, the wheel and the scrollbars. What cannot scroll further is a `no-op`. */
  handleEvent(event: TuiEvent): ScrollViewOutcome {
    const before = { x: this.offsetX, y: Math.min(this.offset, this.farthest.y) };
    let onBar = false;
    if (event.type === 'key') this.handleKey(formatKey(event));
    else if (event.type === 'mouse') onBar = this.handleMouse(event);
    const value = Math.min(this.offset, this.farthest.y);
    return onBar || value !== before.y || this.offsetX !== before.x ? { type: 'change', value } : NO_OP;
  }

  /** The state as plain data. A view that follows the end has the largest safe integer as its offset. */
  toJSON(): ScrollViewStateData {
    const { offsetX, follow } = this;
    return { offset: follow && this.atEnd ? END : this.offset, offsetX, follow };
  }

  /** @internal Runs `measure`, which gives the sizes of the content and the view, and keeps the place through it. */
  fitTo(measure: (beforeRewrap: () => void) => { content: Size; view: Size }): void {
    const pinned = this.follow && this.atEnd;
    let rewrapped = false;
    const { content, view } = measure(() => {
      if (rewrapped || pinned || this.offset > this.farthest.y) return;
      rewrapped = true;
      if (this.kept?.offset !== this.offset) this.kept = { anchor: this.stack.anchorAt(this.offset), offset: 0 };
    });
    const anchor = rewrapped ? this.kept?.anchor : undefined;
    const wanted = pinned ? END : anchor ? this.stack.rowAt(anchor) : toIndex(this.offset, 'offset');
    this.farthest = { x: Math.max(0, content.width - view.width), y: Math.max(0, content.height - view.height) };
    this.page = Math.max(1, view.height - 1);
    this.offset = Math.min(wanted, this.farthest.y);
    this.offsetX = Math.min(toIndex(this.offsetX, 'offsetX'), this.farthest.x);
    if (rewrapped && this.kept) this.kept.offset = this.offset;
    else if (this.kept?.offset !== this.offset) this.kept = undefined;
    Object.assign(this.bar, { contentLength: this.farthest.y + 1, viewportContentLength: view.height });
    Object.assign(this.barX, { contentLength: this.farthest.x + 1, viewportContentLength: view.width });
  }

  /** @internal Scrolls as little as brings an area of the screen into the view, and tells by how much. */
  bringIntoView(target: Rect, view: Rect): { x: number; y: number } {
    const { offset, offsetX } = this;
    this.scrollBy(distance(target.y - view.y, target.bottom - view.bottom));
    this.scrollXBy(distance(target.x - view.x, target.right - view.right));
    return { x: this.offsetX - offsetX, y: this.offset - offset };
  }

  private scrollBy(rows: number): void {
    this.offset = Math.max(0, Math.min(Math.min(this.offset, this.farthest.y) + rows, this.farthest.y));
  }

  private scrollXBy(columns: number): void {
    this.offsetX = Math.max(0, Math.min(this.offsetX + columns, this.farthest.x));
  }

  private handleKey(chord: string): void {
    if (chord === 'down') this.next();
    else if (chord === 'up') this.previous();
    else if (chord === 'pagedown') this.nextPage();
    else if (chord === 'pageup') this.previousPage();
    else if (chord === 'home' || chord === 'ctrl+home') this.first();
    else if (chord === 'end' || chord === 'ctrl+end') this.last();
    else if (chord === 'left' || chord === 'right') this.scrollXBy(chord === 'left' ? -WHEEL_STEPS : WHEEL_STEPS);
  }

  /** Tells whether a scrollbar took the event. */
  private handleMouse(event: MouseEvent): boolean {
    const { kind, shift, x, y } = event;
    if (kind.startsWith('wheel')) {
      if (!this.placement?.contains(x, y)) return false;
      const steps = kind === 'wheel-up' || kind === 'wheel-left' ? -WHEEL_STEPS : WHEEL_STEPS;
      if (shift || kind === 'wheel-left' || kind === 'wheel-right') this.scrollXBy(steps);
      else this.scrollBy(steps);
      return false;
    }
    this.bar.position = this.offset;
    this.barX.position = this.offsetX;
    const [vertical, horizontal] = [this.bar.handleEvent(event), this.barX.handleEvent(event)];
    if (vertical.type === 'change') this.offset = vertical.value;
    if (horizontal.type === 'change') this.offsetX = horizontal.value;
    return vertical.type === 'change' || horizontal.type === 'change';
  }
}

/** Given how far each end of a target lies past that end of the view. Of one that is too large, the start shows. */
function distance(start: number, end: number): number {
  return start < 0 ? (end > 0 ? 0 : start) : Math.max(0, Math.min(start, end));
}
