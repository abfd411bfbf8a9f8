// A line chart that works out its own bounds and labels, over grouped and horizontal bar charts.
import { App, BarChart, Block, Chart, fill, Grid, type Point } from 'rataplan';

const panel = (title: string) => Block.bordered({ title: ` ${title} `, borderType: 'rounded' });
const sample = (f: (x: number) => number) => Array.from({ length: 401 }, (_, i): Point => [i / 20, f(i / 20)]);

const springs = new Chart(
  [
    { name: 'stiff', data: sample((t) => 9 * Math.exp(-t / 6) * Math.cos(t * 1.6)), style: 'cyan' as const },
    { name: 'soft', data: sample((t) => 9 * Math.exp(-t / 14) * Math.cos(t * 0.6)), style: 'magenta' as const },
  ].map((dataset) => ({ ...dataset, graphType: 'line', marker: 'braille' })),
  {
    xAxis: { format: (seconds) => `${seconds} s`, style: 'darkGray' },
    yAxis: { style: 'darkGray' },
    hiddenLegendConstraints: ['50%', '50%'],
    block: panel('Two springs'),
  },
);

const quarter = (label: string, planned: number, actual: number) => ({
  label,
  bars: [planned, { value: actual, style: 'green' as const }],
});
const orders = new BarChart(
  [quarter('Q1', 30, 26), quarter('Q2', 36, 41), quarter('Q3', 44, 52), quarter('Q4', 50, 47)],
  {
    barWidth: 4,
    barGap: 0,
    groupGap: 2,
    barStyle: 'blue',
    valueStyle: 'reversed',
    block: panel('Planned and actual'),
  },
);

const steps = Object.entries({ install: 41, lint: 12, types: 19, test: 58, build: 27, pack: 8, deploy: 33 });
const pipeline = new BarChart(
  steps.map(([label, value]) => ({ label, value, textValue: `${value} s` })),
  { direction: 'horizontal', barGap: 0, barStyle: 'yellow', valueStyle: 'reversed', block: panel('Pipeline') },
);

const rows = [[{ content: springs, columnSpan: 2 }], [orders, pipeline]];
const screen = new Grid(rows, { widths: [40, fill()], heights: [fill(), 9] });

await new App({ draw: (frame) => frame.render(screen) }).run();
