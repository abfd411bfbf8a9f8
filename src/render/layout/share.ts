// The two ways in which segments share a number of cells. Sizes are fractional here.

const EPSILON = 1e-9;

/** Cuts `sizes` at `members` down to a common level, largest first, until they add up to `budget`. */
export function cutToLevel(sizes: number[], members: readonly number[], budget: number): void {
  const smallestFirst = members.toSorted((a, b) => sizes[a] - sizes[b]);
  let left = budget;
  smallestFirst.forEach((index, served) => {
    sizes[index] = Math.min(sizes[index], left / (members.length - served));
    left -= sizes[index];
  });
}

/**
 * Spends `budget`, which is too little for all, on the segments that are below their `goals`, so that neighbours differ
 * as little as possible: it keeps raising the runs of equal segments that add least to the differences per cell spent.
 */
export function raiseEvenly(sizes: number[], goals: readonly number[], budget: number): void {
  const count = sizes.length;
  const wanting = (index: number) => sizes[index] < goals[index] - EPSILON;
  const slope = (neighbor: number, level: number) =>
    neighbor < 0 || neighbor >= count ? 0 : sizes[neighbor] > level + EPSILON ? -1 : 1;
  const costs = sizes.map(() => 0);

  for (let left = budget; left > EPSILON;) {
    let cheapest = Infinity;
    for (let start = 0, end = 1; start < count; start = end++) {
      costs[start] = Infinity;
      if (!wanting(start)) continue;
      const level = sizes[start];
      while (end < count && wanting(end) && Math.abs(sizes[end] - level) <= EPSILON) end++;
      const cost = (slope(start - 1, level) + slope(end, level)) / (end - start);
      for (let index = start; index < end; index++) costs[index] = cost;
      cheapest = Math.min(cheapest, cost);
    }
    if (cheapest === Infinity) return;

    // Runs that cost the same rise together, which keeps a symmetric layout symmetric.
    let step = Infinity;
    let rising = 0;
    for (let index = 0; index < count; index++) {
      if (costs[index] !== cheapest) continue;
      rising++;
      step = Math.min(step, goals[index] - sizes[index]);
      for (let neighbor = index - 1; neighbor <= index + 1; neighbor += 2) {
        if (slope(neighbor, sizes[index]) < 0 && costs[neighbor] !== cheapest) {
          step = Math.min(step, sizes[neighbor] - sizes[index]);
        }
      }
    }
    step = Math.min(step, left / rising);
    for (let index = 0; index < count; index++) if (costs[index] === cheapest) sizes[index] += step;
    left -= step * rising;
  }
}

/** Spends `budget` so that each segment with a weight ends at `max(its size, level * weight)`, for one level. */
export function growByWeight(sizes: number[], weights: readonly number[], budget: number): void {
  // Each round leaves out the segments that already stand above the level, which can only lower it.
  let level = Infinity;
  for (;;) {
    let pool = budget;
    let weight = 0;
    for (let index = 0; index < sizes.length; index++) {
      if (weights[index] === 0 || sizes[index] > level * weights[index]) continue;
      pool += sizes[index];
      weight += weights[index];
    }
    if (!(pool / weight < level)) break;
    level = pool / weight;
  }
  for (let index = 0; index < sizes.length; index++) {
    if (weights[index] > 0) sizes[index] = Math.max(sizes[index], level * weights[index]);
  }
}
