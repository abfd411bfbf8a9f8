import type { Alignment } from 'rataplan/render';
import {
  BarChart,
  type BarChartOptions,
  Calendar,
  Canvas,
  type CanvasOptions,
  Chart,
  type ChartAxis,
  type ChartOptions,
  type Dataset,
  Gauge,
  type GaugeOptions,
  LineGauge,
  type LineGaugeOptions,
  type Shape,
  Sparkline,
  type SparklineOptions,
  type SparklineValue,
} from 'rataplan/widgets';
import {
  type BlockJson,
  type Builder,
  type ConstraintJson,
  type LineJson,
  type SpanJson,
  type StyleJson,
  toBlock,
  toConstraint,
  toLine,
  toSpan,
} from './props.js';

/** Our options have the vectors' names and take their styles as they are; `Own` lists the props that need converting. */
type Props<Options, Own = unknown> = Omit<Options, keyof Own | 'block'> & Own & { block?: BlockJson };

type Labelled = { label?: LineJson };
type BarJson = Labelled & { value: number; textValue?: string; style?: StyleJson; valueStyle?: StyleJson };
type ShapeJson = Exclude<Extract<Shape, { type: string }>, { type: 'text' }> | TextShapeJson;
type TextShapeJson = { type: 'text'; x: number; y: number; content: LineJson };

interface AxisJson {
  bounds: [number, number];
  labels?: LineJson[];
  labelsAlignment?: Alignment;
  title?: LineJson;
  style?: StyleJson;
}

interface ChartJson {
  datasets: (Omit<Dataset, 'name'> & { name?: LineJson })[];
  xAxis: AxisJson;
  yAxis: AxisJson;
  hiddenLegendConstraints?: [ConstraintJson, ConstraintJson];
}

interface CalendarJson {
  year: number;
  month: number;
  block?: BlockJson;
}

const withBlock = <T extends { block?: BlockJson }>(props: T) => ({ ...props, block: toBlock(props.block) });
const withLabel = <T extends Labelled>(props: T) => ({ ...props, label: toLine(props.label) });

/** In the vectors an axis has no labels unless they are given. */
function toAxis({ labels = [], title, ...rest }: AxisJson): ChartAxis {
  return { ...rest, labels: labels.map((label) => toLine(label)), title: toLine(title) };
}

/** Builds the widgets that plot data from their cases. */
export const chartCases: Record<string, Builder> = {
  gauge: (props: Props<GaugeOptions, { ratio?: number; label?: SpanJson }>) =>
    new Gauge(props.ratio ?? 0, { ...withBlock(props), label: toSpan(props.label) }),

  lineGauge: (props: Props<LineGaugeOptions, Labelled & { ratio?: number }>) =>
    new LineGauge(props.ratio ?? 0, withLabel(withBlock(props))),

  sparkline: (props: Props<SparklineOptions, { data: SparklineValue[] }>) =>
    new Sparkline(props.data, withBlock(props)),

  barChart: (props: Props<BarChartOptions, { groups: (Labelled & { bars: BarJson[] })[] }>) =>
    new BarChart(
      props.groups.map((group) => ({ label: toLine(group.label), bars: group.bars.map(withLabel) })),
      withBlock(props),
    ),

  chart: ({ datasets, hiddenLegendConstraints: limits, ...props }: Props<ChartOptions, ChartJson>) =>
    new Chart(
      datasets.map((dataset) => ({ ...dataset, name: toLine(dataset.name) })),
      {
        ...withBlock(props),
        xAxis: toAxis(props.xAxis),
        yAxis: toAxis(props.yAxis),
        hiddenLegendConstraints: limits && [toConstraint(limits[0]), toConstraint(limits[1])],
      },
    ),

  canvas: (props: Props<CanvasOptions, { shapes: ShapeJson[] }>) =>
    new Canvas(
      props.shapes.map((shape) => (shape.type === 'text' ? { ...shape, content: toLine(shape.content) } : shape)),
      withBlock(props),
    ),

  calendar: (props: CalendarJson) => new Calendar({ year: props.year, month: props.month }, withBlock(props)),
};
