import { describe, expect, test, vi } from 'vitest';
import { marked, startControl } from '../../../../test/support/start-control.js';
import { key } from '../../../../test/support/widget-helpers.js';
import { Rect, renderToBuffer, TextArea, TextAreaState, TextInput, TextInputState } from '../../../index.js';

const commands = [{ label: '/help', description: 'Keys' }, { label: '/model', insert: '/model ' }, '/quit'];
const files = ['src/main.ts', 'README.md', 'src/markdown.ts'];

function chat({ word, start }) {
  if (start === 0 && word.startsWith('/')) return commands;
  return word.startsWith('@') ? { items: files, start: start + 1 } : undefined;
}

async function field(complete = chat, { row = 0, ...options } = {}) {
  const state = new TextInputState({ complete, ...options });
  const area = (whole) => new Rect(0, row, whole.width, 1);
  return { state, ...(await startControl(new TextInput(), state, { width: 24, height: 7, area })) };
}

const rows = (app) => app.buffer.toLines().map((row) => row.trimEnd());

test('the list opens under the text that it replaces, ranked, with the matched letters marked', async () => {
  const { app } = await field();
  await app.type('see @ma');
  expect(rows(app).slice(0, 5)).toEqual([
    'see @ma',
    '   ╭─────────────────╮',
    '   │ src/main.ts     │',
    '   │ src/markdown.ts │',
    '   ╰─────────────────╯',
  ]);
  expect(marked(app, 'underlined')).toEqual(['ma', 'ma']);
  expect(marked(app)).toEqual([' src/main.ts     ']);
  expect(app.cursor).toEqual({ x: 7, y: 0 });
});

test('with no room below, it opens above', async () => {
  const { app } = await field(chat, { row: 6 });
  await app.type('/h');
  expect(rows(app).slice(3)).toEqual(['╭─────────────╮', '│ /help  Keys │', '╰─────────────╯', '/h']);
});

test('Tab or Enter accepts, as one undo step, and the arrows go round', async () => {
  const { app, state, outcomes, bubbled } = await field();
  await app.press('/ down tab');
  expect(outcomes.at(-1)).toEqual({ type: 'change', value: '/model ' });
  expect(state.isCompleting).toBe(false);
  await app.press('ctrl+z');
  expect(state.value).toBe('/');
  await app.press('ctrl+space up enter');
  expect([state.value, bubbled]).toEqual(['/quit', []]);
});

test('Enter after a complete word submits', async () => {
  const { app, outcomes, state } = await field();
  await app.type('/quit\r');
  expect([outcomes.at(-1), state.isCompleting]).toEqual([{ type: 'submit', value: '/quit' }, false]);
});

test('Esc closes the list first, and a move or a paste closes it too', async () => {
  const { app, state, outcomes } = await field();
  await app.press('/ escape escape');
  expect(outcomes.map(({ type }) => type)).toEqual(['change', 'navigate', 'cancel']);
  await app.press('h backspace');
  expect(state.isCompleting).toBe(true);
  await app.press('left');
  expect(state.isCompleting).toBe(false);
  await app.press('end');
  await app.paste('h');
  expect(state.isCompleting).toBe(false);
});

test('a plain list waits for a letter, unless it is asked for', async () => {
  const { app, state } = await field(() => ['red', 'green']);
  await app.type('a ');
  expect(state.isCompleting).toBe(false);
  await app.press('ctrl+space tab');
  expect(state.value).toBe('a red');
});

test('a click accepts, and the wheel moves through a long list', async () => {
  const { app, state } = await field(() => Array.from({ length: 30 }, (_, index) => `item${index + 10}`));
  await app.type('i');
  await app.wheel({ x: 3, y: 3 }, 'down', 5);
  expect(rows(app).slice(5)).toEqual(['│ item15 │', '╰─ 6/30 ─╯']);
  await app.click(3, 2);
  expect(state.value).toBe('item12');
});

test('the item under the pointer is selected', async () => {
  const { app, state } = await field();
  await app.type('/');
  await app.mouse('move', { x: 3, y: 4 });
  await app.press('tab');
  expect(state.value).toBe('/quit');
});

