import { show, toNumber } from '../../base/validate.js';

/** A count or an index in data. Fractions round down, and negative ones count as 0. */
export function toIndex(value: unknown, name: string): number {
  return Math.max(0, Math.min(Number.MAX_SAFE_INTEGER, Math.floor(toNumber(value, name))));
}

export function toIndexOrNull(value: unknown, name: string): number | null {
  return value === null || value === undefined ? null : toIndex(value, name);
}

/** The fields of a state that went through JSON. Those that are unknown, as a later release may write, do no harm. */
export function storedFields(value: unknown, owner: string): object {
  if (typeof value === 'object' && value !== null && !Array.isArray(value)) return value;
  throw new TypeError(`${owner}.fromJSON takes the object that toJSON gave, but got ${show(value)}`);
}

/** Refuses the state of another widget, or none where one is needed. */
export function checkState<State>(state: unknown, kind: new (...parts: never[]) => State, name: string): State {
  if (state instanceof kind) return state;
  throw new TypeError(
    `A ${name} is drawn with a ${name}State, as in frame.render(widget, area, state), but got ${show(state)}`,
  );
}
