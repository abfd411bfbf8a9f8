import { firstValueFrom, take } from 'rxjs';
import { describe, expect, test } from 'vitest';
import { ManualClock } from '../../test/support/manual-clock.js';
import { EventHub } from './event-hub.js';
import { parseKey } from './keys.js';

const nameOf = (event) => event.key ?? event.type;

function open(rates = {}) {
  const clock = new ManualClock();
  return { clock, hub: new EventHub({ clock, ...rates }) };
}

/** An app that draws on each `render` event. */
function run(rates = {}) {
  const { clock, hub } = open(rates);
  const app = { clock, hub, animating: false, seen: [] };
  app.subscription = hub.events$.subscribe((event) => {
    app.seen.push(nameOf(event));
    if (event.type === 'render' && app.animating) hub.wake();
  });
  app.during = (ms) => {
    app.seen = [];
    clock.wakeUps = 0;
    clock.advance(ms);
    const count = (type) => app.seen.filter((name) => name === type).length;
    return { ticks: count('tick'), renders: count('render'), wakeUps: clock.wakeUps };
  };
  return app;
}

describe('pacing', () => {
  test('a still screen slows down after a quarter second, and then wakes once for tick and render', () => {
    const app = run();
    expect(app.during(250).renders).toBe(16);
    expect(app.during(10_000)).toEqual({ ticks: 40, renders: 40, wakeUps: 40 });
    app.clock.advance(77);
    app.hub.push(parseKey('a'));
    app.clock.advance(1000);
    expect(app.during(10_000)).toEqual({ ticks: 40, renders: 40, wakeUps: 40 });
  });

  test('frames that differ bring the full rate back with no opt-in', () => {
    const app = run({ frameRate: 30, tickRate: 10 });
    app.clock.advance(1000);
    app.animating = true;
    app.clock.advance(250);
    expect(app.during(10_000)).toMatchObject({ ticks: 100, renders: 300 });
  });

  test.each([
    [{ idleFrameRate: 60 }, { ticks: 4, renders: 60 }],
    [{ frameRate: 2 }, { ticks: 4, renders: 2 }],
    [{ tickRate: 0, idleFrameRate: 0 }, { wakeUps: 0 }],
  ])('%j', (rates, expected) => {
    const app = run(rates);
    app.clock.advance(1000);
    expect(app.during(1000)).toMatchObject(expected);
  });

  test('input is drawn at once, and a burst once', () => {
    const app = run();
    app.during(1);
    app.seen = [];
    for (const key of 'abc') app.hub.push(parseKey(key));
    app.clock.advance(0);
    expect(app.seen).toEqual(['a', 'b', 'c', 'render']);
  });

  test.each([
    ['actions', (hub) => hub.wake()],
    ['pointer motion', (hub) => hub.push({ type: 'mouse', kind: 'move' })],
  ])('%s: the first is drawn at once, and a flood at the frame rate', (_, poke) => {
    const app = run();
    app.clock.advance(1100);
    poke(app.hub);
    expect(app.during(0).renders).toBe(1);
    let renders = 0;
    for (let ms = 0; ms < 1000; ms++) {
      poke(app.hub);
      renders += app.during(1).renders;
    }
    expect(renders).toBe(60);
  });

  test('beats missed in a stall are skipped', () => {
    const app = run();
    app.clock.stall(5000);
    expect(app.during(0)).toMatchObject({ ticks: 1, renders: 1 });
  });

  test('no timer runs while paused, ended or unheard', () => {
    expect(open().clock.pending).toBe(0);
    const app = run();
    app.hub.pause();
    app.hub.wake();
    expect(app.clock.pending).toBe(0);
    app.hub.resume();
    expect(app.during(0).renders).toBe(1);
    app.subscription.unsubscribe();
    expect(app.clock.pending).toBe(0);
    const other = run();
    other.hub.complete();
    expect([other.clock.pending, other.subscription.closed]).toEqual([0, true]);
  });

  test.each([{ frameRate: 0 }, { tickRate: -1 }, { idleFrameRate: Number.NaN }, { tickRate: '4' }])(
    'refuses %j',
    (rates) => {
      expect(() => open(rates)).toThrow(`${Object.keys(rates)[0]} must be`);
    },
  );
});

