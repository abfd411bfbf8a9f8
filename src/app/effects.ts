import type { Readable } from 'node:stream';
import type { Observable } from 'rxjs';
import { show } from '../base/validate.js';
import type { Clock } from '../events/clock.js';
import { type ActionQueue, TimeSlice } from './action-queue.js';
import { type Entity, nameOf } from './entity.js';
import type { Lifetime } from './lifetime.js';

/** An action, or nothing. */
// biome-ignore lint/suspicious/noConfusingVoidType: work may be done only for what it does
export type MaybeAction<A> = A | undefined | void;

/** Actions that arrive over time. `undefined` sends nothing. */
export type ActionSource<A> = Observable<MaybeAction<A>> | PromiseLike<MaybeAction<A>> | AsyncIterable<MaybeAction<A>>;

/** What `ctx.effect` runs: a source of actions, or a function that makes one and stops its work when `signal` aborts. */
export type EffectSource<A> = ActionSource<A> | ((signal: AbortSignal) => ActionSource<A>);

/**
 * An effect failed. `reason` is for the app's user, `message` also names the component that started the effect, and
 * `cause` is what was thrown.
 *
 * @example
 * ```ts
 * await new App(root, { onError: (error, ctx) => ctx.toast(error.reason) }).run();
 * ```
 */
export class EffectError extends Error {
  /** Always `'EffectError'`. */
  override readonly name = 'EffectError';
  /** The entity that started the effect. */
  readonly entity: Entity;
  /** What went wrong, without the names of components: the message of `cause`, fit to show in a toast. */
  readonly reason: string;

  constructor(entity: Entity, cause: unknown) {
    const reason = cause instanceof Error ? cause.message : show(cause);
    super(`An effect started by ${nameOf(entity)} failed: ${reason}`, { cause });
    this.entity = entity;
    this.reason = reasonOf(cause);
  }
}

function reasonOf(cause: unknown): string {
  const message = (cause as Error | undefined)?.message ?? cause;
  if (typeof message === 'string' && message.trim() !== '') return message;
  // A refused connection in Node is an AggregateError with no message.
  return cause instanceof AggregateError ? reasonOf(cause.errors[0]) : 'Something went wrong';
}

/** The promise of an async mapper. Nothing can stop that work, so its failure is reported even after cancellation. */
export class MapperResult<T> extends Promise<T> {}

/** Where an effect's results go. */
export interface EffectSink<A> {
  readonly clock: Clock;
  readonly actions: ActionQueue<A>;
  /** The effect may have changed state without sending anything. */
  wake(): void;
  /** The effect may give a result at once, which the next input has to wait for. */
  holdInput(): void;
  fail(cause: unknown): void;
}

export function isPromiseLike(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return typeof (value as AsyncIterable<unknown> | undefined)?.[Symbol.asyncIterator] === 'function';
}

/** The test that RxJS makes too, so that a stream from another copy of it passes. */
function isObservable(value: unknown): value is Observable<unknown> {
  const stream = value as Observable<unknown> | undefined;
  return typeof stream?.lift === 'function' && typeof stream.subscribe === 'function';
}

function checkSource(value: unknown): void {
  if (isObservable(value) || isPromiseLike(value) || isAsyncIterable(value)) return;
  throw new TypeError(
    `An effect must be an Observable, a Promise, an async iterable or a function that returns one, not ${show(value)}`,
  );
}

/** Runs an effect until it ends or `owner` does. An effect that has ended takes itself out of `owner`. */
export function runEffect<A>(source: EffectSource<A>, owner: Lifetime, sink: EffectSink<A>): Lifetime {
  if (typeof source !== 'function') checkSource(source);
  const running = owner.child();
  let ended = false;

  const next = (action: unknown) => {
    if (running.closed) return;
    if (action !== undefined) sink.actions.push(action as A);
    else sink.wake();
  };
  const complete = () => {
    ended = true;
    running.end();
  };
  const error = (cause: unknown) => {
    // After cancellation a failure is only the work saying that it stopped, as an aborted fetch does.
    if (running.closed && !(source instanceof MapperResult)) return;
    complete();
    sink.fail(cause);
  };

  let actions: ActionSource<A>;
  if (typeof source === 'function') {
    if (running.closed) return running;
    const controller = new AbortController();
    running.add(() => {
      if (!ended) controller.abort();
    });
    try {
      actions = source(controller.signal);
      checkSource(actions);
    } catch (cause) {
      error(cause);
      return running;
    }
  } else {
    actions = source;
  }

  sink.holdInput();
  if (isPromiseLike(actions)) {
    actions.then((action) => {
      next(action);
      complete();
    }, error);
  } else if (isObservable(actions)) {
    if (running.closed) return running;
    const subscription = actions.subscribe({ next, error, complete });
    running.add(() => subscription.unsubscribe());
  } else {
    // If the owner is gone already, this only lets go of the stream.
    pull(actions, running, sink, next).then(complete, error);
  }
  return running;
}

/** Reads a source. `cancel` also works while a read is waiting, which a stream's own iterator does not. */
function openReader(source: AsyncIterable<unknown>): { next(): Promise<IteratorResult<unknown>>; cancel(): unknown } {
  if ('getReader' in source) {
    const reader = (source as ReadableStream).getReader();
    const release = () => reader.releaseLock();
    reader.closed.then(release, release);
    return {
      next: () => reader.read() as Promise<IteratorResult<unknown>>,
      cancel: () => reader.cancel().catch(ignore),
    };
  }
  const iterator = source[Symbol.asyncIterator]();
  return {
    next: () => iterator.next(),
    cancel() {
      const ended = iterator.return?.();
      if (!('readableFlowing' in source)) return ended;
      (source as Readable).destroy();
      return ended?.catch(ignore);
    },
  };
}

function ignore(): void {}

async function pull<A>(
  source: AsyncIterable<unknown>,
  running: Lifetime,
  sink: EffectSink<A>,
  next: (action: unknown) => void,
): Promise<void> {
  const reader = openReader(source);
  let done = false;
  running.add(() => {
    if (done) return;
    // What fails here is the source's clean-up, such as the `finally` of a generator.
    Promise.resolve(reader.cancel()).catch((cause) => cause?.name === 'AbortError' || sink.fail(cause));
  });
  const slice = new TimeSlice(sink.clock);
  try {
    while (!running.closed) {
      const step = await reader.next();
      if (step.done) break;
      next(step.value);
      if (!slice.spend()) continue;
      // A source that never waits would starve the keyboard through microtasks, and outrun `update`.
      do await new Promise<void>((resume) => sink.clock.after(0, resume));
      while (sink.actions.length > 0 && !running.closed);
      slice.restart();
    }
  } finally {
    done = true;
  }
}
