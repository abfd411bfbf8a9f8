import { expect, test } from 'vitest';
import { Keymap } from './keymap.js';
import { parseKey, parseKeys } from './keys.js';

const editor = () =>
  new Keymap({
    save: { keys: 'ctrl+x ctrl+s', action: 'save' },
    quit: { keys: ['ctrl+x ctrl+c', 'escape'], action: 'quit' },
    top: { keys: 'g g', action: 'top', label: 'first line', mode: 'normal' },
    down: { keys: ['j', 'Down'], action: 'down', mode: 'normal' },
    help: { keys: 'ctrl+h', action: 'help', label: false },
    leave: { keys: 'Esc', action: 'leave', mode: 'insert' },
  });

const press = (keymap, keys) =>
  parseKeys(keys)
    .map((key) => keymap.handleEvent(key))
    .map((outcome) => outcome.action ?? outcome.type)
    .join(' ');

test.each([
  ['j down x', 'down down no-op'],
  ['g g g g', 'pending top pending top'],
  ['C-x C-s', 'pending save'],
  ['g j', 'pending down'],
  ['g x g', 'pending no-op pending'],
  ['g esc esc', 'pending cancel quit'],
  ['ctrl+backspace', 'help'],
])('%s gives %s', (keys, outcomes) => expect(press(editor(), keys)).toBe(outcomes));

test("a mode's own bindings hide the shared ones, and changing mode drops a sequence", () => {
  const keymap = editor();
  press(keymap, 'C-x');
  keymap.mode = 'insert';
  expect(press(keymap, 'C-s j esc')).toBe('no-op no-op leave');
});

test('ticks do not break a sequence, and pastes and releases fire nothing', () => {
  const keymap = editor();
  const sent = [];
  const events = [
    parseKey('g'),
    { type: 'tick' },
    { ...parseKey('g'), type: 'key-release' },
    { type: 'paste', text: 'j' },
    parseKey('g'),
  ];
  const used = events.map((event) => keymap.dispatch(event, { send: (action) => sent.push(action) }));
  expect([used, sent]).toEqual([[true, false, false, false, true], ['top']]);
});

test('help follows the mode, and a sequence that is begun', () => {
  const keymap = editor();
  const help = (mode?) => keymap.help(mode).map(({ keys, label }) => `${keys}: ${label}`);
  expect(help()).toEqual(['ctrl+x ctrl+s: save', 'ctrl+x ctrl+c/esc: quit', 'g g: first line', 'j/↓: down']);
  expect(help('insert')).toEqual(['ctrl+x ctrl+s: save', 'ctrl+x ctrl+c: quit', 'esc: leave']);
  press(keymap, 'C-x');
  expect([keymap.pending, help()]).toEqual(['ctrl+x', ['ctrl+s: save', 'ctrl+c: quit']]);
});

test('a new binding takes over the keys, in the modes of its command and in that copy alone', () => {
  const original = editor();
  const keymap = original.clone();
  keymap.bind('g', 'down');
  keymap.unbind('j');
  expect([keymap.keysFor('top'), keymap.keysFor('down'), keymap.keysFor('down', 'insert')]).toEqual([
    [],
    ['down', 'g'],
    [],
  ]);
  expect(press(original, 'j')).toBe('down');
});

test('mistakes throw at once', () => {
  expect(() => new Keymap({ a: { keys: 'g', action: 1 }, b: { keys: 'g g', action: 2 } })).toThrow(
    '"g" (a) and "g g" (b)',
  );
  expect(() => new Keymap({ a: { keys: 'a', action: 1, mode: 'x' } }, { modes: ['y'] })).toThrow(
    'mode must be one of "y"',
  );
  expect(() => editor().bind('x', 'sav')).toThrow('command must be one of');
});

test('help keeps a slash that is a key apart from the slash between keys', () => {
  expect(new Keymap({ search: { keys: ['/', '?'], action: 0 } }).help()).toEqual([{ keys: '/ or ?', label: 'search' }]);
});

test('lists the commands of a mode with the keys in force, those without a key too', () => {
  const keymap = new Keymap(
    {
      down: { keys: ['j', 'down'], action: 1 },
      sync: { keys: [], action: 2, label: 'Sync now' },
      secret: { keys: 'x', action: 3, label: false },
      save: { keys: 'ctrl+s', action: 4, mode: 'edit' },
    },
    { modes: ['view', 'edit'] },
  );
  keymap.unbind('j');
  expect(keymap.commands()).toEqual([
    { name: 'down', label: 'down', keys: '↓', action: 1 },
    { name: 'sync', label: 'Sync now', keys: '', action: 2 },
  ]);
  expect(keymap.commands('edit').at(-1)?.name).toBe('save');
});
