import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { renderToBuffer } from '../../render/render-to-string.js';
import { testApp } from '../../testing/index.js';
import { Block } from '../../widgets/block/block.js';
import { builtinTheme, createTheme, ThemeSelector, ThemeSelectorState } from '../index.js';

const themesOf = (...ids) => ids.map(builtinTheme);
const FEW = ['dracula', 'one-light', 'kanagawa-wave', 'nord', 'rose-pine'];
const baseOf = (id) => builtinTheme(id).color('bg.base').toHex();
const key = (name, more = {}) => ({ type: 'key', key: name, ctrl: false, alt: false, shift: false, ...more });

/** An app with a border around it, and the selector open as a modal. */
async function open({ theme, width = 80, height = 24, ...options } = {}) {
  const opened = { answers: [] };
  const picker = {
    init(ctx) {
      opened.state = new ThemeSelectorState({ tui: ctx.tui, themes: themesOf(...FEW), ...options });
      void ctx.modal(new ThemeSelector(), opened.state).then((answer) => opened.answers.push(answer?.value));
    },
    draw() {},
  };
  const root = {
    init: (ctx) => (opened.opener = ctx.spawn(picker)),
    draw: (frame) => frame.render(Block.bordered()),
  };
  const app = await testApp(root, { width, height, theme });
  onTestFinished(() => app.close());
  return { app, ...opened, background: () => app.cell(0, 0).bg.toString() };
}

test('shows the list beside the preview', async () => {
  const { app } = await open({ theme: builtinTheme('nord'), width: 66, height: 18 });
  app.expectScreen([
    '╭ Themes ────────────────────────────────────────────────────────╮',
    '│ / type to filter              3/5  Nord                        │',
    '│                                    by Arctic Ice Studio        │',
    '│ Dark Themes                                                    │',
    '│   Dracula                  ● ● ●   Ice blues on polar grey     │',
    '│   Kanagawa Wave            ● ● ●                               │',
    '│ ▸ Nord ✓                   ● ● ●                               │',
    '│   Rosé Pine                ● ● ●                               │',
    '│ Light Themes                       ██ primary    ██ success    │',
    '│   One Light                ● ● ●   ██ secondary  ██ warning    │',
    '│                                    ██ tertiary   ██ error      │',
    '│                                                                │',
    '│                                    ▄▄▄▄▄▄▄▄▄▄▄▄▄▄▄▄▄▄▄▄▄▄▄▄▄▄▄ │',
    '│                                                                │',
    '│                                    // Three beats              │',
    '│                                    const drum = new Drum();    │',
    "│ ↑↓ move  enter keep  esc cancel    drum.roll('rat-a-tat', 3);  │",
    '╰────────────────────────────────────────────────────────────────╯',
  ]);
  const nord = builtinTheme('nord');
  const { x, y } = app.find('██ success');
  expect(app.cell(x, y).fg).toEqual(nord.color('success'));
  expect(app.cell('▄').fg).toEqual(nord.gradient('primary').at(0));
});

test('in a narrow window the preview gives way, and the list scrolls', async () => {
  const { app } = await open({ width: 28, height: 7 });
  await app.press('end');
  app.expectScreen([
    '╭ Themes ──────────────────╮',
    '│ / type to filter     5/5 │',
    '│   Rosé Pine              │',
    '│ Light Themes             │',
    '│ ▸ One Light              │',
    '│ ↑↓ move  enter keep      │',
    '╰──────────────────────────╯',
  ]);
  await app.press('home');
  expect(app.lines.slice(2, 4).map((line) => line.slice(1, -1).trim())).toEqual(['Dark Themes', '▸ Dracula']);
});

