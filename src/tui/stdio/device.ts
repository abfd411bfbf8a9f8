import type { ReadStream, WriteStream } from 'node:tty';
import type { Size } from '../../render/geometry/rect.js';
import { NoTerminalError } from '../no-terminal-error.js';
import { system, type TtyInternals } from './system.js';

const ignore = (): void => {};

/** Finds the terminal behind the process, even when the standard streams are redirected, and holds it open. */
export class Device {
  /** The stream that knows the size. Frames go through it only if there is no `descriptor`. */
  readonly output: WriteStream;
  /** Our own non-blocking descriptor for the terminal, where one can be opened. */
  readonly descriptor: number | undefined;
  private readonly standardOutput: WriteStream | undefined;
  private readonly paths: readonly string[];
  private ownInput: ReadStream | undefined;

  constructor() {
    const { process, tty, fs } = system;
    if (process.env.TERM === 'dumb') throw refusal('TERM is set to "dumb"');
    const windows = process.platform === 'win32';
    const fd = [1, 2].find((candidate) => tty.isatty(candidate));
    // On Linux, this link opens the very terminal of the stream afresh, even if it is not the controlling one.
    const direct = process.platform === 'linux' && fd !== undefined ? [`/proc/self/fd/${fd}`] : [];
    this.paths = windows ? ['\\\\.\\CONIN$'] : [...direct, '/dev/tty'];

    if (fd !== undefined) this.standardOutput = fd === 1 ? process.stdout : process.stderr;
    const output = this.standardOutput ?? openStream(windows ? ['\\\\.\\CONOUT$'] : this.paths, tty.WriteStream);
    if (!output) throw refusal('it is not running in one');
    this.output = output.on('error', ignore);
    this.descriptor = windows ? undefined : openFirst(this.paths, fs.constants.O_NONBLOCK);
    try {
      this.openInput();
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** The stream that keys come from: stdin, or the terminal itself if stdin is something else. */
  openInput(): ReadStream {
    if (system.tty.isatty(0)) return system.process.stdin;
    this.ownInput ??= openStream(this.paths, system.tty.ReadStream)?.on('error', ignore);
    if (!this.ownInput) throw refusal('it has no keyboard to read');
    return this.ownInput;
  }

  /** Stops reading. Unlike stdin, a stream of our own would go on reading ahead if it were only paused. */
  closeInput(): void {
    this.ownInput?.destroy();
    this.ownInput = undefined;
  }

  /** A stream that writes without blocking. That is what a `ReadStream` does; it reads nothing until it is asked to. */
  openOverflow(): ReadStream | undefined {
    return openStream(this.paths, system.tty.ReadStream);
  }

  size(): Size {
    return { width: this.output.columns ?? 0, height: this.output.rows ?? 0 };
  }

  /** Asks the system for the size. Node does so on SIGWINCH for the standard streams, but a stopped job misses it. */
  refreshSize(): void {
    (this.output as TtyInternals)._refreshSize?.();
  }

  close(): void {
    this.closeInput();
    if (this.descriptor !== undefined) system.fs.closeSync(this.descriptor);
    if (this.standardOutput) this.standardOutput.off('error', ignore);
    else this.output.destroy();
  }
}

function openFirst(paths: readonly string[], flags = 0): number | undefined {
  const { openSync, constants } = system.fs;
  for (const path of paths) {
    try {
      return openSync(path, constants.O_RDWR | (constants.O_NOCTTY ?? 0) | flags);
    } catch {
      // Missing or not ours to open: the next may do.
    }
  }
  return undefined;
}

function openStream<T extends object>(paths: readonly string[], Stream: new (fd: number) => T): T | undefined {
  const fd = openFirst(paths);
  if (fd === undefined) return undefined;
  const stream = new Stream(fd);
  // On POSIX, libuv opens the terminal once more and leaves the first descriptor to us.
  const used = (stream as TtyInternals)._handle?.fd ?? -1;
  if (used >= 0 && used !== fd) system.fs.closeSync(fd);
  return stream;
}

/** Makes the error, and sees to it that Node prints neither source line nor trace if nobody catches it. */
function refusal(reason: string): NoTerminalError {
  const { process } = system;
  if (!process.listeners('uncaughtExceptionMonitor').includes(endQuietly)) {
    process.on('uncaughtExceptionMonitor', endQuietly);
  }
  return new NoTerminalError(reason);
}

function endQuietly(error: unknown): void {
  const { process, fs } = system;
  if (!(error instanceof NoTerminalError) || process.listenerCount('uncaughtException') > 0) return;
  fs.writeSync(2, `${error.message}\n`);
  process.exit(1);
}
