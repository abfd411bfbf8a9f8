// Runs a shell in a pane, and quits when the shell does.
import { App, type Component, type Entity } from 'rataplan';
import { TerminalPane } from 'rataplan/pty';

let pane: Entity;
const root: Component<'exited'> = {
  init(ctx) {
    const args = ['-c', 'stty size; read name; echo "hello, $name"; read last'];
    pane = ctx.spawn(new TerminalPane<'exited'>('sh', { args, onExit: () => 'exited' }), { focus: true });
  },
  update: (_action, ctx) => ctx.quit(),
  draw: (frame, area) => frame.render(pane, area),
};

await new App(root).run();
