/** A value as an error message shows it: short, and with no control character. */
export function show(value: unknown): string {
  let text: string;
  if (typeof value === 'string') text = JSON.stringify(value.slice(0, 80));
  else if (typeof value === 'function') text = 'a function';
  else if (typeof value === 'bigint') text = `${value}n`;
  else if (typeof value !== 'object' || value === null) text = String(value);
  else text = showObject(value);
  const safe = text.replace(/[\p{Cc}\p{Cf}]/gu, (control) => `\\u{${control.codePointAt(0)?.toString(16)}}`);
  return safe.length > 80 ? `${safe.slice(0, 79)}…` : safe;
}

function showObject(value: object): string {
  if (value instanceof Promise) return 'a promise';
  try {
    return JSON.stringify(value) ?? 'an object';
  } catch {
    return 'an object';
  }
}

/** Throws for a value that is not of the kind `expected`. */
export function refuse(name: string, expected: string, value: unknown): never {
  throw new TypeError(`${name} must be ${expected}, but is ${show(value)}`);
}

/** Refuses anything but `true` and `false`, since a stored `"false"` would otherwise turn a thing on. */
export function toFlag(value: unknown, name: string): boolean {
  return typeof value === 'boolean' ? value : refuse(name, 'true or false', value);
}

export function checkText(value: unknown, name: string): string {
  return typeof value === 'string' ? value : refuse(name, 'a string', value);
}

/** Refuses what is not a number, and NaN. */
export function toNumber(value: unknown, name: string): number {
  return typeof value === 'number' && !Number.isNaN(value) ? value : refuse(name, 'a number', value);
}

/** A number clamped to between 0 and 1. */
export function toShare(value: unknown, name: string): number {
  return Math.max(0, Math.min(1, toNumber(value, name)));
}

/** Far beyond any screen, yet two of them still add up to a 32-bit integer. */
const FARTHEST = 0x3fffffff;

/** A position in cells. Fractions round down. */
export function toCoordinate(value: unknown, name: string): number {
  if (typeof value === 'number' && (value & FARTHEST) === value) return value | 0;
  return Math.max(-FARTHEST, Math.min(FARTHEST, Math.floor(toNumber(value, name)))) | 0;
}

/** A size in cells. Fractions round down, and negative sizes count as 0. */
export function toCells(value: unknown, name: string): number {
  if (typeof value === 'number' && (value & FARTHEST) === value) return value | 0;
  return Math.max(0, toCoordinate(value, name));
}

/** Refuses a value that is not among those allowed. */
export function oneOf<T extends string>(value: unknown, allowed: readonly T[], name: string): T {
  if (allowed.includes(value as T)) return value as T;
  throw new RangeError(`${name} must be one of ${allowed.map(show).join(', ')}, but is ${show(value)}`);
}

/** The candidate that takes the fewest edits to reach from a misspelt word. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const typed = word.slice(0, 64).toLowerCase();
  let best: string | undefined;
  let least = Number.POSITIVE_INFINITY;
  for (const candidate of candidates) {
    const edits = editDistance(typed, candidate.slice(0, 64).toLowerCase());
    if (edits < least) [best, least] = [candidate, edits];
  }
  return best;
}

/** Insertions, deletions, replacements and swaps of neighbours count one each. */
function editDistance(from: string, to: string): number {
  let twoAbove: number[] = [];
  let above = Array.from({ length: to.length + 1 }, (_, j) => j);
  for (let i = 1; i <= from.length; i++) {
    const row = [i];
    for (let j = 1; j <= to.length; j++) {
      row[j] = Math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + (from[i - 1] === to[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && from[i - 1] === to[j - 2] && from[i - 2] === to[j - 1]) {
        row[j] = Math.min(row[j], twoAbove[j - 2] + 1);
      }
    }
    [twoAbove, above] = [above, row];
  }
  return above[to.length];
}
