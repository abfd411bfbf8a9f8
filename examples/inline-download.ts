// Download progress under the shell's prompt: finished files move up into the scrollback.
import { type Frame, fill, Layout, LineGauge, line, Span, Spinner, Tui } from 'rataplan';

const NAMES = ['core', 'parser', 'fonts', 'themes', 'icons', 'maps', 'locales', 'docs', 'samples', 'manual'];
const waiting = NAMES.map((name, index) => ({ name: `${name}.tar.gz`, size: 6 + ((index * 7) % 13), received: 0 }));
let active = waiting.splice(0, 4);
let finished = 0;

function paint(frame: Frame) {
  const [header, ...rows] = frame.area.rows();
  if (!header) return;
  const label = `Downloaded ${finished} of ${NAMES.length} files`;
  frame.render(active.length > 0 ? new Spinner({ label, symbolStyle: 'cyan' }) : new Span(label).bold(), header);
  active.slice(0, rows.length).forEach(({ name, size, received }, index) => {
    const [bar, amount] = Layout.horizontal([fill(), 12], { spacing: 1 }).split(rows[index]);
    const look = { filledSymbol: '━', filledStyle: 'cyan', unfilledStyle: 'darkGray' } as const;
    frame.render(new LineGauge(received / size, { label: `  ${name.padEnd(15)}`, ...look }), bar);
    frame.render(line`${received.toFixed(1)} / ${size} MB`.dim().rightAligned(), amount);
  });
}

const tui = await Tui.open({ viewport: { inline: 1 + active.length }, tickRate: 20 });
for await (const event of tui) {
  if (event.type === 'render') tui.draw(paint);
  if (event.type !== 'tick') continue;

  for (const file of active) {
    file.received += 0.2;
    if (file.received < file.size) continue;
    finished++;
    tui.insertBefore(line`${new Span('✓').green()} ${file.name} ${new Span(`${file.size} MB`).dim()}`);
  }
  active = active.filter((file) => file.received < file.size);
  active.push(...waiting.splice(0, 4 - active.length));
  tui.inlineHeight = 1 + active.length;
  if (active.length === 0) break;
}
tui.draw(paint);
await tui.close();
