import type { Keymap } from '../events/keymap.js';
import { Style, type StyleLike } from '../render/style/style.js';
import { configFolder } from './folders.js';
import { overrideKeys } from './key-overrides.js';
import { readStyle } from './read-style.js';
import { isMissingFile, readTomlFile } from './read-toml.js';
import { isTable, TomlDocument } from './toml-document.js';

/** What {@link loadConfig} reads, and the defaults that the file overrides. */
export interface ConfigOptions<K, S extends string> {
  /** The app's name. Its `config.toml` is looked for in {@link configFolder}, and need not exist. */
  readonly app?: string;
  /** A file to read in place of that one, as from a `--config` flag. It must exist. */
  readonly file?: string | URL;
  /** The default bindings, for the file's `[keys]`. */
  readonly keymap?: K;
  /** The default styles by name, for the file's `[styles]`. */
  readonly styles?: Readonly<Record<S, StyleLike>>;
  /** Other top-level keys and tables that the app reads from `document` itself. Any other is a mistake. */
  readonly sections?: readonly string[];
}

/** An app's defaults with the user's overrides laid over them. */
export interface Config<K, S extends string> {
  /** A copy of the keymap that was given, with the user's bindings. */
  readonly keymap: K;
  /** Each default style, patched with the user's. */
  readonly styles: Readonly<Record<S, Style>>;
  /** The whole file and its path. Empty if there is no such file. */
  readonly document: TomlDocument;
}

/**
 * Reads the user's key bindings and styles. A mistake rejects with a `ConfigError` that names the file, the line and
 * the nearest valid name. The defaults that are passed in stay as they are.
 *
 * @example
 * const defaultKeys = new Keymap({ quit: { keys: 'q', action: 'quit' } });
 * const { keymap, styles } = await loadConfig({ app: 'notes', keymap: defaultKeys, styles: { title: 'bold' } });
 */
export async function loadConfig<K extends Keymap<unknown> | undefined = undefined, S extends string = never>(
  options: ConfigOptions<K, S>,
): Promise<Config<K, S>> {
  const document = await readConfigFile(options);
  const keymap = options.keymap?.clone();
  const styles = Object.fromEntries(
    Object.entries<StyleLike>(options.styles ?? {}).map(([name, style]) => [name, Style.from(style)]),
  );
  const sections = [...(keymap ? ['keys'] : []), ...(options.styles ? ['styles'] : []), ...(options.sections ?? [])];
  for (const written of Object.keys(document.data)) {
    const section = document.choose([written], 'section', written, sections);
    if (keymap && section === 'keys') overrideKeys(keymap, document, written);
    else if (options.styles && section === 'styles') overrideStyles(styles, document, [written]);
    else if (section !== written) throw document.error([written], `Write this as '${section}'.`);
  }
  return { keymap: keymap as K, styles: styles as Record<S, Style>, document };
}

async function readConfigFile({ app, file }: { app?: string; file?: string | URL }): Promise<TomlDocument> {
  if (file !== undefined) return readTomlFile(file);
  if (app === undefined) throw new TypeError('loadConfig needs the name of the app, or a file');
  const path = process.getBuiltinModule('node:path').join(configFolder(app), 'config.toml');
  try {
    return await readTomlFile(path);
  } catch (error) {
    if (isMissingFile(error)) return new TomlDocument({}, path);
    throw error;
  }
}

function overrideStyles(styles: Record<string, Style>, document: TomlDocument, table: readonly string[]): void {
  const names = Object.keys(styles);
  for (const [key, value] of Object.entries(document.table(table))) {
    const path = [...table, key];
    const written = path.slice(1).join('.');
    // A dotted name written without quotes arrives as nested tables.
    if (isTable(value) && !names.includes(written) && names.some((name) => name.startsWith(`${written}.`))) {
      overrideStyles(styles, document, path);
    } else {
      const name = document.choose(path, 'style', written, names);
      styles[name] = styles[name].patch(readStyle(document, path, value));
    }
  }
}
