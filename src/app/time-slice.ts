import type { Clock } from '../events/clock.js';

const MILLISECONDS = 5;
// A virtual clock stands still while work is done, so steps are counted too.
const STEPS = 2000;

/** How much work may be done before input gets a turn. */
export class TimeSlice {
  private readonly clock: Clock;
  private deadline = 0;
  private steps = 0;

  constructor(clock: Clock) {
    this.clock = clock;
    this.restart();
  }

  restart(): void {
    this.deadline = this.clock.now() + MILLISECONDS;
    this.steps = 0;
  }

  /** Counts one step of work, and says whether the slice is used up. */
  spend(): boolean {
    return ++this.steps >= STEPS || this.clock.now() >= this.deadline;
  }
}
