/** Work that can be paused. It yields the cost of each step, in units of about one pixel touched. */
export type Work<Result> = Generator<number, Result, void>;

/** How long background work may hold the event loop. */
const SLICE_MILLISECONDS = 6;

/** Runs work to its end, at once. */
export function finish<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** What is left of the work that one frame may do. It counts cost, not time, so that every run draws the same. */
export interface Allowance {
  left: number;
}

const waiting = new Set<Job<unknown>>();
let scheduled = false;

/** Work that goes on between turns of the event loop, so that input is still answered. */
export class Job<Result> {
  result: Result | undefined;
  /** True once the work has given its result, or thrown. */
  done = false;
  private failure: { error: unknown } | undefined;
  private readonly work: Work<Result>;
  private onDone: (() => void) | undefined;

  /** Does as much at once as the allowance covers. `onDone` is called only if the rest ends in the background. */
  constructor(work: Work<Result>, allowance: Allowance, onDone?: () => void) {
    this.work = work;
    while (!this.done && allowance.left > 0) allowance.left -= this.step();
    if (this.done) return;
    this.onDone = onDone;
    this.resume();
  }

  /** The result, if there is one yet. What the work threw is thrown here, to whoever waits for it. */
  poll(): Result | undefined {
    if (this.failure) throw this.failure.error;
    return this.result;
  }

  /** A job that is never resumed is simply forgotten. */
  pause(): void {
    waiting.delete(this);
  }

  resume(): void {
    if (this.done) return;
    waiting.add(this);
    schedule();
  }

  step(): number {
    try {
      const step = this.work.next();
      if (!step.done) return step.value;
      this.result = step.value;
    } catch (error) {
      this.failure = { error };
    }
    this.done = true;
    waiting.delete(this);
    this.onDone?.();
    return 0;
  }
}

function schedule(): void {
  if (scheduled || waiting.size === 0) return;
  scheduled = true;
  setImmediate(() => {
    scheduled = false;
    const end = performance.now() + SLICE_MILLISECONDS;
    for (const job of waiting) while (!job.done && performance.now() < end) job.step();
    schedule();
  });
}

/** Runs work in the background. */
export async function inBackground<Result>(work: Work<Result>): Promise<Result> {
  const job = await new Promise<Job<Result>>((resolve) => {
    const started: Job<Result> = new Job(work, { left: 0 }, () => resolve(started));
  });
  return job.poll() as Result;
}
