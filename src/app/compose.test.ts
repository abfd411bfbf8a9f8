import { interval } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { field, start } from '../../test/support/start-app.js';
import {
  Button,
  ButtonState,
  Column,
  Control,
  child,
  control,
  List,
  ListState,
  renderToString,
  ScrollView,
  ScrollViewState,
  TextArea,
  TextAreaState,
  TextInput,
  TextInputState,
} from '../index.js';

/** A state that takes no events, for a widget that shows its name, with `*` when focused. */
const named = (name) => ({ name, handleEvent: () => ({ type: 'no-op' }) });
const label = {
  heightAt: () => 1,
  draw: (frame, area, { name }) => frame.render(`${name}${frame.focused ? '*' : ''}`, area),
};
const show = (entries, options = {}) =>
  start({ ...options.root, draw: (frame) => frame.render(new Column(entries())) }, { height: 5, ...options });

describe('control', () => {
  it('learns of new items while it has the focus and is scrolled out of view', async () => {
    const [list, view] = [new ListState({ selected: 0 }), new ScrollViewState()];
    const chosen = [];
    let items = ['a'];
    const onSelect = ({ index }) => void chosen.push(items[index]);
    const entries = () => [control(new List(items), list, { focus: true, onSelect }), ...'123456789'];
    const { app } = await show(() => [control(new ScrollView(new Column(entries())), view)]);
    view.last();
    await app.settle();
    items = ['a', 'b'];
    await app.settle();
    await app.press('down', 'enter');
    expect(chosen).toEqual(['b']);
  });

  it('names a mapper that is not a function', async () => {
    const state = new TextInputState();
    const { app } = await show(() => [control(new TextInput(), state, { focus: true, onSubmit: 'save' })]);
    await expect(app.press('enter')).rejects.toThrow('onSubmit must be a function of the outcome, but is "save"');
  });

  it('takes keys, Tab and clicks, and sends actions, with no init', async () => {
    const [query, list] = [new TextInputState(), new ListState({ selected: 0 })];
    const actions = [];
    const { app } = await show(
      () => {
        const found = ['Ada', 'Alan', 'Grace'].filter((name) => name.includes(query.value));
        return [
          control(new TextInput(), query, { focus: true }),
          control(new List(found), list, { onSelect: ({ index }) => found[index] }),
        ];
      },
      { root: { update: (action) => actions.push(action) } },
    );
    await app.input('ra\t\r');
    expect(actions).toEqual(['Grace']);
    await app.click(5, 0);
    await app.press('backspace');
    expect(query.value).toBe('r');
  });

  it('follows the options of the latest frame', async () => {
    const [a, b] = [named('a'), named('b')];
    let [focusable, focus] = [false, false];
    const { app } = await show(() => [control(label, a, { focusable }), control(label, b, { focus })]);
    await app.press('tab', 'tab');
    app.expectScreen(['a', 'b*']);
    focusable = true;
    await app.settle();
    await app.press('tab');
    app.expectScreen(['a*', 'b']);
    focus = true;
    await app.settle();
    app.expectScreen(['a', 'b*']);
    await app.press('tab');
    app.expectScreen(['a*', 'b']);
  });

  it('is one entity for as long as it is drawn, and then tells its state to stop', async () => {
    const hosts = [];
    const state = { ...named('a'), attach: (host) => hosts.push(host) };
    let shown = true;
    const { app, ctx } = await show(() => [shown && control(label, state)]);
    const entity = ctx.entityOf(state);
    await app.advance(1000);
    expect([ctx.entityOf(state) === entity, entity.parent === ctx.entity, hosts.length]).toEqual([true, true, 1]);
    shown = false;
    await app.settle();
    expect([entity.alive, ctx.entityOf(state), hosts[0].signal.aborted]).toEqual([false, undefined, true]);
  });

  it('leaves what its mappers start to the component that drew it', async () => {
    const state = new ButtonState();
    const actions = [];
    let finish = null;
    const onSubmit = (_, ctx) => {
      ctx.effect(interval(100));
      return new Promise((resolve) => (finish = resolve));
    };
    const { app } = await show(
      () => [finish ? 'saving' : control(new Button('Go'), state, { focus: true, onSubmit })],
      {
        root: { update: (action) => actions.push(action) },
      },
    );
    await app.press('enter');
    await app.advance(100);
    finish('saved');
    await app.settle();
    expect([app.lines[0], actions]).toEqual(['saving', [0, 'saved']]);
  });

  it('maps an outcome that its state reports later', async () => {
    const state = { ...named('a'), attach: (host) => Object.assign(state, { host }) };
    const { app, ctx } = await start();
    const answer = ctx.modal(label, state);
    state.host.emit({ type: 'submit', value: 1 });
    await app.settle();
    expect(await answer).toEqual({ type: 'submit', value: 1 });
  });

  it('ignores what its state reports once it is gone', async () => {
    const state = { ...named('a'), attach: (host) => Object.assign(state, { host }) };
    const log = [];
    const { ctx } = await show(() => [control(label, state, { onSubmit: () => void log.push('submit') })]);
    ctx.entityOf(state).despawn();
    state.host.emit({ type: 'submit' });
    expect(log).toEqual([]);
  });

  it('is measured with its state', async () => {
    const state = new TextAreaState();
    const { app } = await show(() => [control(new TextArea({ maxRows: 3 }), state, { focus: true }), 'end']);
    await app.paste('a\nb');
    app.expectScreen(['a', 'b', 'end']);
  });

  it('is in the Tab order when it is out of view, without being drawn', async () => {
    const states = Array.from({ length: 100 }, (_, index) => named(`row ${index}`));
    const drawn = new Set();
    const counted = { ...label, draw: (frame, area, state) => drawn.add(state) && label.draw(frame, area, state) };
    const view = new ScrollViewState();
    const rows = () => new Column(states.map((state) => control(counted, state)));
    const { app } = await start({
      draw: (frame) =>
        frame.render(control(new ScrollView(rows(), { scrollbar: 'never' }), view, { focusable: false })),
    });
    await app.press('shift+tab');
    app.expectScreen(['row 97', 'row 98', 'row 99*']);
    expect(drawn.size).toBe(6);
  });

  it('keeps its entity in a window that has no room for it', async () => {
    const state = named('a');
    const { app, ctx } = await show(() => ['one', 'two', control(label, state)]);
    const entity = ctx.entityOf(state);
    await app.resize(1, 1);
    expect(entity.alive).toBe(true);
  });

  it('draws outside an app, where only one that asks for the focus has it', () => {
    const column = new Column([control(label, named('a')), control(label, named('b'), { focus: true })]);
    expect(renderToString(column, { width: 4 }).split('\n')).toEqual(['a', 'b*']);
  });

  it('says when one state is drawn twice, and what it cannot take', async () => {
    const state = new TextInputState();
    await expect(show(() => [0, 1].map(() => control(new TextInput(), state)))).rejects.toThrow(
      'Control(TextInputState) #2 was drawn twice in one frame. A control() is known by its state',
    );
    expect(() => control(TextInput, state)).toThrow('control() needs a widget');
    expect(() => control(new TextInput())).toThrow('control() needs a state with a handleEvent method, not undefined');
  });
});

