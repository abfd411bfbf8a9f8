// Sizes the rows or the columns of a container, of which some go by their content.
import { type Constraint, length } from '../../render/layout/constraint.js';
import type { Flex } from '../../render/layout/flex.js';
import { request, solve, totalSpacing } from '../../render/layout/solve.js';

/** The rows or the columns of a container. */
export interface Tracks {
  /** A track with no constraint takes its natural size. */
  readonly constraints: readonly (Constraint | undefined)[];
  readonly flex: Flex;
  readonly spacing: number;
  /** What the content of a track needs, if it can tell. It may stop counting at `limit`. */
  naturalSize(index: number, limit: number): number | undefined;
}

/** A track shrinks no further than this, which leaves one row inside a border. */
const LEAST = 3;
const EPSILON = 1e-6;

/** Whether any of the tracks can use more room than its content needs. */
export function anyGrows(constraints: Tracks['constraints']): boolean {
  return constraints.some((constraint) => constraint && !['length', 'fixed', 'max'].includes(constraint.kind));
}

/** The start and the end of each track in `size` cells, in one flat list. Tracks that find no room lie past the end. */
export function placeTracks(tracks: Tracks, size: number): number[] {
  const { constraints, flex, spacing } = tracks;
  if (!constraints.includes(undefined)) return solve(constraints as Constraint[], size, flex, spacing);

  const sizes = constraints.map((constraint, index) => {
    if (!constraint) return tracks.naturalSize(index, size + 1) ?? 0;
    return takesRest(constraint) ? 0 : request(constraint, size);
  });
  const gaps = totalSpacing(sizes.length, flex, spacing);
  if (sum(sizes) + gaps <= size + EPSILON) {
    // The commonest case needs no solving, and a screen may have hundreds of such columns.
    if (flex === 'start' && spacing >= 0 && constraints.every((constraint) => !constraint))
      return inTurn(sizes, spacing);
    const resolved = constraints.map((constraint, index) => constraint ?? length(sizes[index]));
    return solve(resolved, size, flex, spacing);
  }
  const shrunk = shrinkToFit(tracks, sizes.map(Math.floor), size - gaps);
  return solve(shrunk.map(length), Math.max(size, sum(shrunk) + gaps), flex, spacing);
}

/** The least size at which every track has what it needs. Content that cannot tell its size counts as `unknown`. */
export function measureTracks(tracks: Tracks, limit: number, unknown: number): number {
  const { constraints, flex, spacing } = tracks;
  let total = totalSpacing(constraints.length, flex, spacing);
  // Growing tracks end at `max(floor, level × weight)` for one level, which the neediest of them sets.
  let level = 0;
  let shares = 0;
  let forShares = 0;
  for (let index = 0; index < constraints.length; index++) {
    const constraint = constraints[index];
    if (constraint?.kind === 'length' || constraint?.kind === 'fixed') {
      total += constraint.value;
      continue;
    }
    const natural = tracks.naturalSize(index, limit);
    if (!constraint) total += natural ?? unknown;
    else if (constraint.kind === 'max') total += Math.min(constraint.value, natural ?? unknown);
    else if (constraint.kind === 'min') level = Math.max(level, (natural ?? 0) > constraint.value ? (natural ?? 0) : 0);
    else if (constraint.value === 0) continue;
    else if (constraint.kind === 'fill') level = Math.max(level, (natural ?? unknown) / constraint.value);
    else {
      shares += request(constraint, 1);
      forShares = Math.max(forShares, (natural ?? unknown) / request(constraint, 1));
    }
  }
  for (const constraint of constraints) {
    if (constraint?.kind === 'fill') total += level * constraint.value;
    else if (constraint?.kind === 'min') total += Math.max(level, constraint.value);
  }
  const whole = shares < 1 - EPSILON ? Math.max(total / (1 - shares), forShares) : total + forShares;
  return Math.max(0, Math.ceil(whole - EPSILON));
}

const takesRest = ({ kind }: Constraint): boolean => kind === 'fill' || kind === 'max';
const sum = (sizes: readonly number[]): number => sizes.reduce((total, size) => total + size, 0);

function inTurn(sizes: readonly number[], spacing: number): number[] {
  const edges = new Array<number>(2 * sizes.length);
  for (let index = 0, start = 0; index < sizes.length; start += sizes[index++] + spacing) {
    edges[2 * index] = start;
    edges[2 * index + 1] = start + sizes[index];
  }
  return edges;
}

/** Shrinks the tracks of natural size, and then those with a length or a share. `fixed` and `min` keep theirs. */
function shrinkToFit(tracks: Tracks, sizes: number[], room: number): number[] {
  const { constraints } = tracks;
  const where = (test: (constraint: Constraint | undefined) => boolean) =>
    [...constraints.keys()].filter((index) => test(constraints[index]));

  // Content that must scroll anyway shares the room with the fills, which would otherwise get nothing.
  const withFills = constraints.map((constraint, index) => {
    if (!constraint || !takesRest(constraint)) return sizes[index];
    return Math.min(constraint.kind === 'max' ? constraint.value : room, tracks.naturalSize(index, room + 1) ?? room);
  });
  const natural = where((constraint) => !constraint);
  const rest = where((constraint) => constraint !== undefined && takesRest(constraint));
  if (room > 0 && cutLargest(withFills, [...natural, ...rest], room)) return withFills;
  if (cutLargest(sizes, natural, room)) return sizes;
  const given = where((constraint) => ['length', 'percentage', 'ratio'].includes(constraint?.kind ?? ''));
  cutLargest(sizes, given, room);
  return sizes;
}

/** Cuts `members` down to a common level, though not below `LEAST`. Tells whether all sizes then fit into `room`. */
function cutLargest(sizes: number[], members: readonly number[], room: number): boolean {
  let left = room - sum(sizes) + sum(members.map((index) => sizes[index]));
  for (const [served, index] of members.toSorted((a, b) => sizes[a] - sizes[b]).entries()) {
    sizes[index] = Math.min(sizes[index], Math.max(LEAST, Math.ceil(left / (members.length - served))));
    left -= sizes[index];
  }
  return left >= 0;
}
