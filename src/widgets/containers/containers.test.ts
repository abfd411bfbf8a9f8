import * as fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { runs } from '../../../test/fuzz.js';
import { field, start } from '../../../test/support/start-app.js';
import { screen, watchedArray } from '../../../test/support/widget-helpers.js';
import { Control } from '../../app/control.js';
import { fill, fixed, Layout, max, min, Rect, ratio, renderToString } from '../../render/index.js';
import { Block } from '../block/block.js';
import { List } from '../list/list.js';
import { ListState } from '../list/list-state.js';
import { Paragraph } from '../paragraph/paragraph.js';
import { ScrollView } from '../scroll-view/scroll-view.js';
import { ScrollViewState } from '../scroll-view/scroll-view-state.js';
import { Tree } from '../tree/tree.js';
import { TreeState } from '../tree/tree-state.js';
import { Grid } from './grid.js';
import { Column, Row } from './stack.js';

/** A widget with no natural size. */
const paint = (symbol) => ({ draw: (frame, area) => frame.buffer.fill(area, symbol) });
const tall = (symbol, rows) => ({ ...paint(symbol), heightAt: () => rows });
const down = (widget, height) => screen(widget, 1, height).join('');
const text = (widget, width) => renderToString(widget, { width }).split('\n');
const numbers = (count) => Array.from({ length: count }, (_, index) => String(index % 10));

describe('Column', () => {
  it('gives entries their natural height, fills with those that have none, and leaves out the falsy', () => {
    const column = new Column(['a\nb', false, paint('#'), null, undefined, { content: false, height: 2 }, 'z']);
    expect(down(column, 6)).toBe('ab###z');
  });

  it('takes spacing, flex and a block', () => {
    expect(down(new Column(['a', 'b'], { spacing: 1, flex: 'end' }), 5)).toBe('  a b');
    expect(text(new Column(['a', 'b'], { spacing: 1, block: Block.bordered() }), 3).join('')).toBe('┌─┐│a││ ││b│└─┘');
  });

  it('aligns entries across, at their natural width', () => {
    const column = new Column(['ab', { content: 'c', align: 'end' }, tall('#', 1)], { align: 'center' });
    expect(screen(column, 6, 3)).toEqual(['  ab  ', '     c', '######']);
  });

  it('splits as a Layout does when every entry has a constraint', async () => {
    const cells = fc.nat(12);
    const constraint = fc.oneof(cells, cells.map(min), cells.map(max), cells.map(fill), fc.constant('30%'));
    await fc.assert(
      fc.property(fc.array(constraint, { maxLength: 5 }), fc.nat(30), fc.nat(2), (heights, size, spacing) => {
        const areas = [];
        const content = { draw: (_, area) => areas.push(area) };
        const entries = heights.map((height) => ({ content, height }));
        screen(new Column(entries, { spacing }), 1, size);
        const expected = Layout.vertical(heights, { spacing }).split(new Rect(0, 0, 1, size));
        expect(areas).toEqual(expected.filter((area) => !area.isEmpty));
      }),
      runs(100),
    );
  });

  it('shows every entry whole at its own natural height', async () => {
    const size = fc.constantFrom(undefined, undefined, fill(), fill(3), min(2), '20%', ratio(1, 6));
    const entries = fc.array(fc.tuple(fc.integer({ min: 1, max: 9 }), size), { maxLength: 4 });
    const flex = fc.constantFrom('start', 'space-around', 'space-evenly', 'stretch');
    await fc.assert(
      fc.property(entries, fc.nat(2), flex, (given, spacing, flex) => {
        const made = given.map(([rows, height], index) => ({ content: tall(String(index), rows), height }));
        const column = new Column(made, { spacing, flex });
        const shown = down(column, column.heightAt(1));
        for (const [index, [rows]] of given.entries()) expect(shown).toContain(String(index).repeat(rows));
      }),
      runs(200),
    );
  });

  it('lets a nested column grow only if something in it does', () => {
    expect(down(new Column([new Column(['a', 'b']), 'z']), 5)).toBe('abz  ');
    expect(down(new Column([new Column(['a', paint('#')]), 'z']), 5)).toBe('a###z');
  });

  it('measures and draws a stateful widget with its state', () => {
    const tree = new Tree([{ label: 'a', children: [{ label: 'b' }] }]);
    const state = new TreeState({ expanded: [['a']] });
    expect(text(new Column([{ content: tree, state }, 'end']), 6)).toEqual(['▾ a', '│   b', 'end']);
    expect(tree.heightAt(6)).toBe(1);
    expect(tree.preferredSize({ width: 20, height: 9 }, state)).toEqual({ width: 5, height: 2 });
  });

  it('reads its array anew in every frame', () => {
    const entries = ['a'];
    const column = new Column(entries);
    expect(down(column, 2)).toBe('a ');
    entries.unshift('b');
    expect([down(column, 2), column.heightAt(1)]).toEqual(['ba', 2]);
  });

  it('names a wrong entry', () => {
    expect(() => down(new Column([7]), 1)).toThrow('An entry of a Column must be a widget, a string or { content }');
    expect(() => down(new Column([['a']]), 1)).toThrow('spread a list');
    expect(() => down(new Column([{ content: 'a', width: 3 }]), 1)).toThrow('For a width, put it into a Row');
  });
});

