import { expect, test, vi } from 'vitest';
import { marked, startControl } from '../../../test/support/start-control.js';
import { draw, fg, mask, screen } from '../../../test/support/widget-helpers.js';
import { Block, TextArea, TextAreaState } from '../../index.js';
import { Rope } from '../shared/editing/rope.js';

async function field(initial = {}, options = {}, size = {}) {
  const state = new TextAreaState(initial);
  return { state, ...(await startControl(new TextArea(options), state, { width: 10, height: 3, ...size })) };
}

const numbered = (count) => Array.from({ length: count }, (_, index) => `line ${index}`).join('\n');

test('wraps at words, and moves up and down by the rows on the screen', async () => {
  const { app, state } = await field({ value: 'the quick ox unfastened', caret: 7 }, {}, { height: 4 });
  app.expectScreen(['the quick', 'ox', 'unfastene', 'd']);
  await app.press('down');
  expect(app.cursor).toEqual({ x: 2, y: 1 });
  await app.press('down');
  expect(app.cursor).toEqual({ x: 7, y: 2 });
  await app.resize(30, 4);
  expect(app.cursor).toEqual({ x: 20, y: 0 });
  expect(state.value).toBe('the quick ox unfastened');
});

test('Enter adds a line, and Ctrl+Enter submits', async () => {
  const { app, outcomes } = await field();
  await app.type('a\nb');
  await app.press('ctrl+enter');
  expect(outcomes.at(-1)).toEqual({ type: 'submit', value: 'a\nb' });
});

test('with submitOnEnter, Shift+Enter and Ctrl+J add a line, and history starts at the edge', async () => {
  const { app, state, outcomes } = await field({ submitOnEnter: true, clearOnSubmit: true, history: [] });
  await app.press('a shift+enter b');
  await app.input('\n');
  await app.press('c enter');
  expect(outcomes.at(-1)).toEqual({ type: 'submit', value: 'a\nb\nc' });
  await app.press('x ctrl+j up');
  expect(state.value).toBe('x\n');
  await app.press('up');
  app.expectScreen(['a', 'b', 'c']);
});

test('a paste of many lines is one edit and one undo step, and submits nothing', async () => {
  const { app, state, outcomes } = await field({ submitOnEnter: true });
  await app.paste(numbered(50));
  app.expectScreen(['line 47', 'line 48', 'line 49']);
  expect(outcomes.map(({ type }) => type)).toEqual(['change']);
  await app.press('ctrl+z');
  expect(state.value).toBe('');
});

test('the wheel leaves the caret behind, a click brings it, and typing returns to it', async () => {
  const { app, state } = await field({ value: numbered(20), caret: 0 });
  await app.wheel({ x: 0, y: 0 }, 'down', 2);
  app.expectScreen(['line 6', 'line 7', 'line 8']);
  expect(app.cursor).toBeUndefined();
  await app.click(9, 1);
  expect(state.position).toEqual({ line: 7, column: 6 });
  await app.wheel({ x: 0, y: 0 }, 'down', 9);
  app.expectScreen(['line 17', 'line 18', 'line 19']);
  await app.type('!');
  app.expectScreen(['line 7!', 'line 8', 'line 9']);
  await app.press('pagedown');
  app.expectScreen(['line 9', 'line 10', 'line 11']);
});

test('a drag selects across rows, and the copy has no soft breaks', async () => {
  const { app } = await field({ value: 'one two three\nfour' });
  await app.drag('two', { x: 2, y: 2 });
  expect(marked(app)).toEqual(['two ', 'three ', 'fo']);
  await app.press('ctrl+c');
  expect(app.clipboard).toBe('two three\nfo');
});

test('numbers lines, expands tabs and keeps wide characters whole', async () => {
  const { app } = await field({ value: 'a\tb\n太鼓の音が響く' }, { lineNumbers: true }, { width: 15 });
  app.expectScreen([' 1 a       b', ' 2 太鼓の音が', '   響く']);
  expect(app.cursor).toEqual({ x: 7, y: 2 });
});

test('a text with CRLF keeps to it', async () => {
  const { app, state } = await field({ value: 'a\r\nb\r\nc' });
  app.expectScreen(['a', 'b', 'c']);
  await app.press('home backspace end enter');
  expect(state.value).toBe('a\r\nbc\r\n');
});

