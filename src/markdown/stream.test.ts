import { describe, expect, it, vi } from 'vitest';
import { renderToBuffer, renderToString } from '../render/index.js';
import { Markdown, MarkdownStream } from './index.js';
import * as parser from './parser.js';

const WIDTH = 40;
const shown = (widget) => (widget?.heightAt(WIDTH) ? renderToString(widget, { width: WIDTH }) : '');

function streamOf(text) {
  const stream = new MarkdownStream();
  stream.append(text);
  return stream;
}

/** The screen after each character. */
function screensOf(text) {
  const stream = new MarkdownStream();
  return [...text].map((character) => {
    stream.append(character);
    return shown(new Markdown(stream));
  });
}

describe('unfinished text', () => {
  it.each([
    'Some **bold** and *italic* and ***both*** and __under__ and ~~struck~~ words',
    'Call `run()` or ``a b`` now, **with `code` inside**',
    'See [the **docs**](https://example.com/a_(b) "title") and ![a cat](cat.png) here',
    'A line\\\nnext &amp; last<br>one <!-- hidden --> more',
    'Text\n```ts\nlet a\n\nlet b\n```\nafter\n~~~\nc\n~~~',
    'Text\n- one\n- two\n  * three\n\n1. four\n2. five\n\n> six\n> seven',
    '- [ ] open\n- [x] done\n\n> [!NOTE]\n> mind\n\n### Three',
    'Steps:\n\n1. **Install** it:\n   ```sh\n   npm i\n   ```\n2. `Run` it\n\n3. *Done*',
    'As shown [1], and [2][3] or [4, 5] and [^6] say, see [7](https://a.test) too',
    '中文**粗体**和`代码`。',
  ])('only ever adds to what it shows: %j', (text) => {
    const whole = shown(new Markdown(text));
    for (const screen of screensOf(text)) expect(whole.slice(0, screen.length)).toBe(screen);
    expect(screensOf(text).at(-1)).toBe(whole);
  });

  it('shows no bars or dashes of a table', () => {
    const screens = screensOf('Text\n\n| a | b |\n|:--|--:|\n| **c** | 12 |\n| e | f |\n');
    expect(screens.filter((screen) => /[|*:-]/.test(screen))).toEqual([]);
    expect(screens.at(-1)).toContain('c │ 12');
  });

  it('shows no bars of a table whose lines do not start with one', () => {
    const screens = screensOf('Text\n\nName | `Age` | Town\n--- | --: | -\nAda | 36 | London\n');
    expect(screens.filter((screen) => /[|:-]/.test(screen))).toEqual([]);
    expect(screens.at(-1)).toContain('Ada  │  36');
  });

  it('shows no backslash of a bar that is escaped in the code of a cell', () => {
    expect(screensOf('|a|\n|-|\n|`ls \\| wc`|\n').filter((screen) => screen.includes('\\'))).toEqual([]);
  });

  it('goes on with prose that has a bar', () => {
    expect(shown(new Markdown(streamOf('Run `ls | wc')))).toBe('Run ls | wc');
    expect(shown(new Markdown(streamOf('a | b is how a shell joins programs')))).toContain('| b');
  });

  it('styles what is open as if it were closed', () => {
    expect(renderToBuffer(new Markdown(streamOf('a **bo')), { width: 9 }).get(2, 0).modifiers).toEqual(['bold']);
  });

  it.each(['2*3 is 6', 'items[0]', 'snake_case', 'a < b', 'R&D dept', 'Done!', '42'])('leaves %j alone', (text) => {
    expect(shown(new Markdown(streamOf(text)))).toBe(text);
  });

  it('shows markup that was never closed once its paragraph ends', () => {
    const stream = streamOf('a **b\n\nc `d');
    expect(shown(new Markdown(stream))).toBe('a **b\n\nc d');
    stream.end();
    expect(shown(new Markdown(stream))).toBe('a **b\n\nc `d');
  });

  it('joins characters that were split, as text or as bytes', () => {
    const text = '\ufeff# é😀\r\n日本\r\n';
    for (const tokens of [text.split(''), [...Buffer.from(text)].map((byte) => Uint8Array.of(byte))]) {
      const stream = new MarkdownStream();
      for (const token of tokens) {
        stream.append(token);
        expect(shown(new Markdown(stream))).not.toContain('�');
      }
      expect(shown(new Markdown(stream))).toBe('é😀\n━━━\n\n日本');
    }
  });

  it('links earlier text when its definition comes', () => {
    const stream = streamOf('[a] b\n\nc\n\n');
    expect(shown(new Markdown(stream))).toBe('[a] b\n\nc');
    stream.append('[a]: https://a.test\n\n');
    expect(shown(new Markdown(stream))).toBe('a b\n\nc');
  });

  it('refuses text after the end', () => {
    const stream = streamOf('a');
    stream.end();
    stream.end();
    expect(() => stream.append('b')).toThrow(/has ended/);
    expect(() => new MarkdownStream().append(undefined)).toThrow(/token must be a string or bytes/);
  });
});

