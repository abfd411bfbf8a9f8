import type { KeyEvent } from './types.js';

/** The modes of a terminal that change what its keys send. */
export interface KeyModes {
  /** Mode 1: plain arrows, Home and End go as SS3. */
  applicationCursor?: boolean;
  /** xterm's modifyOtherKeys level, 0 to 2. */
  modifyOtherKeys?: number;
  /** The kitty protocol's first flag: keys that would be ambiguous go as `CSI u`. */
  disambiguate?: boolean;
}

const LETTERS: Readonly<Record<string, string>> = {
  up: 'A',
  down: 'B',
  right: 'C',
  left: 'D',
  begin: 'E',
  end: 'F',
  home: 'H',
  f1: 'P',
  f2: 'Q',
  f3: 'R',
  f4: 'S',
};
const NUMBERS: Readonly<Record<string, number>> = {
  insert: 2,
  delete: 3,
  pageup: 5,
  pagedown: 6,
  ...Object.fromEntries(
    [15, 17, 18, 19, 20, 21, 23, 24, 25, 26, 28, 29, 31, 32, 33, 34].map((code, index) => [`f${index + 5}`, code]),
  ),
};
const CODES: Readonly<Record<string, number>> = { tab: 9, enter: 13, escape: 27, space: 32, backspace: 127 };
/** What Ctrl makes of characters outside `@` to `_`. */
const CONTROLS: Readonly<Record<string, number>> = {
  ' ': 0,
  2: 0,
  3: 27,
  4: 28,
  5: 29,
  6: 30,
  7: 31,
  8: 127,
  '/': 31,
  '-': 31,
  '?': 127,
  '\x7f': 8,
};

/** The number by which a sequence tells the modifiers; 1 for none. */
export function modifierParameter(event: Omit<KeyEvent, 'type'>): number {
  return 1 + (event.shift ? 1 : 0) + (event.alt ? 2 : 0) + (event.ctrl ? 4 : 0) + (event.super ? 8 : 0);
}

/** The bytes that xterm sends for a key, or `''` if it has none. The reverse of the input parser. */
export function encodeKey(event: KeyEvent, modes: KeyModes = {}): string {
  const { key, ctrl, alt, shift } = event;
  const modifier = modifierParameter(event);
  if (key === 'f3' && modes.disambiguate) return modifier > 1 ? `\x1b[13;${modifier}~` : '\x1b[13~';
  if (Object.hasOwn(LETTERS, key)) {
    if (modifier > 1) return `\x1b[1;${modifier}${LETTERS[key]}`;
    return `\x1b${modes.applicationCursor || key[0] === 'f' ? 'O' : '['}${LETTERS[key]}`;
  }
  if (Object.hasOwn(NUMBERS, key)) return `\x1b[${NUMBERS[key]}${modifier > 1 ? `;${modifier}` : ''}~`;

  const isNamed = Object.hasOwn(CODES, key);
  if (!isNamed && [...key].length !== 1) return '';
  const character = isNamed ? String.fromCharCode(CODES[key]) : key;
  const isAmbiguous = modifier > 2 || (shift && isNamed && key !== 'space');
  if (modes.disambiguate && (isAmbiguous || key === 'escape')) {
    return `\x1b[${character.toLowerCase().codePointAt(0)}${modifier > 1 ? `;${modifier}` : ''}u`;
  }
  if (key === 'tab' && modifier === 2) return '\x1b[Z';
  if (modes.modifyOtherKeys === 2 && isAmbiguous) return `\x1b[27;${modifier};${character.codePointAt(0)}~`;
  if (event.super) return '';
  return (alt ? '\x1b' : '') + (ctrl ? controlOf(character) : character);
}

function controlOf(character: string): string {
  if (/^[@-_a-z]$/.test(character)) return String.fromCharCode(character.charCodeAt(0) & 0x1f);
  return Object.hasOwn(CONTROLS, character) ? String.fromCharCode(CONTROLS[character]) : character;
}
