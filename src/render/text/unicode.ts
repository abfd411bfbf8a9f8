import { graphemeEnd, graphemeWidth, TAB_STOP } from './graphemes.js';

export { graphemeEnd, graphemeWidth };

/** A grapheme boundary in a text, and the cells that come before it. */
export interface TextPoint {
  readonly index: number;
  readonly width: number;
}

const START: TextPoint = { index: 0, width: 0 };

/** Texts longer than this get signposts this many cells apart, so that only the first look far into one is slow. */
const SIGNPOST_GAP = 1024;
const SIGNPOSTED_TEXTS = 256;
const SIGNPOSTED_UNITS = 16_000_000;
const signposts = new Map<string, TextPoint[][]>();
let signpostedUnits = 0;

/**
 * The cells that a text takes when drawn from `column` of its line. Measuring stops at the first grapheme that goes
 * past `limit`, so a result over the limit says only that the text does not fit.
 */
export function textWidth(text: string, limit = Number.POSITIVE_INFINITY, column = 0): number {
  if (text.length > SIGNPOST_GAP && limit > SIGNPOST_GAP) return seek(text, limit + 1, column).width;
  let width = 0;
  for (let index = 0; index < text.length && width <= limit; ) {
    const unit = text.charCodeAt(index);
    if (unit >= 0x20 && unit < 0x7f && (index + 1 === text.length || text.charCodeAt(index + 1) < 0x300)) {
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
  if (text.length <= SIGNPOST_GAP || cells <= SIGNPOST_GAP) return walk(text, START, cells, column);
  const posts = signpostsOf(text, column);
  const wanted = Math.floor(cells / SIGNPOST_GAP);
  while (posts.length <= wanted && posts[posts.length - 1].index < text.length) {
    posts.push(walk(text, posts[posts.length - 1], posts.length * SIGNPOST_GAP, column));
  }
  return walk(text, posts[Math.min(wanted, posts.length - 1)], cells, column);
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

function signpostsOf(text: string, column: number): TextPoint[] {
  let byTabPhase = signposts.get(text);
  if (!byTabPhase) {
    if (signposts.size >= SIGNPOSTED_TEXTS || signpostedUnits > SIGNPOSTED_UNITS) {
      signposts.clear();
      signpostedUnits = 0;
    }
    byTabPhase = [];
    signposts.set(text, byTabPhase);
    signpostedUnits += text.length;
  }
  const phase = column & (TAB_STOP - 1);
  byTabPhase[phase] ??= [START];
  return byTabPhase[phase];
}
