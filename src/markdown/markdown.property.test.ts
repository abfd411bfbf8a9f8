import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { runs } from '../../test/fuzz.js';
import { renderToString } from '../render/index.js';
import { Block, Column } from '../widgets/index.js';
import { Markdown, MarkdownStream } from './index.js';

const MARGINS = ['> ', '>', '- ', '* ', '1. ', '2) ', '10.  ', '-', ' ', '  ', '   ', '    ', '\t', '- [ ] ', '- [x] '];
const BLOCKS = [
  ...['', '', '', 'text', 'more text here', '# h', '## h | i', '===', '---', '***', '```', '```js', '~~~', '````'],
  ...['a | b', '| c | wide cell |', '-|-', '|:-|-:|', '[!NOTE]', '<div>', '</div>', '<!--', '-->', '<pre>', '</pre>'],
  ...['[a]: https://a.test', '[b]:', '[^1]: note', '"title', 'title"', '<br>', 'let x = `a', '/* b', '+ added'],
];
const INLINES = [
  ...['*', '**', '_', '~~', '`', '``', '[', ']', '(', ')', '![', '[a]', '[x][b]', '](https://x.test)', '<', '>', '\\'],
  ...[
    'word',
    ' ',
    '  ',
    '|',
    '&amp;',
    '&#27;',
    '&#10;',
    '\x1b[2J',
    '\x9b',
    '\r',
    '\0',
    '日本。',
    '👨‍👩‍👧',
    'שלום',
    'www.a.test',
  ],
];

const pieces = (choices, maxLength) => fc.array(fc.constantFrom(...choices), { maxLength }).map((all) => all.join(''));
const line = fc.tuple(
  fc.oneof(fc.constant(''), pieces(MARGINS, 3)),
  fc.constantFrom(...BLOCKS),
  fc.oneof(fc.constant(''), fc.constant(''), pieces(INLINES, 6)),
);
const markdown = fc
  .array(line, { maxLength: 14, size: 'max' })
  .map((lines) => lines.map((parts) => parts.join('')).join('\n'));
const sizes = fc.array(fc.integer({ min: 1, max: 12 }), { minLength: 1, maxLength: 5 });
const width = fc.oneof(fc.constant(60), fc.integer({ min: 1, max: 30 }));

const boxed = ({ content }) => new Column([content], { block: Block.bordered() });
const options = fc.constantFrom(
  {},
  {},
  { showAddresses: true },
  { blocks: { code: boxed, table: boxed, heading: ({ text }) => text } },
  { blocks: { quote: boxed, item: ({ text, content }) => (text.length > 6 ? content : undefined) } },
);

function rowsOf(widget, width) {
  return widget?.heightAt(width) ? renderToString(widget, { width, colorDepth: 'rgb' }).split('\n') : [];
}

function* tokensOf(text, sizes) {
  for (let at = 0, step = 0; at < text.length; step++) {
    const end = at + sizes[step % sizes.length];
    yield text.slice(at, end);
    at = end;
  }
}

function streamOf(text) {
  const stream = new MarkdownStream();
  stream.append(text);
  return stream;
}

describe('Markdown', () => {
  it('shows at each moment what has arrived, however it was split, and at the end the whole text', async () => {
    const property = fc.property(markdown, sizes, width, options, (text, sizes, width, options) => {
      const stream = new MarkdownStream();
      let arrived = '';
      for (const token of tokensOf(text, sizes)) {
        stream.append(token);
        arrived += token;
        const atOnce = rowsOf(new Markdown(streamOf(arrived), options), width);
        expect(rowsOf(new Markdown(stream, options), width)).toEqual(atOnce);
      }
      stream.end();
      expect(rowsOf(new Markdown(stream, options), width)).toEqual(rowsOf(new Markdown(text, options), width));
    });
    await fc.assert(property, runs(100));
  });

  it('hands over each row once', async () => {
    // A definition that comes too long after its link finds the link gone, so here they all come first.
    const defined = markdown.map((text) => `[a]: /a\n[b]: /b\n\n${text}`);
    const property = fc.property(defined, sizes, width, options, (text, sizes, width, options) => {
      const stream = new MarkdownStream();
      const rows = [];
      for (const token of tokensOf(text, sizes)) {
        stream.append(token);
        rows.push(...rowsOf(stream.takeFinished(options), width));
      }
      stream.end();
      rows.push(...rowsOf(stream.takeFinished(options), width));
      expect(rows).toEqual(rowsOf(new Markdown(text, options), width));
      expect(new Markdown(stream).heightAt(width)).toBe(0);
    });
    await fc.assert(property, runs(200));
  });

  it('cuts a long paragraph in the same places, streamed or whole', async () => {
    const sentence = pieces([...INLINES.filter((text) => text !== '\r'), 'word word word. ', '\nword', ' \n  word'], 8);
    const long = fc.tuple(fc.constantFrom('', '> ', '- ', '1. > '), sentence, fc.constantFrom('', '\n===', '\n- x'));
    const property = fc.property(long, fc.integer({ min: 200, max: 1500 }), ([margin, sentence, end], size) => {
      const unit = size % 4 === 0 ? '日本語word' : `Some words ${sentence} end. `;
      const text = margin + unit.repeat(Math.ceil(13_000 / unit.length)) + end;
      const stream = new MarkdownStream();
      for (const token of tokensOf(text, [size])) {
        stream.append(token);
        new Markdown(stream).heightAt(100);
      }
      stream.end();
      expect(rowsOf(new Markdown(stream), 100)).toEqual(rowsOf(new Markdown(text), 100));
    });
    await fc.assert(property, runs(8));
  });

  it('draws any input, and sends no control to the terminal', async () => {
    const repeated = fc
      .tuple(pieces([...MARGINS, ...BLOCKS, ...INLINES, '\n'], 4), fc.nat(300))
      .map(([unit, count]) => unit.repeat(count));
    const anything = fc.oneof(markdown, repeated, fc.string({ unit: 'binary', size: 'medium' }));
    const property = fc.property(anything, fc.nat(40), (text, width) => {
      for (const content of [text, streamOf(text)]) {
        const printed = renderToString(new Markdown(content), { width, colorDepth: 'rgb' });
        const withoutOurs = printed.replace(/\x1b\[[\d;:]*m|\x1b\]8;[\x21-\x7e]*\x1b\\|\n/g, '');
        expect(withoutOurs).not.toMatch(/\p{Cc}/u);
      }
    });
    await fc.assert(property, runs(150));
  });
});
