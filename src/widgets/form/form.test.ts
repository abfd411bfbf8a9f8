import { describe, expect, it, vi } from 'vitest';
import { field, start } from '../../../test/support/start-app.js';
import { startControl } from '../../../test/support/start-control.js';
import { key, screen } from '../../../test/support/widget-helpers.js';
import { CellBuffer, Column, child, control, Field, Form, FormState, TextInput, TextInputState } from '../../index.js';
import { paintFrame } from '../../render/paint-frame.js';

const SIZES = [{ label: 'Small' }, { label: 'Large' }];
const everyKind = () => ({
  name: Field.text('Name', { required: true }),
  secret: Field.password('Secret'),
  age: Field.number('Age', { min: 0, integer: true }),
  size: Field.select('Size', SIZES),
  side: Field.radio('Side', ['Left', 'Right'], { default: 'Left', direction: 'horizontal' }),
  extras: Field.multiSelect('Extras', ['Ham', 'Egg']),
  notes: Field.textArea('Notes', { rows: 2 }),
  agreed: Field.checkbox('I agree'),
});

async function form(fields, options = {}, look = {}, size = {}) {
  const state = new FormState(fields, options);
  const started = await startControl(new Form(look), state, { width: 40, height: 24, pacing: 'on-demand', ...size });
  const submitted = () => started.outcomes.filter(({ type }) => type === 'submit').map(({ value }) => value);
  return { state, submitted, ...started };
}

/** A validator whose calls the test settles. */
function slow() {
  const calls = [];
  return {
    calls,
    validate: (value, signal) => new Promise((resolve, reject) => calls.push({ value, signal, resolve, reject })),
  };
}

const rows = (...args) => screen(...args).map((row) => row.trimEnd());

it('is filled in by keys, and gives typed values', async () => {
  const { app, submitted } = await form(everyKind());
  await app.type('Ada\thunter2\t36\tlar\r\t');
  await app.press('right tab down space tab a enter b tab space tab enter');
  const texts = { name: 'Ada', secret: 'hunter2', notes: 'a\nb' };
  expect(submitted()).toEqual([{ ...texts, age: 36, size: SIZES[1], side: 'Right', extras: ['Egg'], agreed: true }]);
  expect(app.output).not.toContain('hunter2');
});

it('is filled in by mouse, also where a drop-down lies over other fields', async () => {
  const { app, state, submitted } = await form(everyKind(), { values: { name: 'Ada' } });
  for (const target of ['Choose', 'Large', 'Right', 'Ham', 'I agree', 'Age']) await app.click(target);
  expect(state.focused).toBe('age');
  await app.click('Submit');
  expect(submitted()).toMatchObject([{ size: SIZES[1], side: 'Right', extras: ['Ham'], agreed: true, age: undefined }]);
});

it('shows each fault at its field without moving the rest, goes to the first, and clears it once fixed', async () => {
  const fields = {
    a: Field.text('A'),
    age: Field.number('Age', { max: 9 }),
    name: Field.text('Name', { required: 'Who?' }),
  };
  const { app, state, outcomes } = await form(fields, {}, {}, { height: 7 });
  await app.type('\t12\t');
  expect(state.errors).toEqual({ age: 'At most 9' });
  await app.press('enter');
  app.expectScreen(['  A', '', '▸ Age   12', '        At most 9', '  Name', '        Who?', '        [ Submit ]']);
  expect(outcomes.at(-1)).toEqual({ type: 'invalid', field: 'age', error: 'At most 9' });
  await app.press('backspace');
  expect(state.errors).toEqual({ name: 'Who?' });
});

it('checks fields against each other, and skips those that are hidden', async () => {
  const fields = { a: Field.text('A'), other: Field.text('Other', { required: true }), b: Field.text('B') };
  const validate = ({ a, b }) => ({ b: a === b ? undefined : 'Differs' });
  const { app, state, submitted } = await form(fields, { validate, when: { other: ({ a }) => a === '?' } });
  await app.type('?');
  expect(app.text).toContain('Other');
  await app.press('backspace x enter');
  expect([state.focused, state.errors]).toEqual(['b', { b: 'Differs' }]);
  await app.type('x');
  expect(state.errors).toEqual({});
  await app.press('enter');
  expect(submitted()).toEqual([{ a: 'x', other: '', b: 'x' }]);
});

