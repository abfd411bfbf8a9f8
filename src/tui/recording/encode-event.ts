import { encodeKey, modifierParameter } from '../../events/encode-key.js';
import { encodeMouse } from '../../events/encode-mouse.js';
import type { KeyEvent, KeyReleaseEvent, TuiEvent } from '../../events/types.js';
import { CSI } from '../sequences.js';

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
  const { key, shift } = event;
  const press = encodeKey({ ...event, type: 'key' }, { disambiguate: true });
  const kind = event.type === 'key-release' ? 3 : event.repeat ? 2 : 1;
  const isText = press !== '' && !press.startsWith('\x1b');
  const isCharacter = [...key].length === 1;
  if (kind === 1 && (isText || !isCharacter)) return press;

  // The kitty protocol's full form, which has room for the kind of event and for the shifted character.
  const modifiers = modifierParameter(event);
  const state = kind === 1 ? `${modifiers}` : `${modifiers}:${kind}`;
  if (isCharacter) {
    const code = key.toLowerCase().codePointAt(0);
    return `${CSI}${code}${shift ? `:${key.codePointAt(0)}` : ''};${state}u`;
  }
  if (isText) return `${CSI}${press.charCodeAt(0)};${state}u`;
  const parts = /^\x1b[[O](\d*)[\d;]*(.)$/.exec(press);
  return parts ? `${CSI}${parts[1] || 1};${state}${parts[2]}` : '';
}
