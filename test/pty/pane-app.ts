// Runs its arguments in a pane. After the release key: q quits, t throws, and x calls process.exit.
import { App, type Entity } from 'rataplan';
import { TerminalPane } from 'rataplan/pty';

const [command, ...args] = process.argv.slice(2);
let pane: Entity;

await new App({
  init(ctx) {
    pane = ctx.spawn(new TerminalPane(command, { args }), { focus: true });
  },
  handleEvent(event, ctx) {
    if (event.type !== 'key') return;
    if (event.key === 'q') ctx.quit();
    if (event.key === 't') throw new Error('thrown on purpose');
    if (event.key === 'x') process.exit(3);
  },
  draw: (frame, area) => frame.render(pane, area),
}).run();
