import { describe, expect, it, vi } from 'vitest';
import { start } from '../../test/support/start-app.js';
import { renderToBuffer, renderToString } from '../render/index.js';
import { builtinTheme } from '../theme/index.js';
import { Block, Column, ScrollView, ScrollViewState } from '../widgets/index.js';
import { IncrementalParser } from './incremental-parser.js';
import { Markdown } from './index.js';

const lines = (text, width = 30, options = {}) => renderToString(new Markdown(text, options), { width }).split('\n');
const cellOf = (text, x, y = 0, options = {}, theme = undefined) =>
  renderToBuffer(new Markdown(text, options), { width: 40, theme }).get(x, y);

describe('blocks', () => {
  it('underlines the first two levels of heading, and parts blocks by one row', () => {
    expect(lines('# One\ntext\n\n\n\nTwo\n---\n### Three\n***', 8)).toEqual([
      'One',
      '━━━',
      '',
      'text',
      '',
      'Two',
      '───',
      '',
      'Three',
      '',
      '────────',
    ]);
  });

  it('shows footnotes as they are written, each on its own', () => {
    expect(lines('a[^1]\n\n[^1]: Smith\n[^2]: https://b.test')).toEqual([
      'a[^1]',
      '',
      '[^1]: Smith',
      '',
      '[^2]: https://b.test',
    ]);
  });

  it('hangs the text of items and quotes', () => {
    expect(lines('- one two three four\n  - five six seven\n\n9. a\n1. b\n\n> - eight nine ten eleven', 16)).toEqual([
      '• one two three',
      '  four',
      '  ◦ five six',
      '    seven',
      '',
      '9. a',
      '10. b',
      '',
      '│ • eight nine',
      '│   ten eleven',
    ]);
  });

  it('puts a gap between items only where the source has one', () => {
    expect(lines('- a\n- b\n\n- c\n-\n- d')).toEqual(['• a', '• b', '', '• c', '•', '• d']);
  });

  it('shows tasks and alerts', () => {
    expect(lines('- [x] done\n- [ ] open\n\n> [!WARNING]\n> Hot\n\n> [!OTHER]')).toEqual([
      '[✓] done',
      '[ ] open',
      '',
      '│ Warning',
      '│ Hot',
      '',
      '│ [!OTHER]',
    ]);
  });

  it('highlights code, and tints the changed lines of a diff', () => {
    const theme = builtinTheme('nord');
    expect(cellOf('```ts title="a"\nconst a\n```', 2, 0, {}, theme).fg).toEqual(theme.color('code.keyword'));
    const [same, added, removed] = [0, 1, 2].map((y) =>
      cellOf('```diff\n a\n+b\n-c\n```', 30, y, {}, theme).bg.toHex(),
    );
    expect(same).toBe(theme.color('bg.code').toHex());
    expect(new Set([same, added, removed]).size).toBe(3);
  });

  it('hangs a long line of code under its start', () => {
    expect(lines('```\n  call(first, second)\nend\n```', 18)).toEqual(['    call(first,', '      second)', '  end']);
  });

  it('shows HTML as text, except comments and breaks', () => {
    expect(lines('a<br>b <i>c</i><!-- d -->\n\n<!-- e\n\nf -->\n\n<div>\ng<br/>h\n</div>')).toEqual([
      'a',
      'b <i>c</i>',
      '',
      '<div>',
      'g',
      'h',
      '</div>',
    ]);
  });

  it('shows what is nested too deep as text', () => {
    expect(lines(`${'> '.repeat(42)}deep`, 100)).toEqual([`${'│ '.repeat(40)}> > deep`]);
    const list = Array.from({ length: 120 }, (_, depth) => `${'  '.repeat(depth)}- n${depth}`).join('\n');
    expect(lines(list, 60).join(' ').match(/n\d+/g)).toHaveLength(120);
  });

  it('has no rows for no text, and takes its block into account', () => {
    expect(new Markdown('').heightAt(10)).toBe(0);
    expect(lines('one two', 7, { block: Block.bordered() })).toEqual(['┌─────┐', '│one  │', '│two  │', '└─────┘']);
  });
});

