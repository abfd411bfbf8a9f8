// A cell is four 32-bit words. A row holds all its symbols, then all its foregrounds, backgrounds and extras, so that
// plain text touches a quarter of the memory and a whole row is still one run of bytes to compare.
//
//   symbol   30 TAIL | 29 WIDE | 28 MARK | 27..23 bidi run | 22 UNSURE | 21 CLUSTER | 20..0 code point XOR 0x20, or a cluster's id
//   fg       31..26 six modifiers  | 25..24 default, named, indexed or RGB | 23..0 the colour
//   bg       29..26 four modifiers | 25..24 default, named, indexed or RGB | 23..0 the colour
//   extras   the id of an underline colour and a link
//
// A blank cell is all zeros, which the XOR is for. In a MARK cell, bits 27..0 belong to a painter.

export const WORDS_PER_CELL = 4;

export const SPACE = 0x20;
export const CODE_BITS = 0x1fffff;
/** A grapheme of several code points, kept in the side table. */
export const CLUSTER = 1 << 21;
/** The terminal may give it another width than we do. */
export const UNSURE = 1 << 22;
/** The cell is in a run: a row's worth of one text that has right-to-left letters. See `bidi-runs.ts`. */
export const IN_RUN = 1 << 23;
export const RUN_START = 1 << 24;
/** The run's direction. With neither, it is that of its first letter. */
export const RUN_LTR = 1 << 25;
export const RUN_RTL = 1 << 26;
/** The run is prose, in which blanks are never the gap between two columns. */
export const RUN_PROSE = 1 << 27;
export const RUN_BITS = IN_RUN | RUN_START | RUN_LTR | RUN_RTL | RUN_PROSE;
export const MARK = 1 << 28;
export const MARK_BITS = MARK - 1;
/** The symbol goes on in the next cell. In a symbol of three cells or more, all but the last have it. */
export const WIDE = 1 << 29;
/** A cell of a wide symbol other than its first. */
export const TAIL = 1 << 30;
/** Equal to no symbol: the terminal may show anything here. */
export const UNKNOWN = CODE_BITS;

/** The most cells that a buffer holds. */
export const MAX_CELLS = 4_000_000;
export const MAX_SIDE = 65_535;

export const isPlainAscii = (symbol: number): boolean => symbol >>> 0 < 0x80;

/** The cells that the symbol takes whose first is `words[at]`. */
export function cellsAt(words: Int32Array, at: number): number {
  let cells = 1;
  while (words[at + cells - 1] & WIDE) cells++;
  return cells;
}

/** Where the symbol starts that covers `words[at]`. */
export function headOf(words: Int32Array, at: number): number {
  let head = at;
  while (words[head] & TAIL) head--;
  return head;
}

/** Puts a symbol of two cells or more at `words[at]`. */
export function putWide(words: Int32Array, at: number, symbol: number, cells: number): void {
  words[at] = symbol;
  for (let tail = 1; tail < cells - 1; tail++) words[at + tail] = TAIL | WIDE;
  words[at + cells - 1] = TAIL;
}

/** Whether the cell whose symbol is `words[at]` is a space with default attributes. */
export function isBlank(words: Int32Array, at: number, width: number): boolean {
  return (words[at] | words[at + width] | words[at + 2 * width] | words[at + 3 * width]) === 0;
}
