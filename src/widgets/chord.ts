import type { KeyEvent } from '../events/types.js';

const KEY_NAME = /^[a-z][a-z0-9-]+$/;

/** A key with its modifiers as one word, such as `ctrl+shift+z`. Shift counts for letters and named keys only. */
export function chordOf({ key, ctrl, alt, shift, super: command }: KeyEvent): string {
  const lower = key.toLowerCase();
  const shifted = shift && lower !== key.toUpperCase();
  return `${ctrl ? 'ctrl+' : ''}${alt ? 'alt+' : ''}${shifted ? 'shift+' : ''}${command ? 'super+' : ''}${lower}`;
}

/** The text that a key types, if any. */
export function typedText(event: KeyEvent): string | undefined {
  if (event.ctrl || event.alt || event.super) return undefined;
  if (event.key === 'space') return ' ';
  return KEY_NAME.test(event.key) ? undefined : event.key;
}
