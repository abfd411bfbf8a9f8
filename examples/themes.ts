// Themes: the selector previews each one on the whole app, built-in widgets included.
import { App, BarChart, Block, type Component, type Context, fill, Gauge, HelpBar, Layout } from 'rataplan';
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
    const [chart, gauge, help] = Layout.vertical([fill(), 3, 1]).split(area);
    const bars = [3, 5, 8, 13, 9, 11, 6, 10, 4, 7, 12, 8].map((value) => ({ value }));
    frame.render(new BarChart(bars, { barWidth: 5, block: Block.bordered({ title: ' Beats ' }) }), chart);
    frame.render(new Gauge(0.62, { block: Block.bordered({ title: ' Rehearsed ' }) }), gauge);
    frame.render(
      new HelpBar([
        { keys: 't', label: 'theme' },
        { keys: 'q', label: 'quit' },
      ]),
      help,
    );
  },
};

// A pair follows the terminal as it turns dark or light.
const theme = { dark: builtinTheme('rataplan'), light: builtinTheme('rataplan-light') };
await new App(root, { theme, mouse: true }).run();
