import type { AsyncLocalStorage } from 'node:async_hooks';
import type { Clock } from '../events/clock.js';
import type { Backend, BackendListener } from './backends/backend.js';
import { deferred, type Outbox } from './outbox.js';

/** Why the terminal is given back: for a while, for good, or because the process ends. */
export type LeaveReason = 'hand-off' | 'close' | 'exit';

/** What the lifecycle asks of the `Tui` at each step. */
export interface LifecycleSteps {
  /** The terminal is ours and in raw mode: set it up, repaint, and pass on the input that was held. */
  enter(): void;
  /** Send the bytes that restore the terminal. */
  leave(reason: LeaveReason): void;
  /** How long to wait for replies that are on their way, in milliseconds; 0 if none is. */
  replyTimeout(): number;
  /** A hand-off begins: keep input from the app until `enter`. */
  holdInput(): void;
  /** Closing has begun. */
  closing(): void;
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
  /** It began because the terminal went away, or its input ended. */
  hungUp = false;
  private state: 'held' | 'leaving' | 'away' | 'finished' = 'away';
  /** Resolves when the last hand-off in line has ended. Absent while there is none. */
  private handOffs: Promise<void> | undefined;
  /** Tells the code of the running hand-off's task from the rest of the app. */
  private inTask: AsyncLocalStorage<true> | undefined;
  private leaving: Promise<void> | undefined;
  private closing: Promise<void> | undefined;
  private abortController: AbortController | undefined;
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

  /** Aborts when closing begins. */
  get signal(): AbortSignal {
    this.abortController ??= new AbortController();
    if (this.closed) this.abortController.abort();
    return this.abortController.signal;
  }

  take(): void {
    this.backend.attach(this.listener);
    this.state = 'held';
    this.steps.enter();
  }

  async handOff<T>(task: () => T | Promise<T>): Promise<T> {
    if (this.inTask?.getStore()) {
      throw new Error('The terminal is handed off already: a task cannot call handOff, as it would wait for itself');
    }
    const { host, handOffRefusal } = this.backend;
    if (handOffRefusal) throw new Error(handOffRefusal);
    if (this.closed) {
      await this.closing;
      return task();
    }
    return this.lend(() => this.runTask(host ? () => host.lend(task) : task));
  }

  async suspend(): Promise<void> {
    const stopJob = this.backend.host?.stopJob;
    if (stopJob && this.held) await this.lend(stopJob);
  }

  /** Sets the terminal up again after others have had it without notice. */
  async retake(): Promise<void> {
    if (this.held) await this.lend(() => {});
  }

  /** Waits for a hand-off to end, except when its own task calls this. */
  close(): Promise<void> {
    this.beginClosing();
    this.closing ??= this.releaseForGood();
    return this.inTask?.getStore() ? Promise.resolve() : this.closing;
  }

  /** Closes before returning, because the terminal is gone, or, with `exiting`, because the process ends. */
  closeNow(exiting: boolean): void {
    if (this.state === 'finished') return;
    try {
      this.hungUp = !this.closed && !exiting;
      this.beginClosing();
      if (this.state === 'away') return;
      if (exiting) this.steps.exiting();
      if (this.held) {
        this.state = 'leaving';
        this.steps.leave(exiting ? 'exit' : 'close');
      }
      this.outbox.sendRestNow();
      if (exiting) this.backend.host?.readUntil(() => this.steps.replyTimeout() === 0, this.steps.replyTimeout());
    } finally {
      this.finish();
    }
  }

  /** A reply came; it may be the last that was awaited. */
  replied(): void {
    if (this.stopWaiting && this.steps.replyTimeout() === 0) this.stopWaiting();
  }

  private beginClosing(): void {
    if (this.closed) return;
    this.closed = true;
    this.steps.closing();
    this.abortController?.abort();
  }

  private async releaseForGood(): Promise<void> {
    try {
      this.outbox.limitWaiting();
      await this.release('close');
      await this.handOffs;
    } finally {
      this.finish();
    }
  }

  /** Hand-offs run one after the other, and the terminal is taken back after the last. */
  private async lend<T>(task: () => T | Promise<T>): Promise<T> {
    const earlier = this.handOffs;
    const ended = deferred();
    this.handOffs = ended.promise;
    this.steps.holdInput();
    try {
      await (earlier ?? this.release('hand-off'));
      return await task();
    } finally {
      ended.resolve();
      if (this.handOffs === ended.promise) {
        this.handOffs = undefined;
        if (!this.closed) this.take();
      }
    }
  }

  private async runTask<T>(task: () => T | Promise<T>): Promise<T> {
    const inTask = new (process.getBuiltinModule('node:async_hooks').AsyncLocalStorage)<true>();
    this.inTask = inTask;
    try {
      return await inTask.run(true, task);
    } finally {
      this.inTask = undefined;
      inTask.disable();
    }
  }

  private async release(reason: LeaveReason): Promise<void> {
    if (this.held) {
      this.state = 'leaving';
      this.steps.leave(reason);
      this.leaving = this.detachWhenQuiet();
    }
    await this.leaving;
  }

  private async detachWhenQuiet(): Promise<void> {
    await this.outbox.whenIdle();
    const timeout = this.state === 'leaving' && !this.outbox.stalled ? this.steps.replyTimeout() : 0;
    if (timeout > 0) {
      const { promise, resolve } = deferred();
      const cancel = this.clock.after(timeout, resolve);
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
