import { show } from '../../base/validate.js';
import type { Description } from '../../render/narrator.js';
import type { Style, StyleLike } from '../../render/style/style.js';
import type { LineLike } from '../../render/text/line.js';
import type { BarSet } from '../shared/bars.js';
import { seriesSummary, withCommas } from '../shared/describe.js';
import { toArray } from '../shared/source.js';

/** One bar of a bar chart. */
export interface Bar {
  /** A negative value has no length. One that is not finite has no length and is not printed. */
  readonly value: number;
  /** Stands under an upright bar, or before a horizontal one. */
  readonly label?: LineLike;
  /** Printed in place of the number. */
  readonly textValue?: string;
  /** Laid over the chart's `barStyle`. */
  readonly style?: StyleLike;
  /** Laid over the chart's `valueStyle`. */
  readonly valueStyle?: StyleLike;
}

/** A bar, or only its value, or its label and value as in a `Map`. */
export type BarLike = Bar | number | readonly [label: LineLike, value: number];

/** Bars that stand together. */
export interface BarGroup {
  /** The bars, in order. */
  readonly bars: Iterable<BarLike>;
  /** Stands under the group. A horizontal chart needs a `groupGap` to show it in. */
  readonly label?: LineLike;
}

/** A group as it is drawn. */
export interface Group {
  bars: Bar[];
  label: LineLike | undefined;
}

/** A chart's options, with the defaults and the theme applied. */
export interface BarLook {
  barWidth: number;
  barGap: number;
  groupGap: number;
  max: number;
  barSet: BarSet;
  barStyle: Style;
  labelStyle: Style;
  /** The style of the text printed on a bar, given the bar's own and whether the cells under it are full. */
  valueStyle(bar: Bar, barStyle: Style, onFullCells: boolean): Style;
}

/** Gathers each run of single bars into a group, and drops empty groups. */
export function toGroups(entries: readonly (BarLike | BarGroup)[]): Group[] {
  const groups: Group[] = [];
  let run: Group | undefined;
  for (const entry of entries) {
    if (typeof entry === 'object' && entry !== null && 'bars' in entry) {
      run = undefined;
      const bars = toArray(entry.bars, "A group's bars").map(toBar);
      if (bars.length > 0) groups.push({ bars, label: entry.label });
      continue;
    }
    if (!run) {
      run = { bars: [], label: undefined };
      groups.push(run);
    }
    run.bars.push(toBar(entry));
  }
  return groups;
}

function toBar(like: BarLike): Bar {
  if (typeof like === 'number') return { value: like };
  const isValue = like === null || typeof like === 'bigint';
  const bar = Array.isArray(like) ? { label: like[0], value: like[1] } : ((isValue ? { value: like } : like) as Bar);
  const value: unknown = bar?.value;
  if (typeof value === 'number') return bar;
  // A database gives these for counts and for gaps.
  if (typeof value === 'bigint' || value === null) return { ...bar, value: Number(value ?? Number.NaN) };
  throw new TypeError(`A bar must be a number, [label, number] or { value: number }, but is ${show(like)}`);
}

/** The groups cut down to the bars that fit whole into `room` cells, each with the cell at which it starts. */
export function placeGroups(groups: Group[], room: number, look: BarLook): (Group & { start: number })[] {
  const pitch = look.barWidth + look.barGap;
  const placed = [];
  let start = 0;
  for (const { bars, label } of groups) {
    const count = Math.min(bars.length, Math.floor((room - start + look.barGap) / pitch));
    if (!(count > 0)) break;
    placed.push({ bars: bars.slice(0, count), label, start });
    start += bars.length * pitch + look.groupGap;
  }
  return placed;
}

/** The text printed on a bar. Fractions are cut to two decimals, or to two digits when they are small. */
export function valueText({ value, textValue }: Bar): string {
  if (textValue !== undefined) return textValue;
  if (!Number.isFinite(value)) return '';
  return String(Number(Math.abs(value) < 1 ? value.toPrecision(2) : value.toFixed(2)));
}

/** More bars than this are too many to listen to. */
const MOST_TOLD = 12;

/** A screen reader is told each bar of a small chart, and a summary of a large one. */
export function describeBars(groups: readonly Group[]): Description {
  const values = groups.flatMap(({ bars }) => bars.map(({ value }) => value));
  if (values.length === 0 || values.length > MOST_TOLD) return { role: 'bar chart', value: seriesSummary(values) };
  const barText = (bar: Bar): string => `${bar.label ?? ''} ${valueText(bar)}`.trim();
  const lines = groups.map(({ bars, label }) => `${label ? `${label}: ` : ''}${withCommas(...bars.map(barText))}`);
  return { role: 'bar chart', lines };
}
