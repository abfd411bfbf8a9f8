import { expect, it } from 'vitest';
import { renderToBuffer } from '../../render/render-to-string.js';
import { textWidth } from '../../render/text/unicode.js';
import { firstJoinedRow, rowsAboveAnchor } from './reflow.js';

const view = (rows: string[], x: number, y: number, joinedFrom?: number) => ({
  cells: renderToBuffer(rows.join('\n'), { width: 10, height: rows.length }),
  rowLength: (row: number) => textWidth(rows[row]),
  anchor: { x, y },
  joinedFrom,
});

it.each([
  ['none', undefined, 1],
  ['keeps-cursor', undefined, 4],
  ['keeps-bottom', 1, 3],
] as const)('counts the rows that wrap on a terminal that reflows as %s', (reflow, joinedFrom, rows) => {
  const full = view(['0123456789', '0123456789', '0123456789'], 5, 1, joinedFrom);
  expect(rowsAboveAnchor(full, 4, { reflow })).toBe(rows);
  expect(rowsAboveAnchor(full, 30, { reflow })).toBe(1);
});

it("counts no wrap in the cursor's own row in Konsole", () => {
  const full = view(['0123456789', '0123456789'], 5, 1);
  expect(rowsAboveAnchor(full, 4, { reflow: 'keeps-cursor', name: 'Konsole 22.12.3' })).toBe(3);
});

it('wraps wide characters whole', () => {
  expect(rowsAboveAnchor(view(['日本語日本', ''], 0, 1), 5, { reflow: 'keeps-cursor' })).toBe(3);
});

it('joins only the rows that need it', () => {
  expect(firstJoinedRow({ reflow: 'keeps-cursor', rows: 24 }, 5, 1)).toBeUndefined();
  expect(firstJoinedRow({ reflow: 'keeps-bottom', rows: 24 }, 5, 4)).toBe(4);
  expect(firstJoinedRow({ reflow: 'keeps-bottom', rows: 24 }, 5, 1)).toBe(1);
  expect(firstJoinedRow({ reflow: 'keeps-bottom', rows: 12 }, 10, 9)).toBe(1);
});
