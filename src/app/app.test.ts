import { finalize, interval, map, NEVER, range, timer } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { column, draw, start } from '../../test/support/start-app.js';
import { parseKey } from '../events/keys.js';
import { renderToString } from '../render/render-to-string.js';
import { testTui } from '../testing/index.js';
import { MemoryBackend } from '../tui/backends/memory-backend.js';
import { Button, ButtonState } from '../widgets/index.js';
import { App } from './app.js';
import { control } from './compose.js';
import { Runtime } from './runtime.js';

const LEAVE_ALTERNATE_SCREEN = '\x1b[?1049l';

describe('actions', () => {
  it('come from keys and effects, and show in the next frame', async () => {
    let count = 0;
    const { app } = await start({
      init: (ctx) => ctx.effect(interval(1000).pipe(map(() => 1))),
      handleEvent: (event, ctx) => event.key === 'up' && ctx.send(10),
      update: (by) => (count += by),
      draw: (frame) => frame.render(`count ${count}`),
    });
    await app.press('up');
    app.expectScreen(['count 10']);
    await app.advance(2999);
    app.expectScreen(['count 12']);
    await app.advance(1);
    app.expectScreen(['count 13']);
  });

  it('reach every component before the next one does, also when sent during update', async () => {
    const log = [];
    const { app, ctx } = await start({
      init: (ctx) => {
        ctx.spawn({ draw, update: (action) => log.push(`child ${action}`) });
        ctx.actions$.subscribe((action) => log.push(`stream ${action}`));
      },
      update(action, ctx) {
        if (action === 'a') ctx.send('c');
        log.push(`root ${action}`);
      },
    });
    ctx.send('a');
    ctx.send('b');
    await app.settle();
    expect(log).toEqual([...'abc'].flatMap((action) => [`root ${action}`, `child ${action}`, `stream ${action}`]));
  });

  it('do not reach the entity they spawned, nor one they despawned', async () => {
    const log = [];
    let old = null;
    const listener = (name) => ({ draw, update: (action) => log.push(`${name} ${action}`) });
    const { app, ctx } = await start({
      init: (ctx) => (old = ctx.spawn(listener('old'))),
      update(action, ctx) {
        if (action !== 'swap') return;
        old.despawn();
        ctx.spawn(listener('new'));
      },
    });
    ctx.send('swap');
    ctx.send('next');
    await app.settle();
    expect(log).toEqual(['new next']);
  });

  it('do not reach a subscription that they started', async () => {
    const seen = [];
    const { app, ctx } = await start();
    ctx.actions$.subscribe((action) => action === 'a' && ctx.actions$.subscribe((later) => seen.push(later)));
    ctx.send('a');
    ctx.send('b');
    await app.settle();
    expect(seen).toEqual(['b']);
  });

  it('sent in init are handled before the first frame', async () => {
    const drawn = [];
    let value = 'unset';
    await start({
      init: (ctx) => ctx.send('set'),
      update: (action) => (value = action),
      draw: () => drawn.push(value),
    });
    expect(drawn[0]).toBe('set');
  });

  it('sent before quit are handled and drawn, even if they would never stop', async () => {
    let count = 0;
    const { app } = await start({
      handleEvent(event, ctx) {
        if (event.type !== 'key') return;
        ctx.send(1);
        ctx.quit();
      },
      update(_, ctx) {
        count++;
        ctx.send(1);
      },
      draw: (frame) => frame.render(count > 0 ? 'saved' : 'unsaved'),
    });
    await app.press('q');
    expect(app.running).toBe(false);
    app.expectScreen(['saved']);
  });

  it.each([
    ['an Observable', () => range(0, 100_000)],
    [
      'an async generator',
      async function* () {
        for (let index = 0; index < 100_000; index++) yield index;
      },
    ],
  ])('in a burst of 100,000 from %s are all handled in order, with keys answered meanwhile', async (_, source) => {
    const backend = new MemoryBackend();
    let next = 0;
    let answeredAt = Infinity;
    await new App(
      {
        draw,
        init: (ctx) => ctx.effect(source),
        handleEvent(event) {
          if (event.type === 'key') answeredAt = next;
        },
        update(index, ctx) {
          if (index !== next++) throw new Error(`${index} is out of order`);
          if (index === 10_000) setImmediate(() => backend.input('x'));
          if (index === 99_999) ctx.quit();
        },
      },
      { backend },
    ).run();
    expect(next).toBe(100_000);
    expect(answeredAt).toBeLessThan(20_000);
  });

  it('can be sent from outside, also before the app runs', async () => {
    const seen = [];
    const app = new App({ draw, update: (action) => seen.push(action) }, { backend: new MemoryBackend() });
    app.send('early');
    const running = app.run();
    app.send('late');
    app.quit();
    await running;
    expect(seen).toEqual(['early', 'late']);
    await expect(app.run()).rejects.toThrow('runs only once');
  });
});

