import { oneOf } from '../../base/validate.js';
import type { CellBuffer } from '../../render/buffer/cell-buffer.js';
import type { Style } from '../../render/style/style.js';
import { type Alignment, alignedOffset } from '../../render/text/alignment.js';
import { Line, type LineLike } from '../../render/text/line.js';
import { Span } from '../../render/text/span.js';

/** A title of a block: a line for the top edge, or one with the edge that it goes on. */
export type BlockTitle = LineLike | { readonly content: LineLike; readonly position?: 'top' | 'bottom' };

export interface Titles {
  readonly top: Line[];
  readonly bottom: Line[];
}

export function toTitles(titles: readonly BlockTitle[]): Titles {
  const edges: Titles = { top: [], bottom: [] };
  for (const title of titles) {
    if (typeof title === 'object' && title !== null && 'content' in title && !(title instanceof Span)) {
      edges[oneOf(title.position ?? 'top', ['top', 'bottom'], "A title's position")].push(Line.from(title.content));
    } else {
      edges.top.push(Line.from(title));
    }
  }
  return edges;
}

/** The cells that titles take side by side. */
export function titlesWidth(titles: readonly Line[]): number {
  return titles.reduce((sum, title) => sum + title.width, Math.max(0, titles.length - 1));
}

/** The stretch of an edge that titles go on. */
export interface TitleRow {
  readonly y: number;
  readonly left: number;
  readonly right: number;
  readonly style: Style;
  /** For titles that have none of their own. */
  readonly alignment: Alignment;
}

const DRAWING_ORDER: readonly Alignment[] = ['left', 'center', 'right'];

export function drawTitles(buffer: CellBuffer, titles: readonly Line[], row: TitleRow): void {
  if (titles.length === 0) return;
  for (const alignment of DRAWING_ORDER) {
    const group = titles.filter((title) => (title.alignment ?? row.alignment) === alignment);
    let x = row.left + alignedOffset(alignment, row.right - row.left, titlesWidth(group));
    for (const title of group) {
      const { width } = title;
      const left = Math.max(x, row.left);
      const right = Math.min(x + width, row.right);
      if (left < right) {
        buffer.styleRow(left, right, row.y, row.style);
        if (alignment === 'center') drawCut(buffer, title, x, left, right, row.y);
        else title.drawAt(buffer, left, row.y, right - left, 'left');
      }
      x += width + 1;
    }
  }
}

/** Draws the part from `left` to `right` of a title that starts at `x`. */
function drawCut(buffer: CellBuffer, title: Line, x: number, left: number, right: number, y: number): void {
  buffer.styleRow(left, right, y, title.style);
  let next = x;
  for (const span of title.spans) next = buffer.writeWithin(next, y, span.content, span.style, left, right, x);
}
