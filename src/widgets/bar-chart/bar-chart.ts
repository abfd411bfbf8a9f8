import { oneOf, toCells } from '../../base/validate.js';
import type { Frame, Widget } from '../../render/frame.js';
import type { Rect } from '../../render/geometry/rect.js';
import type { Direction } from '../../render/layout/layout.js';
import { Stylable } from '../../render/style/stylable.js';
import { Style, type StyleLike } from '../../render/style/style.js';
import type { Block } from '../block/block.js';
import { chromeSize, drawChrome, toBlock } from '../block/chrome.js';
import { BAR_SETS, type BarSet, toMax } from '../shared/bars.js';
import { roleStyle } from '../shared/look.js';
import { toArray } from '../shared/source.js';
import type { WidgetOptions } from '../shared/widget-options.js';
import { type BarGroup, type BarLike, type BarLook, describeBars, type Group, toGroups } from './bar.js';
import { drawHorizontal, drawVertical } from './draw-bars.js';

/** Options of a {@link BarChart}. */
export interface BarChartOptions extends WidgetOptions {
  /** The way the bars grow. Default: `vertical`. */
  readonly direction?: Direction;
  /** The thickness of a bar, in cells. Default: 1. */
  readonly barWidth?: number;
  /** Cells between bars. Default: 1. */
  readonly barGap?: number;
  /** Cells between groups, in addition to `barGap`. Default: 0. */
  readonly groupGap?: number;
  /** The value of a bar of full length. Default: the largest. */
  readonly max?: number;
  /** Default: `nine-levels`. */
  readonly barSet?: BarSet;
  /** Theme role: `series-1`. */
  readonly barStyle?: StyleLike;
  /** The style of the values printed on the bars. */
  readonly valueStyle?: StyleLike;
  /** The style of the labels of bars and groups. Theme role: `muted`. */
  readonly labelStyle?: StyleLike;
}

/**
 * Upright or horizontal bars, single or in groups. Bars that do not fit whole are left out.
 *
 * @example
 * ```ts
 * new BarChart([{ label: 'Mon', value: 12 }, { label: 'Tue', value: 30 }], { barWidth: 3 });
 * new BarChart([{ label: 'Q1', bars: [4, 7] }, { label: 'Q2', bars: [6, 9] }], { groupGap: 2 });
 * ```
 */
export class BarChart extends Stylable implements Widget {
  private readonly entries: readonly (BarLike | BarGroup)[];
  private readonly horizontal: boolean;
  private readonly shape: Pick<BarLook, 'barWidth' | 'barGap' | 'groupGap' | 'barSet'>;
  private readonly max: number | undefined;
  private readonly barStyle: Style;
  private readonly valueStyle: Style;
  private readonly labelStyle: Style;
  private readonly block: Block | undefined;

  constructor(bars: Iterable<BarLike | BarGroup>, options: BarChartOptions = {}) {
    super(options.style);
    this.entries = toArray(bars, 'bars');
    this.horizontal = oneOf(options.direction ?? 'vertical', ['vertical', 'horizontal'], 'direction') === 'horizontal';
    this.shape = {
      barWidth: toCells(options.barWidth ?? 1, 'barWidth'),
      barGap: toCells(options.barGap ?? 1, 'barGap'),
      groupGap: toCells(options.groupGap ?? 0, 'groupGap'),
      barSet: oneOf(options.barSet ?? 'nine-levels', BAR_SETS, 'barSet'),
    };
    this.max = toMax(options.max);
    this.barStyle = Style.from(options.barStyle);
    this.valueStyle = Style.from(options.valueStyle);
    this.labelStyle = Style.from(options.labelStyle);
    this.block = toBlock(options.block);
  }

  /** The rows that all bars of a horizontal chart take. An upright chart has no natural height. */
  get heightAt(): ((width: number) => number) | undefined {
    if (!this.horizontal) return undefined;
    return () => {
      const { barWidth, barGap, groupGap } = this.shape;
      const groups = toGroups(this.entries);
      const rows = groups.reduce((sum, { bars }) => sum + bars.length * (barWidth + barGap) + groupGap, 0);
      const lastLabel = groupGap > 0 && groups.at(-1)?.label !== undefined ? 1 : 0;
      return Math.max(0, rows - barGap - groupGap) + lastLabel + chromeSize(this.block).height;
    };
  }

  /** Draws the bars that fit. */
  draw(frame: Frame, area: Rect): void {
    const inner = drawChrome(frame, area, this.style, this.block);
    if (inner.isEmpty || this.shape.barWidth === 0) return;
    const groups = toGroups(this.entries);
    // With a theme the page's colour is known, so a value can be cut out of its bar and leave no hole in it.
    frame.narrator?.describe(describeBars(groups), area);
    const page = frame.styleFor('base').background;
    (this.horizontal ? drawHorizontal : drawVertical)(frame.buffer, inner, groups, {
      ...this.shape,
      max: this.max ?? largestValue(groups),
      barStyle: roleStyle(frame, 'series-1', this.style).patch(this.barStyle),
      labelStyle: roleStyle(frame, 'muted', this.style).patch(this.labelStyle),
      valueStyle: (bar, { foreground }, onFullCells) => {
        const own = this.valueStyle.patch(bar.valueStyle);
        const cutOut = page && foreground && onFullCells && !own.has('reversed');
        return cutOut ? Style.from({ fg: page, bg: foreground }).patch(own) : own;
      },
    });
  }
}

function largestValue(groups: Group[]): number {
  let largest = 0;
  for (const { bars } of groups) {
    for (const { value } of bars) if (value > largest && Number.isFinite(value)) largest = value;
  }
  return largest;
}
