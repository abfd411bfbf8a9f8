import { nearest, show } from '../base/validate.js';
import { intendedHex } from '../config/read-style.js';
import type { TomlDocument } from '../config/toml-document.js';
import { Color } from '../render/style/color.js';
import { isDark } from './contrast.js';
import { DEFAULT_TOKENS } from './defaults.js';
import type { ThemeVariant } from './definition.js';
import type { Entry } from './entries.js';

const HEX = /^#([\da-f]{3}){1,2}$/i;
const LONGEST_CYCLE_SHOWN = 12;

/** Turns the names and hex colours that a theme uses into colours. */
export class ColorTable {
  readonly palette = new Map<string, Color>();
  private readonly document: TomlDocument;
  private readonly tokens: ReadonlyMap<string, Entry>;
  private readonly known = new Map<string, Color>();
  /** The tokens whose colour is being worked out, each waiting for the next. */
  private readonly waiting = new Set<string>();
  private assumedVariant: ThemeVariant = 'dark';

  constructor(document: TomlDocument, palette: ReadonlyMap<string, Entry>, tokens: ReadonlyMap<string, Entry>) {
    this.document = document;
    this.tokens = tokens;
    for (const [name, { value, path }] of palette) this.palette.set(name, this.hex(this.text(value, path), path));
  }

  /** Settles the variant, on which defaults depend: as stated, or else as the background or the text suggests. */
  settleVariant(stated: ThemeVariant | undefined): ThemeVariant {
    this.assumedVariant = stated ?? (this.looksDark() ? 'dark' : 'light');
    this.known.clear();
    return this.assumedVariant;
  }

  /** The colour of each token that the theme sets. */
  authoredTokens(): Map<string, Color> {
    return new Map([...this.tokens.keys()].map((name) => [name, this.token(name)]));
  }

  /** A colour in a style or a gradient, where a token comes before a palette entry of the same name. */
  reference(value: unknown, path: readonly string[]): Color {
    const text = this.text(value, path);
    if (this.tokens.has(text)) return this.token(text);
    const target = this.lookUp(text, path);
    return typeof target === 'string' ? this.token(target) : target;
  }

  /** A loop, since a chain of tokens can outgrow the stack. */
  private token(first: string): Color {
    const chain: string[] = [];
    let next: string | Color = first;
    while (typeof next === 'string') {
      if (this.waiting.has(next)) throw this.cycle(next);
      this.waiting.add(next);
      chain.push(next);
      next = this.known.get(next) ?? this.follow(next);
    }
    for (const name of chain) {
      this.waiting.delete(name);
      this.known.set(name, next);
    }
    return next;
  }

  private looksDark(): boolean {
    if (this.tokens.has('bg.base')) return isDark(this.token('bg.base'));
    return !this.tokens.has('text.primary') || !isDark(this.token('text.primary'));
  }

  private follow(name: string): string | Color {
    const entry = this.tokens.get(name);
    if (entry) return this.lookUp(this.text(entry.value, entry.path), entry.path);
    return DEFAULT_TOKENS.get(name)?.((other) => this.token(other), this.assumedVariant) ?? name;
  }

  /** The palette comes first, so that `error = "error"` is no cycle. A string is the name of a token. */
  private lookUp(text: string, path: readonly string[]): string | Color {
    const color = this.palette.get(text);
    if (color) return color;
    if (this.tokens.has(text) || DEFAULT_TOKENS.has(text)) return text;
    if (text.startsWith('#') || intendedHex(text)) return this.hex(text, path);
    const own = path.slice(1).join('.');
    const names = [
      ...this.palette.keys(),
      ...[...this.tokens.keys(), ...DEFAULT_TOKENS.keys()].filter((n) => n !== own),
    ];
    const hint = Color.tryParse(text) ? " A theme does not use the terminal's colours: write #rrggbb or #rgb." : '';
    throw this.document.error(path, `Unknown colour ${show(text)}. Did you mean ${show(nearest(text, names))}?${hint}`);
  }

  private hex(text: string, path: readonly string[]): Color {
    if (HEX.test(text)) return Color.parse(text);
    const guess = intendedHex(text);
    const hint = guess ? `Did you mean "${guess}"?` : 'Write #rrggbb or #rgb.';
    throw this.document.error(path, `${show(text)} is not a hex colour. ${hint}`);
  }

  private text(value: unknown, path: readonly string[]): string {
    if (typeof value === 'string') return value.trim().normalize();
    throw this.document.error(path, `Expected a colour in quotes, such as "#88c0d0", but found ${show(value)}.`);
  }

  private cycle(start: string): Error {
    const waiting = [...this.waiting];
    const loop = waiting.slice(waiting.indexOf(start));
    const names = loop
      .slice(0, LONGEST_CYCLE_SHOWN)
      .map((name) => show(name) + (this.tokens.has(name) ? '' : ' (by default)'));
    if (loop.length > names.length) names.push(`${loop.length - names.length} more`);
    const path = loop.map((name) => this.tokens.get(name)?.path).find((found) => found) ?? ['tokens'];
    return this.document.error(path, `These tokens form a cycle: ${[...names, show(start)].join(' → ')}.`);
  }
}
