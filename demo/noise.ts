/** A number from 0 to 1 that looks random, and is always the same for the same two whole numbers. */
export function noise(a: number, b = 0): number {
  let hash = Math.imul(a + 1, 0x9e3779b1) ^ Math.imul(b + 1, 0x85ebca77);
  hash = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d);
  hash = Math.imul(hash ^ (hash >>> 13), 0x297a2d39);
  return ((hash ^ (hash >>> 16)) >>> 0) / 2 ** 32;
}

/** One of the items, always the same for the same `index` and `seed`. */
export function pick<T>(items: readonly T[], index: number, seed: number): T {
  return items[Math.floor(noise(index, seed) * items.length)];
}

/** A curve between 0 and 1 that wanders smoothly as `position` grows. Each `seed` has its own. */
export function wander(position: number, seed: number): number {
  const step = Math.floor(position);
  const share = position - step;
  const from = noise(step, seed);
  return from + (noise(step + 1, seed) - from) * share * share * (3 - 2 * share);
}
