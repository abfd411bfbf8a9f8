import { NO_OP, type NoOp } from '../../events/outcome.js';
import type { MouseEvent, TuiEvent } from '../../events/types.js';
import { HANDLED, PickerState } from '../picker/picker-state.js';
import type { Choice, ChoiceOutcome } from '../shared/choice.js';
import type { TextRange } from '../shared/fuzzy.js';
import { chordOf, isClick, typedText } from '../shared/input.js';
import type { Placement } from '../shared/placement.js';
import { storedFields } from '../shared/stored.js';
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

const OPENING_KEYS = ['enter', 'space', 'up', 'down', 'alt+down'];

/**
 * The filter and the selection of a {@link Select}.
 *
 * @example
 * const country = new SelectState();
 * const outcome = country.handleEvent(event);
 * if (outcome.type === 'select') ctx.send({ type: 'ship', to: outcome.value });
 */
export class SelectState<T extends Choice = string> extends PickerState<T> {
  /** @internal Where a drop-down's field is, and its list with the border. */
  field: Placement | undefined;
  /** @internal */
  popup: Placement | undefined;
  private readonly matcher = new Filter();
  private dropdown = false;
  /** While a drop-down is open: what to go back to if it is dismissed. */
  private opened: { readonly from: number | null } | undefined;

  /** By default a list starts on its first item, and a drop-down with none. */
  constructor({ selected, filter }: Partial<SelectStateData> = {}) {
    super(selected, filter);
  }

  /** Reads back what `toJSON` gave. */
  static fromJSON<T extends Choice = string>(value: unknown): SelectState<T> {
    return new SelectState(storedFields(value, 'SelectState'));
  }

  /** The selected item, once the widget has been drawn. */
  get value(): T | undefined {
    return this.selected === null ? undefined : this.items[this.selected];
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

  /** Takes typing and pastes for the filter, the arrows and page keys, Enter, Esc, clicks and the wheel. */
  handleEvent(event: TuiEvent): SelectOutcome<T> {
    if (!this.showsList) return this.handleClosed(event);
    if (this.isOpen) {
      if (chordOf(event) === 'escape') return this.dismiss();
      if (event.type === 'key' && event.key === 'tab') this.close();
      const outcome = event.type === 'mouse' && this.handleMouseWhileOpen(event);
      if (outcome) return outcome;
    }
    const step = this.step(event);
    if (typeof step !== 'string') return step;
    return step === 'navigate' ? this.report(step) : this.choose();
  }

  /** The state as plain data. An open drop-down is stored as it was before it opened. */
  toJSON(): SelectStateData {
    return this.opened ? { selected: this.opened.from, filter: '' } : { selected: this.selected, filter: this.filter };
  }

  /** @internal Takes the items about to be drawn. */
  fitTo(items: readonly T[], dropdown: boolean): void {
    this.items = items;
    this.dropdown = dropdown;
    if (!dropdown) this.opened = undefined;
    if (this.showsList) this.settle();
  }

  /** @internal */
  override rangesIn(label: string): TextRange[] {
    return this.filter.trim() === '' ? [] : this.matcher.rangesIn(label);
  }

  /** @internal It ranks in its own way, which keeps the order of the items. */
  protected override search(): readonly number[] {
    return this.matcher.apply(this.items, this.filter);
  }

  private get showsList(): boolean {
    return !this.dropdown || this.isOpen;
  }

  private handleClosed(event: TuiEvent): SelectOutcome<T> {
    const chord = chordOf(event) ?? '';
    if (chord === 'escape') return { type: 'cancel' };
    const opens =
      event.type === 'mouse' ? isClick(event) && this.field?.contains(event.x, event.y) : OPENING_KEYS.includes(chord);
    const types = event.type === 'paste' || (event.type === 'key' && typedText(event) !== undefined);
    if (!opens && !types) return NO_OP;
    this.open();
    return opens ? { type: 'open' } : this.edit(event);
  }

  /** The selection follows the pointer, and a click elsewhere closes the list. */
  private handleMouseWhileOpen({ kind, x, y }: MouseEvent): SelectOutcome<T> | undefined {
    const row = this.list.rowAt(x, y);
    if (row === null) {
      if (kind !== 'down') return NO_OP;
      return this.popup?.contains(x, y) ? HANDLED : this.dismiss();
    }
    if (kind !== 'move') return undefined;
    this.moveTo(row);
    return this.report('navigate');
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
