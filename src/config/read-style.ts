import { nearest, show } from '../base/validate.js';
import { COLOR_NAMES, Color } from '../render/style/color.js';
import { MODIFIERS, type Modifier } from '../render/style/packed.js';
import { Style } from '../render/style/style.js';
import { isTable, type TomlDocument } from './toml-document.js';

const COLOR_FIELDS = new Map<string, 'fg' | 'bg' | 'underlineColor'>([
  ['fg', 'fg'],
  ['bg', 'bg'],
  ['foreground', 'fg'],
  ['background', 'bg'],
  ['underline_color', 'underlineColor'],
]);
const MODIFIER_WORDS = new Map<string, Modifier>([
  ...MODIFIERS.map((modifier) => [modifier, modifier] as const),
  ['underline', 'underlined'],
  ['reverse', 'reversed'],
  ['inverse', 'reversed'],
  ['strikethrough', 'crossedOut'],
  ['blink', 'slowBlink'],
]);

/** Turns a colour as written into a colour, or throws a `ConfigError` for `path`. */
export type ColorResolver = (written: unknown, path: readonly string[]) => Color;

/** Reads a style: words such as `"bold white on blue"`, or a table such as `{ fg = "red", bold = true }`. */
export function readStyle(
  document: TomlDocument,
  path: readonly string[],
  value: unknown,
  resolveColor: ColorResolver = (written, at) => readColor(document, at, written, at === path ? MODIFIERS : []),
): Style {
  if (typeof value === 'string' || typeof value === 'number')
    return readWords(document, path, String(value), resolveColor);
  if (!isTable(value)) {
    throw document.error(path, `Expected a style such as "bold red" or { fg = "red" }, but found ${show(value)}.`);
  }
  let style = Style.none;
  for (const [key, setting] of Object.entries(value)) {
    const at = [...path, key];
    const field = document.choose(at, 'style field', key, [...COLOR_FIELDS.keys(), ...MODIFIER_WORDS.keys()]);
    const colorField = COLOR_FIELDS.get(field);
    const modifier = MODIFIER_WORDS.get(field);
    if (colorField) style = style.patch({ [colorField]: resolveColor(setting, at) });
    else if (typeof setting !== 'boolean')
      throw document.error(at, `Expected true or false, but found ${show(setting)}.`);
    else if (modifier) style = style.patch(setting ? { modifiers: [modifier] } : { removeModifiers: [modifier] });
  }
  return style;
}

function readWords(document: TomlDocument, path: readonly string[], text: string, resolveColor: ColorResolver): Style {
  const words =
    text.replace(/\b(light|bright|dark|crossed|slow|rapid)\s+/gi, '$1-').match(/[^\s,(]*\([^()]*\)|[^\s,]+/g) ?? [];
  let style = Style.none;
  for (let index = 0; index < words.length; index++) {
    const word = words[index].toLowerCase().replace(/[-_]/g, '');
    const modifier = [...MODIFIER_WORDS].find(([name]) => name.toLowerCase() === word)?.[1];
    if (modifier) style = style.patch(modifier);
    else if (word === 'plain') style = style.patch({ removeModifiers: MODIFIERS });
    else if (word !== 'on') style = style.fg(resolveColor(words[index], path));
    else if (index + 1 < words.length) style = style.bg(resolveColor(words[++index], path));
    else throw document.error(path, `'on' needs a colour after it.`);
  }
  return style;
}

/** The hex colour behind another way to write one: without `#`, with `0x` or alpha, or as `rgb(…)`. */
export function intendedHex(text: string): string | undefined {
  const digits = /^(?:#|0x)?([\da-f]{6})(?:[\da-f]{2})?$/i.exec(text)?.[1];
  if (digits) return `#${digits}`;
  const channels = /^rgb\( *(\d+)[ ,]+(\d+)[ ,]+(\d+) *\)$/i.exec(text)?.slice(1).map(Number);
  return channels?.every((channel) => channel <= 255) ? `#${Buffer.from(channels).toString('hex')}` : undefined;
}

function readColor(
  document: TomlDocument,
  path: readonly string[],
  written: unknown,
  others: readonly string[],
): Color {
  const text = typeof written === 'string' || typeof written === 'number' ? String(written) : '';
  const color = Color.tryParse(text);
  if (color) return color;
  const guess = intendedHex(text) ?? (/^\s*[a-z][^(]*$/i.test(text) && nearest(text, [...COLOR_NAMES, ...others]));
  const hint = guess ? ` Did you mean "${guess}"?` : '';
  const kind = others.length > 0 ? 'colour or modifier' : 'colour';
  throw document.error(
    path,
    `Unknown ${kind} ${show(written)}.${hint} Use a name, #rrggbb, or an index from 0 to 255.`,
  );
}
