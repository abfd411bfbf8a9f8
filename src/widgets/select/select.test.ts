import { describe, expect, test } from 'vitest';
import { start } from '../../../test/support/start-app.js';
import { marked, startControl } from '../../../test/support/start-control.js';
import { key, screen } from '../../../test/support/widget-helpers.js';
import { Block, Rect, Select, SelectState } from '../../index.js';

const FRUIT = ['Apple', 'Pineapple', 'Papaya', 'Açaí', 'Plum'];

async function select(items, options = {}, initial = {}, size = {}) {
  const state = new SelectState(initial);
  return { state, ...(await startControl(new Select(items, options), state, { width: 16, height: 4, ...size })) };
}

test('narrows as you type, best matches first, and reports the index among all items', async () => {
  const { app, outcomes } = await select(FRUIT);
  app.expectScreen(['Type to filter', '▸ Apple', '  Pineapple', '  Papaya']);
  await app.type('pl');
  app.expectScreen(['pl', '▸ Plum', '  Apple', '  Pineapple']);
  expect(marked(app, 'underlined')).toEqual(['Pl', 'pl', 'pl']);
  await app.press('up enter');
  expect(outcomes.slice(1)).toEqual([
    { type: 'filter-changed', value: 'pl' },
    { type: 'navigate', index: 1, value: 'Pineapple' },
    { type: 'select', index: 1, value: 'Pineapple' },
  ]);
});

test('takes a highlight style and symbol, as a list does', async () => {
  const { app } = await select(FRUIT, { highlightStyle: 'italic', highlightSymbol: '>' });
  app.expectScreen(['Type to filter', '>Apple', ' Pineapple', ' Papaya']);
  expect([marked(app, 'italic').map((run) => run.trim()), marked(app)]).toEqual([['>Apple'], []]);
});

test.each([
  ['acai', 'Açaí'],
  ['ppy', 'Papaya'],
])('%s finds %s, in one burst with Enter', async (typed, value) => {
  const { app, outcomes } = await select(FRUIT);
  await app.input(`${typed}\r`);
  expect(outcomes.at(-1)).toMatchObject({ type: 'select', value });
});

test('chooses nothing without a match; Esc clears the filter before it cancels', async () => {
  const { app, outcomes } = await select(FRUIT);
  await app.type('z\n');
  app.expectScreen(['z', '  No matches', '', '']);
  await app.press('escape escape');
  expect(outcomes.map(({ type }) => type)).toEqual(['filter-changed', 'handled', 'filter-changed', 'cancel']);
});

test('lines up descriptions, and hands back the object that was clicked', async () => {
  const items = [
    { label: 'simple', description: 'one file' },
    { label: 'app', description: 'parts', id: 7 },
  ];
  const { app, outcomes } = await select(items, { prompt: '? ' }, {}, { width: 20, height: 3 });
  app.expectScreen(['? Type to filter', '▸ simple  one file', '  app     parts']);
  await app.click('parts');
  expect(outcomes[0].value).toBe(items[1]);
});

test('keeps its selection until items that load late are there', async () => {
  const items = [];
  const { app, state } = await select(items, {}, { selected: 2 });
  items.push(...FRUIT);
  await app.settle();
  expect(state.value).toBe('Papaya');
});

test.each([
  ['sorted', (items) => items.sort((a, b) => a.label.localeCompare(b.label)), ['feature']],
  ['made longer', (items) => items.push({ label: 'feat' }), ['feat', 'feature']],
  ['made shorter', (items) => items.pop(), ['No matches']],
  ['given a new label', (items) => Object.assign(items[2], { label: 'fix' }), ['No matches']],
  ['given a description', (items) => Object.assign(items[1], { description: 'feat' }), ['feature', 'main']],
])('filters anew an array that is %s in place', async (_, change, shown) => {
  const items = ['production', 'main', 'feature'].map((label) => ({ label }));
  const { app } = await select(items, {}, { filter: 'feat' }, { width: 30 });
  change(items);
  await app.settle();
  const rows = app.lines.slice(1).map((row) => row.slice(2).split('  ')[0]);
  expect(rows.filter(Boolean)).toEqual(shown);
});

