/** What a terminal says in answer to a query, or of its own accord once a reporting mode is on. */
export type TerminalReply =
  /** DA1. `attributes` leaves out the leading terminal class; 4 means sixel. */
  | { readonly type: 'device-attributes'; readonly attributes: readonly number[] }
  /** DA2: the terminal's kind, version and options. */
  | { readonly type: 'secondary-attributes'; readonly attributes: readonly number[] }
  /** A private mode, or one of the standard's. `value`: 0 unknown, 1 on, 2 off, 3 fixed on, 4 fixed off. */
  | { readonly type: 'mode' | 'ansi-mode'; readonly mode: number; readonly value: number }
  | { readonly type: 'kitty-keyboard'; readonly flags: number }
  | { readonly type: 'kitty-graphics'; readonly id: number; readonly ok: boolean; readonly message: string }
  /** Counted from 0. */
  | { readonly type: 'cursor-position'; readonly x: number; readonly y: number }
  /** One cell, in pixels. */
  | { readonly type: 'cell-size'; readonly width: number; readonly height: number }
  /** The text area, in pixels. */
  | { readonly type: 'window-size'; readonly width: number; readonly height: number }
  | { readonly type: 'sixel-colors'; readonly count: number }
  | { readonly type: 'sixel-size'; readonly width: number; readonly height: number }
  /** XTVERSION, such as `kitty(0.35.2)`. */
  | { readonly type: 'version'; readonly text: string }
  /** OSC 10 and 11. Channels are 0 to 255. */
  | { readonly type: 'foreground' | 'background'; readonly r: number; readonly g: number; readonly b: number }
  /** Mode 2048. The pixel sizes may be 0. */
  | {
      readonly type: 'resize';
      readonly width: number;
      readonly height: number;
      readonly pixelWidth: number;
      readonly pixelHeight: number;
    }
  | { readonly type: 'color-scheme'; readonly scheme: 'dark' | 'light' }
  /** A well-formed reply that nothing here asks for. */
  | { readonly type: 'other' };

const OTHER: TerminalReply = { type: 'other' };

/** Reads a CSI sequence, given the text between `ESC [` and its final character. */
export function decodeCsiReply(body: string, final: string): TerminalReply | undefined {
  const match = /^([?>=]?)([\d;:]+)(\$?)$/.exec(body);
  if (!match) return undefined;
  const numbers = match[2].split(';').map((field) => Number.parseInt(field.slice(0, 9), 10) || 0);
  const [first, second = 0, third = 0, fourth = 0] = numbers;
  switch (match[1] + match[3] + final) {
    case '?c':
      return { type: 'device-attributes', attributes: numbers.slice(1) };
    case '>c':
      return { type: 'secondary-attributes', attributes: numbers };
    case '?$y':
      return { type: 'mode', mode: first, value: second };
    case '$y':
      return { type: 'ansi-mode', mode: first, value: second };
    case '?u':
      return { type: 'kitty-keyboard', flags: first };
    case 'R':
    case '?R':
      if (numbers.length < 2) return undefined;
      return { type: 'cursor-position', x: Math.max(0, second - 1), y: Math.max(0, first - 1) };
    case '?n':
      return first === 997 ? { type: 'color-scheme', scheme: second === 2 ? 'light' : 'dark' } : OTHER;
    case '?S':
      if (second !== 0) return OTHER;
      if (first === 1) return { type: 'sixel-colors', count: third };
      return first === 2 ? { type: 'sixel-size', width: third, height: fourth } : OTHER;
    case 't':
      return numbers.length < 3 ? undefined : decodeWindowReport(numbers);
    default:
      return match[1] === '' && match[3] === '' ? undefined : OTHER;
  }
}

function decodeWindowReport([kind, height, width, pixelHeight = 0, pixelWidth = 0]: number[]): TerminalReply {
  if (kind === 4) return { type: 'window-size', width, height };
  if (kind === 6) return { type: 'cell-size', width, height };
  return kind === 48 ? { type: 'resize', width, height, pixelWidth, pixelHeight } : OTHER;
}

/** Reads an OSC, DCS or APC string, given from its introducer (`]`, `P` or `_`) up to its terminator. */
export function decodeStringReply(text: string): TerminalReply {
  if (text.startsWith('P>|')) return { type: 'version', text: text.slice(3) };

  const color = /^\]1([01]);rgba?:([\da-f]{1,4})\/([\da-f]{1,4})\/([\da-f]{1,4})/i.exec(text);
  if (color) {
    const [r, g, b] = color
      .slice(2)
      .map((hex) => Math.round((Number.parseInt(hex, 16) * 255) / (16 ** hex.length - 1)));
    return { type: color[1] === '0' ? 'foreground' : 'background', r, g, b };
  }

  const graphics = /^_G([^;]*);(.*)$/s.exec(text);
  if (graphics) {
    const id = Number(/(?:^|,)i=(\d{1,10})/.exec(graphics[1])?.[1] ?? 0);
    return { type: 'kitty-graphics', id, ok: graphics[2] === 'OK', message: graphics[2] };
  }
  return OTHER;
}
