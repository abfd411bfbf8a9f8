type Verdict<T> = T | undefined | PromiseLike<T | undefined>;

/** One validator's latest run. An answer for a value that has changed since is dropped. */
export class Validation<Fault> {
  /** What the last run found wrong. */
  fault: Fault | undefined = undefined;
  /** Resolves when the run under way has ended or been dropped. */
  pending: Promise<void> | undefined = undefined;
  /** Whether the validator has answered with a promise. One that does is not asked on every key. */
  isAsync = false;
  private passed = false;
  private controller: AbortController | undefined = undefined;
  private readonly toFault: (message: string) => Fault;
  private readonly onAnswer: () => void;

  constructor(toFault: (message: string) => Fault, onAnswer: () => void) {
    this.toFault = toFault;
    this.onAnswer = onAnswer;
  }

  /** Asks the validator, unless an async one is at work on this value or has passed it. */
  run(validate: (signal: AbortSignal) => Verdict<Fault>): void {
    if (this.pending || this.passed) return;
    const controller = new AbortController();
    const verdict = validate(controller.signal);
    if (typeof (verdict as PromiseLike<unknown> | undefined)?.then !== 'function') {
      this.fault = (verdict as Fault) || undefined;
      return;
    }
    this.fault = undefined;
    this.isAsync = true;
    this.controller = controller;
    this.pending = new Promise((resolve) => {
      const finish = (fault: Fault | undefined) => {
        if (controller.signal.aborted) return;
        this.fault = fault || undefined;
        this.passed = this.fault === undefined;
        this.pending = this.controller = undefined;
        this.onAnswer();
        resolve();
      };
      controller.signal.addEventListener('abort', () => resolve());
      // A check that fails, as when the network is down, says so where its answer would be. The next submit tries again.
      Promise.resolve(verdict).then(finish, (error) => {
        finish(this.toFault((error instanceof Error ? error.message : String(error)) || 'Could not be checked'));
      });
    });
  }

  /** Forgets all about the old value. */
  reset(): void {
    this.controller?.abort();
    this.fault = this.pending = this.controller = undefined;
    this.passed = false;
  }
}
