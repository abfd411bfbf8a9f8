import { nearest, show } from '../base/validate.js';
import { KEY_ALIASES, KEY_NAMES, MODIFIER_NAMES, type ModifierName } from './key-names.js';
import type { KeyChord, KeyEvent, KeyModifiers, TuiEvent } from './types.js';

const MAX_NAME_LENGTH = 200;
const MAX_CACHED = 500;
const parsed = new Map<string, KeyEvent>();

/**
 * Reads the name of one key, and gives the event that pressing it sends. `ctrl+c`, `Ctrl-C`, `<Ctrl-c>`, `C-c` and `^C`
 * are all the same key. A capital alone means Shift; beside Ctrl, Alt or Super it does not, so write `ctrl+shift+c`.
 * A mistake throws, naming the nearest valid name.
 *
 * @example
 * parseKey('Ctrl-C'); // { type: 'key', key: 'c', ctrl: true, alt: false, shift: false }
 */
export function parseKey(name: string): KeyEvent {
  let key = parsed.get(name);
  if (key) return key;
  const keys = parseKeys(name);
  if (keys.length > 1) throw new RangeError(`${show(name)} is a sequence of keys, where one key is needed`);
  if (parsed.size >= MAX_CACHED) parsed.clear();
  key = Object.freeze(keys[0]);
  parsed.set(name, key);
  return key;
}

/** Reads a sequence of keys, such as `g g`, `ctrl+x ctrl+s` or `<g><g>`. See {@link parseKey} for the spellings. */
export function parseKeys(names: string): KeyEvent[] {
  if (typeof names !== 'string' || names === '' || names.length > MAX_NAME_LENGTH) {
    throw new RangeError(`A key needs a name such as 'q', 'enter' or 'ctrl+s', but got ${show(names)}`);
  }
  if (names.trim() === '') return [readKey('space')];
  return names
    .normalize()
    .replace(/\b(ctrl|control|alt|meta|option|shift|super|cmd)\s*[+-]\s*(?=\S)/gi, '$1+')
    .replace(/\b(page|pg|arrow)\s+(up|down|dn|left|right)\b/gi, '$1$2')
    .replace(/\b(up|down|left|right)\s+arrow\b/gi, '$1')
    .replace(/(?<=\w),\s+(?=\S)/g, ' ')
    .trim()
    .split(/\s+|(?<=.>)(?=<.)/)
    .map(readKey);
}

/** Writes a key's name in its one standard spelling, which {@link parseKey} reads back: `q`, `G`, `ctrl+shift+a`. */
export function formatKey(key: KeyModifiers & { readonly key: string; readonly super?: true }): string {
  const prefix = `${key.ctrl ? 'ctrl+' : ''}${key.alt ? 'alt+' : ''}${key.super ? 'super+' : ''}`;
  const lower = key.key.toLowerCase();
  if (lower === key.key) return `${prefix}${key.shift ? 'shift+' : ''}${key.key}`;
  return prefix === '' ? key.key : `${prefix}shift+${lower.length === key.key.length ? lower : key.key}`;
}

/**
 * Whether an event is a press of one of the named keys, with exactly those modifiers.
 *
 * @example
 * if (matchesKey(event, 'q', 'escape', 'ctrl+d')) ctx.quit();
 */
export function matchesKey(event: TuiEvent, ...names: readonly KeyChord[]): boolean {
  if (event.type !== 'key') return false;
  return names.some((name) => {
    const { key, ctrl, alt, shift, super: command } = parseKey(name);
    return (
      event.key === key && event.ctrl === ctrl && event.alt === alt && event.shift === shift && event.super === command
    );
  });
}

/** Whether an event's `key` is a name such as `'up'`, and not the text that it types. */
export function isKeyName(key: string): boolean {
  return /^[a-z][a-z\d-]+$/.test(key);
}

function readKey(word: string): KeyEvent {
  let rest = word.replace(/^<(.+)>$/, '$1').replace(/^\^(.)$/, 'ctrl+$1');
  const held = new Set<ModifierName>();
  while (keyCalled(rest) === undefined) {
    if (/^back[-_]?tab$/i.test(rest)) {
      rest = 'shift+tab';
      continue;
    }
    const parts = /^([a-z]+)[+-](.+)$/i.exec(rest);
    if (!parts) throw unknownKey(rest, word);
    const modifier = MODIFIER_NAMES.get(parts[1].toLowerCase());
    if (!modifier) {
      const suggestion = nearest(parts[1].toLowerCase(), ['ctrl', 'alt', 'shift', 'super']);
      throw new RangeError(`Unknown modifier ${show(parts[1])} in ${show(word)}. Did you mean "${suggestion}"?`);
    }
    held.add(modifier);
    rest = parts[2];
  }
  return withModifiers(keyCalled(rest) ?? rest, held, word);
}

function keyCalled(name: string): string | undefined {
  if (/^\P{C}$/u.test(name)) return name;
  const plain = name.toLowerCase().replace(/(?<=[a-z]{2})[-_](?=[a-z])/g, '');
  return KEY_NAMES.includes(plain) ? plain : KEY_ALIASES.get(plain);
}

function withModifiers(name: string, held: ReadonlySet<ModifierName>, word: string): KeyEvent {
  const isShortcut = held.has('ctrl') || held.has('alt') || held.has('super');
  let key = name;
  let shift = held.has('shift');
  if (!KEY_NAMES.includes(name)) {
    const [lower, upper] = [name.toLowerCase(), name.toUpperCase()];
    if (lower !== upper && lower.length === upper.length) {
      shift ||= !isShortcut && name !== lower;
      key = shift ? upper : lower;
    } else if (shift && !isShortcut) {
      throw new RangeError(
        `${show(word)} depends on the keyboard's layout. Write the character it types, such as '?'.`,
      );
    } else shift ||= name !== lower;
  }
  const event: KeyEvent = { type: 'key', key, ctrl: held.has('ctrl'), alt: held.has('alt'), shift };
  return held.has('super') ? { ...event, super: true } : event;
}

function unknownKey(name: string, word: string): RangeError {
  const where = name === word ? '' : ` in ${show(word)}`;
  const bare = name.toLowerCase().replace(/[+-]$/, '');
  if (MODIFIER_NAMES.has(bare)) return new RangeError(`${show(word)} needs a key after the modifier, as in 'ctrl+s'.`);
  const unknown = `Unknown key ${show(name)}${where}.`;
  if (/^<?leader\b/.test(bare)) return new RangeError(`${unknown} There is no leader: write its key, as in 'space w'.`);
  if (/^\w\w$/.test(word)) return new RangeError(`${unknown} For a sequence, write ${show([...word].join(' '))}.`);
  const spaced = /^\w{3}$/.test(word) ? ` For a sequence, write ${show([...word].join(' '))}.` : '';
  return new RangeError(`${unknown} Did you mean "${nearest(bare, [...KEY_NAMES, ...KEY_ALIASES.keys()])}"?${spaced}`);
}

const SHORT_NAMES: Readonly<Record<string, string>> = { up: '↑', down: '↓', left: '←', right: '→', escape: 'esc' };

/** Keys that do the same thing, as help shows them: `j/↓`, or `/ or ?` where a slash is one of the keys. */
export function readableKeys(alternatives: readonly string[]): string {
  return alternatives
    .map((keys) => keys.replace(/\b(up|down|left|right|escape)\b/g, (key) => SHORT_NAMES[key]))
    .join(alternatives.some((keys) => keys.includes('/')) ? ' or ' : '/');
}
