import { CLUSTER, CODE_BITS, MARK, putWide, RUN_BITS, SPACE, TAIL, UNSURE, WIDE } from '../buffer/cell-layout.js';
import type { SideTables } from '../buffer/side-tables.js';
import { isAmbiguous } from '../text/graphemes.js';
import { asciiSymbol, toAscii } from './ascii-symbols.js';
import type { RowCells } from './row-cells.js';

const isAscii = (word: number): boolean => (word & MARK) !== 0 || (word & ~RUN_BITS) < 0x80;
const wordOf = (ascii: string, index = 0): number => (index < ascii.length ? ascii.charCodeAt(index) ^ SPACE : 0);

function textOf(word: number, tables: SideTables): string {
  return word & CLUSTER ? tables.cluster(word & CODE_BITS).symbol : String.fromCodePoint((word & CODE_BITS) ^ SPACE);
}

/** For a terminal that does not read UTF-8: replaces each symbol outside ASCII, in the same cells. */
export function fallBackToAscii(row: RowCells, tables: SideTables): void {
  const { words, width } = row;
  // A border is one symbol many times over.
  let last = 0;
  let ascii = '';
  for (let x = 0; x < width; x++) {
    if (isAscii(words[x])) continue;
    if (words[x] !== last) ascii = toAscii(textOf(words[x], tables));
    last = words[x];
    for (let cell = row.cellsAt(x) - 1; cell >= 0; cell--) words[x + cell] = wordOf(ascii, cell);
  }
}

/**
 * For a terminal that gives two cells to characters of ambiguous width. Borders, bars and marks become ASCII, and an
 * accented letter becomes the letter and its accent. Others, such as Greek and Cyrillic, get their two cells if there
 * are enough blanks after their phrase, and else become ASCII too.
 */
export function fallBackFromAmbiguous(row: RowCells, tables: SideTables): void {
  const { words, width } = row;
  let wide: number[] = [];
  const endPhrase = (x: number): void => {
    if (wide.length > 0) widen(row, wide, x, tables);
    wide = [];
  };
  for (let x = 0; x < width; x++) {
    const word = words[x];
    if (word & MARK || (isBlank(row, x) && isBlank(row, x + 1))) endPhrase(x);
    if (isAscii(words[x]) || words[x] & (WIDE | TAIL)) continue;
    const text = textOf(word, tables);
    const code = text.codePointAt(0) as number;
    const isLine = code >= 0x2500 && code <= 0x259f;
    if (isLine) endPhrase(x);
    // Lines and blocks all go, although a few are narrow: half a bar in ASCII looks broken.
    else if (!isAmbiguous(code)) continue;
    const narrow = asciiSymbol(String.fromCodePoint(code));
    const decomposed = narrow ?? text.normalize('NFD');
    if (narrow !== undefined) words[x] = wordOf(narrow);
    else if (decomposed.charCodeAt(0) < 0x80) words[x] = CLUSTER | UNSURE | (tables.clusterId(decomposed, 1) ?? 0);
    else wide.push(x);
  }
  endPhrase(width);
}

const isBlank = ({ words, width }: RowCells, x: number): boolean =>
  x < width && !(words[x] & MARK) && (words[x] & ~RUN_BITS) === 0;

/** Gives two cells to each of the symbols at `wide`, in a phrase that ends before `end`. */
function widen(row: RowCells, wide: readonly number[], end: number, tables: SideTables): void {
  const { words, width } = row;
  let room = 0;
  while (room <= wide.length && isBlank(row, end + room)) room++;
  // One blank stays between the phrase and what follows it.
  if (room < wide.length + (end + room < width ? 1 : 0)) {
    for (const x of wide) words[x] = wordOf(toAscii(textOf(words[x], tables)));
    return;
  }
  const columns: number[] = [];
  for (let x = wide[0], next = 0; x < end; x++) {
    columns.push(x);
    if (x === wide[next]) columns.push(wide[next++]);
  }
  row.gather(wide[0], columns);
  wide.forEach((x, before) => {
    putWide(words, x + before, words[x + before] | WIDE | UNSURE, 2);
  });
}
