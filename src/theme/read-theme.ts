import { show } from '../base/validate.js';
import { readStyle } from '../config/read-style.js';
import { isTable, type TomlDocument } from '../config/toml-document.js';
import type { Color } from '../render/style/color.js';
import type { Style } from '../render/style/style.js';
import { ColorTable } from './color-table.js';
import { DEFAULT_GRADIENTS, DEFAULT_STYLES, DEFAULT_TOKENS } from './defaults.js';
import type { ThemeMeta, ThemeVariant } from './definition.js';
import { type Entry, readEntries, withStandardNames } from './entries.js';
import { ROLE_PREFIX, ROLES } from './roles.js';

/** What a theme's author set, with every name resolved. */
export interface Authored {
  readonly meta: ThemeMeta;
  readonly palette: ReadonlyMap<string, Color>;
  readonly tokens: ReadonlyMap<string, Color>;
  readonly styles: ReadonlyMap<string, Style>;
  readonly gradients: ReadonlyMap<string, readonly Color[]>;
}

const SECTIONS = ['meta', 'palette', 'tokens', 'styles', 'gradients'] as const;
const META_FIELDS = ['name', 'author', 'description', 'version', 'variant'] as const;
const VARIANTS: readonly ThemeVariant[] = ['dark', 'light'];
const STANDARD_STYLES = [...DEFAULT_STYLES.keys(), ...Object.keys(ROLES).map((role) => ROLE_PREFIX + role)];

/** Checks a whole theme and resolves its names. `fallbackName` is for one that does not name itself. */
export function readTheme(document: TomlDocument, fallbackName: string): Authored {
  const key = findKeys(document, [], 'section', SECTIONS);
  const tokens = withStandardNames(readEntries(document, key.tokens), DEFAULT_TOKENS.keys());
  const styles = withStandardNames(readEntries(document, key.styles, isStyleTable), STANDARD_STYLES);
  const gradients = withStandardNames(readEntries(document, key.gradients), DEFAULT_GRADIENTS.keys());
  const colors = new ColorTable(document, readEntries(document, key.palette), tokens);
  const { variant, ...texts } = readMeta(document, key.meta);
  const meta = { ...texts, name: texts.name || fallbackName, variant: colors.settleVariant(variant) };

  const resolve = (value: unknown, path: readonly string[]) => colors.reference(value, path);
  return {
    meta: Object.freeze(meta),
    palette: colors.palette,
    tokens: colors.authoredTokens(),
    styles: mapValues(styles, ({ value, path }, name) => {
      checkRole(document, path, name);
      return readStyle(document, path, value, resolve);
    }),
    gradients: mapValues(gradients, ({ value, path }) => {
      if (Array.isArray(value) && value.length > 0) return value.map((stop) => resolve(stop, path));
      throw document.error(path, `Expected a list of one or more colours, but found ${show(value)}.`);
    }),
  };
}

/** How the table at `path` spells each of `names`. Any other key in it is a mistake. */
function findKeys<N extends string>(
  document: TomlDocument,
  path: readonly string[],
  kind: string,
  names: readonly N[],
): Record<N, string> {
  const found = new Map<N, string>();
  for (const key of Object.keys(document.table(path))) {
    const name = document.choose([...path, key], kind, key, names);
    if (found.has(name)) throw document.error([...path, key], `The ${kind} ${show(name)} is there twice.`);
    found.set(name, key);
  }
  return Object.fromEntries(names.map((name) => [name, found.get(name) ?? name])) as Record<N, string>;
}

function readMeta(document: TomlDocument, section: string): Omit<ThemeMeta, 'variant'> & { variant?: ThemeVariant } {
  const table = document.table([section]);
  const key = findKeys(document, [section], 'field', META_FIELDS);
  const text = (field: keyof ThemeMeta): string => {
    const value = table[key[field]] ?? '';
    if (typeof value === 'string' || typeof value === 'number') return String(value).trim().normalize();
    throw document.error([section, key[field]], `Expected text in quotes, but found ${show(value)}.`);
  };
  const variant = text('variant');
  return {
    name: text('name'),
    author: text('author'),
    description: text('description'),
    version: text('version'),
    variant: variant ? document.choose([section, key.variant], 'variant', variant, VARIANTS) : undefined,
  };
}

/** A table of tables is a dotted name without quotes. So is `role`, whose styles may be written as words. */
function isStyleTable(table: object, name: string): boolean {
  return `${name}.` !== ROLE_PREFIX && !Object.values(table).some(isTable);
}

function checkRole(document: TomlDocument, path: readonly string[], name: string): void {
  if (name.startsWith(ROLE_PREFIX)) document.choose(path, 'role', name.slice(ROLE_PREFIX.length), Object.keys(ROLES));
}

function mapValues<T>(entries: ReadonlyMap<string, Entry>, read: (entry: Entry, name: string) => T): Map<string, T> {
  return new Map([...entries].map(([name, entry]) => [name, read(entry, name)]));
}
