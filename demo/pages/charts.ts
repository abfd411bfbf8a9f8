import {
  BarChart,
  Canvas,
  Chart,
  type Dataset,
  type Frame,
  fill,
  fills,
  Layout,
  type Marker,
  type Point,
  type Rect,
  type TuiEvent,
  WorldMap,
} from 'rataplan';
import { ink, inside, isRoomy, panel, series } from '../look.js';
import { noise, wander } from '../noise.js';
import type { Page } from '../page.js';
import { CITIES, traffic } from '../routes.js';

const MARKERS: Marker[] = ['braille', 'half-block', 'quadrant', 'sextant', 'octant', 'dot'];

const sample = (count: number, point: (index: number) => Point) => Array.from({ length: count }, (_, at) => point(at));

/** The world map and the kinds of chart, on simulated data. */
export class ChartsPage implements Page {
  readonly title = 'Charts';
  private markerIndex = 0;

  get help() {
    return [{ keys: 'm', label: `marker: ${this.marker}` }];
  }

  private get marker(): Marker {
    return MARKERS[this.markerIndex % MARKERS.length];
  }

  handleEvent(event: TuiEvent): boolean {
    if (event.type !== 'key' || event.key !== 'm') return false;
    this.markerIndex++;
    return true;
  }

  draw(frame: Frame, area: Rect): void {
    const roomy = isRoomy(area);
    const [top, bottom] = Layout.vertical(fills([13, roomy ? 7 : 9])).split(area);
    const [map, side] = Layout.horizontal([fill(), roomy ? '30%' : 24]).split(top);
    const [waves, corner] = Layout.horizontal([fill(), side.width]).split(bottom);
    this.drawMap(frame, map);
    if (!roomy) {
      drawRegions(frame, side);
      this.drawWaves(frame, waves);
      this.drawCurve(frame, corner);
      return;
    }
    const [regions, curve] = Layout.vertical([13, fill()]).split(side);
    const [left, right] = Layout.horizontal(fills([3, 2])).split(waves);
    drawRegions(frame, regions);
    this.drawCurve(frame, curve);
    this.drawWaves(frame, left);
    this.drawClusters(frame, right);
    drawWeek(frame, corner);
  }

  private drawMap(frame: Frame, area: Rect): void {
    const land = new WorldMap({ color: ink(frame, 'text.muted') });
    const canvas = new Canvas([land, { type: 'layer' }, traffic(frame, area.width > 70)], {
      xBounds: [-170, 180],
      yBounds: [-57, 84],
      marker: this.marker,
      block: panel(frame, 'World', 'simulated traffic'),
    });
    frame.render(canvas, area);
  }

  private drawWaves(frame: Frame, area: Rect): void {
    const now = frame.time / 1500;
    const wave = (name: string, seed: number, base: number, swing: number): Dataset => ({
      name,
      marker: this.marker,
      graphType: 'line',
      data: sample(241, (at) => [
        at / 4,
        base + swing * (0.75 * wander(now + at / 30, seed) + 0.25 * wander((now + at / 30) * 4, seed + 9)),
      ]),
    });
    const chart = new Chart([wave('p99', 1, 100, 100), wave('p90', 2, 55, 60), wave('p50', 3, 15, 35)], {
      xAxis: { bounds: [0, 60], format: (seconds) => `${seconds}s` },
      yAxis: { bounds: [0, 200] },
      legendPosition: 'top-left',
      hiddenLegendConstraints: ['25%', '45%'],
      block: panel(frame, 'Latency', 'ms'),
    });
    frame.render(chart, area);
  }

  private drawClusters(frame: Frame, area: Rect): void {
    const cloud = (seed: number): Dataset => {
      const centre = (axis: number) =>
        15 + 25 * (axis ? (seed * 2) % 3 : seed) + 20 * wander(frame.time / 4000, seed * 2 + axis);
      const spread = (at: number, axis: number) => 18 * (noise(at, seed * 4 + axis) - noise(at, seed * 4 + axis + 2));
      return {
        marker: this.marker,
        style: series(frame, seed + 3),
        data: sample(160, (at) => [centre(0) + spread(at, 0), centre(1) + spread(at, 1)]),
      };
    };
    const axis = { bounds: [0, 100] } as const;
    frame.render(new Chart([0, 1, 2].map(cloud), { xAxis: axis, yAxis: axis, block: panel(frame, 'Clusters') }), area);
  }

  private drawCurve(frame: Frame, area: Rect): void {
    const phase = frame.time / 1800;
    const turn = (2 * Math.PI) / 900;
    const shapes = [0, 1, 2].map((part) => ({
      type: 'points' as const,
      color: series(frame, part),
      coords: sample(300, (at) => [
        Math.sin(2 * (part * 300 + at) * turn + phase),
        Math.sin(3 * (part * 300 + at) * turn),
      ]),
    }));
    const options = { xBounds: [-1, 1], yBounds: [-1, 1], marker: this.marker } as const;
    frame.render(new Canvas(shapes, { ...options, block: panel(frame, 'Lissajous') }), area);
  }
}

function drawRegions(frame: Frame, area: Rect): void {
  const bars = Object.keys(CITIES).map((label, index) => ({
    label,
    value: Math.round(35 + 64 * wander(frame.time / 3000, index)),
    style: series(frame, index),
  }));
  const barGap = area.height >= bars.length * 2 + 1 ? 1 : 0;
  frame.render(new BarChart(bars, { direction: 'horizontal', barGap, max: 99, block: panel(frame, 'Requests') }), area);
}

function drawWeek(frame: Frame, area: Rect): void {
  const groups = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri'].map((label, day) => ({
    label,
    bars: [0, 1].map((kind) => ({
      value: Math.round(12 + 80 * wander(frame.time / 6000, day * 2 + kind)),
      style: series(frame, kind + 1),
    })),
  }));
  const inner = inside(frame, panel(frame, 'Builds and deploys'), area);
  const barWidth = Math.floor((inner.width - 8) / 10);
  frame.render(
    new BarChart(groups, { barWidth, barGap: 0, groupGap: 2, max: 92 }),
    inner.centered(barWidth * 10 + 8, inner.height),
  );
}
