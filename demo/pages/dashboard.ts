import { arch, cpus, release, type } from 'node:os';
import {
  BarChart,
  BigText,
  Calendar,
  Chart,
  type Color,
  Column,
  type Frame,
  fill,
  fills,
  Grid,
  Line,
  LineGauge,
  type Point,
  type Rect,
  Row,
  Sparkline,
  Spinner,
  Table,
  type Widget,
} from 'rataplan';
import { formatBytes, formatDuration, formatPercent } from '../format.js';
import { along, faded, ink, isRoomy, muted, panel, series, within } from '../look.js';
import { SAMPLES_PER_SECOND, type Sample } from '../machine.js';
import type { Page } from '../page.js';

const KEPT_SECONDS = 60;

const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / (values.length || 1);

/** This machine, live. */
export class DashboardPage implements Page {
  readonly title = 'Machine';
  readonly help = [];
  /** Absent for a visitor from elsewhere. */
  private readonly host: { system: string; processor: string } | undefined;
  /** The newest first. */
  private history: Sample[] = [];
  /** The chart's points, made from the history when they are first needed. */
  private processor: Point[] = [];
  private memory: Point[] = [];
  private count = 0;

  /** @param served Whether to leave out what identifies this machine. */
  constructor(served: boolean) {
    if (!served) this.host = { system: `${type()} ${release()}`, processor: cpus()[0]?.model.trim() || 'unknown' };
  }

  add(sample: Sample): void {
    this.count++;
    this.history = [sample, ...this.history.slice(0, KEPT_SECONDS * SAMPLES_PER_SECOND)];
    this.processor = [];
  }

  draw(frame: Frame, area: Rect): void {
    const [now] = this.history;
    if (!now) {
      frame.render(new Spinner({ label: 'Reading this machine' }), area.centered(22, 1));
      return;
    }
    const roomy = isRoomy(area);
    const half = (content: Widget) => ({ content, columnSpan: 2 });
    const busy = formatPercent(mean(this.history.slice(0, SAMPLES_PER_SECOND).map((sample) => sample.loop)));
    const loop = within(panel(frame, 'Event loop', `${busy} busy`), (inner) =>
      this.drawSparkline(frame, inner, series(frame, 3), (sample) => sample.loop),
    );
    const heap = within(panel(frame, 'Heap of this demo', formatBytes(now.heap.used)), (inner) =>
      this.drawSparkline(frame, inner, series(frame, 2), (sample) => sample.heap.used),
    );
    const usage = this.usage(frame, now, roomy);
    const facts =
      roomy &&
      new Row([
        { content: this.system(frame, now), width: fill() },
        { content: calendar(frame), width: 26 },
      ]);
    const rows = [
      this.tiles(frame, now, area.width >= 144),
      [
        { content: this.chart(frame), columnSpan: 3 },
        within(panel(frame, 'Cores'), (inner) => drawCores(frame, inner, now)),
      ],
      [half(roomy ? heap : usage), half(loop)],
      facts && [half(usage), half(facts)],
    ];
    const heights = roomy ? [6, fill(), 11, 10] : [6, fill(), 5];
    frame.render(new Grid(rows, { widths: fills([1, 1, 1, 1]), heights }), area);
  }

  /** The newest samples, one to a column. While there are too few, each is drawn wider. */
  private drawSparkline(frame: Frame, area: Rect, color: Color, measure: (sample: Sample) => number): void {
    const step = Math.min(this.history.length / area.width, 1);
    const values: number[] = [];
    for (let column = 0; column < area.width; column++) values.push(measure(this.history[Math.floor(column * step)]));
    const peak = Math.max(...values, 1e-6);
    const page = ink(frame, 'bg.base');
    const data = values.map((value) => ({ value, style: page.mix(color, 0.45 + 0.55 * (value / peak) ** 3) }));
    frame.render(new Sparkline(data, { direction: 'right-to-left', max: peak * 1.1 }), area);
  }

  private tiles(frame: Frame, now: Sample, wide: boolean): Widget[] {
    const figures = [
      ['Processor', formatPercent(mean(now.cores))],
      ['Memory', formatBytes(now.memory.used)],
      ['Load', now.load.toFixed(now.load < 9.995 ? 2 : now.load < 99.95 ? 1 : 0)],
      this.host
        ? ['Uptime', formatDuration(now.uptime)]
        : ['Your visit', formatDuration(this.count / SAMPLES_PER_SECOND)],
    ];
    return figures.map(([title, figure], index) => {
      const size = wide ? 'half' : 'quadrant';
      return new BigText(figure, {
        size,
        alignment: 'center',
        style: series(frame, index),
        block: panel(frame, title),
      });
    });
  }

