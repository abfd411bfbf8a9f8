import { interval, map, type Observable, take } from 'rxjs';

const STEPS = 100;

/**
 * Stands in for slow work, and reports its progress from 0 to 1. Put your own here: `from` in RxJS makes an Observable
 * of an async generator that yields as it goes.
 */
export function backgroundTask(): Observable<number> {
  return interval(100).pipe(
    take(STEPS),
    map((step) => (step + 1) / STEPS),
  );
}
