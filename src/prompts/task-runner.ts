import { checkText, toNumber } from '../base/validate.js';
import type { Clock } from '../events/clock.js';
import { AnsiStream } from '../render/text/ansi.js';
import { CancelledError } from './errors.js';
import { messageOf } from './look.js';

/** One step of `tasks`. */
export interface Task<Result = unknown> {
  /** What it is called on the screen. */
  readonly title: string;
  /** Does the work. If it throws or rejects, the task has failed. */
  run(task: TaskContext): Result | PromiseLike<Result>;
}

/** What a running task is given. Its functions can be passed on as they are. */
export interface TaskContext {
  /** Aborts on Ctrl+C or Esc, and when another task fails. */
  readonly signal: AbortSignal;
  /** Adds to the task's output: a string as whole lines, bytes as a piece of a stream such as a child's stdout. */
  readonly log: (output: string | Uint8Array) => void;
  /** Shows a bar: `done` out of `total`, which is 1 by default. */
  readonly progress: (done: number, total?: number) => void;
  /** Changes the title, also in the line that the task leaves. */
  readonly setTitle: (title: string) => void;
}

/** A task as it is shown. */
export interface TaskState {
  title: string;
  status: 'running' | 'done' | 'failed' | 'cancelled';
  /** From 0 to 1, if the task has told. */
  progress: number | undefined;
  /** The error's message, or how long a slow task took. */
  detail: string;
  /** The last lines of its output. */
  readonly tail: AnsiStream;
}

export interface TaskObserver {
  started(task: TaskState): void;
  changed(): void;
  ended(task: TaskState): void;
}

const TAIL_LINES = 20;
/** How long aborted tasks have to clean up, in milliseconds. One that ignores its signal must not block Ctrl+C. */
const ABORT_TIMEOUT = 1000;

/** Runs a list of tasks, a few at a time, and keeps what there is to show of each. */
export class TaskRunner {
  readonly running = new Set<TaskState>();
  /** The tasks that are in the list, with their places in it. Those from `next` on are waiting. */
  private readonly queue: { readonly task: Task; readonly index: number }[];
  private next = 0;
  private readonly results: unknown[];
  private readonly concurrency: number;
  private readonly controller = new AbortController();
  private readonly controllers = new Set<AbortController>();
  private failure: { readonly error: unknown } | undefined;

  constructor(list: readonly (Task | false | null | undefined)[], concurrency: number) {
    this.queue = list.flatMap((task, index) => (task ? [{ task, index }] : []));
    this.results = list.map(() => undefined);
    this.concurrency = concurrency;
  }

  get waiting(): number {
    return this.failure ? 0 : this.queue.length - this.next;
  }

  waitingTitle(place: number): string {
    return this.queue[this.next + place].task.title;
  }

  /** Aborts the running tasks, and starts no other. */
  abort(error: unknown): void {
    this.failure ??= { error };
    this.controller.abort(error);
    for (const controller of this.controllers) controller.abort(error);
  }

  async run(signal: AbortSignal | undefined, clock: Clock, observer: TaskObserver): Promise<unknown[]> {
    const abort = (): void => this.abort(signal?.reason);
    let cancelTimeout: (() => void) | undefined;
    const timeout = new Promise<void>((resolve) => {
      this.controller.signal.addEventListener('abort', () => (cancelTimeout = clock.after(ABORT_TIMEOUT, resolve)));
    });
    if (signal?.aborted) abort();
    signal?.addEventListener('abort', abort);
    const work = async (): Promise<void> => {
      while (this.waiting > 0) await this.runNext(clock, observer);
    };
    await Promise.race([Promise.all(Array.from({ length: Math.min(this.concurrency, this.waiting) }, work)), timeout]);
    cancelTimeout?.();
    signal?.removeEventListener('abort', abort);
    for (const state of this.running) this.end(state, 'cancelled', '', observer);
    if (this.failure) throw this.failure.error;
    return this.results;
  }

  private async runNext(clock: Clock, observer: TaskObserver): Promise<void> {
    const { task, index } = this.queue[this.next++];
    const state: TaskState = {
      title: task.title,
      status: 'running',
      progress: undefined,
      detail: '',
      tail: new AnsiStream({ maxLines: TAIL_LINES }),
    };
    const start = clock.now();
    this.running.add(state);
    observer.started(state);
    // Each has a signal of its own, because Node warns when one has more than ten listeners.
    const own = new AbortController();
    this.controllers.add(own);
    try {
      this.results[index] = await task.run(contextFor(state, own.signal, observer));
      if (own.signal.aborted) this.end(state, 'cancelled', '', observer);
      else this.end(state, 'done', duration(clock.now() - start), observer);
    } catch (error) {
      if (this.failure || error instanceof CancelledError) this.end(state, 'cancelled', '', observer);
      else this.end(state, 'failed', messageOf(error).split('\n')[0], observer);
      this.abort(error);
    } finally {
      this.controllers.delete(own);
    }
  }

  private end(state: TaskState, status: TaskState['status'], detail: string, observer: TaskObserver): void {
    if (!this.running.delete(state)) return;
    state.status = status;
    state.detail = detail;
    observer.ended(state);
  }
}

function contextFor(state: TaskState, signal: AbortSignal, observer: TaskObserver): TaskContext {
  return {
    signal,
    log(output) {
      state.tail.append(output instanceof Uint8Array ? output : String(output).replace(/\n?$/, '\n'));
      observer.changed();
    },
    progress(done, total = 1) {
      state.progress = Math.max(0, Math.min(toNumber(done, 'done') / toNumber(total, 'total') || 0, 1));
      observer.changed();
    },
    setTitle(title) {
      state.title = checkText(title, 'The title');
      observer.changed();
    },
  };
}

function duration(milliseconds: number): string {
  const seconds = Math.round(milliseconds / 1000);
  if (milliseconds < 1000) return '';
  return seconds < 60 ? `${(milliseconds / 1000).toFixed(1)} s` : `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}
