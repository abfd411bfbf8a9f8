import { Rect } from '../geometry/rect.js';
import type { Constraint } from './constraint.js';
import type { Flex } from './flex.js';
import { solve } from './solve.js';

/** All that a split depends on, apart from the area. */
export interface Problem {
  readonly constraints: readonly Constraint[];
  readonly horizontal: boolean;
  readonly flex: Flex;
  readonly spacing: number;
}

/** A solved problem. What it hands out is frozen, since every caller that asks the same gets the same. */
export class Split {
  readonly segments: readonly Rect[];
  readonly hash: number;
  reused = false;
  nextInBucket: Split | undefined = undefined;
  private readonly problem: Problem;
  private readonly area: Rect;
  private knownSpacers: readonly Rect[] | undefined;

  constructor(problem: Problem, area: Rect, hash: number) {
    this.hash = hash;
    this.problem = problem;
    this.area = area;
    this.segments = this.between(this.solve());
    this.knownSpacers = undefined;
  }

  get spacers(): readonly Rect[] {
    this.knownSpacers ??= this.between([0, ...this.solve(), this.size]);
    return this.knownSpacers;
  }

  answers({ constraints, horizontal, flex, spacing }: Problem, area: Rect): boolean {
    const own = this.problem;
    return (
      this.area.equals(area) &&
      own.horizontal === horizontal &&
      own.flex === flex &&
      own.spacing === spacing &&
      own.constraints.length === constraints.length &&
      own.constraints.every(({ kind, value }, i) => kind === constraints[i].kind && value === constraints[i].value)
    );
  }

  private get size(): number {
    return this.problem.horizontal ? this.area.width : this.area.height;
  }

  private solve(): number[] {
    const { constraints, flex, spacing } = this.problem;
    return solve(constraints, this.size, flex, spacing);
  }

  private between(edges: readonly number[]): readonly Rect[] {
    const { x, y, width, height } = this.area;
    const rects = new Array<Rect>(edges.length / 2);
    for (let index = 0; index < edges.length; index += 2) {
      const start = edges[index];
      const extent = Math.max(0, edges[index + 1] - start);
      const rect = this.problem.horizontal
        ? new Rect(x + start, y, extent, height)
        : new Rect(x, y + start, width, extent);
      Object.freeze(rect);
      rects[index / 2] = rect;
    }
    return Object.freeze(rects);
  }
}

const mix = (hash: number, value: number) => Math.imul(hash ^ (hash >>> 15) ^ value, 0x2c1b3c6d);
const wordCode = (word: string) => (word.length << 16) | (word.charCodeAt(1) << 8) | word.charCodeAt(2);

function hashOf({ constraints, horizontal, flex, spacing }: Problem, area: Rect): number {
  let hash = mix(mix(horizontal ? 1 : 2, wordCode(flex)), spacing);
  hash = mix(mix(mix(mix(hash, area.x), area.y), area.width), area.height);
  for (const { kind, value } of constraints) hash = mix(mix(hash, wordCode(kind)), value * 1024);
  // Thirty bits stay a small integer, which takes no memory of its own.
  return hash >>> 2;
}

const BUCKETS = 2048;

/**
 * Splits that were asked for recently. They are found by a hash, since building a string key costs as much as solving.
 * To make room, a hand goes round the entries and drops the first that was not reused since it last came by.
 */
export class SplitCache {
  private readonly ring: Split[] = [];
  // Not a Map: entries come and go so fast that its rehashing would cost more than a split.
  private readonly buckets = new Array<Split | undefined>(BUCKETS).fill(undefined);
  private hand = 0;
  private limit = 500;

  get capacity(): number {
    return this.limit;
  }

  set capacity(limit: number) {
    this.limit = limit;
    this.hand = 0;
    for (const split of this.ring.splice(limit)) this.unlink(split);
  }

  get(problem: Problem, area: Rect): Split {
    const hash = hashOf(problem, area);
    for (let known = this.buckets[hash % BUCKETS]; known; known = known.nextInBucket) {
      if (known.hash !== hash || !known.answers(problem, area)) continue;
      known.reused = true;
      return known;
    }
    const split = new Split(problem, area, hash);
    if (this.limit === 0) return split;
    this.ring[this.freeSlot()] = split;
    split.nextInBucket = this.buckets[hash % BUCKETS];
    this.buckets[hash % BUCKETS] = split;
    return split;
  }

  private freeSlot(): number {
    if (this.ring.length < this.limit) return this.ring.length;
    for (;;) {
      const slot = this.hand;
      const split = this.ring[slot];
      this.hand = (slot + 1) % this.limit;
      if (!split.reused) {
        this.unlink(split);
        return slot;
      }
      split.reused = false;
    }
  }

  private unlink(split: Split): void {
    let before = this.buckets[split.hash % BUCKETS];
    if (before === split) this.buckets[split.hash % BUCKETS] = split.nextInBucket;
    while (before && before.nextInBucket !== split) before = before.nextInBucket;
    if (before) before.nextInBucket = split.nextInBucket;
    split.nextInBucket = undefined;
  }
}
