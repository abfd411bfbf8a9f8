import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { runs } from '../../../test/fuzz.js';
import { roleTheme } from '../../../test/support/role-theme.js';
import { marked, startControl } from '../../../test/support/start-control.js';
import { draw, key, screen, watchedArray, watchedSource } from '../../../test/support/widget-helpers.js';
import { fill, max, ScrollView, ScrollViewState, Span } from '../../index.js';
import { DataTable } from './data-table.js';
import { DataTableState } from './data-table-state.js';

const NAME = { title: 'Name', value: (row) => row.name };
const SIZE = { title: 'Size', value: (row) => row.size };
const OPTIONS = { columns: [NAME, SIZE], key: (row) => row.name };
const BY_SIZE = { column: 'Size', direction: 'ascending' };

const files = () => [
  { name: 'file10', size: 7 },
  { name: 'File2', size: null },
  { name: 'émile', size: 1200 },
  { name: 'zed', size: 7 },
];
const numbered = (count) => Array.from({ length: count }, (_, n) => ({ name: `row ${n}`, size: (n * 7919) % count }));
const trimmed = (lines) => lines.map((line) => line.trimEnd());
const firstWords = (lines) => lines.slice(1).flatMap((line) => line.slice(2).split('  ')[0] || []);
const namesOf = (rows) => rows.map((row) => row.name);

async function table(rows, options = {}, initial = {}, size = {}) {
  const state = new DataTableState({ selected: 0, ...initial });
  const widget = () => new DataTable(typeof rows === 'function' ? rows() : rows, { ...OPTIONS, ...options });
  const started = await startControl(widget, state, { width: 24, height: 5, ...size });
  return { state, names: () => firstWords(started.app.lines), ...started };
}

describe('columns', () => {
  test('are as wide as their content, with numbers on the right', async () => {
    const { app } = await table(files());
    app.expectScreen(['  Name      Size', '  file10       7', '  File2', '  émile     1200', '  zed          7']);
    expect(marked(app).map((row) => row.trim())).toEqual(['file10       7']);
  });

  test('take constraints, and cut with an ellipsis so that a number never reads as another', () => {
    const columns = [
      { ...NAME, width: fill() },
      { ...SIZE, width: 3 },
      { ...NAME, title: 'Again', width: max(4) },
    ];
    expect(screen(new DataTable([{ name: 'abcdefg', size: 123429 }], { columns }), 22, 2)).toEqual([
      'Name         Si…  Aga…',
      'abcdefg      12…  abc…',
    ]);
  });

  test('of long text give way before the table scrolls', () => {
    const lines = screen(new DataTable([{ name: 'x'.repeat(90), size: 5 }], OPTIONS), 30, 2);
    expect(lines[1]).toBe(`${'x'.repeat(21)}…       5`);
  });

  test('are formatted and styled by value, except empty ones', () => {
    const size = { ...SIZE, format: (value) => `${value.toFixed(1)} B`, style: (value) => value > 1000 && 'red' };
    const buffer = draw(new DataTable(files(), { columns: [size] }), 8, 4, undefined, roleTheme({ header: 'blue' }));
    expect(buffer.toLines()).toEqual(['    Size', '   7.0 B', '        ', '1200.0 B']);
    expect([0, 1, 3].map((y) => String(buffer.get(7, y).fg))).toEqual(['blue', 'reset', 'red']);
  });

  test('scroll with Left and Right, behind the pinned ones', async () => {
    const columns = [...'ABCD'].map((title) => ({ title, value: () => title.repeat(5) }));
    const { app, bubbled } = await table([{}], { columns, pinned: 1 }, {}, { width: 20, height: 2 });
    app.expectScreen(['  A      B      C  ›', '  AAAAA  BBBBB  CCC…']);
    await app.press('right right right');
    app.expectScreen(['  A     ‹D', '  AAAAA  DDDDD']);
    expect(bubbled).toEqual(['right']);
    await app.wheel({ x: 3, y: 1 }, 'left');
    expect(app.lines[1]).toBe('  AAAAA  CCCCC  DDD…');
  });

  test('do not jump while scrolling, but widen for a value that grows in view', async () => {
    const rows = numbered(5000);
    rows[2501].name = 'a name that no sample holds';
    const { app, state } = await table(rows, {}, {}, { width: 50 });
    const [header] = app.lines;
    state.selected = 2502;
    await app.advance(100);
    expect([app.lines[0], app.lines[3].slice(0, 10)]).toEqual([header, '  a name …']);
    rows[2502].name = 'a name that has grown by very much';
    await app.advance(100);
    expect(app.text).toContain('a name that has grown by very much');
  });

  test('follow a drag of their edge, and fit their content on a double click there', async () => {
    const { app, state } = await table(files());
    await app.drag({ x: 8, y: 0 }, { x: 6, y: 3 });
    expect([app.lines[1].trimEnd(), state.toJSON().widths, state.sort]).toEqual(['  fil…       7', { Name: 4 }, null]);
    await app.advance(1000);
    await app.click(6, 0, { clicks: 2 });
    expect(state.toJSON().widths).toEqual({ Name: 6 });
  });

  test('keep a dragged edge under the pointer, also after a column that fills', async () => {
    const { app } = await table(files(), { columns: [{ ...NAME, width: fill() }, SIZE, NAME] }, {}, { width: 40 });
    const { x } = app.find('Size');
    await app.drag({ x: x + 4, y: 0 }, { x: x + 3, y: 0 });
    expect(app.find('Size').x).toBe(x - 1);
  });

  test('scroll into view when a key sorts by them', async () => {
    const { app } = await table(files(), {}, {}, { width: 11 });
    await app.type('<');
    expect(app.lines[0]).toContain('▲ Size');
  });
});

