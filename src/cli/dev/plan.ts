// Compares the modules that are running with what was saved, and works out a patch, or why there can be none.
import { instrumentBody, instrumentMember, instrumentValue, type Script } from './instrument.js';
import {
  type Container,
  containersOf,
  type Fn,
  functionsOf,
  type Outline,
  type Statement,
  type TopLevel,
  type Unit,
  unitsOf,
} from './outline.js';
import type { Patch } from './protocol.js';

/** A module of the app, as its process has it. */
export interface RunningModule {
  readonly url: string;
  /** Its path as it is shown. */
  readonly name: string;
  /** As it was loaded. It has these top-level names for good. */
  readonly loaded: Outline;
  outline: Outline;
}

/** What planning needs of the table of modules. */
export interface PlanHost {
  nextId(): number;
  /** Keeps a script for stack traces, and gives its code with a name. */
  register(script: Script, outline: Outline): string;
}

/** A change that cannot be patched. The message says what it is. */
export class NeedsRestart extends Error {}

/** Numbers the functions and containers that have no number yet. */
export function numberOutline(outline: Outline, host: PlanHost): void {
  for (const one of [...functionsOf(unitsOf(outline)), ...containersOf(outline)])
    if (one.id < 0) one.id = host.nextId();
}

/** Numbers the `saved` outlines to match the running ones, which it leaves as they are. Throws `NeedsRestart`. */
export function planPatch(
  modules: readonly RunningModule[],
  saved: Map<RunningModule, Outline>,
  host: PlanHost,
): Patch {
  const patch: Patch = {
    bodies: [],
    guards: [],
    retired: [],
    constants: [],
    imports: [],
    exports: [],
    definitions: [],
    members: [],
  };
  const outlines = modules.map((module) => saved.get(module) ?? module.outline);
  const changes = new Map<string, string>();
  for (const [module, next] of saved) {
    const own = new ModulePlan(module, next, patch, host).make();
    const exported = [...next.exports.values()].find((name) => own.has(name));
    if (exported && outlines.some((outline) => outline.holdsAllExports)) {
      throw new NeedsRestart(`${exported} changed, and the app takes a module as one object, as with "import()"`);
    }
    for (const [mention, change] of own) changes.set(mention, change);
  }
  if (patch.exports.length > 0 && outlines.some((outline) => outline.takesAllExports)) {
    throw new NeedsRestart(
      `${patch.exports[0][1]} is a new export, and the app has "import *", "export *" or "import()"`,
    );
  }
  if (changes.size > 0) for (const outline of outlines) guardUses(outline, changes, patch);
  return patch;
}

/** What has a new value, by how code mentions it (see `names` and `reads` of a `Unit`), with words for the change. */
type Changes = Map<string, string>;

/** What was worked out from the old value at the start would stay. Uses are found by name, so there may be too many. */
function guardUses(outline: Outline, changes: Changes, patch: Patch): void {
  const asExported = (mention: string): string => outline.imports.get(mention)?.imported ?? mention;
  const changeIn = ({ names, reads }: Unit): string | undefined =>
    [...names, ...reads].map((mention) => changes.get(asExported(mention))).find(Boolean);
  const used = outline.statements.map(changeIn).find(Boolean);
  if (used) throw new NeedsRestart(`${used}, and top-level code, a constructor or a field uses it`);
  for (const fn of functionsOf(unitsOf(outline))) {
    const change = changeIn(fn);
    if (change) patch.guards.push([fn.id, `${change}, which is used by ${fn.name}`]);
  }
}

const textOf = (unit: Unit): string => [unit, ...functionsOf([unit])].map(({ shape }) => shape).join('\n');

class ModulePlan {
  private readonly module: RunningModule;
  private readonly old: Outline;
  private readonly next: Outline;
  private readonly patch: Patch;
  private readonly host: PlanHost;
  private readonly changes: Changes = new Map();
  /** Code can be written only once every function has its number. */
  private readonly later: (() => void)[] = [];

