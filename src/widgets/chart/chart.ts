import { oneOf } from '../../base/validate.js';
import type { Frame, Widget } from '../../render/frame.js';
import type { Rect } from '../../render/geometry/rect.js';
import { type ConstraintLike, ratio } from '../../render/layout/constraint.js';
import { Layout } from '../../render/layout/layout.js';
import { Color } from '../../render/style/color.js';
import { Stylable } from '../../render/style/stylable.js';
import { Style } from '../../render/style/style.js';
import type { Line } from '../../render/text/line.js';
import type { Block } from '../block/block.js';
import { drawChrome, toBlock } from '../block/chrome.js';
import { Plotter } from '../canvas/plotter.js';
import { writeLabel } from '../shared/label.js';
import { roleStyle } from '../shared/look.js';
import { toArray } from '../shared/source.js';
import type { WidgetOptions } from '../shared/widget-options.js';
import {
  type Axis,
  type ChartAxis,
  type FittedAxis,
  fitAxis,
  rangeOf,
  toAxis,
  widest,
  withGuessedScale,
} from './axis.js';
import { type Dataset, describeChart, extent, plotSeries, type Series, toSeries } from './dataset.js';
import { drawAxes, rowsUnderPlot } from './draw-axes.js';
import { drawLegend, LEGEND_POSITIONS, type LegendPosition, placeLegend } from './legend.js';

/** Options of a {@link Chart}. */
export interface ChartOptions extends WidgetOptions {
  /** Default: bounds and labels that follow the data. */
  readonly xAxis?: ChartAxis;
  /** Default: bounds and labels that follow the data within the x bounds. */
  readonly yAxis?: ChartAxis;
  /** Where the named datasets are listed; `null` for nowhere. Default: `top-right`. */
  readonly legendPosition?: LegendPosition | null;
  /** The most of the plot's width and height that the legend may take, or it is not drawn. Default: a quarter. */
  readonly hiddenLegendConstraints?: readonly [ConstraintLike, ConstraintLike];
}

const SERIES_ROLES = ['series-1', 'series-2', 'series-3', 'series-4', 'series-5', 'series-6'] as const;

/**
 * Datasets plotted against two axes, with a legend. Bounds and labels that are not given are worked out.
 *
 * @example
 * ```ts
 * new Chart([{ name: 'load', data: [[0, 0.4], [1, 0.9], [2, 0.7]], graphType: 'line', marker: 'braille' }], {
 *   xAxis: { title: 'minutes' },
 *   yAxis: { bounds: [0, null] },
 * });
 * ```
 */
export class Chart extends Stylable implements Widget {
  private readonly datasets: readonly Dataset[];
  private readonly xAxis: Axis;
  private readonly yAxis: Axis;
  private readonly legendPosition: LegendPosition | null;
  private readonly legendLimits: readonly Layout[];
  private readonly block: Block | undefined;

  constructor(datasets: Iterable<Dataset>, options: ChartOptions = {}) {
    super(options.style);
    const { legendPosition = 'top-right', hiddenLegendConstraints = [ratio(1, 4), ratio(1, 4)] } = options;
    this.datasets = toArray(datasets, 'datasets');
    // They are read anew in every frame, but a mistake is best reported here.
    this.datasets.forEach(toSeries);
    this.xAxis = toAxis(options.xAxis ?? {}, 'xAxis');
    this.yAxis = toAxis(options.yAxis ?? {}, 'yAxis');
    this.legendPosition = legendPosition === null ? null : oneOf(legendPosition, LEGEND_POSITIONS, 'legendPosition');
    this.legendLimits = [
      Layout.horizontal([hiddenLegendConstraints[0]]),
      Layout.vertical([hiddenLegendConstraints[1]]),
    ];
    this.block = toBlock(options.block);
  }

  /** Draws the axes, the datasets in order, then the titles and the legend. */
  draw(frame: Frame, area: Rect): void {
    const inner = drawChrome(frame, area, this.style, this.block);
    if (inner.isEmpty) return;
    frame.narrator?.describe(describeChart(this.datasets, this.xAxis.title, this.yAxis.title), area);
    const { buffer } = frame;
    const allSeries = this.datasets.map(toSeries);
    const [x, y] = this.fitAxes(inner, allSeries);
    const look = { line: frame.styleFor('axis'), label: roleStyle(frame, 'muted', this.style) };
    const overlay = this.overlayStyle(frame, area);
    const plot = drawAxes(buffer, inner, x, y, look);

    buffer.setStyle(plot, { bg: this.style.background ?? Color.reset });
    const plotter = new Plotter(buffer, plot, x.bounds, y.bounds, 'braille');
    const names: Line[] = [];
    allSeries.forEach((series, index) => {
      const style = frame.styleFor(SERIES_ROLES[index % SERIES_ROLES.length]).patch(series.style);
      plotSeries(plotter, series, style.foreground ?? Color.reset);
      if (series.name) names.push(series.name.styled(style));
    });
    plotter.finish();

    const titleWidth = (title: Line | undefined, room: number) =>
      title && plot.height > 2 && title.width < room ? title.width : 0;
    const [xTitle, yTitle] = [titleWidth(x.title, plot.width), titleWidth(y.title, plot.width - 1)];
    writeLabel(buffer, x.title ?? '', plot.right - xTitle, plot.bottom - 1, xTitle, overlay.patch(look.label));
    writeLabel(buffer, y.title ?? '', plot.x, plot.y, yTitle, overlay.patch(look.label));

    const size = { width: widest(names) + 2, height: names.length + 2 };
    if (this.legendPosition === null || size.width === 2) return;
    const [across, down] = this.legendLimits.map((limit) => limit.split(plot)[0]);
    if (size.width > across.width || size.height > down.height) return;
    const box = placeLegend(plot, size, this.legendPosition, xTitle, yTitle);
    if (box) drawLegend(buffer, box, names, overlay, look.line);
  }

  private fitAxes(area: Rect, series: readonly Series[]): [FittedAxis, FittedAxis] {
    const everywhere = [Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY] as const;
    let all: ReturnType<typeof extent> | undefined;
    const xRange = rangeOf(this.xAxis, () => {
      all = extent(series, everywhere);
      return all.x;
    });
    const yRange = rangeOf(this.yAxis, () =>
      all && xRange[0] <= all.x[0] && xRange[1] >= all.x[1] ? all.y : extent(series, xRange).y,
    );
    const rows = area.height - (this.xAxis.labels?.length === 0 ? 0 : rowsUnderPlot(area));
    const y = fitAxis(this.yAxis, yRange, () => Math.min((rows - 1) >> 1, 4 + (rows >> 3)));
    const columns = area.width - widest(y.labels) - 1;
    const x = fitAxis(withGuessedScale(this.xAxis, xRange), xRange, (label) =>
      Math.min(Math.floor(columns / Math.max(label * 1.5 + 2, 8)), 12),
    );
    return [x, y];
  }

  /** Titles and the legend look like the chart's top left corner, whatever the plot left under them. */
  private overlayStyle(frame: Frame, area: Rect): Style {
    if (!frame.clip.contains(area.x, area.y)) return Style.from({ fg: Color.reset, bg: Color.reset }).patch(this.style);
    const { fg, bg, modifiers } = frame.buffer.get(area.x, area.y);
    return Style.from({ fg, bg, modifiers });
  }
}
