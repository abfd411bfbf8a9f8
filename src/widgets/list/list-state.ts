import { SelectionState } from '../shared/rows/selection-state.js';
import { storedFields } from '../shared/stored.js';

/** A list's state as plain data: what `toJSON` gives, and with any field left out, what the constructor takes. */
export interface ListStateData {
  /** The index of the selected item. Default `null`. */
  readonly selected: number | null;
  /** The index of the first item in view. Default 0. */
  readonly offset: number;
}

/**
 * The selection and scroll position of a {@link List}. Keep it from frame to frame.
 *
 * @example
 * const state = new ListState({ selected: 0 });
 * const outcome = state.handleEvent(event);
 * if (outcome.type === 'select') ctx.send({ type: 'open', index: outcome.index });
 */
export class ListState extends SelectionState {
  /** By default nothing is selected, and the view is at the top. */
  constructor({ selected, offset }: Partial<ListStateData> = {}) {
    super(selected, offset);
  }

  /** Reads back what `toJSON` gave. */
  static fromJSON(value: unknown): ListState {
    return new ListState(storedFields(value, 'ListState'));
  }

  /** The state as plain data. */
  toJSON(): ListStateData {
    return { selected: this.selected, offset: this.offset };
  }
}