test('a new value keeps its own line ends', () => {
  const state = new TextAreaState({ value: 'a\r\nb' });
  state.value = 'x\ny';
  expect(state.value).toBe('x\ny');
});

test('counts its rows up to a limit', () => {
  const state = new TextAreaState({ value: 'one two three\n' });
  expect([state.rowCount(40, 9), state.rowCount(8, 9), state.rowCount(8, 2)]).toEqual([2, 3, 2]);
});

test.each(['word ', 'x', '太', 'a line\n'])('no key reads more than a sliver of a million of %j', async (unit) => {
  const value = unit.repeat(1e6 / unit.length);
  const { app, outcomes } = await field({ value, caret: 500_000 }, {}, { width: 80, height: 24 });
  const slice = vi.spyOn(Rope.prototype, 'slice');
  await app.press('a backspace up alt+b ctrl+home b ctrl+end pageup');
  const leaves = slice.mock.contexts.flatMap((rope, call) =>
    rope.depth === 0 ? [slice.mock.results[call].value] : [],
  );
  const wraps = slice.mock.results.filter(({ value: text }) => text.length > 5000 && text.length < 900_000);
  slice.mockRestore();
  expect(leaves.join('').length).toBeLessThan(30_000);
  expect(wraps).toEqual([]);
  // An outcome holds the text as it was then.
  expect(outcomes[0].value.length).toBe(value.length + 1);
  expect(outcomes[1].value === value).toBe(true);
});

test('Chinese fills its rows, a soft hyphen shows at a break, and U+2028 ends a line', () => {
  const state = new TextAreaState({ value: '文件已保存。\u2028Datenschutz\u00adrecht', caret: 0 });
  expect(screen(new TextArea(), 11, 2, state)).toEqual(['文件已保   ', '存。       ']);
  expect(screen(new TextArea(), 13, 3, state).slice(1)).toEqual(['Datenschutz- ', 'recht        ']);
  expect(state.lineCount).toBe(2);
});

test('with minRows or maxRows, it is as tall as its text, between the two', () => {
  const area = new TextArea({ minRows: 2, maxRows: 4, lineNumbers: true, block: Block.bordered() });
  const heights = ['', 'one two three', numbered(3), numbered(9)].map((value) =>
    area.heightAt(11, new TextAreaState({ value })),
  );
  expect(heights).toEqual([4, 5, 6, 6]);
  expect(area.heightAt(11)).toBe(4);
  expect(new TextArea().heightAt).toBeUndefined();
});

test('a growing field has a row for its error, unless a border shows it', () => {
  const state = Object.assign(new TextAreaState({ value: 'a' }), { error: 'No' });
  expect(screen(new TextArea({ maxRows: 3 }), 2, undefined, state)).toEqual(['a ', 'No']);
  expect(new TextArea({ maxRows: 3, block: Block.bordered() }).heightAt(9, state)).toBe(3);
});

/** A line with a quote in it starts or ends a string. */
function quotes() {
  const highlightLine = vi.fn((line, inString = false) => {
    const state = inString !== line.includes('"');
    return { tokens: inString || state ? [{ length: line.length, kind: 'string' }] : [], state };
  });
  return { highlightLine };
}

test('a highlighter colours wrapped rows, and follows edits above the view and their undoing', () => {
  const area = new TextArea({ highlighter: quotes() });
  const state = new TextAreaState({ value: `${numbered(100)}\nab cd` });
  const strings = () => {
    state.run('text-end');
    return mask(draw(area, 4, 2, state), fg('green'));
  };
  expect(strings()).toEqual(['....', '....']);
  state.caret = 0;
  state.insert('"\n');
  expect(strings()).toEqual(['###.', '##..']);
  state.run('undo');
  expect(strings()).toEqual(['....', '....']);
});

test('an edit highlights again only the lines that it changes', () => {
  const highlighter = quotes();
  const state = new TextAreaState({ value: numbered(200) });
  const linesHighlighted = () => {
    highlighter.highlightLine.mockClear();
    draw(new TextArea({ highlighter }), 20, 10, state);
    return highlighter.highlightLine.mock.calls.map(([line]) => line);
  };
  linesHighlighted();
  state.caret = state.value.indexOf('195');
  state.insert('x');
  expect(linesHighlighted()).toEqual(['line x195']);
  state.insert('\n');
  expect(linesHighlighted()).toEqual(['line x', '195']);
  state.run('undo');
  expect(linesHighlighted()).toEqual(['line x195']);
});
