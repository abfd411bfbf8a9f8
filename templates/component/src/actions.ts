/** The mode decides which keys apply. */
export type Mode = 'normal' | 'insert';

/** Everything that can happen in the app. Each action reaches the `update` of every component, in order. */
export type Action =
  | { type: 'quit' }
  | { type: 'suspend' }
  | { type: 'set-mode'; mode: Mode }
  | { type: 'pick-theme' }
  | { type: 'move'; direction: 'next' | 'previous' }
  | { type: 'add-task'; title: string }
  | { type: 'toggle-task' }
  | { type: 'delete-task' };
