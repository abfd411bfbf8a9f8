import { describe, expect, test } from 'vitest';
import { Screen } from '../../../test/support/screen.js';
import { Rect } from '../geometry/rect.js';
import { Color } from '../style/color.js';
import { Line } from '../text/line.js';
import { Span } from '../text/span.js';
import { Text } from '../text/text.js';
import { Renderer } from './renderer.js';

/** Gives a function from a widget to its frame's bytes, on a terminal that starts blank. */
function encoder(width, height, capabilities = {}, options = {}) {
  const renderer = new Renderer(width, height, options);
  renderer.capabilities = { ...renderer.capabilities, ...capabilities };
  const encode = (widget) => {
    renderer.draw((frame) => (typeof widget === 'function' ? widget(frame) : frame.render(widget)));
    return Buffer.from(renderer.encode()).toString();
  };
  encode('');
  return Object.assign(encode, { renderer });
}

const log = (first, count) => Array.from({ length: count }, (_, row) => `${(first + row) * 7919} `.repeat(4));

test('an equal frame writes nothing, and a changed cell only itself', () => {
  const encode = encoder(20, 3);
  encode('count 10\nstill');
  expect(encode('count 10\nstill')).toBe('');
  expect(encode('count 11\nstill')).toBe('\x1b[1;8H1');
});

test('only the newest frame is encoded', () => {
  const encode = encoder(5, 1);
  encode.renderer.draw((frame) => frame.render('old'));
  expect(encode('n')).toBe('\x1b[Hn');
});

test('a repaint covers every cell without clearing the screen, and needs no new frame', () => {
  const encode = encoder(8, 2);
  encode('ab');
  encode.renderer.invalidate();
  expect(Buffer.from(encode.renderer.encode()).toString()).toBe('\x1b[Hab\x1b[K\r\n\x1b[K');
  expect(encode('ab')).toBe('');
});

test('only the attributes that change are sent', () => {
  const line = new Line([new Span('a').red().bold().dim(), new Span('b').red().dim(), new Span('c').onBlue(), 'd']);
  expect(encoder(9, 1)(line)).toBe('\x1b[H\x1b[1;2;31ma\x1b[22;2mb\x1b[0;44mc\x1b[md');
});

test.each([
  ['rgb', '\x1b[1;38;2;255;135;5mx\x1b[m'],
  ['256', '\x1b[1;38;5;208mx\x1b[m'],
  ['16', '\x1b[1;91mx\x1b[m'],
  ['none', '\x1b[1mx\x1b[m'],
])('colour at depth %s', (colorDepth, bytes) => {
  expect(encoder(1, 1, { colorDepth })(new Span('x', [Color.rgb(255, 135, 5), 'bold']))).toBe(`\x1b[H${bytes}`);
});

test('a curly, coloured underline falls back to a plain one', () => {
  const span = new Span('x', { underlineColor: 'red' }).curlyUnderlined();
  expect(encoder(1, 1)(span)).toContain('\x1b[4:3;58;5;1mx');
  expect(encoder(1, 1, { styledUnderlines: false })(span)).toContain('\x1b[4mx');
});

test('a link keeps its id across frames, and its address cannot end the sequence', () => {
  const encode = encoder(4, 1);
  const [opening] = encode(new Span('ab').linked('a:\x1b\\\x07 é\ud800')).match(/\x1b]8;id=.*?\x1b\\/);
  expect(opening).toMatch(/;a:%1B\\%07%20%C3%A9%EF%BF%BD\x1b\\$/);
  expect(encode(new Span('ac').linked('a:\x1b\\\x07 é\ud800'))).toBe(`\x1b[1;2H${opening}c\x1b]8;;\x1b\\`);
});

