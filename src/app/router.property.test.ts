import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { runs } from '../../test/fuzz.js';
import {
  Column,
  Control,
  child,
  control,
  DataTable,
  DataTableState,
  Field,
  Form,
  FormState,
  List,
  ListState,
  MultiSelect,
  MultiSelectState,
  ScrollView,
  ScrollViewState,
  Select,
  SelectState,
  TextArea,
  TextAreaState,
  TextInput,
  TextInputState,
} from '../index.js';
import { testApp } from '../testing/index.js';

const SIZE = { width: 24, height: 9 };
const COMMAND_KEYS = { f1: '\x1bOP', f2: '\x1bOQ', f3: '\x1b[13~', f4: '\x1bOS', f5: '\x1b[15~', f6: '\x1b[17~' };
const KEYS = ['a', 'b', ' ', '\r', '\r', '\t', '\t', '\x1b[Z', '\x1b[27u', '\x7f', '\x1b[A', '\x1b[B', '\x1b[6~'];
const VERBS = [
  'page',
  'toggle',
  'delete',
  'add',
  'reverse',
  'next',
  'showNext',
  'modal',
  'popup',
  'toast',
  'focus',
  'menu',
];

const command = fc.record({
  verb: fc.constantFrom(...VERBS),
  number: fc.nat(7),
  timing: fc.constantFrom('now', 'action', 'await', 'unawaited', 'effect'),
});
const fieldPlan = fc.record({
  kind: fc.constantFrom('input', 'input', 'area', 'list', 'select', 'dropdown', 'completing', 'form', 'table', 'multi'),
  spawned: fc.boolean(),
  focus: fc.boolean(),
  hidden: fc.constantFrom(false, false, true),
  onEnter: fc.option(command, { nil: undefined }),
});
const pagePlan = fc.record({
  fields: fc.array(fieldPlan, { minLength: 1, maxLength: 4 }),
  spawned: fc.boolean(),
  scrolls: fc.boolean(),
});
const appPlan = fc.record({
  pages: fc.array(pagePlan, { minLength: 1, maxLength: 3 }),
  modal: pagePlan,
  commands: fc.array(command, { minLength: 6, maxLength: 6 }),
});

const mouse = (code, end) =>
  fc
    .tuple(fc.integer({ min: 1, max: 20 }), fc.integer({ min: 1, max: SIZE.height }))
    .map(([x, y]) => `\x1b[<${code};${x};${y}${end}`);
const input = fc.oneof(
  { weight: 6, arbitrary: fc.constantFrom(...KEYS) },
  { weight: 4, arbitrary: fc.constantFrom(...Object.values(COMMAND_KEYS)) },
  { weight: 1, arbitrary: fc.constant('\x1b[200~pasted\x1b[201~') },
  { weight: 2, arbitrary: mouse(0, 'M') },
  { weight: 1, arbitrary: fc.oneof(mouse(0, 'm'), mouse(32, 'M'), mouse(35, 'M'), mouse(65, 'M')) },
);

