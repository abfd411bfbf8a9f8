// A viewer for Markdown: `npm run example -- markdown FILE`. With no file it shows its own page of the manual.
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { App, Block, Column, control, fill, HelpBar, Row, ScrollView, ScrollViewState, Span } from 'rataplan';
import { Markdown } from 'rataplan/markdown';
import { builtinTheme } from 'rataplan/theme';

const HELP = [
  { keys: '↑/↓', label: 'scroll' },
  { keys: 't', label: 'theme' },
  { keys: 'a', label: 'addresses' },
  { keys: 'q', label: 'quit' },
];
/** Longer lines are hard to read, so a wide terminal gets margins. */
const WIDEST_PAGE = 100;
const THEMES = [builtinTheme('rataplan'), builtinTheme('rataplan-light'), undefined];

const path = process.argv[2] ?? join(import.meta.dirname, '../docs/markdown.md');
const text = readFileSync(path, 'utf8');
const scroll = new ScrollViewState();
let showAddresses = false;
let theme = 0;

await new App(
  {
    handleEvent(event, ctx) {
      if (event.type !== 'key') return;
      if (event.key === 'q') ctx.quit();
      if (event.key === 'a') showAddresses = !showAddresses;
      if (event.key === 't') ctx.tui.theme = THEMES[++theme % THEMES.length];
    },
    draw(frame, area) {
      const margin = Math.max(1, Math.floor((area.width - WIDEST_PAGE) / 2));
      const page = new Markdown(text, { showAddresses, block: new Block({ padding: { horizontal: margin } }) });
      const view = control(new ScrollView(page), scroll, { focus: true });
      const footer = new Row([{ content: new HelpBar(HELP), width: fill() }, new Span(basename(path)).dim()]);
      frame.render(new Column([{ content: view, height: fill() }, footer]), area);
    },
  },
  { theme: THEMES[theme], mouse: true, pacing: 'on-demand' },
).run();
