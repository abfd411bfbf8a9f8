import { checkText, oneOf, toCells, toFlag } from '../base/validate.js';
import { system } from '../tui/stdio/system.js';
import { chordOf } from '../widgets/shared/input.js';
import type { SelectPromptOptions } from './choices.js';
import { MAX_ROWS } from './look.js';
import { type Attempt, isEnter, type Question } from './question.js';
import { runQuestion } from './run.js';
import { Suggestions } from './suggestions.js';

/** Options of {@link path}. */
export interface PathPromptOptions extends SelectPromptOptions<string> {
  /** Refuses a path that exists and is of the other kind. With `'folder'`, files are not suggested. */
  readonly pick?: 'file' | 'folder';
  /** Refuses a path at which there is nothing. Default `false`. */
  readonly mustExist?: boolean;
  /** The folder that a relative path starts from. Default: the working directory. */
  readonly cwd?: string;
}

const paths = () => process.getBuiltinModule('node:path');

/**
 * Asks for a path, and gives it as it was typed, except that `~` becomes the home folder. Tab completes it.
 *
 * @example
 * ```ts
 * const file = await path('Config file', { pick: 'file', mustExist: true });
 * ```
 */
export async function path(message: string, options: PathPromptOptions = {}): Promise<string> {
  const pick = options.pick === undefined ? undefined : oneOf(options.pick, ['file', 'folder'], 'pick');
  const mustExist = toFlag(options.mustExist ?? false, 'mustExist');
  const cwd = checkText(options.cwd ?? '.', 'cwd');
  const placeholder = checkText(options.default ?? '', 'default');
  const fallback = options.default === undefined ? undefined : expandHome(options.default);
  const locate = (typed: string): string => paths().resolve(cwd, expandHome(typed));
  const suggestions = new Suggestions({
    find: (typed) => namesFor(locate(folderPart(typed)), typed.slice(folderPart(typed).length), pick === 'folder'),
    delay: 0,
    selectsFirst: false,
    placeholder,
    emptyText: '',
    maxRows: toCells(options.maxRows ?? MAX_ROWS, 'maxRows'),
  });
  const withName = (name: string): string => folderPart(suggestions.query) + name;
  const parse = (line: string): Attempt<string> => {
    if (line.trim() !== '') return { value: expandHome(line.trim()) };
    return fallback === undefined ? { error: 'Give a path' } : { value: fallback };
  };
  const question: Question<string> = {
    body: suggestions,
    hint: 'tab complete · ↑↓ move · enter confirm',
    attach: (host) => suggestions.attach(host),
    handleEvent(event) {
      const name = suggestions.loading ? undefined : suggestions.selected;
      if (isEnter(event)) {
        // Where a file is wanted, Enter on a folder opens it.
        if (pick !== 'file' || !name?.endsWith(paths().sep)) return parse(name ? withName(name) : suggestions.query);
        suggestions.query = withName(name);
        return undefined;
      }
      if (chordOf(event) !== 'tab') return suggestions.handleEvent(event);
      return suggestions.whenFound(() => {
        const completed = withName(suggestions.selected ?? commonStart(suggestions.items));
        if (completed.length >= suggestions.query.length) suggestions.query = completed;
        return undefined;
      });
    },
    parse,
    format: String,
  };
  const validate = async (value: string): Promise<string | undefined> => {
    const stats = await system.fs.promises.stat(locate(value)).catch(() => undefined);
    if (!stats && mustExist) return `There is nothing at ${value}`;
    if (stats && pick && stats.isDirectory() !== (pick === 'folder')) return `${value} is not a ${pick}`;
    return options.validate?.(value);
  };
  return runQuestion(message, question, { ...options, default: fallback, validate });
}

function expandHome(typed: string): string {
  const isHome = typed === '~' || (typed[0] === '~' && folderPart(typed.slice(0, 2)).length === 2);
  return isHome ? process.getBuiltinModule('node:os').homedir() + typed.slice(1) : typed;
}

/** All up to the last separator. */
function folderPart(typed: string): string {
  return typed.slice(0, Math.max(typed.lastIndexOf('/'), typed.lastIndexOf(paths().sep)) + 1);
}

/** The entries whose names start so: in this case if any do, or else in any case. Those of folders end in a separator. */
async function namesFor(folder: string, start: string, onlyFolders: boolean): Promise<string[]> {
  const { readdir, stat } = system.fs.promises;
  const { join, sep } = paths();
  // A folder that is missing or closed to us has nothing to suggest, and may still be the answer.
  const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
  const matching = entries.filter(
    ({ name }) => name.toLowerCase().startsWith(start.toLowerCase()) && (start !== '' || !name.startsWith('.')),
  );
  const named = await Promise.all(
    matching.map(async (entry) => {
      const target = entry.isSymbolicLink() ? await stat(join(folder, entry.name)).catch(() => entry) : entry;
      return target.isDirectory() ? entry.name + sep : entry.name;
    }),
  );
  const names = named.filter((name) => !onlyFolders || name.endsWith(sep)).sort();
  const exact = names.filter((name) => name.startsWith(start));
  return exact.length > 0 ? exact : names;
}

function commonStart(names: readonly string[]): string {
  const characters = [...(names[0] ?? '')];
  while (characters.length > 0 && !names.every((name) => name.startsWith(characters.join('')))) characters.pop();
  return characters.join('');
}
