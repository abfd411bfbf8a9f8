// Reads and writes SGR, the escape sequence that selects colours and modifiers.
import { Color } from '../style/color.js';
import { COLOR_KIND, INDEXED, type Modifier, NAMED, RGB } from '../style/packed.js';
import { Style } from '../style/style.js';

const TURNS_ON: Record<number, Modifier> = {
  1: 'bold',
  2: 'dim',
  3: 'italic',
  5: 'slowBlink',
  6: 'rapidBlink',
  7: 'reversed',
  8: 'hidden',
  9: 'crossedOut',
  21: 'underlined',
};

const TURNS_OFF: Record<number, readonly Modifier[]> = {
  22: ['bold', 'dim'],
  23: ['italic'],
  24: ['underlined', 'curlyUnderlined'],
  25: ['slowBlink', 'rapidBlink'],
  27: ['reversed'],
  28: ['hidden'],
  29: ['crossedOut'],
};

const SHARED_STYLES = 1024;

type ColorOption = 'fg' | 'bg' | 'underlineColor';
const COLOR_OPTIONS: Record<number, ColorOption> = { 3: 'fg', 4: 'bg', 5: 'underlineColor', 9: 'fg', 10: 'bg' };

/** The attributes that a stream of output has in force. What it resets is left out, so that a widget's style shows. */
export class Attributes {
  link: string | undefined;
  private colors: { [Name in ColorOption]?: Color } = {};
  private readonly modifiers = new Set<Modifier>();
  /** A long log repeats a few styles, and holds each of them only once. */
  private readonly styles = new Map<string, Style>();

  toStyle(): Style {
    const { colors, link, styles } = this;
    const modifiers = [...this.modifiers];
    const key = `${colors.fg?.packed} ${colors.bg?.packed} ${colors.underlineColor?.packed} ${modifiers}`;
    let style = styles.get(key);
    if (!style) {
      style = Style.from({ ...colors, modifiers });
      if (style.isEmpty) style = Style.none;
      if (styles.size < SHARED_STYLES) styles.set(key, style);
    }
    return link === undefined ? style : style.patch({ link });
  }

  select(parameters: string): void {
    const fields = parameters.split(';');
    for (let index = 0; index < fields.length; index++) {
      const [code, ...details] = fields[index].split(':').map(Number);
      if (code !== 38 && code !== 48 && code !== 58) {
        this.apply(code, details[0]);
        continue;
      }
      if (details.length === 0) {
        const count = Number(fields[index + 1]) === 2 ? 4 : 2;
        details.push(...fields.slice(index + 1, index + 1 + count).map(Number));
        index += count;
      }
      const color = extendedColor(details);
      if (color) this.colors[COLOR_OPTIONS[Math.floor(code / 10)]] = color;
    }
  }

  private apply(code: number, detail: number | undefined): void {
    const [tens, units] = [Math.floor(code / 10), code % 10];
    if (code === 0) {
      this.colors = {};
      this.modifiers.clear();
    } else if (code === 4) {
      this.apply(24, undefined);
      if (detail !== 0) this.modifiers.add(detail === 3 ? 'curlyUnderlined' : 'underlined');
    } else if (TURNS_ON[code]) {
      this.modifiers.add(TURNS_ON[code]);
    } else if (TURNS_OFF[code]) {
      for (const modifier of TURNS_OFF[code]) this.modifiers.delete(modifier);
    } else if (code === 39 || code === 49 || code === 59) {
      this.colors[COLOR_OPTIONS[tens]] = undefined;
    } else if (COLOR_OPTIONS[tens] && tens !== 5 && units < 8) {
      this.colors[COLOR_OPTIONS[tens]] = Color.unpack(NAMED | (tens > 5 ? units + 8 : units));
    }
  }
}

function extendedColor([form, ...values]: number[]): Color | undefined {
  if (!values.every((value) => value <= 255)) return undefined;
  if (form === 5 && values.length > 0) return Color.indexed(values[0]);
  if (form !== 2 || values.length < 3) return undefined;
  // With colons, a colour space may come before the channels.
  const [red, green, blue] = values.length > 3 ? values.slice(1) : values;
  return Color.rgb(red, green, blue);
}

/** The sequence that sets a style's colours and modifiers, or nothing if it has none. */
export function toSgr(style: Style): string {
  const parameters = [
    ...style.modifiers.map(modifierCode),
    colorCode(style.foreground, 30),
    colorCode(style.background, 40),
    colorCode(style.underlineColor, 50),
  ].filter(Boolean);
  return parameters.length > 0 ? `\x1b[${parameters.join(';')}m` : '';
}

function modifierCode(modifier: Modifier): string | undefined {
  if (modifier === 'underlined') return '4';
  return modifier === 'curlyUnderlined' ? '4:3' : Object.entries(TURNS_ON).find(([, name]) => name === modifier)?.[0];
}

function colorCode(color: Color | undefined, base: number): string | undefined {
  if (!color) return undefined;
  const kind = color.packed & COLOR_KIND;
  const [red, green, low] = [16, 8, 0].map((shift) => (color.packed >> shift) & 255);
  if (kind === RGB) return `${base + 8};2;${red};${green};${low}`;
  return kind === INDEXED ? `${base + 8};5;${low}` : String(low < 8 ? base + low : base + 52 + low);
}
