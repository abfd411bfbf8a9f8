import { LruCache } from '../../base/lru-cache.js';
import { graphemeEnd, graphemeWidth, TAB_STOP, unitAt } from './graphemes.js';

export { graphemeEnd, graphemeWidth };

/** A grapheme boundary in a text, and the cells that come before it. */
export interface TextPoint {
  readonly index: number;
  readonly width: number;
}

const START: TextPoint = { index: 0, width: 0 };

/** A longer text gets checkpoints this many cells apart, so that only the first look far into it is slow. */
const CHECKPOINT_GAP = 1024;
/** For each long text, its checkpoints by the column within a tab stop at which it starts. Weighed in code units. */
const checkpoints = new LruCache<string, TextPoint[][]>(8_000_000);

const isDrawingOrAscii = (unit: number): boolean => unit < 0x7f || (unit >= 0x2500 && unit < 0x25a0);

/**
 * The cells that a text takes when drawn from `column` of its line. Measuring stops at the first grapheme that goes
 * past `limit`, so a result over the limit says only that the text does not fit.
 */
export function textWidth(text: string, limit = Number.POSITIVE_INFINITY, column = 0): number {
  if (text.length > CHECKPOINT_GAP && limit > CHECKPOINT_GAP) return seek(text, limit + 1, column).width;
  let width = 0;
  for (let index = 0, { length } = text; index < length && width <= limit;) {
    const unit = unitAt(text, index);
    if (unit >= 0x20 && unit < 0x7f && (index + 1 === length || unitAt(text, index + 1) < 0x300)) {
      width++;
      index++;
    } else if (unit >= 0x2500 && unit < 0x25a0 && (index + 1 === length || isDrawingOrAscii(unitAt(text, index + 1)))) {
      // Lines and bars come in long runs.
      width++;
      index++;
    } else {
      const end = graphemeEnd(text, index);
      width += graphemeWidth(text, index, end, column + width);
      index = end;
    }
  }
  return width;
}

/** The first boundary that has at least `cells` before it, or the end of the text. */
export function seek(text: string, cells: number, column = 0): TextPoint {
  if (text.length <= CHECKPOINT_GAP || cells <= CHECKPOINT_GAP) return walk(text, START, cells, column);
  const points = checkpointsOf(text, column);
  const wanted = Math.floor(cells / CHECKPOINT_GAP);
  while (points.length <= wanted && points[points.length - 1].index < text.length) {
    points.push(walk(text, points[points.length - 1], points.length * CHECKPOINT_GAP, column));
  }
  return walk(text, points[Math.min(wanted, points.length - 1)], cells, column);
}

/** The last boundary that has at most `cells` before it. */
export function seekWithin(text: string, cells: number, column = 0): TextPoint {
  const after = seek(text, cells, column);
  if (after.width <= cells) return after;
  let point = cells > 2 * CHECKPOINT_GAP ? seek(text, cells - CHECKPOINT_GAP, column) : START;
  for (;;) {
    const index = graphemeEnd(text, point.index);
    if (index >= after.index) return point;
    point = { index, width: point.width + graphemeWidth(text, point.index, index, column + point.width) };
  }
}

function walk(text: string, from: TextPoint, cells: number, column: number): TextPoint {
  let { index, width } = from;
  while (index < text.length && width < cells) {
    const end = graphemeEnd(text, index);
    width += graphemeWidth(text, index, end, column + width);
    index = end;
  }
  return { index, width };
}

function checkpointsOf(text: string, column: number): TextPoint[] {
  let byTabPhase = checkpoints.get(text);
  if (!byTabPhase) {
    byTabPhase = [];
    checkpoints.set(text, byTabPhase, text.length);
  }
  const phase = column & (TAB_STOP - 1);
  byTabPhase[phase] ??= [START];
  return byTabPhase[phase];
}
