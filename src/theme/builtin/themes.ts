import { nearest, show } from '../../base/validate.js';
import { createTheme } from '../load.js';
import type { Theme } from '../theme.js';
import { DARK_PALETTES } from './dark.js';
import { LIGHT_PALETTES } from './light.js';
import { toDefinition } from './palette.js';

/** The id of a theme that comes with Rataplan. */
export type BuiltinThemeId =
  | 'rataplan'
  | 'ayu-dark'
  | 'catppuccin-frappe'
  | 'catppuccin-macchiato'
  | 'catppuccin-mocha'
  | 'dracula'
  | 'everforest-dark'
  | 'flexoki-dark'
  | 'github-dark-dimmed'
  | 'gruvbox-dark'
  | 'high-contrast-dark'
  | 'kanagawa-dragon'
  | 'kanagawa-wave'
  | 'nord'
  | 'one-dark'
  | 'rose-pine'
  | 'rose-pine-moon'
  | 'solarized-dark'
  | 'tokyo-night'
  | 'tokyo-night-storm'
  | 'rataplan-light'
  | 'catppuccin-latte'
  | 'everforest-light'
  | 'flexoki-light'
  | 'github-light'
  | 'gruvbox-light'
  | 'high-contrast-light'
  | 'kanagawa-lotus'
  | 'one-light'
  | 'rose-pine-dawn'
  | 'solarized-light';

function builtinIds(): BuiltinThemeId[] {
  return [...Object.keys(DARK_PALETTES), ...Object.keys(LIGHT_PALETTES)] as BuiltinThemeId[];
}

function isDark(id: BuiltinThemeId): id is keyof typeof DARK_PALETTES {
  return id in DARK_PALETTES;
}

/**
 * A theme that comes with Rataplan. Each call makes a new one, so the tokens that one app registers never reach another.
 *
 * @example
 * const theme = { dark: builtinTheme('catppuccin-mocha'), light: builtinTheme('catppuccin-latte') };
 * await new App(root, { theme }).run();
 */
export function builtinTheme(id: BuiltinThemeId): Theme {
  if (!builtinIds().includes(id)) {
    throw new RangeError(
      `There is no built-in theme ${show(id)}. Did you mean ${show(nearest(`${id}`, builtinIds()))}?`,
    );
  }
  return createTheme(isDark(id) ? toDefinition(DARK_PALETTES[id], 'dark') : toDefinition(LIGHT_PALETTES[id], 'light'));
}

/** Every theme that comes with Rataplan: the dark ones, then the light ones. */
export function builtinThemes(): Theme[] {
  return builtinIds().map(builtinTheme);
}
