import type { Clock } from '../events/clock.js';
import type { Backend } from './backends/backend.js';

/** How long closing waits for a write that the terminal does not take, in milliseconds. */
const STALL_TIMEOUT = 2000;

/** A promise together with the function that resolves it. Node 20 has no `Promise.withResolvers`. */
export interface Deferred {
  readonly promise: Promise<void>;
  readonly resolve: () => void;
}

export function deferred(): Deferred {
  let resolve = (): void => {};
  const promise = new Promise<void>((settle) => {
    resolve = settle;
  });
  return { promise, resolve };
}

/** Holds at most one write in flight, and tells when the terminal has taken everything. */
export class Outbox {
  /** A write is in flight. Nothing new should be made until it has gone. */
  busy = false;
  /** The terminal took too long during closing, and nobody waits for it any more. */
  stalled = false;
  totalBytes = 0;
  /** Sees all that is sent. */
  tap: ((bytes: Uint8Array) => void) | undefined;
  private readonly backend: Backend;
  private readonly clock: Clock;
  private queued: Uint8Array[] = [];
  private idle: Deferred | undefined;
  private limited = false;
  private cancelTimeout: (() => void) | undefined;

  constructor(backend: Backend, clock: Clock) {
    this.backend = backend;
    this.clock = clock;
  }

  /** Sends bytes, after any that are in flight. Frames never queue here: they are not made while it is busy. */
  send(bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    this.totalBytes += bytes.length;
    this.tap?.(bytes);
    if (this.busy) this.queued.push(Buffer.from(bytes));
    else this.write(bytes);
  }

  /** Sends bytes to a backend that is detached, and so may never report that they have gone. */
  sendDetached(bytes: Uint8Array): void {
    if (this.busy) this.queued.push(bytes);
    else this.backend.write(bytes);
  }

  /** The write in flight has gone. `refill` may send what was held back before anyone is told. */
  drained(refill: () => void): void {
    this.busy = false;
    this.cancelTimeout?.();
    if (this.queued.length > 0) this.write(this.takeQueued());
    refill();
    if (!this.busy) this.wakeWaiters();
  }

  whenIdle(): Promise<void> {
    if (!this.busy || this.stalled) return Promise.resolve();
    this.idle ??= deferred();
    return this.idle.promise;
  }

  /** From now on, gives up on a write that takes too long. */
  limitWaiting(): void {
    this.limited = true;
    this.startTimeout();
  }

  /** Sends all that is left at once, for when there will be no later. */
  sendRestNow(): void {
    const rest = this.takeQueued();
    const { host } = this.backend;
    if (host) host.writeNow(rest);
    else if (rest.length > 0) this.backend.write(rest);
    this.busy = false;
    this.wakeWaiters();
  }

  private write(bytes: Uint8Array): void {
    this.busy = !this.backend.write(bytes);
    if (this.limited) this.startTimeout();
  }

  private startTimeout(): void {
    if (this.busy && !this.stalled) this.cancelTimeout = this.clock.after(STALL_TIMEOUT, () => this.giveUp());
  }

  /**
   * Nothing is lost if the terminal was only slow. The process's own is written to for as long as it takes any bytes, and
   * a stream keeps them. Any other backend may have only one write in flight, and gets the rest if it ever drains.
   */
  private giveUp(): void {
    const { host, queuesWrites } = this.backend;
    if (host || queuesWrites) this.sendRestNow();
    // The process's own terminal may have caught up, and then its replies must be waited for.
    this.stalled = !host;
    this.wakeWaiters();
  }

  private takeQueued(): Uint8Array {
    const bytes = Buffer.concat(this.queued);
    this.queued = [];
    return bytes;
  }

  private wakeWaiters(): void {
    this.cancelTimeout?.();
    this.idle?.resolve();
    this.idle = undefined;
  }
}
