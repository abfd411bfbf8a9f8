import { show } from '../../base/validate.js';

/** The values at the two ends of an axis: left and right, or bottom and top. */
export type Bounds = readonly [number, number];

/** A point: x, then y. */
export type Point = readonly [number, number];

/** Checks that an option is a pair of numbers. */
export function toBounds(value: unknown, name: string): Bounds {
  if (Array.isArray(value) && value.length === 2 && value.every((end) => typeof end === 'number')) {
    return [value[0], value[1]];
  }
  throw new TypeError(`${name} must be a pair of numbers such as [0, 100], but is ${show(value)}`);
}

/** Maps the values of one axis to dots. The two bounds fall on the first and the last dot. */
export class Scale {
  readonly low: number;
  readonly high: number;
  private readonly lastDot: number;
  private readonly shrink: number;
  private readonly start: number;
  private readonly span: number;

  constructor(first: number, last: number, dots: number) {
    const usable = Number.isFinite(first) && Number.isFinite(last) && first !== last && dots > 0;
    // No value lies between bounds of NaN, so nothing is drawn on them.
    this.low = usable ? Math.min(first, last) : Number.NaN;
    this.high = usable ? Math.max(first, last) : Number.NaN;
    this.lastDot = dots - 1;
    // Scaling by a power of two is exact, and keeps the arithmetic on the largest numbers finite.
    this.shrink = Math.abs(last - first) > 1e290 ? 2 ** -64 : 1;
    this.start = first * this.shrink;
    this.span = last * this.shrink - this.start;
  }

  has(value: number): boolean {
    return value >= this.low && value <= this.high;
  }

  /** Whether no value between two others is within the bounds. */
  misses(from: number, to: number): boolean {
    return !(Math.max(from, to) >= this.low && Math.min(from, to) <= this.high);
  }

  clamp(value: number): number {
    return Math.min(Math.max(value, this.low), this.high);
  }

  /** Where a value within the bounds lies, in dots and parts of a dot. */
  position(value: number): number {
    return ((value * this.shrink - this.start) * this.lastDot) / this.span;
  }

  /** The nearest dot to a value within the bounds. */
  dot(value: number): number {
    return (this.position(value) + 0.5) | 0;
  }
}

/** The part of a line that lies within both scales, as x1, y1, x2, y2; undefined if there is none. */
export function clipLine(xs: Scale, ys: Scale, line: [number, number, number, number]): readonly number[] | undefined {
  if (!line.every(Number.isFinite) || !clipAlong(xs, 0, line) || !clipAlong(ys, 1, line)) return undefined;
  // Rounding in the second cut can undo the first by a hair.
  return [xs.clamp(line[0]), line[1], xs.clamp(line[2]), line[3]];
}

/** Moves the ends of the line inside the bounds of one axis (0 for x, 1 for y). False if it misses them. */
function clipAlong(scale: Scale, axis: 0 | 1, line: number[]): boolean {
  const [from, to] = [line[axis], line[axis + 2]];
  if (scale.misses(from, to)) return false;
  const [acrossFrom, acrossTo] = [line[1 - axis], line[3 - axis]];
  for (let end = 0; end <= 2; end += 2) {
    if (scale.has(line[end + axis])) continue;
    const edge = scale.clamp(line[end + axis]);
    line[end + axis] = edge;
    line[end + 1 - axis] =
      Math.abs(edge - from) <= Math.abs(edge - to)
        ? interpolate(edge, from, to, acrossFrom, acrossTo)
        : interpolate(edge, to, from, acrossTo, acrossFrom);
  }
  return true;
}

/** Works from the nearer end, which keeps its precision when the other is very far, and in halves, which cannot overflow. */
function interpolate(at: number, near: number, far: number, nearValue: number, farValue: number): number {
  const share = (at / 2 - near / 2) / (far / 2 - near / 2) || 0;
  return nearValue + share * 2 * (farValue / 2 - nearValue / 2);
}
