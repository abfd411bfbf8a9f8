import { setImmediate } from 'node:timers/promises';
import { App, type AppOptions, type Clock, type Component, type Size, type Tui } from 'rataplan';
import { SinkBackend, type Subject } from './measure.js';

const MOST_TASKS = 100_000;

/** Time that passes only when it is told to, so that an app draws frame after frame without waiting. */
class SteppedClock implements Clock {
  private time = 0;
  private readonly tasks = new Set<{ readonly due: number; readonly run: () => void }>();

  now(): number {
    return this.time;
  }

  after(delay: number, run: () => void): () => void {
    const task = { due: this.time + delay, run };
    this.tasks.add(task);
    return () => this.tasks.delete(task);
  }

  runNext(): void {
    if (this.tasks.size === 0) throw new Error('The app has stopped drawing');
    const next = [...this.tasks].reduce((first, task) => (task.due < first.due ? task : first));
    this.tasks.delete(next);
    this.time = Math.max(this.time, next.due);
    next.run();
  }
}

export interface MountedApp extends Subject {
  readonly tui: Tui;
  type(keys: string): void;
  close(): Promise<void>;
}

/** Runs a component in a real `App`. A step lasts until the next frame has been written. */
export async function mount<A>(component: Component<A>, options: AppOptions<A> = {}, size?: Size): Promise<MountedApp> {
  const backend = new SinkBackend(size);
  const clock = new SteppedClock();
  let quit = (): void => {};
  let finished = Promise.resolve();
  const tui = await new Promise<Tui>((resolve, reject) => {
    let child: Component<A> | undefined;
    const root: Component<A> = {
      init(ctx) {
        child = ctx.spawn(component, { focus: true });
        quit = () => ctx.quit();
        resolve(ctx.tui);
      },
      draw: (frame) => frame.render(child ?? ''),
    };
    finished = new App(root, { ...options, backend, clock, idleFrameRate: 60 }).run();
    finished.catch(reject);
  });
  // An app holds its events until the promises that it has started can settle.
  await setImmediate();
  return {
    tui,
    step() {
      for (let before = tui.stats.frames, tasks = 0; tui.stats.frames === before; tasks++) {
        if (tasks === MOST_TASKS)
          throw new Error('The app draws no frame. If it waits for a promise, await setImmediate().');
        clock.runNext();
      }
    },
    type: (keys) => backend.listener?.input(Buffer.from(keys)),
    close() {
      quit();
      return finished;
    },
  };
}
