import { oneOf, show } from '../../base/validate.js';
import { textWidth } from '../../render/text/unicode.js';

/** The eight symbols of a border, each one cell wide. */
export interface BorderSet {
  /** The top left corner. */
  readonly topLeft: string;
  /** The top side. */
  readonly top: string;
  /** The top right corner. */
  readonly topRight: string;
  /** The left side. */
  readonly left: string;
  /** The right side. */
  readonly right: string;
  /** The bottom left corner. */
  readonly bottomLeft: string;
  /** The bottom side. */
  readonly bottom: string;
  /** The bottom right corner. */
  readonly bottomRight: string;
}

const PARTS = ['topLeft', 'top', 'topRight', 'left', 'right', 'bottomLeft', 'bottom', 'bottomRight'] as const;

// Each in reading order, as in PARTS.
const SYMBOLS: Readonly<Record<BorderType, string>> = {
  plain: '┌─┐││└─┘',
  rounded: '╭─╮││╰─╯',
  double: '╔═╗║║╚═╝',
  thick: '┏━┓┃┃┗━┛',
  'light-double-dashed': '┌╌┐╎╎└╌┘',
  'heavy-double-dashed': '┏╍┓╏╏┗╍┛',
  'light-triple-dashed': '┌┄┐┆┆└┄┘',
  'heavy-triple-dashed': '┏┅┓┇┇┗┅┛',
  'light-quadruple-dashed': '┌┈┐┊┊└┈┘',
  'heavy-quadruple-dashed': '┏┉┓┋┋┗┉┛',
  'quadrant-inside': '▗▄▖▐▌▝▀▘',
  'quadrant-outside': '▛▀▜▌▐▙▄▟',
  'mcgugan-wide': '▁▁▁▏▕▔▔▔',
  'mcgugan-tall': '▕▔▏▕▏▕▁▏',
  ascii: '+-+||+-+',
};

/** The built-in looks of a border. */
export type BorderType =
  | 'plain'
  | 'rounded'
  | 'double'
  | 'thick'
  | 'light-double-dashed'
  | 'heavy-double-dashed'
  | 'light-triple-dashed'
  | 'heavy-triple-dashed'
  | 'light-quadruple-dashed'
  | 'heavy-quadruple-dashed'
  | 'quadrant-inside'
  | 'quadrant-outside'
  | 'mcgugan-wide'
  | 'mcgugan-tall'
  | 'ascii';

const TYPES = /* @__PURE__ */ Object.keys(SYMBOLS) as BorderType[];
const builtIn = new Map<BorderType, BorderSet>();

/** The symbols of a border type, with any of the caller's own in their place. */
export function toBorderSet(type: BorderType, custom: Partial<BorderSet> | undefined): BorderSet {
  let set = builtIn.get(type);
  if (!set) {
    const [topLeft, top, topRight, left, right, bottomLeft, bottom, bottomRight] =
      SYMBOLS[oneOf(type, TYPES, 'borderType')];
    set = { topLeft, top, topRight, left, right, bottomLeft, bottom, bottomRight };
    builtIn.set(type, set);
  }
  if (custom === undefined) return set;
  const merged = { ...set };
  for (const [key, symbol] of Object.entries(custom)) {
    const part = oneOf(key, PARTS, 'A key of borderSet');
    if (symbol !== undefined) merged[part] = toCellSymbol(symbol, `borderSet.${part}`);
  }
  return merged;
}

/** Checks that a symbol fills exactly one cell. */
export function toCellSymbol(symbol: unknown, name: string): string {
  if (typeof symbol === 'string' && textWidth(symbol) === 1) return symbol;
  throw new TypeError(`${name} must be a string one cell wide; got ${show(symbol)}`);
}