describe('an async check', () => {
  it('starts when its field is left, shows its answer with no key, and is dropped by an edit', async () => {
    const { calls, validate } = slow();
    const { app } = await form({ user: Field.text('User', { validate }) });
    await app.press('a tab shift+tab b tab');
    expect(calls.map(({ value, signal }) => [value, signal.aborted])).toEqual([
      ['a', true],
      ['ab', false],
    ]);
    calls[1].resolve('Taken');
    calls[0].resolve('Late');
    await app.advance(20);
    expect(app.lines[1].trim()).toBe('Taken');
  });

  it('holds a submit, which then happens once and asks no check twice', async () => {
    const [own, whole] = [slow(), slow()];
    const { app, submitted } = await form({ user: Field.text('User', own) }, whole);
    await app.press('a tab enter enter');
    own.calls[0].resolve();
    await app.advance(20);
    expect(submitted()).toEqual([]);
    whole.calls[0].resolve();
    await app.advance(20);
    expect([submitted(), own.calls.length, whole.calls.length]).toEqual([[{ user: 'a' }], 1, 1]);
  });

  it.each(['b', 'escape'])('submits nothing after %s', async (name) => {
    const { calls, validate } = slow();
    const { app, state, submitted } = await form({ user: Field.text('User', { validate }) });
    await app.press('a enter', name);
    calls[0].resolve();
    await app.advance(20);
    expect([submitted(), state.isPending]).toEqual([[], false]);
  });

  it('shows a failure at the field, tries again on the next submit, and ends with its control', async () => {
    const { calls, validate } = slow();
    const { app, entity } = await form({ user: Field.text('User', { validate }) });
    await app.press('enter');
    calls[0].reject(new Error('No network'));
    await app.waitFor('No network');
    await app.press('enter');
    entity.despawn();
    expect(calls[1].signal.aborted).toBe(true);
  });

  it('asks a bare Tui for frames, and gives its end as a promise', async () => {
    const state = new FormState({ user: Field.text('User', { validate: async () => undefined }) });
    const nextFrame = () =>
      paintFrame(new CellBuffer(30, 3), {}, (frame) => frame.render(new Form(), frame.area, state)).nextFrameTime;
    const { result } = state.handleEvent(key('enter'));
    expect(nextFrame()).toBeLessThan(100);
    expect([await result, nextFrame()]).toEqual([{ type: 'submit', value: { user: '' } }, Infinity]);
  });

  it('closes a modal when it has passed', async () => {
    const { app, ctx } = await start({}, { width: 50, height: 9 });
    const answered = vi.fn();
    ctx
      .modal(new Form(), new FormState({ user: Field.text('User', { validate: async () => undefined }) }))
      .then(answered);
    await app.press('tab tab a enter');
    await app.waitFor(() => answered.mock.calls.length > 0);
    expect([answered.mock.calls[0][0].value, app.text.trim()]).toEqual([{ user: 'a' }, '']);
  });
});

it('is one stretch of the Tab order in a page, and goes round on a bare Tui', async () => {
  const [state, after] = [new FormState({ a: Field.text('A'), b: Field.text('B') }), field('after')];
  const widget = new Form({ submitLabel: null, spacing: 0 });
  const draw = (frame) => frame.render(new Column([control(widget, state, { focus: true }), child(after)]));
  const { app } = await start({ draw }, { width: 30 });
  await app.press('tab tab');
  app.expectScreen(['  A', '  B', 'after*']);
  await app.press('shift+tab');
  app.expectScreen(['  A', '▸ B', 'after']);
  screen(widget, 30, 2, state);
  expect([state.handleEvent(key('tab')).type, state.focused]).toEqual(['navigate', 'a']);
});

it('scrolls to the focus in a short window, and puts labels above in a narrow one', async () => {
  const { app } = await form(everyKind(), {}, { cancelLabel: 'Back' }, { height: 4 });
  await app.press('shift+tab');
  expect(app.lines[3]).toContain('[ Back ]');
  await app.press('left enter');
  expect(app.lines.slice(0, 2).join('')).toMatch(/▸ Name.*Required/);
  const state = new FormState({ name: Field.text('Name', { default: 'Ada', description: 'In full' }) });
  expect(rows(new Form({ submitLabel: null }), 14, 3, state)).toEqual(['▸ Name', '  Ada', '  In full']);
});

it("takes an app's own widget, and errors from outside", async () => {
  const own = new TextInputState();
  const { app, state, submitted } = await form({
    a: Field.text('A'),
    own: Field.custom('Own', new TextInput(), own, { default: 'x' }),
  });
  state.setError('own', 'The server says no');
  await app.waitFor('The server says no');
  await app.press('y enter');
  expect([submitted(), own.value]).toEqual([[{ a: '', own: 'xy' }], 'xy']);
});

it('is stored without its secrets, and loses nothing when the fields have changed', () => {
  const values = { name: 'Ada', secret: 'hunter2', age: 36, size: SIZES[1], extras: ['Egg'] };
  const state = new FormState(everyKind(), { values });
  state.focus('age');
  const stored = JSON.parse(JSON.stringify(state));
  expect(stored).toEqual({
    values: { name: 'Ada', age: 36, size: 'Large', side: 'Left', extras: ['Egg'], notes: '', agreed: false },
    focused: 'age',
  });
  const again = FormState.fromJSON(stored, everyKind());
  expect([again.values, again.focused]).toEqual([{ ...state.values, secret: '' }, 'age']);
  const changed = FormState.fromJSON(stored, { size: Field.select('Size', ['Huge'], { default: 'Huge' }) });
  expect(changed.toJSON().values).toEqual({ ...stored.values, size: 'Huge' });
});

it('takes its answers as lines of text', () => {
  const state = new FormState(everyKind());
  const lines = ['Ada', 'x', '36', 'Large', '', 'Ham, Egg', '', 'yes'];
  for (const question of state.questions()) question.answer(lines.shift());
  expect(state.submit().value).toMatchObject({
    age: 36,
    size: SIZES[1],
    side: 'Left',
    extras: ['Ham', 'Egg'],
    agreed: true,
  });
});

it('names a wrong description or value', () => {
  expect(() => new FormState({ name: { label: 'Name' } })).toThrow('The field "name" must be a Field');
  expect(() => new FormState(everyKind(), { values: { nmae: '' } })).toThrow('Did you mean "name"?');
  expect(() => new FormState(everyKind(), { values: { age: '3' } })).toThrow('The value of "Age" must be a number');
  expect(() => new FormState({ a: Field.select('A', ['x'], { default: 'y' }) })).toThrow('must be one of ["x"]');
});

it('is wide enough for a hint, and keeps its spacing below one that wraps', () => {
  const description = 'A branch, a tag, or a range such as v1..main';
  const state = new FormState({ a: Field.text('A', { description }), b: Field.text('B') });
  const form = new Form({ submitLabel: null });
  expect(form.preferredSize({ width: 80, height: 24 }, state)).toEqual({ width: 5 + description.length, height: 4 });
  expect(form.heightAt(30, state)).toBe(5);
});
