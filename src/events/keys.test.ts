import { expect, test } from 'vitest';
import { formatKey, matchesKey, parseKey, parseKeys } from './keys.js';

test.each([
  ['ctrl+c', ['Ctrl-C', 'ctrl+c', '<Ctrl-c>', 'C-c', '<C-C>', '^C', 'CTRL + C', ' Control+c ']],
  ['escape', ['Esc', 'Escape', '<ESC>']],
  ['G', ['G', 'shift+g', 'Shift-G', '<S-g>']],
  ['ctrl+alt+shift+x', ['shift+alt+ctrl+x', 'C-M-S-x']],
  ['pagedown', ['PageDown', 'Page Down', 'page-down', 'page_down', 'PgDn']],
  ['ctrl+pageup', ['Ctrl-Page-Up', 'C-PgUp']],
  ['alt+up', ['Alt-Up', 'M-up', 'option+ArrowUp']],
  ['shift+tab', ['BackTab', '<S-Tab>']],
  ['space', [' ', 'SPC']],
  ['ctrl++', ['ctrl++', 'C-+', 'ctrl+plus']],
  ['ctrl+-', ['ctrl+-', 'Ctrl--']],
  ['<', ['<', '<lt>', '<<>']],
  ['É', ['É', 'E\u0301', 'shift+é']],
  ['super+s', ['Cmd+S']],
  ['g g', ['g g', '<g><g>', 'g  g']],
  ['ctrl+x ctrl+s', ['C-x C-s', '<Ctrl-x><Ctrl-s>', 'Ctrl + X Ctrl + S']],
  ['ctrl+- a', ['ctrl+- a']],
  ['> >', ['> >']],
])('the spellings of %s', (standard, spellings) => {
  for (const spelling of spellings) expect(parseKeys(spelling).map(formatKey).join(' ')).toBe(standard);
});

test.each([
  ['ctrl+entr', 'Unknown key "entr" in "ctrl+entr". Did you mean "enter"?'],
  ['gg', 'Unknown key "gg". For a sequence, write "g g".'],
  ['<leader>w', 'There is no leader'],
  ['crtl+c', 'Unknown modifier "crtl" in "crtl+c". Did you mean "ctrl"?'],
  ['gg', 'For a sequence, write "g g"'],
  ['ctrl+', 'needs a key after the modifier'],
  ['shift+1', 'Write the character it types'],
  ['g g', 'is a sequence of keys'],
  ['', 'A key needs a name'],
])('%j is refused', (name, message) => expect(() => parseKey(name)).toThrow(message));

test('matchesKey wants a press with exactly those modifiers', () => {
  const event = parseKey('ctrl+a');
  expect(matchesKey(event, 'home', 'C-a')).toBe(true);
  expect(matchesKey(event, 'a', 'ctrl+shift+a', 'ctrl+super+a')).toBe(false);
  expect(matchesKey({ ...event, type: 'key-release' }, 'ctrl+a')).toBe(false);
});

test('a sequence may have commas, and an arrow may be called one', () => {
  expect(parseKeys('ctrl+x, ctrl+s').map(formatKey)).toEqual(['ctrl+x', 'ctrl+s']);
  expect(parseKeys('Up Arrow , w').map(formatKey)).toEqual(['up', ',', 'w']);
});
