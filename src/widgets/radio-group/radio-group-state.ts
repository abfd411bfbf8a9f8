import { NO_OP, type NoOp } from '../../events/outcome.js';
import type { TuiEvent } from '../../events/types.js';
import type { Choice, ChoiceOutcome } from '../shared/choice.js';
import { chordOf, isClick } from '../shared/input.js';
import type { Placement } from '../shared/placement.js';
import { storedFields, toIndexOrNull } from '../shared/stored.js';

/** What an event did to a radio group. `navigate` is a key or a click that left the choice as it was. */
export type RadioGroupOutcome<T> =
  NoOp | ChoiceOutcome<'change', T> | ChoiceOutcome<'navigate', T> | ChoiceOutcome<'submit', T>;

/** A radio group's state as plain data: what `toJSON` gives, and with any field left out, what the constructor takes. */
export interface RadioGroupStateData {
  /** The index of the chosen item. Default `null`. */
  readonly selected: number | null;
}

/**
 * Which item of a {@link RadioGroup} is chosen.
 *
 * @example
 * const size = new RadioGroupState({ selected: 1 });
 * const outcome = size.handleEvent(event);
 * if (outcome.type === 'change') ctx.send({ type: 'resize', size: outcome.value });
 */
export class RadioGroupState<T extends Choice = string> {
  /** The index of the chosen item, or `null`. */
  selected: number | null;
  /** @internal What was last drawn. */
  items: readonly T[] = [];
  /** @internal Where each item in view is, from the one at `offset`. */
  placements: Placement[] = [];
  /** @internal */
  offset = 0;

  /** By default nothing is chosen. */
  constructor({ selected }: Partial<RadioGroupStateData> = {}) {
    this.selected = toIndexOrNull(selected, 'selected');
  }

  /** Reads back what `toJSON` gave. */
  static fromJSON<T extends Choice = string>(value: unknown): RadioGroupState<T> {
    return new RadioGroupState(storedFields(value, 'RadioGroupState'));
  }

  /** The chosen item, once the group has been drawn. */
  get value(): T | undefined {
    return this.selected === null ? undefined : this.items[this.selected];
  }

  /** Chooses the next item; after the last, the first. */
  next(): void {
    if (this.items.length > 0) this.selected = ((this.selected ?? -1) + 1) % this.items.length;
  }

  /** Chooses the item before; before the first, the last. */
  previous(): void {
    if (this.items.length > 0) this.selected = (this.selected || this.items.length) - 1;
  }

  /** Chooses the first item. */
  first(): void {
    this.selected = 0;
  }

  /** Chooses the last item. */
  last(): void {
    if (this.items.length > 0) this.selected = this.items.length - 1;
  }

  /** Takes the arrows, Home, End, Space, Enter and clicks. */
  handleEvent(event: TuiEvent): RadioGroupOutcome<T> {
    // The items may have changed in place since they were drawn.
    if (this.selected !== null && this.items.length > 0) this.selected = Math.min(this.selected, this.items.length - 1);
    const before = this.selected;
    const chord = chordOf(event);
    if (event.type === 'mouse' && isClick(event)) {
      const hit = this.placements.findIndex((placement) => placement.contains(event.x, event.y));
      if (hit < 0 || this.offset + hit >= this.items.length) return NO_OP;
      this.selected = this.offset + hit;
    } else if (chord === 'down' || chord === 'right') this.next();
    else if (chord === 'up' || chord === 'left') this.previous();
    else if (chord === 'home') this.first();
    else if (chord === 'end') this.last();
    else if (chord === 'space') this.selected ??= 0;
    else if (chord !== 'enter') return NO_OP;

    const { selected: index, value } = this;
    if (index === null || value === undefined) return NO_OP;
    return { type: chord === 'enter' ? 'submit' : index === before ? 'navigate' : 'change', index, value };
  }

  /** The state as plain data. */
  toJSON(): RadioGroupStateData {
    return { selected: this.selected };
  }
}
