/** Whether a theme is light on dark, or dark on light. */
export type ThemeVariant = 'dark' | 'light';

/** What a theme says about itself. Text that its author left out is empty. */
export interface ThemeMeta {
  readonly name: string;
  readonly author: string;
  readonly description: string;
  readonly version: string;
  readonly variant: ThemeVariant;
}

/** A style as a theme writes it. Each colour is a token, a palette name or a hex colour. */
export interface ThemeStyleDefinition {
  readonly fg?: string;
  readonly bg?: string;
  readonly bold?: boolean;
  readonly dim?: boolean;
  readonly italic?: boolean;
  readonly underline?: boolean;
  readonly slow_blink?: boolean;
  readonly rapid_blink?: boolean;
  readonly reversed?: boolean;
  readonly hidden?: boolean;
  readonly crossed_out?: boolean;
}

/** The content of a theme file, as an object. Every part is optional. */
export interface ThemeDefinition {
  readonly meta?: Partial<ThemeMeta>;
  /** Hex colours by name. */
  readonly palette?: Readonly<Record<string, string>>;
  /** Colours by purpose: each a palette name, a hex colour or another token. */
  readonly tokens?: Readonly<Record<string, string>>;
  readonly styles?: Readonly<Record<string, ThemeStyleDefinition>>;
  /** Evenly spaced stops: each a token, a palette name or a hex colour. */
  readonly gradients?: Readonly<Record<string, readonly string[]>>;
}
