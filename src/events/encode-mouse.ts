import type { MouseButton, MouseEvent, MouseKind } from './types.js';

const BUTTONS: Readonly<Record<MouseButton, number>> = {
  left: 0,
  middle: 1,
  right: 2,
  none: 3,
  back: 128,
  forward: 129,
};
const WHEEL: Readonly<Partial<Record<MouseKind, number>>> = {
  'wheel-up': 64,
  'wheel-down': 65,
  'wheel-left': 66,
  'wheel-right': 67,
};

/** The first number of a mouse report, which holds the button, the motion and the modifiers. */
export function mouseCode({ kind, button, ctrl, alt, shift }: MouseEvent): number {
  const motion = kind === 'drag' || kind === 'move' ? 32 : 0;
  return (WHEEL[kind] ?? BUTTONS[button]) + motion + (shift ? 4 : 0) + (alt ? 8 : 0) + (ctrl ? 16 : 0);
}

/** The SGR report that xterm sends for a mouse event. The reverse of the input parser. */
export function encodeMouse(event: MouseEvent): string {
  return `\x1b[<${mouseCode(event)};${event.x + 1};${Math.max(0, event.y) + 1}${event.kind === 'up' ? 'm' : 'M'}`;
}