test('a burst of keys with no frame asks once, and ends the same', () => {
  const complete = vi.fn(chat);
  const state = new TextAreaState({ complete });
  for (const name of ['@', 'r', 'e', 'a', 'enter', 'enter']) state.handleEvent(key(name));
  expect(state.value).toBe('@README.md\n');
  expect(complete.mock.calls.map(([{ word }]) => word)).toEqual(['@rea']);
});

test('in a text area it opens at the caret, and closes without the focus', () => {
  const state = new TextAreaState({ value: 'one\n', complete: () => ({ items: ['b', 'a'], filter: false }) });
  state.handleEvent(key('x'));
  const draw = (focused) => (frame) => Object.assign(frame, { focused }).render(new TextArea(), frame.area, state);
  const screen = (focused) => renderToBuffer({ draw: draw(focused) }, { width: 5, height: 6 }).toLines();
  expect(screen(true).slice(1, 5)).toEqual(['x    ', '╭───╮', '│ b │', '│ a │']);
  screen(false);
  expect(state.isCompleting).toBe(false);
});

test('a password is never handed over', () => {
  const complete = vi.fn(() => ['secret']);
  const state = new TextInputState({ password: true, complete });
  state.handleEvent(key('s'));
  expect([state.isCompleting, complete.mock.calls]).toEqual([false, []]);
});

describe('async answers', () => {
  function slow() {
    const asked = [];
    const complete = ({ signal }) => new Promise((resolve, reject) => asked.push({ signal, resolve, reject }));
    return { asked, complete };
  }

  test('a late one is dropped and its signal aborted; the last items stay meanwhile', async () => {
    const { asked, complete } = slow();
    const { app } = await field(complete);
    await app.press('a');
    asked[0].resolve(['abc', 'axe']);
    await app.advance(20);
    await app.press('b');
    await app.press('c');
    asked[1].resolve(['abc-late']);
    await app.advance(20);
    expect([asked[1].signal.aborted, asked[2].signal.aborted]).toEqual([true, false]);
    expect(rows(app).slice(2, 4)).toEqual(['│ abc │', '╰─────╯']);
    asked[2].resolve(['abcd']);
    await app.advance(20);
    expect(rows(app)[2]).toBe('│ abcd │');
  });

  test('a failure shows in place of the items', async () => {
    const { asked, complete } = slow();
    const { app } = await field(complete);
    await app.press('a');
    asked[0].reject(new Error('offline'));
    await app.advance(20);
    expect(rows(app)[2]).toBe('│ offline │');
  });

  test('despawning aborts', async () => {
    const { asked, complete } = slow();
    const { app, entity } = await field(complete);
    await app.press('a');
    entity.despawn();
    expect(asked[0].signal.aborted).toBe(true);
  });

  test('without a Control, frames are asked for until the answer has come', async () => {
    const { asked, complete } = slow();
    const state = new TextInputState({ complete });
    const nextFrame = () => {
      let time = 0;
      const draw = (frame) => {
        frame.render(new TextInput(), frame.area, state);
        time = frame.nextFrameTime;
      };
      renderToBuffer({ draw }, { width: 9, height: 5 });
      return time;
    };
    state.handleEvent(key('a'));
    expect(nextFrame()).toBe(50);
    asked[0].resolve(['ab']);
    await Promise.resolve();
    expect([nextFrame(), state.isCompleting]).toEqual([Number.POSITIVE_INFINITY, true]);
  });
});

test('an answer of the wrong kind is refused', () => {
  const state = new TextInputState({ complete: () => 'help' });
  state.handleEvent(key('h'));
  expect(() => state.isCompleting).toThrow(/What complete returns must be a list of items.*"help"/);
});

test('a label that is cut keeps its matched letters in view, also in its middle', async () => {
  const { app } = await field(() => [`${'a'.repeat(40)}/needle/${'b'.repeat(40)}`]);
  await app.type('needl');
  expect(rows(app)[2]).toMatch(/….*needle.*…/);
});
