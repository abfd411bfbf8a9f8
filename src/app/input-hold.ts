/** Keeps input waiting, in order, while code that awaits an answer catches up with it. */
export class InputHold {
  private readonly waiting: (() => void)[] = [];
  private next = 0;
  private held = false;

  /** Handles some input now, or once the hold is over. */
  pass(handle: () => void): void {
    if (this.held || this.waiting.length > 0) this.waiting.push(handle);
    else handle();
  }

  /** Holds input until every promise that can settle now has done so. No timer and no I/O comes in between. */
  start(): void {
    if (this.held) return;
    this.held = true;
    // A tick that is queued from a microtask runs when no microtask is left, however long their chain.
    queueMicrotask(() => process.nextTick(() => this.release()));
  }

  private release(): void {
    this.held = false;
    while (!this.held && this.next < this.waiting.length) this.waiting[this.next++]();
    if (this.next === this.waiting.length) this.waiting.length = this.next = 0;
  }
}
