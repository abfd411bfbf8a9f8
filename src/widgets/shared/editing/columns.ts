import { graphemeEnd, graphemeWidth } from '../../../render/text/unicode.js';

/** The column at which the character at `index` of a row is drawn. */
export function columnOf(text: string, index: number): number {
  let column = 0;
  for (let at = 0; at < index && at < text.length;) {
    const end = graphemeEnd(text, at);
    column += graphemeWidth(text, at, end, column);
    at = end;
  }
  return column;
}

/** The index of the grapheme that covers a column of a row; the row's length past its end. */
export function indexAt(text: string, target: number): number {
  let column = 0;
  for (let at = 0; at < text.length;) {
    const end = graphemeEnd(text, at);
    column += graphemeWidth(text, at, end, column);
    if (column > target) return at;
    at = end;
  }
  return text.length;
}
