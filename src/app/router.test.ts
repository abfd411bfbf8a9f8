import { describe, expect, it } from 'vitest';
import { ManualClock } from '../../test/support/manual-clock.js';
import { column, field, start } from '../../test/support/start-app.js';
import {
  App,
  Column,
  Control,
  control,
  Field,
  FilePicker,
  FilePickerState,
  Form,
  FormState,
  List,
  ListState,
  TextInput,
  TextInputState,
} from '../index.js';
import { MemoryBackend } from '../tui/backends/memory-backend.js';

const F2 = '\x1bOQ';

describe('a key that is typed ahead', () => {
  it.each([
    ['at once', (hide) => void hide()],
    ['by an action', (hide, ctx) => ctx.send(hide)],
    ['after an await', (hide) => Promise.resolve().then(() => void hide())],
    ['by a promise that nobody returns', (hide) => void Promise.resolve().then(hide)],
    ['by the action of such a promise', (hide, ctx) => void Promise.resolve(hide).then(ctx.send)],
    ['by an effect', (hide, ctx) => void ctx.effect(async () => hide)],
  ])('does not land in a field that an earlier key hid %s', async (_, act) => {
    const state = new TextInputState();
    let hidden = false;
    const { app } = await start({
      handleEvent: (event, ctx) => event.key === 'f2' && act(() => (hidden = true), ctx),
      update: (hide) => hide(),
      draw: (frame) => hidden || frame.render(control(new TextInput(), state, { focus: true })),
    });
    await app.input(`ab${F2}cd`);
    expect(state.value).toBe('ab');
  });

  it('does not choose a row that an earlier key deleted', async () => {
    let rows = ['a', 'b', 'c'];
    const chosen = [];
    const state = new ListState({ selected: 2 });
    const onSelect = ({ index }) => void chosen.push(rows[index]);
    const { app } = await start({
      handleEvent(event) {
        if (event.key === 'f2') rows = rows.slice(0, -1);
      },
      draw: (frame) => frame.render(control(new List(rows), state, { focus: true, onSelect })),
    });
    await app.input(`${F2}\r${F2}\r`);
    expect(chosen).toEqual(['b', 'a']);
  });

  it('waits for all that an earlier key sent, however slow that is', async () => {
    const log = [];
    const { app } = await start({
      handleEvent(event, ctx) {
        if (event.type === 'key') log.push(event.key);
        if (event.key === 'a') for (let index = 0; index < 20; index++) ctx.send(index);
      },
      update: (action) => log.push(action),
    });
    let time = 0;
    app.tui.clock.now = () => (time += 10);
    await app.input('ab');
    expect(log.indexOf('b')).toBe(21);
  });

  it.each([
    ['together', (ctx) => Array.from({ length: 50 }, (_, index) => ctx.send(index)), () => {}],
    ['one after the other', (ctx) => ctx.send(0), (index, ctx) => index < 49 && ctx.send(index + 1)],
  ])('waits for 50 actions of a millisecond that were sent %s', async (_, first, next) => {
    const log = [];
    const { app } = await start({
      handleEvent(event, ctx) {
        if (event.key === 'a') first(ctx);
        if (event.key === 'b') log.push('b');
      },
      update: (index, ctx) => log.push(index) && next(index, ctx),
    });
    app.tui.clock.now = () => log.length;
    await app.input('ab');
    expect(log.indexOf('b')).toBe(50);
  });

  it.each([
    [
      'a check of a form',
      () => [new Form(), new FormState({ name: Field.text('Name', { validate: async () => undefined }) })],
      'a\rb',
      { name: 'a' },
    ],
    ['a completion', () => [new TextInput(), new TextInputState({ complete: async () => ['ant'] })], 'a\r\r', 'ant'],
    [
      'the first listing of a folder',
      () => [new FilePicker(async () => [{ name: 'a' }]), new FilePickerState({ folder: '/' })],
      '\r',
      '/a',
    ],
  ])('waits for %s that is async but has its answer at once', async (_, make, keys, expected) => {
    const [widget, state] = make();
    const answers = [];
    const answer = ({ value }) => void answers.push(value);
    let shown = false;
    const { app } = await start({
      handleEvent(event) {
        shown ||= event.key === 'f2';
      },
      draw: (frame) =>
        shown && frame.render(control(widget, state, { focus: true, onSubmit: answer, onSelect: answer })),
    });
    await app.input(F2 + keys);
    expect(answers).toEqual([expected]);
  });

  it('waits for the code that awaits a modal which an effect has closed', async () => {
    const state = new TextInputState();
    let hidden = false;
    const { app, ctx } = await start({
      draw: (frame) => hidden || frame.render(control(new TextInput(), state, { focus: true })),
    });
    const create = (close) => ({
      handleEvent: (event, own) => event.key === 'f2' && own.effect(Promise.resolve('done')),
      update: close,
      draw() {},
    });
    ctx.modal(create).then(() => (hidden = true));
    await app.input(`${F2}x`);
    expect([hidden, state.value]).toEqual([true, '']);
  });

  it('waits for the code that awaits a modal which closed before it opened', async () => {
    const log = [];
    const create = (close) => close() ?? { draw() {} };
    const { app } = await start({
      handleEvent(event, ctx) {
        if (event.key === 'a') ctx.modal(create).then(() => log.push('answer'));
        if (event.key === 'b') log.push('b');
      },
    });
    await app.input('ab');
    expect(log).toEqual(['answer', 'b']);
  });

  it('is handled even if every frame starts async work', async () => {
    const log = [];
    const { app, ctx } = await start({
      handleEvent: field('root', log).handleEvent,
      draw: () => log.length > 0 && ctx.effect(new Promise(() => {})),
    });
    await app.input('abc');
    expect(log).toEqual(['root a', 'root b', 'root c']);
  });

  it('waits for a hand-off, also behind an async hook', async () => {
    const log = [];
    let finish = () => {};
    const { app } = await start({
      async handleEvent(event, ctx) {
        if (event.type !== 'key') return;
        log.push(event.key);
        if (event.key === 'e') await ctx.tui.handOff(() => new Promise((resolve) => (finish = resolve)));
      },
    });
    await app.input('aeex');
    await app.advance(3000);
    expect(log).toEqual(['a', 'e']);
    for (const expected of ['aee', 'aeex']) {
      finish();
      await app.advance(3000);
      expect(log.join('')).toBe(expected);
    }
  });

  it('is handled when a test steps its own clock, with nothing awaited', async () => {
    const [backend, clock, log] = [new MemoryBackend(), new ManualClock(), []];
    const app = new App(field('root', log), { backend, clock });
    const running = app.run();
    await new Promise(setImmediate);
    backend.input('abc');
    clock.advance(0);
    expect(log).toEqual(['root a', 'root b', 'root c']);
    app.quit();
    await running;
  });

  it('is still routed by a new frame if the input ends right after it', async () => {
    const backend = new MemoryBackend();
    const states = [new TextInputState(), new TextInputState()];
    let page = 0;
    const onSubmit = () => void page++;
    const draw = (frame) => frame.render(control(new TextInput(), states[page], { focus: true, onSubmit }));
    setImmediate(() => {
      backend.input('ab\rcd');
      backend.end();
    });
    await new App({ draw }, { backend }).run();
    expect(states.map(({ value }) => value)).toEqual(['ab', 'cd']);
  });

  it.each([
    ['quit', (ctx) => ctx.quit()],
    ['closing its Tui', (ctx) => void ctx.tui.close()],
  ])('goes to the next app if an earlier key ended this one by %s', async (_, end) => {
    const backend = new MemoryBackend();
    const ask = async () => {
      const state = new TextInputState();
      const onSubmit = async (_, ctx) => end(ctx);
      const draw = (frame) => frame.render(control(new TextInput(), state, { focus: true, onSubmit }));
      await new App({ draw }, { backend }).run();
      return state.value;
    };
    const first = ask();
    setImmediate(() => backend.input('Ada\rLeeds\r'));
    expect([await first, await ask()]).toEqual(['Ada', 'Leeds']);
  });
});

