import type { Component, Context, HelpItem, TuiEvent } from 'rataplan';
import type { Action } from './action.js';

/** One tab of the demo. It is mounted while it shows. */
export interface Page extends Component<Action> {
  readonly title: string;
  /** Its own keys, for the help bar. */
  readonly help: readonly HelpItem[];
  /** The states of its controls that take letters, which are then not the demo's keys. */
  readonly fields?: readonly object[];
}

/** Whether letters go into one of the page's fields. */
export function isTyping({ fields = [] }: Page, ctx: Context<Action>): boolean {
  return fields.some((state) => ctx.entityOf(state)?.focused);
}

export function isKey(event: TuiEvent, key: string): boolean {
  return event.type === 'key' && event.key === key && !event.ctrl;
}
