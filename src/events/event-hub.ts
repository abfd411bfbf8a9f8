import type { Observable, Observer } from 'rxjs';
import type { Clock } from './clock.js';
import { iterateEvents } from './event-iterator.js';
import { EventQueue } from './event-queue.js';
import { Pacer, type Rates } from './pacer.js';
import { loadObservable } from './rxjs-library.cjs';
import type { TuiEvent } from './types.js';

/** An app that only draws never reads its input, so what is kept for a reader to come has a bound. */
const MAX_UNREAD = 100_000;
const PACED = { tick: Object.freeze({ type: 'tick' }), render: Object.freeze({ type: 'render' }) } as const;

interface Listener extends Observer<TuiEvent> {
  readonly closed: boolean;
}

export interface EventHubOptions extends Rates {
  clock: Clock;
}

/**
 * The one stream of an app: input, merged with `tick` and `render` events. Timers run only while someone listens,
 * and input that comes while nobody does is kept for the next listener.
 */
export class EventHub implements AsyncIterable<TuiEvent> {
  /** The events that no listener has had yet. */
  readonly unread = new EventQueue();
  /** Input is being kept from the listeners. */
  holding = false;
  /** Sees input as it comes, without counting as a listener. */
  watcher: ((event: TuiEvent) => void) | undefined;
  private readonly clock: Clock;
  private readonly pacer: Pacer;
  /** Replaced, never changed, so that it can be walked while listeners come and go. */
  private listeners: readonly Listener[] = [];
  private stream: Observable<TuiEvent> | undefined;
  private delivering = false;
  private cancelCatchUp: (() => void) | undefined;
  private cancelRelease: (() => void) | undefined;
  private paused = false;
  private ending: ((listener: Listener) => void) | undefined;

  constructor(options: EventHubOptions) {
    this.clock = options.clock;
    this.pacer = new Pacer(options.clock, options, (type) => this.emit(PACED[type]));
  }

  /** RxJS is loaded when this is first read. */
  get events$(): Observable<TuiEvent> {
    this.stream ??= new (loadObservable())<TuiEvent>((subscriber) => this.add(subscriber));
    return this.stream;
  }

  /** Subscribes to `events$` without loading RxJS, and returns how to stop. */
  listen(observer: Observer<TuiEvent>): () => void {
    const stop = (): void => {
      listener.closed = true;
      this.remove(listener);
    };
    const call = (ends: boolean, handler: () => void): void => {
      if (listener.closed) return;
      if (ends) stop();
      try {
        handler();
      } catch (error) {
        // As in RxJS, one listener's failure does not keep the event from the others.
        setTimeout(() => {
          throw error;
        });
      }
    };
    const listener = {
      closed: false,
      next: (event: TuiEvent) => call(false, () => observer.next(event)),
      error: (error: unknown) => call(true, () => observer.error(error)),
      complete: () => call(true, () => observer.complete()),
    };
    this.add(listener);
    return stop;
  }

  /** Delivers an event, and has it drawn: at once, or for pointer motion and the wheel, which flood, at the frame rate. */
  push(event: TuiEvent): void {
    if (this.ending) return;
    this.watcher?.(event);
    if (event.type === 'render') this.pacer.rendered();
    this.emit(event);
    if (event.type === 'tick' || event.type === 'render') return;
    const floods = event.type === 'mouse' && event.kind !== 'down' && event.kind !== 'up';
    if (floods) this.pacer.wake();
    else this.pacer.renderNow();
  }

  /** Says that state may have changed, as after an action: a `render` event comes within one frame. */
  wake(): void {
    this.pacer.wake();
  }

  /** A frame differed from the one before. */
  frameChanged(): void {
    this.pacer.frameChanged();
  }

  /** Asks for a `render` event at a time, in place of the last such request. */
  renderAt(time: number): void {
    this.pacer.renderAt(time);
  }

  /** Keeps all events from the listeners until `resume`. */
  hold(): void {
    this.holding = true;
    this.cancelRelease?.();
  }

  /** Takes back events that a listener did not handle. They come next, to whoever listens then. */
  putBack(events: readonly TuiEvent[]): void {
    this.unread.unshift(events.filter(({ type }) => type !== 'tick' && type !== 'render'));
    if (this.listeners.length > 0) this.catchUp();
  }

  /** Stops `tick` and `render` events. Pushed events still pass. */
  pause(): void {
    this.paused = true;
    this.updatePacer();
  }

  /** Starts again, with a `render` event at once. Held events wait a turn, for the code that awaited the pause. */
  resume(): void {
    this.paused = false;
    if (this.holding) {
      this.cancelRelease = this.clock.after(0, () => {
        this.holding = false;
        this.deliver();
      });
    }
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
    return iterateEvents({
      listen: (observer) => this.listen(observer),
      holding: () => this.holding,
      putBack: (events) => {
        // Any other listener has had them too.
        if (this.listeners.length === 0) this.putBack(events);
      },
    });
  }

  private add(listener: Listener): () => void {
    this.listeners = [...this.listeners, listener];
    if (this.ending) this.deliver();
    else this.catchUp();
    this.updatePacer();
    return () => this.remove(listener);
  }

  private remove(listener: Listener): void {
    this.listeners = this.listeners.filter((other) => other !== listener);
    this.updatePacer();
  }

  /** Delivers what was kept after this turn, so that everyone who subscribes in it gets the same events. */
  private catchUp(): void {
    if (this.unread.size > 0) this.cancelCatchUp ??= this.clock.after(0, () => this.deliver());
  }

  private emit(event: TuiEvent): void {
    this.unread.push(event);
    if (this.listeners.length > 0) this.deliver();
    else if (this.unread.size > MAX_UNREAD) this.unread.shift();
  }

  /** An event pushed by a listener waits its turn, so that all listeners see the same order. */
  private deliver(): void {
    this.cancelCatchUp?.();
    this.cancelCatchUp = undefined;
    if (this.delivering) return;
    this.delivering = true;
    try {
      while (!this.holding && this.listeners.some(isOpen)) {
        const event = this.unread.shift();
        if (!event) break;
        for (const listener of this.listeners) listener.next(event);
      }
    } finally {
      this.delivering = false;
    }
    if (this.ending) for (const listener of this.listeners) this.ending(listener);
  }

  private end(ending: (listener: Listener) => void): void {
    if (this.ending) return;
    this.ending = ending;
    this.holding = false;
    this.cancelRelease?.();
    this.updatePacer();
    this.deliver();
  }

  private updatePacer(): void {
    if (this.listeners.length > 0 && !this.paused && !this.ending) this.pacer.start();
    else this.pacer.stop();
  }
}

function isOpen(listener: Listener): boolean {
  return !listener.closed;
}
