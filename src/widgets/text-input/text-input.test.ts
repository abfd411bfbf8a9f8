import { describe, expect, test } from 'vitest';
import { marked, startControl } from '../../../test/support/start-control.js';
import { Block, renderToBuffer, TextInput, TextInputState } from '../../index.js';

async function field(initial = {}, options = {}, size = {}) {
  const state = new TextInputState(initial);
  return { state, ...(await startControl(new TextInput(options), state, { width: 20, height: 1, ...size })) };
}

/** `|` is the caret. */
const shown = ({ value, caret }) => `${value.slice(0, caret)}|${value.slice(caret)}`;

test.each([
  ['one two|', 'ctrl+a', '|one two'],
  ['|one two', 'ctrl+e', 'one two|'],
  ['a👩‍👩‍👧|', 'left', 'a|👩‍👩‍👧'],
  ['🇩🇪🇫🇷|', 'backspace', '🇩🇪|'],
  ['|e\u0301x', 'delete', '|x'],
  ['|ab', 'ctrl+f ctrl+d', 'a|'],
  ['src/naïve.ts|', 'alt+b alt+b', 'src/|naïve.ts'],
  ['|один, два', 'ctrl+right alt+f', 'один, два|'],
  ['cd src/app |', 'ctrl+w', 'cd |'],
  ['cd src/app|', 'alt+backspace', 'cd src/|'],
  ['one| two three', 'alt+d', 'one| three'],
  ['one| two', 'ctrl+k', 'one|'],
  ['one| two', 'ctrl+u', '| two'],
  ['a b c|', 'ctrl+w ctrl+w home ctrl+y', 'b c|a '],
  ['teh|', 'ctrl+t', 'the|'],
  ['|one two THREE', 'alt+u alt+c alt+l', 'ONE Two three|'],
  ['one two|', 'ctrl+shift+left X', 'one X|'],
  ['one two|', 'shift+home right', 'one two|'],
  ['one two|', 'alt+a backspace', '|'],
  ['|\u0301', 'e', 'e\u0301|'],
])('%s, then %s', async (before, keys, after) => {
  const { app, state } = await field({ value: before.replace('|', ''), caret: before.indexOf('|') });
  await app.press(keys);
  expect(shown(state)).toBe(after);
});

test.each([
  ['ไม้', 'ไม'],
  ['น้ำ', 'น้'],
  ['नमस्ते', 'नमस्त'],
  ['नमस्त', 'नमस्'],
  ['क्\u200d', 'क्'],
  ['שָׁ', 'שָׁ'.slice(0, -1)],
  ['ae\u0301', 'a'],
  ['a👍🏽', 'a'],
  ['a👩‍👩‍👧', 'a'],
])('Backspace after %s takes one mark that was typed apart, or else a grapheme', (value, left) => {
  const state = new TextInputState({ value });
  state.run('delete-left');
  expect([state.value, state.caret]).toEqual([left, left.length]);
});

test('shows the placeholder until something is typed, with the real cursor on the caret', async () => {
  const { app, outcomes } = await field({}, { placeholder: 'Name', prompt: '> ' });
  app.expectScreen(['> Name']);
  expect(app.cursor).toEqual({ x: 2, y: 0 });
  await app.type('太a\n');
  app.expectScreen(['> 太a']);
  expect(app.cursor).toEqual({ x: 5, y: 0 });
  expect(outcomes).toEqual([
    { type: 'change', value: '太' },
    { type: 'change', value: '太a' },
    { type: 'submit', value: '太a' },
  ]);
});

test('scrolls sideways as little as keeps the caret in view', async () => {
  const { app } = await field({ value: 'abcdefghijklmnop' }, {}, { width: 8 });
  app.expectScreen(['jklmnop']);
  await app.press('left left left left');
  app.expectScreen(['jklmnop']);
  await app.press('left');
  app.expectScreen(['ijklmnop']);
  await app.press('home');
  app.expectScreen(['abcdefgh']);
});

test('undoes typing by words and a paste as one step', async () => {
  const { app, state, outcomes } = await field();
  await app.type('one two');
  await app.paste(' three\nfour\n');
  expect(outcomes.at(-1)).toEqual({ type: 'change', value: 'one two three four' });
  const values = [];
  for (const key of ['ctrl+z', 'ctrl+_', 'ctrl+z', 'alt+z', 'ctrl+shift+z']) {
    await app.press(key);
    values.push(state.value);
  }
  expect(values).toEqual(['one two', 'one ', '', 'one ', 'one two']);
});

