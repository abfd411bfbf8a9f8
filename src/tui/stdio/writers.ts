import type { WriteStream } from 'node:tty';
import { system } from './system.js';

/** Sends bytes to the process's terminal. */
export interface Writer {
  /** As `Backend.write`. */
  write(bytes: Uint8Array): boolean;
  /** Sends what is in flight and then these bytes. Returns `false` if the terminal would not take them. */
  writeNow(bytes: Uint8Array): boolean;
  close(): void;
}

export interface WriterListener {
  drain(): void;
  hangUp(): void;
}

/** The longest pause between tries at a terminal that takes nothing, in milliseconds. */
const SLOWEST_RETRY = 16;
/** How long a dying process waits for a terminal that takes nothing, in milliseconds. */
const LAST_PATIENCE = 3000;

/** Blocks the thread. Only for the moments before the process ends, when there is no event loop left. */
export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/**
 * Writes to a non-blocking descriptor. Node's own TTY streams block on POSIX, so a stalled terminal would freeze the
 * event loop; this one keeps what did not fit and tries again.
 */
export class DescriptorWriter implements Writer {
  private readonly fd: number;
  private readonly listener: WriterListener;
  private readonly fs = system.fs;
  private rest = new Uint8Array(0);
  private start = 0;
  private end = 0;
  private delay = 1;
  private timer: NodeJS.Timeout | undefined;
  private broken = false;

  constructor(fd: number, listener: WriterListener) {
    this.fd = fd;
    this.listener = listener;
  }

  write(bytes: Uint8Array): boolean {
    const sent = this.send(bytes, 0, bytes.length);
    if (sent === bytes.length) return true;
    if (this.rest.length < bytes.length) this.rest = new Uint8Array(Math.ceil(bytes.length * 1.25));
    this.rest.set(bytes);
    this.start = sent;
    this.end = bytes.length;
    this.delay = 1;
    this.timer = setTimeout(this.retry, this.delay);
    return false;
  }

  writeNow(bytes: Uint8Array): boolean {
    clearTimeout(this.timer);
    const all = Buffer.concat([this.rest.subarray(this.start, this.end), bytes]);
    this.start = this.end;
    for (let at = 0, waited = 0; at < all.length; ) {
      const sent = this.send(all, at, all.length);
      at += sent;
      waited = sent > 0 ? 0 : waited + 1;
      if (waited > LAST_PATIENCE) return false;
      if (sent === 0) sleep(1);
    }
    return !this.broken;
  }

  close(): void {
    clearTimeout(this.timer);
  }

  private readonly retry = (): void => {
    const sent = this.send(this.rest, this.start, this.end);
    this.start += sent;
    if (this.start === this.end) {
      this.listener.drain();
      return;
    }
    this.delay = sent > 0 ? 1 : Math.min(this.delay * 2, SLOWEST_RETRY);
    this.timer = setTimeout(this.retry, this.delay);
  };

  /** Returns how many bytes went. A terminal that is gone takes them all. */
  private send(bytes: Uint8Array, start: number, end: number): number {
    if (this.broken) return end - start;
    try {
      return this.fs.writeSync(this.fd, bytes, start, end - start);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'EAGAIN') return 0;
      this.broken = true;
      this.listener.hangUp();
      return end - start;
    }
  }
}

/** Writes through a TTY stream: on Windows, where Node turns text into the console's own calls, and as a last resort. */
export class StreamWriter implements Writer {
  private readonly send: WriteStream['write'];
  private readonly listener: WriterListener;

  constructor(stream: WriteStream, listener: WriterListener) {
    // Bound now, before the capture of console output takes the method's place.
    this.send = stream.write.bind(stream);
    this.listener = listener;
  }

  write(bytes: Uint8Array): boolean {
    this.send(Buffer.from(bytes), this.onWritten);
    return false;
  }

  writeNow(bytes: Uint8Array): boolean {
    this.send(Buffer.from(bytes));
    return true;
  }

  close(): void {}

  private readonly onWritten = (error?: Error | null): void => {
    if (error) this.listener.hangUp();
    else this.listener.drain();
  };
}