  constructor(module: RunningModule, next: Outline, patch: Patch, host: PlanHost) {
    this.module = module;
    this.old = module.outline;
    this.next = next;
    this.patch = patch;
    this.host = host;
  }

  /** Adds to the patch, and gives what has a new value. */
  make(): Changes {
    const { next, module, host } = this;
    for (const fn of functionsOf(unitsOf(next))) fn.id = -1;
    this.compareStatements();
    this.compareImports();
    this.compareExports();
    this.compareDefinitions();
    // Every function gets its text anew, so that those which have only moved tell their new lines too.
    const kept = functionsOf(unitsOf(next)).filter(({ id }) => id >= 0);
    numberOutline(next, host);
    for (const fn of kept) this.patch.bodies.push([fn.id, host.register(instrumentBody(next, module.url, fn), next)]);
    for (const write of this.later) write();
    return this.changes;
  }

  private restart(change: string): never {
    throw new NeedsRestart(`${change} in ${this.module.name}`);
  }

  private compareStatements(): void {
    const { old, next } = this;
    for (let index = 0; index < Math.max(old.statements.length, next.statements.length); index++) {
      const [before, after] = [old.statements[index], next.statements[index]];
      if (before?.shape !== after?.shape || before.containers.length !== after.containers.length) {
        this.restart(`${describeChange(before, after)} changed`);
      }
      this.matchInside(before, after, new Set());
      before.containers.forEach((container, at) => {
        this.compareMembers(container, after.containers[at]);
      });
    }
  }

  private compareMembers(old: Container, next: Container): void {
    const { patch, host, module } = this;
    next.id = old.id;
    for (const [signature, before] of old.members) {
      const after = next.members.get(signature);
      if (after?.shape === before.shape) {
        this.matchInside(before, after, new Set());
        continue;
      }
      if (before.accessor) this.restart(`the accessor ${before.key} of ${old.name} changed`);
      if (!before.isWrapped) this.restart(`${before.key}(), a generator that uses super, changed`);
      this.retire(before);
      if (!after) patch.members.push({ container: old.id, isStatic: before.isStatic, key: before.key });
    }
    for (const [signature, member] of next.members) {
      if (old.members.get(signature)?.shape === member.shape) continue;
      const { key, isStatic } = member;
      if (key === 'init') this.restart(`the init() of ${next.name} changed`);
      // Setup code may have called or bound the method that this one overrides.
      this.changes.set(`.${key}`, `${next.name} has a new ${key}()`);
      this.later.push(() => {
        const code = host.register(instrumentMember(this.next, module.url, member), this.next);
        patch.members.push({ container: next.id, isStatic, key, code });
      });
    }
  }

  private compareImports(): void {
    const { old, next, module } = this;
    for (const name of old.imports.keys()) if (!next.imports.has(name)) this.checkUnused(name);
    for (const [name, { specifier, imported }] of next.imports) {
      const before = module.loaded.imports.get(name) ?? old.imports.get(name);
      if (before?.specifier === specifier && before.imported === imported) continue;
      if (before || module.loaded.definitions.has(name) || old.definitions.has(name)) {
        this.restart(`the import of ${name} changed`);
      }
      this.patch.imports.push({ url: module.url, specifier, names: [[name, imported]] });
    }
  }

  private compareExports(): void {
    const { old, next } = this;
    for (const [name, local] of old.exports)
      if (next.exports.get(name) !== local) this.restart(`the export ${name} is gone`);
    for (const [name, local] of next.exports)
      if (!old.exports.has(name)) this.patch.exports.push([this.module.url, name, local]);
  }

