import { show } from '../base/validate.js';
import { ConfigError } from '../config/config-error.js';
import { configFolder } from '../config/folders.js';
import { builtinThemes } from './builtin/themes.js';
import { loadTheme } from './load.js';
import type { Theme } from './theme.js';

/** Where {@link findThemes} looks. Give one of the two. */
export interface FindThemesOptions {
  /** The app's name: its users keep their themes in `themes` under its config folder. */
  readonly app?: string;
  /** A folder to look in, in place of that one. */
  readonly folder?: string;
}

/** What {@link findThemes} found. */
export interface FoundThemes {
  /** The user's themes, then the built-in ones. A user's theme replaces the built-in one of the same id. */
  readonly themes: Theme[];
  /** One error for each file that could not be used. */
  readonly errors: ConfigError[];
}

/**
 * Gathers the user's `.toml` themes and the built-in ones. A broken file is reported and does not hide the rest, and
 * the folder need not exist.
 *
 * @example
 * const { themes, errors } = await findThemes({ app: 'notes' });
 */
export async function findThemes({ app, folder }: FindThemesOptions): Promise<FoundThemes> {
  const { join } = process.getBuiltinModule('node:path');
  const place = folder ?? (app === undefined ? undefined : join(configFolder(app), 'themes'));
  if (place === undefined) throw new TypeError('findThemes needs the name of the app, or a folder');

  const errors: ConfigError[] = [];
  const report = (error: unknown): undefined => {
    if (!(error instanceof ConfigError)) throw error;
    errors.push(error);
  };
  const found = new Map<string, { theme: Theme; name: string }>();
  for (const name of (await listThemeFiles(place).catch(report)) ?? []) {
    const file = join(place, name);
    const theme = await loadTheme(file).catch(report);
    if (!theme) continue;
    const twin = found.get(theme.id);
    if (!twin) found.set(theme.id, { theme, name });
    else
      report(
        new ConfigError(`${twin.name} is already called ${show(twin.theme.meta.name)}.`, { file, key: 'meta.name' }),
      );
  }

  const own = [...found.values()].map(({ theme }) => theme);
  return { themes: [...own, ...builtinThemes().filter(({ id }) => !found.has(id))], errors };
}

/** Hidden files are editors' locks and the like, and reading a pipe would wait for ever. */
async function listThemeFiles(folder: string): Promise<string[]> {
  try {
    const entries = await process.getBuiltinModule('node:fs/promises').readdir(folder, { withFileTypes: true });
    const names = entries.filter((entry) => entry.isFile() || entry.isSymbolicLink()).map((entry) => entry.name);
    return names.filter((name) => /^[^.].*\.toml$/i.test(name)).sort();
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    if (code === 'ENOENT') return [];
    throw new ConfigError(`The folder of themes cannot be read (${code}).`, { file: folder }, { cause });
  }
}
