// The part of the app's process that instrumented code calls, and that applies patches to it.
import { AsyncLocalStorage } from 'node:async_hooks';
import { isDeepStrictEqual } from 'node:util';
import type { Definition, MemberChange, NewImport, Patch, Verdict } from './protocol.js';

/** Evaluates code inside a module or a class. */
type Evaluator = (code: string, parent?: unknown) => unknown;
type Namespace = Record<string, unknown>;
type Importer = ((specifier: string, options?: unknown) => Promise<Namespace>) & { meta: ImportMeta };

interface LoadedModule {
  readonly evaluate: Evaluator;
  /** Stands for the keyword `import` in evaluated code. */
  readonly import: Importer;
  /** The local names of exports that patches have added. */
  readonly newExports: Map<string, string>;
}

interface FunctionState {
  body: string | undefined;
  /** What it made at the start is still in use. */
  ranAtStart: boolean;
  /** The calls of an async function or a generator that have not ended. */
  running: number;
  retiredAs: string | undefined;
}

const isObject = (value: unknown): value is Namespace => typeof value === 'object' && value !== null;

const COPY_PROBE = Symbol('rataplan dev');

export class HotCode {
  /** Until an app runs, all code counts as setting it up. */
  starting = true;
  private readonly restart: (reason: string) => void;
  private readonly modules = new Map<string, LoadedModule>();
  private readonly containers = new Map<number, { readonly evaluate: Evaluator; readonly target: object }>();
  /** The plain objects that have copies, which a new method would not reach. */
  private readonly copied = new Set<number>();
  private readonly functions: FunctionState[] = [];
  private readonly namespaces = new Map<string, Namespace>();
  /** A running module cannot gain a variable, so new top-level names become globals. This tells whose each one is. */
  private readonly globals = new Map<string, string>();
  /** The `init` that the running code was started by, also across an `await`. */
  private readonly inits = new AsyncLocalStorage<{ isPending: boolean } | undefined>();
  private isAtTopLevel = false;
  /** Counts the stretches of top-level code, so that the end of one does not end a later one. */
  private stretches = 0;

  constructor(restart: (reason: string) => void) {
    this.restart = restart;
  }

  noteStarted(): void {
    this.starting = this.isAtTopLevel = false;
  }

  /** Draws a frame, which is no part of the setup code that asked for it. */
  paint(draw: () => void): void {
    this.noteStarted();
    this.inits.run(undefined, draw);
  }

  addModule(url: string, evaluate: Evaluator, load: Importer, meta: ImportMeta): void {
    this.modules.set(url, { evaluate, import: Object.assign(load, { meta }), newExports: new Map() });
    this.resume(undefined);
  }

  /** Notes that top-level code starts, or goes on after an `await` with `value`. It runs until the next microtask. */
  resume<T>(value: T): T {
    const stretch = ++this.stretches;
    this.isAtTopLevel = true;
    queueMicrotask(() => {
      if (stretch === this.stretches) this.isAtTopLevel = false;
    });
    return value;
  }

  addContainer<T extends object>(id: number, evaluate: Evaluator, target: T): T {
    this.containers.set(id, { evaluate, target });
    // A spread and `Object.assign` read every enumerable property, so this one tells when the object is copied.
    if (typeof target !== 'function')
      Object.defineProperty(target, COPY_PROBE, { enumerable: true, get: () => void this.copied.add(id), set() {} });
    return target;
  }

  importOf(url: string): Importer {
    return this.moduleAt(url).import;
  }

  /** Notes a call, and tells whether the function has a newer body. */
  call(id: number): boolean {
    const state = this.stateOf(id);
    if (this.starting || this.isAtTopLevel || this.inits.getStore()?.isPending) state.ranAtStart = true;
    if (state.retiredAs !== undefined) this.restart(`${state.retiredAs} changed, and the old one is still in use`);
    return state.body !== undefined;
  }

  bodyOf(id: number): string | undefined {
    return this.stateOf(id).body;
  }

  enter(id: number): void {
    this.stateOf(id).running++;
  }

  leave(id: number): void {
    this.stateOf(id).running--;
  }

  /** Runs an `init`. One that gives a promise lasts until that settles. */
  setUp(init: () => unknown): unknown {
    const run = { isPending: true };
    const end = (): void => {
      run.isPending = false;
    };
    let result: unknown;
    try {
      result = this.inits.run(run, init);
      return result instanceof Promise ? result.finally(end) : result;
    } finally {
      if (!(result instanceof Promise)) end();
    }
  }

  /** Loads what a patch will import. */
  async load(imports: readonly NewImport[]): Promise<Verdict> {
    for (const { url, specifier } of imports) {
      try {
        this.namespaces.set(`${url} ${specifier}`, await this.importOf(url)(specifier));
      } catch (error) {
        if (isObject(error) && error.code === 'ERR_MODULE_NOT_FOUND') return { mistake: String(error.message) };
        return { restart: `"${specifier}" could not be added to the running app` };
      }
    }
    return {};
  }

