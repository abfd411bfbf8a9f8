import type { TextLike } from '../../../render/text/text.js';

/** What an item of a list or a cell of a table can show. `null` and `undefined` are blank; a date is in local time. */
export type CellValue = TextLike | number | bigint | boolean | Date | null | undefined;

/** The text that shows a value. */
export function cellText(value: CellValue): TextLike {
  if (typeof value === 'string') return value;
  if (value === null || value === undefined) return '';
  if (typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean') return String(value);
  return value instanceof Date ? dateText(value) : value;
}

/** As in `2026-03-09 14:05:00`, which sorts as text. */
function dateText(date: Date): string {
  const local = new Date(date.getTime() - date.getTimezoneOffset() * 60_000);
  return Number.isNaN(local.getTime()) ? 'Invalid Date' : local.toISOString().slice(0, -5).replace('T', ' ');
}
