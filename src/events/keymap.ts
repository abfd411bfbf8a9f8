import { oneOf, show } from '../base/validate.js';
import { BindingTable, clash } from './binding-table.js';
import { formatKey, parseKeys, readableKeys } from './keys.js';
import { NO_OP, type NoOp } from './outcome.js';
import type { HelpItem, KeyChord, TuiEvent } from './types.js';

/** Something that keys can do. */
export interface KeymapCommand<A, M extends string = string> {
  /** A key or a sequence (`'g g'`), or a list of alternatives. An empty list leaves it for users to bind. */
  readonly keys: KeyChord | readonly KeyChord[];
  /** What the keys give. */
  readonly action: A;
  /** Its words in the help. The command's name by default; `false` keeps it out of the help. */
  readonly label?: string | false;
  /** The mode or modes in which it works. All by default. */
  readonly mode?: M | readonly M[];
}

/** Options for a {@link Keymap}. */
export interface KeymapOptions<M extends string = string> {
  /** The app's modes, starting with the one that it opens in. By default, those that the commands name. */
  readonly modes?: readonly M[];
}

/** What a key did: it finished a binding, began or continued a sequence, gave one up, or meant nothing. */
export type KeymapOutcome<A> =
  | { readonly type: 'action'; readonly action: A; readonly command: string }
  | { readonly type: 'pending' | 'cancel' }
  | NoOp;

/** Keys that older terminals send as one and the same byte: the name that we report, and the other. */
const SAME_BYTE_KEYS: ReadonlyMap<string, string> = new Map([
  ['ctrl+backspace', 'ctrl+h'],
  ['ctrl+_', 'ctrl+/'],
]);
const NO_MODE = 'default';

/**
 * Maps keys and sequences of keys to an app's actions, by mode. Each command has a name, by which users rebind it in
 * their config file. A sequence waits for its next key without a time limit; Esc gives it up.
 *
 * @example
 * type Action = { type: 'quit' } | { type: 'jump'; to: number };
 * const keymap = new Keymap<Action>({
 *   quit: { keys: 'q', action: { type: 'quit' } },
 *   top: { keys: ['g g', 'home'], action: { type: 'jump', to: 0 }, label: 'first row' },
 * });
 * const root: Component<Action> = { handleEvent: (event, ctx) => keymap.dispatch(event, ctx), draw() {} };
 */
export class Keymap<A, M extends string = string> {
  /** The modes. A keymap without any has one, called `default`. */
  readonly modes: readonly M[];
  private readonly definitions: Readonly<Record<string, KeymapCommand<A, M>>>;
  private tables: ReadonlyMap<string, BindingTable>;
  private current: M;
  private typed = '';

  constructor(commands: Readonly<Record<string, KeymapCommand<A, M>>>, options: KeymapOptions<M> = {}) {
    this.definitions = commands;
    const modes = [...new Set(options.modes ?? Object.values(commands).flatMap(({ mode }) => mode ?? []))] as M[];
    this.modes = modes.length > 0 ? modes : [NO_MODE as M];
    this.current = this.modes[0];
    this.tables = new Map(this.modes.map((mode) => [mode, new BindingTable()]));
    // A mode's own bindings come second, and so hide those for all modes.
    this.bindDefaults((command) => command.mode === undefined);
    this.bindDefaults((command) => command.mode !== undefined);
  }

  /** The mode whose bindings apply. Changing it gives up a sequence that was begun. */
  get mode(): M {
    return this.current;
  }

  set mode(mode: M) {
    this.table(mode);
    if (mode !== this.current) this.typed = '';
    this.current = mode;
  }

  /** The keys so far of a sequence that is being typed, or `''`. */
  get pending(): string {
    return this.typed;
  }

  /** The names of the commands. */
  get names(): string[] {
    return Object.keys(this.definitions);
  }

  /** Takes an event and says what it did. Only key presses do anything. */
  handleEvent(event: TuiEvent): KeymapOutcome<A> {
    if (event.type !== 'key') return NO_OP;
    const key = formatKey(event);
    const prefix = this.typed;
    this.typed = '';
    if (prefix !== '') {
      const outcome = this.follow(`${prefix} `, key);
      if (outcome) return outcome;
      if (key === 'escape') return { type: 'cancel' };
    }
    return this.follow('', key) ?? NO_OP;
  }

  /** Sends the action of a finished binding, and returns whether the key was used: all that `handleEvent` needs. */
  dispatch(event: TuiEvent, target: { send(action: A): void }): boolean {
    const outcome = this.handleEvent(event);
    if (outcome.type === 'action') target.send(outcome.action);
    return outcome.type !== 'no-op';
  }