describe('frames for routing', () => {
  async function framesFor(input, options, appOptions) {
    const state = new TextInputState();
    let frames = 0;
    const { app } = await start(
      {
        draw(frame) {
          frames++;
          frame.render(control(new TextInput(), state, { focus: true, ...options }));
        },
      },
      appOptions,
    );
    frames = 0;
    await app.input(input);
    return { frames, value: state.value };
  }

  it.each([
    ['no mapper', {}],
    ['a mapper that sends nothing', { onChange: () => {} }],
  ])('are left out within 10,000 characters for one field with %s', async (_, options) => {
    const text = 'Word '.repeat(2000);
    expect(await framesFor(text, options)).toEqual({ frames: 1, value: text });
  });

  it('are left out for the releases of those characters too', async () => {
    const input = 'a\x1b[97;1:3u'.repeat(100);
    expect(await framesFor(input, {}, { keyReleases: true })).toEqual({ frames: 1, value: 'a'.repeat(100) });
  });

  it('are drawn between characters that send actions, and before any other key', async () => {
    expect((await framesFor('abcd', { onChange: () => 'changed' })).frames).toBe(4);
    expect((await framesFor('ab\x7fcd')).frames).toBe(3);
  });

  it('are left out within pointer motion that changes nothing', async () => {
    expect((await framesFor('\x1b[<35;1;1M\x1b[<35;2;1M'.repeat(500))).frames).toBeLessThan(4);
  });

  it('do not stand in for the last frame of an inline view', async () => {
    let text = 'before';
    const { app } = await start(
      {
        handleEvent(event, ctx) {
          if (event.key === 'a') text = 'after';
          if (event.key === 'q') ctx.quit();
        },
        draw: (frame) => frame.render(text),
      },
      { viewport: { inline: 1 } },
    );
    await app.input('aq');
    expect(app.output).toContain('after');
  });
});

