import { clash } from '../events/binding-table.js';
import { type Keymap, standardSpelling } from '../events/keymap.js';
import { isTable, type TomlDocument } from './toml-document.js';

const UNBOUND = 'none';
/** Each binding is checked against all the others, so their number has a bound. */
const MAX_BINDINGS = 1000;

/** Applies the `[keys]` table, and then each `[keys.MODE]` table, to a keymap. */
export function overrideKeys<A, M extends string>(keymap: Keymap<A, M>, document: TomlDocument, section: string): void {
  const entries = Object.entries(document.table([section]));
  applyBindings(
    keymap,
    document,
    [section],
    entries.filter(([, value]) => !isTable(value)),
  );
  for (const [name, value] of entries) {
    if (!isTable(value)) continue;
    const mode = document.choose([section, name], 'mode', name, keymap.modes);
    applyBindings(keymap, document, [section, name], Object.entries(value), mode);
  }
}

function applyBindings<A, M extends string>(
  keymap: Keymap<A, M>,
  document: TomlDocument,
  table: readonly string[],
  entries: readonly [string, unknown][],
  mode?: M,
): void {
  if (entries.length > MAX_BINDINGS) throw document.error(table, `A table takes at most ${MAX_BINDINGS} bindings.`);
  const bound: { keys: string; sequence: string; command: string }[] = [];
  for (const [keys, value] of entries) {
    const path = [...table, keys];
    let sequence: string;
    try {
      sequence = standardSpelling(keys);
    } catch (error) {
      const isBackwards = keymap.names.includes(keys);
      throw document.error(
        path,
        isBackwards ? `The key comes first, as in "ctrl+s" = "${keys}".` : (error as Error).message,
      );
    }
    const command = value === false ? UNBOUND : document.choose(path, 'command', value, [...keymap.names, UNBOUND]);
    if (command === UNBOUND && (value === false || !keymap.names.includes(UNBOUND))) {
      keymap.unbind(sequence, mode);
      continue;
    }
    const rival = bound.find((other) => clash(other.sequence, sequence));
    if (rival && (rival.sequence !== sequence || rival.command !== command)) {
      throw document.error(
        path,
        `This clashes with "${rival.keys}" = "${rival.command}": typing one would run the other.`,
      );
    }
    bound.push({ keys, sequence, command });
  }
  // After all the removals, so that the order of the lines does not matter.
  for (const { sequence, command } of bound) keymap.bind(sequence, command, mode);
}
