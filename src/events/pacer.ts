import { oneOf } from '../base/validate.js';
import { type Clock, isRealTime } from './clock.js';

/** How long frames must stay equal before `render` events slow down. */
const SETTLE_MS = 250;
/** Events this close together share a wake-up. */
const SLACK_MS = 0.5;
/** Node's timers count whole milliseconds, and can run this much too early. */
const TIMER_ERROR_MS = 1.5;
/** Times are sums of fractions. */
const TOLERANCE_MS = 1e-6;
/** The longest delay that Node's timers take. */
const MAX_DELAY_MS = 2 ** 31 - 2;
const NEVER = Number.POSITIVE_INFINITY;

export interface Rates {
  /** With `'on-demand'`, a `render` event comes only when one is asked for, and the other two rates default to 0. */
  pacing?: 'steady' | 'on-demand';
  /** `tick` events a second; 0 for none. Default 4. */
  tickRate?: number;
  /** `render` events a second while frames differ. Default 60. */
  frameRate?: number;
  /** `render` events a second on a still screen; 0 for none. Default 4. */
  idleFrameRate?: number;
}

/**
 * Decides when `tick` and `render` events are due, on one timer. On a still screen both count from the same moment,
 * so at equal rates a still app wakes once for both.
 */
export class Pacer {
  private readonly clock: Clock;
  private readonly onDemand: boolean;
  private readonly emit: (type: 'tick' | 'render') => void;
  private readonly tickInterval: number;
  private readonly frameInterval: number;
  private readonly idleInterval: number;
  private running = false;
  private origin = 0;
  private nextTick = NEVER;
  private nextRender = NEVER;
  /** When the newest frame wants the next. */
  private requested = NEVER;
  private lastRender = Number.NEGATIVE_INFINITY;
  private activeUntil = 0;
  private timerDue = NEVER;
  private cancelTimer: (() => void) | undefined;
  private firing = false;

  constructor(clock: Clock, rates: Rates, emit: (type: 'tick' | 'render') => void) {
    this.clock = clock;
    this.emit = emit;
    this.onDemand = oneOf(rates.pacing ?? 'steady', ['steady', 'on-demand'], 'pacing') === 'on-demand';
    const idleRate = this.onDemand ? 0 : 4;
    this.tickInterval = interval(rates.tickRate ?? idleRate, 'tickRate', true);
    this.frameInterval = interval(rates.frameRate ?? 60, 'frameRate', false);
    this.idleInterval = Math.max(this.frameInterval, interval(rates.idleFrameRate ?? idleRate, 'idleFrameRate', true));
  }

  /** Starts ticking, with a `render` event at once. */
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

  /** Asks for a `render` event as soon as pending input has been read. */
  renderNow(): void {
    this.renderBy(this.clock.now());
  }

  /** Asks for a `render` event one frame after the last, or at once if that is past. */
  wake(): void {
    this.renderBy(this.lastRender + this.frameInterval);
  }

  /** A screen that has changed is likely to change again, so steady pacing stays at the full rate. */
  frameChanged(): void {
    if (!this.onDemand) this.wake();
  }

  /** A `render` event came from elsewhere. On demand, it meets the demand. */
  rendered(): void {
    if (!this.onDemand) return;
    this.nextRender = this.nextOnGrid(this.clock.now(), this.idleInterval);
    this.arm();
  }

  /** Asks for a `render` event no earlier than `time`, and within the frame rate. It replaces the last such request. */
  renderAt(time: number): void {
    if (time === NEVER && this.requested === NEVER) return;
    this.requested = Math.max(time, this.lastRender + this.frameInterval);
    this.arm();
  }

  private renderBy(time: number): void {
    const now = this.clock.now();
    if (!this.onDemand) this.activeUntil = now + SETTLE_MS;
    this.nextRender = Math.min(this.nextRender, Math.max(now, time));
    this.arm();
  }

  private arm(): void {
    // A frame that came too early would show an animation's old step, and ask again.
    const requested = this.requested + (isRealTime(this.clock) ? TIMER_ERROR_MS : 0);
    let due = Math.min(this.nextTick, this.nextRender, requested);
    if (due === requested && due !== NEVER) due = Math.min(due, this.clock.now() + MAX_DELAY_MS);
    if (!this.running || this.firing || due === this.timerDue) return;
    this.cancelTimer?.();
    this.timerDue = due;
    this.cancelTimer = due === NEVER ? undefined : this.clock.after(Math.max(0, due - this.clock.now()), this.fire);
  }

  private readonly fire = (): void => {
    const time = this.clock.now();
    // A timer that ran a little early counts as on time.
    const now = Math.max(time, this.timerDue);
    this.timerDue = NEVER;
    this.cancelTimer = undefined;
    this.firing = true;
    try {
      if (this.requested <= time + TOLERANCE_MS) {
        this.nextRender = Math.min(this.nextRender, this.requested);
        this.requested = NEVER;
      }
      if (this.nextTick <= now + SLACK_MS) {
        this.nextTick = this.nextOnGrid(now, this.tickInterval);
        // No idle frame would show what the tick changes.
        if (this.onDemand) this.wake();
        this.emit('tick');
      }
      if (this.running && this.nextRender <= now + SLACK_MS) {
        // Counting from when it was due keeps the rate true; after a stall, missed frames are skipped.
        this.lastRender = now - this.nextRender < this.frameInterval ? this.nextRender : now;
        const next = this.lastRender + this.frameInterval;
        const isActive = next <= this.activeUntil + SLACK_MS || this.idleInterval === this.frameInterval;
        this.nextRender = isActive ? next : this.nextOnGrid(now, this.idleInterval);
        this.emit('render');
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
