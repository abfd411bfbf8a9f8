import { show } from '../render/validate.js';

/** Refuses anything but `true` and `false`, since a stored `"false"` would otherwise turn a thing on. */
export function toFlag(value: unknown, name: string): boolean {
  if (typeof value === 'boolean') return value;
  throw new TypeError(`${name} must be true or false, but is ${show(value)}`);
}
