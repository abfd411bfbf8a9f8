import {
  BarChart,
  Canvas,
  Chart,
  type Dataset,
  type Frame,
  fill,
  fills,
  Grid,
  type Marker,
  type Point,
  type Rect,
  type TuiEvent,
  type Widget,
  WorldMap,
} from 'rataplan';
import { ink, isRoomy, panel, runningTime, series, within } from '../look.js';
import { noise, wander } from '../noise.js';
import { isKey, type Page } from '../page.js';
import { CITIES, traffic } from '../routes.js';

const MARKERS: Marker[] = ['braille', 'half-block', 'quadrant', 'sextant', 'octant', 'dot'];

/** Three series of points. They are kept and moved, which costs less than making them in every frame. */
function threeSeries(count: number, point: (index: number, seed: number) => Point): [number, number][][] {
  return [0, 1, 2].map((seed) => Array.from({ length: count }, (_, index) => [...point(index, seed)]));
}

const CURVE_STEP = (2 * Math.PI) / 900;

/** The world map and the kinds of chart, on simulated data. */
export class ChartsPage implements Page {
  readonly title = 'Charts';
  private markerIndex = 0;
  private readonly waves = threeSeries(241, (index) => [index / 4, 0.5]);
  private readonly clouds = threeSeries(160, (index, seed) => [
    18 * (noise(index, seed * 4) - noise(index, seed * 4 + 2)),
    18 * (noise(index, seed * 4 + 1) - noise(index, seed * 4 + 3)),
  ]);
  private readonly cloudCentres = [0, 1, 2].map(() => [0, 0]);
  private readonly curve = threeSeries(300, (index, part) => [0.5, Math.sin(3 * (part * 300 + index) * CURVE_STEP)]);

  get help() {
    return [{ keys: 'm', label: `marker: ${this.marker}` }];
  }

  private get marker(): Marker {
    return MARKERS[this.markerIndex % MARKERS.length];
  }

  handleEvent(event: TuiEvent): boolean {
    if (!isKey(event, 'm')) return false;
    this.markerIndex++;
    return true;
  }

  draw(frame: Frame, area: Rect): void {
    const time = runningTime(frame);
    const map = this.map(frame, time, area.width > 94);
    const [waves, curve] = [this.latency(frame, time), this.lissajous(frame, time)];
    const grid = isRoomy(area)
      ? new Grid(
          [
            [{ content: map, columnSpan: 2, rowSpan: 2 }, regions(frame, time)],
            [curve],
            [waves, this.clusters(frame, time), week(frame, time)],
          ],
          { widths: fills([42, 28, 30]), heights: [13, fill(), '35%'] },
        )
      : new Grid(
          [
            [map, regions(frame, time)],
            [waves, curve],
          ],
          { widths: [fill(), 24], heights: fills([13, 9]) },
        );
    frame.render(grid, area);
  }

  private map(frame: Frame, time: number, named: boolean): Widget {
    const land = new WorldMap({ color: ink(frame, 'text.muted') });
    return new Canvas([land, { type: 'layer' }, traffic(frame, time, named)], {
      xBounds: [-170, 180],
      yBounds: [-57, 84],
      marker: this.marker,
      block: panel(frame, 'World', 'simulated traffic'),
    });
  }

  private latency(frame: Frame, time: number): Widget {
    const wave = (name: string, seed: number, base: number, swing: number): Dataset => {
      const data = this.waves[seed - 1];
      for (let index = 0; index < data.length; index++) {
        const position = time / 1500 + index / 30;
        data[index][1] = base + swing * (0.75 * wander(position, seed) + 0.25 * wander(position * 4, seed + 9));
      }
      return { name, marker: this.marker, graphType: 'line', data };
    };
    return new Chart([wave('p99', 1, 100, 100), wave('p90', 2, 55, 60), wave('p50', 3, 15, 35)], {
      xAxis: { bounds: [0, 60], format: (seconds) => `${seconds}s` },
      yAxis: { bounds: [0, 200] },
      legendPosition: 'top-left',
      hiddenLegendConstraints: ['25%', '45%'],
      block: panel(frame, 'Latency', 'ms'),
    });
  }

  private clusters(frame: Frame, time: number): Widget {
    const datasets = this.clouds.map((data, seed): Dataset => {
      const x = 15 + 25 * seed + 20 * wander(time / 4000, seed * 2);
      const y = 15 + 25 * ((seed * 2) % 3) + 20 * wander(time / 4000, seed * 2 + 1);
      const [lastX, lastY] = this.cloudCentres[seed];
      for (const point of data) {
        point[0] += x - lastX;
        point[1] += y - lastY;
      }
      this.cloudCentres[seed] = [x, y];
      return { marker: this.marker, style: series(frame, seed + 3), data };
    });
    const axis = { bounds: [0, 100] } as const;
    return new Chart(datasets, { xAxis: axis, yAxis: axis, block: panel(frame, 'Clusters') });
  }

  private lissajous(frame: Frame, time: number): Widget {
    const shapes = this.curve.map((coords, part) => {
      for (let index = 0; index < coords.length; index++) {
        coords[index][0] = Math.sin(2 * (part * 300 + index) * CURVE_STEP + ((time / 1800) % (2 * Math.PI)));
      }
      return { type: 'points' as const, color: series(frame, part), coords };
    });
    const block = panel(frame, 'Lissajous');
    return new Canvas(shapes, { xBounds: [-1, 1], yBounds: [-1, 1], marker: this.marker, block });
  }
}

function regions(frame: Frame, time: number): Widget {
  const bars = Object.keys(CITIES).map((label, index) => ({
    label,
    value: Math.round(35 + 64 * wander(time / 3000, index)),
    style: series(frame, index),
  }));
  return within(panel(frame, 'Requests'), (area) => {
    const barGap = area.height >= bars.length * 2 - 1 ? 1 : 0;
    frame.render(new BarChart(bars, { direction: 'horizontal', barGap, max: 99 }), area);
  });
}

function week(frame: Frame, time: number): Widget {
  const groups = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri'].map((label, day) => ({
    label,
    bars: [0, 1].map((kind) => ({
      value: Math.round(12 + 80 * wander(time / 6000, day * 2 + kind)),
      style: series(frame, kind + 1),
    })),
  }));
  return within(panel(frame, 'Builds and deploys'), (area) => {
    const barWidth = Math.floor((area.width - 8) / 10);
    const chart = new BarChart(groups, { barWidth, barGap: 0, groupGap: 2, max: 92 });
    frame.render(chart, area.centered(barWidth * 10 + 8, area.height));
  });
}
