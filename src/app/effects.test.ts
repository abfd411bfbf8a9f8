import { Readable } from 'node:stream';
import { concatWith, firstValueFrom, interval, of, throwError, timer } from 'rxjs';
import { expect, it } from 'vitest';
import { draw, start } from '../../test/support/start-app.js';
import { EffectError } from './effects.js';

async function* letters() {
  yield 'a';
  yield undefined;
  yield 'b';
}

it.each([
  ['an Observable', () => of('a', undefined, 'b'), ['a', 'b']],
  ['a Promise', () => Promise.resolve('a'), ['a']],
  ['a Promise of nothing', () => Promise.resolve(), []],
  ['an async iterable', letters, ['a', 'b']],
  ['a function', () => async () => 'a', ['a']],
  ['a generator function', () => letters, ['a', 'b']],
  ['falsy actions', () => of(0, '', false, null), [0, '', false, null]],
])('sends from %s', async (_, source, expected) => {
  const seen = [];
  await start({ init: (ctx) => ctx.effect(source()), update: (action) => seen.push(action) });
  expect(seen).toEqual(expected);
});

it('cancels every kind with its entity, and ignores what they say afterwards', async () => {
  const seen = [];
  const { app, ctx } = await start({ update: (action) => seen.push(action) });
  let cleanedUp = false;
  const child = ctx.spawn({
    draw,
    init(own) {
      own.effect(interval(10));
      own.effect(firstValueFrom(timer(10)));
      own.effect((signal) => new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason))));
      own.effect(async function* () {
        try {
          for (;;) yield await firstValueFrom(timer(10));
        } finally {
          cleanedUp = true;
        }
      });
    },
  });
  child.despawn();
  await app.advance(100);
  expect([seen, cleanedUp, app.running]).toEqual([[], true, true]);
});

it('can be cancelled alone, and aborts its signal only if it had not ended', async () => {
  const seen = [];
  const signals = [];
  const { app, ctx } = await start({ update: (action) => seen.push(action) });
  const cancels = [interval(10), of('done')].map((source) => ctx.effect((signal) => signals.push(signal) && source));
  await app.advance(25);
  for (const cancel of cancels) cancel();
  await app.advance(25);
  expect(seen).toEqual(['done', 0, 1]);
  expect(signals.map((signal) => signal.aborted)).toEqual([true, false]);
});

it('lets go of a stream that is waiting for data', async () => {
  const stream = new Readable({ read() {} });
  const { app, ctx } = await start();
  const cancel = ctx.effect(stream);
  await app.settle();
  cancel();
  await app.settle();
  expect(stream.destroyed).toBe(true);
});

it('reads a web stream, and cancels it while it is waiting for data', async () => {
  const seen = [];
  const stream = new ReadableStream({ start: (it) => it.enqueue('a'), cancel: () => void seen.push('cancelled') });
  const { app, ctx } = await start({ update: (action) => seen.push(action) });
  const cancel = ctx.effect(stream);
  await app.settle();
  cancel();
  await app.settle();
  expect([seen, stream.locked]).toEqual([['a', 'cancelled'], false]);
});

it('lets go of a stream that comes after its entity has gone', async () => {
  const stream = new Readable({ read() {} });
  const { ctx } = await start();
  let late = null;
  ctx.spawn({ draw, init: (own) => (late = own) }).despawn();
  late.effect(stream);
  expect(stream.destroyed).toBe(true);
});

it('reports a generator whose clean-up fails', async () => {
  const reasons = [];
  const { app, ctx } = await start({}, { onError: (error) => reasons.push(error.reason) });
  const cancel = ctx.effect(async function* () {
    try {
      for (;;) yield await firstValueFrom(timer(10));
    } finally {
      await Promise.reject(new Error('could not unlock'));
    }
  });
  cancel();
  await app.advance(10);
  expect(reasons).toEqual(['could not unlock']);
});

it.each([
  [new Error('The disk is full'), 'The disk is full'],
  ['offline', 'offline'],
  [new AggregateError([new Error('connection refused')]), 'connection refused'],
  [undefined, 'Something went wrong'],
])('gives the user a reason for %s', (cause, reason) => {
  expect(new EffectError({ id: 1, component: {} }, cause).reason).toBe(reason);
});

it('shows state that an effect changed without an action', async () => {
  let text = 'waiting';
  const { app } = await start({
    init: (ctx) =>
      ctx.effect(async () => {
        await firstValueFrom(timer(1100));
        text = 'done';
      }),
    draw: (frame) => frame.render(text),
  });
  await app.advance(1100);
  app.expectScreen(['done']);
});

const cause = new Error('no route to host');
const throwing = () => {
  throw cause;
};

it.each([
  ['an Observable', () => of(1).pipe(concatWith(throwError(() => cause)))],
  ['a Promise', () => Promise.reject(cause)],
  ['a function', () => throwing],
  [
    'a generator',
    async function* () {
      yield throwing();
    },
  ],
])('tells onError which component started %s that failed, and goes on', async (_, source) => {
  class Weather {
    draw() {}
    init(ctx) {
      ctx.effect(source());
    }
  }
  const errors = [];
  const { app } = await start({ init: (ctx) => ctx.spawn(new Weather()) }, { onError: (error) => errors.push(error) });
  expect(errors).toHaveLength(1);
  expect(errors[0]).toBeInstanceOf(EffectError);
  expect(errors[0]).toMatchObject({ message: 'An effect started by Weather #2 failed: no route to host', cause });
  expect(errors[0].entity.component).toBeInstanceOf(Weather);
  expect(app.running).toBe(true);
});

it('ends the app without onError, or if that throws', async () => {
  const root = { displayName: 'Feed', init: (ctx) => ctx.effect(Promise.reject('offline')) };
  await expect(start(root)).rejects.toThrow('An effect started by Feed #1 failed: "offline"');
  await expect(start(root, { onError: throwing })).rejects.toBe(cause);
});

it('refuses what is no effect', async () => {
  const { ctx } = await start();
  expect(() => ctx.effect({ type: 'add' })).toThrow('or a function that returns one, not {"type":"add"}');
});

it('reads an async iterable no faster than update keeps up', async () => {
  let [read, handled, ahead] = [0, 0, 0];
  const { app, ctx } = await start({
    update() {
      time += 0.1;
      ahead = Math.max(ahead, read - ++handled);
    },
  });
  let time = 0;
  app.tui.clock.now = () => time;
  ctx.effect(async function* () {
    while (read < 6000) yield ++read;
  });
  await app.settle();
  expect(handled).toBe(6000);
  expect(ahead).toBeLessThanOrEqual(2000);
});
