import { describe, expect, test } from 'vitest';
import { Color } from '../../render/style/color.js';
import { contrast, isDark } from '../contrast.js';
import { ROLES } from '../roles.js';
import { builtinTheme, builtinThemes } from './themes.js';

// Apps store these as their users' choice, so none may go.
const IDS = `rataplan ayu-dark catppuccin-frappe catppuccin-macchiato catppuccin-mocha dracula everforest-dark
  flexoki-dark github-dark-dimmed gruvbox-dark high-contrast-dark kanagawa-dragon kanagawa-wave nord one-dark rose-pine
  rose-pine-moon solarized-dark tokyo-night tokyo-night-storm rataplan-light catppuccin-latte everforest-light
  flexoki-light github-light gruvbox-light high-contrast-light kanagawa-lotus one-light rose-pine-dawn
  solarized-light`.split(/\s+/);

test('the contrast ratio is that of WCAG', () => {
  expect(contrast(Color.parse('#000'), Color.parse('#fff'))).toBeCloseTo(21);
  expect(contrast(Color.parse('#fff'), Color.parse('#767676'))).toBeCloseTo(4.54);
});

test('the ids stay', () => {
  expect(builtinThemes().map(({ id }) => id)).toEqual(IDS);
});

test('an unknown id is refused with the nearest', () => {
  expect(() => builtinTheme('drakula')).toThrow('There is no built-in theme "drakula". Did you mean "dracula"?');
});

test("one app's tokens do not reach another's theme", () => {
  builtinTheme('nord').registerDefaultToken('mine', 'red');
  expect(builtinTheme('nord').tokenNames).not.toContain('mine');
});

describe.each(IDS)('%s', (id) => {
  const theme = builtinTheme(id);
  const ratio = (text, background) => contrast(theme.color(text), theme.color(background));

  test('can be read', () => {
    for (const background of ['bg.base', 'bg.panel', 'bg.selection']) {
      expect(ratio('text.primary', background), background).toBeGreaterThanOrEqual(4.5);
    }
    expect(ratio('text.muted', 'bg.base')).toBeGreaterThanOrEqual(4.5);
    for (const role of Object.keys(ROLES)) {
      const { foreground, background } = theme.role(role);
      if (background && role !== 'gauge') expect(contrast(foreground, background), role).toBeGreaterThanOrEqual(4.5);
    }
  });

  test('says what it is', () => {
    expect(theme.meta.variant).toBe(isDark(theme.color('bg.base')) ? 'dark' : 'light');
    expect([theme.meta.author, theme.meta.description]).not.toContain('');
  });

  test('tells six series apart', () => {
    expect(new Set([1, 2, 3, 4, 5, 6].map((n) => theme.role(`series-${n}`).foreground.toHex())).size).toBe(6);
  });
});

test.each(['high-contrast-dark', 'high-contrast-light'])('%s keeps its text and accents at 7 to 1', (id) => {
  const theme = builtinTheme(id);
  for (const token of theme.tokenNames.filter((name) => !name.startsWith('bg.') && name !== 'accent.deep')) {
    expect(contrast(theme.color(token), theme.color('bg.base')), token).toBeGreaterThanOrEqual(7);
  }
});
