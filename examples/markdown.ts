// A viewer for Markdown: `npm run example -- markdown FILE`. With no file it shows its own page of the manual.
import { readFileSync } from 'node:fs';
import { App, Block, Column, control, fill, HelpBar, ScrollView, ScrollViewState } from 'rataplan';
import { Markdown } from 'rataplan/markdown';
import { builtinTheme } from 'rataplan/theme';

const HELP = [
  { keys: '↑/↓', label: 'scroll' },
  { keys: 't', label: 'theme' },
  { keys: 'a', label: 'addresses' },
  { keys: 'q', label: 'quit' },
];
const THEMES = [builtinTheme('rataplan'), builtinTheme('rataplan-light'), undefined];

const text = readFileSync(process.argv[2] ?? new URL('../docs/markdown.md', import.meta.url), 'utf8');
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
      const page = new Markdown(text, { showAddresses, block: new Block({ padding: { horizontal: 1 } }) });
      const view = control(new ScrollView(page), scroll, { focus: true });
      frame.render(new Column([{ content: view, height: fill() }, new HelpBar(HELP)]), area);
    },
  },
  { theme: THEMES[theme], mouse: true, pacing: 'on-demand' },
).run();