describe('sorting', () => {
  test('by a click is natural and stable, has empty values last, and goes up, down and off', async () => {
    const { app, names, outcomes } = await table(files());
    await app.click('Name');
    expect(names()).toEqual(['émile', 'File2', 'file10', 'zed']);
    await app.click('Size');
    expect(names()).toEqual(['file10', 'zed', 'émile', 'File2']);
    await app.click('Size');
    expect([app.lines[0], ...names()]).toEqual([expect.stringContaining('▼ Size'), 'émile', 'file10', 'zed', 'File2']);
    await app.click('Size');
    expect(names()).toEqual(namesOf(files()));
    expect(outcomes.slice(1).map(({ value }) => value)).toEqual([
      BY_SIZE,
      { ...BY_SIZE, direction: 'descending' },
      null,
    ]);
  });

  test('by keys passes over a column that is not sortable', async () => {
    const { app, outcomes } = await table(files(), { columns: [NAME, { ...NAME, title: '#', sortable: false }, SIZE] });
    await app.type('<>>s');
    expect(outcomes.map(({ value }) => `${value.column} ${value.direction}`)).toEqual([
      'Size ascending',
      'Name ascending',
      'Size ascending',
      'Size descending',
    ]);
  });

  test('keeps the cursor and the marks on their rows, and gives the index in the data', async () => {
    const { app, state, outcomes } = await table(files());
    await app.press('space down down space up s');
    expect([state.selected, state.value.name, namesOf(state.markedRows)]).toEqual([1, 'File2', ['émile', 'file10']]);
    await app.press('up enter');
    expect(outcomes.at(-1)).toEqual({ type: 'select', index: 2, value: files()[2] });
  });

  test('keeps the selected row on its line of the screen', async () => {
    const { app } = await table(numbered(100));
    await app.press('down down > >');
    expect(app.lines[3]).toMatch(/^ {2}row 2 /);
  });

  test('is left to a lazy source, in which the cursor finds its row again', async () => {
    const rows = numbered(900);
    const { app, state, outcomes } = await table({ count: 900, get: (index) => ({ ...rows[index] }) });
    await app.press('space s');
    expect([outcomes.at(-1).type, state.value.name]).toEqual(['sort', 'row 0']);
    rows.reverse();
    await app.advance(100);
    expect([state.selected, app.lines[4].slice(0, 7), namesOf(state.markedRows)]).toEqual([899, '● row 0', ['row 0']]);
  });

  test('of a long array goes on over frames that it asks for, while keys are answered', async () => {
    const rows = numbered(30_000);
    const { app, state } = await table(rows, {}, {}, { pacing: 'on-demand' });
    await app.press('s s down');
    expect([app.lines[0].includes('…'), state.value.name]).toEqual([true, 'row 1']);
    rows.splice(0, 1);
    await app.advance(2000);
    expect([state.selected, state.value.name, app.lines[0].includes('▼')]).toEqual([29_998, 'row 1', true]);
  });

  test('of a long array never shows a row that was taken out', async () => {
    const rows = numbered(30_000);
    const state = new DataTableState({ selected: 0, sort: BY_SIZE });
    const names = () => firstWords(screen(new DataTable(rows, OPTIONS), 24, 4, state));
    for (let frame = 0; frame < 20; frame++) names();
    const [first, second, third] = names();
    expect(state.value.name).toBe(first);
    rows.splice(
      rows.findIndex(({ name }) => name === second),
      1,
    );
    expect(names().slice(0, 2)).toEqual([first, third]);
  });
});

