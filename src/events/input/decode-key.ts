import type { KeyEvent, KeyReleaseEvent } from '../types.js';
import { CONTROL_KEYS, KITTY_KEYS, LETTER_KEYS, latinTwin, NUMBERED_KEYS, RXVT_ARROWS } from './key-tables.js';

// The bits of a modifier parameter, once 1 is taken off. Caps Lock (64) and Num Lock (128) are never looked at.
export const SHIFT = 1;
export const ALT = 2;
const CTRL = 4;
const SUPER = 8;
const META = 32;

const REPEAT = 2;
const RELEASE = 3;
const LAST_LATIN = 0x24f;
const SHIFTED_SYMBOLS = '~!@#$%^&*()_+{}|:"<>?';
const RXVT_ENDINGS: Readonly<Record<string, number>> = { '~': 0, $: SHIFT, '^': CTRL, '@': CTRL | SHIFT };

export type Keystroke = KeyEvent | KeyReleaseEvent;

export function keyEvent(key: string, modifiers: number): KeyEvent {
  const ctrl = (modifiers & CTRL) !== 0;
  const alt = (modifiers & (ALT | META)) !== 0;
  const event: KeyEvent = { type: 'key', key, ctrl, alt, shift: (modifiers & SHIFT) !== 0 };
  return modifiers & SUPER ? { ...event, super: true } : event;
}

function isCharacter(code: number): boolean {
  return code >= 0x20 && (code < 0x7f || code > 0x9f) && (code < 0xd800 || code > 0xdfff) && code <= 0x10ffff;
}

/** A character has Shift exactly when it is a capital: `!` is `!` wherever the layout puts it. */
function characterKey(character: string, modifiers: number): KeyEvent {
  if (character === ' ') return keyEvent('space', modifiers);
  return keyEvent(character, character === character.toLowerCase() ? modifiers & ~SHIFT : modifiers | SHIFT);
}

/** The key that sends a code point by itself, outside any sequence. */
export function decodePlainKey(code: number, modifiers: number): KeyEvent | undefined {
  if (isCharacter(code)) return characterKey(String.fromCodePoint(code), modifiers);
  if (code === 0) return keyEvent('space', modifiers | CTRL);
  if (code === 8) return keyEvent('backspace', modifiers | CTRL);
  // The Linux console sends ESC TAB for Shift+Tab, and desktops keep Alt+Tab for themselves.
  if (code === 9 && modifiers === ALT) return keyEvent('tab', SHIFT);
  const name = CONTROL_KEYS.get(code);
  if (name) return keyEvent(name, modifiers);
  return code < 0x20 ? keyEvent(String.fromCharCode(code + 64).toLowerCase(), modifiers | CTRL) : undefined;
}

/** Reads the key of an SS3 sequence: `body` lies between `ESC O` and the final character. */
export function decodeSs3Key(body: string, final: string, extra: number): KeyEvent | undefined {
  const modifiers = modifierBits(Number(body.slice(body.lastIndexOf(';') + 1))) | extra;
  if (final in LETTER_KEYS) return keyEvent(LETTER_KEYS[final], modifiers);
  if (final in RXVT_ARROWS) return keyEvent(RXVT_ARROWS[final], modifiers | CTRL);
  if (final === 'M') return keyEvent('enter', modifiers);
  if (final === 'X') return keyEvent('=', modifiers);
  // The keypad in application mode: `j` to `y` stand for `*+,-./0123456789`.
  if (final >= 'j' && final <= 'y') return keyEvent(String.fromCharCode(final.charCodeAt(0) - 64), modifiers);
  return undefined;
}

/** Reads the keys of a CSI sequence; `undefined` if it is not a key's. Text from an input method gives several. */
export function decodeCsiKey(body: string, final: string, extra: number): Keystroke[] | undefined {
  if (body === '[') return final >= 'A' && final <= 'E' ? [keyEvent(`f${final.charCodeAt(0) - 64}`, extra)] : undefined;
  if (!/^[\d;:]*$/.test(body)) return undefined;
  const [codes, [parameter, action] = [], text = []] = body.split(';').map((field) => field.split(':').map(Number));
  const modifiers = modifierBits(parameter) | extra;

  let keys: KeyEvent[] | undefined;
  if (final === 'u') keys = body === '' ? undefined : decodeCodedKey(codes, modifiers, text);
  else if (final === '~' && codes[0] === 27 && text.length > 0)
    keys = decodeCodedKey([text[0], text[0]], modifiers, []);
  else {
    const key = decodeFunctionKey(codes[0], final, modifiers);
    keys = key && [key];
  }
  if (action === REPEAT) return keys?.map((key) => ({ ...key, repeat: true }));
  if (action === RELEASE) return keys?.map((key) => ({ ...key, type: 'key-release' }));
  return keys;
}

function modifierBits(parameter: number | undefined): number {
  return parameter ? (parameter - 1) & 0xff : 0;
}

function decodeFunctionKey(code: number, final: string, modifiers: number): KeyEvent | undefined {
  if (final in RXVT_ENDINGS) {
    const name = NUMBERED_KEYS.get(code);
    return name ? keyEvent(name, modifiers | RXVT_ENDINGS[final]) : undefined;
  }
  if (code > 1) return undefined;
  if (final === 'Z') return keyEvent('tab', modifiers | SHIFT);
  if (final in RXVT_ARROWS) return keyEvent(RXVT_ARROWS[final], modifiers | SHIFT);
  return final in LETTER_KEYS ? keyEvent(LETTER_KEYS[final], modifiers) : undefined;
}

/** A key given by its code point, as the kitty protocol and modifyOtherKeys send it. */
function decodeCodedKey([code, shifted = 0, base = 0]: number[], modifiers: number, text: number[]): KeyEvent[] {
  const name = CONTROL_KEYS.get(code) ?? KITTY_KEYS.get(code);
  if (name) return [keyEvent(name, modifiers)];

  const isShortcut = (modifiers & (CTRL | ALT | SUPER | META)) !== 0;
  const typed = isShortcut ? [] : text.filter(isCharacter);
  if (typed.length > 0) return typed.map((point) => characterKey(String.fromCodePoint(point), modifiers));
  if (!isCharacter(code) || (code >= 0xe000 && code <= 0xf8ff)) return [];

  let character = String.fromCodePoint(code);
  // A shortcut typed on a layout of another script means the Latin letter on the same key.
  const twin =
    isShortcut && code > LAST_LATIN && (isCharacter(base) ? String.fromCodePoint(base) : latinTwin(character));
  if (twin) character = twin;
  // Without Shift, a capital here is the work of Caps Lock.
  if (!(modifiers & SHIFT)) return [characterKey(isShortcut ? character.toLowerCase() : character, modifiers)];

  const capital = character.toUpperCase();
  if (capital !== character && capital.length === character.length) return [keyEvent(capital, modifiers)];
  if (!twin && isCharacter(shifted)) return [characterKey(String.fromCodePoint(shifted), modifiers)];
  return [SHIFTED_SYMBOLS.includes(character) ? characterKey(character, modifiers) : keyEvent(character, modifiers)];
}
