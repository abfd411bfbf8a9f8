import { checkText, nearest, oneOf, show } from '../base/validate.js';
import { Color, type ColorLike } from '../render/style/color.js';
import type { Style } from '../render/style/style.js';
import type { ActiveTheme, Gradient, ThemeRole } from '../render/style/theme.js';
import type { GradientName, StyleName, TokenName } from '../render/style/theme-names.js';
import { DEFAULT_GRADIENTS, DEFAULT_STYLES, DEFAULT_TOKENS } from './defaults.js';
import type { ThemeMeta } from './definition.js';
import { StopGradient } from './gradient.js';
import { idFromName } from './names.js';
import type { Authored } from './read-theme.js';
import { ROLE_PREFIX, ROLES } from './roles.js';

/**
 * Colours, styles and gradients by name. Every theme has the standard ones: those that its author left out follow from
 * the rest. Get one from `loadTheme`, `parseTheme`, `createTheme` or `builtinTheme`.
 *
 * @example
 * const theme = await loadTheme('nord.toml');
 * theme.color('accent.primary').toHex(); // '#88c0d0'
 * tui.theme = theme;
 */
export class Theme implements ActiveTheme {
  /** Its name in kebab case, such as `rose-pine-moon`: what an app stores as the user's choice. */
  readonly id: string;
  /** Its name, author, description, version and variant. */
  readonly meta: ThemeMeta;

  private readonly authored: Authored;
  private readonly registered = new Map<string, Color>();
  private readonly colors = new Map<string, Color>();
  private readonly styles = new Map<string, Style>();
  private readonly gradients = new Map<string, Gradient>();
  private readonly roles = new Map<ThemeRole, Style>();

  private constructor(authored: Authored) {
    this.id = idFromName(authored.meta.name);
    this.meta = authored.meta;
    this.authored = authored;
  }

  /** @internal */
  static of(authored: Authored): Theme {
    return new Theme(authored);
  }

  /** The colour of a token, or failing that of a palette name. Throws if there is neither, offering the nearest. */
  color(token: TokenName): Color {
    return this.colors.get(token) ?? remember(this.colors, token, this.findColor(token));
  }

  /** A named style. Throws if there is none, offering the nearest. */
  style(name: StyleName): Style {
    return this.styles.get(name) ?? remember(this.styles, name, this.findStyle(name));
  }

  /** A named gradient. Throws if there is none, offering the nearest. */
  gradient(name: GradientName): Gradient {
    return this.gradients.get(name) ?? remember(this.gradients, name, new StopGradient(this.findStops(name)));
  }

  /** The style of a part of the built-in widgets. */
  role(role: ThemeRole): Style {
    return this.roles.get(role) ?? remember(this.roles, role, this.findRole(role));
  }

  /** The names of its tokens: the standard ones, its author's and the app's. */
  get tokenNames(): string[] {
    return union(DEFAULT_TOKENS, this.authored.tokens, this.registered);
  }

  /** The names of its styles. */
  get styleNames(): string[] {
    return union(DEFAULT_STYLES, this.authored.styles);
  }

  /** The names of its gradients. */
  get gradientNames(): string[] {
    return union(DEFAULT_GRADIENTS, this.authored.gradients);
  }

  /**
   * Gives a token a colour, unless the theme's author has set it. Returns the same theme.
   *
   * @example
   * const theme = builtinTheme('nord');
   * theme.registerDefaultToken('diff.added', theme.color('success').mix(theme.color('bg.base'), 0.8));
   */
  registerDefaultToken(token: TokenName, color: ColorLike): this {
    checkText(token, "A token's name");
    this.registered.set(token, Color.from(color));
    for (const cache of [this.colors, this.styles, this.gradients, this.roles]) cache.clear();
    return this;
  }

  /** A copy, on which tokens can be registered without changing this theme. */
  clone(): Theme {
    const copy = new Theme(this.authored);
    for (const [token, color] of this.registered) copy.registered.set(token, color);
    return copy;
  }

  private findColor(token: string): Color {
    const { tokens, palette, meta } = this.authored;
    return (
      tokens.get(token) ??
      this.registered.get(token) ??
      DEFAULT_TOKENS.get(token)?.((other) => this.color(other), meta.variant) ??
      palette.get(token) ??
      this.refuse('token', token, this.tokenNames)
    );
  }

  private findStyle(name: string): Style {
    return (
      this.authored.styles.get(name) ??
      DEFAULT_STYLES.get(name)?.((token) => this.color(token)) ??
      this.refuse('style', name, this.styleNames)
    );
  }

  private findStops(name: string): readonly Color[] {
    return (
      this.authored.gradients.get(name) ??
      DEFAULT_GRADIENTS.get(name)?.map((token) => this.color(token)) ??
      this.refuse('gradient', name, this.gradientNames)
    );
  }

  private findRole(role: ThemeRole): Style {
    oneOf(role, Object.keys(ROLES), 'role');
    return ROLES[role](this).patch(this.authored.styles.get(ROLE_PREFIX + role));
  }

  private refuse(kind: string, name: string, names: readonly string[]): never {
    const hint = show(nearest(String(name), names));
    throw new RangeError(`The theme ${show(this.meta.name)} has no ${kind} ${show(name)}. Did you mean ${hint}?`);
  }
}

function remember<K, V>(cache: Map<K, V>, key: K, value: V): V {
  cache.set(key, value);
  return value;
}

function union(...maps: ReadonlyMap<string, unknown>[]): string[] {
  return [...new Set(maps.flatMap((map) => [...map.keys()]))];
}
