import { expect, it } from 'vitest';
import { column, field, start } from '../../test/support/start-app.js';
import { List, ListState, Select, SelectState } from '../widgets/index.js';
import { Control } from './control.js';

const OUTCOMES = {
  enter: { type: 'submit', value: 'sent' },
  escape: { type: 'cancel' },
  down: { type: 'navigate', index: 1 },
  c: { type: 'copy', text: 'copied' },
  x: { type: 'change', value: '', text: 'cut' },
  o: { type: 'own' },
};
const state = () => ({ label: 'state', handleEvent: (event) => OUTCOMES[event.key] ?? { type: 'no-op' } });
const widget = { draw: (frame, area, { label }) => frame.render(`${label}${frame.focused ? '*' : ''}`, area) };

async function startControl(control) {
  const log = [];
  const root = column([control], { handleEvent: field('root', log).handleEvent, update: (action) => log.push(action) });
  const { app } = await start(root);
  root.entities[0].focus();
  return { app, log, entity: root.entities[0] };
}

it('maps outcomes to actions, and lets only unused keys bubble', async () => {
  const { app, log } = await startControl(
    new Control(widget, state(), {
      onSubmit: ({ value }) => value,
      onNavigate: () => {},
      onOutcome: ({ type }) => `other ${type}`,
    }),
  );
  await app.press('enter', 'down', 'o', 'q');
  expect(log).toEqual(['sent', 'other own', 'root q']);
  app.expectScreen(['state*']);
});

it('runs an async mapper as an effect', async () => {
  const { app, log } = await startControl(
    new Control(widget, state(), { onSubmit: async () => 'later', onCancel: async () => {} }),
  );
  await app.press('enter', 'escape');
  expect(log).toEqual(['later']);
});

it('passes Enter and Esc on when nothing is mapped to them', async () => {
  const { app, log } = await startControl(new Control(widget, state()));
  await app.press('enter', 'down', 'escape');
  expect(log).toEqual(['root enter', 'root escape']);
});

it('puts what is copied or cut on the clipboard', async () => {
  const { app, log } = await startControl(new Control(widget, state(), { onChange: () => 'changed' }));
  await app.press('c');
  expect(app.clipboard).toBe('copied');
  await app.press('x');
  expect([app.clipboard, log]).toEqual(['cut', ['changed']]);
});

it('makes its widget anew from a function, and passes on its size', async () => {
  let rows = 1;
  const { entity } = await startControl(new Control(() => ({ ...widget, heightAt: () => rows }), state()));
  rows = 3;
  expect([entity.heightAt(10), entity.preferredSize]).toEqual([3, undefined]);
});

it('lets a state wake the app, and tells it when to stop', async () => {
  const lazy = { ...state(), attach: (host) => Object.assign(lazy, { host }) };
  const { app, entity } = await startControl(new Control(widget, lazy));
  await app.advance(1000);
  lazy.label = 'loaded';
  lazy.host.wake();
  await app.advance(0);
  app.expectScreen(['loaded*']);
  entity.despawn();
  expect(lazy.host.signal.aborted).toBe(true);
});

it('refuses a state that takes no events', () => {
  expect(() => new Control(widget, {})).toThrow('A Control needs a state with a handleEvent method, not {}');
});

it('passes on Enter in a list that has no onSelect', async () => {
  const { app, log } = await startControl(new Control(new List(['a']), new ListState({ selected: 0 })));
  await app.press('enter');
  expect(log).toEqual(['root enter']);
});

it('keeps the Enter and the Esc that close a drop-down', async () => {
  const state = new SelectState();
  const { app, log } = await startControl(new Control(new Select(['a', 'b'], { dropdown: true }), state));
  await app.press('enter', 'end', 'enter', 'enter', 'escape');
  expect([log, state.isOpen]).toEqual([[], false]);
});

it('refuses what is no widget', () => {
  expect(() => new Control(undefined, state())).toThrow('A Control needs a widget, or a function that makes one');
  expect(() => new Control(List, state())).toThrow('not the class List (did you leave out `new`?)');
});

it('reports an async mapper that fails after its modal has closed', async () => {
  const reasons = [];
  const { app, ctx } = await start({}, { onError: (error) => reasons.push(error.reason) });
  const save = (close) => async () => {
    close();
    await Promise.reject(new Error('the disk is full'));
  };
  ctx.modal((close) => new Control(widget, state(), { onSubmit: save(close) }));
  await app.press('enter');
  expect(reasons).toEqual(['the disk is full']);
});

it('tells a state from which side Tab has come', async () => {
  const steps = [];
  const { app } = await start(column([new Control(widget, { ...state(), enterByTab: (step) => steps.push(step) })]));
  await app.press('tab', 'shift+tab');
  expect(steps).toEqual([1, -1]);
});
