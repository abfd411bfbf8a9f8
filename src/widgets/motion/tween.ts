import { toNumber } from '../../base/validate.js';
import type { Color } from '../../render/style/color.js';
import { type Animatable, type Animated, Animation, type Sample, storedTarget } from './animation.js';
import { type Easing, toEasing } from './easing.js';

/** Options of a {@link Tween}. */
export interface TweenOptions<T extends Animatable = number> {
  /** A first target, for a tween that starts as soon as it is drawn. */
  readonly target?: Animated<T> | (T extends string | Color ? string : never);
  /** The milliseconds that each move takes. Default 200. */
  readonly duration?: number;
  /** The milliseconds that it waits before each move. Default 0. */
  readonly delay?: number;
  /** Default `'cubic-out'`. */
  readonly easing?: Easing;
}

/**
 * A number, a colour or a rectangle that moves to each new target in a fixed time. Keep it from frame to frame.
 *
 * @example
 * const shown = new Tween(0, { duration: 300 });
 * shown.target = 0.8;
 * frame.render(new Gauge(shown.at(frame)), area);
 */
export class Tween<T extends Animatable = number> extends Animation<T> {
  private readonly duration: number;
  private readonly delay: number;
  private readonly ease: (progress: number) => number;

  /** It rests at `value` until it gets another target. */
  constructor(value: T, options: TweenOptions<NoInfer<T>> = {}) {
    super(value);
    this.duration = Math.max(0, toNumber(options.duration ?? 200, 'duration'));
    this.delay = Math.max(0, toNumber(options.delay ?? 0, 'delay'));
    this.ease = toEasing(options.easing ?? 'cubic-out');
    if (options.target !== undefined) this.target = options.target as Animated<T>;
  }

  /** Reads back what `toJSON` gave, at rest. */
  static fromJSON<T extends Animatable = number>(value: unknown, options?: TweenOptions<T>): Tween<T> {
    return new Tween(storedTarget(value, 'Tween') as T, { ...options, target: undefined });
  }

  /** @internal */
  protected advance({ position, velocity }: Sample, to: readonly number[], elapsed: number): Sample | undefined {
    if (elapsed >= this.delay + this.duration) return undefined;
    const progress = elapsed <= this.delay ? 0 : (elapsed - this.delay) / this.duration;
    const share = toNumber(this.ease(progress), 'What the easing gives');
    return { position: position.map((from, part) => from + (to[part] - from) * share), velocity };
  }
}
