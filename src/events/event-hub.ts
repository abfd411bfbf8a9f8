import type { Subscriber } from 'rxjs';
import type { Clock } from './clock.js';
import { iterateEvents } from './event-iterator.js';
import { EventQueue } from './event-queue.js';
import { Pacer, type Rates } from './pacer.js';
import { Observable } from './rx.js';
import type { TuiEvent } from './types.js';

/** An app that only draws never reads its input, so what is kept for a reader to come has a bound. */
const MAX_UNREAD = 100_000;
const BEATS = { tick: Object.freeze({ type: 'tick' }), render: Object.freeze({ type: 'render' }) } as const;

export interface EventHubOptions extends Rates {
  clock: Clock;
}

/**
 * The one stream of an app: input, merged with paced ticks and render ticks. Timers run only while someone listens,
 * and input that comes while nobody does is kept for the next listener.
 */
export class EventHub implements AsyncIterable<TuiEvent> {
  readonly events$: Observable<TuiEvent>;
  private readonly clock: Clock;
  private readonly pacer: Pacer;
  /** Replaced, never changed, so that it can be walked while listeners come and go. */
  private listeners: readonly Subscriber<TuiEvent>[] = [];
  private unread = new EventQueue();
  private delivering = false;
  private cancelCatchUp: (() => void) | undefined;
  private paused = false;
  private ending: ((listener: Subscriber<TuiEvent>) => void) | undefined;

  constructor(options: EventHubOptions) {
    this.clock = options.clock;
    this.pacer = new Pacer(options.clock, options, (type) => this.emit(BEATS[type]));
    this.events$ = new Observable((listener) => this.add(listener));
  }

  /** Delivers an event, and has it drawn: at once, or for pointer motion and the wheel, which flood, at the frame rate. */
  push(event: TuiEvent): void {
    if (this.ending) return;
    this.emit(event);
    if (event.type === 'tick' || event.type === 'render') return;
    const floods = event.type === 'mouse' && event.kind !== 'down' && event.kind !== 'up';
    if (floods) this.pacer.wake();
    else this.pacer.renderNow();
  }

  /** Says that state may have changed, as after an action or a frame that differed: render ticks return to the full rate. */
  wake(): void {
    this.pacer.wake();
  }

  /** Stops ticks and render ticks. Pushed events still pass. */
  pause(): void {
    this.paused = true;
    this.updatePacer();
  }

  /** Starts ticks again, with a render tick at once. */
  resume(): void {
    this.paused = false;
    this.updatePacer();
  }

  /** Ends the stream, after the input that came before. */
  complete(): void {
    this.end((listener) => listener.complete());
  }

  /** Fails the stream, after the input that came before. */
  error(error: unknown): void {
    this.end((listener) => listener.error(error));
  }

  [Symbol.asyncIterator](): AsyncIterableIterator<TuiEvent> {
    return iterateEvents(this.events$, (unread) => this.takeBack(unread));
  }

  private add(listener: Subscriber<TuiEvent>): () => void {
    this.listeners = [...this.listeners, listener];
    if (this.ending) this.deliver();
    // Not during `subscribe`, so that everyone who subscribes in this turn gets what was kept.
    else if (this.unread.size > 0) this.cancelCatchUp ??= this.clock.after(0, () => this.deliver());
    this.updatePacer();
    return () => {
      this.listeners = this.listeners.filter((other) => other !== listener);
      this.updatePacer();
    };
  }

  private takeBack(events: EventQueue): void {
    if (this.listeners.length > 0) return;
    const later = this.unread;
    this.unread = new EventQueue();
    for (const queue of [events, later]) {
      for (let event = queue.shift(); event; event = queue.shift()) {
        if (event.type !== 'tick' && event.type !== 'render') this.unread.push(event);
      }
    }
  }

  private emit(event: TuiEvent): void {
    this.unread.push(event);
    if (this.listeners.length > 0) this.deliver();
    else if (this.unread.size > MAX_UNREAD) this.unread.shift();
  }

  /** An event pushed by a listener waits its turn, so that all listeners see the same order. */
  private deliver(): void {
    if (this.delivering) return;
    this.cancelCatchUp?.();
    this.cancelCatchUp = undefined;
    this.delivering = true;
    try {
      while (this.listeners.some(isOpen)) {
        const event = this.unread.shift();
        if (!event) break;
        for (const listener of this.listeners) listener.next(event);
      }
    } finally {
      this.delivering = false;
    }
    if (this.ending) for (const listener of this.listeners) this.ending(listener);
  }

  private end(ending: (listener: Subscriber<TuiEvent>) => void): void {
    if (this.ending) return;
    this.ending = ending;
    this.updatePacer();
    this.deliver();
  }

  private updatePacer(): void {
    if (this.listeners.length > 0 && !this.paused && !this.ending) this.pacer.start();
    else this.pacer.stop();
  }
}

function isOpen(listener: Subscriber<TuiEvent>): boolean {
  return !listener.closed;
}
