import { oneOf } from '../../../base/validate.js';
import { isShortRow } from '../../../render/text/draw-text.js';
import { Span } from '../../../render/text/span.js';
import { Text } from '../../../render/text/text.js';
import { countOf, type Source } from '../source.js';
import { type CellValue, cellText } from './cell-value.js';

const SPACINGS: readonly HighlightSpacing[] = ['when-selected', 'always', 'never'];

/** When room is kept for the highlight symbol. */
export type HighlightSpacing = 'when-selected' | 'always' | 'never';

export function toHighlightSpacing(spacing: HighlightSpacing = 'when-selected'): HighlightSpacing {
  return oneOf(spacing, SPACINGS, 'highlightSpacing');
}

export function keepsRoom(spacing: HighlightSpacing, selected: number | null): boolean {
  return spacing === 'always' || (spacing === 'when-selected' && selected !== null);
}

/** Tells `{ content, style }` from text. A span has the same fields, but its style covers only its characters. */
export function hasContent<T>(item: T): item is Exclude<Extract<T, { content: unknown }>, Span> {
  return typeof item === 'object' && item !== null && 'content' in item && !(item instanceof Span);
}

/** A string that is one row stays a string, which is drawn fastest. */
export function toContent(value: CellValue): string | Text {
  const content = cellText(value);
  return typeof content === 'string' && isShortRow(content) ? content : Text.from(content);
}

export function heightOf(content: string | Text): number {
  return typeof content === 'string' ? 1 : content.height;
}

/** The lines that all rows take, counted no further than `limit`. Each row of a lazy source counts as one. */
export function totalHeight<T>(rows: Source<T>, limit: number, extent: (row: T) => number): number {
  if ('count' in rows) return countOf(rows);
  let height = 0;
  for (let index = 0; index < rows.length && height < limit; index++) height += extent(rows[index]);
  return height;
}
