/*! The built-in themes use these palettes, each under the MIT License:
 *
 * Ayu: Copyright (c) Konstantin Pschera
 * Catppuccin: Copyright (c) 2024 Catppuccin
 * Dracula: Copyright (c) 2023 Dracula Theme
 * Everforest: Copyright (c) 2019 Sainnhepark
 * Flexoki: Copyright (c) 2023 Steph Ango
 * GitHub (Primer): Copyright (c) 2018 GitHub Inc.
 * Gruvbox: Copyright (c) Pavel Pertsev
 * Kanagawa: Copyright (c) 2021 Tommaso Laurenzi
 * Nord: Copyright (c) 2016-present Sven Greb
 * One Dark and One Light: Copyright (c) 2019 GitHub Inc.
 * Rosé Pine: Copyright (c) mvllow
 * Solarized: Copyright (c) 2011 Ethan Schoonover
 * Tokyo Night: Copyright (c) 2018-present Enkia
 *
 * Permission is hereby granted, free of charge, to any person obtaining a copy
 * of this software and associated documentation files (the "Software"), to deal
 * in the Software without restriction, including without limitation the rights
 * to use, copy, modify, merge, publish, distribute, sublicense, and/or sell
 * copies of the Software, and to permit persons to whom the Software is
 * furnished to do so, subject to the following conditions:
 *
 * The above copyright notice and this permission notice shall be included in all
 * copies or substantial portions of the Software.
 *
 * THE SOFTWARE IS PROVIDED "AS IS", WITHOUT WARRANTY OF ANY KIND, EXPRESS OR
 * IMPLIED, INCLUDING BUT NOT LIMITED TO THE WARRANTIES OF MERCHANTABILITY,
 * FITNESS FOR A PARTICULAR PURPOSE AND NONINFRINGEMENT. IN NO EVENT SHALL THE
 * AUTHORS OR COPYRIGHT HOLDERS BE LIABLE FOR ANY CLAIM, DAMAGES OR OTHER
 * LIABILITY, WHETHER IN AN ACTION OF CONTRACT, TORT OR OTHERWISE, ARISING FROM,
 * OUT OF OR IN CONNECTION WITH THE SOFTWARE OR THE USE OR OTHER DEALINGS IN THE
 * SOFTWARE.
 */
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
