import { formatKey } from '../../events/keys.js';
import { NO_OP, type NoOp } from '../../events/outcome.js';
import type { TuiEvent } from '../../events/types.js';
import { isClick } from '../shared/input.js';
import { type Placement, stretchAt } from '../shared/placement.js';
import { storedFields, toIndexOrNull } from '../shared/stored.js';

/** What an event did to tabs. */
export type TabsOutcome =
  | NoOp
  /** A key, a click or the wheel switched to a tab. */
  | { readonly type: 'navigate'; readonly index: number }
  /** Enter chose the selected tab. */
  | { readonly type: 'select'; readonly index: number };

/** The state of tabs as plain data: what `toJSON` gives, and what the constructor takes. */
export interface TabsStateData {
  /** The index of the selected tab. Default 0. */
  readonly selected: number | null;
}

/** What the last draw showed. */
export interface TabsView {
  readonly placement: Placement;
  readonly first: number;
  /** The left and the right edge of each tab drawn, padding included, in one flat list. */
  readonly edges: readonly number[];
}

/**
 * The selection of {@link Tabs} that respond to keys and the mouse. Keep it from frame to frame.
 *
 * @example
 * const state = new TabsState();
 * state.handleEvent(event);
 * frame.render(new Tabs(['Inbox', 'Sent']), area, state);
 */
export class TabsState {
  /** The index of the selected tab, or `null`. */
  selected: number | null;

  private titles: readonly unknown[] | undefined = undefined;
  private view: TabsView | undefined = undefined;

  /** By default the first tab is selected. */
  constructor({ selected = 0 }: Partial<TabsStateData> = {}) {
    this.selected = toIndexOrNull(selected, 'selected');
  }

  /** Reads back what `toJSON` gave. */
  static fromJSON(value: unknown): TabsState {
    return new TabsState(storedFields(value, 'TabsState'));
  }

  /** Selects the next tab, and after the last the first. */
  next(): void {
    this.selected = this.selected === null || this.selected + 1 >= this.count ? 0 : this.selected + 1;
  }

  /** Selects the tab before, and before the first the last. */
  previous(): void {
    if (this.selected) this.selected--;
    else this.last();
  }

  /** Selects the first tab. */
  first(): void {
    this.selected = 0;
  }

  /** Selects the last tab. Before the first draw, `selected` is only known to be past it. */
  last(): void {
    this.selected = Math.max(0, this.count - 1);
  }

  /** Takes Left, Right, Home, End and Enter, clicks and the wheel. */
  handleEvent(event: TuiEvent): TabsOutcome {
    if (this.count === 0) return NO_OP;
    // The titles may have changed in place since they were drawn.
    if (this.selected !== null) this.selected = Math.min(this.selected, this.count - 1);
    if (event.type === 'key') {
      const chord = formatKey(event);
      if (chord === 'enter') return this.report('select');
      if (chord === 'right') this.next();
      else if (chord === 'left') this.previous();
      else if (chord === 'home') this.first();
      else if (chord === 'end') this.last();
      else return NO_OP;
      return this.report('navigate');
    }
    if (event.type !== 'mouse' || !this.view?.placement.contains(event.x, event.y)) return NO_OP;
    let index = -1;
    if (isClick(event)) index = tabAt(this.view, event.x);
    else if (event.kind === 'wheel-down' || event.kind === 'wheel-right') index = (this.selected ?? -1) + 1;
    else if (event.kind === 'wheel-up' || event.kind === 'wheel-left') index = (this.selected ?? 0) - 1;
    if (index < 0 || index >= this.count) return NO_OP;
    this.selected = index;
    return this.report('navigate');
  }

  /** The state as plain data. */
  toJSON(): TabsStateData {
    return { selected: this.selected };
  }

  /** @internal Brings the selection into range. Returns the tab that the last draw started with. */
  fitTo(titles: readonly unknown[]): number {
    const count = titles.length;
    const selected = toIndexOrNull(this.selected, 'selected');
    this.titles = titles;
    this.selected = selected === null || count === 0 ? selected : Math.min(selected, count - 1);
    return this.view?.first ?? 0;
  }

  /** @internal */
  noteDrawn(view: TabsView): void {
    this.view = view;
  }

  private get count(): number {
    return this.titles?.length ?? Number.MAX_SAFE_INTEGER;
  }

  private report(type: 'navigate' | 'select'): TabsOutcome {
    return this.selected === null ? NO_OP : { type, index: this.selected };
  }
}

function tabAt({ first, edges }: TabsView, x: number): number {
  const tab = stretchAt(edges, x);
  return tab < 0 ? tab : first + tab;
}
