// Themes: the selector previews each one on the whole app, built-in widgets included.
import { App, BarChart, Block, Column, type Component, type Context, Gauge, HelpBar } from 'rataplan';
import { builtinTheme, ThemeSelector, ThemeSelectorState } from 'rataplan/theme';

// Moving previews a theme, Enter keeps it, and Esc restores the one before.
function pickTheme(ctx: Context): void {
  void ctx.modal(new ThemeSelector(), new ThemeSelectorState({ tui: ctx.tui }));
}

const root: Component = {
  init: pickTheme,
  handleEvent(event, ctx) {
    if (event.type === 'key' && event.key === 't') pickTheme(ctx);
    if (event.type === 'key' && event.key === 'q') ctx.quit();
  },
  draw(frame, area) {
    // No colour is named here: the widgets take theirs from the active theme.
    const bars = [3, 5, 8, 13, 9, 11, 6, 10, 4, 7, 12, 8].map((value) => ({ value }));
    const screen = new Column([
      new BarChart(bars, { barWidth: 5, block: Block.bordered({ title: ' Beats ' }) }),
      new Gauge(0.62, { block: Block.bordered({ title: ' Rehearsed ' }) }),
      new HelpBar([
        { keys: 't', label: 'theme' },
        { keys: 'q', label: 'quit' },
      ]),
    ]);
    frame.render(screen, area);
  },
};

// A pair follows the terminal as it turns dark or light.
const theme = { dark: builtinTheme('rataplan'), light: builtinTheme('rataplan-light') };
await new App(root, { theme, mouse: true }).run();
