import type { Component, HelpItem } from 'rataplan';
import type { Action } from './action.js';

/** One tab of the demo. */
export interface Page extends Component<Action> {
  readonly title: string;
  /** Its own keys, for the help bar. */
  readonly help: readonly HelpItem[];
  /** Whether letters go into a text field, and so are not the demo's keys. */
  readonly typing?: boolean;
  /** Called each time it comes into view, once it has the focus. */
  enter?(): void;
}
