import type { Tui, TuiEvent } from 'rataplan';
import { type Observable, Subscription } from 'rxjs';

/** Everything that the loop can meet: the terminal's events, and the app's own. */
export type AppEvent = TuiEvent | { type: 'progress'; ratio: number };

/**
 * Queues the terminal's events and the task's progress for one `for await` loop. The loop ends when the terminal
 * closes, and throws if the task fails. Leaving it cancels the task.
 */
export function appEvents(tui: Tui, task: Observable<number>): AsyncIterable<AppEvent> {
  const sources = new Subscription();

  return new ReadableStream<AppEvent>({
    start(queue) {
      const fail = (error: unknown) => {
        sources.unsubscribe();
        queue.error(error);
      };
      const end = () => {
        sources.unsubscribe();
        queue.close();
      };
      sources.add(tui.events$.subscribe({ next: (event) => queue.enqueue(event), error: fail, complete: end }));
      sources.add(task.subscribe({ next: (ratio) => queue.enqueue({ type: 'progress', ratio }), error: fail }));
    },
    cancel: () => sources.unsubscribe(),
  });
}
