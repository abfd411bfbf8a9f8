// Loads a module as `rataplan dev` does, in this process, and saves new versions of it.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, onTestFinished, test } from 'vitest';
import { HotCode } from './hot-code.js';
import { Modules } from './modules.js';
import { NeedsRestart } from './plan.js';
import { HOT } from './protocol.js';
import { Toolchain } from './toolchain.js';

const toolchain = new Toolchain(fileURLToPath(import.meta.url));

async function load(source, run = createRequire(import.meta.url)) {
  const folder = mkdtempSync(join(tmpdir(), 'rataplan-dev-'));
  const globals = new Set(Object.getOwnPropertyNames(globalThis));
  onTestFinished(() => {
    rmSync(folder, { recursive: true });
    for (const name of Object.getOwnPropertyNames(globalThis)) if (!globals.has(name)) delete globalThis[name];
  });
  const [path, built] = [join(folder, 'a.ts'), join(folder, 'built.mjs')];
  const modules = new Modules(toolchain, folder);
  const restarts = [];
  const hot = new HotCode((reason) => restarts.push(reason));
  globalThis[HOT] = hot;
  writeFileSync(path, source);
  writeFileSync(built, (await modules.load(path)).code);
  const app = await run(built);
  await Promise.resolve();
  hot.noteStarted();

  /** Saves the module with some replacements, and gives the reason to restart, if there is one. */
  async function edit(...pairs) {
    for (let at = 0; at < pairs.length; at += 2) {
      expect(source).toContain(pairs[at]);
      source = source.replace(pairs[at], () => pairs[at + 1]);
    }
    writeFileSync(path, source);
    try {
      const saved = await modules.compileSaved([path]);
      const patch = modules.plan(saved);
      await hot.load(patch.imports);
      const verdict = hot.apply(patch);
      if (Object.keys(verdict).length === 0) modules.commit(saved);
      return verdict.restart ?? verdict.mistake;
    } catch (error) {
      if (error instanceof NeedsRestart) return error.message;
      throw error;
    }
  }
  return { app, edit, restarts, hot };
}

test('instrumented functions of every kind behave as they did', async () => {
  const { app, edit } = await load(`
    class Base { name() { return 'base'; } *steps() { yield 0; } }
    export class A extends Base {
      #n = 1;
      static make = () => new A();
      get n() { return this.#n; }
      set n(value) { this.#n = value; }
      name() { return super.name() + arguments.length; }
      *steps() { yield* super.steps(); }
      async *stream(to = 2) { for (let i = this.#n; i <= to; i++) yield i; }
    }
    export const add = a => b => ({ sum: a + b });
    export function Old(this: any, x, { y }, ...rest) { this.all = [x, y, rest, new.target === Old]; }
    export const meta = async () => [typeof import.meta.url, (await import('node:path')).sep, 'v1'];
    export const text = (x) => \`\${x}\${((y) => y)(x)}\`;`);
  for (const round of ['v1', 'v2']) {
    const a = app.A.make();
    a.n = 0;
    const streamed = [];
    for await (const value of a.stream()) streamed.push(value);
    expect([a.n, a.name(1, 2), [...a.steps()], streamed]).toEqual([0, 'base2', [0], [0, 1, 2]]);
    expect([app.add(1)(2), new app.Old(1, { y: 2 }, 3).all, app.text(1)]).toEqual([
      { sum: 3 },
      [1, 2, [3], true],
      '11',
    ]);
    expect([app.Old.length, app.add.name, await app.meta()]).toEqual([2, 'add', ['string', expect.any(String), round]]);
    if (round === 'v1') expect(await edit('v1', 'v2')).toBeUndefined();
  }
});

