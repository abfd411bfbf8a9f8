import { loosely } from '../config/match-name.js';
import { isTable, type TomlDocument } from '../config/toml-document.js';

/** A value in a theme, and the keys that lead to it. */
export interface Entry {
  readonly value: unknown;
  readonly path: readonly string[];
}

/**
 * The entries of a section by their dotted names. TOML reads `text.primary` without quotes as nested tables, so each
 * table that is not itself a value is opened.
 */
export function readEntries(
  document: TomlDocument,
  section: string,
  isValue: (table: object, name: string) => boolean = () => false,
): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  const open = (table: object, above: readonly string[]): void => {
    for (const [key, value] of Object.entries(table)) {
      const path = [...above, key];
      const name = path.slice(1).join('.').normalize();
      if (value === undefined) continue;
      if (isTable(value) && !isValue(value, name)) open(value, path);
      else if (entries.has(name)) throw document.error(path, 'This name is set twice.');
      else entries.set(name, { value, path });
    }
  };
  open(document.table([section]), [section]);
  return entries;
}

/** Makes `Text.Primary` or `text_primary` set `text.primary` too, unless the theme has that name itself. */
export function withStandardNames(entries: Map<string, Entry>, standard: Iterable<string>): Map<string, Entry> {
  const missing = [...standard].filter((name) => !entries.has(name));
  const byLooseName = new Map([...entries].map(([name, entry]) => [loosely(name), entry]));
  for (const name of missing) {
    const entry = byLooseName.get(loosely(name));
    if (entry) entries.set(name, entry);
  }
  return entries;
}
