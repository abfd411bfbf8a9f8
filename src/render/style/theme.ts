import type { Color } from './color.js';
import type { Style } from './style.js';
import type { GradientName, StyleName, TokenName } from './theme-names.js';

/** A part of a built-in widget that a theme restyles. `base` lies under every cell that keeps its default colours. */
export type ThemeRole =
  | 'base'
  | 'text'
  | 'muted'
  | 'accent'
  | 'border'
  | 'border-focused'
  | 'title'
  | 'header'
  | 'selection'
  | 'selection-unfocused'
  | 'input'
  | 'input-focused'
  | 'placeholder'
  | 'text-selection'
  | 'button'
  | 'button-focused'
  | 'key'
  | 'track'
  | 'thumb'
  | 'gauge'
  | 'axis'
  | `series-${1 | 2 | 3 | 4 | 5 | 6}`
  | 'popup'
  | 'success'
  | 'warning'
  | 'error'
  | 'info';

/** A run of colours. */
export interface Gradient {
  /** The colour at a point from 0 to 1. */
  at(position: number): Color;
  /** `count` colours at even steps, from the first to the last. */
  steps(count: number): Color[];
}

/** What drawing needs of a theme. `rataplan/theme` loads and makes them. */
export interface ActiveTheme {
  /** The colour of a token, such as `accent.primary`. */
  color(token: TokenName): Color;
  /** A named style. */
  style(name: StyleName): Style;
  /** A named gradient. */
  gradient(name: GradientName): Gradient;
  /** The style of a part of the built-in widgets. */
  role(role: ThemeRole): Style;
}
