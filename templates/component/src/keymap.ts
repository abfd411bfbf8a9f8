import { Keymap } from 'rataplan';
import type { Action, Mode } from './actions.js';

/** The default keys. The help bar is drawn from them, and users rebind each command by its name in `config.toml`. */
export const defaultKeymap = new Keymap<Action, Mode>(
  {
    quit: { keys: 'q', action: { type: 'quit' }, mode: 'normal' },
    theme: { keys: 't', action: { type: 'pick-theme' }, mode: 'normal' },
    add: { keys: 'a', action: { type: 'set-mode', mode: 'insert' }, mode: 'normal' },
    toggle: { keys: 'space', action: { type: 'toggle-task' }, mode: 'normal' },
    delete: { keys: 'd d', action: { type: 'delete-task' }, mode: 'normal' },
    down: { keys: ['down', 'j'], action: { type: 'move', direction: 'next' }, mode: 'normal', label: false },
    up: { keys: ['up', 'k'], action: { type: 'move', direction: 'previous' }, mode: 'normal', label: false },
    cancel: { keys: 'escape', action: { type: 'set-mode', mode: 'normal' }, mode: 'insert' },
    suspend: { keys: 'ctrl+z', action: { type: 'suspend' } },
  },
  { modes: ['normal', 'insert'] },
);
