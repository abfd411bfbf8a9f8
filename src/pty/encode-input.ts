import type { IModes } from '@xterm/headless';
import type { MouseButton, MouseEvent, MouseKind } from '../events/types.js';

const BUTTON_CODES: Readonly<Record<MouseButton, number>> = {
  left: 0,
  middle: 1,
  right: 2,
  none: 3,
  back: 128,
  forward: 129,
};
const WHEEL_CODES: Readonly<Partial<Record<MouseKind, number>>> = {
  'wheel-up': 64,
  'wheel-down': 65,
  'wheel-left': 66,
  'wheel-right': 67,
};
/** The last cell whose position fits the byte of an old-style report. */
const LAST_X10_CELL = 222;

/** The report of a mouse event at a cell of the child's screen; empty if its tracking mode leaves that event out. */
export function encodeMouse(
  event: MouseEvent,
  x: number,
  y: number,
  tracking: IModes['mouseTrackingMode'],
  sgr: boolean,
): Buffer {
  const { kind } = event;
  const isWanted =
    tracking === 'any' ||
    (tracking === 'drag' && kind !== 'move') ||
    (tracking === 'vt200' && kind !== 'move' && kind !== 'drag') ||
    (tracking === 'x10' && kind === 'down');
  if (!isWanted || (!sgr && Math.max(x, y) > LAST_X10_CELL)) return Buffer.alloc(0);

  let code = WHEEL_CODES[kind] ?? BUTTON_CODES[kind === 'up' && !sgr ? 'none' : event.button];
  if (kind === 'move' || kind === 'drag') code += 32;
  if (tracking !== 'x10') code += (event.shift ? 4 : 0) + (event.alt ? 8 : 0) + (event.ctrl ? 16 : 0);
  if (sgr) return Buffer.from(`\x1b[<${code};${x + 1};${y + 1}${kind === 'up' ? 'm' : 'M'}`);
  return Buffer.from([0x1b, 0x5b, 0x4d, code + 32, x + 33, y + 33]);
}

/** A paste as a terminal sends it. Controls are left out, so that the text cannot end the paste or press keys. */
export function encodePaste(text: string, bracketed: boolean): string {
  const plain = text.replace(/\r?\n/g, '\r').replace(/[^\P{Cc}\t\r]/gu, '');
  return bracketed ? `\x1b[200~${plain}\x1b[201~` : plain;
}