describe('the filter', () => {
  test('opens on /, matches words in any cell, and is cleared by Esc', async () => {
    const { app, state, outcomes } = await table(files());
    await app.type('/EMI 12');
    app.expectScreen(['  Name      Size', '  émile     1200', '', '', '/ EMI 12          1 of 4']);
    await app.press('enter enter escape escape');
    expect(outcomes.slice(-3).map(({ type }) => type)).toEqual(['select', 'filter-changed', 'cancel']);
    expect([state.selected, state.value.name]).toEqual([2, 'émile']);
  });

  test('may be the app’s own, and chooses nothing when no row passes', async () => {
    const { app, state, names, outcomes } = await table(files(), { filter: (row, text) => row.size > Number(text) });
    state.filter = '7';
    await app.advance(100);
    expect(names()[0]).toBe('émile');
    state.filter = '9999';
    await app.press('enter space y');
    expect([names()[0], state.value, outcomes]).toEqual(['No matches', undefined, []]);
  });
});

describe('marks', () => {
  test('grow and shrink as a range with Shift, and leave earlier ones alone', async () => {
    const { app, state } = await table(files(), {}, { marked: ['zed'] });
    await app.press('shift+end');
    expect(state.markedRows).toHaveLength(4);
    await app.press('shift+up shift+up');
    expect(namesOf(state.markedRows)).toEqual(['file10', 'File2', 'zed']);
    await app.press('ctrl+a ctrl+a');
    expect(state.marked).toEqual([]);
  });

  test('are set by Ctrl+click, Shift+click and a click before the row', async () => {
    const { app, state, outcomes } = await table(files());
    await app.click(0, 1);
    await app.click('émile', { ctrl: true });
    await app.click('zed', { shift: true });
    expect([state.marked, outcomes.at(-1).type]).toEqual([['file10', 'émile', 'zed'], 'change']);
    expect(app.lines.map((line) => line[0]).join('')).toBe(' ● ●●');
  });

  test('and the cursor last through a reload with a frame of no rows', async () => {
    let rows = files();
    const { app, state } = await table(() => rows);
    await app.press('down space down');
    rows = [];
    await app.advance(100);
    expect([app.lines[1].trim(), state.value, state.markedRows]).toEqual(['No rows', undefined, []]);
    rows = [{ name: 'new' }, ...files()];
    await app.advance(100);
    expect([state.value, state.markedRows]).toEqual([rows[3], [rows[2]]]);
  });

  test('tell rows with a repeated or missing key apart', async () => {
    const rows = [{ name: 'a', size: 2 }, { name: 'a', size: 1 }, { size: 3 }, { size: 4 }];
    const { app, state } = await table(rows);
    await app.press('down space down space > >');
    expect([state.markedRows, state.value]).toEqual([[rows[1], rows[2]], rows[2]]);
  });
});

test('copies the marked rows or the selected one, with formulas made text', async () => {
  const names = ['=SUM(A1)', ' +1', '-5', '@x', '"=1+1"', 'a\t=b\n=c', new Span('＝1')];
  const { app } = await table(
    names.map((name) => ({ name, size: -5 })),
    { key: undefined },
  );
  await app.press('y');
  expect(app.clipboard).toBe("'=SUM(A1)\t-5");
  await app.press('ctrl+a ctrl+c');
  const copied = app.clipboard.split('\n').map((row) => row.replace(/\t-5$/, ''));
  expect(copied).toEqual(["'=SUM(A1)", "' +1", "'-5", "'@x", '"""=1+1"""', 'a =b =c', "'＝1"]);
});

