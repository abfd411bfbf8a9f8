import type { ReadStream } from 'node:tty';
import type { Device } from './device.js';
import { system, type TtyInternals } from './system.js';

type Listener = (...args: unknown[]) => void;

export interface KeyboardListener {
  input(bytes: Uint8Array): void;
  hangUp(): void;
}

/** Reads the terminal's keys in raw mode: from stdin, or from a stream of our own if stdin is redirected or has ended. */
export class Keyboard {
  private readonly device: Device;
  private readonly listener: KeyboardListener;
  /** The stream being read. */
  private stream: ReadStream | undefined;
  private stdin: BorrowedStdin | undefined;
  private failed = false;

  constructor(device: Device, listener: KeyboardListener) {
    this.device = device;
    this.listener = listener;
  }

  start(): void {
    const stream = this.device.openInput();
    this.stream = stream.on('error', this.onEnd).on('end', this.onEnd);
    if (stream === system.process.stdin) {
      this.stdin ??= new BorrowedStdin(stream);
      this.stdin.take();
    }
    this.enterRawMode();
    stream.on('data', this.onData).resume();
    // While someone listens for 'readable', resuming starts no read.
    if (stream.listenerCount('readable') > 0) stream.read(0);
  }

  /** Node skips the call if it believes that the terminal is raw already, whatever a child or a shell did since. */
  enterRawMode(): void {
    this.stream?.setRawMode(false);
    this.stream?.setRawMode(true);
  }

  /** Stops reading before it returns, and leaves raw mode. */
  stop(): void {
    const { stream } = this;
    if (!stream) return;
    this.stream = undefined;
    stream.off('data', this.onData).off('end', this.onEnd);
    if (stream === system.process.stdin) this.stdin?.lend();
    stopReading(stream);
    stream.setRawMode(false);
    // A terminal that has gone may report more errors yet.
    if (!this.failed) stream.off('error', this.onEnd);
    this.device.closeInput();
  }

  /** Leaves stdin as it was found, unless the terminal has gone or the process is ending. */
  close(restore: boolean): void {
    if (restore && !this.failed) this.stdin?.restore();
    this.stdin = undefined;
  }

  private readonly onData = (data: Buffer | string): void => {
    this.listener.input(typeof data === 'string' ? Buffer.from(data, this.stream?.readableEncoding ?? 'utf8') : data);
  };

  private readonly onEnd = (): void => {
    this.failed = true;
    this.listener.hangUp();
  };
}

/**
 * Keeps stdin from those who were listening to it, such as a `readline`, which would echo every key. Their listeners
 * are skipped and not removed, so that their owners can still remove them.
 */
class BorrowedStdin {
  private readonly stdin: ReadStream;
  private raw: boolean;
  private flowing: boolean | null;
  private readonly referenced: boolean;
  private keepAlive: NodeJS.Timeout | undefined;
  private unmute: (() => void) | undefined;

  constructor(stdin: ReadStream) {
    this.stdin = stdin;
    this.raw = stdin.isRaw;
    this.flowing = stdin.readableFlowing;
    this.referenced = (stdin as TtyInternals)._handle?.hasRef?.() ?? true;
  }

  take(): void {
    const { stdin } = this;
    // Bun does not tell whether stdin is referenced, so there a timer keeps the process alive.
    if ((stdin as TtyInternals)._handle?.hasRef) stdin.ref();
    else this.keepAlive = setInterval(() => {}, 2 ** 30);
    const muted = new Set([...stdin.rawListeners('data'), ...stdin.rawListeners('readable')]);
    if (muted.size === 0) return;
    const { emit } = stdin;
    const inherited = !Object.hasOwn(stdin, 'emit');
    stdin.emit = (event: string | symbol, ...args: unknown[]): boolean => {
      if (event !== 'data' && event !== 'readable') return Reflect.apply(emit, stdin, [event, ...args]);
      for (const listener of stdin.rawListeners(event))
        if (!muted.has(listener)) (listener as Listener).apply(stdin, args);
      // A 'readable' listener keeps the stream from flowing. Each read emits what it takes as 'data'.
      if (event === 'readable') while (this.unmute && stdin.read() !== null);
      return true;
    };
    this.unmute = () => {
      if (inherited) Reflect.deleteProperty(stdin, 'emit');
      else stdin.emit = emit;
    };
  }

  /** Lets others have stdin, but does not start it for them: a child may be about to read the terminal. */
  lend(): void {
    const { stdin } = this;
    clearInterval(this.keepAlive);
    this.unmute?.();
    this.unmute = undefined;
    // What its owner has turned off meanwhile, by closing a `readline` for example, stays off.
    if (!stdin.isRaw) this.raw = false;
    if (stdin.readableFlowing === false) this.flowing &&= false;
    // A stream that was never paused starts by itself when it gets a listener, and a paused one does not.
    const untouched = this.flowing === null && stdin.listenerCount('data') + stdin.listenerCount('readable') === 0;
    if (!untouched || !system.isNode) stdin.pause();
    if (untouched) (stdin as { readableFlowing: boolean | null }).readableFlowing = null;
  }

  restore(): void {
    const { stdin } = this;
    if (stdin.destroyed) return;
    if (this.raw) stdin.setRawMode(true);
    if (!this.referenced) stdin.unref();
    if (this.flowing) stdin.resume();
    // After the tick on which Node acts on the pause.
    else if (stdin.listenerCount('readable') > 0) system.process.nextTick(() => stdin.resume().read(0));
  }
}

/**
 * `pause()` stops the read only a tick later. On Windows, leaving raw mode before that starts a line read on another
 * thread, which takes a child's keys. This does at once what Node would do then.
 */
function stopReading(stream: ReadStream): void {
  const { _handle: handle, _readableState: state } = stream as TtyInternals;
  if (!handle?.reading || !handle.readStop || !state) return;
  handle.reading = state.reading = false;
  handle.readStop();
}
