import { formatKey } from '../../../events/keys.js';
import { NO_OP, type NoOp } from '../../../events/outcome.js';
import type { KeyEvent, MouseEvent, TuiEvent } from '../../../events/types.js';
import type { Frame } from '../../../render/frame.js';
import { isClick, WHEEL_STEPS } from '../input.js';
import type { Placement } from '../placement.js';
import { countOf, type Source } from '../source.js';
import { toIndex, toIndexOrNull } from '../stored.js';

/** What an event did to a list or a table. */
export type RowOutcome =
  | NoOp
  /** A key or a click put the selection on a row. */
  | { readonly type: 'navigate'; readonly index: number }
  /** Enter or a double click chose the selected row. */
  | { readonly type: 'select'; readonly index: number }
  /** The wheel scrolled the view to the offset `value`. */
  | { readonly type: 'change'; readonly value: number };

/** What the last draw showed. */
export interface RowsView {
  readonly placement: Placement;
  readonly first: number;
  /** How many rows were wholly in view. */
  readonly whole: number;
  /** For each row drawn, how far from the start of the area it ends. */
  readonly ends: readonly number[];
  /** Whether the rows start at the bottom. */
  readonly upward: boolean;
  /** Whether the scrolling is left to a scroll view around the rows. */
  readonly unrolled: boolean;
}

const PAGE_BEFORE_FIRST_DRAW = 10;

/** What the states of a list and a table share: a selected row, a scroll offset, and the moves between rows. */
export abstract class SelectionState {
  /**
   * The index of the selected row, or `null`. Drawing brings it into range and into view. While there are no rows it is
   * `null`, and it comes back with them.
   */
  selected: number | null;
  /** The index of the first row in view. */
  offset: number;

  private source: Source<unknown> | undefined = undefined;
  private view: RowsView | undefined = undefined;
  private drawnSelection: number | null | undefined = undefined;
  /** The selection that the view was scrolled away from. While it stays selected, the view does not return to it. */
  private leftBehind: number | null | undefined = undefined;
  /** Where `last()` went. The next draw may have more rows than the last one had. */
  private takenForLast: number | undefined = undefined;

  /** What the fields were when the rows went away. They get it back when there are rows again. */
  private beforeEmpty: { readonly selected: number | null; readonly offset: number } | undefined = undefined;

  protected constructor(selected: number | null | undefined, offset = 0) {
    this.selected = toIndexOrNull(selected, 'selected');
    this.offset = toIndex(offset, 'offset');
  }

  /** Selects the next row; with no selection, the first in view. */
  next(): void {
    this.moveTo(this.selected === null ? this.offset : this.selected + 1);
  }

  /** Selects the row before; with no selection, the last row. */
  previous(): void {
    if (this.selected === null) this.last();
    else this.moveTo(this.selected - 1);
  }

  /** Selects the first row. */
  first(): void {
    this.moveTo(0);
  }

  /** Selects the last row. Before the first draw, `selected` is only known to be past it. */
  last(): void {
    this.moveTo(Number.MAX_SAFE_INTEGER);
    this.takenForLast = this.selected ?? undefined;
  }

  /** Moves the selection on by as many rows as were in view. */
  nextPage(): void {
    this.moveTo((this.selected ?? this.offset) + this.page);
  }

  /** Moves the selection back by as many rows as were in view. */
  previousPage(): void {
    this.moveTo((this.selected ?? this.offset) - this.page);
  }

  /** Scrolls the view and leaves the selection where it is, even out of view, until it next moves. */
  scrollTo(offset: number): void {
    this.offset = toIndex(offset, 'offset');
    this.leftBehind = this.selected;
  }

  /** The index of the row that was last drawn at a cell of the screen, or `null`. */
  rowAt(x: number, y: number): number | null {
    if (!this.view?.placement.contains(x, y)) return null;
    const { placement, first, ends, upward } = this.view;
    const distance = upward ? placement.area.bottom - 1 - y : y - placement.area.y;
    const row = ends.findIndex((end) => distance < end);
    return row >= 0 && first + row < this.count ? first + row : null;
  }