test('asks for a menu at a right click, or at the selected row', async () => {
  const { app, outcomes } = await table(files());
  await app.click(9, 3, { button: 'right' });
  await app.press('m');
  const about = { type: 'context-menu', index: 2, value: files()[2], y: 3 };
  expect(outcomes).toEqual([
    { ...about, x: 9 },
    { ...about, x: 2 },
  ]);
});

test('takes other keys, and lists those in force', async () => {
  const { app, state, bubbled } = await table(files(), {}, { keys: { s: null, O: 'sort' } });
  await app.type('sO');
  expect([bubbled, state.sort.column]).toEqual([['s'], 'Name']);
  expect(state.help()).toContainEqual({ keys: 'O', label: 'sort, or reverse the sort' });
  expect(() => new DataTableState({ keys: { x: 'srot' } })).toThrow("keys['x']");
});

test('shows and sorts any value, and a row that is missing', () => {
  const cycle = { name: 'cycle' };
  Object.assign(cycle, { cycle });
  const values = [
    'b\nc',
    Number.NaN,
    10n,
    true,
    new Date(2024, 0, 2, 3, 4),
    new Date(Number.NaN),
    [1, 'x'],
    { a: 1 },
    cycle,
  ];
  const rows = [null, ...values.map((name) => ({ name }))];
  const state = new DataTableState({ sort: { column: 'Name', direction: 'ascending' } });
  const lines = screen(new DataTable(rows, { columns: [NAME], markable: false }), 20, 11, state);
  expect(trimmed(lines).slice(1)).toEqual([
    'true',
    '10',
    '2024-01-02 03:04:00',
    '{…}',
    '{"a":1}',
    '1, x',
    'b c',
    '',
    '',
    '',
  ]);
});

test('opens a stored state on the same row, though the rows have moved', async () => {
  const { app, state } = await table(files());
  await app.press('space end > >');
  const restored = DataTableState.fromJSON(JSON.parse(JSON.stringify(state)));
  screen(new DataTable([{ name: 'new', size: 0 }, ...files()], OPTIONS), 24, 5, restored);
  expect([restored.value.name, restored.sort, namesOf(restored.markedRows)]).toEqual(['zed', BY_SIZE, ['file10']]);
});

test('a frame reads the rows in view and a fixed number more, however many there are', () => {
  const source = watchedSource(1_000_000, (index) => ({ name: `row ${index}`, size: index }));
  const state = new DataTableState({ selected: 500_000 });
  expect(screen(new DataTable(source, OPTIONS), 24, 5, state)[4]).toBe('  row 500000  500000    ');
  expect(source.asked.length).toBeLessThan(100);

  const { array, reads } = watchedArray(numbered(20_000));
  const sorted = new DataTableState({ selected: 0, sort: BY_SIZE, marked: ['row 5'] });
  for (let frame = 0; frame < 10; frame++) screen(new DataTable(array, OPTIONS), 24, 5, sorted);
  reads.count = 0;
  screen(new DataTable(array, OPTIONS), 24, 5, sorted);
  expect(reads.count).toBeLessThan(300);
});

test('has a natural size, and in a scroll view draws only what is seen', () => {
  const widget = new DataTable(files(), OPTIONS);
  expect(widget.preferredSize({ width: 80, height: 24 }, new DataTableState())).toEqual({ width: 16, height: 5 });
  const source = watchedSource(100_000, (index) => ({ name: `row ${index}` }));
  const view = new ScrollView(new DataTable(source, OPTIONS), { scrollbar: 'never' });
  expect(screen(view, 20, 2, new ScrollViewState({ offset: 70_001 }))[0].trim()).toBe('row 70000');
  expect(source.asked.length).toBeLessThan(200);
});

test('names a mistake in its options', () => {
  expect(() => new DataTable([], {})).toThrow('columns');
  expect(() => new DataTable([], { columns: [{ title: 'A', value: 'a' }] })).toThrow('value: (row)');
  expect(() => new DataTable([], { columns: [], key: 'id' })).toThrow('key must be a function');
});

