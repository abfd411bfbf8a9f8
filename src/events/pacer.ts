import type { Clock } from './clock.js';

/** How long frames must stay equal before render ticks slow down. */
const SETTLE_MS = 250;
/** Beats this close together share a wake-up. */
const SLACK_MS = 0.5;
const NEVER = Number.POSITIVE_INFINITY;

export interface Rates {
  /** Ticks a second; 0 for none. Default 4. */
  tickRate?: number;
  /** Render ticks a second while frames differ. Default 60. */
  frameRate?: number;
  /** Render ticks a second on a still screen; 0 for none. Default 4. */
  idleFrameRate?: number;
}

/**
 * Decides when ticks and render ticks are due, on one timer. Ticks and idle render ticks count from the same moment,
 * so at equal rates a still app wakes once for both.
 */
export class Pacer {
  private readonly clock: Clock;
  private readonly beat: (type: 'tick' | 'render') => void;
  private readonly tickInterval: number;
  private readonly frameInterval: number;
  private readonly idleInterval: number;
  private running = false;
  private origin = 0;
  private nextTick = NEVER;
  private nextRender = NEVER;
  private lastRender = 0;
  private activeUntil = 0;
  private timerDue = NEVER;
  private cancelTimer: (() => void) | undefined;
  private firing = false;

  constructor(clock: Clock, rates: Rates, beat: (type: 'tick' | 'render') => void) {
    this.clock = clock;
    this.beat = beat;
    this.tickInterval = interval(rates.tickRate ?? 4, 'tickRate', true);
    this.frameInterval = interval(rates.frameRate ?? 60, 'frameRate', false);
    this.idleInterval = Math.max(this.frameInterval, interval(rates.idleFrameRate ?? 4, 'idleFrameRate', true));
  }

  /** Starts the beats, with a render tick at once. */
  start(): void {
    if (this.running) return;
    this.running = true;
    this.origin = this.clock.now();
    this.nextTick = this.origin + this.tickInterval;
    this.renderNow();
  }

  stop(): void {
    this.running = false;
    this.cancelTimer?.();
    this.cancelTimer = undefined;
    this.timerDue = NEVER;
  }

  /** Asks for a render tick as soon as pending input has been read, and returns to the full rate. */
  renderNow(): void {
    const now = this.clock.now();
    this.activeUntil = now + SETTLE_MS;
    this.nextRender = Math.min(this.nextRender, now);
    this.arm();
  }

  /** Returns to the full rate: the next render tick comes one frame after the last, or at once if that is past. */
  wake(): void {
    const now = this.clock.now();
    this.activeUntil = now + SETTLE_MS;
    this.nextRender = Math.min(this.nextRender, Math.max(now, this.lastRender + this.frameInterval));
    this.arm();
  }

  private arm(): void {
    const due = Math.min(this.nextTick, this.nextRender);
    if (!this.running || this.firing || due >= this.timerDue) return;
    this.cancelTimer?.();
    this.timerDue = due;
    this.cancelTimer = this.clock.after(Math.max(0, due - this.clock.now()), this.fire);
  }

  private readonly fire = (): void => {
    // Node's timers can run a little early.
    const now = Math.max(this.clock.now(), this.timerDue);
    this.timerDue = NEVER;
    this.cancelTimer = undefined;
    this.firing = true;
    try {
      if (this.nextTick <= now + SLACK_MS) {
        this.nextTick = this.nextOnGrid(now, this.tickInterval);
        this.beat('tick');
      }
      if (this.running && this.nextRender <= now + SLACK_MS) {
        // Counting from when it was due keeps the rate true; after a stall, missed frames are skipped.
        this.lastRender = now - this.nextRender < this.frameInterval ? this.nextRender : now;
        const next = this.lastRender + this.frameInterval;
        const isActive = next <= this.activeUntil + SLACK_MS || this.idleInterval === this.frameInterval;
        this.nextRender = isActive ? next : this.nextOnGrid(now, this.idleInterval);
        this.beat('render');
      }
    } finally {
      this.firing = false;
      this.arm();
    }
  };

  private nextOnGrid(now: number, step: number): number {
    return step === NEVER ? NEVER : this.origin + (Math.floor((now + SLACK_MS - this.origin) / step) + 1) * step;
  }
}

function interval(rate: number, name: string, mayBeZero: boolean): number {
  if (typeof rate !== 'number' || !(rate <= 1000 && (rate >= 0.001 || (mayBeZero && rate === 0)))) {
    const allowed = `${mayBeZero ? '0 or ' : ''}a number from 0.001 to 1000 (times a second)`;
    throw new RangeError(`${name} must be ${allowed}, but is ${typeof rate === 'string' ? `'${rate}'` : String(rate)}`);
  }
  return 1000 / rate;
}
