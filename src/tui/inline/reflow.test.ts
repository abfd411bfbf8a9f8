import { expect, it } from 'vitest';
import { renderToBuffer } from '../../render/render-to-string.js';
import { textWidth } from '../../render/text/unicode.js';
import { findFirstRow } from './reflow.js';

const view = (rows: string[], x: number, y: number) => ({
  cells: renderToBuffer(rows.join('\n'), { width: 10, height: rows.length }),
  rowLength: (row: number) => textWidth(rows[row]),
  cursor: { x, y },
  terminal: { width: 10, height: 20 },
});
const rowsAboveCursor = (...args: Parameters<typeof findFirstRow>) => findFirstRow(...args).rows;
const full = view(['0123456789', '0123456789', '0123456789'], 5, 1);

it.each([
  ['none', 1],
  ['keeps-cursor', 4],
  ['keeps-bottom', 6],
] as const)('counts the rows that wrap on a terminal that reflows as %s', (reflow, rows) => {
  expect(rowsAboveCursor(full, { width: 4, height: 20 }, reflow)).toBe(rows);
  expect(rowsAboveCursor(full, { width: 30, height: 20 }, reflow)).toBe(1);
});

it('does not count rows that a shorter window may have cut off', () => {
  expect(rowsAboveCursor(full, { width: 4, height: 19 }, 'keeps-bottom')).toBe(3);
});

it('wraps wide characters whole', () => {
  expect(rowsAboveCursor(view(['日本語日本', ''], 0, 1), { width: 5, height: 20 }, 'keeps-cursor')).toBe(3);
});