test('never chooses an item that stopped matching since the last frame', () => {
  const items = ['production', 'main', 'feature'];
  const state = new SelectState({ filter: 'feat' });
  screen(new Select(items), 20, 4, state);
  items.sort();
  expect(state.handleEvent(key('enter'))).toEqual({ type: 'select', index: 0, value: 'feature' });
});

test('lines up descriptions at its own size, and far down a long list', () => {
  const items = Array.from({ length: 300 }, (_, n) => ({ label: 'x'.repeat(n === 1 ? 15 : 4), description: 'F1' }));
  items[298].label = 'y'.repeat(18);
  const widget = new Select(items);
  const columns = (width, selected) =>
    new Set(
      screen(widget, width, 5, new SelectState({ selected }))
        .slice(1)
        .map((row) => row.indexOf('F1')),
    );
  expect(columns(widget.preferredSize({ width: 120, height: 9 }).width, 0)).toEqual(new Set([19]));
  expect(columns(30, 299)).toEqual(new Set([22]));
});

test('is a picker in a modal', async () => {
  const { app, ctx } = await start({}, { width: 20, height: 5 });
  const answer = ctx.modal(new Select(['red', 'blue'], { block: Block.bordered() }), new SelectState());
  await app.settle();
  await app.type('b\n');
  expect(await answer).toEqual({ type: 'select', index: 1, value: 'blue' });
});

describe('a drop-down', () => {
  const dropdown = (y = 0) =>
    select(FRUIT, { dropdown: true, maxRows: 2 }, { selected: 1 }, { height: 6, area: () => new Rect(0, y, 14, 1) });

  test('opens over what is below, and goes back to its choice on Esc', async () => {
    const { app, state, outcomes } = await dropdown();
    await app.press('enter down');
    app.expectScreen(['Choose…      ▴', '╭────────────╮', '│  Pineapple │', '│▸ Papaya    │', '╰────────────╯', '']);
    expect(state.toJSON()).toEqual({ selected: 1, filter: '' });
    await app.press('escape');
    expect(app.lines[0].trimEnd()).toBe('Pineapple    ▾');
    expect(outcomes.map(({ type }) => type)).toEqual(['open', 'navigate', 'close']);
  });

  test('shows whole in an inline view of one row, which grows for it and shrinks after', async () => {
    const size = { height: 12, viewport: { inline: 1 }, area: () => new Rect(0, 0, 14, 1) };
    const { app, state } = await select(FRUIT, { dropdown: true }, {}, size);
    await app.press('enter');
    expect(app.lines).toHaveLength(8);
    await app.mouse('down', 'Plum');
    expect([state.value, app.lines.length]).toEqual(['Plum', 1]);
  });

  test('opens on typing, and forgets the filter once an item is chosen', async () => {
    const { app, state } = await dropdown();
    await app.type('plu\n');
    expect([state.value, state.filter, state.isOpen]).toEqual(['Plum', '', false]);
  });

  test('opens upward at the bottom, where its list takes clicks', async () => {
    const { app, state } = await dropdown(5);
    await app.click('Pineapple');
    expect(app.find('Apple').y).toBe(2);
    await app.click('Apple');
    expect([state.value, state.isOpen]).toEqual(['Apple', false]);
  });

  test('closes on a click elsewhere, on Tab, and when it loses the focus', async () => {
    const { app, state, entity } = await dropdown();
    for (const leave of [() => app.click(15, 5), () => app.press('tab'), () => entity.blur()]) {
      entity.focus();
      await app.press('space down');
      expect(state.isOpen).toBe(true);
      await leave();
      await app.settle();
      expect([state.isOpen, state.selected]).toEqual([false, 1]);
    }
  });
});
