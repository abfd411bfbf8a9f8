import { oneOf, show, toCells, toNumber } from '../../base/validate.js';
import type { Margin, Rect } from '../geometry/rect.js';
import { type ConstraintLike, toConstraints } from './constraint.js';
import { FLEXES, type Flex } from './flex.js';
import { type Problem, type Split, SplitCache } from './split-cache.js';

const DIRECTIONS: readonly Direction[] = ['horizontal', 'vertical'];

/** The axis along which segments follow each other: side by side (`horizontal`) or stacked (`vertical`). */
export type Direction = 'horizontal' | 'vertical';

/** One `Rect` for each constraint, as a tuple when the number of constraints is known. */
export type Areas<C> = C extends readonly unknown[] ? { readonly [K in keyof C]: Rect } : readonly Rect[];

/** Options of a {@link Layout}. */
export interface LayoutOptions {
  /** Where space goes that no constraint asks for. Default `'start'`. */
  readonly flex?: Flex;
  /** Cells between segments. A negative number makes them overlap, so that neighbours can share a border. Default 0. */
  readonly spacing?: number;
  /** Cells left free around all the segments. Default 0. */
  readonly margin?: Margin;
}

const cache = /* @__PURE__ */ new SplitCache();

/**
 * Divides an area into rows or columns. Results are cached and frozen, so make and split layouts as you draw.
 *
 * @example
 * ```ts
 * const [header, body] = Layout.vertical([1, fill()]).split(area);
 * const [sidebar, main] = Layout.horizontal(['25%', min(20)], { spacing: 1 }).split(body);
 * ```
 */
export class Layout<const C extends Iterable<ConstraintLike> = Iterable<ConstraintLike>> {
  /** The axis that this layout divides. */
  readonly direction: Direction;
  private readonly problem: Problem;
  private readonly margin: Margin | undefined;

  /** A layout whose direction is a value, such as one chosen by the window's shape. */
  constructor(direction: Direction, constraints: C, { flex = 'start', spacing = 0, margin }: LayoutOptions = {}) {
    this.direction = oneOf(direction, DIRECTIONS, 'direction');
    this.problem = {
      constraints: toConstraints(constraints, 'constraints'),
      horizontal: direction === 'horizontal',
      flex: oneOf(flex, FLEXES, 'flex'),
      spacing: toSpacing(spacing),
    };
    this.margin = margin === undefined ? undefined : toMargin(margin);
  }

  /** Columns, from left to right. */
  static horizontal<const C extends Iterable<ConstraintLike>>(constraints: C, options?: LayoutOptions): Layout<C> {
    return new Layout('horizontal', constraints, options);
  }

  /** Rows, from top to bottom. */
  static vertical<const C extends Iterable<ConstraintLike>>(constraints: C, options?: LayoutOptions): Layout<C> {
    return new Layout('vertical', constraints, options);
  }

  /** How many results are kept, for all layouts together. Default 500; 0 turns the cache off. */
  static get cacheSize(): number {
    return cache.capacity;
  }

  static set cacheSize(entries: number) {
    cache.capacity = toCells(entries, 'Layout.cacheSize');
  }

  /** The area of each segment, in the order of the constraints. */
  split(area: Rect): Areas<C> {
    return this.solveFor(area).segments as Areas<C>;
  }

  /** The gaps before, between and after the segments: one more than there are constraints. An overlap is empty. */
  spacers(area: Rect): readonly Rect[] {
    return this.solveFor(area).spacers;
  }

  private solveFor(area: Rect): Split {
    if (typeof area?.inner !== 'function') throw new TypeError(`A layout splits a Rect, but got ${show(area)}`);
    return cache.get(this.problem, this.margin ? area.inner(this.margin) : area);
  }
}

export function toSpacing(spacing: number): number {
  return Math.max(-(2 ** 30), Math.min(2 ** 30, Math.trunc(toNumber(spacing, 'spacing'))));
}

function toMargin(margin: Margin): Margin {
  if (typeof margin !== 'object' || margin === null) return toCells(margin, 'margin');
  return {
    horizontal: toCells(margin.horizontal ?? 0, 'margin.horizontal'),
    vertical: toCells(margin.vertical ?? 0, 'margin.vertical'),
  };
}
