import type { Observable } from 'rxjs';
import { EventQueue } from './event-queue.js';
import type { TuiEvent } from './types.js';

interface Request {
  resolve(result: IteratorResult<TuiEvent>): void;
  reject(error: unknown): void;
}

/** Reads a stream with `for await`, keeping what arrives while the loop is busy. A loop left early hands that back. */
export function iterateEvents(
  events$: Observable<TuiEvent>,
  handBack: (unread: EventQueue) => void,
): AsyncIterableIterator<TuiEvent> {
  let queue = new EventQueue();
  const requests: Request[] = [];
  let ended = false;
  let failure: { error: unknown } | undefined;

  const serve = (): void => {
    while (requests.length > 0 && (queue.size > 0 || ended)) {
      const request = requests.shift();
      const value = queue.shift();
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
  const subscription = events$.subscribe({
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
      subscription.unsubscribe();
      handBack(queue);
      queue = new EventQueue();
      failure = undefined;
      end();
      return { done: true, value: undefined };
    },
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}