describe('is patched', () => {
  test('a method, with its parameters, and references to it that exist', async () => {
    const { app, edit } = await load('export class A { #n = 5; show(a) { return this.#n + a; } }');
    const bound = new app.A().show.bind(new app.A());
    expect(await edit('show(a) { return this.#n + a', 'show(a, b = 3) { return this.#n * a * b')).toBeUndefined();
    expect(bound(2)).toBe(30);
  });

  test('a closure that exists, with its variables, also when the code around it changes', async () => {
    const { app, edit, restarts } = await load('export function counter() { let n = 0; return { next: () => ++n }; }');
    const { next } = app.counter();
    next();
    expect(await edit('++n', '(n += 10)', 'let n = 0', 'let n = 100')).toBeUndefined();
    expect([next(), app.counter().next(), restarts]).toEqual([11, 110, []]);
  });

  test('methods that come, change their kind and go', async () => {
    const { app, edit } = await load('class B { b() { return 1; } } export class A extends B { #n = 5; a() {} }');
    const a = new app.A();
    await edit('a() {}', 'b() { return super.b() + this.#n; } static s() { return 2; } get g() { return 3; }');
    expect([a.a, a.b(), app.A.s(), a.g, Object.keys(app.A.prototype)]).toEqual([undefined, 6, 2, 3, []]);
    expect(await edit('b() { return super', 'async b() { return super')).toBeUndefined();
    await expect(a.b()).resolves.toBe(6);
  });

  test('a new method of a plain object, until the object is copied', async () => {
    const { app, edit } = await load('export const a = { draw() {} }; export const wrap = (c) => ({ ...c });');
    expect([await edit('draw()', 'one() { return 1; }, draw()'), app.a.one()]).toEqual([undefined, 1]);
    app.wrap(app.a);
    expect(await edit('draw()', 'two() {}, draw()')).toContain('has copied its object');
  });

  test('new functions, constants and imports, and one that is removed and comes back', async () => {
    const { app, edit } = await load('function old() { return 1; } export function f() { return old(); }');
    const added = "import { posix } from 'node:path'; const DIR = 'a'; const under = (x) => posix.join(DIR, x);";
    expect(await edit('function old() { return 1; }', added, 'old()', "under('b')")).toBeUndefined();
    expect(app.f()).toBe('a/b');
    expect(await edit("'a'", "'c'", "under('b');", 'under(old()); } function old() { return "d";')).toBeUndefined();
    expect(app.f()).toBe('c/d');
  });

  test('constants, those made from them, and data in place', async () => {
    const { app, edit } = await load(
      'const A = 1; const B = A + 1; const L = { a: [A] }; export const f = () => [B, L.a];',
    );
    const [, list] = app.f();
    expect(await edit('A = 1', 'A = 5')).toBeUndefined();
    expect([app.f(), list]).toEqual([[6, [5]], [5]]);
  });

  test('nothing but types, comments and layout', async () => {
    const { edit } = await load('export const a = make({ b: 1 }); function make(x: unknown) { return x; }');
    expect(await edit('{ b: 1 }', '{\n// why\nb: 1,\n}', 'unknown', 'object')).toBeUndefined();
  });
});

