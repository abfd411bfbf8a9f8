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

const REMEMBERED_CHANGES = 1024;

type ColorOption = 'fg' | 'bg' | 'underlineColor';
const COLOR_OPTIONS: Record<number, ColorOption> = { 3: 'fg', 4: 'bg', 5: 'underlineColor', 9: 'fg', 10: 'bg' };

/** The style that a stream of output has in force. What it resets is left out, so that a widget's style shows. */
export class SgrState {
  style = Style.none;
  /** A long log repeats a few changes between a few styles. Each is worked out, and held, only once. */
  private readonly changes = new Map<Style, Map<string, Style>>();
  private readonly styles = new Map<string, Style>([['', Style.none]]);
  private changeCount = 0;

  select(parameters: string): void {
    const { changes, styles, style: before } = this;
    const known = changes.get(before)?.get(parameters);
    this.style = known ?? new Attributes(before).select(parameters);
    if (known || ++this.changeCount > REMEMBERED_CHANGES) return;
    const key = toSgr(this.style);
    this.style = styles.get(key) ?? this.style;
    styles.set(key, this.style);
    changes.set(before, (changes.get(before) ?? new Map()).set(parameters, this.style));
  }
}

/** A style, taken apart for one sequence to change it. */
class Attributes {
  private colors: { [Name in ColorOption]?: Color };
  private readonly modifiers: Set<Modifier>;

  constructor(style: Style) {
    this.colors = { fg: style.foreground, bg: style.background, underlineColor: style.underlineColor };
    this.modifiers = new Set(style.modifiers);
  }

  select(parameters: string): Style {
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
    const style = Style.from({ ...this.colors, modifiers: [...this.modifiers] });
    return style.isEmpty ? Style.none : style;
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