describe('with too little room', () => {
  it('lets a long list scroll between its neighbours, and reads only its first items', () => {
    const { array, reads } = watchedArray(numbers(100_000));
    const list = { content: new List(array), state: new ListState({ selected: 7 }) };
    expect(down(new Column([tall('i', 3), list, { content: paint('s'), height: 2 }, 'z']), 10)).toBe('iii4567ssz');
    expect(reads.count).toBeLessThan(40);
  });

  it('shares the room among long entries and fills', () => {
    expect(down(new Column([tall('a', 50), tall('b', 90), 'z']), 9)).toBe('aaaabbbbz');
    expect(down(new Column([tall('a', 50), paint('#')]), 8)).toBe('aaaa####');
  });

  it('shrinks lengths next, but not fixed ones', () => {
    expect(down(new Column(['a', { content: paint('#'), height: 20 }, 'z']), 6)).toBe('a####z');
    expect(down(new Column(['a', { content: paint('#'), height: fixed(20) }, 'z']), 6)).toBe('a#####');
  });

  it('cuts off the last entries, inside the block, rather than squeeze all', () => {
    const column = new Column([tall('a', 3), tall('b', 3), tall('c', 3)], { block: Block.bordered(), spacing: 1 });
    expect(screen(column, 3, 7).map((row) => row[1])).toEqual([...'─aaa b─']);
  });
});

describe('Row', () => {
  it('gives entries their natural width, and is as tall as the tallest at the width that it gets', () => {
    const row = new Row(['•', new Paragraph('one two three', { wrap: true })], { spacing: 1 });
    expect(text(row, 9)).toEqual(['• one two', '  three']);
    expect(row.preferredSize({ width: 80, height: 24 })).toEqual({ width: 15, height: 1 });
  });

  it('fills with what has no natural width, and aligns across', () => {
    const row = new Row(['a', tall('#', 3), { content: 'z', width: 2, align: 'end' }], { align: 'center' });
    expect(screen(row, 5, 3)).toEqual([' ##  ', 'a##  ', ' ##z ']);
  });
});

describe('Grid', () => {
  it('lines cells up, with spans and gaps', () => {
    const grid = new Grid([
      [{ content: paint('a'), rowSpan: 2 }, paint('b'), null],
      false,
      [{ content: paint('c'), columnSpan: 2 }],
      [{ content: 'footer', columnSpan: Infinity }],
    ]);
    expect(screen(grid, 6, 5)).toEqual(['aabb  ', 'aabb  ', 'aacccc', 'aacccc', 'footer']);
  });

  it('sizes auto columns and rows by their content', () => {
    const rows = [
      ['Name', 'Ada'],
      ['Born in', new Paragraph('old London town', { wrap: true })],
    ];
    const grid = new Grid(rows, { widths: ['auto', fill()], spacing: { horizontal: 1 } });
    expect(text(grid, 18)).toEqual(['Name    Ada', 'Born in old London', '        town']);
    expect(grid.preferredSize({ width: 80, height: 24 })).toEqual({ width: 23, height: 2 });
  });

  it('makes rows tall enough for a cell that spans them', () => {
    expect(text(new Grid([[{ content: tall('#', 4), rowSpan: 2 }, 'a'], ['b']]), 2)).toEqual(['#a', '#', '#b', '#']);
  });
});

it('measures a widget a few times, however deep it lies', () => {
  const calls = (depth) => {
    const leaf = { draw() {}, heightAt: vi.fn(() => 1), preferredSize: vi.fn(() => ({ width: 2, height: 1 })) };
    const wrappers = [(inner) => new Row([inner, 'r']), (inner) => new Column([inner, 'c']), (it) => new Grid([[it]])];
    let widget = leaf;
    for (let level = 0; level < depth; level++) widget = wrappers[level % 3](widget);
    screen(widget, 40, 40);
    return leaf.heightAt.mock.calls.length + leaf.preferredSize.mock.calls.length;
  };
  expect(Math.max(calls(3), calls(12), calls(30))).toBeLessThanOrEqual(3);
});

describe('in a scroll view', () => {
  it('draws only the entries in view', () => {
    const draw = vi.fn();
    const groups = numbers(50).map(() => new Column(numbers(10).map(() => ({ draw, heightAt: () => 1 }))));
    screen(new ScrollView(new Column(groups)), 5, 4, new ScrollViewState({ offset: 98 }));
    expect(draw).toHaveBeenCalledTimes(4);
  });

  it('keeps the same words at the top through a resize', () => {
    const story = new Paragraph('aa bb cc dd ee ff gg hh', { wrap: true });
    const view = new ScrollView(new Column([tall('#', 9), new Column([story, tall('#', 9)])]), { scrollbar: 'never' });
    const state = new ScrollViewState({ offset: 11 });
    expect([screen(view, 5, 1, state), screen(view, 2, 1, state)]).toEqual([['ee ff'], ['ee']]);
  });

  it('lets Tab reach an entity that is out of view', async () => {
    const page = {};
    const { app } = await start({
      init(ctx) {
        const [a, b] = ['a', 'b'].map((name) => ctx.spawn(field(name, [], { heightAt: () => 1 })));
        const content = new Column([a, ...numbers(9), new Row([new Column([b])])]);
        page.view = ctx.spawn(new Control(new ScrollView(content), new ScrollViewState(), { focusable: false }));
      },
      draw: (frame) => frame.render(page.view),
    });
    await app.press('tab', 'tab');
    expect(app.lines[2]).toContain('b*');
  });
});
