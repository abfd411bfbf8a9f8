import { Tui } from 'rataplan';

/** Takes the terminal for as long as `use` runs, and gives it back even if that fails. */
export async function withTui(use: (tui: Tui) => Promise<void>): Promise<void> {
  const tui = await Tui.open({ tickRate: 4, frameRate: 60 });
  try {
    await use(tui);
  } finally {
    await tui.close();
  }
}
