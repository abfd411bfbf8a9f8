import { describe, expect, test } from 'vitest';
import { roleTheme } from '../../../test/support/role-theme.js';
import { bg, draw, fg, has, mask, screen } from '../../../test/support/widget-helpers.js';
import { fills, Layout, Line, Rect, Span } from '../../render/index.js';
import { Block, List, ListState, Paragraph } from '../index.js';

describe('borders', () => {
  test('all four, some, or none', () => {
    expect(screen(Block.bordered({ borderType: 'rounded' }), 4, 3)).toEqual(['╭──╮', '│  │', '╰──╯']);
    expect(screen(new Block({ borders: ['top', 'left'] }), 4, 2)).toEqual(['┌───', '│   ']);
    expect(screen(new Block(), 2, 1)).toEqual(['  ']);
  });

  test('in one column or row, the top and left corners show', () => {
    expect(screen(Block.bordered(), 1, 3)).toEqual(['┌', '│', '└']);
    expect(screen(Block.bordered(), 3, 1)).toEqual(['┌─┐']);
  });

  test("symbols of your own replace those of the border's type", () => {
    expect(screen(Block.bordered({ borderType: 'ascii', borderSet: { top: '=', topLeft: '*' } }), 4, 3)).toEqual([
      '*==+',
      '|  |',
      '+--+',
    ]);
  });

  test.each([
    ['mcgugan-wide', ['▁▁▁▁', '▏a ▕', '▔▔▔▔'], ['....', '####', '....']],
    ['mcgugan-tall', ['▕▔▔▏', '▕a ▏', '▕▁▁▏'], ['.##.', '.##.', '.##.']],
  ])('%s keeps the background inside its line', (borderType, lines, inside) => {
    const styledBlock = new Paragraph('a', { block: Block.bordered({ borderType }).red().onBlue() });
    const styledWidget = new Paragraph('a', { block: Block.bordered({ borderType }) }).red().onBlue();
    for (const widget of [styledBlock, styledWidget]) {
      const onGreen = {
        draw: (frame, area) => [new Block().onGreen(), widget].map((part) => frame.render(part, area)),
      };
      const buffer = draw(onGreen, 4, 3);
      expect(buffer.toLines()).toEqual(lines);
      expect(mask(buffer, bg('blue'))).toEqual(inside);
      expect(mask(buffer, (cell) => !bg('green')(cell))).toEqual(inside);
      expect(mask(buffer, fg('red'))).toEqual(['####', '####', '####']);
    }
  });
});

describe('merged borders', () => {
  const grid = (types) => ({
    draw(frame, area) {
      const halves = (direction, whole) => new Layout(direction, fills([1, 1]), { spacing: -1 }).split(whole);
      halves('vertical', area)
        .flatMap((row) => halves('horizontal', row))
        .forEach((cell, index) => {
          frame.render(Block.bordered({ borderType: types[index % types.length], mergeBorders: true }), cell);
        });
    },
  });

  test.each([
    [['plain'], ['┌─┬─┐', '│ │ │', '├─┼─┤', '│ │ │', '└─┴─┘']],
    [['rounded'], ['╭─┬─╮', '│ │ │', '├─┼─┤', '│ │ │', '╰─┴─╯']],
    [['double'], ['╔═╦═╗', '║ ║ ║', '╠═╬═╣', '║ ║ ║', '╚═╩═╝']],
    [['light-double-dashed'], ['┌╌┬╌┐', '╎ ╎ ╎', '├╌┼╌┤', '╎ ╎ ╎', '└╌┴╌┘']],
    [
      ['plain', 'thick'],
      ['┌─┲━┓', '│ ┃ ┃', '├─╊━┫', '│ ┃ ┃', '└─┺━┛'],
    ],
    [
      ['thick', 'double'],
      ['┏━╦═╗', '┃ ║ ║', '┣━╬═╣', '┃ ║ ║', '┗━╩═╝'],
    ],
  ])('%s', (types, lines) => expect(screen(grid(types), 5, 5)).toEqual(lines));
});

