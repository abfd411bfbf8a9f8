import { refuse, toNumber } from '../../base/validate.js';
import { NO_OP, type NoOp } from '../../events/outcome.js';
import type { MouseEvent, TuiEvent } from '../../events/types.js';
import { chordOf, isClick } from '../shared/input.js';
import type { Placement } from '../shared/placement.js';
import { storedFields, toIndex } from '../shared/stored.js';

/** What an event did to a split. After a `change`, `value` is the state's `sizes`. */
export type SplitOutcome =
  NoOp | { readonly type: 'navigate' } | { readonly type: 'change'; readonly value: SplitStateData['sizes'] };

/** A split's state as plain data: what `toJSON` gives, and with any field left out, what the constructor takes. */
export interface SplitStateData {
  /** The share of each pane, from 0 to 1. It is `null`, or the list is empty, where no divider has been moved. */
  readonly sizes: readonly (number | null)[];
}

/** What the last draw showed. */
export interface SplitView {
  readonly horizontal: boolean;
  /** For each pane that shows: its place among all panes, its cells, and the fewest that it may have. */
  readonly panes: readonly { readonly index: number; size: number; readonly min: number }[];
  readonly dividers: readonly Placement[];
  /** Whether the split itself has an `App`'s focus. */
  readonly focused: boolean;
}

const NAVIGATE = Object.freeze({ type: 'navigate' });

/**
 * Where the dividers of a {@link Split} are. The panes keep their shares when the window is resized.
 *
 * @example
 * const split = new SplitState();
 * if (split.handleEvent(event).type === 'change') await writeFileAtomic('panes.json', JSON.stringify(split));
 */
export class SplitState {
  /** @internal The divider that keys move. */
  divider = 0;
  /** @internal While the mouse holds that divider: where it was pressed, and the size of the pane before it then. */
  grab: { readonly at: number; readonly size: number } | undefined;
  /** @internal */
  view: SplitView | undefined;
  private shares: (number | null)[] = [];

  /** By default the panes have the sizes that the split gives them. */
  constructor({ sizes = [] }: Partial<SplitStateData> = {}) {
    this.sizes = sizes;
  }

  /** Reads back what `toJSON` gave. */
  static fromJSON(value: unknown): SplitState {
    return new SplitState(storedFields(value, 'SplitState'));
  }

  /** The share of each pane, once a divider has been moved. Set it to `[]` to go back to the first sizes. */
  get sizes(): readonly (number | null)[] {
    return this.shares;
  }

  set sizes(sizes: readonly (number | null)[]) {
    if (!Array.isArray(sizes)) refuse('sizes', 'an array of shares, such as [0.3, 0.7]', sizes);
    const toShare = (size: unknown) => Math.max(0, Math.min(2 ** 30, toNumber(size, 'Each entry of sizes')));
    this.shares = Array.from(sizes, (size) => (size === null ? null : toShare(size)));
  }

  /**
   * Moves a divider right or down, as far as the least sizes allow, and tells whether it moved. By default it is the
   * divider beside the pane that has the focus. It does nothing before the first draw.
   */
  moveDivider(cells: number, divider: number = this.divider): boolean {
    const panes = this.view?.panes ?? [];
    const [before, after] = panes.slice(toIndex(divider, 'divider'));
    if (!after) return false;
    const [least, most] = [Math.min(0, before.min - before.size), Math.max(0, after.size - after.min)];
    const step = Math.max(least, Math.min(Math.trunc(toNumber(cells, 'cells')), most));
    if (step === 0) return false;
    before.size += step;
    after.size -= step;

    // A pane that is left out for now keeps its share.
    const shares = Array.from(
      { length: Math.max(this.shares.length, panes[panes.length - 1].index + 1) },
      (_, index) => (panes.some((pane) => pane.index === index) ? null : (this.shares[index] ?? null)),
    );
    const hidden = shares.reduce<number>((sum, share) => sum + (share ?? 0), 0);
    const total = panes.reduce((sum, pane) => sum + pane.size, 0);
    for (const { index, size } of panes) shares[index] = (size / total) * (hidden < 1 ? 1 - hidden : 1);
    this.shares = shares;
    return true;
  }

  /** Takes drags and double clicks on a divider, and Alt with an arrow. With the focus, also plain arrows and Tab. */
  handleEvent(event: TuiEvent): SplitOutcome {
    const { view } = this;
    if (!view) return NO_OP;
    if (event.type === 'mouse') return this.handleMouse(event, view);
    const chord = chordOf(event) ?? '';
    if (view.focused && (chord === 'tab' || chord === 'shift+tab')) {
      const next = this.divider + (chord === 'tab' ? 1 : -1);
      if (!view.dividers[next]) return NO_OP;
      this.divider = next;
      return NAVIGATE;
    }
    const arrow = chord.startsWith('alt+') ? chord.slice(4) : view.focused ? chord : '';
    const side = (view.horizontal ? ['left', 'right'] : ['up', 'down']).indexOf(arrow);
    // A cell is about twice as tall as it is wide.
    return side >= 0 && this.moveDivider((2 * side - 1) * (view.horizontal ? 2 : 1)) ? this.change() : NO_OP;
  }

  /** @internal An `App` calls this when Tab (1) or Shift+Tab (-1) brings the focus to the split. */
  enterByTab(step: 1 | -1): void {
    this.divider = step > 0 ? 0 : Math.max(0, (this.view?.dividers.length ?? 0) - 1);
  }

  /** The state as plain data. */
  toJSON(): SplitStateData {
    return { sizes: [...this.shares] };
  }

  private handleMouse(event: MouseEvent, { horizontal, panes, dividers }: SplitView): SplitOutcome {
    const at = horizontal ? event.x : event.y;
    if (event.kind === 'down') {
      const hit = isClick(event) ? dividers.findIndex((divider) => divider.contains(event.x, event.y)) : -1;
      this.grab = hit < 0 || event.clicks === 2 ? undefined : { at, size: panes[hit].size };
      if (hit < 0) return NO_OP;
      this.divider = hit;
      if (this.grab) return NAVIGATE;
      this.shares = [];
      return this.change();
    }
    const { grab } = this;
    if (!grab || (event.kind !== 'drag' && event.kind !== 'up')) return NO_OP;
    if (event.kind === 'up') this.grab = undefined;
    const size = panes[this.divider]?.size ?? 0;
    return this.moveDivider(grab.size + at - grab.at - size) ? this.change() : NAVIGATE;
  }

  private change(): SplitOutcome {
    return { type: 'change', value: this.shares };
  }
}
