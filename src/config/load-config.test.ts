import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { Keymap } from '../events/keymap.js';
import { configFolder } from './folders.js';
import { loadConfig } from './load-config.js';

const folder = mkdtempSync(join(tmpdir(), 'rataplan-config-'));
afterAll(() => rmSync(folder, { recursive: true }));

const defaults = {
  keymap: new Keymap({
    quit: { keys: 'q', action: 'quit' },
    nextRow: { keys: 'j', action: 'next', mode: 'normal' },
    leave: { keys: 'escape', action: 'leave', mode: 'insert' },
  }),
  styles: { title: 'bold', 'status.bar': { fg: 'white', modifiers: ['dim'] }, link: 'underlined' },
  sections: ['editor'],
};

function load(text) {
  const file = join(folder, 'config.toml');
  writeFileSync(file, text);
  return loadConfig({ ...defaults, file });
}

// Users keep files like this one: it must load in every later release.
const STORED = `
editor = "vi"

[keys]
"Ctrl-Q" = "quit"
q = "none"
"g n" = "next-row"

[keys.insert]
"<C-g>" = "leave"
Esc = false

[styles]
title = "italic light blue on #123"
status.bar = { fg = 208, bg = "dark-gray", bold = true, dim = false, underline_color = "#FF0000" }
link = "plain red"
`;

test('the stored format', async () => {
  const { keymap, styles, document } = await load(STORED);
  expect(keymap.help('normal')).toEqual([
    { keys: 'ctrl+q', label: 'quit' },
    { keys: 'j/g n', label: 'nextRow' },
  ]);
  expect(keymap.help('insert')).toEqual([
    { keys: 'ctrl+q', label: 'quit' },
    { keys: 'ctrl+g', label: 'leave' },
  ]);
  expect(styles.title.toJSON()).toEqual({ fg: 'lightBlue', bg: '#112233', modifiers: ['bold', 'italic'] });
  expect(styles['status.bar'].toJSON()).toEqual({
    fg: 208,
    bg: 'darkGray',
    underlineColor: '#ff0000',
    modifiers: ['bold'],
    removeModifiers: ['dim'],
  });
  expect([styles.link.modifiers, String(styles.link.foreground)]).toEqual([[], 'red']);
  expect(document.data.editor).toBe('vi');
  expect(defaults.keymap.keysFor('quit')).toEqual(['q']);
});

test.each([
  ['[keys]\nx = "qiut"', ':2: keys.x: Unknown command "qiut". Did you mean "quit"?'],
  ['[keys]\n\n"ctrl+entr" = "quit"', ':3: keys."ctrl+entr": Unknown key "entr" in "ctrl+entr". Did you mean "enter"?'],
  ['[keys.nromal]\nx = "quit"', ':1: keys.nromal: Unknown mode "nromal". Did you mean "normal"?'],
  ['[keys]\nquit = "x"', ':2: keys.quit: The key comes first'],
  ['[keys]\nx = 3', ':2: keys.x: Expected the name of a command, but found 3.'],
  ['[keys]\n"C-a" = "quit"\n"ctrl+a" = "leave"', ':3: keys."ctrl+a": This clashes with "C-a" = "quit"'],
  ['keys = "vim"', ':1: keys: Expected a table'],
  ['[stlyes]', ':1: stlyes: Unknown section "stlyes". Did you mean "styles"?'],
  ['[styles]\ntitel = "red"', ':2: styles.titel: Unknown style "titel". Did you mean "title"?'],
  ['[styles]\ntitle = "blod red"', ':2: styles.title: Unknown colour or modifier "blod". Did you mean "bold"?'],
  ['[styles.title]\nbold = true\nfg = "gren"', ':3: styles.title.fg: Unknown colour "gren". Did you mean "green"?'],
  ['[styles]\ntitle = "ff0000"', ':2: styles.title: Unknown colour or modifier "ff0000". Did you mean "#ff0000"?'],
  [
    '[styles]\ntitle = "on rgb(1, 2, 255)"',
    ':2: styles.title: Unknown colour or modifier "rgb(1, 2, 255)". Did you mean "#0102ff"?',
  ],
  ['[styles.title]\nitalics = true', ':2: styles.title.italics: Unknown style field "italics". Did you mean "italic"?'],
])('%j is explained', async (text, message) => {
  await expect(load(text)).rejects.toThrow(`config.toml${message}`);
});

test("the app's own file may be missing, but one that was asked for may not", async () => {
  vi.stubEnv('XDG_CONFIG_HOME', folder);
  onTestFinished(() => void vi.unstubAllEnvs());
  expect((await loadConfig({ ...defaults, app: 'notes' })).keymap.keysFor('quit')).toEqual(['q']);
  mkdirSync(join(folder, 'notes'));
  writeFileSync(join(folder, 'notes/config.toml'), '[Keys]\nx = "Quit"');
  expect((await loadConfig({ ...defaults, app: 'notes' })).keymap.keysFor('quit')).toEqual(['q', 'x']);
  await expect(loadConfig({ file: join(folder, 'other.toml') })).rejects.toThrow('no such file');
});

test.each([
  ['linux', {}, '/home/a', '/home/a/.config/notes'],
  ['linux', { XDG_CONFIG_HOME: 'relative' }, '/home/a', '/home/a/.config/notes'],
  ['darwin', {}, '/Users/a', '/Users/a/Library/Application Support/notes'],
  ['darwin', { XDG_CONFIG_HOME: '/x' }, '/Users/a', '/x/notes'],
  ['win32', { APPDATA: 'D:\\Roaming' }, 'C:\\a', 'D:\\Roaming\\notes'],
  ['win32', {}, 'C:\\a', 'C:\\a\\AppData\\Roaming\\notes'],
])('the config folder on %s with %j', (platform, env, home, expected) => {
  expect(configFolder('notes', { platform, env, home })).toBe(expected);
});

test("an app's name is not a path", () => expect(() => configFolder('../x')).toThrow('app must be a name'));
