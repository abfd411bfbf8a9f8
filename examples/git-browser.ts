// A git browser: a sortable table of commits, their files and a searchable diff. Arguments: [FOLDER] [--no-theme].
import { execFile } from 'node:child_process';
import * as ui from 'rataplan';
import { Diff } from 'rataplan/code';
import { builtinTheme, ThemeSelector, ThemeSelectorState } from 'rataplan/theme';

type Commit = { hash: string; date: Date; author: string; refs: string; subject: string };
type Action = 'log' | 'copy-hashes' | 'reload' | 'theme' | 'commands' | 'help' | 'quit';
type Context = ui.Context<Action>;

const folder = process.argv.slice(2).find((argument) => argument !== '--no-theme') ?? '.';

/** Runs git without a shell. It rejects with the first line of git's own message. */
const git = (args: string[], signal: AbortSignal) =>
  new Promise<string>((resolve, reject) => {
    execFile('git', ['-C', folder, ...args], { signal, maxBuffer: 2 ** 28 }, (error, output, problem) => {
      if (error) reject(new Error(problem.split('\n')[0].replace(/^fatal: /, '') || error.message));
      else resolve(output);
    });
  });

const keymap = new ui.Keymap<Action>({
  commands: { keys: 'ctrl+p', action: 'commands' },
  help: { keys: '?', action: 'help' },
  quit: { keys: 'q', action: 'quit' },
  log: { keys: 'l', action: 'log', label: 'log options' },
  copy: { keys: 'c', action: 'copy-hashes', label: 'copy hashes' },
  reload: { keys: 'r', action: 'reload' },
  theme: { keys: 't', action: 'theme' },
});

const ALL = { id: '', label: new ui.Span('All files').italic() };
const table = new ui.DataTableState<Commit>({ selected: 0 });
const [tree, view] = [new ui.TreeState(), new ui.TextViewState()];
const [rows, panes] = [new ui.SplitState(), new ui.SplitState()];
let query = { revision: 'HEAD', author: '', limit: 20_000, merges: true };
let [commits, files, patch, notice] = [[] as Commit[], [] as ui.TreeNode[], '', 'Loading…'];
let cancelLoad = () => {};
const shown = { hashes: '', path: '', whole: '', byFile: [] as { path: string; patch: string }[], cancel() {} };

const days = new Intl.DateTimeFormat(undefined, { year: 'numeric', month: 'short', day: '2-digit' });
const chosen = () => (table.markedRows.length > 0 ? table.markedRows : table.value ? [table.value] : []);

async function loadLog(signal: AbortSignal): Promise<void> {
  const { revision, author, limit, merges } = query;
  const options = [`-n${limit}`, '-i', '-F', `--author=${author}`, ...(merges ? [] : ['--no-merges'])];
  // A new repository has no HEAD yet, which is no error.
  const format = ['-z', '--ignore-missing', '--no-show-signature', '--format=%H%n%at%n%an%n%D%n%s'];
  const log = await git(['log', ...options, ...format, '--end-of-options', revision, '--'], signal).catch((e) => e);
  if (signal.aborted) return;
  notice = log instanceof Error ? `No commits: ${log.message}` : 'No commits';
  commits = (typeof log === 'string' ? log.split('\0').slice(0, -1) : []).map((record) => {
    const [hash, time, author, refs, subject] = record.split('\n');
    return { hash, date: new Date(Number(time) * 1000), author, refs, subject: subject || '(no message)' };
  });
}

/** The nodes for some paths, each of which is a list of names. */
function toNodes(paths: string[][], above: string[]): ui.TreeNode[] {
  return [...Map.groupBy(paths, ([name]) => name)].map(([label, group]) => {
    const below = group.flatMap((path) => (path.length > 1 ? [path.slice(1)] : []));
    if (below.length > 0) tree.expand([...above, label]);
    return { label, children: below.length > 0 ? toNodes(below, [...above, label]) : undefined };
  });
}

/** Loads the diff of some commits, and the tree of their files. */
async function loadChanges(hashes: string[], signal: AbortSignal): Promise<void> {
  const plain = ['--no-color', '--no-ext-diff', '--no-textconv', '--no-relative', '--submodule=short'];
  const show = (...more: string[]) =>
    hashes.length > 0 ? git(['show', ...plain, '-m', '--first-parent', ...more, ...hashes, '--'], signal) : '';
  const [list, whole] = await Promise.all([show('--format=', '--name-only', '-z'), show('--format=medium')]);
  const names = list.split('\0').filter(Boolean);
  // The parts of a patch come in the order of the names. A file that became a link has two, with the same first line.
  const parts = whole.split(/(?<=\n)(?=diff --git |commit )/);
  let at = -1;
  shown.byFile = parts.flatMap((patch, index) => {
    if (!patch.startsWith('diff')) return [];
    if (!parts[index - 1].startsWith(patch.slice(0, patch.indexOf('\n') + 1))) at++;
    return { path: names[at], patch };
  });
  const paths = names.toSorted().map((name) => name.split('/'));
  files = names.length > 0 ? [ALL, ...toNodes(paths, [])] : [];
  shown.whole = patch = whole;
  tree.select([ALL.id]);
  view.first();
}

/** Shows the changes of the chosen commits under the selected path, if either is another than before. */
function followSelection(ctx: Context): void {
  const commits = chosen().slice(0, 100);
  const [hashes, path] = [commits.map(({ hash }) => hash), tree.path.join('/')];
  if (hashes.join() !== shown.hashes) {
    shown.cancel();
    shown.cancel = ctx.effect((signal) => loadChanges(hashes, signal));
  }
  if (path !== shown.path) {
    const within = shown.byFile.filter((file) => `${file.path}/`.startsWith(`${path}/`));
    patch = path ? within.map((file) => file.patch).join('') : shown.whole;
    view.first();
  }
  Object.assign(shown, { hashes: hashes.join(), path });
}

