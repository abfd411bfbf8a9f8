import { arch, cpus, release, type } from 'node:os';
import {
  BarChart,
  BigText,
  Calendar,
  Chart,
  type Color,
  type Context,
  type Frame,
  fill,
  fills,
  Layout,
  Line,
  LineGauge,
  type Point,
  type Rect,
  Sparkline,
  Spinner,
  Table,
} from 'rataplan';
import { map, type Observable } from 'rxjs';
import type { Action } from '../action.js';
import { formatBytes, formatDuration, formatPercent } from '../format.js';
import { along, faded, ink, inside, isRoomy, muted, panel, series } from '../look.js';
import { SAMPLES_PER_SECOND, type Sample } from '../machine.js';
import type { Page } from '../page.js';

const KEPT_SECONDS = 60;

const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / (values.length || 1);

/** This machine, live. */
export class DashboardPage implements Page {
  readonly title = 'Machine';
  readonly help = [];
  private readonly samples: Observable<Sample>;
  private readonly processor = cpus()[0]?.model.trim() || 'unknown';
  /** The newest first. */
  private history: Sample[] = [];

  constructor(samples: Observable<Sample>) {
    this.samples = samples;
  }

  init(ctx: Context<Action>): void {
    ctx.effect(this.samples.pipe(map((sample) => ({ type: 'sampled', sample }))));
  }

  update(action: Action): void {
    if (action.type !== 'sampled') return;
    this.history = [action.sample, ...this.history.slice(0, KEPT_SECONDS * SAMPLES_PER_SECOND)];
  }

  draw(frame: Frame, area: Rect): void {
    const [now] = this.history;
    if (!now) {
      frame.render(new Spinner({ label: 'Reading this machine' }), area.centered(22, 1));
      return;
    }
    const roomy = isRoomy(area);
    const [tiles, middle, lower, bottom] = Layout.vertical([6, fill(), roomy ? 11 : 5, roomy ? 10 : 0]).split(area);
    const quarters = Layout.horizontal(fills([1, 1, 1, 1]));
    const halves = Layout.horizontal(fills([1, 1]));
    this.drawTiles(frame, quarters.split(tiles), now);

    const [chart, cores] = Layout.horizontal(fills([3, 1])).split(middle);
    this.drawHistory(frame, chart);
    drawCores(frame, cores, now);

    const [left, right] = halves.split(lower);
    const busy = formatPercent(mean(this.history.slice(0, SAMPLES_PER_SECOND).map((sample) => sample.loop)));
    const loop = inside(frame, panel(frame, 'Event loop', `${busy} busy`), right);
    this.drawSparkline(frame, loop, series(frame, 3), (sample) => sample.loop);
    if (!roomy) {
      drawUsage(frame, left, now);
      return;
    }
    const heap = inside(frame, panel(frame, 'Heap of this demo', formatBytes(now.heap.used)), left);
    this.drawSparkline(frame, heap, series(frame, 2), (sample) => sample.heap.used);
    const [usage, rest] = halves.split(bottom);
    const [system, calendar] = Layout.horizontal([fill(), 26]).split(rest);
    drawUsage(frame, usage, now);
    this.drawSystem(frame, system, now);
    drawCalendar(frame, calendar);
  }

  /** The newest samples, one to a column. While there are too few, each is drawn wider. */
  private drawSparkline(frame: Frame, area: Rect, color: Color, measure: (sample: Sample) => number): void {
    const step = Math.min(this.history.length / area.width, 1);
    const values = Array.from({ length: area.width }, (_, column) => measure(this.history[Math.floor(column * step)]));
    const peak = Math.max(...values, 1e-6);
    const data = values.map((value) => ({ value, style: faded(frame, color, 0.45 + 0.55 * (value / peak) ** 3) }));
    frame.render(new Sparkline(data, { direction: 'right-to-left', max: peak * 1.1 }), area);
  }

  private drawTiles(frame: Frame, areas: readonly Rect[], now: Sample): void {
    const figures = [
      ['Processor', formatPercent(mean(now.cores))],
      ['Memory', formatBytes(now.memory.used)],
      ['Load', now.load.toFixed(now.load < 9.995 ? 2 : now.load < 99.95 ? 1 : 0)],
      ['Uptime', formatDuration(now.uptime)],
    ];
    figures.forEach(([title, figure], index) => {
      const size = areas[index].width >= 36 ? 'half' : 'quadrant';
      const text = new BigText(figure, { size, alignment: 'center', block: panel(frame, title) });
      frame.render(text.fg(series(frame, index)), areas[index]);
    });
  }

  private drawHistory(frame: Frame, area: Rect): void {
    const trace = (share: (sample: Sample) => number) =>
      this.history.map((sample, age): Point => [-age / SAMPLES_PER_SECOND, share(sample) * 100]);
    const processor = trace((sample) => mean(sample.cores));
    const memory = trace((sample) => sample.memory.used / sample.memory.total);
    const [first, second] = [series(frame, 0), series(frame, 1)];
    const key = (color: Color, name: string) => [muted(frame, '● ').fg(color), muted(frame, name)];
    // The window opens out as the history grows, so that the chart is full from the first seconds.
    const seconds = Math.max((this.history.length - 1) / SAMPLES_PER_SECOND, 2);
    const chart = new Chart(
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
    frame.render(chart, area);
  }

  private drawSystem(frame: Frame, area: Rect, now: Sample): void {
    const facts = {
      System: `${type()} ${release()}`,
      Processor: this.processor,
      Cores: `${now.cores.length}, ${arch()}`,
      Memory: formatBytes(now.memory.total),
      Node: process.version,
      V8: process.versions.v8,
      Window: `${frame.area.width} x ${frame.area.height} cells`,
      Colours: frame.capabilities.colorDepth,
    };
    const rows = Object.entries(facts).map(([name, value]) => [muted(frame, name), value]);
    frame.render(new Table(rows, { widths: [10, fill()], block: panel(frame, 'System') }), area);
  }
}

function drawCores(frame: Frame, area: Rect, { cores }: Sample): void {
  const inner = inside(frame, panel(frame, 'Cores'), area);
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

function drawUsage(frame: Frame, area: Rect, { memory, heap, disk }: Sample): void {
  const inner = inside(frame, panel(frame, 'In use'), area);
  const rows = Layout.vertical([1, 1, 1], { flex: 'center', spacing: inner.height > 4 ? 1 : 0 }).split(inner);
  Object.entries({ Memory: memory, Heap: heap, Disk: disk }).forEach(([name, { used, total }], index) => {
    const [line, figures] = Layout.horizontal([fill(), 13]).split(rows[index]);
    const look = { filledSymbol: '━', filledStyle: series(frame, index + 1) };
    frame.render(new LineGauge(used / total, { label: name.padEnd(6), ...look }), line);
    frame.render(
      new Line([formatBytes(used), muted(frame, ` of ${formatBytes(total).padStart(4)}`)]).rightAligned(),
      figures,
    );
  });
}

function drawCalendar(frame: Frame, area: Rect): void {
  const today = new Date();
  const calendar = new Calendar(today, {
    showMonthHeader: true,
    showWeekdaysHeader: true,
    showSurrounding: true,
    weekStart: 'monday',
    events: [{ date: today, style: frame.styleFor('button-focused', 'reversed') }],
    block: panel(frame, 'Today'),
  });
  frame.render(calendar, area);
}
