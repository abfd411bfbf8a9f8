import type { Cell, CellBuffer } from '../../render/buffer/cell-buffer.js';
import type { Frame } from '../../render/frame.js';
import { Style } from '../../render/style/style.js';
import { Line } from '../../render/text/line.js';
import { Span } from '../../render/text/span.js';

const SOFT_HYPHEN = '\u00ad';

/** Puts the rows of a wrapped paragraph together again, so that the terminal can wrap it. It takes the rows in order. */
export class ParagraphJoiner {
  private spans: Span[] = [];
  /** What stands between the last row and the next, if the paragraph goes on. */
  private joiner: string | undefined;

  /**
   * For each row of a frame: the whole paragraph if the row is its last, `'continues'` if it goes on, and `undefined` if
   * the row stands alone. Only a wrap across the whole width counts, since an indent or a border must stay on each row.
   */
  *rows({ buffer, softWraps }: Frame): Iterable<Line | 'continues' | undefined> {
    const wholeWidth = softWraps.filter(({ left, right }) => left === 0 && right === buffer.width);
    const joiners = new Map(wholeWidth.map(({ y, joiner }) => [y, joiner]));
    for (let y = 0; y < buffer.height; y++) {
      const joiner = joiners.get(y);
      if (joiner === undefined && this.joiner === undefined) {
        yield undefined;
        continue;
      }
      this.add(spansOf(buffer, y, joiner === SOFT_HYPHEN));
      this.joiner = joiner === SOFT_HYPHEN ? '' : joiner;
      yield joiner === undefined ? this.take() : 'continues';
    }
  }

  /** The paragraph so far, if there is one. */
  take(): Line | undefined {
    const { spans } = this;
    this.spans = [];
    return spans.length > 0 ? new Line(spans) : undefined;
  }

  private add(row: readonly Span[]): void {
    const before = this.spans.at(-1)?.style;
    // A space inside a link or a highlight belongs to it.
    if (this.joiner)
      this.spans.push(new Span(this.joiner, before && row[0]?.style.equals(before) ? before : undefined));
    this.spans.push(...row);
  }
}

/** A row's text, up to its last symbol. */
function spansOf(buffer: CellBuffer, y: number, dropsHyphen: boolean): Span[] {
  const cells = Array.from({ length: buffer.width }, (_, x) => buffer.get(x, y)).filter((cell) => cell.width > 0);
  cells.length = cells.findLastIndex((cell) => cell.symbol !== ' ') + 1;
  if (dropsHyphen && cells.at(-1)?.symbol === '-') cells.pop();
  const spans: Span[] = [];
  for (let start = 0, end = 0; start < cells.length; start = end) {
    let text = '';
    while (end < cells.length && looksAlike(cells[start], cells[end])) text += cells[end++].symbol;
    const { fg, bg, underlineColor, modifiers, link } = cells[start];
    spans.push(new Span(text, Style.from({ fg, bg, underlineColor, modifiers, link })));
  }
  return spans;
}

const looksAlike = (a: Cell, b: Cell): boolean =>
  a.fg.packed === b.fg.packed &&
  a.bg.packed === b.bg.packed &&
  a.underlineColor.packed === b.underlineColor.packed &&
  a.link === b.link &&
  a.modifiers.join() === b.modifiers.join();
