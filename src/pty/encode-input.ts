import type { IModes } from '@xterm/headless';
import { encodeMouse, mouseCode } from '../events/encode-mouse.js';
import type { MouseEvent } from '../events/types.js';

/** The last cell whose position fits the byte of an old-style report. */
const LAST_X10_CELL = 222;

/** The report of a mouse event at a cell of the child's screen; empty if its tracking mode leaves that event out. */
export function reportMouse(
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

  const told = { ...event, x, y, ...(tracking === 'x10' && { ctrl: false, alt: false, shift: false }) };
  if (sgr) return Buffer.from(encodeMouse(told));
  // An old-style report does not say which button was let go.
  const code = mouseCode(kind === 'up' ? { ...told, button: 'none' } : told);
  return Buffer.from([0x1b, 0x5b, 0x4d, code + 32, x + 33, y + 33]);
}

/** A paste as a terminal sends it. Controls are left out, so that the text cannot end the paste or press keys. */
export function encodePaste(text: string, bracketed: boolean): string {
  const plain = text.replace(/\r?\n/g, '\r').replace(/[^\P{Cc}\t\r]/gu, '');
  return bracketed ? `\x1b[200~${plain}\x1b[201~` : plain;
}
