export { type BuiltinThemeId, builtinTheme, builtinThemes } from './builtin/themes.js';
export type { ThemeDefinition, ThemeMeta, ThemeStyleDefinition, ThemeVariant } from './definition.js';
export { type FindThemesOptions, type FoundThemes, findThemes } from './find.js';
export { createTheme, loadTheme, parseTheme } from './load.js';
export { Theme } from './theme.js';