describe('tables', () => {
  const table =
    '| Name | N | Description |\n|---|--:|---|\n| apple | 3 | a round fruit from a tree |\n| fig | 12 | soft |';

  it('aligns columns of their natural width', () => {
    expect(lines(table, 60)).toEqual([
      'Name  │  N │ Description',
      '──────┼────┼──────────────────────────',
      'apple │  3 │ a round fruit from a tree',
      'fig   │ 12 │ soft',
    ]);
  });

  it('wraps the widest column, with lines between the rows', () => {
    expect(lines(table, 28)).toEqual([
      'Name  │  N │ Description',
      '──────┼────┼────────────────',
      'apple │  3 │ a round fruit',
      '      │    │ from a tree',
      '──────┼────┼────────────────',
      'fig   │ 12 │ soft',
    ]);
  });

  it('keeps a column of long sentences readable', () => {
    expect(lines(`|option|default|meaning|\n|-|-|-|\n|borderType|plain|${'word '.repeat(20)}|`, 36)[1]).toBe(
      'option   borderType',
    );
  });

  it('turns into records where the columns do not fit', () => {
    expect(lines('|one|two|three|four|\n|-|-|-|-|\n|aaaa|bbbb|cccc|d|\n|e|f|g|h|', 16)).toEqual([
      ...['─'.repeat(16), 'one    aaaa', 'two    bbbb', 'three  cccc', 'four   d'],
      ...['─'.repeat(16), 'one    e', 'two    f', 'three  g', 'four   h'],
    ]);
  });
});

describe('inline text', () => {
  it('styles emphasis, also before Chinese text', () => {
    expect([0, 2, 4].map((x) => cellOf('**a** *b* ~~c~~', x).modifiers)).toEqual([
      ['bold'],
      ['italic'],
      ['crossedOut'],
    ]);
    expect(lines('**注意。**这是\n中文')).toEqual(['注意。这是中文']);
  });

  it.each([
    ['[a](https://x.test/p)', 'https://x.test/p'],
    ['https://x.test/a_b', 'https://x.test/a_b'],
    ['www.x.test/p', 'http://www.x.test/p'],
    ['ada@example.com', 'mailto:ada@example.com'],
    ['[a][b]\n\n[b]: https://x.test', 'https://x.test'],
    ['![a](https://x.test/a.png)', 'https://x.test/a.png'],
    ['[![a](https://x.test/a.png)](https://y.test)', 'https://y.test'],
    ['[a](<https://x.test/\x1b\x07>)', 'https://x.test/%1B%07'],
    ['[a](javascript:alert(1))', undefined],
    ['[a](file:///etc/passwd)', undefined],
    ['[a](other.md)', undefined],
    ['main.py', undefined],
  ])('links %j to %s', (text, link) => {
    expect(cellOf(text, 0).link || undefined).toBe(link);
  });

  it('lets the app choose what opens, and show addresses', () => {
    expect(cellOf('[a](b.md)', 0, 0, { link: (address) => `file:///docs/${address}` }).link).toBe('file:///docs/b.md');
    expect(lines('[a](b.md) ![](c.png) <https://d.test>', 60, { showAddresses: true })).toEqual([
      'a (b.md) image (c.png) https://d.test',
    ]);
  });

  it('shows controls, also those written as entities', () => {
    expect(lines('\x1b[2J &#27; &#x9b; a&#10;b &#13;')).toEqual(['␛[2J � � a b ␍']);
  });
});