describe('no input is lost', () => {
  test('before the first subscribers, who all get it', () => {
    const { clock, hub } = open();
    hub.push(parseKey('a'));
    const seen = [[], []];
    for (const list of seen) hub.events$.subscribe((event) => list.push(nameOf(event)));
    hub.push(parseKey('b'));
    clock.advance(0);
    expect(seen).toEqual([
      ['a', 'b', 'render'],
      ['a', 'b', 'render'],
    ]);
  });

  test('between subscribers', async () => {
    const { clock, hub } = open();
    hub.events$.pipe(take(1)).subscribe();
    for (const key of 'ab') hub.push(parseKey(key));
    const next = firstValueFrom(hub.events$);
    clock.advance(0);
    expect(await next).toMatchObject({ key: 'b' });
  });

  test('in a slow loop, where ticks are coalesced and the render follows the input', async () => {
    const { clock, hub } = open();
    const iterator = hub[Symbol.asyncIterator]();
    for (const key of 'abc') {
      hub.push(parseKey(key));
      clock.advance(1000);
    }
    hub.complete();
    const seen = [];
    for await (const event of iterator) seen.push(nameOf(event));
    expect(seen).toEqual(['render', 'a', 'tick', 'b', 'c', 'render']);
  });

  test('in a burst of 5,000, read by two loops in turn', async () => {
    const { clock, hub } = open();
    const texts = Array.from({ length: 5000 }, (_, index) => String(index));
    const seen = [];
    const first = hub[Symbol.asyncIterator]();
    for (const text of texts) hub.push({ type: 'paste', text });
    clock.advance(0);
    for await (const event of first) if (event.type === 'paste' && seen.push(event.text) === 3000) break;
    hub.complete();
    for await (const event of hub) if (event.type === 'paste') seen.push(event.text);
    expect(seen).toEqual(texts);
  });

  test('before a failure', async () => {
    const { hub } = open();
    hub.push(parseKey('a'));
    hub.error(new Error('gone'));
    const iterator = hub[Symbol.asyncIterator]();
    expect((await iterator.next()).value).toEqual({ type: 'render' });
    expect((await iterator.next()).value).toMatchObject({ key: 'a' });
    await expect(iterator.next()).rejects.toThrow('gone');
  });

  test('when a listener pushes, and all see one order', () => {
    const { hub } = open();
    const seen = [];
    hub.events$.subscribe((event) => event.key === 'a' && hub.push(parseKey('b')));
    hub.events$.subscribe((event) => seen.push(nameOf(event)));
    hub.push(parseKey('a'));
    expect(seen).toEqual(['a', 'b']);
  });
});

describe('on-demand pacing', () => {
  const onDemand = (rates = {}) => run({ pacing: 'on-demand', ...rates });

  test('a still app draws once and never wakes, also after a frame that differed', () => {
    const app = onDemand();
    expect(app.during(0).renders).toBe(1);
    app.hub.frameChanged();
    expect(app.during(60_000)).toEqual({ ticks: 0, renders: 0, wakeUps: 0 });
    expect(app.clock.pending).toBe(0);
  });

  test('input and wake bring one frame each', () => {
    const app = onDemand();
    app.during(100);
    app.hub.push(parseKey('a'));
    expect(app.during(1000)).toEqual({ ticks: 0, renders: 1, wakeUps: 1 });
    app.hub.wake();
    app.hub.wake();
    expect(app.during(1000)).toEqual({ ticks: 0, renders: 1, wakeUps: 1 });
  });

  test('each tick is drawn, in the same wake-up', () => {
    const app = onDemand({ tickRate: 2 });
    app.during(0);
    expect(app.during(5000)).toEqual({ ticks: 10, renders: 10, wakeUps: 10 });
  });
});

describe.each([{ pacing: 'on-demand' }, { tickRate: 0, idleFrameRate: 0 }])('a frame at a time, with %j', (rates) => {
  /** Draws frames that ask for the next one. Gives their times after the first second. */
  function animate(next) {
    const { clock, hub } = open(rates);
    const times = [];
    hub.events$.subscribe(() => {
      if (clock.now() >= 1000) times.push(clock.now());
      hub.renderAt(next(clock.now()));
    });
    clock.advance(2000);
    return { times, clock, hub };
  }

  test('comes once for each step', () => {
    expect(animate((now) => (Math.floor(now / 250) + 1) * 250).times).toEqual([1000, 1250, 1500, 1750, 2000]);
  });

  test('keeps to the frame rate when the time has passed', () => {
    expect(animate(() => 0).times.length).toBeOneOf([60, 61]);
  });

  test('is forgotten when a later frame does not ask', () => {
    const { clock, hub } = animate(() => 1e15);
    hub.renderAt(Number.POSITIVE_INFINITY);
    expect(clock.pending).toBe(0);
  });

  test('is not brought forward by a timer that runs early', () => {
    const { clock, hub, times } = animate(() => Number.POSITIVE_INFINITY);
    const after = clock.after.bind(clock);
    clock.after = (delay, task) => after(delay > 1 ? delay - 1 : delay, task);
    hub.renderAt(2100);
    clock.advance(1000);
    expect(times).toEqual([2100]);
  });
});
