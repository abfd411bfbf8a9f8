import type { KeyEvent } from '../../events/types.js';

const KEY_NAME = /^[a-z][a-z0-9-]+$/;

/** The text that a key types, if any. */
export function typedText(event: KeyEvent): string | undefined {
  if (event.ctrl || event.alt || event.super) return undefined;
  if (event.key === 'space') return ' ';
  return KEY_NAME.test(event.key) ? undefined : event.key;
}
