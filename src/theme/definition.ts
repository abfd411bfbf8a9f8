/** Whether a theme is light on dark, or dark on light. */
export type ThemeVariant = 'dark' | 'light';

/** What a theme says about itself. Text that its author left out is empty. */
export interface ThemeMeta {
  /** The name that people see. */
  readonly name: string;
  /** Who made its palette. */
  readonly author: string;
  /** A sentence on its look. */
  readonly description: string;
  /** The author's own version of it. */
  readonly version: string;
  /** Whether its background is dark or light. */
  readonly variant: ThemeVariant;
}

/** A style as a theme writes it. Each colour is a token, a palette name or a hex colour. */
export interface ThemeStyleDefinition {
  /** The colour of the text. */
  readonly fg?: string;
  /** The colour behind the text. */
  readonly bg?: string;
  /** Turns `bold` on. */
  readonly bold?: boolean;
  /** Turns `dim` on. */
  readonly dim?: boolean;
  /** Turns `italic` on. */
  readonly italic?: boolean;
  /** Turns `underlined` on. */
  readonly underline?: boolean;
  /** Turns `slowBlink` on. */
  readonly slow_blink?: boolean;
  /** Turns `rapidBlink` on. */
  readonly rapid_blink?: boolean;
  /** Turns `reversed` on. */
  readonly reversed?: boolean;
  /** Turns `hidden` on. */
  readonly hidden?: boolean;
  /** Turns `crossedOut` on. */
  readonly crossed_out?: boolean;
}

/** The content of a theme file, as an object. Every part is optional. */
export interface ThemeDefinition {
  /** What the theme says about itself. */
  readonly meta?: Partial<ThemeMeta>;
  /** Hex colours by name. */
  readonly palette?: Readonly<Record<string, string>>;
  /** Colours by purpose: each a palette name, a hex colour or another token. */
  readonly tokens?: Readonly<Record<string, string>>;
  /** Styles by name. */
  readonly styles?: Readonly<Record<string, ThemeStyleDefinition>>;
  /** Evenly spaced stops: each a token, a palette name or a hex colour. */
  readonly gradients?: Readonly<Record<string, readonly string[]>>;
}