it("gives the function of a Control the frame, with the control's focus, also to measure", async () => {
  const make = ({ focused }) => ({ ...label, heightAt: () => (focused ? 2 : 1) });
  let entity = null;
  const { app } = await show(() => [entity, 'end'], {
    root: { init: (ctx) => (entity = ctx.spawn(new Control(make, named('a')))) },
  });
  app.expectScreen(['a', 'end']);
  await app.press('tab');
  app.expectScreen(['a*', '', 'end']);
});

describe('child', () => {
  it('lives from its first frame to the first without it, and what its init sends is in that frame', async () => {
    const log = [];
    const part = {
      text: 'unset',
      init: (ctx) => [log.push('init'), ctx.send('set'), ctx.effect(interval(100))],
      update: (action) => Object.assign(part, { text: `${action}` }),
      draw: (frame, area) => frame.render(part.text, area),
      dispose: () => log.push('dispose'),
    };
    let shown = true;
    const { app } = await show(() => [shown && child(part)]);
    expect([app.lines[0], app.output.includes('unset')]).toEqual(['set', false]);
    await app.advance(150);
    shown = false;
    await app.settle();
    await app.advance(1000);
    expect([part.text, log]).toEqual(['0', ['init', 'dispose']]);
    shown = true;
    await app.settle();
    expect(log).toEqual(['init', 'dispose', 'init']);
  });

  it('is on the way of the events of its controls', async () => {
    const log = [];
    const state = named('a');
    const page = { ...field('page', log), draw: (frame) => frame.render(control(label, state, { focus: true })) };
    const { app } = await show(() => [child(page)], { root: { handleEvent: field('root', log).handleEvent } });
    await app.press('x');
    expect(log).toEqual(['page x', 'root x']);
  });

  it('takes its popups with it, in the same frame', async () => {
    const part = { init: (ctx) => ctx.popup('tip'), draw() {} };
    let shown = true;
    const { app } = await show(() => [shown && child(part)]);
    expect(app.text).toContain('tip');
    shown = false;
    app.tui.inject({ type: 'render' });
    app.expectScreen([]);
  });

  it('is not drawn if its init throws', async () => {
    const boom = new Error('boom');
    const throwing = (error) => () => {
      throw error;
    };
    const part = { init: throwing(boom), draw: throwing(new Error('drawn')) };
    await expect(show(() => [child(part)])).rejects.toBe(boom);
  });

  it('does not keep the app busy if it is made anew in every frame', async () => {
    const state = new TextInputState();
    const draw = (frame) => frame.render(control(new TextInput(), state, { focus: true }));
    const { app } = await show(() => [child({ draw })]);
    await app.input('a\x7fbc');
    await app.advance(1000);
    const { frames } = app.tui.stats;
    await app.advance(1000);
    expect([state.value, app.cursor, app.tui.stats.frames - frames]).toEqual(['bc', { x: 2, y: 0 }, 4]);
  });
});

