// Finds the items that a piped line names.
import { show } from '../base/validate.js';
import { type Choice, labelOf } from '../widgets/shared/choice.js';
import type { Attempt } from './question.js';

const LISTED = 12;

const folded = (text: string): string => text.trim().normalize('NFC').toUpperCase().toLowerCase();

/** The item with this label: in this very case if there is one, or else in any. -1 if there is none. */
export function indexOfLabel(items: readonly Choice[], text: string): number {
  const exact = items.findIndex((item) => labelOf(item) === text.trim());
  const wanted = folded(text);
  return exact >= 0 ? exact : items.findIndex((item) => folded(labelOf(item)) === wanted);
}

/** A label comes before a number, since labels can be numbers. */
function indexOfItem(items: readonly Choice[], text: string): number {
  const index = indexOfLabel(items, text);
  if (index >= 0) return index;
  return /^\d+$/.test(text.trim()) && Number(text) <= items.length ? Number(text) - 1 : -1;
}

/** The first items with their numbers. */
export function listItems(items: readonly Choice[]): string {
  const listed = items.slice(0, LISTED).map((item, index) => `${index + 1} ${labelOf(item)}`);
  return [...listed, ...(items.length > LISTED ? [`and ${items.length - LISTED} more`] : [])].join(', ');
}

const unknown = (items: readonly Choice[], text: string) => ({
  error: `${show(text.trim())} is not among the choices: ${listItems(items)}`,
});

export function findItem<T extends Choice>(items: readonly T[], line: string): Attempt<T> {
  const index = indexOfItem(items, line);
  return index < 0 ? unknown(items, line) : { value: items[index] };
}

/** Reads items with commas between them, or the word `none`. A label may have commas of its own. */
export function findItems<T extends Choice>(items: readonly T[], line: string): Attempt<T[]> {
  if (folded(line) === 'none' && indexOfLabel(items, line) < 0) return { value: [] };
  const parts = line.split(',');
  const mostParts = items.reduce((most, item) => Math.max(most, labelOf(item).split(',').length), 1);
  const found = new Set<number>();
  for (let start = 0; start < parts.length;) {
    let count = Math.min(mostParts, parts.length - start);
    const indexOf = (): number => indexOfItem(items, parts.slice(start, start + count).join(','));
    while (count > 1 && indexOf() < 0) count--;
    const index = indexOf();
    if (index >= 0) found.add(index);
    else if (parts[start].trim() !== '') return unknown(items, parts[start]);
    start += count;
  }
  return { value: items.filter((_, index) => found.has(index)) };
}
