/** The source of time for pacing, timeouts and animation. Tests put a virtual one in its place. */
export interface Clock {
  /** Milliseconds since some fixed moment. Never goes back. */
  now(): number;
  /** Calls `task` once after `delay` milliseconds, or after pending I/O if that is 0. Returns a way to cancel. */
  after(delay: number, task: () => void): () => void;
}

/** The clock on the wall. */
export const systemClock: Clock = {
  now: () => performance.now(),
  after(delay, task) {
    if (delay <= 0) {
      const immediate = setImmediate(task);
      return () => clearImmediate(immediate);
    }
    const timer = setTimeout(task, delay);
    return () => clearTimeout(timer);
  },
};

/** Whether a clock tells the real time. That of a served session does, though it runs tasks in its own way. */
export const isRealTime = (clock: Clock): boolean => clock.now === systemClock.now;
