import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { runs } from '../../../test/fuzz.js';
import { Screen } from '../../../test/support/screen.js';
import {
  Block,
  Gauge,
  List,
  ListState,
  Paragraph,
  Table,
  TableState,
  TextInput,
  TextInputState,
} from '../../widgets/index.js';
import { CellBuffer } from '../buffer/cell-buffer.js';
import { Rect } from '../geometry/rect.js';
import { Line } from '../text/line.js';
import { Span } from '../text/span.js';
import { defaultCapabilities } from './capabilities.js';
import { lineToAnsi, printRows } from './print-rows.js';
import { Renderer } from './renderer.js';

// Capitals stand for Hebrew letters, as in Unicode's own examples, so that an editor shows these tests in one order.
const hebrew = (text) => text.replace(/[A-Z]/g, (letter) => String.fromCharCode(letter.charCodeAt(0) - 65 + 0x5d0));
const capitals = (text) => text.replace(/[א-ת]/g, (letter) => String.fromCharCode(letter.charCodeAt(0) - 0x5d0 + 65));

/** `standIns` gives some symbols the width of others, to stand for a terminal that is not xterm.js. */
function terminal(width, height, capabilities = { bidi: 'none' }, standIns = {}) {
  const screen = new Screen(width, height);
  screen.write('\x1b[?7l');
  const renderer = new Renderer(width, height);
  renderer.capabilities = { ...defaultCapabilities, ...capabilities };
  const show = (widget, state = undefined) => {
    renderer.draw((frame) => (typeof widget === 'function' ? widget(frame) : frame.render(widget, frame.area, state)));
    show.bytes = Buffer.from(renderer.encode()).toString();
    screen.write(Object.entries(standIns).reduce((bytes, [text, other]) => bytes.replaceAll(text, other), show.bytes));
    return screen.lines.map(capitals);
  };
  return Object.assign(show, { screen, renderer, bytes: '' });
}

