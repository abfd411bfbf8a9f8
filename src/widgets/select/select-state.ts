import { formatKey } from '../../events/keys.js';
import { NO_OP, type NoOp } from '../../events/outcome.js';
import type { KeyEvent, MouseEvent, TuiEvent } from '../../events/types.js';
import { ListState } from '../list/list-state.js';
import type { Choice, ChoiceOutcome } from '../shared/choice.js';
import { isClick, typedText } from '../shared/input.js';
import type { Placement } from '../shared/placement.js';
import { storedFields, toIndexOrNull } from '../shared/stored.js';
import { TextInputState } from '../text-input/text-input-state.js';
import { Filter } from './filter.js';

/** What an event did to a `Select`. `open` and `close` are a drop-down's; `handled` changed nothing worth telling. */
export type SelectOutcome<T> =
  | NoOp
  | ChoiceOutcome<'navigate', T>
  | ChoiceOutcome<'select', T>
  | { readonly type: 'filter-changed'; readonly value: string }
  | { readonly type: 'copy'; readonly text: string }
  | { readonly type: 'cancel' }
  | { readonly type: 'open' | 'close' | 'handled' };

/** A select's state as plain data: what `toJSON` gives, and with any field left out, what the constructor takes. */
export interface SelectStateData {
  /** The index of the selected item among all items. Default `null`. */
  readonly selected: number | null;
  /** What has been typed. Default `''`. */
  readonly filter: string;
}

const HANDLED = Object.freeze({ type: 'handled' });
const OPENING_KEYS = ['enter', 'space', 'up', 'down', 'alt+down'];

/**
 * The filter and the selection of a {@link Select}.
 *
 * @example
 * const country = new SelectState();
 * const outcome = country.handleEvent(event);
 * if (outcome.type === 'select') shipTo(outcome.value);
 */
export class SelectState<T extends Choice = string> {
  /** The index among all items of the one that is highlighted, or that a closed drop-down shows. */
  selected: number | null;
  /** @internal */
  readonly input: TextInputState;
  /** @internal Its indexes are into the matches. */
  readonly list = new ListState();
  /** @internal Where a drop-down's field is, and its list with the border. */
  field: Placement | undefined;
  /** @internal */
  popup: Placement | undefined;
  private items: readonly T[] = [];
  private dropdown = false;
  /** While a drop-down is open: what to go back to if it is dismissed. */
  private opened: { readonly from: number | null } | undefined;
  private found: { items: readonly T[]; count: number; filter: string; indexes: number[] } | undefined;

  /** By default a list starts on its first item, and a drop-down with none. */
  constructor({ selected, filter }: Partial<SelectStateData> = {}) {
    this.selected = toIndexOrNull(selected, 'selected');
    this.input = new TextInputState({ value: filter });
  }

  /** Reads back what `toJSON` gave. */
  static fromJSON<T extends Choice = string>(value: unknown): SelectState<T> {
    return new SelectState(storedFields(value, 'SelectState'));
  }

  /** The selected item, once the widget has been drawn. */
  get value(): T | undefined {
    return this.selected === null ? undefined : this.items[this.selected];
  }

  /** What has been typed. */
  get filter(): string {
    return this.input.value;
  }

  set filter(filter: string) {
    this.input.value = filter;
  }

  /** Whether a drop-down shows its list. */
  get isOpen(): boolean {
    return this.opened !== undefined;
  }

  /** Shows a drop-down's list. */
  open(): void {
    this.opened ??= { from: this.selected };
  }

  /** Hides a drop-down's list, and goes back to what was selected before. */
  close(): void {
    if (!this.opened) return;
    this.selected = this.opened.from;
    this.opened = undefined;
    this.filter = '';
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
    this.moveTo(0);
  }

