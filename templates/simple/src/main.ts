import { realpathSync } from 'node:fs';
import { type Frame, Paragraph, Tui } from 'rataplan';

/** Draws the whole screen. Rataplan sends the terminal only what differs from the frame before. */
function draw(frame: Frame): void {
  frame.render(new Paragraph('Hello, Rataplan! Press q to quit.').white().onBlue());
}

export async function run(tui: Tui): Promise<void> {
  for await (const event of tui) {
    if (event.type === 'key' && event.key === 'q') break;
    if (event.type === 'render') tui.draw(draw);
  }
}

// The test imports this file, and brings a terminal of its own.
if (realpathSync(process.argv[1]) === import.meta.filename) {
  const tui = await Tui.open();
  await run(tui);
  await tui.close();
}
