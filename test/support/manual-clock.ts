import type { Clock } from '../../src/events/clock.js';

/** A clock that moves only when told to, and counts how often it would have woken the process. */
export class ManualClock implements Clock {
  wakeUps = 0;
  private time = 0;
  private timers: { due: number; task: () => void }[] = [];

  get pending(): number {
    return this.timers.length;
  }

  now(): number {
    return this.time;
  }

  after(delay: number, task: () => void): () => void {
    const timer = { due: this.time + delay, task };
    this.timers.push(timer);
    return () => {
      this.timers = this.timers.filter((other) => other !== timer);
    };
  }

  advance(ms: number): void {
    const end = this.time + ms;
    for (;;) {
      const [next] = this.timers.sort((a, b) => a.due - b.due);
      if (!next || next.due > end + 1e-6) break;
      this.timers.shift();
      this.time = Math.max(this.time, next.due);
      this.wakeUps++;
      next.task();
    }
    this.time = Math.max(this.time, end);
  }

  /** Lets time pass without running timers, as a busy event loop does. */
  stall(ms: number): void {
    this.time += ms;
  }
}
