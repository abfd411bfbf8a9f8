import type { ReadStream, WriteStream } from 'node:tty';
import type { Size } from '../../render/geometry/rect.js';
import { NoTerminalError } from '../no-terminal-error.js';
import { system, type TtyInternals } from './system.js';
import { CONTROLLING_TERMINAL, findTerminalPaths, type TerminalPaths } from './terminal-paths.js';
import { ThreadWrite } from './thread-write.js';
import type { NonBlockingOutput } from './writers.js';

const ignore = (): void => {};

/** Finds the terminal behind the process, even when the standard streams are redirected, and holds it open. */
export class Device implements NonBlockingOutput {
  /** The stream that knows the size. Frames go through it only if there is no `descriptor`. */
  readonly output: WriteStream;
  /** Our own non-blocking descriptor for the terminal, where one can be opened. */
  readonly descriptor: number | undefined;
  private readonly standardOutput: WriteStream | undefined;
  private readonly paths: TerminalPaths;
  private readonly fs = system.fs;
  private readonly thread: ThreadWrite | undefined;
  private ownInput: ReadStream | undefined;

  constructor() {
    const { process, tty, fs } = system;
    if (process.env.TERM === 'dumb') throw refusal('TERM is set to "dumb"');
    this.paths = findTerminalPaths();
    const fd = [1, 2].find((candidate) => tty.isatty(candidate));
    if (fd !== undefined) this.standardOutput = fd === 1 ? process.stdout : process.stderr;
    const output = this.standardOutput ?? openStream(this.paths.output, tty.WriteStream);
    if (!output) throw refusal('it is not running in one');
    this.output = output.on('error', ignore);
    const opened = process.platform === 'win32' ? undefined : openFirst(this.paths.output, fs.constants.O_NONBLOCK);
    this.descriptor = opened?.fd;
    if (opened && process.versions.deno) this.thread = new ThreadWrite(opened.path);
    try {
      this.openInput();
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** The stream that keys come from: stdin, or the terminal itself if stdin is something else or was read to its end. */
  openInput(): ReadStream {
    const { process, tty } = system;
    if (tty.isatty(0) && process.stdin.readable) return process.stdin;
    this.ownInput ??= (
      process.versions.bun && process.platform !== 'win32'
        ? openBunInput(this.paths.input)
        : openStream(this.paths.input, tty.ReadStream)
    )?.on('error', ignore);
    if (!this.ownInput) throw refusal('it has no keyboard to read');
    return this.ownInput;
  }

  /** Stops reading. Unlike stdin, a stream of our own would go on reading ahead if it were only paused. */
  closeInput(): void {
    this.ownInput?.destroy();
    this.ownInput = undefined;
  }

  writeSome(bytes: Uint8Array): number {
    if (this.thread) return this.thread.write(bytes);
    try {
      return this.fs.writeSync(this.descriptor as number, bytes, 0, bytes.length);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'EAGAIN') return 0;
      throw error;
    }
  }

  /**
   * A stream that writes without blocking, where there is one. On Node that is what a `ReadStream` does; it reads
   * nothing until it is asked to. Only Linux can wait for room on `/dev/tty` without spinning.
   */
  openOverflow(): ReadStream | undefined {
    const isLinux = system.process.platform === 'linux';
    const paths = this.paths.output.filter((path) => isLinux || path !== CONTROLLING_TERMINAL);
    return system.isNode ? openStream(paths, system.tty.ReadStream) : undefined;
  }

  /** A serial console reports 0 x 0, and gets the size that the variables give, or the classic one. */
  size(): Size {
    const { COLUMNS, LINES } = system.process.env;
    const toSide = (text = ''): number => (/^\d{1,4}$/.test(text) ? Number(text) : 0);
    return { width: this.output.columns || toSide(COLUMNS) || 80, height: this.output.rows || toSide(LINES) || 24 };
  }

  /** Asks the system for the size. Node does so on SIGWINCH for the standard streams, but a stopped job misses it. */
  refreshSize(): void {
    (this.output as TtyInternals)._refreshSize?.();
  }

  /** Whether the terminal's erase character is `^H`. Node cannot tell, so this runs `stty`. */
  erasesWithCtrlH(): boolean {
    // The shell opens the terminal afresh: a descriptor that we handed to a child would be made blocking.
    return /\berase = \^H/i.test(system.run('/bin/sh', ['-c', `stty -a < ${CONTROLLING_TERMINAL}`]));
  }

  close(): void {
    this.closeInput();
    this.thread?.close();
    if (this.descriptor !== undefined) system.fs.closeSync(this.descriptor);
    if (this.standardOutput) this.standardOutput.off('error', ignore);
    else this.output.destroy();
  }
}

function openFirst(paths: readonly string[], flags = 0): { fd: number; path: string } | undefined {
  const { openSync, constants } = system.fs;
  for (const path of paths) {
    try {
      return { fd: openSync(path, constants.O_RDWR | (constants.O_NOCTTY ?? 0) | flags), path };
    } catch {
      // Missing or not ours to open: the next may do.
    }
  }
  return undefined;
}

function openStream<T extends object>(paths: readonly string[], Stream: new (fd: number) => T): T | undefined {
  const fd = openFirst(paths)?.fd;
  if (fd === undefined) return undefined;
  const stream = new Stream(fd);
  // On POSIX, libuv opens the terminal once more and leaves the first descriptor to us.
  const used = (stream as TtyInternals)._handle?.fd ?? -1;
  if (used >= 0 && used !== fd) system.fs.closeSync(fd);
  return stream;
}

/** Bun's `tty.ReadStream` reads on a thread that cannot be stopped, and would take a child's keys. Its file streams poll. */
function openBunInput(paths: readonly string[]): ReadStream | undefined {
  const { fs, tty } = system;
  const fd = openFirst(paths, fs.constants.O_NONBLOCK)?.fd;
  if (fd === undefined) return undefined;
  const { Bun } = globalThis as unknown as { Bun: { file(fd: number): { stream(): ReadableStream<Uint8Array> } } };
  const stream = new tty.ReadStream(fd);
  const { destroy } = stream;
  let reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  stream._read = () => {
    reader ??= Bun.file(fd).stream().getReader();
    reader.read().then(
      ({ value }) => stream.destroyed || stream.push(value ?? null),
      (error) => stream.destroy(error),
    );
  };
  stream.destroy = (error) => {
    reader?.cancel().catch(ignore);
    return destroy.call(stream, error);
  };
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
