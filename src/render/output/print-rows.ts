import { CellBuffer } from '../buffer/cell-buffer.js';
import { RUN_BITS, TAIL, WORDS_PER_CELL } from '../buffer/cell-layout.js';
import { backgroundBits, foregroundBits, modifierBit } from '../style/packed.js';
import type { Line } from '../text/line.js';
import { ByteSink, CELL_BYTES } from './byte-sink.js';
import type { Capabilities } from './capabilities.js';
import { Pen } from './pen.js';
import { withVisualRow } from './visual-rows.js';

const SHOWS_ON_BLANK = foregroundBits(modifierBit('underlined') | modifierBit('reversed') | modifierBit('crossedOut'));
const BLANK_BACKGROUND = backgroundBits(modifierBit('slowBlink') | modifierBit('rapidBlink') | modifierBit('hidden'));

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

/**
 * Each row as a line to print: its symbols and their attributes, with no cursor move and without the blanks at its end
 * that show nothing. Each starts and ends with the default attributes. `wrapsAt` is the terminal's width, if the rows are longer.
 */
export function printRows(buffer: CellBuffer, capabilities: Capabilities, wrapsAt?: number): string[] {
  buffer.settle();
  const { words, width, height } = buffer;
  const sink = new ByteSink();
  const pen = new Pen(sink, buffer.tables);
  pen.capabilities = capabilities;
  const print = (y: number): string => {
    const row = y * width * WORDS_PER_CELL;
    const end = row + visibleLength(buffer, y);
    sink.length = 0;
    for (let at = row; at < end; at++) {
      if (words[at] & TAIL) continue;
      sink.reserve(CELL_BYTES);
      pen.set(words[at + width], words[at + 2 * width], words[at + 3 * width]);
      sink.text(buffer.symbolText(words[at]));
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
  return printRows(buffer, { ...capabilities, graphemeClusters: false, ambiguousWide: false, bidi }, columns)[0];
}