/** An app with pages, modals, a list that changes and fields that come and go. `log` gets all that it is told. */
function build(plan) {
  const log = [];
  const fields = [];
  let items = ['ant', 'bee', 'cat', 'dog', 'eel'];
  let shown = 0;
  let root = null;

  const verbs = {
    page: (number) => (shown = number % pages.length),
    toggle: (number) => (fields[number % fields.length].hidden = !fields[number % fields.length].hidden),
    delete: (number) => (items = items.toSpliced(number % 3, 1)),
    add: (number) => (items = [`new${number}`, ...items]),
    reverse: () => (items = items.toReversed()),
    next: (number) => (number % 2 ? root.focusNext() : root.focusPrevious()),
    showNext: (number) => [verbs.toggle(number), root.focusNext()],
    modal: (number) => root.modal(() => makePage(plan.modal), { width: 16, height: 6 }).then(() => verbs.page(number)),
    popup: (number) => root.popup(new Control(new List(items), new ListState()), { anchor: { x: 3, y: number } }),
    menu: (number) => root.menu(['a', 'b'], { anchor: { x: number, y: 1 } }).then((item) => item && verbs.reverse()),
    toast: () => root.toast('note'),
    focus(number) {
      const { entity, state } = fields[number % fields.length];
      (entity ?? root.entityOf(state))?.focus();
    },
  };
  const apply = ({ verb, number }) => void verbs[verb](number);
  const perform = (it) => {
    if (it.timing === 'now') apply(it);
    if (it.timing === 'action') root.send(it);
    if (it.timing === 'effect') root.effect(Promise.resolve(it));
    if (it.timing === 'unawaited') void Promise.resolve(it).then(apply);
    return it.timing === 'await' ? Promise.resolve().then(() => apply(it)) : undefined;
  };

  function makeField({ kind, onEnter, ...rest }) {
    const [widget, state] = {
      input: [() => new TextInput(), new TextInputState()],
      area: [() => new TextArea(), new TextAreaState()],
      list: [() => new List(items), new ListState({ selected: 0 })],
      select: [() => new Select(items), new SelectState()],
      dropdown: [() => new Select(items, { dropdown: true }), new SelectState()],
      completing: [() => new TextInput(), new TextInputState({ complete: async () => ['ant', 'bat'] })],
      form: [() => new Form(), new FormState({ name: Field.text('Name', { validate: async () => undefined }) })],
      table: [() => new DataTable(items, { columns: [{ title: 'Name', value: String }] }), new DataTableState()],
      multi: [() => new MultiSelect(items), new MultiSelectState()],
    }[kind];
    const id = fields.length;
    const onOutcome = (outcome) => {
      log.push([id, outcome]);
      return onEnter && (outcome.type === 'submit' || outcome.type === 'select') ? perform(onEnter) : undefined;
    };
    // Esc is left to bubble.
    const options = { onSubmit: onOutcome, onSelect: onOutcome, onChange: onOutcome, onNavigate: onOutcome };
    const field = { ...rest, widget, state, options, height: kind === 'input' || kind === 'dropdown' ? 1 : 3 };
    fields.push(field);
    return field;
  }

  function makePage({ fields: plans, scrolls }) {
    const own = plans.map(makeField);
    const view = new ScrollViewState();
    return {
      init(ctx) {
        for (const field of own.filter(({ spawned }) => spawned)) {
          field.entity = ctx.spawn(new Control(field.widget, field.state, field.options), { focus: field.focus });
        }
      },
      draw(frame, area) {
        const column = new Column(
          own.map(
            ({ hidden, entity, widget, state, options, focus, height }) =>
              !hidden && { content: entity ?? control(widget, state, { ...options, focus }), height },
          ),
        );
        frame.render(scrolls ? control(new ScrollView(column), view, { focusable: false }) : column, area);
      },
    };
  }

  const pages = plan.pages.map(makePage);
  let entities = [];
  const component = {
    init(ctx) {
      root = ctx;
      entities = pages.map((page, index) => plan.pages[index].spawned && ctx.spawn(page));
    },
    handleEvent(event) {
      if (event.type === 'key' || event.type === 'paste' || event.type === 'mouse') log.push(['root', event]);
      const index = Object.keys(COMMAND_KEYS).indexOf(event.key);
      return index < 0 ? undefined : perform(plan.commands[index]);
    },
    update: apply,
    draw: (frame, area) => frame.render(entities[shown] || child(pages[shown]), area),
  };
  return { component, summary: () => ({ log, items, shown, states: fields.map(({ state }) => state.toJSON()) }) };
}

async function outcomeOf(plan, bursts) {
  const { component, summary } = build(plan);
  const app = await testApp(component, SIZE);
  for (const burst of bursts) await app.input(burst);
  const cells = app.lines.map((_, y) => Array.from({ length: SIZE.width }, (_, x) => app.cell(x, y).modifiers.join()));
  const outcome = { ...structuredClone(summary()), lines: app.lines, cells, cursor: app.cursor, copied: app.clipboard };
  await app.close();
  return outcome;
}

it('ends a burst of input as it ends the same input one event at a time', async () => {
  await fc.assert(
    fc.property(appPlan, fc.array(input, { minLength: 1, maxLength: 30, size: 'max' }), async (plan, events) => {
      expect(await outcomeOf(plan, [events.join('')])).toEqual(await outcomeOf(plan, events));
    }),
    runs(80),
  );
});
