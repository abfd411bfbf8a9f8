// Two shells side by side, each a real program in a TerminalPane.
import {
  App,
  Block,
  type Component,
  type Context,
  type Entity,
  type Frame,
  fill,
  HelpBar,
  Layout,
  matchesKey,
  type Rect,
  type TuiEvent,
} from 'rataplan';
import { TerminalPane } from 'rataplan/pty';

type Action = { type: 'exited' };

const shell = process.env.SHELL ?? (process.platform === 'win32' ? 'powershell.exe' : 'sh');
const OUTSIDE = [
  { keys: 'tab/click', label: 'enter a pane' },
  { keys: 'ctrl+c', label: 'quit' },
];
const INSIDE = [
  { keys: 'ctrl+]', label: 'leave the pane' },
  { keys: 'shift+pageup', label: 'scroll back' },
];

class Multiplexer implements Component<Action> {
  private panes: Entity<TerminalPane<Action>>[] = [];
  private lastUsed = -1;

  init(ctx: Context<Action>) {
    const open = () => ctx.spawn(new TerminalPane<Action>(shell, { onExit: () => ({ type: 'exited' }) }));
    this.panes = [open(), open()];
  }

  // A focused pane keeps Tab for its program, so this one comes after ctrl+]: go on from the pane that was left.
  handleEvent(event: TuiEvent) {
    const focused = this.panes.findIndex((pane) => pane.focused);
    if (focused >= 0) this.lastUsed = focused;
    if (!matchesKey(event, 'tab')) return false;
    this.panes[(this.lastUsed + 1) % this.panes.length]?.focus();
    return true;
  }

  update(_exited: Action, ctx: Context<Action>) {
    for (const pane of this.panes) if (pane.component.exitCode !== undefined) pane.despawn();
    this.panes = this.panes.filter((pane) => pane.alive);
    if (this.panes.length === 0) ctx.quit();
  }

  draw(frame: Frame, area: Rect) {
    const [body, footer] = Layout.vertical([fill(), 1]).split(area);
    const columns = Layout.horizontal(this.panes.map(() => fill())).split(body);
    for (const [index, pane] of this.panes.entries()) {
      const title = ` ${pane.component.title || shell} `;
      const block = Block.bordered({
        title,
        borderType: 'rounded',
        borderStyle: pane.focused ? 'lightGreen' : 'darkGray',
      });
      frame.render(block, columns[index]);
      frame.render(pane, block.inner(columns[index]));
    }
    frame.render(new HelpBar(this.panes.some((pane) => pane.focused) ? INSIDE : OUTSIDE), footer);
  }
}

await new App(new Multiplexer(), { mouse: true }).run();