describe('entities', () => {
  it('end children first, with effects cancelled and streams completed before dispose', async () => {
    const log = [];
    const part = (name, child?) => ({
      draw,
      init(ctx) {
        ctx.effect(NEVER.pipe(finalize(() => log.push(`${name} effect`))));
        ctx.events$.subscribe({ complete: () => log.push(`${name} events`) });
        if (child) ctx.spawn(child);
      },
      dispose: () => log.push(`${name} disposed`),
    });
    const { ctx } = await start();
    const outer = ctx.spawn(part('outer', part('inner')));
    expect([outer.id, outer.parent.id, outer.alive, outer.area]).toEqual([2, ctx.entity.id, true, undefined]);
    outer.despawn();
    outer.despawn();
    expect(outer.alive).toBe(false);
    expect(log).toEqual(['inner', 'outer'].flatMap((name) => [`${name} effect`, `${name} events`, `${name} disposed`]));
  });

  it('spawned by a despawned parent never start', async () => {
    const { ctx } = await start();
    let late = null;
    ctx.spawn({ draw, init: (own) => (late = own) }).despawn();
    const log = [];
    const orphan = late.spawn({ draw, init: () => log.push('init') });
    late.effect(() => log.push('effect'));
    expect([orphan.alive, log]).toEqual([false, []]);
  });

  it('leave nothing behind after 2,000 rounds of spawning and despawning', async () => {
    let child = null;
    let runtime = null;
    const app = await testTui((tui) => {
      runtime = new Runtime(tui, { draw: (frame) => child && frame.render(child) }, {});
      return runtime.run();
    });
    const ctx = runtime.root.context;
    const held = () => [
      ctx.entity.children.size,
      ctx.entity.lifetime.cleanUps?.size ?? 0,
      runtime.tree.updaters.size,
      runtime.tree.listeners.size,
      runtime.events.listeners.size,
      runtime.delivered.listeners.size,
      runtime.scene.order.length,
      runtime.focus.scopes.length,
      runtime.layers.stack.size + runtime.layers.toasts.all.size,
      app.tui.clock.timers.length,
    ];
    const before = held();
    for (let round = 0; round < 2000; round++) {
      child = ctx.spawn({
        draw,
        update() {},
        handleEvent() {},
        init(own) {
          own.effect(interval(1000));
          own.events$.subscribe();
          own.actions$.subscribe();
          own.popup('popup');
          own.modal(() => ({ draw }));
          own.toast('toast').despawn();
        },
      });
      ctx.effect(Promise.resolve());
      ctx.events$.subscribe().unsubscribe();
      if (round % 100 === 0) await app.settle();
      child.despawn();
    }
    await app.settle();
    expect(held()).toEqual(before);
    await app.close();
  });

  it('are each drawn once a frame, and asked a bounded number of things, when there are 1,000', async () => {
    let touches = 0;
    const cells = [];
    const counted = (component) => new Proxy(component, { get: (target, key) => ++touches && target[key] });
    const { app } = await start(
      {
        init(ctx) {
          for (let index = 0; index < 1000; index++) {
            cells.push(
              ctx.spawn(
                counted({ focusable: true, draw: (frame, area) => frame.render(frame.focused ? '#' : '.', area) }),
              ),
            );
          }
        },
        draw: (frame) =>
          frame.area
            .rows()
            .flatMap((row) => row.columns())
            .map((area, index) => frame.render(cells[index], area)),
      },
      { width: 100, height: 10 },
    );
    touches = 0;
    await app.press('shift+tab');
    expect(app.lines[9]).toBe(`${'.'.repeat(99)}#`);
    expect(touches).toBeLessThan(2100);
  });

  it('keep their place on the screen when they are drawn somewhere else', async () => {
    const root = column([{ draw: (frame, area) => frame.render('a', area) }]);
    await start(root);
    expect(renderToString(root.entities[0], { width: 5, height: 2 }).trim()).toBe('a');
    expect(root.entities[0].area.width).toBe(20);
  });

  it('refuse what is not a component', () => {
    expect(() => new App(class Counter {})).toThrow('did you leave out `new`?');
  });
});

