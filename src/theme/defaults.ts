import { Color } from '../render/style/color.js';
import { Style } from '../render/style/style.js';
import type { StandardGradient, StandardStyle, StandardToken } from '../render/style/theme-names.js';
import { readableOn } from './contrast.js';
import type { ThemeVariant } from './definition.js';

type Colors = (token: StandardToken) => Color;
type TokenRule = (color: Colors, variant: ThemeVariant) => Color;

const same =
  (token: StandardToken): TokenRule =>
  (color) =>
    color(token);

const between =
  (from: StandardToken, to: StandardToken, amount: number): TokenRule =>
  (color) =>
    color(from).mix(color(to), amount);

/** A colour that no other token suggests, kept readable on whatever background the theme has. */
const ink =
  (dark: string, light: string): TokenRule =>
  (color, variant) =>
    readableOn(color('bg.base'), Color.parse(variant === 'dark' ? dark : light));

const TOKENS: Record<StandardToken, TokenRule> = {
  'text.primary': ink('#e4e6f0', '#262a3a'),
  'text.secondary': between('text.primary', 'bg.base', 0.12),
  'text.muted': between('text.primary', 'bg.base', 0.3),
  'text.dim': between('text.primary', 'bg.base', 0.5),
  'bg.base': (_, variant) => Color.parse(variant === 'dark' ? '#14161f' : '#fbf8f2'),
  'bg.panel': between('bg.base', 'text.primary', 0.04),
  'bg.code': same('bg.panel'),
  'bg.highlight': between('bg.base', 'text.primary', 0.1),
  'bg.elevated': same('bg.highlight'),
  'bg.active': same('bg.selection'),
  'bg.selection': between('bg.base', 'accent.primary', 0.25),
  'accent.primary': ink('#6cc7e8', '#14708f'),
  'accent.secondary': between('accent.primary', 'text.primary', 0.4),
  'accent.tertiary': between('accent.primary', 'warning', 0.6),
  'accent.deep': (color) => color('accent.primary').darken(0.25),
  success: ink('#7fd99a', '#25783f'),
  error: ink('#ff5f7e', '#c21f4a'),
  warning: ink('#f2c261', '#94650a'),
  info: ink('#8ab4ff', '#2a5fc4'),
  'border.focused': same('accent.primary'),
  'border.unfocused': between('bg.base', 'text.primary', 0.3),
  'code.keyword': same('accent.primary'),
  'code.function': same('accent.secondary'),
  'code.string': same('success'),
  'code.number': between('warning', 'error', 0.4),
  'code.comment': same('text.dim'),
  'code.type': same('warning'),
  'code.line_number': same('text.dim'),
};

const STYLES: Record<StandardStyle, (color: Colors) => Style> = {
  keyword: (color) => Style.from(color('code.keyword')).bold(),
  line_number: (color) => Style.from(color('code.line_number')),
  cursor_line: (color) => Style.none.bg(color('bg.highlight')),
  selected: (color) => Style.from(color('text.primary')).bg(color('bg.selection')),
  active_selected: (color) => Style.from(color('text.primary')).bg(color('bg.active')).bold(),
  focused_border: (color) => Style.from(color('border.focused')),
  unfocused_border: (color) => Style.from(color('border.unfocused')),
  success_style: (color) => Style.from(color('success')),
  error_style: (color) => Style.from(color('error')),
  warning_style: (color) => Style.from(color('warning')),
  info_style: (color) => Style.from(color('info')),
  dimmed: (color) => Style.from(color('text.dim')),
  muted: (color) => Style.from(color('text.muted')),
  inline_code: (color) => Style.from(color('code.string')).bg(color('bg.code')),
};

const GRADIENTS: Record<StandardGradient, readonly StandardToken[]> = {
  primary: ['accent.primary', 'accent.secondary'],
  warm: ['warning', 'code.number', 'error'],
  success_gradient: ['success', 'info'],
  error_gradient: ['error', 'code.number'],
  aurora: ['success', 'info', 'accent.secondary', 'accent.tertiary', 'accent.primary'],
};

/** How each standard token, style and gradient that a theme leaves out follows from what it has. */
export const DEFAULT_TOKENS: ReadonlyMap<string, TokenRule> = new Map(Object.entries(TOKENS));
export const DEFAULT_STYLES = new Map(Object.entries(STYLES));
export const DEFAULT_GRADIENTS = new Map(Object.entries(GRADIENTS));