test('selects by drag, shift-click and double click, then copies and cuts', async () => {
  const { app, state, outcomes } = await field({ value: '太鼓 drum roll' });
  await app.click(3, 0);
  expect(state.caret).toBe(1);
  await app.click(7, 0, { shift: true });
  expect(marked(app)).toEqual(['鼓 dr']);
  await app.drag({ x: 14, y: 0 }, { x: 10, y: 0 });
  await app.press('ctrl+c');
  expect([app.clipboard, app.running]).toEqual(['roll', true]);
  await app.click('rum', { clicks: 2 });
  await app.press('ctrl+x');
  expect(app.clipboard).toBe('drum');
  expect(outcomes.at(-1)).toMatchObject({ type: 'change', value: '太鼓  roll' });
  await app.press('ctrl+c');
  expect(app.running).toBe(false);
});

test('leaves to the app the keys that it has no use for', async () => {
  const { app, bubbled } = await field({ keys: { 'Ctrl-A': null } });
  await app.press('up pagedown f5 ctrl+s ctrl+x ctrl+d ctrl+a shift+enter');
  expect(bubbled).toEqual(['up', 'pagedown', 'f5', 's', 'x', 'd', 'a', 'enter']);
});

test('refuses to submit what is invalid, and checks again on each edit', async () => {
  const validate = (value) => (value.length < 2 ? 'Too short' : undefined);
  const { app, outcomes } = await field({ validate }, {}, { height: 2 });
  await app.type('a');
  app.expectScreen(['a', '']);
  await app.press('enter');
  expect(outcomes.at(-1)).toEqual({ type: 'invalid', error: 'Too short' });
  app.expectScreen(['a', 'Too short']);
  await app.type('b');
  app.expectScreen(['ab', '']);
});

test('shows an error wherever there is room', () => {
  const state = Object.assign(new TextInputState({ value: 'a' }), { error: 'Taken' });
  expect(renderToBuffer(new TextInput(), { width: 10, state }).toLines()).toEqual(['a    Taken']);
  expect(renderToBuffer(new TextInput({ block: Block.bordered() }), { width: 10, state }).toLines()).toEqual([
    '┌────────┐',
    '│a       │',
    '└ Taken ─┘',
  ]);
});

test('walks its history and comes back to the draft', async () => {
  const { app, state } = await field({ history: ['old'], clearOnSubmit: true });
  await app.type('new\nnew\n\ndraft');
  const values = [];
  for (const key of ['up', 'up', 'up', 'down', 'down']) {
    await app.press(key);
    values.push(state.value);
  }
  expect(values).toEqual(['new', 'old', 'old', 'new', 'draft']);
  expect(state.history).toEqual(['old', 'new']);
});

test('draws control characters as pictures, and keeps them in the value', async () => {
  const { app, state } = await field({ value: 'a\x1b[2Jb\0' });
  app.expectScreen(['a␛[2Jb␀']);
  expect(state.value).toBe('a\x1b[2Jb\0');
});

describe('a password', () => {
  test('is masked by grapheme, and never reaches the terminal', async () => {
    const { app, outcomes } = await field({ password: true });
    await app.paste('hunter 👍🏽');
    app.expectScreen(['••••••••']);
    await app.press('alt+a alt+w shift+delete ctrl+x enter');
    expect(app.clipboard).toBeUndefined();
    expect(app.output).not.toContain('hunter');
    expect(outcomes.at(-1)).toEqual({ type: 'submit', value: 'hunter 👍🏽' });
  });

  test('cannot be brought back by undo, yank or history, and is not stored', async () => {
    const { app, state } = await field({ password: true, history: [] });
    await app.type('open sesame\n');
    expect(JSON.stringify(state)).toBe('{"value":"","caret":0,"password":true}');
    await app.press('ctrl+w ctrl+y ctrl+_ up');
    expect([state.value, state.history]).toEqual(['', []]);
    expect(TextInputState.fromJSON(state.toJSON()).password).toBe(true);
  });

  test.each([true, false])('marks the frame as secret while focused is %s', (focused) => {
    const draw = (frame) => {
      frame.focused = focused;
      frame.render(new TextInput(), frame.area, new TextInputState({ password: true }));
      expect(frame.secret).toBe(focused);
    };
    renderToBuffer({ draw }, { width: 0, height: 0 });
  });
});

test('names a mistake', () => {
  expect(() => new TextInputState({ value: 3 })).toThrow('value must be a string, but is 3');
  expect(() => new TextInputState({ keys: { 'ctrl+hoem': 'undo' } })).toThrow('Did you mean "home"');
  expect(() => new TextInputState({ keys: { f2: 'und' } })).toThrow('but is "und"');
  expect(() => new TextInputState().run('und')).toThrow('but is "und"');
  expect(() => new TextInput({ maskSymbol: '**' })).toThrow('one visible character');
  expect(() => renderToBuffer(new TextInput(), { width: 3 })).toThrow('TextInputState');
});
