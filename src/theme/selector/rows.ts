import type { Theme } from '../theme.js';

/** A row of the selector's list: a header's text, or a theme. */
export type Row = string | Theme;

const HEADERS = { dark: 'Dark Themes', light: 'Light Themes' };

/** Puts a header above each run of themes of one variant. */
export function toRows(themes: readonly Theme[]): Row[] {
  return themes.flatMap((theme, index) => {
    const { variant } = theme.meta;
    return themes[index - 1]?.meta.variant === variant ? [theme] : [HEADERS[variant], theme];
  });
}

/** The offset nearest to `offset` that shows row `index`, with its header if it is the first under one. */
export function scrollTo(rows: readonly Row[], index: number, offset: number, height: number): number {
  const top = typeof rows[index - 1] === 'string' && height > 1 ? index - 1 : index;
  return Math.max(0, index - Math.max(1, height) + 1, Math.min(offset, top, rows.length - height));
}
