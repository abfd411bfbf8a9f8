import { describe, expect, test, vi } from 'vitest';
import { draw, has, key, mask, mouse, screen, watchedSource } from '../../../test/support/widget-helpers.js';
import { Line, Span } from '../../render/index.js';
import { TextView } from './text-view.js';
import { TextViewState } from './text-view-state.js';

const numbered = (count, from = 0) => Array.from({ length: count }, (_, index) => `line ${from + index}`);

/** A view that is drawn after each key, as in an app. Rows come without the scrollbar. */
function open(content, options = {}, data = {}, width = 24, height = 4) {
  const state = new TextViewState(data);
  const view = {
    state,
    width,
    rows: () =>
      screen(new TextView(content, options), view.width, height, state).map((row) => row.replace(/ *[┃│]?$/, '')),
    press(...names) {
      for (const name of names) {
        view.outcome = state.handleEvent(key(name));
        view.rows();
      }
      return view.rows();
    },
  };
  view.rows();
  return view;
}

describe('scrolling', () => {
  test('by keys and the wheel, with numbers that keep their width', () => {
    const view = open(numbered(12), { lineNumbers: true });
    expect(view.press('down', 'pagedown')).toEqual([' 5 line 4', ' 6 line 5', ' 7 line 6', ' 8 line 7']);
    expect(view.outcome).toEqual({ type: 'change', value: 4 });
    view.state.handleEvent(mouse('wheel-up', 1, 1));
    expect(view.rows()[0]).toBe(' 2 line 1');
    expect(view.press('end', 'down')[3]).toBe('12 line 11');
    expect(view.outcome.type).toBe('no-op');
  });

  test('sideways as far as the lines in view go, under numbers that stay', () => {
    const view = open(['abcdefghijklmnopqrst', '日本語'], { lineNumbers: { start: 7 } }, {}, 12, 2);
    expect(view.press('right')).toEqual(['7 ijklmnopqr', '8']);
    expect(view.press('right', 'right')).toEqual(['7 klmnopqrst', '8']);
    expect(view.outcome.type).toBe('no-op');
  });

  test('by rows through a wrapped line, whose place a resize keeps', () => {
    const view = open(['one two three four five six seven eight nine ten', 'end'], { wrap: true }, {}, 11, 2);
    expect(view.press('down', 'down')).toEqual(['five six', 'seven']);
    view.width = 7;
    expect(view.rows()).toEqual(['five', 'six']);
    view.width = 11;
    expect(view.rows()).toEqual(['five six', 'seven']);
    expect(view.press('end')).toEqual(['ten', 'end']);
  });

  test('follows the end until the user scrolls up, and again once back', () => {
    const lines = numbered(9);
    const view = open(lines, { wrap: true }, { follow: true }, 24, 2);
    lines.push('a');
    expect(view.rows()).toEqual(['line 8', 'a']);
    view.press('up');
    lines.push('b');
    expect(view.rows()).toEqual(['line 7', 'line 8']);
    view.press('end');
    lines.push('c');
    expect(view.rows()).toEqual(['b', 'c']);
  });

  test('stays on its text while a log drops its oldest lines, and while the text is not there', () => {
    const lines = numbered(100);
    const view = open(lines, {}, { offset: 50, query: 'line 5' });
    lines.splice(0, 10);
    lines.push(...numbered(10, 100));
    expect(view.rows()).toEqual(['line 50', 'line 51', 'line 52', '/line 5         10 found']);
    const kept = lines.splice(0);
    view.rows();
    lines.push(...kept);
    expect(view.rows()[0]).toBe('line 50');
  });

  test('reads only a few of a billion lines, also at the end', () => {
    const source = watchedSource(1e9, (index) => `line ${index}`);
    expect(open(source, { wrap: true }).press('end')[3]).toBe('line 999999999');
    expect(new Set(source.asked).size).toBeLessThan(20);
  });
});