  /** Either all of a patch is applied, or the app goes on unchanged, or it has to restart. */
  apply(patch: Patch): Verdict {
    for (const [id, change] of patch.guards) {
      const { running, ranAtStart } = this.stateOf(id);
      if (running > 0) return { restart: `${change}, and it is still running` };
      if (ranAtStart) return { restart: `${change}, and it ran while the app was set up` };
    }
    const missed = patch.members.find(({ container }) => this.copied.has(container));
    if (missed) return { restart: `${missed.key}() was added or removed, and the app has copied its object` };
    try {
      const mistake = patch.imports.map((one) => this.findMissingExport(one, patch)).find(Boolean);
      if (mistake) return { mistake };
      for (const [url, name, code] of patch.constants) this.checkUnchanged(url, name, code);
      for (const [url, name, local] of patch.exports) this.moduleAt(url).newExports.set(name, local);
      for (const definition of patch.definitions) this.define(definition);
      for (const one of patch.imports) this.bind(one);
      for (const member of patch.members) this.changeMember(member);
    } catch (error) {
      return { restart: (error as Error).message };
    }
    for (const [id, body] of patch.bodies) this.stateOf(id).body = body;
    for (const [id, name] of patch.retired) this.stateOf(id).retiredAs = name;
    return {};
  }

  private stateOf(id: number): FunctionState {
    this.functions[id] ??= { body: undefined, ranAtStart: false, running: 0, retiredAs: undefined };
    return this.functions[id];
  }

  private moduleAt(url: string): LoadedModule {
    const module = this.modules.get(url);
    if (!module) throw new Error('a file changed while the app was loading');
    return module;
  }

  private findMissingExport({ url, specifier, names }: NewImport, patch: Patch): string | undefined {
    const from = this.importOf(url).meta.resolve(specifier);
    const exists = (name: string): boolean =>
      name === '*' ||
      name in (this.namespaces.get(`${url} ${specifier}`) ?? {}) ||
      this.modules.get(from)?.newExports.has(name) === true ||
      patch.exports.some(([exporter, exported]) => exporter === from && exported === name);
    const missing = names.find(([, imported]) => !exists(imported));
    return missing && `"${specifier}" has no export named ${missing[1]}`;
  }

  private bind({ url, specifier, names }: NewImport): void {
    const from = this.importOf(url).meta.resolve(specifier);
    const namespace = this.namespaces.get(`${url} ${specifier}`) ?? {};
    for (const [name, imported] of names) {
      const local = this.modules.get(from)?.newExports.get(imported);
      const owner = `${from} ${local ?? imported}`;
      if (this.globals.get(name) === owner) continue;
      const read = (): unknown => (imported === '*' ? namespace : namespace[imported]);
      this.addGlobal(name, owner, { get: local === undefined ? read : () => this.moduleAt(from).evaluate(local) });
    }
  }

  /** A constant that the app has written into is a store, and its contents must not be lost or split in two. */
  private checkUnchanged(url: string, name: string, code: string): void {
    const { evaluate } = this.moduleAt(url);
    if (isDeepStrictEqual(evaluate(name), evaluate(code))) return;
    throw new Error(`${name} changed, and it holds state`);
  }

  private define({ url, name, code, isDeclared, wasConstant }: Definition): void {
    const { evaluate } = this.moduleAt(url);
    const value = overwrite(wasConstant ? evaluate(name) : undefined, evaluate(code));
    if (isDeclared) (evaluate(`(${name}$) => { ${name} = ${name}$; }`) as (value: unknown) => void)(value);
    else this.addGlobal(name, `${url} ${name}`, { value });
  }

  private addGlobal(name: string, owner: string, descriptor: PropertyDescriptor): void {
    if (name in globalThis && this.globals.get(name) !== owner)
      throw new Error(`${name} is new, and the name is in use`);
    this.globals.set(name, owner);
    Object.defineProperty(globalThis, name, { ...descriptor, configurable: true });
  }

  private changeMember({ container, isStatic, key, code }: MemberChange): void {
    const { evaluate, target } = this.containers.get(container) ?? {};
    if (!evaluate || !target) throw new Error(`${key}() changed while the app was loading`);
    const isClass = typeof target === 'function';
    const holder = isClass && !isStatic ? target.prototype : target;
    if (code === undefined) {
      delete holder[key];
      return;
    }
    const descriptor = Object.getOwnPropertyDescriptor(evaluate(code, Object.getPrototypeOf(holder)), key) ?? {};
    // A getter must leave the setter of its name alone, and the other way round.
    const given = Object.entries(descriptor).filter(([, value]) => value !== undefined);
    Object.defineProperty(holder, key, { ...Object.fromEntries(given), enumerable: !isClass });
  }
}

/** Gives `next`, but in the arrays and objects of `current`, which other code may hold. */
function overwrite(current: unknown, next: unknown): unknown {
  if (!isObject(current) || !isObject(next) || current.constructor !== next.constructor) return next;
  if (current instanceof RegExp) return next;
  const entries = Object.entries(next).map(([key, value]) => [key, overwrite(current[key], value)] as const);
  if (Array.isArray(current)) current.length = 0;
  else for (const key of Object.keys(current)) delete current[key];
  return Object.assign(current, Object.fromEntries(entries));
}
