import type { Constraint, ConstraintKind } from './constraint.js';
import type { Flex } from './flex.js';
import { cutToLevel, growByWeight, raiseEvenly } from './share.js';

const AFTER_FLOORS: readonly ConstraintKind[] = ['length', 'percentage', 'ratio', 'max'];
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
  left = serveFloors(constraints, sizes, left);
  for (const kind of AFTER_FLOORS) if (left > 0) left = serve(kind, constraints, sizes, size, left);
  if (left > 0 && absorb(constraints, sizes, flex, left)) left = 0;

  const spread = outer > 0 || flex === 'space-between';
  const share = shares > 0 ? (spread ? gaps + left : gaps) / shares : 0;
  let position = flex === 'end' ? left : flex === 'center' ? left / 2 : share * outer;
  const edges: number[] = [];
  for (const extent of sizes) {
    // A neighbour smaller than the overlap would push this segment out of bounds: it slides back in, no larger.
    const start = Math.max(0, Math.min(position, size - extent));
    edges.push(Math.floor(start + HALF), Math.min(size, Math.floor(start + extent + HALF)));
    position += extent + share * inner;
  }
  return edges;
}

function request({ kind, value }: Constraint, size: number): number {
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
  let wanted = 0;
  for (const constraint of constraints) if (constraint.kind === kind) wanted += request(constraint, size);
  if (wanted > budget) {
    const goals = constraints.map((constraint) => (constraint.kind === kind ? request(constraint, size) : 0));
    raiseEvenly(sizes, goals, budget);
    return 0;
  }
  for (let index = 0; wanted > 0 && index < sizes.length; index++) {
    if (constraints[index].kind === kind) sizes[index] = request(constraints[index], size);
  }
  return budget - wanted;
}

function sumOfFloors(constraints: readonly Constraint[]): number {
  let sum = 0;
  for (const { kind, value } of constraints) if (kind === 'min') sum += value;
  return sum;
}

function serveFloors(constraints: readonly Constraint[], sizes: number[], budget: number): number {
  const members: number[] = [];
  for (let index = 0; index < sizes.length; index++) {
    if (constraints[index].kind !== 'min') continue;
    sizes[index] = constraints[index].value;
    members.push(index);
  }
  const left = budget - sumOfFloors(constraints);
  if (left < 0) cutToLevel(sizes, members, budget);
  return Math.max(0, left);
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
