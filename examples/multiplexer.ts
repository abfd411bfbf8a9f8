// Two shells side by side, each a real program in a TerminalPane.
import { App, Block, Column, type Component, child, fill, HelpBar, matchesKey, Row } from 'rataplan';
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

const open = () =>
  new TerminalPane<Action>(shell, {
    block: (title) => Block.bordered({ title: ` ${title || shell} `, borderType: 'rounded' }),
    onExit: () => ({ type: 'exited' }),
  });
let panes = [open(), open()];
let lastUsed = -1;

const multiplexer: Component<Action> = {
  // A focused pane keeps Tab for its program, so this one comes after ctrl+]: go on from the pane that was left.
  handleEvent(event, ctx) {
    const focused = panes.findIndex((pane) => ctx.entityOf(pane)?.focused);
    if (focused >= 0) lastUsed = focused;
    if (!matchesKey(event, 'tab')) return false;
    ctx.entityOf(panes[(lastUsed + 1) % panes.length])?.focus();
    return true;
  },

  // A pane that is no longer drawn is despawned.
  update(_exited, ctx) {
    panes = panes.filter((pane) => pane.exitCode === undefined);
    if (panes.length === 0) ctx.quit();
  },

  draw(frame, area) {
    const content = new Row(panes.map((pane) => child(pane)));
    // The root counts as focused while no pane is.
    frame.render(new Column([{ content, height: fill() }, new HelpBar(frame.focused ? OUTSIDE : INSIDE)]), area);
  },
};

await new App(multiplexer, { mouse: true }).run();
