import { Color } from '../style/color.js';
import { type Modifier, NAMED } from '../style/packed.js';
import { Style, type StyleOptions } from '../style/style.js';
import { Line } from './line.js';
import { Span } from './span.js';

// A sequence that is cut off ends with its line, so that it cannot swallow the rest of the text.
const CONTROLS = new RegExp(
  [
    String.raw`(?:\x1b\[|\x9b)(?<parameters>[0-?]*)(?<final>[ -/]*[@-~]?)`,
    String.raw`(?:\x1b\]|\x9d)(?<command>[^\x07\x1b\x9c\n]*)(?:\x07|\x1b\\|\x9c)?`,
    String.raw`(?:\x1b[PX^_]|[\x90\x98\x9e\x9f])[^\x1b\x9c\n]*(?:\x1b\\|\x9c)?`,
    String.raw`\x1b[ -/]*[0-~]?`,
    String.raw`[\x00-\x08\x0a-\x1f\x7f-\x9f]`,
  ].join('|'),
  'g',
);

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

type ColorOption = 'fg' | 'bg' | 'underlineColor';
const COLOR_OPTIONS: Record<number, ColorOption> = { 3: 'fg', 4: 'bg', 5: 'underlineColor', 9: 'fg', 10: 'bg' };

/** The attributes that a stream of output has in force. What it resets is left out, so that a widget's style shows. */
class Attributes {
  link: string | undefined;
  private colors: Pick<{ -readonly [Name in keyof StyleOptions]: StyleOptions[Name] }, ColorOption> = {};
  private readonly modifiers = new Set<Modifier>();

  toStyle(): Style {
    const style = Style.from({ ...this.colors, modifiers: [...this.modifiers], link: this.link });
    return style.isEmpty ? Style.none : style;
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

export function parseAnsi(output: string): Line[] {
  const lines: Line[] = [];
  const attributes = new Attributes();
  let style: Style | undefined = Style.none;
  let spans: Span[] = [];
  let taken = 0;
  const takeText = (end: number): void => {
    if (end === taken) return;
    style ??= attributes.toStyle();
    const joined = spans.at(-1)?.style.equals(style) ? spans.pop()?.content : '';
    spans.push(new Span(joined + output.slice(taken, end), style));
  };
  for (const match of output.matchAll(CONTROLS)) {
    takeText(match.index);
    taken = match.index + match[0].length;
    const { parameters, final, command } = match.groups ?? {};
    if (match[0] === '\n') {
      lines.push(new Line(spans));
      spans = [];
    } else if (final === 'm' && /^[\d;:]*$/.test(parameters)) {
      attributes.select(parameters);
      style = undefined;
    } else if (command?.startsWith('8;') && command.includes(';', 2)) {
      attributes.link = command.slice(command.indexOf(';', 2) + 1) || undefined;
      style = undefined;
    }
  }
  takeText(output.length);
  if (spans.length > 0 || lines.length === 0) lines.push(new Line(spans));
  return lines;
}
