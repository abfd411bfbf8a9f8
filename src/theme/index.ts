export { type BuiltinThemeId, builtinTheme, builtinThemes } from './builtin/themes.js';
export type { ThemeDefinition, ThemeMeta, ThemeStyleDefinition, ThemeVariant } from './definition.js';
export { type FindThemesOptions, type FoundThemes, findThemes } from './find.js';
export { createTheme, loadTheme, parseTheme } from './load.js';
export { ThemeSelector, type ThemeSelectorOptions } from './selector/selector.js';
export {
  type ThemeSelectorOutcome,
  ThemeSelectorState,
  type ThemeSelectorStateData,
  type ThemeSelectorStateOptions,
} from './selector/selector-state.js';
export { Theme } from './theme.js';
