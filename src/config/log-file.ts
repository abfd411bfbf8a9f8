import { escapeControls } from '../base/text.js';
import { oneOf, toNumber } from '../base/validate.js';
import { appFolder } from './folders.js';

const LEVELS: readonly LogLevel[] = ['debug', 'info', 'warn', 'error', 'off'];

/** The least that is worth writing down. */
export type LogLevel = 'debug' | 'info' | 'warn' | 'error' | 'off';

/** Options for a {@link LogFile}: an `app` or a `file`, and what else differs from the defaults. */
export interface LogFileOptions {
  /**
   * The app's name. The log is `APP/APP.log` under `$XDG_STATE_HOME` if that is set, and otherwise under
   * `~/.local/state`, `~/Library/Logs` on macOS, or `%LOCALAPPDATA%` on Windows.
   */
  readonly app?: string;
  /** A file to write in place of that one. */
  readonly file?: string;
  /** `'info'` by default. */
  readonly level?: LogLevel;
  /** The size at which the file is renamed to `FILE.1`, in place of the one before. 5 MiB by default. */
  readonly maxBytes?: number;
}

/**
 * A log for an app whose screen is taken: follow it with `tail -f` in another window. Each entry is on disk when the
 * call returns, so a crash loses none. The file is made at the first entry, readable by its owner alone. If it cannot
 * be written, the app goes on, with one process warning.
 *
 * @example
 * const log = new LogFile({ app: 'notes', level: 'debug' });
 * log.info('opened', { path, lines: 120 });
 */
export class LogFile {
  /** Where the entries go. */
  readonly path: string;
  private readonly threshold: number;
  private readonly maxBytes: number;
  private descriptor: number | undefined;
  private size = 0;
  private failed = false;

  constructor({ app, file, level = 'info', maxBytes = 5 * 1024 * 1024 }: LogFileOptions) {
    const { join, resolve } = process.getBuiltinModule('node:path');
    if (file !== undefined) this.path = resolve(file);
    else if (app !== undefined) this.path = join(appFolder('log', app), `${app}.log`);
    else throw new TypeError('A LogFile needs the name of the app, or a file');
    this.threshold = LEVELS.indexOf(oneOf(level, LEVELS, 'level'));
    this.maxBytes = toNumber(maxBytes, 'maxBytes');
  }

  /** Writes detail for whoever is hunting a fault. Values are formatted as by `console.log`. */
  debug(...values: unknown[]): void {
    this.write('debug', values);
  }

  /** Writes down something that happened. */
  info(...values: unknown[]): void {
    this.write('info', values);
  }

  /** Writes down something that may be wrong. */
  warn(...values: unknown[]): void {
    this.write('warn', values);
  }

  /** Writes down a failure. An `Error` comes with its stack. */
  error(...values: unknown[]): void {
    this.write('error', values);
  }

  /** Lets go of the file. A later entry opens it again. An open log never keeps the process alive. */
  close(): void {
    if (this.descriptor !== undefined) process.getBuiltinModule('node:fs').closeSync(this.descriptor);
    this.descriptor = undefined;
  }

  private write(level: LogLevel, values: unknown[]): void {
    if (this.failed || LEVELS.indexOf(level) < this.threshold) return;
    const message = process.getBuiltinModule('node:util').formatWithOptions({ breakLength: 120, depth: 4 }, ...values);
    try {
      this.append(
        Buffer.from(`${new Date().toISOString()} ${level.toUpperCase().padEnd(5)} ${escapeEntry(message)}\n`),
      );
    } catch (error) {
      this.failed = true;
      process.emitWarning(`The log ${this.path} cannot be written: ${(error as Error).message}`);
    }
  }

  private append(entry: Buffer): void {
    const fs = process.getBuiltinModule('node:fs');
    let descriptor = this.descriptor ?? this.open();
    if (this.size > 0 && this.size + entry.length > this.maxBytes) {
      this.close();
      // Another run of the app may have rotated it already, and a device or a link is not ours to rename.
      const onDisk = fs.lstatSync(this.path, { throwIfNoEntry: false });
      if (onDisk?.isFile() && onDisk.size + entry.length > this.maxBytes) fs.renameSync(this.path, `${this.path}.1`);
      descriptor = this.open();
    }
    fs.appendFileSync(descriptor, entry);
    this.size += entry.length;
  }

  private open(): number {
    const fs = process.getBuiltinModule('node:fs');
    fs.mkdirSync(process.getBuiltinModule('node:path').dirname(this.path), { recursive: true });
    this.descriptor = fs.openSync(this.path, 'a', 0o600);
    this.size = fs.fstatSync(this.descriptor).size;
    return this.descriptor;
  }
}

/** Logged text can neither drive the terminal that shows the log nor pass for an entry of its own. */
function escapeEntry(message: string): string {
  return escapeControls(message, '\n\t').replaceAll('\n', '\n  ');
}