describe('search', () => {
  const lines = [...numbered(10), 'a Needle', ...numbered(10), 'needle, needle'];

  test('goes to the first match while it is typed, and round the matches with n and N', () => {
    const view = open(lines);
    expect(view.press('/', 'n', 'e', 'e')).toEqual(['line 9', 'a Needle', 'line 0', '/nee              1 of 3']);
    expect(view.press('enter', 'n').slice(2)).toEqual(['needle, needle', '/nee              2 of 3']);
    view.press('n', 'n');
    expect([view.state.matchIndex, view.state.matchCount]).toEqual([0, 3]);
    view.press('N');
    expect(view.state.matchIndex).toBe(2);
    expect(view.press('escape')[3]).toBe('needle, needle');
    view.press('escape');
    expect(view.outcome.type).toBe('no-op');
  });

  test('a capital makes case matter, and signs are taken as they are', () => {
    expect(open(lines, {}, { query: 'Needle' }).state.matchCount).toBe(1);
    expect(open(lines, {}, { query: 'n.*(' }).rows()[3]).toBe('/n.*(         no matches');
  });

  test('marks matches across spans, and the current one apart', () => {
    const state = new TextViewState({ query: 'ab' });
    const buffer = draw(new TextView(new Line([new Span('xa').red(), 'b ab'])), 6, 2, state);
    expect(mask(buffer, has('reversed'))[0]).toBe('.##.##');
    expect(mask(buffer, has('bold'))[0]).toBe('.##...');
  });

  test('scrolls sideways, or inside a wrapped line, to a match', () => {
    const long = [`${'word '.repeat(40)}needle${' word'.repeat(9)}`];
    for (const wrap of [false, true])
      expect(open(long, { wrap }, { query: 'needle' }).rows().slice(0, 3).join()).toContain('needle');
  });

  test('a long text is searched over several frames', () => {
    const source = watchedSource(200_000, (index) => (index === 150_000 ? 'needle' : 'hay'));
    const view = open(source, {}, { query: 'needle' });
    expect(source.asked.length).toBeLessThan(60_000);
    expect(view.rows()[3]).toBe('/needle        searching');
    for (let frame = 0; frame < 3; frame++) view.rows();
    expect(view.rows()).toEqual(['hay', 'needle', 'hay', '/needle           1 of 1']);
  });

  test('the count follows lines that are added, grow or are changed in place', () => {
    const log = numbered(50);
    const view = open(log, {}, { query: 'x' });
    const counts = [
      () => log.push('x'),
      () => log.splice(-1, 1, 'x x'),
      () => log.splice(25, 1, 'x'),
      () => log.pop(),
    ].map((change) => {
      change();
      view.rows();
      return view.state.matchCount;
    });
    expect(counts).toEqual([1, 2, 3, 1]);
  });
});

test('a highlighter colours the lines, and is not asked again for the same ones', () => {
  let calls = 0;
  const highlighter = { highlightLine: () => ({ tokens: [{ length: ++calls && 4, style: 'bold' }] }) };
  const state = new TextViewState();
  for (const _ of [1, 2]) {
    expect(mask(draw(new TextView(numbered(999), { highlighter }), 7, 2, state), has('bold'))[1]).toMatch(/^####\.\./);
  }
  expect(calls).toBe(2);
});

test.each([true, false])('in a very long line only the matches in view are styled, with wrap %s', (wrap) => {
  const text = 'needle hay '.repeat(5000);
  const state = new TextViewState({ query: 'needle' });
  const show = () => draw(new TextView([text], { wrap }), 24, 4, state);
  show();
  state.previousMatch();
  const highlighted = vi.spyOn(Line.prototype, 'highlighted');
  const buffer = show();
  const styled = Math.max(...highlighted.mock.calls.map(([ranges]) => ranges.length));
  highlighted.mockRestore();
  expect([state.matchIndex, state.matchCount]).toEqual([4999, 5000]);
  expect(styled).toBeLessThan(10);
  for (const [y, row] of buffer.toLines().slice(0, 3).entries()) {
    for (const { index, 0: word } of row.matchAll(/needle|hay/g)) {
      expect(buffer.get(index, y).modifiers.includes('reversed')).toBe(word === 'needle');
    }
  }
  expect(buffer.toLines()[0]).toContain('needle');
});