describe('the focus', () => {
  it('is moved by focusNext to what the same handler has shown', async () => {
    const root = column([field('a'), field('b'), field('c')], {
      handleEvent(event, ctx) {
        if (event.key !== 'n') return;
        root.entities.splice(1, 0, hidden);
        ctx.focusNext();
      },
    });
    const { app } = await start(root);
    const [hidden] = root.entities.splice(1, 1);
    await app.press('tab', 'n');
    app.expectScreen(['a', 'b*', 'c']);
  });

  it('can be read at once after focusNext', async () => {
    const root = column([field('a'), field('b')]);
    const { app, ctx } = await start(root);
    ctx.focusNext();
    ctx.focusNext();
    expect(root.entities[1].focused).toBe(true);
    await app.settle();
    app.expectScreen(['a', 'b*']);
    ctx.focusNext();
    root.entities[1].focus();
    await app.settle();
    app.expectScreen(['a', 'b*']);
  });

  it('stays where focusNext put it if the entity that it left is despawned', async () => {
    const root = column([field('a'), field('b'), field('c')]);
    const { app, ctx } = await start(root);
    root.entities[1].focus();
    ctx.focusNext();
    root.entities[1].despawn();
    await app.settle();
    app.expectScreen(['a', '', 'c*']);
  });

  it('is not moved by Tab with Alt or Ctrl, nor onto a toast', async () => {
    const { app, ctx } = await start(column([field('a')]));
    await app.press('alt+tab', 'ctrl+tab', 'ctrl+alt+c');
    app.expectScreen(['a']);
    ctx.toast(field('toast'));
    await app.press('tab', 'tab');
    expect(app.lines[0]).toBe('a*');
  });

  it('is moved by Tab to what an action sent on that Tab has shown', async () => {
    const [a, b, c] = [0, 1, 2].map(() => new TextInputState());
    let extra = false;
    const { app } = await start({
      handleEvent: (event, ctx) => event.key === 'tab' && ctx.send('show'),
      update: () => (extra = true),
      draw: (frame) =>
        frame.render(
          new Column(
            [a, extra && b, c].map((state) => state && control(new TextInput(), state, { focus: state === a })),
          ),
        ),
    });
    await app.input('\tx');
    expect(b.value).toBe('x');
  });

  it('goes to the field on the screen when one that was never drawn has asked for it too', async () => {
    const states = [new TextInputState(), new TextInputState()];
    let entities = [];
    let page = 0;
    const { app } = await start({
      init(ctx) {
        entities = states.map((state) => ctx.spawn(new Control(new TextInput(), state), { focus: true }));
      },
      handleEvent(event) {
        if (event.key === 'f2') page = 1;
      },
      draw: (frame) => frame.render(entities[page]),
    });
    await app.input(`one${F2}two`);
    expect(states.map(({ value }) => value)).toEqual(['one', 'two']);
  });

  it.each([
    ['first to last', (all) => all],
    ['last to first', (all) => all.toReversed()],
  ])('passes on in linear time when 2,000 entities are despawned from %s', async (_, arrange) => {
    let asked = 0;
    const entities = [];
    const { app, ctx } = await start({ draw: (frame) => entities.map((entity) => frame.render(entity)) });
    entities.push(...Array.from({ length: 2000 }, () => ctx.spawn(field(''))));
    await app.settle();
    for (const entity of entities) {
      let alive = true;
      Object.defineProperty(entity, 'alive', { get: () => ++asked && alive, set: (value) => (alive = value) });
    }
    for (const entity of arrange(entities)) {
      entity.focus();
      entity.despawn();
    }
    expect(asked).toBeLessThan(20 * 2000);
  });
});