describe('takeFinished', () => {
  it('gives each finished block once, with the gap above it', () => {
    const stream = streamOf('### Title\n\nFirst\n\nSec');
    expect(shown(stream.takeFinished())).toBe('Title\n\nFirst');
    expect(stream.takeFinished()).toBeUndefined();
    expect(shown(new Markdown(stream))).toBe('\nSec');
    stream.end();
    expect(shown(stream.takeFinished())).toBe('\nSec');
    expect(stream.takeFinished()).toBeUndefined();
  });

  it('keeps a short table until it ends, and a link until its definition comes', () => {
    const table = streamOf('a|b\n-|-\nc|d\n');
    expect(table.takeFinished()).toBeUndefined();
    table.append('wide|f\n\n');
    expect(shown(table.takeFinished())).toBe(shown(new Markdown('a|b\n-|-\nc|d\nwide|f')));

    const linked = streamOf('one\n\n[two][b]\n\n');
    expect(shown(linked.takeFinished())).toBe('one');
    linked.append('[b]: /b\n\n');
    expect(shown(linked.takeFinished())).toBe('\ntwo');
  });

  it('keeps a block that the app draws until it is whole', () => {
    const options = { blocks: { code: ({ text }) => text.replaceAll('\n', '+') } };
    const stream = streamOf('```\na\nb\n');
    expect(stream.takeFinished(options)).toBeUndefined();
    stream.append('c\n```\n');
    expect(shown(stream.takeFinished(options))).toBe('a+b+c');
  });

  it('carries the colours of a comment over to the lines that follow', () => {
    const stream = streamOf('```ts\n/* one\n');
    stream.takeFinished();
    stream.append('const two');
    expect(renderToBuffer(new Markdown(stream), { width: 20 }).get(2, 0).modifiers).toEqual(['dim']);
  });
});

describe.each([
  ['paragraphs', '', (n) => `Paragraph n${n} with [1] in it.\n\n`],
  ['a list', '', (n) => `${n}. item n${n}\n`],
  ['a nested list', '- top\n', (n) => `  - item n${n}\n`],
  ['a quote', '', (n) => `> text n${n}\n>\n`],
  ['code in an item', '- top\n\n  ```js\n', (n) => `  call(n${n});\n`],
  ['indented code', '', (n) => `    call(n${n});\n`],
  ['HTML', '<div>\n', (n) => `<p>n${n}</p>\n`],
  ['a table', 'a|b\n-|-\n', (n) => `n${n}|cell\n`],
])('a long stream of %s', (_, opening, part) => {
  it('parses only its end, and leaves few rows in the view', () => {
    const parseBlocks = vi.spyOn(parser, 'parseBlocks');
    const stream = streamOf(opening);
    let taken = '';
    let tallest = 0;
    for (let n = 0; n < 200; n++) {
      stream.append(part(n));
      taken += `${shown(stream.takeFinished())}\n`;
      tallest = Math.max(tallest, new Markdown(stream).heightAt(WIDTH));
    }
    stream.end();
    taken += shown(stream.takeFinished());
    expect(taken.match(/n\d+/g)).toEqual(Array.from({ length: 200 }, (_, n) => `n${n}`));
    expect(tallest).toBeLessThanOrEqual(18);
    expect(Math.max(...parseBlocks.mock.calls.map(([source]) => source.length))).toBeLessThan(100);
    parseBlocks.mockRestore();
  });
});

it.each(['Some **bold** words. ', 'a line\n', 'word ', '日本語'])(
  'parses only the end of a paragraph of %j',
  (unit) => {
    const parseBlocks = vi.spyOn(parser, 'parseBlocks');
    const stream = new MarkdownStream();
    const token = unit.repeat(Math.ceil(1000 / unit.length));
    for (let count = 0; count < 30; count++) {
      stream.append(token);
      stream.takeFinished();
    }
    expect(Math.max(...parseBlocks.mock.calls.map(([source]) => source.length))).toBeLessThan(14_000);
    parseBlocks.mockRestore();
  },
);

it('keeps the columns of a long table whose first rows have been taken, unless a word is too wide for them', () => {
  const stream = streamOf(`name|n\n-|-\n${'abcd|1\n'.repeat(20)}`);
  expect(shown(stream.takeFinished())).toMatch(/abcd │ 1$/);
  stream.append('ab cd ef|2\n');
  expect(shown(stream.takeFinished())).toBe('ab   │ 2\ncd   │\nef   │');
  stream.append('abcdefg|3\n');
  expect(shown(stream.takeFinished())).toBe('abcdefg │ 3');
});

it('does not take an indented link definition after another for code', () => {
  const text = '[b]: /b\n    [a]: /a\n\nSee [a].\n';
  expect(screensOf(text).at(-1)).toBe('See a.');
});
