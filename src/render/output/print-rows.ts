import { CellBuffer } from '../buffer/cell-buffer.js';
import { RUN_BITS, SPACE, TAIL, UNSURE, WORDS_PER_CELL } from '../buffer/cell-layout.js';
import { backgroundBits, foregroundBits, modifierBit } from '../style/packed.js';
import type { Line } from '../text/line.js';
import { ByteSink, CELL_BYTES } from './byte-sink.js';
import type { Capabilities } from './capabilities.js';
import { Pen } from './pen.js';
import { isBoxOrBlock } from './row-cells.js';
import { CURSOR_COLUMN } from './sequences.js';
import { withVisualRow } from './visual-rows.js';

const SHOWS_ON_BLANK = foregroundBits(modifierBit('underlined') | modifierBit('reversed') | modifierBit('crossedOut'));
const BLANK_BACKGROUND = backgroundBits(modifierBit('slowBlink') | modifierBit('rapidBlink') | modifierBit('hidden'));

const hasSpacingMarkOrConjunct = (text: string): boolean => /\p{Mc}|\p{L}\p{M}*\p{L}/u.test(text);

/** The columns of a row up to the last cell that shows anything. */
export function visibleLength(buffer: CellBuffer, y: number): number {
  buffer.settle();
  const { words, width } = buffer;
  const row = y * width * WORDS_PER_CELL;
  for (let at = row + width - 1; at >= row; at--) {
    const attributes = (words[at + width] & SHOWS_ON_BLANK) | (words[at + 2 * width] & ~BLANK_BACKGROUND);
    if ((words[at] & ~RUN_BITS) !== 0 || attributes !== 0) return at + 1 - row;
  }
  return 0;
}

interface PrintOptions {
  /** The terminal's width, if the rows may be longer. */
  readonly wrapsAt?: number;
  /**
   * The rows go to a terminal's first column and fit its width. After a syllable that it may draw narrower than its
   * cells, the next word or border is then put in its column.
   */
  readonly keepsColumns?: boolean;
}

/**
 * Each row as a line to print: its symbols and their attributes, without the blanks at its end that show nothing. Each
 * starts and ends with the default attributes.
 */
export function printRows(buffer: CellBuffer, capabilities: Capabilities, options: PrintOptions = {}): string[] {
  const { wrapsAt, keepsColumns = false } = options;
  buffer.settle();
  const { words, width, height } = buffer;
  const sink = new ByteSink();
  const pen = new Pen(sink, buffer.tables);
  pen.capabilities = capabilities;
  const print = (y: number): string => {
    const row = y * width * WORDS_PER_CELL;
    const end = row + visibleLength(buffer, y);
    sink.length = 0;
    let mayBeShort = false;
    for (let at = row; at < end; at++) {
      const word = words[at];
      if (word & TAIL) continue;
      sink.reserve(CELL_BYTES);
      if (mayBeShort && word !== 0 && (words[at - 1] === 0 || isBoxOrBlock(word ^ SPACE))) {
        sink.command(at - row + 1, CURSOR_COLUMN);
        mayBeShort = false;
      }
      pen.set(words[at + width], words[at + 2 * width], words[at + 3 * width]);
      const text = buffer.symbolText(word);
      sink.text(text);
      if (keepsColumns && word & UNSURE && hasSpacingMarkOrConjunct(text)) mayBeShort = true;
    }
    pen.lift();
    return sink.bytes.toString('utf8', 0, sink.length);
  };
  return Array.from({ length: height }, (_, y) => withVisualRow(buffer, y, capabilities, { wrapsAt }, () => print(y)));
}

/** A line as `printRows` gives it, unwrapped. Its alignment counts if it is shorter than `columns`. */
export function lineToAnsi(line: Line, capabilities: Capabilities, columns = 0): string {
  const buffer = new CellBuffer(Math.max(line.width, line.alignment ? columns : 0), 1);
  line.drawAt(buffer, 0, 0, buffer.width, 'left');
  // The terminal lays this line out by itself, in its own widths. Reordering needs to know where it will wrap.
  const bidi = columns > 0 ? capabilities.bidi : undefined;
  return printRows(
    buffer,
    { ...capabilities, graphemeClusters: false, ambiguousWide: false, bidi },
    { wrapsAt: columns },
  )[0];
}