describe('right-to-left text', () => {
  test.each([
    ['ABC DEF', 'FED CBA'],
    ['ABC 12.5 def (GH)!', '!(HG) def 12.5 CBA'],
    ['say ABC DEF, twice', 'say FED CBA, twice'],
    ['  ABC 日本 A\u05b8B', '  BA\u05b8 日本 CBA'],
    ['ABC DE  FG HI', 'ED CBA  IH GF'],
    ['ABC │ DEF│GH', 'CBA │ FED│HG'],
  ])('%s shows as %s', (logical, visual) => {
    expect(terminal(20, 1)(hebrew(logical))).toEqual([visual]);
  });

  test('styles go with their letters, and the buffer stays in logical order', () => {
    const show = terminal(10, 1);
    expect(show(new Line(['1 ', new Span(hebrew('A')).bold(), hebrew('BC')]))).toEqual(['CBA 1']);
    expect([0, 1, 2].map((x) => show.screen.cell(x, 0).isBold() !== 0)).toEqual([false, false, true]);
    expect(capitals(show.renderer.screen.toLines()[0])).toBe('1 ABC     ');
  });

  test('pieces that are written one after the other make one word', () => {
    const pieces = ({ buffer }) => ['to ', 'AB', 'C D', ' x'].reduce((x, text) => buffer.write(x, 0, hebrew(text)), 0);
    expect(terminal(12, 1)(pieces)).toEqual(['to D CBA x']);
  });

  test('it stays in its pane, its column and its item', () => {
    const panes = (frame) => {
      frame.render(
        new Paragraph(hebrew('AB C'), { block: Block.bordered({ title: hebrew('DE') }) }),
        new Rect(0, 0, 6, 3),
      );
      frame.render(new Paragraph(hebrew('FG H'), { block: Block.bordered() }), new Rect(6, 0, 6, 3));
    };
    expect(terminal(12, 2)(panes)).toEqual(['┌ED──┐┌────┐', '│C BA││H GF│']);
    const table = new Table([['ABC', 'DEF', '12'].map(hebrew)], { widths: [3, 3, 2] });
    expect(terminal(10, 1)(table, new TableState())).toEqual(['CBA FED 12']);
    const list = new List([hebrew('AB CD')], { highlightSymbol: '> ' });
    expect(terminal(10, 1)(list, new ListState({ selected: 0 }))).toEqual(['> DC BA']);
  });

  test('a row of a paragraph takes its direction, even if it starts with a Latin word', () => {
    expect(terminal(9, 2)(new Paragraph(hebrew('ABCD  EFG node HI.'), { wrap: true }))).toEqual([
      'GFE  DCBA',
      '.IH node',
    ]);
  });

  test('the tokens of code keep their places', () => {
    const code = (frame) => {
      frame.render(new Line([new Span(hebrew('"AB C"')).green(), '; ', new Span(hebrew('// DE F')).dim()]));
      frame.buffer.noteCode(0, 0, 16);
    };
    expect(terminal(16, 1)(code)).toEqual(['"C BA"; // F ED']);
  });

  test('what is drawn over it stays where it was drawn', () => {
    const covered = (frame) => {
      frame.render(hebrew('ABCDEFGHIJ'));
      frame.render('xy', new Rect(2, 0, 2, 1));
      frame.render(hebrew('YZ'), new Rect(6, 0, 2, 1));
    };
    expect(terminal(10, 1)(covered)).toEqual(['BAxyFEZYJI']);
  });

  test('the caret is on its letter, or at the end on the left, and a click finds that letter', () => {
    const show = terminal(12, 1);
    const value = hebrew('ABC de');
    const carets = [0, 1, 2, 3, 4, 5, 6].map((caret) => {
      expect(show(new TextInput(), new TextInputState({ value, caret }))).toEqual([' de CBA']);
      expect(show.renderer.logicalColumn(show.screen.cursor.x, 0)).toBe(caret);
      return show.screen.cursor.x;
    });
    expect(carets).toEqual([6, 5, 4, 3, 1, 2, 0]);
  });

  test('a bar cursor stands on the right of a right-to-left letter', () => {
    const show = terminal(6, 1);
    show((frame) => {
      frame.render(hebrew('ABC'));
      frame.setCursor(1, 0, 'bar');
    });
    expect(show.screen.cursor.x).toBe(2);
  });

  test('a terminal that turns words around gets them in order, and one that does it all gets only marks', () => {
    expect(terminal(12, 1, { bidi: 'words' })(hebrew('ABC 12 DEF!'))).toEqual(['!DEF 12 ABC']);
    expect(terminal(12, 1, { bidi: 'full' })(hebrew('ABC D  EF'))).toEqual(['ABC D \u200e EF']);
    expect(terminal(12, 1, { bidi: 'full' })(hebrew('AB││CD│'))).toEqual(['AB│\u200e│CD│']);
  });

  test('a printed line is ordered by the rows into which the terminal will wrap it', () => {
    const print = (bidi) => capitals(lineToAnsi(new Line(hebrew('ABCDEF')), { ...defaultCapabilities, bidi }, 4));
    expect([print('none'), print(undefined)]).toEqual(['DCBAFE', 'ABCDEF']);
  });
});

test('with mode 2027 the cells that long clusters leave over go to the end of their word', () => {
  const buffer = new CellBuffer(14, 1);
  buffer.write(0, 0, 'स्त्रीन्दीक x│');
  const print = (graphemeClusters) => printRows(buffer, { ...defaultCapabilities, graphemeClusters })[0];
  expect([print(false), print(true)]).toEqual(['स्त्रीन्दीक x│', 'स्त्रीन्दीक    x│']);
  const show = terminal(14, 1, { graphemeClusters: true });
  show((frame) => {
    frame.render('स्त्रीन्दीक x');
    frame.setCursor(7, 0);
  });
  expect([show.screen.cursor.x, show.renderer.logicalColumn(2, 0), show.renderer.logicalColumn(9, 0)]).toEqual([
    4, 4, 9,
  ]);
});

