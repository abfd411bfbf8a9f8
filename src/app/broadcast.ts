import type { Observable } from 'rxjs';
import { loadObservable } from '../events/rxjs-library.cjs';
import type { Lifetime } from './lifetime.js';

/** Sends values to all its listeners. Unlike an RxJS Subject, it removes a listener in constant time. */
export class Broadcast<T> {
  private readonly listeners = new Set<(value: T) => void>();
  /** A copy to loop over, so that someone who subscribes during a delivery does not get that value. */
  private snapshot: ((value: T) => void)[] | undefined;

  next(value: T): void {
    this.snapshot ??= [...this.listeners];
    for (const listener of this.snapshot) listener(value);
  }

  /** Returns how to stop listening. */
  listen(listener: (value: T) => void): () => void {
    this.listeners.add(listener);
    this.snapshot = undefined;
    return () => {
      this.listeners.delete(listener);
      this.snapshot = undefined;
    };
  }

  /** The values as a stream, which completes when `lifetime` ends. */
  during(lifetime: Lifetime): Observable<T> {
    return new (loadObservable())<T>((subscriber) => {
      const end = () => subscriber.complete();
      lifetime.add(end);
      subscriber.add(() => lifetime.remove(end));
      return this.listen((value) => subscriber.next(value));
    });
  }
}
