import { oneOf } from '../../base/validate.js';
import { Style, type StyleLike } from '../../render/style/style.js';
import { type Alignment, toAlignment } from '../../render/text/alignment.js';
import { Line, type LineLike } from '../../render/text/line.js';
import { type Bounds, toBounds } from '../canvas/scale.js';
import { toArray } from '../shared/source.js';
import { formatTicks, RESOLUTION, roundTicks } from './round-ticks.js';
import { formatTimes, isTimeRange, timeTicks } from './time-ticks.js';

/** One axis of a chart. */
export interface ChartAxis {
  /** The values at its ends. An end that is `null` or not finite, as both are by default, follows the data. */
  readonly bounds?: readonly [number | null, number | null];
  /** Spread evenly from end to end. Default: round numbers. With `[]` the axis has no labels and no line. */
  readonly labels?: Iterable<LineLike>;
  /** Writes the default labels. */
  readonly format?: (value: number) => LineLike;
  /**
   * With `'time'`, values are milliseconds as `Date.now()` gives them, and the labels are local times and dates. By
   * default that holds for an x axis with no `format` whose values all lie between the years 2001 and 2096.
   */
  readonly scale?: 'linear' | 'time';
  /** Aligns the y labels in their column (default: `left` if given, else `right`), or the first given x label. */
  readonly labelsAlignment?: Alignment;
  /** Stands inside the plot, at the far end of the axis. */
  readonly title?: LineLike;
  /** The style of the axis line. Theme role: `axis`. */
  readonly style?: StyleLike;
}

/** An axis, checked. An end of its bounds that is not finite is open, and without `labels` they are worked out. */
export interface Axis {
  bounds: Bounds;
  labels: readonly LineLike[] | undefined;
  format: ChartAxis['format'];
  scale: ChartAxis['scale'];
  alignment: Alignment;
  title: Line | undefined;
  style: Style;
}

/** An axis fitted to its data and its length. */
export interface FittedAxis extends Axis {
  labels: Line[];
  /** The value at which each label stands, if they were worked out. */
  ticks: number[] | undefined;
}

export function toAxis(axis: ChartAxis, name: string): Axis {
  const { bounds = [null, null], labels, labelsAlignment, title } = axis;
  const given = labels && toArray(labels, `${name}.labels`);
  for (const label of given ?? []) Line.from(label);
  return {
    bounds: toBounds(Array.isArray(bounds) ? bounds.map((end) => end ?? Number.NaN) : bounds, `${name}.bounds`),
    labels: given,
    format: axis.format,
    scale: axis.scale === undefined ? undefined : oneOf(axis.scale, ['linear', 'time'] as const, `${name}.scale`),
    alignment: toAlignment(labelsAlignment, `${name}.labelsAlignment`) ?? (labels ? 'left' : 'right'),
    title: title === undefined ? undefined : Line.from(title),
    style: Style.from(axis.style),
  };
}

/** The bounds with their open ends at the data's, and never empty. */
export function rangeOf({ bounds }: Axis, measureData: () => Bounds): Bounds {
  const [fixedLow, fixedHigh] = bounds.map(Number.isFinite);
  const data = fixedLow && fixedHigh ? bounds : measureData();
  const [low, high] = [fixedLow ? bounds[0] : data[0], fixedHigh ? bounds[1] : data[1]];
  // Values that differ only by rounding, as 0.1 + 0.2 and 0.3 do, count as one value.
  const isFlat = !fixedLow && !fixedHigh && high - low < Math.abs(high) * RESOLUTION;
  if ((low < high && !isFlat) || (fixedLow && fixedHigh && low > high)) return [low, high];
  const value = [fixedHigh ? high : low, 0].find(Number.isFinite) ?? 0;
  const margin = Math.max(Math.abs(value) / 10, 1e-290);
  const below = value === 0 ? -1 : Math.max(value - margin, -Number.MAX_VALUE);
  const above = value === 0 ? 1 : Math.min(value + margin, Number.MAX_VALUE);
  if (fixedHigh && !fixedLow) return [below, value];
  return value === 0 || (fixedLow && !fixedHigh) ? [value, above] : [below, above];
}

/** An x axis counts as one of time if nothing says otherwise and its values look like those of `Date.now()`. */
export function withGuessedScale(axis: Axis, range: Bounds): Axis {
  const isTime = !axis.scale && !axis.format && range.every((end) => end >= 1e12 && end <= 4e12);
  return isTime ? { ...axis, scale: 'time' } : axis;
}

/** Picks the finest round labels that fit. `roomFor` says how many steps the axis can take, given its widest label. */
export function fitAxis(axis: Axis, range: Bounds, roomFor: (labelWidth: number) => number): FittedAxis {
  const given = axis.labels?.map((label) => Line.from(label)) ?? [];
  let fitted: FittedAxis = { ...axis, bounds: range, labels: given, ticks: undefined };
  if (axis.labels) return fitted;
  const open = [!Number.isFinite(axis.bounds[0]), !Number.isFinite(axis.bounds[1])] as const;
  const most = Math.max(roomFor(1), 2);
  const isTime = axis.scale === 'time' && isTimeRange(range);
  for (const ticks of isTime ? timeTicks(range, most) : roundTicks(range, open, most)) {
    // A coarser step helps only while it leaves two labels, and saves one.
    if (fitted.ticks && ticks.values.length < 2) break;
    if (fitted.ticks && ticks.values.length >= fitted.ticks.length) continue;
    const { format } = axis;
    const texts = format ? ticks.values.map((value) => format(value)) : (isTime ? formatTimes : formatTicks)(ticks);
    fitted = { ...axis, bounds: ticks.bounds, labels: texts.map((text) => Line.from(text)), ticks: ticks.values };
    if (texts.length - 1 <= Math.max(roomFor(widest(fitted.labels)), 2)) break;
  }
  return fitted;
}

export function widest(lines: readonly Line[]): number {
  return lines.reduce((most, line) => Math.max(most, line.width), 0);
}