test('takes a title, and draws at any size', () => {
  const selector = new ThemeSelector({ title: 'Colours' });
  const state = new ThemeSelectorState({ filter: 'a' });
  expect(renderToBuffer(selector, { width: 14, height: 3, state }).toLines()[0]).toBe('╭ Colours ───╮');
  for (const width of [0, 1, 2, 3, 5, 26, 59, 60, 200]) {
    for (const height of [0, 1, 2, 3, 4, 7, 14, 60]) {
      for (const each of [state, new ThemeSelectorState({ themes: [] })]) {
        expect(() => renderToBuffer(selector, { width, height, state: each })).not.toThrow();
      }
    }
  }
});

describe('starts', () => {
  test('at the first theme, and changes nothing yet', async () => {
    const { state, background } = await open();
    expect([state.value, state.meta.name, state.filter, background()]).toEqual(['dracula', 'Dracula', '', 'reset']);
  });

  test('at the active theme', async () => {
    expect((await open({ theme: builtinTheme('rose-pine') })).state.value).toBe('rose-pine');
  });

  test('where it was saved', () => {
    const saved = { value: 'rose-pine-moon', filter: 'rose' };
    expect(ThemeSelectorState.fromJSON(saved).toJSON()).toEqual(saved);
    expect(() => ThemeSelectorState.fromJSON({ value: 3 })).toThrow('has a value and a filter');
  });
});

test('moving previews on the whole app, and Enter keeps the theme', async () => {
  const { app, answers, background } = await open();
  await app.press('down');
  expect(background()).toBe(baseOf('kanagawa-wave'));
  expect(app.cell(0, 0).fg).toEqual(builtinTheme('kanagawa-wave').color('border.unfocused'));
  await app.press('j', 'j', 'k', 'enter');
  expect([answers, background()]).toEqual([['nord'], baseOf('nord')]);
  expect(app.text).not.toContain('Themes');
});

test('Enter without a move takes the highlighted theme', async () => {
  const { app, background } = await open();
  await app.press('enter');
  expect(background()).toBe(baseOf('dracula'));
});

test.each([
  ['no theme', undefined],
  ['a theme with tokens of its own', builtinTheme('nord').registerDefaultToken('mine', 'red')],
  ['a theme that is not listed', createTheme({})],
  ['a pair', { dark: builtinTheme('nord'), light: builtinTheme('one-light') }],
])('Esc restores exactly %s', async (_, theme) => {
  const { app, answers } = await open({ theme });
  await app.press('down', 'r');
  expect(app.tui.theme).not.toBe(theme);
  await app.press('escape');
  expect(app.tui.theme).toBe(theme);
  expect(answers).toEqual([undefined]);
});

test('the preview is taken back if the selector goes away', async () => {
  const { app, opener } = await open();
  await app.press('down');
  opener.despawn();
  await app.settle();
  expect(app.tui.theme).toBeUndefined();
});

test('every preview goes through derive, which gets a copy', async () => {
  const themes = themesOf('dracula', 'nord');
  const derive = vi.fn((theme) => void theme.registerDefaultToken('mine', theme.color('error')));
  const { app } = await open({ themes, derive });
  for (const theme of [themes[1], themes[0], themes[1]]) {
    await app.press('down');
    expect(app.tui.activeTheme.color('mine')).toEqual(theme.color('error'));
    expect(theme.tokenNames).not.toContain('mine');
  }
  expect(derive).toHaveBeenCalledTimes(2);
});

describe('the filter', () => {
  test.each([
    ['ROSE', 'rose-pine'],
    ['drácula', 'dracula'],
    ['arctic ice', 'nord'],
    ['/kanagawa', 'kanagawa-wave'],
    ['one-light', 'one-light'],
  ])('%s finds and previews %s', async (typed, id) => {
    const { app, state, background } = await open({ value: 'nord', theme: builtinTheme('nord') });
    await app.type(typed);
    expect([state.filter, state.value, background()]).toEqual([typed.replace('/', ''), id, baseOf(id)]);
    expect(app.text).toContain('1/1');
  });

  test('says when nothing matches, and Enter then does nothing', async () => {
    const { app, state, answers } = await open();
    await app.type('nordj\n');
    expect([state.value, state.meta, answers]).toEqual([null, undefined, []]);
    expect(app.text).toContain('No themes match');
    await app.press('backspace', 'enter');
    expect(answers).toEqual(['nord']);
  });

  test('takes a paste, and deletes whole graphemes', async () => {
    const { app, state } = await open();
    await app.paste('no👍🏽\n');
    await app.press('backspace');
    expect(state.filter).toBe('no');
    expect(app.cursor.x).toBe(app.find('/ no').x + 4);
  });
});

