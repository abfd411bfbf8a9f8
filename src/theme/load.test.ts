import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { ConfigError } from '../config/config-error.js';
import { contrast } from './contrast.js';
import { createTheme, loadTheme, parseTheme } from './load.js';

// The stored format: this text must load with these values in every later release.
const CAFE = `[meta]
name = "Café Crème"
author = "Rataplan"
variant = "dark"
version = "1.0"
description = "Roast and foam"

[palette]
roast = "#221100"
foam = "#ffeedd"
error = "#ee4444"

[tokens]
"bg.base" = "roast"
"text.primary" = "foam"
"border.focused" = "accent.primary"
"accent.primary" = "#ffaa00"
error = "error"

[styles]
keyword = { fg = "accent.primary", bg = "roast", bold = true, crossed_out = true }
"role.title" = { fg = "#00ccff", underline = true }

[gradients]
primary = ["roast", "accent.primary", "#ffffff"]
`;

const folder = mkdtempSync(join(tmpdir(), 'rataplan-theme-'));
afterAll(() => rmSync(folder, { recursive: true }));

function save(content, name = 'cafe.toml') {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

function dump(theme) {
  return {
    id: theme.id,
    meta: theme.meta,
    tokens: theme.tokenNames.map((name) => [name, theme.color(name).toHex()]),
    styles: theme.styleNames.map((name) => [name, theme.style(name).toJSON()]),
    gradients: theme.gradientNames.map((name) => [name, theme.gradient(name).steps(5).map(String)]),
  };
}

test('a theme file gives what it says', async () => {
  const theme = await loadTheme(save(CAFE));
  expect(theme.id).toBe('cafe-creme');
  expect(theme.meta).toEqual({
    name: 'Café Crème',
    author: 'Rataplan',
    variant: 'dark',
    version: '1.0',
    description: 'Roast and foam',
  });
  const tokens = ['bg.base', 'text.primary', 'accent.primary', 'border.focused', 'error'];
  expect(tokens.map((name) => theme.color(name).toHex())).toEqual([
    '#221100',
    '#ffeedd',
    '#ffaa00',
    '#ffaa00',
    '#ee4444',
  ]);
  expect(theme.style('keyword').toJSON()).toEqual({ fg: '#ffaa00', bg: '#221100', modifiers: ['bold', 'crossedOut'] });
  expect(theme.role('title').toJSON()).toEqual({ fg: '#00ccff', modifiers: ['bold', 'underlined'] });
  expect(theme.gradient('primary').steps(3).map(String)).toEqual(['#221100', '#ffaa00', '#ffffff']);
});

test('text and an object give the same as a file', async () => {
  const { parse } = await import('smol-toml');
  const expected = dump(await loadTheme(save(CAFE)));
  expect(dump(await parseTheme(CAFE))).toEqual(expected);
  expect(dump(createTheme(parse(CAFE)))).toEqual(expected);
});

test.each([
  ['a byte-order mark', `\ufeff${CAFE}`],
  ['UTF-16', Buffer.from(`\ufeff${CAFE}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${CAFE}`, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(CAFE, 'latin1')],
  ['CRLF', CAFE.replaceAll('\n', '\r\n')],
  ['decomposed accents', CAFE.normalize('NFD')],
  ['"Dark"', CAFE.replace('"dark"', '"Dark"')],
  ['capitals in sections and fields', CAFE.replace('[meta]\nname', '[Meta]\nName').replace('[tokens]', '[TOKENS]')],
  ['upper-case hex', CAFE.replace(/#\w{6}/g, (hex) => hex.toUpperCase())],
  ['three-digit hex', CAFE.replace(/#(.)\1(.)\2(.)\3/g, '#$1$2$3')],
  ['spaces inside quotes', CAFE.replace(/= "(.*?)"/g, '= " $1 "')],
  ['dotted names without quotes', CAFE.replace(/^"([\w.]+)" =/gm, '$1 =')],
  ['a style in words', CAFE.replace(/^"role.title".*/m, 'role.title = "underline #00ccff"')],
])('a file with %s loads like the clean one', async (_, content) => {
  expect(content).not.toEqual(CAFE);
  expect(dump(await loadTheme(save(content)))).toEqual(dump(await parseTheme(CAFE)));
});

test('a standard name counts in any case and with any separator, but its own spelling comes first', () => {
  const theme = createTheme({
    tokens: { Text_Primary: '#111', 'BG.Base': '#222', 'bg.base': '#eee' },
    styles: { 'line-number': { fg: '#333' }, 'role.border_focused': { fg: '#444' } },
    gradients: { Primary: ['#555'] },
  });
  const colors = [
    theme.color('text.primary'),
    theme.color('Text_Primary'),
    theme.color('bg.base'),
    theme.style('line_number').foreground,
    theme.role('border-focused').foreground,
    theme.gradient('primary').at(0),
  ];
  expect(colors.map(String)).toEqual(['#111111', '#111111', '#eeeeee', '#333333', '#444444', '#555555']);
});

test('an apostrophe does not split an id', () => {
  expect(createTheme({ meta: { name: 'Baker’s Dozen' } }).id).toBe('bakers-dozen');
});

describe('a mistake', () => {
  test.each([
    ['"foam"', '"faom"', '15: tokens.text.primary: Unknown colour "faom". Did you mean "foam"?'],
    [
      'fg = "accent.primary"',
      'fg = "acent.primary"',
      '21: styles.keyword.fg: Unknown colour "acent.primary". Did you mean "accent.primary"?',
    ],
    ['["roast"', '["toast"', '25: gradients.primary: Unknown colour "toast". Did you mean "roast"?'],
    ['"#221100"', '"#22110"', '9: palette.roast: "#22110" is not a hex colour. Write #rrggbb or #rgb.'],
    ['"#ffaa00"', '"ffaa00"', '17: tokens.accent.primary: "ffaa00" is not a hex colour. Did you mean "#ffaa00"?'],
    ['"#ffaa00"', '12', '17: tokens.accent.primary: Expected a colour in quotes, such as "#88c0d0", but found 12.'],
    ['bold =', 'blod =', '21: styles.keyword.blod: Unknown style field "blod". Did you mean "bold"?'],
    ['role.title', 'role.titel', '22: styles.role.titel: Unknown role "titel". Did you mean "title"?'],
    ['"dark"', '"drak"', '4: meta.variant: Unknown variant "drak". Did you mean "dark"?'],
    ['author', 'auhtor', '3: meta.auhtor: Unknown field "auhtor". Did you mean "author"?'],
    [
      'author',
      'url',
      '3: meta.url: Unknown field "url". Did you mean "name"? The choices are: name, author, description, version, variant.',
    ],
    [
      '"#ffaa00"',
      '"rgb(255, 170, 0)"',
      '17: tokens.accent.primary: "rgb(255, 170, 0)" is not a hex colour. Did you mean "#ffaa00"?',
    ],
    [
      '"#ffaa00"',
      '"red"',
      `17: tokens.accent.primary: Unknown colour "red". Did you mean "roast"? A theme does not use the terminal's colours: write #rrggbb or #rgb.`,
    ],
    ['[palette]', '[pallete]', '8: pallete: Unknown section "pallete". Did you mean "palette"?'],
    ['error = "error"', 'bg.base = "foam"', '14: tokens.bg.base: This name is set twice.'],
    [/\["roast".*/, '[]', '25: gradients.primary: Expected a list of one or more colours, but found [].'],
    [
      '"#ffaa00"',
      '"border.focused"',
      '16: tokens.border.focused: These tokens form a cycle: "border.focused" → "accent.primary" → "border.focused".',
    ],
    [
      '"#ffaa00"',
      '"code.keyword"',
      '17: tokens.accent.primary: These tokens form a cycle: "accent.primary" → "code.keyword" (by default) → "accent.primary".',
    ],
  ])('such as %s turned to %s names its place', async (right, wrong, message) => {
    const path = save(CAFE.replace(right, wrong));
    const error = await loadTheme(path).catch((caught) => caught);
    expect(error).toBeInstanceOf(ConfigError);
    expect(error.message).toBe(`${path}:${message}`);
  });

  test('that leaves a file empty is reported', async () => {
    await expect(loadTheme(save('# nothing\n'))).rejects.toThrow('cafe.toml: The theme is empty.');
  });

  test('in size or depth is refused', async () => {
    await expect(loadTheme(save(`${CAFE}#${'x'.repeat(1 << 20)}`))).rejects.toThrow('1 MiB');
    await expect(parseTheme(`[tokens]\n${'a.'.repeat(70)}a = "#fff"`)).rejects.toThrow('64 deep');
    const endless = {};
    endless.again = endless;
    expect(() => createTheme({ tokens: endless })).toThrow('64 deep');
  });
});

test('a long chain of tokens resolves, and a long cycle is cut short', () => {
  const tokens = Object.fromEntries(Array.from({ length: 30_000 }, (_, n) => [`t${n}`, `t${n + 1}`]));
  expect(
    createTheme({ tokens: { ...tokens, t30000: '#123' } })
      .color('t0')
      .toHex(),
  ).toBe('#112233');
  expect(() => createTheme({ tokens: { ...tokens, t30000: 't0' } })).toThrow('"t11" → 29989 more → "t0".');
});

test('a style takes a token before a palette entry of the same name, and a token the palette entry', () => {
  const theme = createTheme({
    palette: { ink: '#111' },
    tokens: { ink: '#222', copy: 'ink' },
    styles: { note: { fg: 'ink' } },
  });
  expect([theme.color('copy').toHex(), theme.style('note').foreground.toHex()]).toEqual(['#111111', '#222222']);
});

test('the names of Object.prototype are plain names', async () => {
  const theme = await parseTheme('[tokens]\nconstructor = "#123"');
  expect(theme.color('constructor').toHex()).toBe('#112233');
  await expect(parseTheme('[tokens]\nink = "toString"')).rejects.toThrow('Unknown colour "toString"');
});

describe('what a theme leaves out', () => {
  test.each([
    [{}, 'dark'],
    [{ meta: { variant: 'light' } }, 'light'],
    [{ tokens: { 'bg.base': '#fff8e7' } }, 'light'],
    [{ tokens: { 'bg.base': '#335' } }, 'dark'],
    [{ tokens: { 'bg.base': '#888' } }, 'light'],
    [{ tokens: { 'text.primary': '#222' } }, 'light'],
  ])('from %j is readable, and %s', (definition, variant) => {
    const theme = createTheme(definition);
    expect(theme.meta.variant).toBe(variant);
    expect(theme.tokenNames).toHaveLength(28);
    for (const token of ['text.primary', 'accent.primary', 'success', 'warning', 'error', 'info']) {
      expect(contrast(theme.color(token), theme.color('bg.base')), token).toBeGreaterThanOrEqual(4.5);
    }
  });

  test('follows from what it has, and can be referred to', () => {
    const theme = createTheme({ tokens: { 'accent.primary': '#f80', edge: 'border.focused' } });
    expect(theme.color('edge').toHex()).toBe('#ff8800');
    expect(theme.style('focused_border').foreground.toHex()).toBe('#ff8800');
    expect(theme.gradient('primary').at(0).toHex()).toBe('#ff8800');
  });

  test('of its name is that of the file', async () => {
    expect((await loadTheme(save('[tokens]', 'Late_Night.toml'))).id).toBe('late-night');
  });
});