test('only a frame large enough to tear is synchronized', () => {
  const encode = encoder(100, 20, { synchronizedOutput: true });
  expect(encode('a')).not.toContain('2026');
  expect(encode((frame) => frame.buffer.fill(frame.area, 'b'))).toMatch(/^\x1b\[\?2026h.*b\x1b\[\?2026l$/s);
});

test('the cursor is shown, moved, shaped and hidden only when that changes', () => {
  const encode = encoder(9, 2);
  expect(encode((frame) => frame.setCursor(2, 1))).toBe('\x1b[2;3H\x1b[?25h');
  expect(encode((frame) => frame.setCursor(2, 1))).toBe('');
  expect(encode((frame) => frame.setCursor(3, 1, 'bar'))).toBe('\x1b[2;4H\x1b[6 q');
  expect(encode('')).toBe('\x1b[?25l');
  expect(encode.renderer.release()).toBe('\x1b[0 q');
});

test('an inline view moves only relatively, and ends at its top left', () => {
  expect(encoder(9, 3, {}, { inline: true })('\n\n  x')).toBe('\x1b[2B\x1b[3Gx\x1b[2A\r');
});

describe('rows that moved are scrolled', () => {
  const framed = (first) => new Text(['header', ...log(first, 10), 'footer']);

  test.each([
    [101, '\x1b[2;11r\x1b[S\x1b[r', 1],
    [97, '\x1b[2;11r\x1b[3T\x1b[r', 3],
  ])('to line %d', (first, scroll, exposed) => {
    const encode = encoder(40, 12);
    encode(framed(100));
    const bytes = encode(framed(first));
    expect(bytes.slice(0, scroll.length)).toBe(scroll);
    expect(bytes.length).toBeLessThan(scroll.length + exposed * 34);
  });

  test('in two panes at once', () => {
    const encode = encoder(40, 21);
    encode(new Text([...log(100, 10), '--', ...log(500, 10)]));
    expect(
      encode(new Text([...log(101, 10), '--', ...log(498, 10)]))
        .match(/\x1b\[\d*[ST]/g)
        .sort(),
    ).toEqual(['\x1b[2T', '\x1b[S']);
  });

  test('between side margins, where the terminal has them', () => {
    const beside = (first) => (frame) => {
      frame.render(new Text(log(900, 12)), new Rect(0, 0, 30, 12));
      frame.render(new Text(log(first, 12)), new Rect(30, 0, 30, 12));
    };
    const encode = encoder(60, 12, { sideMargins: true });
    encode(beside(100));
    expect(encode(beside(101))).toMatch(/^\x1b\[\?69h\x1b\[3\d;57s\x1b\[1;12r\x1b\[S\x1b\[r\x1b\[s\x1b\[\?69l.{1,70}$/);
  });

  test('but not where the terminal cannot', () => {
    const encode = encoder(40, 12, { scrollRegions: false });
    encode(framed(100));
    expect(encode(framed(101))).not.toMatch(/\x1b\[[\d;]*[rST]/);
  });
});

describe.each(['6', '11'])('on a terminal with the widths of Unicode %s', (version) => {
  test.each(['😀', '👨‍👩‍👧‍👦', '❤️', '🇩🇪', '👍🏽', '1️⃣', '🫠', 'e\u0301'])(
    '%s moves no border and leaves no residue',
    (emoji) => {
      const screen = new Screen(14, 1);
      screen.term.unicode.activeVersion = version;
      screen.write('\x1b[?7l');
      const encode = encoder(14, 1);
      const row = (text) => (frame) => {
        frame.render('0123456789abc|');
        frame.buffer.write(text.x, 0, text.content);
      };
      const width = new Span(emoji).width;
      for (const x of [1, 13 - width]) {
        screen.write(encode(row({ x, content: '' })));
        screen.write(encode(row({ x, content: emoji })));
        const cells = Array.from({ length: 14 }, (_, column) => screen.cell(column, 0).getChars());
        expect(cells.slice(x + width).join('')).toBe('0123456789abc|'.slice(x + width));
        expect(cells.slice(x + 1, x + width).join('')).not.toMatch(/[\da-c]/);
      }
      screen.write(encode(row({ x: 0, content: '' })));
      expect(screen.lines).toEqual(['0123456789abc|']);
    },
  );
});

test('the screen stays right while the ids of graphemes and links are taken back and given out again', () => {
  const screen = new Screen(40, 10);
  screen.write('\x1b[?7l');
  const encode = encoder(40, 10);
  const grapheme = (count) => String.fromCharCode(0x4e00 + count, 0x301);
  const row = (first) =>
    Array.from({ length: 20 }, (_, x) => new Span(grapheme(first * 20 + x)).linked(`a:${first}/${x}`));
  for (let top = 0; top < 350; top += 7) {
    const text = new Text(Array.from({ length: 10 }, (_, y) => new Line(row(top + y))));
    const bytes = encode(text);
    screen.write(bytes);
    expect(screen.text).toBe(String(text));
    expect(bytes).toContain(`;a:${top + 9}/19\x1b`);
  }
  expect(encode.renderer.screen.tables.size).toBeLessThanOrEqual(4096);
});

test('a run of RGB cells sends the colours that change, with numbers of every length', () => {
  const cells = [
    ['#000a64', '#ff0963'],
    ['#010203', '#c8c8c8'],
    ['#010203', '#000000'],
    ['#090909', '#0a0a0a'],
  ];
  const paint = ({ buffer }) => {
    for (const [x, [fg, bg]] of cells.entries()) buffer.set(x, 0, 'x', fg, bg);
    buffer.setStyle(new Rect(3, 0, 1, 1), 'bold');
  };
  expect(encoder(4, 1)(paint).split('\x1b[')).toEqual([
    '',
    'H',
    '38;2;0;10;100;48;2;255;9;99mx',
    '38;2;1;2;3;48;2;200;200;200mx',
    '48;2;0;0;0mx',
    '1;38;2;9;9;9;48;2;10;10;10mx',
    'm',
  ]);
  expect(encoder(4, 1, { colorDepth: '256' })(paint)).not.toContain('8;2;');
});