describe('restarts', () => {
  test.each([
    ['export const a = new Map();', 'Map', 'Set', 'top-level code changed in a.ts'],
    ['export class A { #m() {} }', '{} }', '{} #n() {} }', 'a field of A changed in a.ts'],
    ['export class A {}', '{}', '{ init() {} }', 'the init() of A changed in a.ts'],
    [
      'const f = () => 1; export const a = [f()];',
      '1',
      '2',
      'f() changed in a.ts, and it ran while the app was set up',
    ],
    [
      'const N = 1; export class A { n = N; }',
      '1',
      '2',
      'N changed, and top-level code, a constructor or a field uses it',
    ],
    [
      'const N = 1; const f = () => N; f();',
      '1',
      '2',
      'N changed, which is used by f(), and it ran while the app was set up',
    ],
    ['const N = 1; export const f = () => N;', 'const N = 1;', '', 'N is gone, but is used in a.ts'],
    ['export const f = () => 1;', '1;', 'fetch; const fetch = 1;', 'fetch is new, and the name is in use'],
    ['export const f = () => 1;', 'export ', '', 'the export f is gone in a.ts'],
    ['export enum E { A = 1 }', '1', '2', 'a function in E changed in a.ts, and it ran while the app was set up'],
    [
      'class B { t = this.title(); title() {} } export class A extends B { }',
      '{ }',
      '{ title() {} }',
      'A has a new title(), and top-level code, a constructor or a field uses it',
    ],
    [
      'const a = { draw() {} }; export const b = { ...a };',
      '{} }',
      '{}, update() {} }',
      'update() was added or removed, and the app has copied its object',
    ],
    [
      'const a = { draw() {} }; export const b = Object.assign({}, a);',
      '{} }',
      '{}, update() {} }',
      'update() was added or removed, and the app has copied its object',
    ],
    ['export const a = { ...Math, draw() {}, abs() {} };', ', abs() {}', '', 'top-level code changed in a.ts'],
    [
      'export class A extends Set { *all() { yield* super.keys(); } }',
      'keys',
      'entries',
      'all(), a generator that uses super, changed in a.ts',
    ],
    [
      'function f() {} f.calls = 0;',
      'function',
      'async function',
      'f changed, and top-level code, a constructor or a field uses it',
    ],
    [
      "export const f = () => import('./b.js');",
      'export',
      'export const M = 1; export',
      'M is a new export, and the app has "import *", "export *" or "import()"',
    ],
  ])('%s', async (source, from, to, reason) => {
    expect(await (await load(source)).edit(from, to)).toBe(reason);
  });

  test.each([
    ["import * as all from './built.mjs'; export const f = () => Object.values(all);", true],
    ["export * as all from './built.mjs';", true],
    ["export const f = () => import('./built.mjs');", true],
    ["import * as all from './built.mjs'; export const f = () => all.N;", false],
    ["export const f = () => import('node:os');", false],
  ])('for an exported constant, if it cannot be followed by name: %s', async (source, restarts) => {
    const reason = await (await load(`export const N = 1; ${source}`)).edit('N = 1', 'N = 2');
    expect(reason).toBe(
      restarts ? 'N changed, and the app takes a module as one object, as with "import()"' : undefined,
    );
  });

  test('for a helper of an init that has run', async () => {
    const { app, edit } = await load(
      'const rows = () => 1; export const c = { init() { this.rows = rows(); }, draw() {} };',
    );
    expect(await edit('=> 1', '=> 2')).toBeUndefined();
    app.c.init();
    expect(await edit('=> 2', '=> 3')).toContain('rows() changed');
  });

  test('for a helper that an init reaches after an await, but not for what else runs meanwhile', async () => {
    const { app, edit, hot } = await load(`
      const parse = () => 1;
      async function read() { await null; return parse(); }
      export const onKey = () => 'key';
      export const c = { async init(wake) { await null; wake(); this.rows = await read(); }, draw() { return 'frame'; } };`);
    const done = app.c.init(() => hot.paint(app.c.draw));
    app.onKey();
    await done;
    expect(await edit('key', 'Key', 'frame', 'Frame')).toBeUndefined();
    expect(await edit('=> 1', '=> 2')).toBe('parse() changed in a.ts, and it ran while the app was set up');
  });

  test('for a helper that top-level code calls after an await, but not for one that its loop calls', async () => {
    const { edit } = await load(
      `const title = () => 1; const step = () => 'step';
      await new Promise((resolve) => setTimeout(() => resolve(${HOT}.noteStarted())));
      export const made = title();
      for (const _ of [1]) { await new Promise((resolve) => setTimeout(resolve)); step(); }`,
      (path) => import(path),
    );
    expect(await edit("'step'", "'Step'")).toBeUndefined();
    expect(await edit('=> 1', '=> 2')).toBe('title() changed in a.ts, and it ran while the app was set up');
  });

  test('for a function while it runs, and not after', async () => {
    const { app, edit } = await load('export function* f() { yield 1; }');
    expect([...app.f()]).toEqual([1]);
    expect(await edit('1', '2')).toBeUndefined();
    app.f().next();
    expect(await edit('2', '3')).toBe('f() changed in a.ts, and it is still running');
  });

  test('for a store that has been written to', async () => {
    const { app, edit } = await load('export const store = { n: 0 };');
    app.store.n++;
    expect([await edit('n: 0', 'n: 0, m: 1'), app.store]).toEqual(['store changed, and it holds state', { n: 1 }]);
  });

  test('for a store that is renamed', async () => {
    const { app, edit } = await load('const store = { n: 0 }; export const f = () => store.n++;');
    app.f();
    expect(await edit('store', 'state', 'store', 'state')).toBe('store changed, and it holds state');
  });

  test('when a closure is called whose variable has moved out of the function that made it', async () => {
    const { app, edit, restarts } = await load('export function make() { const n = 1; return () => n; }');
    const old = app.make();
    expect(await edit('const n = 1;', '', 'export', 'const n = 2; export')).toBeUndefined();
    expect([app.make()(), restarts]).toEqual([2, []]);
    old();
    expect(restarts).toHaveLength(1);
  });

  test('when a closure that could not be brought up to date is called', async () => {
    const { app, edit, restarts } = await load('export function make() { const get = () => 1; return get; }');
    const old = app.make();
    expect(await edit('const get = () => 1', 'const two = 2; const get = () => two')).toBeUndefined();
    expect([app.make()(), restarts]).toEqual([2, []]);
    old();
    expect(restarts).toEqual(['get() in a.ts changed, and the old one is still in use']);
  });
});

test('an import of a name that is not exported is a mistake, which the next save can fix', async () => {
  const { app, edit } = await load('export const f = () => 1;');
  expect(await edit('export', "import { sap } from 'node:path'; export", '1', 'sap')).toBe(
    '"node:path" has no export named sap',
  );
  expect([await edit('sap', 'sep', 'sap', 'sep.length + 1'), app.f()]).toEqual([undefined, 2]);
});

test('a missing package is named, with the way to get it', () => {
  expect(() => new Toolchain(join(tmpdir(), 'app.ts'))).toThrow('run "npm install --save-dev esbuild acorn"');
});