test('handleKey says what each key did', () => {
  const state = new ThemeSelectorState({ themes: themesOf(...FEW) });
  const steps = [
    ['up', { type: 'navigate', value: 'one-light' }],
    ['j', { type: 'navigate', value: 'dracula' }],
    ['backspace', { type: 'no-op' }],
    ['f1', { type: 'no-op' }],
    ['r', { type: 'filter-changed', value: 'r' }],
    ['down', { type: 'navigate', value: 'kanagawa-wave' }],
    ['k', { type: 'filter-changed', value: 'rk' }],
    ['down', { type: 'no-op' }],
    ['enter', { type: 'no-op' }],
    ['backspace', { type: 'filter-changed', value: 'r' }],
    ['backspace', { type: 'filter-changed', value: '' }],
    ['j', { type: 'navigate', value: 'kanagawa-wave' }],
    ['/', { type: 'filter-changed', value: '' }],
    ['j', { type: 'filter-changed', value: 'j' }],
    ['backspace', { type: 'filter-changed', value: '' }],
    ['backspace', { type: 'filter-changed', value: '' }],
    ['k', { type: 'navigate', value: 'one-light' }],
    ['enter', { type: 'select', value: 'one-light' }],
    ['escape', { type: 'cancel' }],
  ];
  expect(steps.map(([name]) => [name, state.handleKey(key(name))])).toMatchObject(steps);
  expect(state.handleKey(key('c', { ctrl: true }))).toEqual({ type: 'no-op' });
});

test('a click previews, the wheel moves, and a double click keeps', async () => {
  const { app, state, answers, background } = await open();
  await app.click('Nord');
  expect(background()).toBe(baseOf('nord'));
  await app.click('Light Themes');
  expect(state.value).toBe('nord');
  await app.wheel('Dracula', 'down', 5);
  expect(state.value).toBe('one-light');
  await app.click('Kanagawa', { clicks: 2 });
  expect([answers, background()]).toEqual([['kanagawa-wave'], baseOf('kanagawa-wave')]);
});

test('a pair follows the terminal again after Esc', async () => {
  const { app, background } = await open({ theme: { dark: builtinTheme('nord'), light: builtinTheme('one-light') } });
  await app.press('down', 'escape');
  expect(background()).toBe(baseOf('nord'));
  await app.input('\x1b[?997;2n');
  expect(background()).toBe(baseOf('one-light'));
});

test("a theme's own words stay text", async () => {
  const words = 'a\x1b]0;x\x07\nb';
  const { app } = await open({ themes: [createTheme({ meta: { name: words, author: words, description: words } })] });
  expect(app.output).not.toContain('\x1b]0;x');
  expect(app.text).toContain('▸ a␛]0;x␇');
});

test('takes a block and a state as other interactive widgets do', () => {
  const theme = builtinTheme('nord');
  const selector = new ThemeSelector({ block: Block.bordered() });
  const buffer = renderToBuffer(selector, { width: 30, height: 8, state: new ThemeSelectorState(), theme });
  expect(buffer.get(0, 0).fg).toEqual(theme.role('border-focused').foreground);
  expect(() => renderToBuffer(selector, { width: 30, height: 8 })).toThrow('is drawn with a ThemeSelectorState');
  expect(() => new ThemeSelector({ block: true })).toThrow('block must be a Block');
});
