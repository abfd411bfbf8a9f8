import { show } from '../../base/validate.js';

/** Clamps a ratio to 0..1. NaN counts as 0, since it is what 0 done of 0 gives. */
export function toRatio(value: number): number {
  if (typeof value !== 'number') throw new TypeError(`ratio must be a number from 0 to 1, but is ${show(value)}`);
  return value > 0 ? Math.min(value, 1) : 0;
}

/** A ratio as a whole percentage: `7%`. */
export function formatPercent(ratio: number): string {
  return `${Math.round(ratio * 100)}%`;
}
