import { toCells } from '../../base/validate.js';
import { type Constraint, length } from '../../render/layout/constraint.js';
import type { Flex } from '../../render/layout/flex.js';
import { solve } from '../../render/layout/solve.js';
import { Text } from '../../render/text/text.js';
import { cellText } from '../shared/rows/cell-value.js';
import { hasContent } from '../shared/rows/content.js';
import type { Row } from './row.js';

/** How a table divides its width. Without `widths`, its columns are equal. */
export interface ColumnRules {
  readonly widths: readonly Constraint[];
  readonly flex: Flex;
  readonly spacing: number;
}

/** The left and the right edge of each column in `width` cells, of which the highlight symbol takes `indent`. */
export function columnEdges({ widths, flex, spacing }: ColumnRules, count: number, width: number, indent: number) {
  const asked = widths.length > 0 ? widths : Array.from({ length: count }, () => length(width / count));
  return solve(asked, Math.max(0, width - indent), flex, spacing);
}

/** A width at which the cells of `rows` are cut no more than at the width `most`, with no room to spare. */
export function snugWidth(rules: ColumnRules, rows: readonly Row[], indent: number, most: number): number {
  const needs = rules.widths.map(({ kind, value }) => (kind === 'length' || kind === 'fixed' ? value : 0));
  for (const row of rows) widenFor(row, needs, rules.spacing);
  const sizesAt = (width: number) => {
    const edges = columnEdges(rules, needs.length, width, indent);
    return needs.map((_, column) => edges[2 * column + 1] - edges[2 * column] || 0);
  };
  const goals = sizesAt(most).map((size, column) => Math.min(size, needs[column]));
  let [tooNarrow, enough] = [-1, most];
  while (enough - tooNarrow > 1) {
    const middle = Math.floor((tooNarrow + enough) / 2);
    if (sizesAt(middle).every((size, column) => size >= goals[column])) enough = middle;
    else tooNarrow = middle;
  }
  return enough;
}

/** Raises each column's need to the width of its cell. A cell that spans columns asks an equal share of each. */
function widenFor({ cells }: Row, needs: number[], spacing: number): void {
  const count = Math.max(needs.length, cells.length);
  let column = 0;
  for (const cell of cells) {
    const span = hasContent(cell) ? Math.max(1, toCells(cell.columnSpan ?? 1, 'columnSpan')) : 1;
    const { width } = Text.from(cellText(hasContent(cell) ? cell.content : cell));
    const spanned = Math.min(span, count - column);
    const share = Math.ceil((width - (spanned - 1) * spacing) / spanned);
    for (const end = column + spanned; column < end; column++) needs[column] = Math.max(needs[column] ?? 0, share);
  }
}
