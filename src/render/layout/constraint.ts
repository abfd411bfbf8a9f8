import { show, toCells, toNumber } from '../../base/validate.js';

const KINDS: readonly ConstraintKind[] = ['fixed', 'min', 'length', 'percentage', 'ratio', 'max', 'fill'];

/** The kinds of constraint, in the order in which they are served when space is short. */
export type ConstraintKind = 'fixed' | 'min' | 'length' | 'percentage' | 'ratio' | 'max' | 'fill';

/** What one segment of a layout asks for. Make one with {@link length}, {@link fill} and their like. */
export interface Constraint {
  /** What it asks for. */
  readonly kind: ConstraintKind;
  /** Cells; or the percentage, the weight of a `fill`, or a `ratio` as a fraction. */
  readonly value: number;
}

/** A constraint, a number of cells, or a percentage such as `'50%'`. */
export type ConstraintLike = Constraint | number | `${number}%`;

/** One constraint for each entry of a list, as a tuple when the list is one. */
export type ConstraintsFor<T> = T extends readonly unknown[] ? { -readonly [K in keyof T]: Constraint } : Constraint[];

// Far beyond any screen, yet finite, so that `max(Infinity)` leaves the arithmetic sound.
const LARGEST = 2 ** 30;

// A class, since V8 keeps migrating object literals whose `value` is now whole and now fractional.
class CheckedConstraint implements Constraint {
  readonly kind: ConstraintKind;
  readonly value: number;

  constructor(kind: ConstraintKind, value: number) {
    this.kind = kind;
    this.value = value > 0 ? Math.min(value, LARGEST) : 0;
  }
}

const asShare = (kind: ConstraintKind, share: number): Constraint => new CheckedConstraint(kind, share);
const inCells = (kind: ConstraintKind, cells: number): Constraint => new CheckedConstraint(kind, toCells(cells, kind));

/** Asks for this many cells. A plain number means the same. */
export const length = (cells: number): Constraint => inCells('length', cells);

/** A length that is served before every other constraint, `min` included. Only spacing comes first. */
export const fixed = (cells: number): Constraint => inCells('fixed', cells);

/** Asks for at least this many cells, and grows like `fill(1)` when there are more. */
export const min = (cells: number): Constraint => inCells('min', cells);

/** Takes up to this many cells of what lengths, percentages and ratios leave, ahead of any `fill`. */
export const max = (cells: number): Constraint => inCells('max', cells);

/** Asks for a percentage of the whole size. `'50%'` means the same as `percentage(50)`. */
export const percentage = (percent: number): Constraint => asShare('percentage', toNumber(percent, 'percentage'));

/** Asks for a fraction of the whole size. A denominator of 0 counts as 1. */
export const ratio = (numerator: number, denominator: number): Constraint =>
  asShare('ratio', toNumber(numerator, 'ratio numerator') / (toNumber(denominator, 'ratio denominator') || 1));

/** Takes what is left, shared with other fills in proportion to their weights. */
export const fill = (weight = 1): Constraint => asShare('fill', toNumber(weight, 'fill weight'));

const forEachNumber =
  (make: (value: number) => Constraint) =>
  <const T extends Iterable<number>>(values: T): ConstraintsFor<T> =>
    Array.from(values, (value) => make(value)) as ConstraintsFor<T>;

/** A {@link length} for each number. */
export const lengths = /* @__PURE__ */ forEachNumber(length);

/** A {@link percentage} for each number. */
export const percentages = /* @__PURE__ */ forEachNumber(percentage);

/** A {@link min} for each number. */
export const mins = /* @__PURE__ */ forEachNumber(min);

/** A {@link max} for each number. */
export const maxes = /* @__PURE__ */ forEachNumber(max);

/** A {@link fill} for each weight. */
export const fills = /* @__PURE__ */ forEachNumber(fill);

/**
 * A {@link ratio} for each entry: a `[numerator, denominator]` pair, or a number, which is taken over the sum of the
 * numbers. `ratios([1, 2])` is a third and two thirds.
 */
export function ratios<const T extends Iterable<number | readonly [number, number]>>(values: T): ConstraintsFor<T> {
  const entries = Array.from(values);
  let sum = 0;
  for (const entry of entries) if (!Array.isArray(entry)) sum += Math.max(0, toNumber(entry, 'ratio'));
  return entries.map((entry) =>
    typeof entry === 'number' ? ratio(entry, sum) : ratio(entry[0], entry[1]),
  ) as ConstraintsFor<T>;
}

const PERCENTAGE = /^-?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?%$/;

/** Checks a constraint and copies it, so that no later change by the caller reaches a cached layout. */
export function toConstraint(like: ConstraintLike): Constraint {
  if (typeof like === 'number') return length(like);
  if (typeof like === 'string') {
    if (PERCENTAGE.test(like)) return percentage(Number.parseFloat(like));
  } else if (KINDS.includes(like?.kind)) {
    return asShare(like.kind, toNumber(like.value, like.kind));
  }
  throw new TypeError(
    `A constraint must be a number, a percentage such as '50%', or the result of calling ${KINDS.join(', ')}, but is ${show(like)}`,
  );
}

/** Checks and copies a list of constraints. `name` is what an error calls the list. */
export function toConstraints(list: Iterable<ConstraintLike>, name: string): Constraint[] {
  if (typeof list !== 'object' || typeof list?.[Symbol.iterator] !== 'function') {
    throw new TypeError(`${name} must be a list such as [10, '50%', fill()], but is ${show(list)}`);
  }
  return (Array.isArray(list) ? list : Array.from(list)).map(toConstraint);
}
