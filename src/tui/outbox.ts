import type { Backend } from './backends/backend.js';
import { type Deferred, deferred } from './deferred.js';

/** Holds at most one write in flight, and tells when the terminal has taken everything. */
export class Outbox {
  /** A write is in flight. Nothing new should be made until it has gone. */
  busy = false;
  totalBytes = 0;
  /** Sees all that is sent. */
  tap: ((bytes: Uint8Array) => void) | undefined;
  private readonly backend: Backend;
  private queued: Uint8Array[] = [];
  private idle: Deferred | undefined;

  constructor(backend: Backend) {
    this.backend = backend;
  }

  /** Sends bytes, after any that are in flight. Frames never queue here: they are not made while it is busy. */
  send(bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    this.totalBytes += bytes.length;
    this.tap?.(bytes);
    if (this.busy) this.queued.push(Buffer.from(bytes));
    else this.write(bytes);
  }

  /** The write in flight has gone. `refill` may send what was held back before anyone is told. */
  drained(refill: () => void): void {
    this.busy = false;
    if (this.queued.length > 0) this.write(this.takeQueued());
    refill();
    if (!this.busy) this.wakeWaiters();
  }

  whenIdle(): Promise<void> {
    if (!this.busy) return Promise.resolve();
    this.idle ??= deferred();
    return this.idle.promise;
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
  }

  private takeQueued(): Uint8Array {
    const bytes = Buffer.concat(this.queued);
    this.queued = [];
    return bytes;
  }

  private wakeWaiters(): void {
    this.idle?.resolve();
    this.idle = undefined;
  }
}
