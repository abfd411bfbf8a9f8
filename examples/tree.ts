// A tree of the current folder, in which each folder is read only when it is opened.
import { readdir } from 'node:fs/promises';
import { basename, join } from 'node:path';
import {
  App,
  Block,
  type Component,
  Control,
  type Entity,
  fill,
  HelpBar,
  Layout,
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
let files: Entity;

const root: Component = {
  init(ctx) {
    const tree = () =>
      new Tree([top], {
        block: Block.bordered({
          title: ` ${state.path.join('/') || top.label} `,
          borderType: 'rounded',
          padding: { horizontal: 1 },
        }),
      });
    files = ctx.spawn(
      new Control(tree, state, { onSelect: ({ value }) => void ctx.toast(`You chose ${value.data}`) }),
      { focus: true },
    );
  },
  handleEvent(event, ctx) {
    if (event.type === 'key' && event.key === 'r') state.reload();
    if (event.type === 'key' && event.key === 'q') ctx.quit();
  },
  draw(frame, area) {
    const [body, help] = Layout.vertical([fill(), 1]).split(area);
    frame.render(files, body);
    frame.render(new HelpBar(HELP), help.inner({ horizontal: 1 }));
  },
};

await new App(root, { mouse: true }).run();
