/** Every key that goes by a name. */
export const KEY_NAMES: readonly string[] = [
  ...'up down left right home end pageup pagedown insert delete backspace enter tab escape space'.split(' '),
  ...'begin menu pause printscreen'.split(' '),
  ...Array.from({ length: 35 }, (_, index) => `f${index + 1}`),
];

/** Other spellings of keys, in lower case and without `-`, `_` or spaces. */
export const KEY_ALIASES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    escape: 'esc',
    enter: 'return ret cr',
    space: 'spc spacebar',
    backspace: 'bs bksp bspace',
    delete: 'del',
    insert: 'ins',
    pageup: 'pgup prior',
    pagedown: 'pgdn pgdown next',
    up: 'arrowup uparrow',
    down: 'arrowdown downarrow',
    left: 'arrowleft leftarrow',
    right: 'arrowright rightarrow',
    '+': 'plus',
    '-': 'minus hyphen dash',
    '<': 'lt',
    '>': 'gt',
    ',': 'comma',
    '.': 'period dot',
    '/': 'slash',
    '\\': 'backslash bslash',
    '|': 'bar pipe',
  }).flatMap(([key, spellings]) => spellings.split(' ').map((spelling) => [spelling, key] as const)),
);

export type ModifierName = 'ctrl' | 'alt' | 'shift' | 'super';

/** Spellings of the modifiers, in lower case. The single letters are those of Emacs, Vim and tmux. */
export const MODIFIER_NAMES: ReadonlyMap<string, ModifierName> = new Map(
  (
    [
      ['ctrl', 'ctrl control ctl c'],
      ['alt', 'alt meta option opt m a'],
      ['shift', 'shift s'],
      ['super', 'super cmd command win d'],
    ] as const
  ).flatMap(([modifier, spellings]) => spellings.split(' ').map((spelling) => [spelling, modifier] as const)),
);
