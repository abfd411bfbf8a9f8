import { setImmediate } from 'node:timers';
import type { Clock } from '../events/clock.js';

interface Timer {
  readonly due: number;
  readonly task: () => void;
}

// Taken now, so that a test runner's fake timers cannot stall it.
const realImmediate = setImmediate;
/** Due times are sums of fractions. */
const TOLERANCE = 1e-6;
const MAX_TURNS_AT_ONCE = 10_000;

/** Lets promises settle and finished I/O be delivered. */
export const nextTurn = (): Promise<void> => new Promise((resolve) => realImmediate(resolve));

/** A clock that moves only when told to. */
export class VirtualClock implements Clock {
  private time = 0;
  /** Soonest last. Of those due together, the first that was set runs first. */
  private readonly timers: Timer[] = [];

  now(): number {
    return this.time;
  }

  after(delay: number, task: () => void): () => void {
    const timer = { due: this.time + Math.max(0, delay || 0), task };
    this.timers.splice(this.timers.findLastIndex((other) => other.due > timer.due) + 1, 0, timer);
    return () => {
      const index = this.timers.lastIndexOf(timer);
      if (index >= 0) this.timers.splice(index, 1);
    };
  }

  /** Runs each timer at its time, and lets promises settle between them. */
  async advance(milliseconds: number): Promise<void> {
    const end = this.time + milliseconds;
    await nextTurn();
    let turnsLeft = MAX_TURNS_AT_ONCE + this.timers.length;
    for (let timer = this.timers.at(-1); timer && timer.due <= end + TOLERANCE; timer = this.timers.at(-1)) {
      if (timer.due > this.time) turnsLeft = MAX_TURNS_AT_ONCE + this.timers.length;
      if (turnsLeft-- === 0) {
        throw new Error('The app never comes to rest: an action or an effect keeps causing more without time passing');
      }
      this.timers.pop();
      this.time = Math.max(this.time, Math.min(timer.due, end));
      timer.task();
      await nextTurn();
    }
    this.time = Math.max(this.time, end);
  }
}