async function editQuery(ctx: Context): Promise<void> {
  const validate = (name: string, signal: AbortSignal) =>
    git(['log', '-n0', '--end-of-options', name, '--'], signal).then(
      () => undefined,
      () => 'There is no such revision',
    );
  const fields = {
    revision: ui.Field.text('Revision', { required: true, validate, description: 'A branch, or a range: v1..main' }),
    author: ui.Field.text('Author', { placeholder: 'Anyone' }),
    limit: ui.Field.number('At most', { required: true, min: 1, max: 1_000_000, integer: true }),
    merges: ui.Field.checkbox('Show merges'),
  };
  const form = new ui.Form({ block: pane('Log options', 1), submitLabel: 'Show', cancelLabel: 'Cancel' });
  const answer = await ctx.modal(form, new ui.FormState(fields, { values: query }), { dim: true });
  query = answer?.value ?? query;
  if (answer) ctx.send('reload');
}

async function openMenu(at: { x: number; y: number; value: Commit }, ctx: Context): Promise<void> {
  const sorts = ['Date', 'Author', 'Subject'] as const;
  const items = [{ label: 'Copy hashes', keys: 'c' }, 'Log from here', { separator: true }] as const;
  const item = await ctx.menu([...items, { label: 'Sort by', items: sorts }], { anchor: at });
  if (item === 'Log from here') query = { ...query, revision: at.value.hash.slice(0, 12) };
  if (item === 'Log from here') ctx.send('reload');
  else if (typeof item === 'string') table.sort = { column: item, direction: 'ascending' };
  else if (item) ctx.send('copy-hashes');
}

const pane = (title: string, vertical = 0) =>
  ui.Block.bordered({ title: ` ${title} `, borderType: 'rounded', padding: { horizontal: 1, vertical } });

const root: ui.Component<Action> = {
  init: (ctx) => ctx.send('reload'),
  handleEvent: (event, ctx) => (event.type === 'render' ? followSelection(ctx) : keymap.dispatch(event, ctx)),
  update(action, ctx) {
    if (action === 'quit') ctx.quit();
    if (action === 'reload') {
      cancelLoad();
      cancelLoad = ctx.effect(loadLog);
    }
    if (action === 'log') ctx.effect(editQuery(ctx));
    if (action === 'commands') void ui.showPalette(ctx, keymap);
    if (action === 'help') void ui.showHelp(ctx, keymap, { sections: { Commits: table.help(), Anywhere: MORE_KEYS } });
    if (action === 'theme') void ctx.modal(new ThemeSelector(), new ThemeSelectorState({ tui: ctx.tui }));
    if (action === 'copy-hashes' && table.value) {
      const hashes = chosen().map(({ hash }) => hash);
      ctx.tui.setClipboard(hashes.join('\n'));
      const what = hashes.length === 1 ? 'the hash' : `${hashes.length} hashes`;
      ctx.toast(new ui.Toast(`Copied ${what}`, { kind: 'success' }));
    }
  },
  draw(frame, area) {
    const [muted, accent] = [frame.styleFor('muted', 'dim'), frame.styleFor('accent', 'yellow')];
    const withRefs = (text: string, { refs }: Commit) => ui.line`${new ui.Span(refs && `(${refs}) `, accent)}${text}`;
    const marked = table.markedRows.length;
    const log = new ui.DataTable(commits, {
      columns: [
        { title: 'Commit', value: (row) => row.hash.slice(0, 7), style: () => accent },
        { title: 'Subject', value: (row) => row.subject, format: withRefs, width: ui.fill() },
        { title: 'Author', value: (row) => row.author, width: ui.max(area.width / 6) },
        { title: 'Date', value: (row) => row.date, format: (date) => days.format(date), style: () => muted },
      ],
      key: (row) => row.hash,
      pinned: 1,
      scrollbar: 'auto',
      emptyText: notice,
      block: pane(`${query.revision} · ${commits.length} commits${marked > 0 ? ` · ${marked} marked` : ''}`),
    });
    const sidebar = ui.control(new ui.Tree(files, { ellipsis: true, block: pane('Files') }), tree);
    const diff = new Diff(patch, { layout: 'auto', wrap: true, block: pane(shown.path || 'Changes') });
    const top = { content: ui.control(log, table, { focus: true, onContextMenu: openMenu }), size: '40%' } as const;
    const left = { content: sidebar, size: '25%', min: 22 } as const;
    const below = new ui.Split([left, ui.control(diff, view)], { mergeBorders: true });
    const bottom = ui.control(below, panes, { focusable: false });
    const all = new ui.Split([top, bottom], { direction: 'vertical', mergeBorders: true });
    const help = new ui.HelpBar(keymap.help(), { alignment: 'center' });
    frame.render(new ui.Column([ui.control(all, rows, { focusable: false }), { content: help, height: 1 }]), area);
  },
};

const MORE_KEYS = [
  { keys: 'tab', label: 'next pane' },
  { keys: 'alt+arrows', label: 'resize the panes' },
  { keys: '/ n N', label: 'search the diff' },
];
const pair = { dark: builtinTheme('rataplan'), light: builtinTheme('rataplan-light') };
const theme = process.argv.includes('--no-theme') ? undefined : pair;
await new ui.App(root, {
  theme,
  mouse: true,
  pacing: 'on-demand',
  onError: (e, ctx) => void ctx.toast(e.reason),
}).run();