test('a printed widget puts what follows a syllable in its column, for terminals that draw it narrower', () => {
  const buffer = new CellBuffer(14, 1);
  buffer.write(0, 0, 'न्दीक x ทำ│ é');
  const [row] = printRows(buffer, defaultCapabilities, { keepsColumns: true });
  expect(row).toBe('न्दीक \x1b[6Gx ทำ\x1b[10G│ é');
});

describe('a terminal that cannot take all of Unicode', () => {
  const pane = (text) => new Paragraph(text, { block: Block.bordered({ borderType: 'rounded' }) });

  test('without UTF-8 gets only ASCII, in the same cells', () => {
    const show = terminal(22, 3, { utf8: false });
    expect(show(pane('Déjà ✓ → 日Ａ Мир…'))).toEqual([
      '+--------------------+',
      '|Deja v > ? A  Mir.  |',
      '+--------------------+',
    ]);
    show(new Gauge(0.33));
    expect(show.bytes).toMatch(/^[\0-\x7f]*#[\0-\x7f]*$/);
  });

  test('with wide ambiguous characters gets ASCII lines, and letters whole where there is room', () => {
    const print = (text, width) => {
      const buffer = new CellBuffer(width, 1);
      buffer.write(0, 0, text);
      return printRows(buffer, { ...defaultCapabilities, ambiguousWide: true })[0];
    };
    expect(print('│é ● 日本 ✓…│', 13)).toBe('|e\u0301 * 日本 ✓.|');
    expect(print('│Мир a    │', 11)).toBe('|Мир a |');
    expect(print('│Мир a   │', 10)).toBe('|Mir a   |');
  });
});

test.each([
  ['orders nothing', { bidi: 'none' }, {}],
  ['orders words', { bidi: 'words' }, {}],
  ['orders rows', { bidi: 'full' }, {}],
  ['has no UTF-8', { bidi: 'none', utf8: false }, {}],
  ['gives a cluster two cells', { bidi: 'none', graphemeClusters: true }, { न्दी: '語' }],
  ['gives a cluster one cell', { graphemeClusters: true }, { न्दी: 'q' }],
  ['draws a cluster narrower without saying so', {}, { न्दी: 'qr' }],
  ['has wide ambiguous characters', { bidi: 'none', ambiguousWide: true }, { Ж: '語', '─': '語', é: '語' }],
])(
  'after any frames, a terminal that %s has every syllable and border, and nothing left over',
  async (_, kind, standIns) => {
    const pieces = [...hebrew('ABC'), ...'ab1 (─é日Ж', 'न्दी', '   '];
    const writes = fc.record({
      x: fc.integer({ min: -2, max: 20 }),
      y: fc.nat(2),
      text: fc.array(fc.constantFrom(...pieces), { maxLength: 10 }).map((parts) => parts.join('')),
      style: fc.constantFrom({}, { fg: 'red' }, { link: 'a:1' }),
    });
    const count = (lines, text) => lines.join('\n').split(text).length - 1;
    const syllable = standIns.न्दी ?? 'न्दी';
    await fc.assert(
      fc.property(fc.array(writes, { minLength: 3, maxLength: 9 }), (all) => {
        const paint = (end) => (frame) => {
          for (const { x, y, text, style } of all.slice(Math.max(0, end - 4), end))
            frame.buffer.write(x, y, text, style);
          frame.buffer.fill(new Rect(22, 0, 1, 3), '│');
        };
        const [show, fresh] = [terminal(24, 3, kind, standIns), terminal(24, 3, kind, standIns)];
        for (let end = 1; end <= all.length; end++) show(paint(end));
        const lines = show(paint(all.length));
        expect(show.bytes).toBe('');
        expect(lines).toEqual(fresh(paint(all.length)));
        expect([0, 1, 2].map((y) => show.screen.cell(22, y).getChars()).join('')).toMatch(/^([│|]\u200e?){3}$/);
        expect(count(lines, syllable)).toBe(kind.utf8 === false ? 0 : count(show.renderer.screen.toLines(), 'न्दी'));
        for (const { screen } of [show, fresh]) screen.term.dispose();
      }),
      runs(20),
    );
  },
);
