// A tree of the current folder, in which each folder is read only when it is opened.
import { readdir } from 'node:fs/promises';
import { basename, join } from 'node:path';
import {
  App,
  Block,
  Column,
  type Component,
  control,
  fill,
  HelpBar,
  Span,
  Tree,
  type TreeNode,
  TreeState,
} from 'rataplan';

const HELP = [
  { keys: '↑/↓', label: 'move' },
  { keys: '→/←', label: 'open, close' },
  { keys: 'enter', label: 'choose' },
  { keys: 'r', label: 'reload' },
  { keys: 'q', label: 'quit' },
];

function folder(path: string): TreeNode<string> {
  const children = async () => {
    const entries = (await readdir(path, { withFileTypes: true })).filter(({ name }) => !name.startsWith('.'));
    entries.sort((a, b) => Number(b.isDirectory()) - Number(a.isDirectory()) || a.name.localeCompare(b.name));
    return entries.map((entry) =>
      entry.isDirectory() ? folder(join(path, entry.name)) : { label: entry.name, data: join(path, entry.name) },
    );
  };
  return { label: new Span(basename(path) || path).blue().bold(), data: path, children };
}

const top = folder(process.cwd());
const state = new TreeState<string>({ expanded: [[String(top.label)]] });

const root: Component = {
  handleEvent(event, ctx) {
    if (event.type === 'key' && event.key === 'r') state.reload();
    if (event.type === 'key' && event.key === 'q') ctx.quit();
  },
  draw(frame, area) {
    const title = ` ${state.path.join('/') || top.label} `;
    const block = Block.bordered({ title, borderType: 'rounded', padding: { horizontal: 1 } });
    const files = control(new Tree([top], { block }), state, {
      focus: true,
      onSelect: ({ value }, ctx) => void ctx.toast(`You chose ${value.data}`),
    });
    frame.render(
      new Column([
        { content: files, height: fill() },
        new HelpBar(HELP, { block: new Block({ padding: { horizontal: 1 } }) }),
      ]),
      area,
    );
  },
};

await new App(root, { mouse: true }).run();
