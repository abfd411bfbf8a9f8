import { nearest, show, toNumber, toShare } from '../../base/validate.js';
import { COLOR_KIND, INDEXED, NAMED, paletteRgb, RGB } from './packed.js';

/** One of the terminal's sixteen colours, or `reset` for its default. */
export type ColorName =
  | 'reset'
  | 'black'
  | 'red'
  | 'green'
  | 'yellow'
  | 'blue'
  | 'magenta'
  | 'cyan'
  | 'gray'
  | 'darkGray'
  | 'lightRed'
  | 'lightGreen'
  | 'lightYellow'
  | 'lightBlue'
  | 'lightMagenta'
  | 'lightCyan'
  | 'white';

/** A colour, its name, `'#rgb'` or `'#rrggbb'`, or an index into the 256-colour palette. */
export type ColorLike = Color | ColorName | `#${string}` | number;

export const COLOR_NAMES: readonly ColorName[] = [
  'black',
  'red',
  'green',
  'yellow',
  'blue',
  'magenta',
  'cyan',
  'gray',
  'darkGray',
  'lightRed',
  'lightGreen',
  'lightYellow',
  'lightBlue',
  'lightMagenta',
  'lightCyan',
  'white',
];

const OTHER_NAMES: Record<string, string> = {
  default: 'reset',
  lightblack: 'darkgray',
  lightgray: 'white',
  lightwhite: 'white',
  silver: 'gray',
};

const PARSED_LIMIT = 1024;
const parsed = new Map<string, Color>();

/**
 * A colour: the terminal's default, one of its sixteen names, an index into its palette, or RGB.
 *
 * @example
 * const accent = Color.parse('#ff8800');
 * const shadow = accent.darken(0.4).toHex();
 */
export class Color {
  /** The terminal's default colour, or the theme's where one is active. */
  static readonly reset: Color = new Color(0);

  /** @internal */
  readonly packed: number;

  private constructor(packed: number) {
    this.packed = packed;
  }

  /** @internal */
  static unpack(packed: number): Color {
    return packed === 0 ? Color.reset : new Color(packed);
  }

  /** Red, green and blue from 0 to 255. Values are rounded and clamped. */
  static rgb(red: number, green: number, blue: number): Color {
    const areBytes = (red & 255) === red && (green & 255) === green && (blue & 255) === blue;
    return new Color(RGB | (areBytes ? (red << 16) | (green << 8) | blue : roundedRgb(red, green, blue)));
  }

  /** An entry of the 256-colour palette. */
  static indexed(index: number): Color {
    if (Number.isInteger(index) && index >= 0 && index <= 255) return new Color(INDEXED | index);
    throw new RangeError(`A palette index must be a whole number from 0 to 255, but is ${show(index)}`);
  }

  /** Hue in degrees; saturation and lightness from 0 to 1. */
  static fromHsl(hue: number, saturation: number, lightness: number): Color {
    const light = toFraction(lightness, 'lightness');
    const reach = toFraction(saturation, 'saturation') * Math.min(light, 1 - light);
    const degrees = toNumber(hue, 'hue');
    // A channel is at its fullest within 60 degrees of its own hue, and at its least beyond 120.
    const channel = (ownHue: number): number => {
      const distance = Math.abs(((((degrees - ownHue) % 360) + 540) % 360) - 180);
      return 255 * (light + reach * Math.max(-1, Math.min(1, (90 - distance) / 30)));
    };
    return Color.rgb(channel(0), channel(120), channel(240));
  }

  /** Reads a colour as people write it: `light-red`, `LightRed`, `light red`, `grey`, `#0f0`, `#00FF00` or `42`. */
  static parse(text: string): Color {
    const color = typeof text === 'string' ? Color.tryParse(text) : undefined;
    if (color) return color;
    const hint = typeof text === 'string' && /^\s*[a-z]/i.test(text) ? nearest(text, COLOR_NAMES) : undefined;
    throw new RangeError(
      `Unknown colour ${show(text)}${hint ? ` (the nearest name is "${hint}")` : ''}. ` +
        `Use #rgb, #rrggbb, an index from 0 to 255, or one of reset, ${COLOR_NAMES.join(', ')}`,
    );
  }