describe('the end', () => {
  const boom = new Error('boom');
  const fail = () => {
    throw boom;
  };

  it.each([
    ['init', { init: fail }],
    ['async init', { init: async () => fail() }],
    ['handleEvent', { handleEvent: fail }],
    ['async handleEvent', { handleEvent: async () => fail() }],
    ['update', { init: (ctx) => ctx.send(1), update: fail }],
    ['draw', { draw: fail }],
    [
      'async dispose',
      { init: (ctx) => ctx.quit(), dispose: () => new Promise((resolve) => setImmediate(resolve)).then(fail) },
    ],
    ['dispose', { init: (ctx) => ctx.quit(), dispose: fail }],
  ])('by a throw in %s restores the terminal, disposes the rest and rejects', async (_, hooks) => {
    const backend = new MemoryBackend();
    const log = [];
    let child = null;
    const root = {
      init(ctx) {
        ctx.spawn({ draw, dispose: () => log.push('sibling') });
        child = ctx.spawn({ draw, ...hooks });
      },
      draw: (frame) => frame.render(child),
      dispose: () => log.push('root'),
    };
    await expect(new App(root, { backend }).run()).rejects.toBe(boom);
    expect(log).toEqual(['sibling', 'root']);
    expect(backend.output).toContain(LEAVE_ALTERNATE_SCREEN);
  });

  it('by a failure keeps a dispose that then throws', async () => {
    const second = new Error('could not save');
    const root = { draw: fail, dispose: () => Promise.reject(second) };
    await expect(new App(root, { backend: new MemoryBackend() }).run()).rejects.toMatchObject({
      message: 'boom; then: could not save',
      errors: [boom, second],
      cause: boom,
    });
  });

  it.each([
    ['an action', (ctx) => ctx.send('action')],
    ['a resize', (_, app) => app.tui.inject({ type: 'resize', width: 20, height: 3 })],
    ['a key', (_, app) => app.tui.inject(parseKey('x'))],
  ])('by a failure stops %s from reaching other components', async (_, act) => {
    const log = [];
    const hooks = (hook) => ({ update: hook, handleEvent: (event) => event.type !== 'render' && hook() });
    const root = column([
      { draw, focusable: true, ...hooks(fail) },
      { draw, ...hooks(() => log.push('sibling')) },
    ]);
    const { app, ctx } = await start({ ...root, handleEvent: (event) => event.key === 'x' && log.push('root') });
    root.entities[0].focus();
    act(ctx, app);
    await expect(app.settle()).rejects.toBe(boom);
    expect(log).toEqual([]);
  });

  it('by a failure drops the actions that were waiting', async () => {
    const seen = [];
    const { app, ctx } = await start({ update: fail });
    ctx.actions$.subscribe((action) => seen.push(action));
    ctx.send('first');
    ctx.send('second');
    await expect(app.settle()).rejects.toBe(boom);
    expect(seen).not.toContain('second');
  });

  it('rejects with a mapper that fails on the way out, which onError could no longer show', async () => {
    const onSubmit = async (_, ctx) => {
      ctx.quit();
      await new Promise((resolve) => (disposed = resolve));
      throw boom;
    };
    let disposed = null;
    const state = new ButtonState();
    const root = {
      draw: (frame) => frame.render(control(new Button('Go'), state, { focus: true, onSubmit })),
      dispose: () => disposed() ?? new Promise((resolve) => setImmediate(resolve)),
    };
    const backend = new MemoryBackend();
    setImmediate(() => backend.input('\r'));
    await expect(new App(root, { backend, onError() {} }).run()).rejects.toMatchObject({ cause: boom });
  });

  it('keeps a failure when closing the terminal fails too', async () => {
    const second = new Error('could not close');
    const backend = Object.assign(new MemoryBackend(), {
      close() {
        throw second;
      },
    });
    await expect(new App({ draw: fail }, { backend }).run()).rejects.toMatchObject({ errors: [boom, second] });
  });

  it('leaves the failure of a hook that outlives it as an unhandled rejection', async () => {
    let onRejected = null;
    // biome-ignore lint/suspicious/noThenProperty: a real rejection would fail the test run
    const { app } = await start({ handleEvent: () => ({ then: (_, reject) => (onRejected = reject) }) });
    await app.close();
    expect(() => onRejected(boom)).toThrow(boom);
  });

  it.each([
    ['quitting', (ctx) => ctx.quit()],
    ['a failure', (ctx) => ctx.effect(Promise.reject(boom))],
  ])('by %s waits for a child that has the terminal', async (_, end) => {
    let finish = null;
    const { app, ctx } = await start();
    ctx.tui.handOff(() => new Promise((resolve) => (finish = resolve)));
    await app.advance(3000);
    end(ctx);
    await app.advance(60_000);
    expect(app.running).toBe(true);
    finish();
    await app.advance(0).catch(() => {});
    expect(app.running).toBe(false);
  });

  it('by quit leaves no timer behind', async () => {
    const { app, ctx } = await start({ init: (ctx) => ctx.effect(timer(5000)) });
    ctx.toast('bye');
    ctx.quit();
    await app.settle();
    expect([app.running, app.tui.clock.timers]).toEqual([false, []]);
  });

  it('comes with Ctrl+C and a suspension with Ctrl+Z, unless a component takes them', async () => {
    let takes = true;
    let suspended = 0;
    const { app } = await start({ handleEvent: () => takes });
    app.tui.suspend = () => void suspended++;
    await app.press('ctrl+c', 'ctrl+z');
    expect([app.running, suspended]).toEqual([true, 0]);
    takes = false;
    await app.press('ctrl+z', 'ctrl+c');
    expect([app.running, suspended]).toEqual([false, 1]);
  });

  it('does not come with Ctrl+C under signalKeys: false', async () => {
    const { app } = await start({}, { signalKeys: false });
    await app.press('ctrl+c');
    expect(app.running).toBe(true);
  });

  it('ignores what was typed after the key that quit', async () => {
    const keys = [];
    const { app } = await start({
      handleEvent(event, ctx) {
        if (event.type === 'key') keys.push(event.key);
        if (event.key === 'q') ctx.quit();
      },
    });
    await app.input('aqb');
    expect(keys).toEqual(['a', 'q']);
  });
});

it('sends one frame for a burst of input, and a still screen writes nothing', async () => {
  let text = '';
  const { app } = await start({
    handleEvent(event) {
      if (event.type === 'key') text += event.key;
    },
    draw: (frame) => frame.render(text),
  });
  const before = app.output.length;
  await app.input('uvwxyz');
  expect(app.output.slice(before)).toContain('uvwxyz');
  const { output } = app;
  await app.advance(5000);
  expect(app.output).toBe(output);
});

it('goes idle on a still screen, also with an async handleEvent', async () => {
  const { app } = await start({ handleEvent: async () => {} });
  await app.advance(1000);
  const { frames } = app.tui.stats;
  await app.advance(1000);
  expect(app.tui.stats.frames - frames).toBe(4);
});

it('shows what an async handler of a resize has changed, under on-demand pacing', async () => {
  let text = 'before';
  let finish = null;
  const handleEvent = async (event) => {
    if (event.type === 'resize') text = await new Promise((resolve) => (finish = resolve));
  };
  const { app } = await start({ handleEvent, draw: (frame) => frame.render(text) }, { pacing: 'on-demand' });
  await app.resize(10, 1);
  await app.advance(1000);
  finish('after');
  await app.advance(100);
  app.expectScreen(['after']);
});
