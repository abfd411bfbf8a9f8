import type { Socket } from 'node:net';
import type { WriteStream } from 'node:tty';
import { sleep, type TtyInternals } from './system.js';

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

/** A terminal that can be written to without blocking. */
export interface NonBlockingOutput {
  /** Returns how many of the bytes went, which may be none. Throws if the terminal has gone. */
  writeSome(bytes: Uint8Array): number;
  /** A stream that waits in the event loop until the terminal has room, where there is such a stream. */
  openOverflow(): Socket | undefined;
}

/** How long a dying process waits for a terminal that takes nothing, in milliseconds. */
const EXIT_TIMEOUT = 3000;
/** The longest pause between two tries on a timer, in milliseconds. */
const LONGEST_RETRY = 50;

/**
 * Writes to a non-blocking descriptor. Node's own TTY output streams block on POSIX, so a stalled terminal would freeze
 * the event loop. A frame usually fits into one direct write. What does not goes to a stream that waits in the event
 * loop for the terminal to have room, which takes less than half the CPU of retrying on a timer. Where there is
 * no such stream, as on Bun and Deno, a timer does it.
 */
export class DescriptorWriter implements Writer {
  private readonly output: NonBlockingOutput;
  private readonly listener: WriterListener;
  private overflow: Socket | undefined;
  private retry: NodeJS.Timeout | undefined;
  /** Holds what the direct write left over, and is reused. */
  private spare = Buffer.alloc(0);
  /** The part of `spare` that was given to the overflow stream, or that waits for the next try. */
  private rest = this.spare;
  private broken = false;

  constructor(output: NonBlockingOutput, listener: WriterListener) {
    this.output = output;
    this.listener = listener;
  }

  write(bytes: Uint8Array): boolean {
    const sent = this.send(bytes, 0);
    if (sent === bytes.length) return true;
    const left = bytes.length - sent;
    if (this.spare.length < left) this.spare = Buffer.allocUnsafeSlow(Math.ceil(bytes.length * 1.25));
    this.rest = this.spare.subarray(0, left);
    this.rest.set(bytes.subarray(sent));
    // Errors come to the callback as well.
    this.overflow ??= this.output.openOverflow()?.on('error', () => {});
    if (this.overflow) this.overflow.write(this.rest, this.onWritten);
    else this.retryAfter(1);
    return false;
  }

  writeNow(bytes: Uint8Array): boolean {
    const { overflow, rest } = this;
    const unsent = overflow ? ((overflow as TtyInternals)._handle?.writeQueueSize ?? 0) : rest.length;
    const all = Buffer.concat([rest.subarray(rest.length - unsent), bytes]);
    this.close();
    for (let at = 0, lastProgress = performance.now(); at < all.length;) {
      const sent = this.send(all, at);
      at += sent;
      if (sent > 0) lastProgress = performance.now();
      else if (performance.now() - lastProgress > EXIT_TIMEOUT) return false;
      else sleep(1);
    }
    return !this.broken;
  }

  close(): void {
    clearTimeout(this.retry);
    this.overflow?.destroy();
    this.overflow = undefined;
    this.rest = this.rest.subarray(0, 0);
  }

  /** The pause grows while the terminal takes nothing, so that a stalled one costs next to no CPU. */
  private retryAfter(pause: number): void {
    this.retry = setTimeout(() => {
      const sent = this.send(this.rest, 0);
      this.rest = this.rest.subarray(sent);
      if (this.rest.length > 0) this.retryAfter(sent > 0 ? 1 : Math.min(pause * 2, LONGEST_RETRY));
      else if (!this.broken) this.listener.drain();
    }, pause);
  }

  private readonly onWritten = (error?: Error | null): void => {
    if (!this.overflow) return;
    if (error) this.fail();
    else this.listener.drain();
  };

  /** Returns how many bytes went. A terminal that is gone takes them all. */
  private send(bytes: Uint8Array, start: number): number {
    try {
      if (!this.broken) return this.output.writeSome(start === 0 ? bytes : bytes.subarray(start));
    } catch {
      this.fail();
    }
    return bytes.length - start;
  }

  private fail(): void {
    this.broken = true;
    this.listener.hangUp();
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