  /** Takes the arrows, Home, End, Page Up, Page Down and Enter, clicks and the wheel. */
  handleEvent(event: TuiEvent): RowOutcome {
    // An array may have changed in place since it was drawn.
    const isInput = event.type === 'key' || event.type === 'mouse';
    if (isInput && this.source && (this.beforeEmpty || (this.selected ?? -1) >= this.count)) this.fitTo(this.source);
    if (event.type === 'key') return this.handleKey(event);
    return event.type === 'mouse' ? this.handleMouse(event) : NO_OP;
  }

  /** @internal Brings the fields into range for the rows about to be drawn. Returns the row to keep in view. */
  fitTo(source: Source<unknown>): number | null {
    this.source = source;
    const last = this.count - 1;
    const wanted = toIndexOrNull(this.selected, 'selected') ?? this.beforeEmpty?.selected ?? null;
    const offset = toIndex(this.offset, 'offset') || (this.beforeEmpty?.offset ?? 0);
    this.beforeEmpty = last < 0 ? { selected: wanted, offset } : undefined;
    this.offset = Math.max(0, Math.min(offset, last));
    if (last < 0) {
      this.selected = null;
      return null;
    }
    this.selected = wanted === null ? null : wanted === this.takenForLast ? last : Math.min(wanted, last);
    this.takenForLast = undefined;
    if (this.leftBehind !== this.selected) this.leftBehind = undefined;
    return this.leftBehind === undefined ? this.selected : null;
  }

  /** @internal Whether to use all the room that there is. Outside an `App`, a state's first draw gives Ratatui's cells. */
  fillsView(frame: Frame): boolean {
    return this.drawnSelection !== undefined || frame.owner !== undefined;
  }

  /** @internal Whether the selection is another than in the last draw. */
  get hasMoved(): boolean {
    return this.drawnSelection !== undefined && this.drawnSelection !== this.selected;
  }

  /** @internal Remembers a draw; without a view, one that showed no row. */
  noteDrawn(view?: RowsView): void {
    if (view) this.offset = view.unrolled ? 0 : view.first;
    this.view = view;
    this.drawnSelection = this.selected;
  }

  private get count(): number {
    return this.source ? countOf(this.source) : Infinity;
  }

  private get page(): number {
    return Math.max(1, this.view?.whole ?? PAGE_BEFORE_FIRST_DRAW);
  }

  private moveTo(index: number): void {
    const { count } = this;
    this.selected = Math.max(0, Math.min(index, count - 1, Number.MAX_SAFE_INTEGER));
    this.leftBehind = this.takenForLast = undefined;
  }

  private handleKey(event: KeyEvent): RowOutcome {
    if (this.count === 0) return NO_OP;
    const chord = formatKey(event);
    const upward = this.view?.upward ?? false;
    if (chord === 'enter') return this.report('select');
    if (chord === (upward ? 'up' : 'down')) this.next();
    else if (chord === (upward ? 'down' : 'up')) this.previous();
    else if (chord === (upward ? 'pageup' : 'pagedown')) this.nextPage();
    else if (chord === (upward ? 'pagedown' : 'pageup')) this.previousPage();
    else if (chord === 'home') this.first();
    else if (chord === 'end') this.last();
    else return NO_OP;
    return this.report('navigate');
  }

  private handleMouse(event: MouseEvent): RowOutcome {
    const { kind, clicks, x, y } = event;
    const { view } = this;
    if (!view?.placement.contains(x, y)) return NO_OP;
    if (kind === 'wheel-up' || kind === 'wheel-down') return this.wheel(view, (kind === 'wheel-down') !== view.upward);
    const index = isClick(event) ? this.rowAt(x, y) : null;
    if (index === null) return NO_OP;
    // A double click chooses what its first click selected, though that click may have scrolled the rows.
    if (clicks === 2 && this.selected !== null) return this.report('select');
    this.moveTo(index);
    return this.report('navigate');
  }

  private wheel({ first, whole, unrolled }: RowsView, onward: boolean): RowOutcome {
    if (unrolled) return NO_OP;
    const { count } = this;
    const farthest = first + whole >= count ? first : Math.min(count - 1, count - whole);
    const offset = onward
      ? Math.max(this.offset, Math.min(this.offset + WHEEL_STEPS, farthest))
      : Math.max(0, this.offset - WHEEL_STEPS);
    if (offset === this.offset) return NO_OP;
    this.scrollTo(offset);
    return { type: 'change', value: offset };
  }

  private report(type: 'navigate' | 'select'): RowOutcome {
    return this.selected === null ? NO_OP : { type, index: this.selected };
  }
}
