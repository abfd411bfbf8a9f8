import type { Constraint, ConstraintKind } from './constraint.js';
import type { Flex } from './flex.js';
import { cutToLevel, growByWeight, raiseEvenly } from './share.js';

const AFTER_FIXED: readonly ConstraintKind[] = ['min', 'length', 'percentage', 'ratio', 'max'];
const STRETCH_ORDER: readonly ConstraintKind[] = ['min', 'ratio', 'percentage', 'length', 'max', 'fixed'];
const LEAST_WEIGHT = 1e-6;
// Exact halves are common and round up, also when floating point leaves them a hair short.
const HALF = 0.5001;

/**
 * Divides `size` cells among constraints, by the priority order in docs/layout.md.
 * Returns the start and the end of each segment, in one flat list.
 */
export function solve(constraints: readonly Constraint[], size: number, flex: Flex, spacing: number): number[] {
  const count = constraints.length;
  if (count === 0) return [];
  if (count === 1 && flex === 'space-around') flex = 'space-evenly';
  if (count === 1 && flex === 'space-between') flex = 'legacy';

  // The gaps are measured in shares: an outer gap has `outer` of them, and an inner gap `inner`.
  const outer = flex === 'space-around' || flex === 'space-evenly' ? 1 : 0;
  const inner = flex === 'space-around' ? 2 : 1;
  const shares = 2 * outer + (count - 1) * inner;
  const wantedGaps = shares * (outer ? Math.max(0, spacing) : spacing);
  let gaps = Math.min(wantedGaps, size);

  const sizes = constraints.map(() => 0);
  let left = serve('fixed', constraints, sizes, size, size - gaps);
  if (flex === 'space-around') {
    const shortfall = sumOfFloors(constraints) - left;
    const yielded = Math.max(0, Math.min(shortfall, gaps - wantedGaps / 2));
    gaps -= yielded;
    left += yielded;
  }
  for (const kind of AFTER_FIXED) if (left > 0) left = serve(kind, constraints, sizes, size, left);
  if (left > 0 && absorb(constraints, sizes, flex, left)) left = 0;

  const spread = outer > 0 || flex === 'space-between';
  const share = shares > 0 ? (spread ? gaps + left : gaps) / shares : 0;
  let position = flex === 'end' ? left : flex === 'center' ? left / 2 : share * outer;
  const edges = new Array<number>(2 * count);
  for (let index = 0; index < count; index++) {
    const extent = sizes[index];
    // A neighbour smaller than the overlap would push this segment out of bounds: it slides back in, no larger.
    const start = Math.max(0, Math.min(position, size - extent));
    edges[2 * index] = (start + HALF) | 0;
    edges[2 * index + 1] = Math.min(size, (start + extent + HALF) | 0);
    position += extent + share * inner;
  }
  return edges;
}

/** The cells that `spacing` takes among `count` segments. */
export function totalSpacing(count: number, flex: Flex, spacing: number): number {
  if (count === 0) return 0;
  if (flex === 'space-evenly') return (count + 1) * Math.max(0, spacing);
  return flex === 'space-around' ? 2 * count * Math.max(0, spacing) : (count - 1) * spacing;
}

/** The cells that a constraint other than `fill` asks for, out of `size`. */
export function request({ kind, value }: Constraint, size: number): number {
  if (kind === 'percentage') return (value * size) / 100;
  return kind === 'ratio' ? value * size : value;
}

/** Serves the constraints of one kind from `budget`, and returns what remains of it. */
function serve(
  kind: ConstraintKind,
  constraints: readonly Constraint[],
  sizes: number[],
  size: number,
  budget: number,
) {
  let left = budget;
  for (let index = 0; index < sizes.length; index++) {
    if (constraints[index].kind !== kind) continue;
    sizes[index] = request(constraints[index], size);
    left -= sizes[index];
  }
  if (left >= 0) return left;

  const members: number[] = [];
  for (let index = 0; index < sizes.length; index++) if (constraints[index].kind === kind) members.push(index);
  if (members.length === 1) sizes[members[0]] = budget;
  else if (kind === 'min') cutToLevel(sizes, members, budget);
  else {
    const goals = sizes.slice();
    for (const index of members) sizes[index] = 0;
    raiseEvenly(sizes, goals, budget);
  }
  return 0;
}

function sumOfFloors(constraints: readonly Constraint[]): number {
  return constraints.reduce((sum, { kind, value }) => (kind === 'min' ? sum + value : sum), 0);
}

/** Gives the `excess` to the segments if any can grow or the flex mode stretches them; otherwise returns false. */
function absorb(constraints: readonly Constraint[], sizes: number[], flex: Flex, excess: number): boolean {
  const weights = constraints.map(({ kind, value }) => {
    if (kind === 'fill') return Math.max(value, LEAST_WEIGHT);
    return kind === 'min' && flex !== 'legacy' ? 1 : 0;
  });
  if (weights.some((weight) => weight > 0)) {
    growByWeight(sizes, weights, excess);
    return true;
  }
  if (flex !== 'legacy' && flex !== 'stretch') return false;

  const first = STRETCH_ORDER.find((kind) => constraints.some((constraint) => constraint.kind === kind));
  if (flex === 'legacy') {
    sizes[constraints.findLastIndex(({ kind }) => kind === first)] += excess;
    return true;
  }
  // A `max` or a `fixed` gives way only when nothing else can.
  const stretches = ({ kind }: Constraint) => kind === first || (kind !== 'max' && kind !== 'fixed');
  const each = excess / constraints.filter(stretches).length;
  for (let index = 0; index < sizes.length; index++) if (stretches(constraints[index])) sizes[index] += each;
  return true;
}
