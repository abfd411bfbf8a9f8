// Download progress under the shell's prompt: finished files move up into the scrollback.
import { Column, type Frame, fill, LineGauge, line, Row, Span, Spinner, Tui } from 'rataplan';

const NAMES = ['core', 'parser', 'fonts', 'themes', 'icons', 'maps', 'locales', 'docs', 'samples', 'manual'];
const waiting = NAMES.map((name, index) => ({ name: `${name}.tar.gz`, size: 6 + ((index * 7) % 13), received: 0 }));
let active = waiting.splice(0, 4);
let finished = 0;

function paint(frame: Frame) {
  const label = `Downloaded ${finished} of ${NAMES.length} files`;
  const header = active.length > 0 ? new Spinner({ label, symbolStyle: 'cyan' }) : new Span(label).bold();
  const rows = active.map(({ name, size, received }) => {
    const look = { filledSymbol: '━', filledStyle: 'cyan', unfilledStyle: 'darkGray' } as const;
    const bar = new LineGauge(received / size, { label: `  ${name.padEnd(15)}`, ...look });
    const amount = line`${received.toFixed(1)} / ${size} MB`.dim().rightAligned();
    return new Row([
      { content: bar, width: fill() },
      { content: amount, width: 13 },
    ]);
  });
  frame.render(new Column([header, ...rows]));
}

const tui = await Tui.open({ viewport: { inline: 'auto' }, tickRate: 20 });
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
  if (active.length === 0) break;
}
tui.draw(paint);
await tui.close();
