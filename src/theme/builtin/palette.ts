import type { ThemeDefinition, ThemeVariant } from '../definition.js';

type Surface = 'base' | 'panel' | 'highlight' | 'selection' | 'border';
type Ink = 'text' | 'muted' | 'dim';
type Accent = 'primary' | 'secondary' | 'tertiary';
type Signal = 'red' | 'orange' | 'yellow' | 'green' | 'info';

/** The sixteen colours from which a built-in theme is made, and whose they are. */
export type Palette = Record<Surface | Ink | Accent | Signal | 'name' | 'author' | 'description', string>;

/** One mapping serves every palette; the tokens it leaves out follow from these. */
export function toDefinition(palette: Palette, variant: ThemeVariant): ThemeDefinition {
  return {
    meta: { name: palette.name, author: palette.author, description: palette.description, variant },
    tokens: {
      'bg.base': palette.base,
      'bg.panel': palette.panel,
      'bg.highlight': palette.highlight,
      'bg.selection': palette.selection,
      'border.unfocused': palette.border,
      'text.primary': palette.text,
      'text.muted': palette.muted,
      'text.dim': palette.dim,
      'accent.primary': palette.primary,
      'accent.secondary': palette.secondary,
      'accent.tertiary': palette.tertiary,
      'code.number': palette.orange,
      error: palette.red,
      warning: palette.yellow,
      success: palette.green,
      info: palette.info,
    },
  };
}
