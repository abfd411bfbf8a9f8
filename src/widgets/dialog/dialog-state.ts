import { formatKey } from '../../events/keys.js';
import { NO_OP, type NoOp } from '../../events/outcome.js';
import type { KeyEvent, MouseEvent, TuiEvent } from '../../events/types.js';
import { Press } from '../button/press.js';
import { ScrollViewState } from '../scroll-view/scroll-view-state.js';
import type { ChoiceOutcome } from '../shared/choice.js';
import { typedText } from '../shared/input.js';
import type { Placement } from '../shared/placement.js';
import { storedFields, toIndex } from '../shared/stored.js';

/** What an event did to a dialog. `index` and `value` are a button's place and label. */
export type DialogOutcome =
  NoOp | ChoiceOutcome<'navigate', string> | ChoiceOutcome<'select', string> | { readonly type: 'cancel' };

/** A dialog's state as plain data: what `toJSON` gives, and with any field left out, what the constructor takes. */
export interface DialogStateData {
  /** The index of the button that Enter presses. Default 0. */
  readonly selected: number;
}

/**
 * Which button of a {@link Dialog} is highlighted.
 *
 * @example
 * const answer = await ctx.modal(new Dialog('Delete it?', { buttons: ['Delete', 'Keep'] }), new DialogState({ selected: 1 }));
 */
export class DialogState {
  /** The index of the button that Enter presses. */
  selected: number;
  /** @internal What was last drawn. */
  buttons: readonly string[] = [];
  /** @internal Where each button is. */
  placements: Placement[] = [];
  /** @internal A long message scrolls. */
  readonly scroll = new ScrollViewState();
  private readonly press = new Press();

  /** By default the first button is highlighted. */
  constructor({ selected = 0 }: Partial<DialogStateData> = {}) {
    this.selected = toIndex(selected, 'selected');
  }

  /** Reads back what `toJSON` gave. */
  static fromJSON(value: unknown): DialogState {
    return new DialogState(storedFields(value, 'DialogState'));
  }

  /** Highlights the next button; after the last, the first. */
  next(): void {
    this.selected = (this.selected + 1) % Math.max(1, this.buttons.length);
  }

  /** Highlights the button before; before the first, the last. */
  previous(): void {
    this.selected = Math.max(0, (this.selected || this.buttons.length) - 1);
  }

  /** Takes Left, Right, Tab, a button's first letter, Enter, Space, Esc and clicks; and what scrolls the message. */
  handleEvent(event: TuiEvent): DialogOutcome {
    if (event.type === 'key' && formatKey(event) === 'escape') return { type: 'cancel' };
    let type: 'navigate' | 'select' | undefined;
    if (event.type === 'key') type = this.handleKey(event);
    else if (event.type === 'mouse') type = this.handleMouse(event);
    if (type === undefined && this.scroll.handleEvent(event).type !== 'no-op') type = 'navigate';
    const value = this.buttons[this.selected];
    return type === undefined || value === undefined ? NO_OP : { type, index: this.selected, value };
  }

  /** The state as plain data. */
  toJSON(): DialogStateData {
    return { selected: this.selected };
  }

  private handleKey(event: KeyEvent): 'navigate' | 'select' | undefined {
    const chord = formatKey(event);
    if (chord === 'enter' || chord === 'space') return 'select';
    if (chord === 'right' || chord === 'tab') this.next();
    else if (chord === 'left' || chord === 'shift+tab') this.previous();
    else return this.seek(typedText(event)?.toLowerCase());
    return 'navigate';
  }

  /** A letter only highlights: a dialog that opens while someone types must not be answered by it. */
  private seek(letter: string | undefined): 'navigate' | undefined {
    const { buttons } = this;
    for (let step = 1; letter !== undefined && step <= buttons.length; step++) {
      const index = (this.selected + step) % buttons.length;
      if (!buttons[index].toLowerCase().startsWith(letter)) continue;
      this.selected = index;
      return 'navigate';
    }
    return undefined;
  }

  private handleMouse(event: MouseEvent): 'navigate' | 'select' | undefined {
    const target = this.placements.findIndex((placement) => placement.contains(event.x, event.y));
    const step = this.press.follow(event, target);
    if (step === undefined) return undefined;
    if (event.kind === 'down') this.selected = target;
    return step === 'clicked' ? 'select' : 'navigate';
  }
}
