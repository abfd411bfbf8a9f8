// Sorting that is spread over frames, so that a long list never holds up a key.
import type { FrameClock } from './fuzzy.js';

/** Work that can pause. It yields what it has cost since the last pause, where comparing two texts costs 1. */
export type Task<Result> = Generator<number, Result, void>;

/** The work of one frame: about 10 ms. It is a count, so that tests see the same frames on every machine. */
const SLICE = 40_000;
const COMPARISONS_PER_STEP = 1024;

/** Lets a key do a slice of the work. The frame that follows it asks for the rest. */
export const ONE_SLICE: FrameClock = { time: 0, redrawAt() {} };

/** Does one frame's share of a task. Gives its result, or asks for another frame. */
export function runSlice<Result>(task: Task<Result>, clock?: FrameClock): Result | undefined {
  for (let work = 0; work < SLICE;) {
    const step = task.next();
    if (step.done) return step.value;
    work += step.value;
  }
  clock?.redrawAt(clock.time);
  return undefined;
}

let collator: Intl.Collator | undefined;

/** Orders texts as people do in the user's language: `file2` before `file10`, and `a` before `B`. */
export function compareTexts(a: string, b: string): number {
  collator ??= new Intl.Collator(undefined, { numeric: true });
  return a === b ? 0 : collator.compare(a, b);
}

/** A merge sort of indexes, which takes few comparisons if they are nearly in order. Equals end in rising order. */
export function* sortIndexes(
  indexes: Int32Array,
  compare: (a: number, b: number) => number,
  costOfOne = 1,
): Task<Int32Array> {
  const { length } = indexes;
  let from: Int32Array = indexes;
  let to: Int32Array = new Int32Array(length);
  let comparisons = 0;
  const inOrder = (a: number, b: number) => (compare(a, b) || a - b) < 0;
  for (let run = 1; run < length; run *= 2) {
    for (let start = 0; start < length; start += 2 * run) {
      const middle = Math.min(start + run, length);
      const end = Math.min(middle + run, length);
      let left = start;
      let right = middle;
      let next = start;
      const needsMerging = run === 1 || (middle < end && !inOrder(from[middle - 1], from[middle]));
      for (; needsMerging && left < middle && right < end; comparisons++) {
        to[next++] = inOrder(from[left], from[right]) ? from[left++] : from[right++];
        if (comparisons < COMPARISONS_PER_STEP) continue;
        yield comparisons * costOfOne;
        comparisons = 0;
      }
      while (left < middle) to[next++] = from[left++];
      while (right < end) to[next++] = from[right++];
      if (++comparisons < COMPARISONS_PER_STEP) continue;
      yield comparisons * costOfOne;
      comparisons = 0;
    }
    [from, to] = [to, from];
  }
  return from;
}
