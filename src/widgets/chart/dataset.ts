import { oneOf, show } from '../../base/validate.js';
import type { Description } from '../../render/narrator.js';
import type { Color } from '../../render/style/color.js';
import { Style, type StyleLike } from '../../render/style/style.js';
import { Line, type LineLike } from '../../render/text/line.js';
import { MARKERS, type Marker } from '../canvas/dot-grid.js';
import type { Plotter } from '../canvas/plotter.js';
import type { Bounds, Point } from '../canvas/scale.js';
import { seriesSummary } from '../shared/describe.js';
import { toArray } from '../shared/source.js';

/** How a dataset is drawn: as points, joined by a line, as upright lines from y = 0, or as a line filled to `fillToY`. */
export type GraphType = 'scatter' | 'line' | 'bar' | 'area';

/** One series of a chart. */
export interface Dataset {
  /** Points that are not finite are left out, and a line joins their neighbours. */
  readonly data: Iterable<Point>;
  /** Puts it in the legend. */
  readonly name?: LineLike;
  /** Default: `dot`. */
  readonly marker?: Marker;
  /** Default: `scatter`. */
  readonly graphType?: GraphType;
  /** The level to which an `area` is filled. Default: 0. */
  readonly fillToY?: number;
  /** Its foreground is the colour of the series. Theme roles: `series-1` to `series-6`, in turn. */
  readonly style?: StyleLike;
}

/** A dataset, checked and with its defaults. */
export interface Series {
  data: readonly Point[];
  name: Line | undefined;
  marker: Marker;
  graphType: GraphType;
  /** The level from which bars or an area rise. */
  base: number;
  style: Style;
}

const isCoordinate = (value: unknown): boolean => typeof value === 'number' || value === null;

export function toSeries({ data, name, marker = 'dot', graphType = 'scatter', fillToY = 0, style }: Dataset): Series {
  const points = toArray(data, "A dataset's data");
  // Plain numbers, dates or { x, y } would all be left out as not finite, and the chart would stay empty without a word.
  if (points.length > 0 && !(isCoordinate(points[0]?.[0]) && isCoordinate(points[0][1]))) {
    throw new TypeError(`A point must be a pair of numbers [x, y], but the first of a dataset's is ${show(points[0])}`);
  }
  return {
    data: points,
    name: name === undefined ? undefined : Line.from(name),
    marker: oneOf(marker, MARKERS, 'marker'),
    graphType: oneOf(graphType, ['scatter', 'line', 'bar', 'area'], 'graphType'),
    base: graphType === 'area' ? fillToY || 0 : 0,
    style: Style.from(style),
  };
}

/** Draws a series as a layer of its own. */
export function plotSeries(plotter: Plotter, { data, marker, graphType, base }: Series, color: Color): void {
  plotter.layer(marker);
  if (graphType === 'scatter') plotter.points(data, color);
  else if (graphType === 'bar') for (const point of data) plotter.line(point[0], base, point[0], point[1], color);
  else plotter.polyline(data, color);
  if (graphType === 'area') plotter.fillTo(base);
}

/**
 * The least and the greatest x and y of the points whose x lies in `window`, with the levels from which bars and areas
 * rise. Without such points, each is Infinity and -Infinity.
 */
export function extent(series: readonly Series[], window: Bounds): { x: Bounds; y: Bounds } {
  const from = Math.max(Math.min(window[0], window[1]), -Number.MAX_VALUE);
  const to = Math.min(Math.max(window[0], window[1]), Number.MAX_VALUE);
  let left = Number.POSITIVE_INFINITY;
  let right = Number.NEGATIVE_INFINITY;
  let low = Number.POSITIVE_INFINITY;
  let high = Number.NEGATIVE_INFINITY;
  for (let which = 0; which < series.length; which++) {
    const { data, graphType, base } = series[which];
    for (let index = 0; index < data.length; index++) {
      const point = data[index];
      const x = point[0];
      const y = point[1];
      // Only a finite number less itself is 0.
      if (!(typeof x === 'number' && typeof y === 'number' && x >= from && x <= to && y - y === 0)) continue;
      // The plus signs let V8 keep these as raw numbers.
      if (x < left) left = +x;
      if (x > right) right = +x;
      if (y < low) low = +y;
      if (y > high) high = +y;
    }
    if ((graphType === 'bar' || graphType === 'area') && Number.isFinite(base)) {
      low = Math.min(low, base);
      high = Math.max(high, base);
    }
  }
  return { x: [left, right], y: [low, high] };
}

/** A screen reader is told what the axes are, and a line for each dataset. */
export function describeChart(datasets: readonly Dataset[], x: Line | undefined, y: Line | undefined): Description {
  const lines = datasets.map(toSeries).map(({ name, data }, index) => {
    const values = data.map((point) => point?.[1]);
    return `${name ?? `Series ${index + 1}`}: ${seriesSummary(values)}`;
  });
  return { role: 'chart', value: [y, x && `by ${x}`].filter(Boolean).join(' '), lines };
}
