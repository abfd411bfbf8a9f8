import { checkText } from '../../base/validate.js';
import { NO_OP, type NoOp } from '../../events/outcome.js';
import type { MouseEvent, TuiEvent } from '../../events/types.js';
import { ListState } from '../list/list-state.js';
import { type Choice, labelOf } from '../shared/choice.js';
import { type FrameClock, FuzzyFilter, fuzzyRanges, type TextRange } from '../shared/fuzzy.js';
import { chordOf, isClick } from '../shared/input.js';
import { ONE_SLICE } from '../shared/sliced-sort.js';
import { toIndexOrNull } from '../shared/stored.js';
import { TextInputState } from '../text-input/text-input-state.js';

/** The outcomes that every picker has. `handled` changed nothing worth telling. */
export type PickerOutcome =
  | NoOp
  | { readonly type: 'filter-changed'; readonly value: string }
  | { readonly type: 'copy'; readonly text: string }
  | { readonly type: 'cancel' }
  | { readonly type: 'handled' };

/** What an event asks of the selected item. Each kind of picker makes its own outcome of that. */
export type PickerStep = 'navigate' | 'enter' | 'click';

export const HANDLED: { readonly type: 'handled' } = /* @__PURE__ */ Object.freeze({ type: 'handled' });

/** What the states of the pickers share: a filter, the matches below it, and the moves between them. */
export abstract class PickerState<T extends Choice> {
  /** The index among all items of the one that is highlighted, or that a closed drop-down shows. */
  selected: number | null;
  /** @internal */
  readonly input: TextInputState;
  /** @internal Its indexes are into the matches. */
  readonly list = new ListState();
  /** @internal */
  items: readonly T[] = [];
  private readonly fuzzy = new FuzzyFilter();
  /** The indexes of the items that pass the filter, or nothing if there is no filter. */
  private matches: readonly number[] | undefined;
  /** The match that typing selected. While a search goes on, a better one takes its place. */
  private bestSoFar: number | null | undefined;

  protected constructor(selected: number | null | undefined, filter: string | undefined) {
    this.selected = toIndexOrNull(selected, 'selected');
    this.input = new TextInputState({ value: checkText(filter ?? '', 'filter') });
    if (this.selected === null) this.bestSoFar = null;
  }

  /** What has been typed. */
  get filter(): string {
    return this.input.value;
  }

  set filter(filter: string) {
    this.input.value = filter;
  }

  /** Selects the next match; after the last, the first. */
  next(): void {
    this.moveTo((this.settle() + 1) % this.matchCount);
  }

  /** Selects the match before; before the first, the last. */
  previous(): void {
    this.moveTo((this.settle() || this.matchCount) - 1);
  }

  /** Selects the first match. */
  first(): void {
    this.settle();
    this.moveTo(0);
  }

  /** Selects the last match. */
  last(): void {
    this.settle();
    this.moveTo(this.matchCount - 1);
  }

  /** Moves on by as many matches as are in view. */
  nextPage(): void {
    this.settle();
    this.list.nextPage();
    this.moveTo(this.list.selected ?? 0);
  }

  /** Moves back by as many matches as are in view. */
  previousPage(): void {
    this.settle();
    this.list.previousPage();
    this.moveTo(this.list.selected ?? 0);
  }

  /** @internal */
  get matchCount(): number {
    return this.matches?.length ?? this.items.length;
  }

  /** @internal The index among all items of a match. */
  indexAt(position: number): number {
    return this.matches?.[position] ?? position;
  }

  /** @internal Whether there are items that the filter has yet to look at. */
  get isSearching(): boolean {
    return this.matches !== undefined && this.fuzzy.isSearching;
  }

  /** @internal The parts of a label that match the filter. */
  rangesIn(label: string): TextRange[] {
    return fuzzyRanges(label, this.filter);
  }

  /** @internal Takes the items about to be drawn. */
  takeItems(items: readonly T[], clock: FrameClock): void {
    this.items = items;
    this.settle(clock);
  }

  /** @internal The indexes of the items that match the filter, best first. */
  protected search(clock: FrameClock | undefined): readonly number[] {
    return this.fuzzy.apply(this.items, this.filter, labelOf, clock);
  }

  /**
   * @internal Filters the items as they are now, puts the selection on a match, and gives its place among them.
   * With no items, the selection waits for them. Without a clock, a long search is finished.
   */
  protected settle(clock?: FrameClock): number {
    const matches = this.filter.trim() === '' ? undefined : this.search(clock);
    this.matches = matches;
    if (this.items.length === 0) return 0;
    const follows = this.selected === this.bestSoFar;
    const selected = follows ? -1 : (this.selected ?? -1);
    const known = this.list.selected ?? 0;
    const position = !matches ? selected : matches[known] === selected ? known : matches.indexOf(selected);
    const { isSearching } = this;
    // A selected item that the search has not reached may still match.
    if (position < 0 && isSearching && !follows) this.list.selected = null;
    else this.moveTo(position);
    if (follows && isSearching) this.bestSoFar = this.selected;
    return this.list.selected ?? 0;
  }

  /** @internal */
  protected moveTo(position: number): void {
    if (this.items.length === 0) return;
    const count = this.matchCount;
    this.list.selected = count === 0 ? null : Math.max(0, Math.min(position, count - 1));
    this.selected = this.list.selected === null ? null : this.indexAt(this.list.selected);
    this.bestSoFar = undefined;
  }

  /** @internal Selects the best match, after a change of the filter. */
  protected restart(): void {
    this.selected = this.bestSoFar = null;
    this.settle(ONE_SLICE);
  }

  /** @internal Takes typing and pastes for the filter, the arrows and page keys, Enter, Esc, clicks and the wheel. */
  protected step(event: TuiEvent): PickerOutcome | PickerStep {
    if (event.type === 'mouse') return this.stepWithMouse(event);
    if (event.type === 'paste') return this.edit(event);
    if (event.type !== 'key' || event.key === 'tab') return NO_OP;
    const chord = chordOf(event);
    const idle = this.filter === '';
    if (chord === 'escape' && idle) return { type: 'cancel' };
    if (chord === 'escape') {
      this.settle();
      this.filter = '';
      this.settle();
      return { type: 'filter-changed', value: '' };
    }
    if (chord === 'enter') this.settle();
    else if (chord === 'down' || chord === 'ctrl+n') this.next();
    else if (chord === 'up' || chord === 'ctrl+p') this.previous();
    else if (chord === 'pagedown') this.nextPage();
    else if (chord === 'pageup') this.previousPage();
    else if (chord === 'home' && idle) this.first();
    else if (chord === 'end' && idle) this.last();
    else return this.edit(event);
    return chord === 'enter' ? 'enter' : 'navigate';
  }

  /** @internal */
  protected edit(event: TuiEvent): PickerOutcome {
    const outcome = this.input.handleEvent(event);
    if (outcome.type === 'no-op' || outcome.type === 'copy') return outcome;
    if (outcome.type !== 'change') return HANDLED;
    this.restart();
    return { ...outcome, type: 'filter-changed' };
  }

  private stepWithMouse(event: MouseEvent): PickerOutcome | PickerStep {
    const { kind, x, y } = event;
    const row = this.list.rowAt(x, y);
    if (row === null) return this.edit(event);
    if (isClick(event)) {
      this.moveTo(row);
      return 'click';
    }
    if (kind !== 'wheel-up' && kind !== 'wheel-down') return NO_OP;
    this.moveTo(this.settle() + (kind === 'wheel-up' ? -1 : 1));
    return 'navigate';
  }
}