  private compareDefinitions(): void {
    const { old, next, module, host, changes } = this;
    for (const [name, before] of old.definitions) {
      if (next.definitions.has(name)) continue;
      this.checkUnused(name);
      this.discard(name, before);
    }
    for (const [name, after] of next.definitions) {
      const before = old.definitions.get(name);
      const isDerived = after.kind === 'constant' && [...after.names].some((one) => changes.has(one));
      if (before?.shape === after.shape && !isDerived) {
        this.matchInside(before, after, new Set());
        continue;
      }
      if (module.loaded.imports.has(name) || old.imports.has(name)) this.restart(`the import of ${name} changed`);
      if (before) {
        this.discard(name, before);
        changes.set(name, `${name} changed`);
      }
      const isDeclared = module.loaded.definitions.has(name);
      this.later.push(() => {
        const code = host.register(instrumentValue(next, module.url, after), next);
        this.patch.definitions.push({
          url: module.url,
          name,
          code,
          isDeclared,
          wasConstant: before?.kind === 'constant',
        });
      });
    }
  }

  private discard(name: string, definition: TopLevel): void {
    const { url } = this.module;
    if (definition.kind === 'function') this.retire(definition);
    else this.patch.constants.push([url, name, instrumentValue(this.old, url, definition).code]);
  }

  /** A name cannot be taken out of a running module, where it would hide the error or the global that it stands for now. */
  private checkUnused(name: string): void {
    const units = unitsOf(this.next);
    if ([...units, ...functionsOf(units)].some(({ names }) => names.has(name)))
      this.restart(`${name} is gone, but is used`);
  }

  /** Gives the functions inside `next` the numbers of those inside `old` that they are new versions of. */
  private matchInside(old: Unit, next: Unit, moved: ReadonlySet<string>): void {
    const pairs =
      old.shape === next.shape ? old.functions.map((fn, at) => [fn, next.functions[at]]) : pairUp(old, next);
    for (const [before, after] of pairs) {
      const unseen = new Set([...before.unseen, ...moved]);
      const sees = (fn: Fn): boolean => ![...unseen].some((name) => fn.names.has(name));
      if (after?.site !== before.site || ![after, ...functionsOf([after])].every(sees)) {
        this.retire({ ...old, functions: [before] });
        continue;
      }
      Object.assign(after, { id: before.id, unseen });
      if (after.shape !== before.shape)
        this.patch.guards.push([before.id, `${before.name} changed in ${this.module.name}`]);
      const names = [...before.names, ...after.names];
      this.matchInside(
        before,
        after,
        new Set(names.filter((name) => before.names.has(name) !== after.names.has(name))),
      );
    }
  }

  private retire(unit: Unit): void {
    for (const { id, name } of functionsOf([unit])) {
      this.patch.guards.push([id, `${name} changed in ${this.module.name}`]);
      this.patch.retired.push([id, `${name} in ${this.module.name}`]);
    }
  }
}

/** In code that has changed, a function is the same one if its text is, or if it alone is left for its use. */
function pairUp(old: Unit, next: Unit): [Fn, Fn][] {
  const free = new Map(next.functions.map((fn) => [fn, textOf(fn)]));
  const take = (before: Fn, text?: string): Fn[] =>
    [...free].flatMap(([fn, own]) => (fn.site === before.site && (text === undefined || own === text) ? fn : []));
  const pairs = new Map<Fn, Fn>();
  for (const before of old.functions) {
    const [same] = take(before, textOf(before));
    if (same && free.delete(same)) pairs.set(before, same);
  }
  const left = old.functions.filter((fn) => !pairs.has(fn));
  for (const before of left) {
    const candidates = take(before);
    const isAlone = candidates.length === 1 && left.every((other) => other === before || other.site !== before.site);
    if (isAlone) pairs.set(before, candidates[0]);
  }
  return old.functions.map((fn) => [fn, pairs.get(fn) as Fn]);
}

function describeChange(before: Statement | undefined, after: Statement | undefined): string {
  const [old, next] = [before?.containers[0], after?.containers[0]];
  if (!old || old.name !== next?.name || old.node.type !== 'ClassBody') return 'top-level code';
  // Some compiler settings move the fields into the constructor.
  return `${old.constructorShape === next.constructorShape ? 'a field' : 'the constructor or a field'} of ${old.name}`;
}