describe('in an app', () => {
  it('copies text without decoration, and joins wrapped rows', async () => {
    const text =
      '# Title\n\n> - one two three four five\n>\n>   ```py\n>   if a:\n>       b(1111111111,   2222)\n>\n>   end\n>   ```';
    const { app } = await start(
      { draw: (frame, area) => frame.render(new Markdown(text), area) },
      { width: 24, height: 14 },
    );
    await app.drag('Title', { x: 23, y: app.find('end').y });
    expect(app.clipboard).toBe('Title\n\none two three four five\n\nif a:\n    b(1111111111,   2222)\n\nend');
  });

  it('copies a table without its lines', async () => {
    const { app } = await start({ draw: (frame, area) => frame.render(new Markdown('a|b\n-|-\nc|d'), area) });
    await app.drag('a', 'd');
    expect(app.clipboard).toMatch(/^a +b\nc +d$/);
  });

  it('is printed above an inline view with its paragraphs left for the terminal to wrap', async () => {
    const { app } = await start({}, { width: 12, height: 5, viewport: { inline: 1 } });
    app.tui.insertBefore(new Markdown('one two three four\n\n- five six seven'));
    await app.settle();
    expect(app.output).toContain('one two three four');
    expect(app.output).not.toContain('five six seven');
  });

  it('keeps its place in a scroll view through resizes', () => {
    const text = Array.from({ length: 60 }, (_, n) =>
      n % 2 ? `- item${n}` : `p${n} ${'word '.repeat(n)}mark${n} x`,
    ).join('\n\n');
    const state = new ScrollViewState();
    const top = (width) =>
      renderToString(new ScrollView(new Markdown(text), { scrollbar: 'never' }), { width, height: 5, state }).split(
        '\n',
      )[0];
    state.offset = lines(text, 30).findIndex((row) => row.includes('item41'));
    expect([30, 90, 12, 30].map(top)).toEqual(Array(4).fill('• item41'));
    state.offset = lines(text, 30).findIndex((row) => row.includes('mark40'));
    expect(top(30)).toContain('mark40');
    expect(top(70)).toContain('mark40');
  });

  it('parses a text once, however many widgets are made of it', () => {
    const append = vi.spyOn(IncrementalParser.prototype, 'append');
    for (const width of [10, 20, 20]) lines('A text that *no other* test has', width);
    expect(append).toHaveBeenCalledTimes(1);
    append.mockRestore();
  });

  it('lays out and draws no further than the view', () => {
    const link = vi.fn(() => undefined);
    const paragraph = vi.fn(() => undefined);
    renderToBuffer(new Markdown('[a](b)\n\n'.repeat(1000), { link, blocks: { paragraph } }), { width: 9, height: 5 });
    expect([link.mock.calls.length, paragraph.mock.calls.length]).toEqual([3, 3]);
  });
});

describe('replaced blocks', () => {
  it('tells the app what each block holds', () => {
    const blocks = {
      heading: ({ level, text }) => `${level}:${text}`,
      code: ({ language, text }) => (language === 'math' ? `= ${text}` : undefined),
      table: ({ rows }) => JSON.stringify(rows),
      rule: () => '~',
    };
    expect(lines('## *A*\n- ```math\n  1\n  2\n  ```\n```\nb\n```\nc|d\n-|-\n`e`|f\n***', 30, { blocks })).toEqual([
      '2:A',
      '',
      '• = 1',
      '  2',
      '',
      '  b',
      '',
      '[["c","d"],["e","f"]]',
      '',
      '~',
    ]);
  });

  it('gives the usual drawing as a widget to build on', () => {
    const quote = ({ content }) => new Column([content], { block: Block.bordered() });
    expect(lines('> a\n> - b', 7, { blocks: { quote } })).toEqual([
      '┌─────┐',
      '│a    │',
      '│     │',
      '│• b  │',
      '└─────┘',
    ]);
  });
});

it.each([
  [() => new Markdown(5), /content must be a string or a MarkdownStream/],
  [() => new Markdown('', { link: true }), /link must be a function/],
  [() => new Markdown('', { blocks: { cod: () => '' } }), /"cod"/],
  [() => lines('a', 9, { blocks: { paragraph: () => ({ draw() {} }) } }), /blocks.paragraph must give .* heightAt/],
])('names a mistake: %#', (mistake, message) => {
  expect(mistake).toThrow(message);
});
