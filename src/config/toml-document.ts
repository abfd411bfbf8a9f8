import { show } from '../base/validate.js';
import { ConfigError } from './config-error.js';
import { findLine } from './find-line.js';
import { matchName, suggest } from './match-name.js';

export const MAX_DEPTH = 64;
export const TOO_DEEP = `Tables and arrays are nested more than ${MAX_DEPTH} deep, which is the limit.`;

/** A TOML table. */
export type TomlTable = Readonly<Record<string, unknown>>;

/** Whether a value is a table, rather than an array, a date or a scalar. */
export function isTable(value: unknown): value is TomlTable {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date);
}

/**
 * The contents of a TOML file, with what it takes to point at a mistake in them.
 *
 * @example
 * const document = await readTomlFile('settings.toml');
 * const { port } = document.table(['server']);
 * if (typeof port !== 'number') throw document.error(['server', 'port'], 'Expected a number.');
 */
export class TomlDocument {
  /** The top-level table. */
  readonly data: TomlTable;
  /** The file's path, or the label given for text. */
  readonly file: string;
  private readonly source: string;

  /** Wraps data that is already parsed. Throws a `ConfigError` if it is no table, or is nested over 64 deep. */
  constructor(data: unknown, file: string, source = '') {
    if (!isTable(data)) throw new ConfigError(`Expected a table, but found ${show(data)}.`, { file });
    this.data = data;
    this.file = file;
    this.source = source;
    const deep = Object.keys(data).find((key) => isDeeperThan(data[key], MAX_DEPTH));
    if (deep !== undefined) throw this.error([deep], TOO_DEEP);
  }

  /** The table at a path of keys: empty if it is left out, and an error if something else is there. */
  table(path: readonly string[]): TomlTable {
    let table = this.data;
    for (const [index, key] of path.entries()) {
      const value = Object.hasOwn(table, key) ? table[key] : {};
      if (!isTable(value)) throw this.error(path.slice(0, index + 1), `Expected a table, but found ${show(value)}.`);
      table = value;
    }
    return table;
  }

  /** An error that names the file, and the line and key of a path. */
  error(path: readonly string[], reason: string): ConfigError {
    const key = path.map((part) => (/^[\w.-]{1,80}$/.test(part) ? part : JSON.stringify(part.slice(0, 80)))).join('.');
    return new ConfigError(reason, { file: this.file, line: findLine(this.source, path), key });
  }

  /**
   * Picks the name that the file means, whatever its case, `-` and `_`. If there is none, throws an error that offers
   * the nearest. `kind` says what it is a name of, such as `'command'`.
   */
  choose<N extends string>(path: readonly string[], kind: string, name: unknown, names: readonly N[]): N {
    if (typeof name !== 'string') throw this.error(path, `Expected the name of a ${kind}, but found ${show(name)}.`);
    const found = matchName(name, names);
    if (found !== undefined) return found;
    throw this.error(path, `Unknown ${kind} ${show(name)}.${suggest(name, names)}`);
  }
}

function isDeeperThan(value: unknown, depth: number): boolean {
  if (!isTable(value) && !Array.isArray(value)) return false;
  return depth === 0 || Object.values(value).some((inner) => isDeeperThan(inner, depth - 1));
}
