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
  private readonly problem: Problem;
  private readonly area: Rect;
  private readonly edges: readonly number[];
  private knownSpacers: readonly Rect[] | undefined;

  constructor(problem: Problem, area: Rect) {
    this.problem = problem;
    this.area = area;
    this.edges = solve(problem.constraints, this.size, problem.flex, problem.spacing);
    this.segments = this.between(this.edges);
    this.knownSpacers = undefined;
  }

  get spacers(): readonly Rect[] {
    this.knownSpacers ??= this.between([0, ...this.edges, this.size]);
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

  private between(edges: readonly number[]): readonly Rect[] {
    const { x, y, width, height } = this.area;
    const rects: Rect[] = [];
    for (let index = 0; index < edges.length; index += 2) {
      const start = edges[index];
      const extent = Math.max(0, edges[index + 1] - start);
      const rect = this.problem.horizontal
        ? new Rect(x + start, y, extent, height)
        : new Rect(x, y + start, width, extent);
      Object.freeze(rect);
      rects.push(rect);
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
  // Thirty bits stay a small integer, which a Map finds fastest.
  return hash >>> 2;
}

/** The most recently used splits. They are found by a hash, since building a string key costs as much as solving. */
export class SplitCache {
  private readonly splits = new Map<number, Split>();
  // A Map's iterator sees later changes, so one kept iterator always stands before the least recently used key.
  private oldest: Iterator<number> | undefined;
  private limit = 500;

  get capacity(): number {
    return this.limit;
  }

  set capacity(limit: number) {
    this.limit = limit;
    this.trim();
  }

  get(problem: Problem, area: Rect): Split {
    const hash = hashOf(problem, area);
    let split = this.splits.get(hash);
    if (split) {
      this.splits.delete(hash);
      // A resting iterator would hold on to every table that the Map has outgrown.
      this.oldest = undefined;
    }
    if (!split?.answers(problem, area)) split = new Split(problem, area);
    this.splits.set(hash, split);
    this.trim();
    return split;
  }

  private trim(): void {
    while (this.splits.size > this.limit) {
      this.oldest ??= this.splits.keys();
      this.splits.delete(this.oldest.next().value);
    }
  }
}
