// Gauges, line gauges and a sparkline, animated by the frame's clock.
import { App, Block, type Frame, fill, Gauge, Layout, LineGauge, type Rect, Sparkline } from 'rataplan';
import { amber, emerald, rose, sky, slate } from 'rataplan/tailwind';

const panel = (title: string) => Block.bordered({ title: ` ${title} `, borderType: 'rounded' });
const FILES = [
  { name: 'index.html', color: emerald[400] },
  { name: 'styles.css', color: amber[400] },
  { name: 'bundle.mjs', color: rose[400] },
];

function draw(frame: Frame, area: Rect) {
  const seconds = frame.time / 1000;
  const progress = (start: number, period: number) => (start + seconds / period) % 1;
  const [plain, smooth, files, traffic] = Layout.vertical([3, 5, 5, fill()]).split(area);

  const whole = { gaugeStyle: { fg: emerald[400], bg: slate[800] }, block: panel('Whole cells') };
  frame.render(new Gauge(progress(0.35, 20), whole), plain);

  const ratio = progress(0.7, 60);
  const eighths = { gaugeStyle: { fg: sky[400], bg: slate[800] }, block: panel('Eighths of a cell'), useUnicode: true };
  frame.render(new Gauge(ratio, { ...eighths, label: `${(ratio * 512).toFixed(1)} of 512 MB` }), smooth);

  frame.render(panel('Line gauges'), files);
  const rows = Layout.vertical([1, 1, 1]).split(files.inner({ horizontal: 2, vertical: 1 }));
  FILES.forEach(({ name, color }, index) => {
    const look = { filledSymbol: '━', filledStyle: color, unfilledStyle: slate[600] };
    frame.render(new LineGauge(progress(0.8 - index / 4, 9 + index * 4), { label: name, ...look }), rows[index]);
  });

  const now = Math.floor(seconds * 8);
  const data = Array.from(
    { length: area.width },
    (_, x) => 5 + 3 * Math.sin((now + x) / 6) + Math.sin((now + x) * 1.7),
  );
  frame.render(new Sparkline(data, { max: 9, style: sky[400], block: panel('Sparkline') }), traffic);
}

await new App({ draw }).run();
