import type { Clock } from '../events/clock.js';

const SLICE_MS = 5;
// A virtual clock stands still while work is done, so steps are counted too.
const SLICE_STEPS = 2000;
/** How many slices an input waits for what the input before it has sent. What takes longer is background work. */
const INPUT_SLICES = 20;
/** A queue of up to this many actions is delivered whole before the next input, however long that takes. */
const SHORT_QUEUE = 32;
/** Actions often send others. This many are always delivered, so that a short chain is not cut by a slow moment. */
const SHORT_CHAIN = 4;

/** How much work may be done before input gets a turn. */
export class TimeSlice {
  private readonly clock: Clock;
  private deadline = 0;
  private stepsLeft = 0;

  constructor(clock: Clock) {
    this.clock = clock;
    this.restart();
  }

  restart(slices = 1): void {
    this.deadline = this.clock.now() + SLICE_MS * slices;
    this.stepsLeft = SLICE_STEPS * slices;
  }

  /** Counts one step of work, and says whether the slice is used up. */
  spend(): boolean {
    return --this.stepsLeft <= 0 || this.clock.now() >= this.deadline;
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
  /** The last delivery left actions in the queue. */
  private behind = false;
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
  drain(atLeast = 0, slices = 1): void {
    if (this.delivering || this.length === 0) return;
    this.slice.restart(slices);
    let delivered = 0;
    this.deliverWhile(() => ++delivered < atLeast || !this.slice.spend());
  }

  /** Delivers what a key has sent, which must take effect before the next key. Behind background work it does less. */
  drainForInput(): void {
    const atLeast = this.length <= SHORT_QUEUE ? Math.max(this.length, SHORT_CHAIN) : 0;
    this.drain(atLeast, this.behind ? 1 : INPUT_SLICES);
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
    this.behind = this.length > 0;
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