  private chart(frame: Frame): Widget {
    if (this.processor.length === 0) {
      const trace = (share: (sample: Sample) => number) =>
        this.history.map((sample, age): Point => [-age / SAMPLES_PER_SECOND, share(sample) * 100]);
      this.processor = trace((sample) => mean(sample.cores));
      this.memory = trace((sample) => sample.memory.used / sample.memory.total);
    }
    const { processor, memory } = this;
    const [first, second] = [series(frame, 0), series(frame, 1)];
    const key = (color: Color, name: string) => [muted(frame, '● ').fg(color), muted(frame, name)];
    // The window opens out as the history grows, so that the chart is full from the first seconds.
    const seconds = Math.max((this.history.length - 1) / SAMPLES_PER_SECOND, 2);
    return new Chart(
      [
        { data: processor, graphType: 'area', marker: 'braille', style: faded(frame, first, 0.35) },
        { data: processor, graphType: 'line', marker: 'braille', style: first },
        { data: memory, graphType: 'line', marker: 'braille', style: second },
      ],
      {
        xAxis: { bounds: [-seconds, 0], format: (time) => (time === 0 ? 'now' : `${time}s`) },
        yAxis: { bounds: [0, null], format: (percent) => `${percent}%` },
        block: panel(frame, 'History', [...key(first, 'processor  '), ...key(second, 'memory')]),
      },
    );
  }

  private usage(frame: Frame, { memory, heap, disk }: Sample, roomy: boolean): Widget {
    const usages = this.host ? { Memory: memory, Heap: heap, Disk: disk } : { Memory: memory, Heap: heap };
    const rows = Object.entries(usages).map(([name, { used, total }], index) => {
      const gauge = new LineGauge(used / total, {
        label: name.padEnd(6),
        filledSymbol: '━',
        filledStyle: series(frame, index + 1),
      });
      const figures = new Line([formatBytes(used), muted(frame, ` of ${formatBytes(total).padStart(4)}`)]);
      return new Row([
        { content: gauge, width: fill() },
        { content: figures.rightAligned(), width: 13 },
      ]);
    });
    return new Column(rows, { flex: 'center', spacing: roomy ? 1 : 0, block: panel(frame, 'In use') });
  }

  private system(frame: Frame, now: Sample): Widget {
    const { host } = this;
    const { colorDepth, imageProtocols, links, synchronizedOutput } = frame.capabilities;
    const facts = host
      ? [
          ['System', host.system],
          ['Processor', host.processor],
          ['Cores', `${now.cores.length}, ${arch()}`],
          ['Memory', formatBytes(now.memory.total)],
          ['Node', process.version],
          ['V8', process.versions.v8],
        ]
      : [
          ['Images', imageProtocols.join(', ') || 'in text'],
          ['Links', links ? 'yes' : 'no'],
          ['Frames', synchronizedOutput ? 'synchronized' : 'not synchronized'],
        ];
    facts.push(['Window', `${frame.area.width} x ${frame.area.height} cells`], ['Colours', colorDepth]);
    const rows = facts.map(([name, value]) => [muted(frame, name), value]);
    return new Table(rows, { widths: [10, fill()], block: panel(frame, host ? 'System' : 'Your terminal') });
  }
}

function drawCores(frame: Frame, inner: Rect, { cores }: Sample): void {
  // More cores than columns share their bars.
  const together = Math.ceil(cores.length / Math.max(inner.width, 1));
  const shares = cores.flatMap((_, at) => (at % together ? [] : [mean(cores.slice(at, at + together))]));
  const barGap = shares.length * 2 <= inner.width + 1 ? 1 : 0;
  const barWidth = Math.min(Math.floor((inner.width + barGap) / shares.length) - barGap, 12);
  const bars = shares.map((value, index) => ({
    value,
    label: barWidth >= String(cores.length - 1).length ? String(index * together) : undefined,
    textValue: barWidth >= 4 ? formatPercent(value) : '',
    style: { fg: along(frame, 'warm', value), bg: ink(frame, 'bg.panel') },
  }));
  const place = inner.centered(shares.length * (barWidth + barGap) - barGap, inner.height);
  frame.render(new BarChart(bars, { barWidth, barGap, max: 1 }), place);
}

function calendar(frame: Frame): Widget {
  const today = new Date();
  return new Calendar(today, {
    showMonthHeader: true,
    showWeekdaysHeader: true,
    showSurrounding: true,
    weekStart: 'monday',
    events: [{ date: today, style: frame.styleFor('button-focused', 'reversed') }],
    block: panel(frame, 'Today'),
  });
}
