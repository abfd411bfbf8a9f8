import type { CellBuffer } from '../../render/buffer/cell-buffer.js';
import { RUN_BITS, WORDS_PER_CELL } from '../../render/buffer/cell-layout.js';
import { Rect } from '../../render/geometry/rect.js';

/** The one bit that a symbol's word has spare. A write to the cell clears it, so what is drawn over is read anew. */
const READ = 1 << 31;
/** Borders, bars, braille dots and mosaics. */
export const GRAPHICS = /[\u2500-\u259f\u2800-\u28ff\u{1cd00}-\u{1cdff}\u{1fb00}-\u{1fbff}]/gu;
const isMeaningful = (text: string): boolean => /[\p{L}\p{N}\p{Extended_Pictographic}✓✗]/u.test(text);

/** Text that was found in one row. */
export interface TextRun {
  readonly text: string;
  readonly area: Rect;
}

/** The text in an area that has not been read yet. A run ends at a border, and at what was read before. */
export function readNewText(buffer: CellBuffer, area: Rect): TextRun[] {
  const { words, width } = buffer;
  const { x: left, y: top, right, bottom } = area.intersection(buffer.area);
  const runs: TextRun[] = [];
  let [text, start, end] = ['', 0, 0];
  const finish = (y: number): void => {
    if (text !== '' && isMeaningful(text)) runs.push({ text, area: new Rect(start, y, end - start, 1) });
    text = '';
  };
  for (let y = top; y < bottom; y++) {
    const row = y * width * WORDS_PER_CELL;
    for (let x = left; x < right; x++) {
      const word = words[row + x];
      if ((word & ~RUN_BITS) === 0) continue;
      const symbol = word & READ ? undefined : buffer.symbolText(word);
      words[row + x] |= READ;
      if (symbol === undefined || symbol.search(GRAPHICS) === 0) finish(y);
      else if (symbol !== ' ') {
        if (text === '') start = x;
        text += text !== '' && x > end ? ` ${symbol}` : symbol;
        end = x + 1;
      }
    }
    finish(y);
  }
  return runs;
}

/** Leaves the buffer as it was drawn. */
export function forgetReading({ words, width, height }: CellBuffer): void {
  for (let y = 0; y < height; y++) {
    const row = y * width * WORDS_PER_CELL;
    for (let at = row; at < row + width; at++) words[at] &= ~READ;
  }
}

/** Gives a way to find the part of a run that stands out from the rest of `area`, by reverse video or its background. */
export function highlightFinder(buffer: CellBuffer, area: Rect): (run: Rect) => string {
  const lookAt = (x: number, y: number): number => {
    const { bg, fg, modifiers } = buffer.get(x, y);
    return modifiers.includes('reversed') ? -1 - fg.packed : bg.packed;
  };
  const counts = new Map<number, number>();
  for (let y = area.y; y < area.bottom; y++) {
    // The two ends and the middle of each row tell the usual look well enough.
    for (const x of [area.x, area.x + (area.width >> 1), area.right - 1]) {
      counts.set(lookAt(x, y), (counts.get(lookAt(x, y)) ?? 0) + 1);
    }
  }
  const usual = [...counts].filter(([look]) => look >= 0).sort((a, b) => b[1] - a[1])[0]?.[0];
  return ({ x: left, right, y }) => {
    let text = '';
    for (let x = left; x < right; x++) text += lookAt(x, y) === usual ? ' ' : buffer.get(x, y).symbol;
    return isMeaningful(text) ? text : '';
  };
}
