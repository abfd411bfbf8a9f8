import { oneOf } from '../../base/validate.js';
import { formatKey, parseKey, readableKeys } from '../../events/keys.js';
import type { HelpItem } from '../../events/types.js';

/** What a key can do to a `DataTable`, besides moving between its rows. */
export type DataTableCommand =
  | 'scroll-left'
  | 'scroll-right'
  | 'sort'
  | 'sort-previous'
  | 'sort-next'
  | 'filter'
  | 'mark'
  | 'mark-all'
  | 'copy'
  | 'context-menu'
  | 'cancel';

/** Each command's keys, and its words in the help. */
const DEFAULTS: Readonly<Record<DataTableCommand, readonly [keys: string, label: string]>> = {
  'scroll-left': ['left', 'scroll left'],
  'scroll-right': ['right', 'scroll right'],
  sort: ['s', 'sort, or reverse the sort'],
  'sort-previous': ['<', 'sort by the column before'],
  'sort-next': ['>', 'sort by the next column'],
  filter: ['/', 'filter'],
  mark: ['space', 'mark'],
  'mark-all': ['ctrl+a', 'mark all'],
  copy: ['y', 'copy'],
  'context-menu': ['m shift+f10', 'menu'],
  cancel: ['escape', 'clear marks, then the filter'],
};

export const TABLE_COMMANDS = /* @__PURE__ */ Object.keys(DEFAULTS) as DataTableCommand[];

/** The command for each key in its standard spelling, with the app's changes. */
export function bindKeys(changes: Readonly<Record<string, DataTableCommand | null>>): Map<string, DataTableCommand> {
  const bindings = new Map(TABLE_COMMANDS.flatMap((name) => DEFAULTS[name][0].split(' ').map((key) => [key, name])));
  for (const [key, command] of Object.entries(changes)) {
    if (command === null) bindings.delete(formatKey(parseKey(key)));
    else bindings.set(formatKey(parseKey(key)), oneOf(command, TABLE_COMMANDS, `keys['${key}']`));
  }
  return bindings;
}

export function helpFor(bindings: ReadonlyMap<string, DataTableCommand>): HelpItem[] {
  return TABLE_COMMANDS.flatMap((name) => {
    const keys = [...bindings].flatMap(([key, command]) => (command === name ? [key] : []));
    return keys.length > 0 ? [{ keys: readableKeys(keys), label: DEFAULTS[name][1] }] : [];
  });
}