  /** @internal */
  static tryParse(text: string): Color | undefined {
    let color = parsed.get(text);
    if (color) return color;
    const packed = parsePacked(text);
    if (packed === undefined) return undefined;
    color = Color.unpack(packed);
    if (parsed.size >= PARSED_LIMIT) parsed.clear();
    parsed.set(text, color);
    return color;
  }

  /** Turns anything that stands for a colour into one. It also reads back what `toJSON` gives. */
  static from(color: ColorLike): Color {
    if (color instanceof Color) return color;
    return typeof color === 'number' ? Color.indexed(color) : Color.parse(color);
  }

  /** Red, green and blue. Names and indexes get xterm's defaults; `reset` has none, and gives black. */
  toRgb(): [red: number, green: number, blue: number] {
    const rgb = rgbOf(this.packed);
    return [(rgb >> 16) & 255, (rgb >> 8) & 255, rgb & 255];
  }

  /** `#rrggbb`, with the values of `toRgb`. */
  toHex(): `#${string}` {
    return `#${Buffer.from(this.toRgb()).toString('hex')}`;
  }

  /** The name, the index or `#rrggbb`, as `Color.parse` reads it. */
  toString(): string {
    return String(this.toJSON());
  }

  /** The name, the index as a number, or `#rrggbb`, as `Color.from` reads it. */
  toJSON(): ColorName | `#${string}` | number {
    const kind = this.packed & COLOR_KIND;
    if (kind === RGB) return this.toHex();
    if (kind === INDEXED) return this.packed & 255;
    return kind === NAMED ? COLOR_NAMES[this.packed & 15] : 'reset';
  }

  /** The RGB colour that lies `amount` (0 to 1) of the way to `other`. */
  mix(other: ColorLike, amount = 0.5): Color {
    const share = toShare(amount, 'amount');
    const from = rgbOf(this.packed);
    const to = rgbOf(Color.from(other).packed);
    return new Color(
      RGB | mixChannel(from, to, share, 16) | mixChannel(from, to, share, 8) | mixChannel(from, to, share, 0),
    );
  }

  /** Mixed with black by `amount`, from 0 to 1. */
  darken(amount: number): Color {
    return this.mix('#000000', amount);
  }

  /** Mixed with white by `amount`, from 0 to 1. */
  lighten(amount: number): Color {
    return this.mix('#ffffff', amount);
  }

  /** Whether both are the same colour, given in the same way: `red` is not index 1. */
  equals(other: ColorLike): boolean {
    return this.packed === Color.from(other).packed;
  }
}

function rgbOf(packed: number): number {
  return (packed & COLOR_KIND) === RGB ? packed : paletteRgb(packed & 255);
}

function mixChannel(from: number, to: number, share: number, shift: number): number {
  const start = (from >> shift) & 255;
  return Math.round(start + (((to >> shift) & 255) - start) * share) << shift;
}

function roundedRgb(red: number, green: number, blue: number): number {
  return (toChannel(red) << 16) | (toChannel(green) << 8) | toChannel(blue);
}

function toChannel(value: number): number {
  return Math.max(0, Math.min(255, Math.round(toNumber(value, 'A colour channel'))));
}

/** A little over 1 comes from arithmetic. More is a percentage, as CSS has it, and would silently give white. */
function toFraction(value: number, name: string): number {
  if (value >= 2) throw new RangeError(`${name} must be from 0 to 1, not a percentage, but is ${show(value)}`);
  return toShare(value, name);
}

function parsePacked(text: string): number | undefined {
  if (text.length > 64) return undefined;
  const written = text.trim().toLowerCase();
  if (/^#[\da-f]{6}$/.test(written)) return RGB | Number.parseInt(written.slice(1), 16);
  if (/^#[\da-f]{3}$/.test(written)) return RGB | Number.parseInt(written.slice(1).replace(/./g, '$&$&'), 16);
  if (/^\d{1,3}$/.test(written)) return Number(written) <= 255 ? INDEXED | Number(written) : undefined;
  const plain = written
    .replace(/[\s_-]/g, '')
    .replace('grey', 'gray')
    .replace(/^bright(.+)|^(.+)bright$/, 'light$1$2');
  const name = Object.hasOwn(OTHER_NAMES, plain) ? OTHER_NAMES[plain] : plain;
  if (name === 'reset') return 0;
  const index = COLOR_NAMES.findIndex((known) => known.toLowerCase() === name);
  return index < 0 ? undefined : NAMED | index;
}
