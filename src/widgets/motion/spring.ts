import { refuse, toNumber } from '../../base/validate.js';
import type { Color } from '../../render/style/color.js';
import { type Animatable, type Animated, Animation, type Sample, storedTarget } from './animation.js';

/** Options of a {@link Spring}. */
export interface SpringOptions<T extends Animatable = number> {
  /** A first target, for a spring that starts as soon as it is drawn. */
  readonly target?: Animated<T> | (T extends string | Color ? string : never);
  /** How hard it pulls towards the target. Default 170. */
  readonly stiffness?: number;
  /** How much it is braked. Below `2 * Math.sqrt(stiffness)`, which is the default, it swings past the target. */
  readonly damping?: number;
}

/** It comes to rest when this share of its first swing is left. */
const REST = 0.001;

/**
 * A number, a colour or a rectangle that is pulled to its target. It keeps its speed when the target changes, so it
 * suits one that changes often. Its path does not depend on the frame rate.
 *
 * @example
 * const place = new Spring(new Rect(0, 0, 20, 5), { damping: 14 });
 * place.target = area.centered(20, 5);
 * frame.render(Block.bordered(), place.at(frame));
 */
export class Spring<T extends Animatable = number> extends Animation<T> {
  private readonly stiffness: number;
  private readonly damping: number;

  /** It rests at `value` until it gets another target. */
  constructor(value: T, options: SpringOptions<NoInfer<T>> = {}) {
    super(value);
    this.stiffness = toPositive(options.stiffness ?? 170, 'stiffness');
    this.damping = toPositive(options.damping ?? 2 * Math.sqrt(this.stiffness), 'damping');
    if (options.target !== undefined) this.target = options.target as Animated<T>;
  }

  /** Reads back what `toJSON` gave, at rest. */
  static fromJSON<T extends Animatable = number>(value: unknown, options?: SpringOptions<T>): Spring<T> {
    return new Spring(storedTarget(value, 'Spring') as T, { ...options, target: undefined });
  }

  /** @internal Solves x'' = -stiffness x - damping x' for the distance x from the target. */
  protected advance(from: Sample, to: readonly number[], elapsed: number): Sample | undefined {
    const { stiffness } = this;
    const decay = this.damping / 2;
    const [even, odd] = this.modesAt(elapsed / 1000);
    const distances = from.position.map((position, part) => position - to[part]);
    const left = distances.map((x, part) => x * even + (from.velocity[part] + decay * x) * odd);
    const velocity = from.velocity.map((v, part) => v * even - (decay * v + stiffness * distances[part]) * odd);
    const swing = (x: readonly number[], v: readonly number[]) =>
      Math.hypot(...x, Math.hypot(...v) / Math.sqrt(stiffness));
    if (!(swing(left, velocity) > REST * swing(distances, from.velocity))) return undefined;
    return { position: left.map((x, part) => to[part] + x), velocity };
  }

  /** The two solutions that all others are made of: one starts at 1, and the other at 0 with a slope of 1. */
  private modesAt(seconds: number): [even: number, odd: number] {
    const decay = this.damping / 2;
    const excess = decay ** 2 - this.stiffness;
    const rate = Math.sqrt(Math.abs(excess));
    const envelope = Math.exp(-decay * seconds);
    if (rate < 1e-4) return [envelope, envelope * seconds];
    if (excess < 0) return [envelope * Math.cos(rate * seconds), (envelope * Math.sin(rate * seconds)) / rate];
    const [slow, fast] = [Math.exp((rate - decay) * seconds), Math.exp((-rate - decay) * seconds)];
    return [(slow + fast) / 2, (slow - fast) / (2 * rate)];
  }
}

function toPositive(value: number, name: string): number {
  return toNumber(value, name) > 0 && Number.isFinite(value) ? value : refuse(name, 'a finite number above 0', value);
}
