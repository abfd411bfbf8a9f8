import { oneOf } from '../../../base/validate.js';
import { formatKey, parseKey } from '../../../events/keys.js';
import type { KeyEvent } from '../../../events/types.js';

/** Something that a key does in a text field. With Shift held, a move selects. */
export type EditCommand =
  | 'left'
  | 'right'
  | 'up'
  | 'down'
  | 'word-left'
  | 'word-right'
  | 'line-start'
  | 'line-end'
  | 'text-start'
  | 'text-end'
  | 'page-up'
  | 'page-down'
  | 'select-all'
  | 'delete-left'
  | 'delete-right'
  | 'delete-word-left'
  | 'delete-word-right'
  | 'delete-to-space'
  | 'delete-to-line-start'
  | 'delete-to-line-end'
  | 'yank'
  | 'transpose'
  | 'uppercase-word'
  | 'lowercase-word'
  | 'capitalize-word'
  | 'undo'
  | 'redo'
  | 'copy'
  | 'cut'
  | 'newline'
  | 'insert-tab'
  | 'submit'
  | 'cancel';

/** Keys to bind anew in a text field, named as in a keymap; `null` leaves a key to the app. */
export type EditKeys = Readonly<Record<string, EditCommand | null>>;

const MOVES = {
  left: 'left ctrl+b',
  right: 'right ctrl+f',
  up: 'up ctrl+p',
  down: 'down ctrl+n',
  'word-left': 'ctrl+left alt+left alt+b',
  'word-right': 'ctrl+right alt+right alt+f',
  'line-start': 'home ctrl+a super+left',
  'line-end': 'end ctrl+e super+right',
  'text-start': 'ctrl+home alt+< super+up',
  'text-end': 'ctrl+end alt+> super+down',
  'page-up': 'pageup',
  'page-down': 'pagedown',
};

/** The commands that only move the caret. */
export type MoveCommand = keyof typeof MOVES;

const DEFAULTS: Record<EditCommand, string> = {
  ...MOVES,
  'select-all': 'alt+a ctrl+shift+a super+a',
  'delete-left': 'backspace shift+backspace ctrl+h',
  'delete-right': 'delete ctrl+d',
  'delete-word-left': 'alt+backspace ctrl+backspace',
  'delete-word-right': 'alt+d ctrl+delete alt+delete',
  'delete-to-space': 'ctrl+w',
  'delete-to-line-start': 'ctrl+u super+backspace',
  'delete-to-line-end': 'ctrl+k',
  yank: 'ctrl+y',
  transpose: 'ctrl+t',
  'uppercase-word': 'alt+u',
  'lowercase-word': 'alt+l',
  'capitalize-word': 'alt+c',
  undo: 'ctrl+z ctrl+_ ctrl+/ ctrl+- super+z',
  redo: 'alt+z ctrl+shift+z alt+_ super+shift+z',
  copy: 'ctrl+c alt+w super+c',
  cut: 'ctrl+x shift+delete super+x',
  newline: 'shift+enter alt+enter ctrl+j',
  'insert-tab': '',
  submit: 'enter ctrl+enter',
  cancel: 'escape',
};

export const EDIT_COMMANDS = Object.keys(DEFAULTS) as EditCommand[];

let defaults: ReadonlyMap<string, EditCommand | null> | undefined;

export function isMove(command: EditCommand): command is MoveCommand {
  return command in MOVES;
}

/** Which command each key runs in one text field. */
export class EditBindings {
  private readonly commands: ReadonlyMap<string, EditCommand | null>;

  constructor(keys: EditKeys = {}) {
    defaults ??= new Map(
      EDIT_COMMANDS.flatMap((name) => DEFAULTS[name].split(' ').map((chord) => [chord, name] as const)),
    );
    const changes = Object.entries(keys).map(
      ([name, command]) =>
        [
          formatKey(parseKey(name)),
          command === null ? null : oneOf(command, EDIT_COMMANDS, `keys['${name}']`),
        ] as const,
    );
    this.commands = changes.length > 0 ? new Map([...defaults, ...changes]) : defaults;
  }

  /** Whether a key has a command, or has been left to the app. */
  has(chord: string): boolean {
    return this.commands.has(chord);
  }

  /** `select` is set for a move that was bound without the Shift that is held. */
  find(event: KeyEvent): { command: EditCommand; select: boolean } | undefined {
    const chord = formatKey(event);
    const exact = this.commands.get(chord);
    if (exact !== undefined) return exact ? { command: exact, select: false } : undefined;
    const unshifted = this.commands.get(chord.replace('shift+', ''));
    return unshifted && isMove(unshifted) ? { command: unshifted, select: true } : undefined;
  }
}