  /** The bindings that apply now, for a `HelpBar`. In the middle of a sequence, the keys that would finish it. */
  help(mode: M = this.current): HelpItem[] {
    const prefix = mode === this.current && this.typed !== '' ? `${this.typed} ` : '';
    return Object.entries(this.definitions).flatMap(([name, { label = name }]) => {
      if (label === false) return [];
      const sequences = this.keysFor(name, mode).filter((sequence) => sequence.startsWith(prefix));
      const keys = readableKeys(sequences.map((sequence) => sequence.slice(prefix.length)));
      return keys === '' ? [] : [{ keys, label }];
    });
  }

  /** The commands that work in a mode, as a palette lists them. One that no key runs has `''` for its keys. */
  commands(mode: M = this.current): (HelpItem & { readonly name: string; readonly action: A })[] {
    return Object.entries(this.definitions).flatMap(([name, command]) => {
      const { label = name, action } = command;
      const keys = readableKeys(this.keysFor(name, mode));
      return label !== false && (keys !== '' || this.modesOf(command).includes(mode))
        ? [{ name, label, keys, action }]
        : [];
    });
  }

  /** The keys and sequences that run a command, in their standard spelling. */
  keysFor(command: string, mode: M = this.current): string[] {
    if (!Object.hasOwn(this.definitions, command)) oneOf(command, this.names, 'command');
    const sequences: string[] = [];
    for (const [sequence, name] of this.table(mode).commands) if (name === command) sequences.push(sequence);
    return sequences;
  }

  /** Binds keys to a command, in one mode or in all of the command's own. They lose what they did before. */
  bind(keys: string, command: string, mode?: M): void {
    oneOf(command, this.names, 'command');
    const sequence = standardSpelling(keys);
    for (const each of mode === undefined ? this.modesOf(this.definitions[command]) : [mode]) {
      this.table(each).bind(sequence, command);
    }
  }

  /** Makes keys do nothing, in one mode or in all. */
  unbind(keys: string, mode?: M): void {
    const sequence = standardSpelling(keys);
    for (const each of mode === undefined ? this.modes : [mode]) this.table(each).bind(sequence, undefined);
  }

  /** A copy with the same bindings and mode, that changes on its own. */
  clone(): Keymap<A, M> {
    const copy = new Keymap(this.definitions, { modes: this.modes });
    copy.tables = new Map([...this.tables].map(([mode, table]) => [mode, new BindingTable(table)]));
    copy.current = this.current;
    return copy;
  }

  private follow(prefix: string, key: string): KeymapOutcome<A> | undefined {
    const table = this.table(this.current);
    const command = table.commands.get(prefix + key);
    if (command !== undefined) return { type: 'action', action: this.definitions[command].action, command };
    if (table.continues(prefix + key)) {
      this.typed = prefix + key;
      return { type: 'pending' };
    }
    const sameByte = SAME_BYTE_KEYS.get(key);
    return sameByte ? this.follow(prefix, sameByte) : undefined;
  }

  private bindDefaults(includes: (command: KeymapCommand<A, M>) => boolean): void {
    const bound: { name: string; sequence: string; mode: M }[] = [];
    for (const [name, command] of Object.entries(this.definitions)) {
      if (!includes(command)) continue;
      for (const sequence of [command.keys].flat().map(standardSpelling)) {
        for (const mode of this.modesOf(command)) {
          const conflict = bound.find((other) => other.mode === mode && clash(other.sequence, sequence));
          if (conflict && (conflict.name !== name || conflict.sequence !== sequence)) {
            const both = `${show(conflict.sequence)} (${conflict.name}) and ${show(sequence)} (${name})`;
            throw new RangeError(`The keys ${both} cannot both be bound: typing one would run the other`);
          }
          bound.push({ name, sequence, mode });
          this.table(mode).bind(sequence, name);
        }
      }
    }
  }

  private modesOf({ mode }: KeymapCommand<A, M>): readonly M[] {
    return typeof mode === 'string' ? [mode] : (mode ?? this.modes);
  }

  private table(mode: M): BindingTable {
    return this.tables.get(mode) ?? this.table(oneOf(mode, this.modes, 'mode'));
  }
}

/** A sequence of keys in the one spelling that {@link formatKey} gives. */
export function standardSpelling(keys: string): string {
  return parseKeys(keys).map(formatKey).join(' ');
}
