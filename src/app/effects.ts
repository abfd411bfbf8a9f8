import type { Readable } from 'node:stream';
import type { Observable } from 'rxjs';
import { show } from '../base/validate.js';
import type { Clock } from '../events/clock.js';
import { isObservable, Subscription } from '../events/rx.js';
import type { ActionQueue } from './action-queue.js';
import type { Entity } from './component.js';
import { nameOf } from './names.js';
import { TimeSlice } from './time-slice.js';

/** An action, or nothing. */
// biome-ignore lint/suspicious/noConfusingVoidType: work may be done only for what it does
export type MaybeAction<A> = A | undefined | void;

/** Actions that arrive over time. `undefined` sends nothing. */
export type ActionSource<A> = Observable<MaybeAction<A>> | PromiseLike<MaybeAction<A>> | AsyncIterable<MaybeAction<A>>;

/** What `ctx.effect` runs: a source of actions, or a function that makes one and stops its work when `signal` aborts. */
export type EffectSource<A> = ActionSource<A> | ((signal: AbortSignal) => ActionSource<A>);

/**
 * An effect failed. The message names the component that started it, and `cause` is what was thrown.
 *
 * @example
 * ```ts
 * await new App(root, { onError: (error, ctx) => ctx.toast(error.message) }).run();
 * ```
 */
export class EffectError extends Error {
  /** Always `'EffectError'`. */
  override readonly name = 'EffectError';
  /** The entity that started the effect. */
  readonly entity: Entity;

  constructor(entity: Entity, cause: unknown) {
    const reason = cause instanceof Error ? cause.message : show(cause);
    super(`An effect started by ${nameOf(entity)} failed: ${reason}`, { cause });
    this.entity = entity;
  }
}

/** Where an effect's results go. */
export interface EffectSink<A> {
  readonly clock: Clock;
  readonly actions: ActionQueue<A>;
  /** The effect may have changed state without sending anything. */
  wake(): void;
  fail(cause: unknown): void;
}

export function isPromiseLike(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return typeof (value as AsyncIterable<unknown> | undefined)?.[Symbol.asyncIterator] === 'function';
}

function checkSource(value: unknown): void {
  if (isObservable(value) || isPromiseLike(value) || isAsyncIterable(value)) return;
  throw new TypeError(
    `An effect must be an Observable, a Promise, an async iterable or a function that returns one, not ${show(value)}`,
  );
}

/** Runs an effect until it ends or `owner` is unsubscribed. An effect that has ended takes itself out of `owner`. */
export function runEffect<A>(source: EffectSource<A>, owner: Subscription, sink: EffectSink<A>): Subscription {
  if (typeof source !== 'function') checkSource(source);
  const running = new Subscription();
  owner.add(running);
  let ended = false;

  const next = (action: unknown) => {
    if (running.closed) return;
    if (action !== undefined) sink.actions.push(action as A);
    else sink.wake();
  };
  const complete = () => {
    ended = true;
    running.unsubscribe();
  };
  const error = (cause: unknown) => {
    // After cancellation a failure is only the work saying that it stopped, as an aborted fetch does.
    if (running.closed) return;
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

  if (isPromiseLike(actions)) {
    actions.then((action) => {
      next(action);
      complete();
    }, error);
  } else if (running.closed) {
    return running;
  } else if (isObservable(actions)) {
    running.add((actions as Observable<unknown>).subscribe({ next, error, complete }));
  } else {
    pull(actions, running, sink, next).then(complete, error);
  }
  return running;
}

async function pull<A>(
  source: AsyncIterable<unknown>,
  running: Subscription,
  sink: EffectSink<A>,
  next: (action: unknown) => void,
): Promise<void> {
  const iterator = source[Symbol.asyncIterator]();
  let done = false;
  running.add(() => {
    if (done) return;
    Promise.resolve(iterator.return?.()).catch(() => {});
    // A Node stream's iterator ends only after the data it is waiting for, and would hold the process open till then.
    if ('readableFlowing' in source) (source as Readable).destroy();
  });
  const slice = new TimeSlice(sink.clock);
  while (!running.closed) {
    const step = await iterator.next();
    if (step.done) break;
    next(step.value);
    if (!slice.spend()) continue;
    // A source that never waits would starve the keyboard through microtasks, and outrun `update`.
    do await new Promise<void>((resume) => sink.clock.after(0, resume));
    while (sink.actions.length > 0 && !running.closed);
    slice.restart();
  }
  done = true;
}
