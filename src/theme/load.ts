import { ConfigError } from '../config/config-error.js';
import { parseToml, readTomlFile } from '../config/read-toml.js';
import { TomlDocument } from '../config/toml-document.js';
import type { ThemeDefinition } from './definition.js';
import { readTheme } from './read-theme.js';
import { Theme } from './theme.js';

const UNNAMED = 'Untitled';

/**
 * Reads a theme from a TOML file in Opaline's format. A mistake rejects with a `ConfigError` that names the file, the
 * key and the nearest valid name.
 *
 * @example
 * tui.theme = await loadTheme('themes/nord.toml');
 */
export async function loadTheme(path: string | URL): Promise<Theme> {
  const document = await readTomlFile(path);
  return fromFile(document, process.getBuiltinModule('node:path').parse(document.file).name);
}

/** Reads a theme from TOML text or bytes, as {@link loadTheme} does. `file` is what errors call it. */
export async function parseTheme(source: string | Uint8Array, file?: string): Promise<Theme> {
  return fromFile(await parseToml(source, file), UNNAMED);
}

/**
 * Makes a theme from an object of the same shape as a theme file. A mistake throws a `ConfigError`.
 *
 * @example
 * const theme = createTheme({ meta: { name: 'Ember' }, tokens: { 'bg.base': '#1c1210', 'accent.primary': '#f80' } });
 */
export function createTheme(definition: ThemeDefinition): Theme {
  return Theme.of(readTheme(new TomlDocument(definition, '(object)'), UNNAMED));
}

/** A file with nothing in it is what a failed download leaves: it must not pass for a theme of defaults. */
function fromFile(document: TomlDocument, fallbackName: string): Theme {
  if (Object.keys(document.data).length === 0) throw new ConfigError('The theme is empty.', { file: document.file });
  return Theme.of(readTheme(document, fallbackName));
}
