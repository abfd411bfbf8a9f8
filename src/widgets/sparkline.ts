import { oneOf, show } from '../base/validate.js';
import type { Frame, Widget } from '../render/frame.js';
import { Rect } from '../render/geometry/rect.js';
import { Stylable } from '../render/style/stylable.js';
import { Style, type StyleLike } from '../render/style/style.js';
import type { Block } from './block/block.js';
import { drawChrome, toBlock } from './block/chrome.js';
import { BAR_SETS, type BarSet, barEighths, drawUprightBar, toMax } from './shared/bars.js';
import { seriesSummary } from './shared/describe.js';
import { toArray } from './shared/source.js';

/** One column of a sparkline. `null`, NaN and the infinities are absent values. */
export type SparklineValue = number | null | { value: number | null; style?: StyleLike };

/** Options of a {@link Sparkline}. */
export interface SparklineOptions {
  /** The value that fills the height. Default: the largest, drawn or not. */
  readonly max?: number;
  /** The side on which the first value stands. Default: `left-to-right`. */
  readonly direction?: 'left-to-right' | 'right-to-left';
  /** Default: `nine-levels`. */
  readonly barSet?: BarSet;
  /** Fills the column of an absent value. Default: a space. */
  readonly absentValueSymbol?: string;
  /** The style of an absent value's column. */
  readonly absentValueStyle?: StyleLike;
  /** A block to draw around it. */
  readonly block?: Block;
  /** Covers the columns that have data. Theme role: `series-1`. */
  readonly style?: StyleLike;
}

/**
 * A column for each value, with no axes. Values beyond the width are not drawn.
 *
 * @example
 * ```ts
 * const history = [20, 35, 80, 65];
 * frame.render(new Sparkline(history.slice(-area.width), { max: 100 }).green(), area);
 * ```
 */
export class Sparkline extends Stylable implements Widget {
  private readonly data: readonly SparklineValue[];
  private readonly max: number | undefined;
  private readonly rightToLeft: boolean;
  private readonly barSet: BarSet;
  private readonly absentValueSymbol: string;
  private readonly absentValueStyle: Style;
  private readonly block: Block | undefined;

  constructor(data: Iterable<SparklineValue>, options: SparklineOptions = {}) {
    super(options.style);
    const { direction = 'left-to-right', barSet = 'nine-levels' } = options;
    this.data = toArray(data, 'data');
    this.max = toMax(options.max);
    this.rightToLeft = oneOf(direction, ['left-to-right', 'right-to-left'], 'direction') === 'right-to-left';
    this.barSet = oneOf(barSet, BAR_SETS, 'barSet');
    this.absentValueSymbol = options.absentValueSymbol ?? ' ';
    this.absentValueStyle = Style.from(options.absentValueStyle);
    this.block = toBlock(options.block);
  }

  /** Draws as many values as there are columns. */
  draw(frame: Frame, area: Rect): void {
    const inner = drawChrome(frame, area, Style.none, this.block);
    if (inner.isEmpty) return;
    frame.narrator?.describe({ role: 'chart', value: seriesSummary(this.data.map(finiteValue)) }, area);
    const base = frame.styleFor('series-1').patch(this.style);
    const max = this.max ?? this.data.reduce<number>((most, entry) => Math.max(most, finiteValue(entry) ?? 0), 0);
    for (let index = 0; index < Math.min(this.data.length, inner.width); index++) {
      const entry = this.data[index];
      const value = finiteValue(entry);
      const x = this.rightToLeft ? inner.right - 1 - index : inner.x + index;
      const column = new Rect(x, inner.y, 1, inner.height);
      if (value === undefined) {
        frame.buffer.fill(column, this.absentValueSymbol, base.patch(this.absentValueStyle));
        continue;
      }
      const style = typeof entry === 'object' ? base.patch(entry?.style) : base;
      drawUprightBar(frame.buffer, column, barEighths(value, max, inner.height), this.barSet, style);
    }
  }
}

function finiteValue(entry: SparklineValue): number | undefined {
  const value = typeof entry === 'object' ? entry?.value : entry;
  if (typeof value === 'number') return Number.isFinite(value) ? value : undefined;
  if (typeof value === 'bigint') return Number(value);
  if (value === null || value === undefined) return undefined;
  throw new TypeError(`A sparkline's value must be a number or null, but is ${show(value)}`);
}
