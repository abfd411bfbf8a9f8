import { toFlag } from '../../base/validate.js';
import { NO_OP, type NoOp } from '../../events/outcome.js';
import type { TuiEvent } from '../../events/types.js';
import { chordOf, isClick } from '../shared/input.js';
import type { Placement } from '../shared/placement.js';
import { storedFields } from '../shared/stored.js';

/** What an event did to a checkbox. Enter is a `submit`, which leaves the value as it is. */
export type CheckboxOutcome =
  NoOp | { readonly type: 'change'; readonly value: boolean } | { readonly type: 'submit'; readonly value: boolean };

/** A checkbox's state as plain data: what `toJSON` gives, and with any field left out, what the constructor takes. */
export interface CheckboxStateData {
  /** Whether it is ticked. Default `false`. */
  readonly value: boolean;
}

/**
 * Whether a {@link Checkbox} is ticked.
 *
 * @example
 * const agreed = new CheckboxState();
 * agreed.handleEvent(event);
 * if (agreed.value) ctx.send({ type: 'proceed' });
 */
export class CheckboxState {
  /** Whether it is ticked. */
  value: boolean;
  /** @internal */
  placement: Placement | undefined;

  /** Not ticked by default. */
  constructor({ value = false }: Partial<CheckboxStateData> = {}) {
    this.value = toFlag(value, 'value');
  }

  /** Reads back what `toJSON` gave. */
  static fromJSON(value: unknown): CheckboxState {
    return new CheckboxState(storedFields(value, 'CheckboxState'));
  }

  /** Ticks it, or takes the tick away. */
  toggle(): void {
    this.value = !this.value;
  }

  /** Takes Space, a click and Enter. */
  handleEvent(event: TuiEvent): CheckboxOutcome {
    const chord = chordOf(event);
    if (chord === 'enter') return { type: 'submit', value: this.value };
    const isHit = event.type === 'mouse' && isClick(event) && this.placement?.contains(event.x, event.y);
    if (chord !== 'space' && !isHit) return NO_OP;
    this.toggle();
    return { type: 'change', value: this.value };
  }

  /** The state as plain data. */
  toJSON(): CheckboxStateData {
    return { value: this.value };
  }
}