describe('titles', () => {
  test('stand one cell apart, by edge and alignment', () => {
    const block = Block.bordered({
      title: 'a',
      titles: ['b', new Line('c').centered(), new Line('d').rightAligned(), { content: 'e', position: 'bottom' }],
    });
    expect(screen(block, 11, 2)).toEqual(['┌a─b─c───d┐', '└e────────┘']);
  });

  test('take a row even without a border', () => {
    expect(new Block({ title: 'a' }).inner(new Rect(0, 0, 4, 3))).toEqual(new Rect(0, 1, 4, 2));
  });

  test('a span is a title, with its style over the title style', () => {
    const buffer = draw(Block.bordered({ title: new Span('a').red(), titleStyle: ['blue', 'bold'] }), 4, 1);
    expect(mask(buffer, (cell) => fg('red')(cell) && has('bold')(cell))).toEqual(['.#..']);
  });

  test('a right-aligned one that is too long loses its start', () => {
    expect(screen(Block.bordered({ title: new Line('abcdef').rightAligned() }), 5, 1)).toEqual(['┌def┐']);
  });

  test('center-title-cut: centred titles lose both ends evenly, and use all the room', () => {
    expect(screen(Block.bordered({ titles: ['abcde', 'vwxyz'], titleAlignment: 'center' }), 9, 1)).toEqual([
      '┌cde─vwx┐',
    ]);
  });
});

test.each([
  [1, [2, 2, 16, 6]],
  [{ horizontal: 3, vertical: 1 }, [4, 2, 12, 6]],
  [{ proportional: 1 }, [3, 2, 14, 6]],
  [{ left: 2 }, [3, 1, 16, 8]],
  [{ horizontal: 2, left: 0, top: -1, bottom: 1.9 }, [1, 1, 16, 7]],
  [30, [31, 31, 0, 0]],
])('padding %j', (padding, inner) => {
  expect(Block.bordered({ padding }).inner(new Rect(0, 0, 20, 10))).toEqual(new Rect(...inner));
});

describe('with a theme', () => {
  const theme = roleTheme({ border: 'blue', 'border-focused': 'cyan', title: 'yellow' });
  const colors = (widget, state) => [0, 1].map((x) => String(draw(widget, 4, 3, state, theme).get(x, 0).fg));

  test("the user's colours win over it", () => {
    expect(colors(Block.bordered({ title: 'a' }))).toEqual(['blue', 'yellow']);
    expect(colors(Block.bordered({ title: 'a' }).red())).toEqual(['red', 'red']);
    expect(colors(Block.bordered({ title: 'a', titleStyle: 'green' }))).toEqual(['blue', 'green']);
  });

  test('the border shows the focus of an interactive widget', () => {
    expect(colors(new List([], { block: Block.bordered() }), new ListState())[0]).toBe('cyan');
    expect(colors(new List([], { block: Block.bordered({ focused: false }) }), new ListState())[0]).toBe('blue');
    expect(colors(Block.bordered({ focused: true }))[0]).toBe('cyan');
  });
});

test('the inner area is a pane for selecting text', () => {
  const panes = [];
  draw({ draw: (frame) => [frame.render(Block.bordered()), panes.push(...frame.panes)] }, 5, 4);
  expect(panes).toEqual([new Rect(1, 1, 3, 2)]);
});

test.each([
  [() => Block.bordered({ borderType: 'round' }), /"rounded".*"round"/],
  [() => new Block({ borders: 'top' }), /"all" or a list.*"top"/],
  [() => Block.bordered({ borderSet: { top: '==' } }), /borderSet.top must be a string one cell wide.*"=="/],
  [() => Block.bordered({ padding: { x: 1 } }), /"horizontal".*"x"/],
  [() => Block.bordered({ title: { content: 'a', position: 'left' } }), /"top", "bottom".*"left"/],
  [() => new Paragraph('', { block: { title: 'a' } }), /block must be a Block/],
])('a mistake throws at once: %s', (mistake, message) => expect(mistake).toThrow(message));