test('shows what a plain sort and filter would, through any changes in place', async () => {
  const edits = {
    push: (rows, size, id) => rows.push({ name: `r${id}`, size }),
    remove: (rows, at) => rows.splice(at % 8, 1),
    assign: (rows, size) => rows.length > 0 && Object.assign(rows[size % rows.length], { size: (size * 3) % 20 }),
    reverse: (rows) => rows.reverse(),
    reload: (rows) => rows.splice(0, rows.length, ...rows.map((row) => ({ ...row }))),
  };
  const step = fc.tuple(
    fc.constantFrom(...Object.keys(edits), 'push', 'push'),
    fc.nat(19),
    fc.constantFrom('down', 'up', 'space', 'end', 's'),
    fc.constantFrom('', '', '1'),
  );
  await fc.assert(
    fc.property(fc.array(step, { maxLength: 25 }), (steps) => {
      const rows = [];
      const marks = new Set();
      const state = new DataTableState({ selected: 0 });
      const widget = new DataTable(rows, { ...OPTIONS, columns: [{ ...NAME, sortable: false }, SIZE] });
      screen(widget, 20, 30, state);
      for (const [id, [edit, number, name, filter]] of steps.entries()) {
        const before = state.value?.name;
        edits[edit](rows, number, id);
        state.filter = filter;
        const passing = rows.filter((row) => `${row.name} ${row.size}`.includes(filter));
        if (passing.some((row) => row.name === before)) expect(state.value.name).toBe(before);
        if (name === 'space' && state.value && !marks.delete(state.value.name)) marks.add(state.value.name);
        state.handleEvent(key(name));
        const sign = { ascending: 1, descending: -1 }[state.sort?.direction] ?? 0;
        const shown = firstWords(screen(widget, 20, 30, state).slice(0, 1 + passing.length));
        expect(shown).toEqual(namesOf(passing.toSorted((a, b) => sign * (a.size - b.size))));
        expect(new Set(state.markedRows)).toEqual(new Set(rows.filter((row) => marks.has(row.name))));
      }
    }),
    runs(100),
  );
});

test('Enter in the filter and Ctrl+A act on the matches, though a long array takes frames to filter', async () => {
  const { app, state } = await table(numbered(40_000), { columns: [NAME] });
  await app.input('/row 39999\r\x01');
  expect(namesOf(state.markedRows)).toEqual(['row 39999']);
  Object.assign(state, { marked: [], filter: '12345 row' });
  expect(namesOf(state.run('mark-all').value)).toEqual(['row 12345']);
});

test('many marked rows are listed without asking for their keys again, until rows or marks change', async () => {
  const rows = numbered(3000);
  let asked = 0;
  const key = (row) => ++asked && row.name;
  const { app, state } = await table(rows, { key });
  await app.press('ctrl+a');
  asked = 0;
  expect([state.markedRows.length, state.markedRows.length]).toEqual([3000, 3000]);
  expect(asked).toBeLessThan(10);
  rows[2000] = { name: 'new' };
  expect(state.markedRows).toEqual(rows.filter((row) => row.name !== 'new'));
  rows.reverse();
  await app.press('space');
  expect(state.markedRows).toEqual(rows.filter((row) => row.name !== 'new' && row.name !== 'row 0'));
});

test('a scrollbar shows where the view is, and scrolls it when dragged', async () => {
  const { app, state, names } = await table(numbered(100), { scrollbar: 'auto' });
  const bar = () => app.lines.map((line) => line[23] ?? ' ').join('');
  expect(bar()).toBe(' ┃│││');
  await app.drag({ x: 23, y: 1 }, { x: 23, y: 4 });
  expect([bar(), names().at(-1), state.selected]).toEqual([' │││┃', 'row 99', 0]);
  const short = await table(files(), { scrollbar: 'auto' });
  expect(short.app.text).not.toMatch(/[┃│]/);
});

test('shows a set as it does an array', () => {
  const columns = [{ title: 'Tags', value: (row) => row }];
  expect(trimmed(screen(new DataTable([new Set(['a', 'b'])], { columns }), 8, 2))[1]).toBe('a, b');
});
