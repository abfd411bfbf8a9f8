import type { Color } from '../render/style/color.js';
import { Style, type StyleLike } from '../render/style/style.js';
import type { ActiveTheme, ThemeRole } from '../render/style/theme.js';
import type { StandardStyle, StandardToken } from '../render/style/theme-names.js';
import { readableOn } from './contrast.js';

type Source = Pick<ActiveTheme, 'color' | 'style'>;
type Rule = (theme: Source) => Style;

const ink =
  (token: StandardToken, extra?: StyleLike): Rule =>
  (theme) =>
    Style.from(theme.color(token)).patch(extra);

const named =
  (name: StandardStyle): Rule =>
  (theme) =>
    theme.style(name);

/** Themes choose their backgrounds one by one, and not all of them suit the text that a widget puts there. */
function textOn(background: Color, text: Color): Style {
  return Style.from({ fg: readableOn(background, text), bg: background });
}

const surface =
  (token: StandardToken, extra?: StyleLike): Rule =>
  (theme) =>
    textOn(theme.color(token), theme.color('text.primary')).patch(extra);

const tinted =
  (amount: number): Rule =>
  (theme) =>
    textOn(theme.color('bg.highlight').mix(theme.color('accent.primary'), amount), theme.color('text.primary'));

const SERIES: readonly StandardToken[] = [
  'accent.primary',
  'accent.secondary',
  'accent.tertiary',
  'success',
  'warning',
  'info',
  'code.number',
  'error',
  'text.secondary',
  'text.dim',
];

/** Many themes give two tokens one colour, but two lines of a chart must differ. */
const series =
  (index: number): Rule =>
  (theme) => {
    const colors = SERIES.map((token) => theme.color(token));
    const distinct = colors.filter((color, at) => colors.findIndex((other) => other.equals(color)) === at);
    return Style.from(distinct[index % distinct.length]);
  };

/** What each part of the built-in widgets takes from a theme. */
export const ROLES: Readonly<Record<ThemeRole, Rule>> = {
  base: (theme) => Style.from({ fg: theme.color('text.primary'), bg: theme.color('bg.base') }),
  text: ink('text.primary'),
  muted: named('muted'),
  accent: ink('accent.primary'),
  border: named('unfocused_border'),
  'border-focused': named('focused_border'),
  title: ink('text.primary', 'bold'),
  header: ink('accent.secondary', 'bold'),
  selection: surface('bg.selection', 'bold'),
  'selection-unfocused': surface('bg.highlight'),
  input: surface('bg.highlight'),
  'input-focused': tinted(0.12),
  placeholder: ink('text.muted', 'italic'),
  'text-selection': tinted(0.45),
  button: surface('bg.highlight'),
  'button-focused': (theme) => textOn(theme.color('accent.primary'), theme.color('bg.base')).bold(),
  key: ink('accent.primary', 'bold'),
  track: ink('border.unfocused'),
  thumb: ink('text.muted'),
  gauge: (theme) => Style.from({ fg: theme.color('accent.primary'), bg: theme.color('bg.highlight') }),
  axis: ink('text.dim'),
  'series-1': series(0),
  'series-2': series(1),
  'series-3': series(2),
  'series-4': series(3),
  'series-5': series(4),
  'series-6': series(5),
  popup: surface('bg.panel'),
  success: named('success_style'),
  warning: named('warning_style'),
  error: named('error_style'),
  info: named('info_style'),
};

/** A theme restyles a role with a style of this prefix and the role's name. */
export const ROLE_PREFIX = 'role.';
