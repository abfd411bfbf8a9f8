import { encodeKey } from '../../events/encode-key.js';
import type { KeyEvent, KeyReleaseEvent, MouseButton, MouseEvent, TuiEvent } from '../../events/types.js';
import { CSI } from '../sequences.js';

const BUTTONS: Readonly<Record<MouseButton, number>> = {
  left: 0,
  middle: 1,
  right: 2,
  none: 3,
  back: 128,
  forward: 129,
};
const WHEEL = ['wheel-up', 'wheel-down', 'wheel-left', 'wheel-right'];

/**
 * Bytes that the parser reads back as this event, whatever comes before or after them and however late. Recording
 * these, and not what the terminal sent, leaves out its replies and lets single keys be masked.
 */
export function encodeEvent(event: TuiEvent): string {
  switch (event.type) {
    case 'key':
    case 'key-release':
      return encodeKeyEvent(event);
    case 'paste':
      return `${CSI}200~${event.text}${CSI}201~`;
    case 'mouse':
      return encodeMouse(event);
    case 'focus':
      return event.focused ? `${CSI}I` : `${CSI}O`;
    case 'color-scheme':
      return `${CSI}?997;${event.scheme === 'dark' ? 1 : 2}n`;
    default:
      return '';
  }
}

function encodeKeyEvent(event: KeyEvent | KeyReleaseEvent): string {
  const { key, ctrl, alt, shift } = event;
  const press = encodeKey({ ...event, type: 'key' }, { disambiguate: true });
  const kind = event.type === 'key-release' ? 3 : event.repeat ? 2 : 1;
  const isText = press !== '' && !press.startsWith('\x1b');
  const isCharacter = [...key].length === 1;
  if (kind === 1 && (isText || !isCharacter)) return press;

  // The kitty protocol's full form, which has room for the kind of event and for the shifted character.
  const modifiers = 1 + (shift ? 1 : 0) + (alt ? 2 : 0) + (ctrl ? 4 : 0) + (event.super ? 8 : 0);
  const state = kind === 1 ? `${modifiers}` : `${modifiers}:${kind}`;
  if (isCharacter) {
    const code = key.toLowerCase().codePointAt(0);
    return `${CSI}${code}${shift ? `:${key.codePointAt(0)}` : ''};${state}u`;
  }
  if (isText) return `${CSI}${press.charCodeAt(0)};${state}u`;
  const parts = /^\x1b[[O](\d*)[\d;]*(.)$/.exec(press);
  return parts ? `${CSI}${parts[1] || 1};${state}${parts[2]}` : '';
}

function encodeMouse({ kind, button, x, y, ctrl, alt, shift }: MouseEvent): string {
  const wheel = WHEEL.indexOf(kind);
  const motion = kind === 'drag' || kind === 'move' ? 32 : 0;
  const code = (wheel >= 0 ? 64 + wheel : BUTTONS[button] + motion) + (shift ? 4 : 0) + (alt ? 8 : 0) + (ctrl ? 16 : 0);
  return `${CSI}<${code};${x + 1};${Math.max(0, y) + 1}${kind === 'up' ? 'm' : 'M'}`;
}
