import { escapeControls } from '../base/text.js';

/** Where a mistake is, as far as that is known. */
export interface ConfigPlace {
  /** The file's path, or a label for text that came from elsewhere. */
  readonly file: string;
  /** Counted from 1. */
  readonly line?: number;
  /** The dotted path of the key, such as `keys.normal.q`. */
  readonly key?: string;
}

/**
 * A config or theme file that cannot be used. Its message is one line, written for the person who edits the file.
 *
 * @example
 * try {
 *   await loadConfig({ app: 'notes', keymap: new Keymap({ quit: { keys: 'q', action: 'quit' } }) });
 * } catch (error) {
 *   if (!(error instanceof ConfigError)) throw error;
 *   console.error(error.message); // …/config.toml:2: keys.x: Unknown command "qiut". Did you mean "quit"?
 * }
 */
export class ConfigError extends Error {
  /** Always `'ConfigError'`. */
  override readonly name: string = 'ConfigError';
  /** The file's path, or the label given for text. */
  readonly file: string;
  /** The line, counted from 1, if the mistake is on one. */
  readonly line: number | undefined;
  /** The dotted path of the key, if the mistake has one. */
  readonly key: string | undefined;
  /** What is wrong, without the place. */
  readonly reason: string;

  constructor(reason: string, { file, line, key }: ConfigPlace, options?: ErrorOptions) {
    // The message quotes the file, and is likely to be printed on a terminal.
    super(escapeControls(`${file}${line ? `:${line}` : ''}: ${key ? `${key}: ` : ''}${reason}`), options);
    this.file = file;
    this.line = line;
    this.key = key;
    this.reason = reason;
  }
}
