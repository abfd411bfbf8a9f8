import type { TuiEvent } from '../events/types.js';

/** An app that starts async work in every frame must not keep one event waiting for ever. */
const MOST_WAITS = 16;

/** Who the events are for. */
export interface InputReceiver {
  /** False while the terminal is handed off, and once the app is ending. */
  isReady(): boolean;
  /** Brings the app up to date for an event. It is called again if that makes the event wait. */
  prepare(event: TuiEvent): void;
  handle(event: TuiEvent): void;
  /** Runs a task on the next turn of the app's clock, and returns how to cancel it. */
  afterTurn(task: () => void): () => void;
}

/** Passes events on in order, and keeps them waiting until the app has finished with the ones before. */
export class InputQueue {
  held = false;
  /** Code of the app has just run, and promises that it made may be about to settle. */
  settling = false;
  private readonly receiver: InputReceiver;
  private events: TuiEvent[] = [];
  private next = 0;
  private waits = 0;
  private running = false;
  private onEnd: (() => void) | undefined;

  constructor(receiver: InputReceiver) {
    this.receiver = receiver;
  }

  push(event: TuiEvent): void {
    this.events.push(event);
    this.run();
  }

  /** No more events will come. `done` is called after the last one that can be handled. */
  end(done: () => void): void {
    this.onEnd = done;
    this.run();
  }

  /** Holds events until every promise that can settle now has done so. No timer and no I/O comes in between. */
  hold(): void {
    this.held = true;
    this.expectPromises();
  }

  /** Sets `settling` until every promise that can settle now has done so. Events still pass. */
  expectPromises(): void {
    if (this.settling) return;
    this.settling = true;
    let ended = false;
    const end = () => {
      if (ended) return;
      ended = true;
      cancelTimer();
      this.held = this.settling = false;
      this.run();
    };
    // A test may step its own clock without awaiting anything. In real time, this timer never comes first.
    const cancelTimer = this.receiver.afterTurn(end);
    // A tick that is queued from a microtask runs when no microtask is left, however long their chain.
    queueMicrotask(() => process.nextTick(end));
  }

  /** Removes the events that were not handled, and gives them. */
  takeRest(): TuiEvent[] {
    const rest = this.events.slice(this.next);
    this.events = [];
    this.next = 0;
    return rest;
  }

  private run(): void {
    if (this.running) return;
    const { receiver } = this;
    this.running = true;
    while (this.next < this.events.length && !this.held && receiver.isReady()) {
      const event = this.events[this.next];
      receiver.prepare(event);
      if (!receiver.isReady() || (this.held && ++this.waits < MOST_WAITS)) break;
      this.waits = 0;
      this.next++;
      receiver.handle(event);
    }
    this.running = false;
    if (this.next === this.events.length) this.events.length = this.next = 0;
    if (!this.held) this.onEnd?.();
  }
}
