import type { Clock } from '../events/clock.js';

const SLICE_MS = 5;
// A virtual clock stands still while work is done, so steps are counted too.
const SLICE_STEPS = 2000;
/** A queue of up to this many actions is delivered whole before the next input, however long that takes. */
const SHORT_QUEUE = 32;
/** Actions often send others. This many are always delivered, so that a short chain is not cut by a slow moment. */
const SHORT_CHAIN = 4;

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
    this.deadline = this.clock.now() + SLICE_MS;
    this.steps = 0;
  }

  /** Counts one step of work, and says whether the slice is used up. */
  spend(): boolean {
    return ++this.steps >= SLICE_STEPS || this.clock.now() >= this.deadline;
  }
}

/** Delivers actions one at a time and in order, in slices that leave room for input between them. */
export class ActionQueue<A> {
  private readonly clock: Clock;
  private readonly deliver: (action: A) => void;
  private readonly slice: TimeSlice;
  // Two arrays, so that taking is O(1) and a delivered action is let go at once.
  private incoming: A[] = [];
  private outgoing: A[] = [];
  private cancelTurn: (() => void) | undefined;
  private delivering = false;
  private closed = false;

  /** `deliver` must not throw. */
  constructor(clock: Clock, deliver: (action: A) => void) {
    this.clock = clock;
    this.deliver = deliver;
    this.slice = new TimeSlice(clock);
  }

  get length(): number {
    return this.incoming.length + this.outgoing.length;
  }

  push(action: A): void {
    if (this.closed) return;
    this.incoming.push(action);
    this.scheduleTurn();
  }

  /** Delivers one slice now. The rest follows by itself. */
  drain(atLeast = 0): void {
    if (this.delivering || this.length === 0) return;
    this.slice.restart();
    let delivered = 0;
    this.deliverWhile(() => ++delivered < atLeast || !this.slice.spend());
  }

  /** Delivers one slice, and all of a short queue: what a key has sent must take effect before the next key. */
  drainForInput(): void {
    this.drain(this.length <= SHORT_QUEUE ? Math.max(this.length, SHORT_CHAIN) : 0);
  }

  /** Delivers what has been sent so far and accepts no more, so that a chain of actions cannot hold up the end. */
  finish(): void {
    this.closed = true;
    if (this.length > 0) this.deliverWhile(() => true);
  }

  /** Drops what is left. */
  discard(): void {
    this.closed = true;
    this.incoming = [];
    this.outgoing = [];
    this.scheduleTurn();
  }

  private deliverWhile(more: () => boolean): void {
    this.delivering = true;
    do {
      if (this.outgoing.length === 0) [this.outgoing, this.incoming] = [this.incoming.reverse(), this.outgoing];
      this.deliver(this.outgoing.pop() as A);
    } while (this.length > 0 && more());
    this.delivering = false;
    this.scheduleTurn();
  }

  private scheduleTurn(): void {
    if (this.length === 0) {
      this.cancelTurn?.();
      this.cancelTurn = undefined;
      return;
    }
    this.cancelTurn ??= this.clock.after(0, () => {
      this.cancelTurn = undefined;
      this.drain();
    });
  }
}
