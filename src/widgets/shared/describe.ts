// What several widgets tell a screen reader in the same way. None of it runs outside that mode.
import type { Description } from '../../render/narrator.js';
import { formatPercent } from './ratio.js';

/** The items of a widget: how many there are, which is the current one, and those in view, from `first` up to `end`. */
export interface ItemsInView {
  readonly count: number;
  readonly selected: number | null;
  readonly first?: number;
  readonly end?: number;
}

export function linesBetween(first: number, end: number, textAt: (index: number) => string): string[] {
  return Array.from({ length: Math.max(0, end - first) }, (_, line) => textAt(first + line));
}

export function describeItems(items: ItemsInView, textAt: (index: number) => string): Description {
  const { count, selected, first = 0, end = count } = items;
  const index = selected !== null && selected >= 0 && selected < count ? selected : undefined;
  const value = index === undefined ? undefined : textAt(index);
  return { count, index, value, lines: linesBetween(first, Math.min(end, count), textAt) };
}

export const withCommas = (...parts: readonly (string | false | undefined)[]): string =>
  parts.filter(Boolean).join(', ');

/** A row of a table, with each cell after its header. */
export function rowText(headers: readonly string[], cells: readonly string[]): string {
  return withCommas(
    ...cells.map((cell, column) => cell.trim() && (headers[column] ? `${headers[column]}: ${cell}` : cell)),
  );
}

export function describeProgress(ratio: number, label: string): Description {
  return {
    role: 'progress bar',
    value: withCommas(label.trim(), !label.includes('%') && formatPercent(ratio)),
    progress: ratio,
  };
}

/** What a row of numbers comes to. Gaps are left out. */
export function seriesSummary(values: readonly (number | undefined)[]): string {
  const numbers = values.filter((value): value is number => Number.isFinite(value));
  const short = (value: number): number => Number(Math.abs(value) < 1 ? value.toPrecision(2) : value.toFixed(2));
  if (numbers.length < 2) return numbers.length === 0 ? 'no values' : `1 value, ${short(numbers[0])}`;
  const [low, high] = [Math.min, Math.max].map((pick) => short(numbers.reduce((a, b) => pick(a, b))));
  return `${numbers.length} values, from ${short(numbers[0])} to ${short(numbers[numbers.length - 1])}, lowest ${low}, highest ${high}`;
}
