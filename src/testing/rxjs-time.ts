import { AsyncLocalStorage } from 'node:async_hooks';
import { asyncScheduler, type SchedulerAction, Subscription } from 'rxjs';
import type { Clock } from '../events/clock.js';

type Work<T> = (this: SchedulerAction<T>, state?: T) => void;

const owner = new AsyncLocalStorage<Clock>();
const open: Clock[] = [];
const real = { now: asyncScheduler.now, schedule: asyncScheduler.schedule };

/** The clock of the app whose code is running. For the test's own code, such as `subject.next()`, the newest. */
function currentClock(): Clock {
  const clock = owner.getStore();
  return clock && open.includes(clock) ? clock : open[open.length - 1];
}

class ClockAction<T> extends Subscription implements SchedulerAction<T> {
  private readonly clock: Clock;
  private readonly work: Work<T>;
  private cancel: (() => void) | undefined;
  private hasRun = false;

  constructor(clock: Clock, work: Work<T>) {
    super(() => this.cancel?.());
    this.clock = clock;
    this.work = work;
  }

  schedule(state?: T, delay = 0): Subscription {
    if (this.closed) return this;
    this.cancel?.();
    // As with real timers, `interval(0)` takes a millisecond a turn.
    this.cancel = this.clock.after(Math.max(delay, this.hasRun ? 1 : 0), () => {
      this.cancel = undefined;
      this.hasRun = true;
      this.work.call(this, state);
    });
    return this;
  }
}

/** Has RxJS's default scheduler follow `clock`, until the function that this returns is called. */
export function driveRxjs(clock: Clock): () => void {
  if (open.push(clock) === 1) {
    const epoch = Date.now();
    asyncScheduler.now = () => epoch + Math.round(currentClock().now());
    asyncScheduler.schedule = <T>(work: Work<T>, delay?: number, state?: T) =>
      new ClockAction(currentClock(), work).schedule(state, delay);
  }
  return () => {
    if (open.includes(clock)) open.splice(open.indexOf(clock), 1);
    if (open.length === 0) Object.assign(asyncScheduler, real);
  };
}

/** Runs code, and all that it starts, as that of the app with this clock: tests may then run side by side. */
export function onClock<T>(clock: Clock, run: () => T): T {
  return owner.run(clock, run);
}
