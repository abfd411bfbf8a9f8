import type { Clock } from '../events/clock.js';
import { TimeSlice } from './time-slice.js';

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
  drain(): void {
    if (this.delivering || this.length === 0) return;
    this.slice.restart();
    this.deliverWhile(() => !this.slice.spend());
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
