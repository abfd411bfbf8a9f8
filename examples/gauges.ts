// Gauges, line gauges and a sparkline, animated by the frame's clock.
import { App, Block, Column, type Frame, Gauge, LineGauge, type Rect, Sparkline } from 'rataplan';
import { amber, emerald, rose, sky, slate } from 'rataplan/tailwind';

const panel = (title: string, horizontal = 0) =>
  Block.bordered({ title: ` ${title} `, borderType: 'rounded', padding: { horizontal } });
const FILES = [
  { name: 'index.html', color: emerald[400] },
  { name: 'styles.css', color: amber[400] },
  { name: 'bundle.mjs', color: rose[400] },
];

function draw(frame: Frame, area: Rect) {
  const seconds = frame.time / 1000;
  const progress = (start: number, period: number) => (start + seconds / period) % 1;

  const whole = { gaugeStyle: { fg: emerald[400], bg: slate[800] }, block: panel('Whole cells') };
  const ratio = progress(0.7, 60);
  const eighths = { gaugeStyle: { fg: sky[400], bg: slate[800] }, block: panel('Eighths of a cell'), useUnicode: true };
  const files = FILES.map(({ name, color }, index) => {
    const look = { filledSymbol: '━', filledStyle: color, unfilledStyle: slate[600] };
    return new LineGauge(progress(0.8 - index / 4, 9 + index * 4), { label: name, ...look });
  });
  const now = Math.floor(seconds * 8);
  const data = Array.from(
    { length: area.width },
    (_, x) => 5 + 3 * Math.sin((now + x) / 6) + Math.sin((now + x) * 1.7),
  );

  const screen = new Column([
    new Gauge(progress(0.35, 20), whole),
    { content: new Gauge(ratio, { ...eighths, label: `${(ratio * 512).toFixed(1)} of 512 MB` }), height: 5 },
    new Column(files, { block: panel('Line gauges', 1) }),
    new Sparkline(data, { max: 9, style: sky[400], block: panel('Sparkline') }),
  ]);
  frame.render(screen, area);
}

await new App({ draw }).run();
