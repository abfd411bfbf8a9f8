import type { Subscriber } from 'rxjs';
import { Observable, type Subscription } from '../events/rx.js';

/** Sends values to all its subscribers. Unlike an RxJS Subject, it removes a subscriber in constant time. */
export class Broadcast<T> {
  readonly stream = new Observable<T>((subscriber) => {
    this.subscribers.add(subscriber);
    this.snapshot = undefined;
    return () => {
      this.subscribers.delete(subscriber);
      this.snapshot = undefined;
    };
  });
  private readonly subscribers = new Set<Subscriber<T>>();
  /** A copy to loop over, so that someone who subscribes during a delivery does not get that value. */
  private snapshot: Subscriber<T>[] | undefined;

  next(value: T): void {
    this.snapshot ??= [...this.subscribers];
    for (const subscriber of this.snapshot) subscriber.next(value);
  }

  /** The stream, completed when `lifetime` ends. */
  during(lifetime: Subscription): Observable<T> {
    return new Observable((subscriber) => {
      const end = () => subscriber.complete();
      lifetime.add(end);
      subscriber.add(() => lifetime.remove(end));
      return this.stream.subscribe(subscriber);
    });
  }
}