  /** Selects the last match. */
  last(): void {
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

  /** Takes typing and pastes for the filter, the arrows and page keys, Enter, Esc, clicks and the wheel. */
  handleEvent(event: TuiEvent): SelectOutcome<T> {
    if (event.type === 'mouse') return this.handleMouse(event);
    if (event.type !== 'key' && event.type !== 'paste') return NO_OP;
    if (this.showsList) return event.type === 'key' ? this.handleKey(event) : this.edit(event);
    const chord = event.type === 'key' ? formatKey(event) : '';
    if (chord === 'escape') return { type: 'cancel' };
    if (!OPENING_KEYS.includes(chord) && event.type === 'key' && typedText(event) === undefined) return NO_OP;
    this.open();
    return OPENING_KEYS.includes(chord) ? { type: 'open' } : this.edit(event);
  }

  /** The state as plain data. An open drop-down is stored as it was before it opened. */
  toJSON(): SelectStateData {
    return this.opened ? { selected: this.opened.from, filter: '' } : { selected: this.selected, filter: this.filter };
  }

  /** @internal */
  get showsList(): boolean {
    return !this.dropdown || this.isOpen;
  }

  /** @internal */
  get matchCount(): number {
    return this.matches()?.length ?? this.items.length;
  }

  /** @internal */
  matchAt(position: number): T {
    return this.items[this.matches()?.[position] ?? position];
  }

  /** @internal Takes the items about to be drawn. */
  fitTo(items: readonly T[], dropdown: boolean): void {
    this.items = items;
    this.dropdown = dropdown;
    if (!dropdown) this.opened = undefined;
    if (this.showsList) this.settle();
  }

  /** The indexes of the items that pass the filter, or nothing if there is no filter. */
  private matches(): number[] | undefined {
    const { items, filter, found } = this;
    if (filter.trim() === '') return undefined;
    if (found?.items === items && found.count === items.length && found.filter === filter) return found.indexes;
    this.found = { items, count: items.length, filter, indexes: new Filter(filter).apply(items) };
    return this.found.indexes;
  }

  /** Puts the selection on a match, and gives its place among them. With no items yet, it waits for them. */
  private settle(): number {
    const selected = this.selected ?? -1;
    if (this.items.length > 0) this.moveTo(this.matches()?.indexOf(selected) ?? selected);
    return this.list.selected ?? 0;
  }

  private moveTo(position: number): void {
    const count = this.matchCount;
    const clamped = count === 0 ? null : Math.max(0, Math.min(position, count - 1));
    this.list.selected = clamped;
    this.selected = clamped === null ? null : (this.matches()?.[clamped] ?? clamped);
  }

  private handleKey(event: KeyEvent): SelectOutcome<T> {
    const chord = formatKey(event);
    const idle = this.filter === '';
    if (chord === 'enter') return this.choose();
    if (chord === 'escape' && this.isOpen) return this.dismiss();
    if (chord === 'escape') return idle ? { type: 'cancel' } : this.clearFilter();
    if (event.key === 'tab') {
      this.close();
      return NO_OP;
    }
    if (chord === 'down' || chord === 'ctrl+n') this.next();
    else if (chord === 'up' || chord === 'ctrl+p') this.previous();
    else if (chord === 'pagedown') this.nextPage();
    else if (chord === 'pageup') this.previousPage();
    else if (chord === 'home' && idle) this.first();
    else if (chord === 'end' && idle) this.last();
    else return this.edit(event);
    return this.report('navigate');
  }

  private handleMouse(event: MouseEvent): SelectOutcome<T> {
    const { kind, x, y } = event;
    const onField = this.field?.contains(x, y);
    if (!this.showsList) {
      if (!isClick(event) || !onField) return NO_OP;
      this.open();
      return { type: 'open' };
    }
    const row = this.list.rowAt(x, y);
    if (row === null) {
      if (!this.isOpen) return this.edit(event);
      if (kind !== 'down') return NO_OP;
      return this.popup?.contains(x, y) ? HANDLED : this.dismiss();
    }
    if (kind === 'wheel-up' || kind === 'wheel-down') this.moveTo(this.settle() + (kind === 'wheel-up' ? -1 : 1));
    else if (isClick(event) || (kind === 'move' && this.isOpen)) this.moveTo(row);
    else return NO_OP;
    return isClick(event) ? this.choose() : this.report('navigate');
  }

  private edit(event: TuiEvent): SelectOutcome<T> {
    const outcome = this.input.handleEvent(event);
    if (outcome.type === 'no-op' || outcome.type === 'copy') return outcome;
    if (outcome.type !== 'change') return HANDLED;
    this.first();
    return { ...outcome, type: 'filter-changed' };
  }

  private clearFilter(): SelectOutcome<T> {
    this.filter = '';
    this.settle();
    return { type: 'filter-changed', value: '' };
  }

  private dismiss(): SelectOutcome<T> {
    this.close();
    return { type: 'close' };
  }

  private choose(): SelectOutcome<T> {
    this.settle();
    const outcome = this.report('select');
    if (this.opened && outcome.type === 'select') {
      this.opened = { from: outcome.index };
      this.close();
    }
    return outcome;
  }

  private report(type: 'navigate' | 'select'): SelectOutcome<T> {
    const { selected: index, value } = this;
    return index === null || value === undefined ? HANDLED : { type, index, value };
  }
}
