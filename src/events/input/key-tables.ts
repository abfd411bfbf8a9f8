/** Keys told by the last letter of a CSI or SS3 sequence. */
export const LETTER_KEYS: Readonly<Record<string, string>> = {
  A: 'up',
  B: 'down',
  C: 'right',
  D: 'left',
  E: 'begin',
  F: 'end',
  G: 'begin',
  H: 'home',
  P: 'f1',
  Q: 'f2',
  R: 'f3',
  S: 'f4',
};

/** rxvt's arrows with Shift (after CSI) or Ctrl (after SS3). */
export const RXVT_ARROWS: Readonly<Record<string, string>> = { a: 'up', b: 'down', c: 'right', d: 'left' };

/** Gives consecutive codes to the names in a row. */
const from = (first: number, names: string) => names.split(' ').map((name, index) => [first + index, name] as const);

/** Keys told by the number in `CSI number ~`. */
export const NUMBERED_KEYS: ReadonlyMap<number, string> = new Map([
  ...from(1, 'home insert delete end pageup pagedown home end'),
  ...from(11, 'f1 f2 f3 f4 f5'),
  ...from(17, 'f6 f7 f8 f9 f10'),
  ...from(23, 'f11 f12 f13 f14'),
  ...from(28, 'f15 f16'),
  ...from(31, 'f17 f18 f19 f20'),
  [57427, 'begin'],
]);

/** The private-use codes of the kitty protocol. Lock and modifier keys are left out: alone, they are no key press. */
export const KITTY_KEYS: ReadonlyMap<number, string> = new Map([
  ...from(57361, 'printscreen pause menu'),
  ...Array.from({ length: 23 }, (_, index) => [57376 + index, `f${13 + index}`] as const),
  ...from(57399, '0 1 2 3 4 5 6 7 8 9 . / * - + enter = ,'),
  ...from(57417, 'left right up down pageup pagedown home end insert delete begin'),
]);

/** Keys that have a character code, but go by a name. */
export const CONTROL_KEYS: ReadonlyMap<number, string> = new Map([
  [8, 'backspace'],
  [9, 'tab'],
  [13, 'enter'],
  [27, 'escape'],
  [32, 'space'],
  [127, 'backspace'],
]);

const CYRILLIC = 'йцукенгшщзхъфывапролджэячсмитьбюі';
const LATIN = "qwertyuiop[]asdfghjkl;'zxcvbnm,.s";

/** The Latin character on the same key of the usual Cyrillic layout, for terminals that do not name the base key. */
export function latinTwin(character: string): string | undefined {
  return LATIN[CYRILLIC.indexOf(character.toLowerCase())];
}
