import { refuse } from '../../base/validate.js';
import type { Frame } from '../../render/frame.js';
import { Rect } from '../../render/geometry/rect.js';
import { Color } from '../../render/style/color.js';
import { storedFields } from '../shared/stored.js';

/** What can be animated: a number, a rectangle, or a colour as a `Color` or a string. */
export type Animatable = number | Rect | Color | string;

/** The kind of value that an animation gives, for the kind that it was started with. */
export type Animated<T extends Animatable> = T extends number ? number : T extends Rect ? Rect : Color;

/** An animation as it is stored: at rest on its target. A rectangle is `[x, y, width, height]`. */
export interface AnimationData {
  /** The value that it moves to. */
  readonly target: number | string | readonly number[];
}

type Value = number | Rect | Color;

/** Where each part of a value is, and how fast it moves, in units a second. */
export interface Sample {
  readonly position: readonly number[];
  readonly velocity: readonly number[];
}

/**
 * What `Tween` and `Spring` share: a value that moves to its target by `frame.time`, and asks for frames until it is
 * there. With motion off it is always at its target.
 */
export abstract class Animation<T extends Animatable> {
  private goal: Value;
  /** The target as the last frame saw it. A new one takes effect in the next frame, whose time is its start. */
  private heading: Value;
  private run: { readonly from: Sample; readonly start: number } | undefined = undefined;

  protected constructor(value: T) {
    this.goal = this.heading = toValue(value);
  }

  /** The value that it moves to. Setting the same one again changes nothing, so it can be set in `draw`. */
  get target(): Animated<T> {
    return this.goal as Animated<T>;
  }

  set target(value: Animated<T> | (T extends string | Color ? string : never)) {
    const goal = toValue(value);
    if (goal.constructor !== this.goal.constructor) {
      refuse('The target', `a ${this.goal.constructor.name.toLowerCase()}, like the first value`, value);
    }
    this.goal = goal;
  }

  /** Whether it has yet to reach its target, as of the last call of `at`. */
  get isMoving(): boolean {
    return this.run !== undefined || !isSame(this.goal, this.heading);
  }

  /** Goes to a value at once, and stays there. */
  jumpTo(value: Animated<T> | (T extends string | Color ? string : never)): void {
    this.target = value;
    this.heading = this.goal;
    this.run = undefined;
  }

  /** The value in a frame. While it moves, this also asks for the next frame. */
  at(frame: Frame): Animated<T> {
    const { time } = frame;
    if (typeof time !== 'number') refuse('The argument of at()', 'the frame', frame);
    if (!isSame(this.goal, this.heading)) {
      const position = partsOf(this.heading);
      this.run = { from: this.sampleAt(time) ?? { position, velocity: position.map(() => 0) }, start: time };
      this.heading = this.goal;
    }
    const sample = frame.motion ? this.sampleAt(time) : undefined;
    if (!sample) {
      this.run = undefined;
      return this.target;
    }
    frame.redrawAt(time);
    return fromParts(sample.position, this.goal) as Animated<T>;
  }

  /** The target as plain data. */
  toJSON(): AnimationData {
    const { goal } = this;
    if (goal instanceof Rect) return { target: [goal.x, goal.y, goal.width, goal.height] };
    return { target: typeof goal === 'number' ? goal : goal.toString() };
  }

  /** @internal Where it is `elapsed` milliseconds after it left `from`, or nothing once it has arrived. */
  protected abstract advance(from: Sample, to: readonly number[], elapsed: number): Sample | undefined;

  private sampleAt(time: number): Sample | undefined {
    const { run } = this;
    return run && this.advance(run.from, partsOf(this.heading), Math.max(0, time - run.start));
  }
}

/** The target in what `toJSON` gave. */
export function storedTarget(data: unknown, owner: string): Animatable {
  const { target } = storedFields(data, owner) as AnimationData;
  if (!Array.isArray(target)) return toValue(target, 'target');
  if (target.length !== 4 || !target.every(Number.isFinite)) refuse('target', '[x, y, width, height]', target);
  return new Rect(target[0], target[1], target[2], target[3]);
}

function toValue(value: unknown, name = 'A value to animate'): Value {
  if (value instanceof Rect || value instanceof Color || Number.isFinite(value)) return value as Value;
  if (typeof value === 'string') return Color.from(value as `#${string}`);
  return refuse(name, 'a finite number, a colour or a Rect', value);
}

function isSame(a: Value, b: Value): boolean {
  return typeof a === 'number' ? a === b : a instanceof Rect ? a.equals(b as Rect) : a.equals(b as Color);
}

/** A rectangle moves by its edges, so that an edge that stays does not jitter with the rounding of the others. */
function partsOf(value: Value): number[] {
  if (typeof value === 'number') return [value];
  return value instanceof Rect ? [value.x, value.y, value.right, value.bottom] : value.toRgb();
}

function fromParts(parts: readonly number[], like: Value): Value {
  if (typeof like === 'number') return parts[0];
  const [first, second, third, fourth] = parts.map(Math.round);
  if (like instanceof Rect) return new Rect(first, second, third - first, fourth - second);
  const channel = (value: number) => Math.max(0, Math.min(255, value));
  return Color.rgb(channel(first), channel(second), channel(third));
}
