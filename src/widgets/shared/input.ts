import { formatKey, isKeyName } from '../../events/keys.js';
import type { KeyEvent, MouseEvent, TuiEvent } from '../../events/types.js';

/** How far one notch of the wheel scrolls. */
export const WHEEL_STEPS = 3;

/** The standard name of the key that an event presses, if it is a key press. */
export function chordOf(event: TuiEvent): string | undefined {
  return event.type === 'key' ? formatKey(event) : undefined;
}

/** Whether the left button went down. */
export function isClick({ kind, button }: MouseEvent): boolean {
  return kind === 'down' && button === 'left';
}

/** The text that a key types, if any. */
export function typedText(event: KeyEvent): string | undefined {
  if (event.ctrl || event.alt || event.super) return undefined;
  if (event.key === 'space') return ' ';
  return isKeyName(event.key) ? undefined : event.key;
}
