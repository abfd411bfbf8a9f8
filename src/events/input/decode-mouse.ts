import type { MouseButton, MouseEvent, MouseKind } from '../types.js';

const WHEEL: readonly MouseKind[] = ['wheel-up', 'wheel-down', 'wheel-left', 'wheel-right'];
const BUTTONS: readonly MouseButton[] = ['left', 'middle', 'right', 'none'];
const EXTRA_BUTTONS: readonly MouseButton[] = ['back', 'forward', 'none', 'none'];

/** Reads a mouse report's button code and 1-based position. Gives nothing for the release of a wheel. */
export function decodeMouse(code: number, column: number, row: number, released: boolean): MouseEvent | undefined {
  const low = code & 3;
  const extra = (code & 128) !== 0;
  let button = (extra ? EXTRA_BUTTONS : BUTTONS)[low];
  let kind: MouseKind;
  if (!extra && code & 64) {
    if (released) return undefined;
    kind = code & 32 ? 'move' : WHEEL[low];
    button = 'none';
  } else if (code & 32) kind = button === 'none' ? 'move' : 'drag';
  else if (extra && button === 'none') return undefined;
  else kind = released || button === 'none' ? 'up' : 'down';

  // Some terminals report positions left of or above the window during a drag.
  const x = Math.max(0, column - 1);
  const y = Math.max(0, row - 1);
  const shift = (code & 4) !== 0;
  const alt = (code & 8) !== 0;
  const ctrl = (code & 16) !== 0;
  return { type: 'mouse', kind, button, x, y, localX: x, localY: y, clicks: 0, ctrl, alt, shift };
}

/** urxvt reports a plain move as a drag of the last button, or before any click as a release. This tells them apart. */
export class HeldButtons {
  private readonly held = new Set<MouseButton>();

  /** A drag or a release while no button is held becomes a move. */
  correct(event: MouseEvent): MouseEvent {
    const { held } = this;
    const { kind, button } = event;
    if (kind === 'down') held.add(button);
    if (kind !== 'drag' && kind !== 'up') return event;
    if (held.size === 0) {
      const modifiers = kind === 'up' ? { ctrl: false, alt: false, shift: false } : {};
      return { ...event, ...modifiers, kind: 'move', button: 'none' };
    }
    if (kind === 'up' && !held.delete(button)) held.clear();
    return event;
  }
}
