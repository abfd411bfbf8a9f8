import type { Observer } from 'rxjs';
import { EventQueue } from './event-queue.js';
import type { TuiEvent } from './types.js';

interface Request {
  resolve(result: IteratorResult<TuiEvent>): void;
  reject(error: unknown): void;
}

/** Where a loop gets its events. */
export interface EventSource {
  /** Returns how to stop listening. */
  listen(observer: Observer<TuiEvent>): () => void;
  /** Whether events must wait. When that is over, another event follows. */
  holding(): boolean;
  /** Takes the events that a loop left unread. */
  putBack(events: readonly TuiEvent[]): void;
}

/**
 * Reads a stream with `for await`, keeping what arrives while the loop is busy. The loop gets a `render` event before
 * its first key, paste or click, because a state knows its items and its place only once it has been drawn.
 */
export function iterateEvents(source: EventSource): AsyncIterableIterator<TuiEvent> {
  const queue = new EventQueue();
  const requests: Request[] = [];
  let rendered = false;
  let ended = false;
  let failure: { error: unknown } | undefined;

  const take = (): TuiEvent | undefined => {
    if (rendered) return queue.shift();
    const type = queue.peek()?.type;
    const needsFrame = type === 'key' || type === 'paste' || type === 'mouse';
    rendered = needsFrame || type === 'render';
    return needsFrame ? { type: 'render' } : queue.shift();
  };
  const serve = (): void => {
    while (requests.length > 0 && (ended || (queue.size > 0 && !source.holding()))) {
      const request = requests.shift();
      const value = take();
      if (value) request?.resolve({ done: false, value });
      else if (failure) {
        request?.reject(failure.error);
        failure = undefined;
      } else request?.resolve({ done: true, value: undefined });
    }
  };
  const end = (): void => {
    ended = true;
    serve();
  };
  const stopListening = source.listen({
    next(event) {
      queue.push(event);
      serve();
    },
    error(error: unknown) {
      failure = { error };
      end();
    },
    complete: end,
  });

  return {
    next: () =>
      new Promise((resolve, reject) => {
        requests.push({ resolve, reject });
        serve();
      }),
    async return() {
      stopListening();
      source.putBack(queue.takeAll());
      failure = undefined;
      end();
      return { done: true, value: undefined };
    },
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}
