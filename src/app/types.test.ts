import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, it } from 'vitest';

const PRELUDE = `
import { type Context, Control, control, type KeyEvent, type KeyName, Keymap, matchesKey, Paragraph } from '../index.js';
import { MultiSelect, MultiSelectState, Select, SelectState, TextInput, TextInputState } from '../index.js';
import { DataTable, DataTableState } from '../index.js';
type Action = { type: 'search'; query: string } | { type: 'quit' };
declare const ctx: Context<Action>;
declare const event: KeyEvent;
declare const input: TextInput, state: TextInputState;
`;

const FILE = fileURLToPath(new URL('./in-memory.ts', import.meta.url));
let source = '';
let version = 0;
const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => true,
  getCompilationSettings: () => ({ strict: true, module: ts.ModuleKind.NodeNext, lib: ['lib.es2023.d.ts'], types: [] }),
  getScriptFileNames: () => [FILE],
  getScriptVersion: (name) => (name === FILE ? `${version}` : ''),
  getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(name === FILE ? source : (ts.sys.readFile(name) ?? '')),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
});

function load(code) {
  source = PRELUDE + code;
  version++;
}

/** Each error as the code that it points at, and its message. */
function errorsIn(code) {
  load(code);
  return service.getSemanticDiagnostics(FILE).map(({ start, length, messageText }) => ({
    at: source.slice(start, start + length),
    message: ts.flattenDiagnosticMessageText(messageText, '\n'),
  }));
}

/** What an editor offers at the `|`. */
function completionsIn(code) {
  load(code.replace('|', ''));
  return service
    .getCompletionsAtPosition(FILE, PRELUDE.length + code.indexOf('|'), {})
    ?.entries.map(({ name }) => name);
}

const STRICT_KEYS = "declare module '../index.js' { interface KeyTypes { key: KeyName } }\n";

it('infers items, states and actions', { timeout: 60_000 }, () => {
  const code = `
    const person = await ctx.modal(new Select([{ label: 'Ada', age: 36 }]), new SelectState());
    const age: number | undefined = person?.value.age;
    const word = await ctx.modal(new Select(['a', 'b']), new SelectState());
    word?.value === 'any string';
    const nothing: undefined = await ctx.modal(new Paragraph('hello'), { dim: true });
    ctx.spawn(new Control(input, state, { onSubmit: ({ value }) => ({ type: 'search', query: value }) }));
    ctx.spawn(new Control((frame) => new TextInput({ prompt: frame.focused ? '>' : ' ' }), state));
    ctx.spawn(new Control(input, state, { onCancel: () => ({ type: 'quit' as const }) }));
    const apart = new Control(input, state, { onCancel: () => ({ type: 'quit' as const }) });
    ctx.spawn(apart);
    declare const untyped: Context;
    untyped.spawn(new Control(input, state, { onCancel: () => 5 }));
    control(input, state, { focus: true, onSubmit: ({ value }) => value.length, onCancel: (_, ctx) => ctx.quit() });
    control(input, state, { onSubmit: (_, ctx: Context<Action>) => ctx.send({ type: 'quit' }) });
    declare function save(ctx: Context<Action>): Promise<void>;
    declare function leave(ctx: Context): void;
    control(input, state, { onSubmit: (_, ctx) => save(ctx), onCancel: (_, ctx) => leave(ctx) });
    control(input, state, { onSubmit: (_, ctx) => ctx.send(1), onCancel: (_, ctx) => void ctx.effect(async () => 2) });
    const people = await ctx.modal(new MultiSelect([{ label: 'Ada', age: 36 }]), new MultiSelectState());
    people?.value[0].age;
    const table = new DataTable([{ pid: 1 }], { columns: [{ title: 'PID', value: (row) => row.pid }] });
    const pid: number | undefined = (await ctx.modal(table, new DataTableState()))?.value.pid;
    (await ctx.modal(new DataTable([{ pid: 1 }], { columns: [{ title: 'PID', value: (row) => row.pid }] }), new DataTableState()))?.value.pid;
    const anyRows = new DataTableState();
    await ctx.modal(table, anyRows);
    control<TextInputState, Action>(input, state, { onCancel: async () => ({ type: 'quit' }) });`;
  expect(errorsIn(code)).toEqual([]);
});

it.each([
  "ctx.spawn(new Control(input, state, { onSubmit: ({ value }) => ({ type: 'serch', query: value }) }))",
  "control<TextInputState, Action>(input, state, { onSubmit: ({ value }) => ({ type: 'serch', query: value }) })",
])('reports a misspelt action briefly, at its mapper: %s', (code) => {
  const errors = errorsIn(code);
  expect(errors.map(({ at }) => at)).toEqual(['onSubmit']);
  expect(errors[0].message.split('\n').length).toBeLessThanOrEqual(6);
  expect(errors[0].message).toContain(`'"serch"' is not assignable to type '"search"'`);
});

it('completes the names of keys', () => {
  expect(completionsIn("matchesKey(event, '|')")).toEqual(expect.arrayContaining(['escape', 'ctrl+c']));
  expect(completionsIn("new Keymap({ quit: { keys: '|', action: 0 } })")).toContain('pagedown');
  expect(completionsIn(`${STRICT_KEYS}event.key === '|'`)).toContain('escape');
});

it('refuses keys that never come, but only in an app that asks for it', () => {
  const code = `
    event.key === 'esc';
    event.key === 'ctrl+c';
    if (event.key === 'up' || event.key === '?') ({ up: 1, '?': 2 })[event.key];
    matchesKey(event, 'esc', String(1));`;
  expect(errorsIn(code)).toEqual([]);
  expect(errorsIn(STRICT_KEYS + code).map(({ at }) => at)).toEqual(["event.key === 'esc'", "event.key === 'ctrl+c'"]);
});
