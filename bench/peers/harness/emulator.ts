// The terminal side: an emulator that answers queries, and the comparison of its screen with the expected one.
import unicode11 from '@xterm/addon-unicode11';
import headless from '@xterm/headless';
import { BOLD, COLS, DEFAULT, REVERSE, ROWS, type Screen } from '../screens.js';

const SIZE = COLS * ROWS;
const PALETTE = 1 << 24;
const OTHER_ATTRIBUTE = 4;

/** How closely a screen must match. PAINTED lets unstyled cells carry explicit colours. */
export const PAINTED = 1;
export const TEXT_ONLY = 2;

interface Cell {
  readonly char: string;
  readonly fg: number;
  readonly bg: number;
  readonly attrs: number;
}

export class Emulator {
  private readonly term: headless.Terminal;
  private readonly cell: headless.IBufferCell;

  /** `reply` receives the answers to the program's queries. */
  constructor(reply: (answer: string) => void = () => {}) {
    const term = new headless.Terminal({
      cols: COLS,
      rows: ROWS,
      scrollback: 0,
      allowProposedApi: true,
      logLevel: 'off',
      windowOptions: { getWinSizePixels: true, getCellSizePixels: true, getWinSizeChars: true },
    });
    term.loadAddon(new unicode11.Unicode11Addon());
    term.unicode.activeVersion = '11';
    this.term = term;
    this.cell = term.buffer.active.getNullCell();

    // The emulator answers DA1, DA2, DSR, DECRQM and DECRQSS. These are the rest of what xterm answers.
    term.onData(reply);
    const { parser } = term;
    const answer = (text: string): boolean => {
      reply(text);
      return true;
    };
    const colourQuery = (code: number, rgb: string) =>
      parser.registerOscHandler(code, (data) => data === '?' && answer(`\x1b]${code};rgb:${rgb}\x1b\\`));
    colourQuery(10, 'ffff/ffff/ffff');
    colourQuery(11, '0000/0000/0000');
    colourQuery(12, 'ffff/ffff/ffff');
    parser.registerOscHandler(4, (data) => {
      for (const [, index] of data.matchAll(/(\d+);\?/g)) reply(`\x1b]4;${index};rgb:8080/8080/8080\x1b\\`);
      return true;
    });
    parser.registerCsiHandler({ prefix: '>', final: 'q' }, () => answer('\x1bP>|XTerm(390)\x1b\\'));
    parser.registerDcsHandler({ intermediates: '+', final: 'q' }, () => answer('\x1bP0+r\x1b\\'));
    parser.registerCsiHandler(
      { final: 't' },
      ([op]) => (op === 14 && answer(`\x1b[4;${ROWS * 16};${COLS * 8}t`)) || (op === 16 && answer('\x1b[6;16;8t')),
    );
  }

  /** The public write() defers parsing to a timer; the screen must be readable straight away. */
  write(bytes: Uint8Array): void {
    (this.term as unknown as { _core: { writeSync(bytes: Uint8Array): void } })._core.writeSync(bytes);
  }

  get onAlternateScreen(): boolean {
    return this.term.buffer.active.type === 'alternate';
  }

  private read(at: number): Cell {
    const c = this.cell;
    this.term.buffer.active.getLine(Math.floor(at / COLS))?.getCell(at % COLS, c);
    const other = c.isDim() || c.isItalic() || c.isUnderline() || c.isBlink() || c.isInvisible() || c.isStrikethrough();
    return {
      char: c.getWidth() === 0 ? '' : c.getChars() || ' ',
      fg: c.isFgDefault() ? DEFAULT : c.getFgColor() | (c.isFgRGB() ? 0 : PALETTE),
      bg: c.isBgDefault() ? DEFAULT : c.getBgColor() | (c.isBgRGB() ? 0 : PALETTE),
      attrs: (c.isBold() ? BOLD : 0) | (c.isInverse() ? REVERSE : 0) | (other ? OTHER_ATTRIBUTE : 0),
    };
  }

  cellMatches(want: Screen, at: number, level: number): boolean {
    const got = this.read(at);
    if (got.char !== want.chars[at]) return false;
    if (level === TEXT_ONLY || got.char === '') return true;
    const inkless = got.char === ' ' && !(got.attrs & REVERSE); // Shows neither foreground nor boldness.
    if ((got.attrs ^ want.attrs[at]) & (inkless ? ~BOLD : ~0)) return false;
    const same = (a: number, b: number): boolean =>
      a === b || (level === PAINTED && b === DEFAULT && (got.char === ' ' || got.fg !== got.bg || a === DEFAULT));
    return (inkless || same(got.fg, want.fg[at])) && same(got.bg, want.bg[at]);
  }

  /** The first cell that differs, looking from `from` on and wrapping round; -1 if none does. */
  mismatch(want: Screen, level: number, from = 0): number {
    for (let k = 0; k < SIZE; k++) {
      const at = (from + k) % SIZE;
      if (!this.cellMatches(want, at, level)) return at;
    }
    return -1;
  }

  explain(want: Screen, at: number): string {
    const colour = (c: number): string =>
      c === DEFAULT ? 'default' : c & PALETTE ? `palette ${c & 255}` : `#${c.toString(16).padStart(6, '0')}`;
    const show = ({ char, fg, bg, attrs }: Cell): string =>
      `${JSON.stringify(char)} ${colour(fg)} on ${colour(bg)}` +
      (attrs & BOLD ? ' bold' : '') +
      (attrs & REVERSE ? ' reverse' : '') +
      (attrs & OTHER_ATTRIBUTE ? ' +other' : '');
    const wanted = { char: want.chars[at], fg: want.fg[at], bg: want.bg[at], attrs: want.attrs[at] };
    return `cell (${at % COLS},${Math.floor(at / COLS)}) is ${show(this.read(at))}, expected ${show(wanted)}`;
  }

  dispose(): void {
    this.term.dispose();
  }
}
