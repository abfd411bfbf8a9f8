import { toFlag } from '../../base/validate.js';
import { formatKey } from '../../events/keys.js';
import { NO_OP, type NoOp } from '../../events/outcome.js';
import type { TuiEvent } from '../../events/types.js';
import type { Placement } from '../shared/placement.js';
import { storedFields } from '../shared/stored.js';
import { Press } from './press.js';

/** What an event did to a button: `submit` when it was pressed, `navigate` while the mouse holds it. */
export type ButtonOutcome = NoOp | { readonly type: 'navigate' } | { readonly type: 'submit' };

/** A button's state as plain data: what `toJSON` gives, and with any field left out, what the constructor takes. */
export interface ButtonStateData {
  /** Default `false`. */
  readonly disabled: boolean;
}

/**
 * Whether a {@link Button} can be pressed, and what presses it.
 *
 * @example
 * const save = new ButtonState();
 * if (save.handleEvent(event).type === 'submit') ctx.send({ type: 'save' });
 */
export class ButtonState {
  /** A disabled button is drawn muted and takes no event. */
  disabled: boolean;
  /** @internal */
  placement: Placement | undefined;
  /** @internal The mouse is down on it. */
  held = false;
  private readonly press = new Press();

  /** Enabled by default. */
  constructor({ disabled = false }: Partial<ButtonStateData> = {}) {
    this.disabled = toFlag(disabled, 'disabled');
  }

  /** Reads back what `toJSON` gave. */
  static fromJSON(value: unknown): ButtonState {
    return new ButtonState(storedFields(value, 'ButtonState'));
  }

  /** Takes Enter, Space, and a click that ends on the button. */
  handleEvent(event: TuiEvent): ButtonOutcome {
    if (this.disabled) return NO_OP;
    if (event.type === 'key') return ['enter', 'space'].includes(formatKey(event)) ? { type: 'submit' } : NO_OP;
    if (event.type !== 'mouse') return NO_OP;
    const over = this.placement?.contains(event.x, event.y) ?? false;
    const step = this.press.follow(event, over ? 0 : -1);
    if (step === undefined) return NO_OP;
    this.held = step === 'held' && over;
    return step === 'clicked' ? { type: 'submit' } : { type: 'navigate' };
  }

  /** The state as plain data. */
  toJSON(): ButtonStateData {
    return { disabled: this.disabled };
  }
}