describe('the focus', () => {
  it('comes back to where it was on a page that is shown again', async () => {
    const page = (...states) => ({
      draw: (frame) => frame.render(new Column(states.map((it, index) => control(label, it, { focus: index === 0 })))),
    });
    const pages = [page(named('a'), named('b')), page(named('c'), named('d')), { draw() {} }];
    let current = 0;
    const { app } = await show(() => [child(pages[current])]);
    await app.press('tab');
    for (const [index, screen] of [
      [1, ['c*', 'd']],
      [0, ['a', 'b*']],
      [2, []],
      [1, ['c*', 'd']],
    ]) {
      current = index;
      await app.settle();
      app.expectScreen(screen);
    }
  });

  it('comes back to a control that never asked for it, unless it has been put elsewhere', async () => {
    const [a, b] = [named('a'), named('b')];
    let shown = true;
    const { app, ctx } = await show(() => [shown && control(label, a), control(label, b)]);
    const toggle = async () => {
      shown = !shown;
      await app.settle();
    };
    await app.press('tab');
    await toggle();
    expect(ctx.entity.focused).toBe(true);
    await toggle();
    app.expectScreen(['a*', 'b']);
    await toggle();
    await app.press('tab');
    await toggle();
    app.expectScreen(['a', 'b*']);
  });

  it('goes to the control that asks for it within a page that was spawned with it', async () => {
    const state = named('a');
    const page = { draw: (frame) => frame.render(control(label, state, { focus: true })) };
    let entity = null;
    const { app } = await show(() => [entity], {
      root: { init: (ctx) => (entity = ctx.spawn(page, { focus: true })) },
    });
    app.expectScreen(['a*']);
  });

  it('is given back by a control that took it by appearing', async () => {
    const [list, search] = [named('list'), named('search')];
    let searching = false;
    const { app } = await show(() => [searching && control(label, search, { focus: true }), control(label, list)]);
    await app.press('tab');
    for (const screen of [['search*', 'list'], ['list*'], ['search*', 'list']]) {
      searching = !searching;
      await app.settle();
      app.expectScreen(screen);
    }
  });

  it.each([
    ['tab', ['a', 'b', 'd*']],
    ['shift+tab', ['a', 'b*', 'd']],
  ])('goes on with %s from the place of a row that was removed', async (key, screen) => {
    const rows = [...'abcd'].map(named);
    const { app } = await show(() => rows.map((row) => control(label, row)));
    await app.click('c');
    rows.splice(2, 1);
    await app.advance(1000);
    await app.press(key);
    app.expectScreen(screen);
  });

  it('starts in a modal on the control that asks for it, and stays in the modal', async () => {
    const [a, b, behind] = ['a', 'b', 'behind'].map(named);
    let late = false;
    const { app, ctx } = await show(() => [late && control(label, behind, { focus: true })]);
    const draw = (frame, area) =>
      frame.render(new Column([control(label, a), control(label, b, { focus: true })]), area);
    ctx.modal({ draw }, { width: 2, height: 2, placement: 'bottom-left' });
    await app.settle();
    late = true;
    await app.settle();
    app.expectScreen(['behind', '', '', 'a', 'b*']);
    await app.press('escape');
    app.expectScreen(['behind*']);
  });
});

it('holds on to nothing of rows that are no longer drawn', async () => {
  let rows = [];
  const { app, ctx } = await show(() => rows.map((row) => control(label, row, { focus: true })));
  for (let round = 0; round < 50; round++) {
    rows = [...rows.slice(-1), named('a'), named('b')];
    await app.settle();
  }
  const chain = (entity) => (entity ? 1 + chain(entity.focusBefore) : 0);
  expect([ctx.entity.children.size, chain(ctx.entityOf(rows[2]))]).toEqual([3, 3]);
});
