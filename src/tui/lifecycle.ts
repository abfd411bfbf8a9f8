import type { Clock } from '../events/clock.js';
import type { Backend, BackendListener } from './backends/backend.js';
import { deferred } from './deferred.js';
import type { Outbox } from './outbox.js';

/** What the lifecycle asks of the `Tui` at each turn. */
export interface LifecycleSteps {
  /** The terminal is ours and in raw mode: set it up and repaint. */
  enter(): void;
  /** Send the bytes that restore the terminal. `final` is false if it will be ours again. */
  leave(final: boolean): void;
  /** How long to wait for replies that are on their way, in milliseconds; 0 if none is. */
  patience(): number;
  /** The process ends: from here on, input must not reach the app. */
  exiting(): void;
  /** The terminal is restored for good. The backend is still open. */
  finish(): void;
}

/**
 * Takes the terminal and gives it back: for a while, for good, or at once because the process is ending. Giving it back
 * always goes in one order: modes off, then the replies that are on their way, and only then raw mode off. Otherwise
 * they would be typed at the shell.
 */
export class Lifecycle {
  /** Closing has begun. */
  closed = false;
  private state: 'held' | 'leaving' | 'away' | 'finished' = 'away';
  private lent = false;
  private leaving: Promise<void> | undefined;
  private closing: Promise<void> | undefined;
  private stopWaiting: (() => void) | undefined;
  private readonly backend: Backend;
  private readonly listener: BackendListener;
  private readonly outbox: Outbox;
  private readonly clock: Clock;
  private readonly steps: LifecycleSteps;

  constructor(backend: Backend, listener: BackendListener, outbox: Outbox, clock: Clock, steps: LifecycleSteps) {
    this.backend = backend;
    this.listener = listener;
    this.outbox = outbox;
    this.clock = clock;
    this.steps = steps;
  }

  get held(): boolean {
    return this.state === 'held';
  }

  take(): void {
    this.backend.attach(this.listener);
    this.state = 'held';
    this.steps.enter();
  }

  async handOff<T>(task: () => T | Promise<T>): Promise<T> {
    const { host } = this.backend;
    if (!this.closed) return this.lend(host ? () => host.lend(task) : task);
    await this.closing;
    return task();
  }

  async suspend(): Promise<void> {
    const stopJob = this.backend.host?.stopJob;
    if (stopJob && this.held) await this.lend(stopJob);
  }

  /** Sets the terminal up again after others have had it without notice. */
  async retake(): Promise<void> {
    if (this.held) await this.lend(() => {});
  }

  close(): Promise<void> {
    this.closed = true;
    this.closing ??= this.release(true).finally(() => this.finish());
    return this.closing;
  }

  /** Closes before returning, because the terminal is gone, or, with `exiting`, because the process ends. */
  closeNow(exiting: boolean): void {
    if (this.state === 'finished') return;
    this.closed = true;
    try {
      if (this.state === 'away') return;
      if (exiting) this.steps.exiting();
      if (this.held) {
        this.state = 'leaving';
        this.steps.leave(true);
      }
      this.outbox.sendRestNow();
      if (exiting) this.backend.host?.readUntil(() => this.steps.patience() === 0, this.steps.patience());
    } finally {
      this.finish();
    }
  }

  /** A reply came; it may be the last that was awaited. */
  replied(): void {
    if (this.stopWaiting && this.steps.patience() === 0) this.stopWaiting();
  }

  private async lend<T>(task: () => T | Promise<T>): Promise<T> {
    if (this.lent) throw new Error('The terminal is handed off already: await that before the next handOff');
    this.lent = true;
    try {
      await this.release(false);
      return await task();
    } finally {
      this.lent = false;
      if (!this.closed) this.take();
    }
  }

  private async release(final: boolean): Promise<void> {
    if (this.held) {
      this.state = 'leaving';
      this.steps.leave(final);
      this.leaving = this.detachWhenQuiet();
    }
    await this.leaving;
  }

  private async detachWhenQuiet(): Promise<void> {
    await this.outbox.whenIdle();
    const patience = this.state === 'leaving' ? this.steps.patience() : 0;
    if (patience > 0) {
      const { promise, resolve } = deferred();
      const cancel = this.clock.after(patience, resolve);
      this.stopWaiting = resolve;
      await promise;
      cancel();
      this.stopWaiting = undefined;
    }
    if (this.state !== 'leaving') return;
    this.state = 'away';
    this.backend.detach();
  }

  private finish(): void {
    const { state } = this;
    if (state === 'finished') return;
    this.state = 'finished';
    this.stopWaiting?.();
    try {
      if (state !== 'away') this.backend.detach();
      this.steps.finish();
    } finally {
      this.backend.close?.();
    }
  }
}
