// Takes a compiled module apart into what can be swapped one by one, and the rest.
import { isBuiltin } from 'node:module';
import type * as Acorn from 'acorn';
import type { AnyNode, Node } from 'acorn';
import { type Compiled, CompileError, findPackage } from './toolchain.js';

export interface Range {
  readonly start: number;
  readonly end: number;
}

/** A stretch of code, apart from the functions inside it. */
export interface Unit extends Range {
  /** Its tokens, with a placeholder for each function. It is the same if only those, or the layout, have changed. */
  readonly shape: string;
  /** The variables that it mentions. */
  readonly names: ReadonlySet<string>;
  /** The properties that it reads, as `.name`. */
  readonly reads: ReadonlySet<string>;
  readonly functions: readonly Fn[];
}

/** A function from its parameters on. What stands before them, such as `async name`, belongs to the code around it. */
export interface Fn extends Unit {
  readonly node: Acorn.Function;
  /** Its name, or that of the nearest function around it that has one. */
  readonly name: string;
  /** Its kind, and what it is assigned or passed to. */
  readonly site: string;
  readonly accessor: boolean;
  readonly isInit: boolean;
  id: number;
  /** Variables that the functions around it have gained or lost. A closure that was made before sees the old ones. */
  unseen: ReadonlySet<string>;
}

export interface TopLevel extends Unit {
  readonly kind: 'function' | 'constant';
  /** Where its `const` is, which becomes a `let`. */
  readonly keyword: number | undefined;
}

export interface Member extends Unit {
  readonly key: string;
  readonly isStatic: boolean;
  readonly accessor: boolean;
  /** Without a wrapper, nothing tells whether it is running. */
  readonly isWrapped: boolean;
}

/** A class or a plain-object component that exists once, so that methods can be added to it. */
export interface Container {
  readonly node: Acorn.ClassBody | Acorn.ObjectExpression;
  readonly name: string;
  readonly members: ReadonlyMap<string, Member>;
  readonly constructorShape: string;
  id: number;
}

export interface Statement extends Unit {
  readonly containers: readonly Container[];
}

export interface Import {
  readonly specifier: string;
  readonly imported: string;
}

export interface Outline {
  readonly compiled: Compiled;
  /** By local name. */
  readonly imports: Map<string, Import>;
  /** The local name of each exported one. */
  readonly exports: Map<string, string>;
  readonly definitions: Map<string, TopLevel>;
  /** All other top-level code, in order. */
  readonly statements: Statement[];
  /** Each `import.meta`, and the keyword of each `import()`: evaluated code has neither. */
  readonly importUses: Range[];
  /** Each top-level `await` after which setup goes on. One in a loop is the app running. */
  readonly awaits: Range[];
  /** Whether it takes all the exports of one of the app's modules, so that it would have to see a new one. */
  takesAllExports: boolean;
  /** Whether it also passes them around as one object, in which a constant cannot be followed by its name. */
  holdsAllExports: boolean;
}

const isFunction = (node: AnyNode | null | undefined): node is AnyNode & Acorn.Function =>
  node?.type === 'FunctionDeclaration' ||
  node?.type === 'FunctionExpression' ||
  node?.type === 'ArrowFunctionExpression';

function childrenOf(node: Node): AnyNode[] {
  return Object.values(node)
    .flat()
    .filter((value) => typeof value?.type === 'string');
}

const isLoop = (node: AnyNode): boolean => /^(While|DoWhile|For\w*)Statement$/.test(node.type);

function awaitsIn(node: AnyNode): AnyNode[] {
  if (isFunction(node) || isLoop(node)) return [];
  return [...(node.type === 'AwaitExpression' ? [node] : []), ...childrenOf(node).flatMap(awaitsIn)];
}

function nameOf(node: AnyNode | null | undefined): string | undefined {
  if (node?.type === 'MemberExpression') return nameOf(node.property);
  if (node?.type === 'Literal') return String(node.value);
  return node?.type === 'Identifier' || node?.type === 'PrivateIdentifier' ? node.name : undefined;
}

export function outlineOf(acorn: typeof Acorn, compiled: Compiled): Outline {
  const tokens: Acorn.Token[] = [];
  let program: Acorn.Program;
  try {
    program = acorn.parse(compiled.code, { ecmaVersion: 'latest', sourceType: 'module', onToken: tokens });
  } catch (error) {
    throw new CompileError({ message: `${compiled.path}: ${(error as Error).message.replace(/ \(\d+:\d+\)$/, '')}` });
  }
  return new Outliner(compiled, tokens).read(program);
}

class Outliner {
  private readonly tokens: readonly Acorn.Token[];
  private readonly outline: Outline;
  /** The top-level constants whose values are no objects. */
  private readonly primitives = new Set(['undefined', 'Infinity', 'NaN']);

  constructor(compiled: Compiled, tokens: readonly Acorn.Token[]) {
    this.tokens = tokens;
    const [imports, exports, definitions] = [new Map(), new Map(), new Map()];
    this.outline = {
      compiled,
      imports,
      exports,
      definitions,
      statements: [],
      importUses: [],
      awaits: [],
      takesAllExports: false,
      holdsAllExports: false,
    };
  }

  read({ body }: Acorn.Program): Outline {
    const isImport = (node: AnyNode): node is Acorn.ImportDeclaration =>
      node.type === 'ImportDeclaration' && node.specifiers.length > 0 && !node.attributes?.length;
    for (const node of body) if (isImport(node)) this.readImport(node);
    for (const node of body) if (!isImport(node)) this.readStatement(node);
    this.outline.awaits.push(...body.flatMap(awaitsIn));
    return this.outline;
  }

  private readImport({ specifiers, source }: Acorn.ImportDeclaration): void {
    const specifier = String(source.value);
    for (const one of specifiers) {
      const whole = one.type === 'ImportDefaultSpecifier' ? 'default' : '*';
      const imported = one.type === 'ImportSpecifier' ? (nameOf(one.imported) ?? '') : whole;
      this.outline.imports.set(one.local.name, { specifier, imported });
      if (imported !== '*') continue;
      const isWhole = ({ start }: Acorn.Token, index: number): boolean =>
        start !== one.local.start && this.textOf(index) === one.local.name && this.textOf(index + 1) !== '.';
      this.noteAllExports(source, this.tokens.some(isWhole));
    }
  }

  /** Whatever is not known to be a package may be one of the app's modules. */
  private noteAllExports(source: AnyNode, asObject: boolean): void {
    const { outline } = this;
    const specifier = source.type === 'Literal' ? String(source.value) : '.';
    if (isBuiltin(specifier)) return;
    if (!specifier.startsWith('.') && findPackage(outline.compiled.path, specifier)?.includes('node_modules')) return;
    outline.takesAllExports = true;
    outline.holdsAllExports ||= asObject;
  }

  private readStatement(statement: AnyNode): void {
    const { outline } = this;
    if (statement.type === 'ExportAllDeclaration') this.noteAllExports(statement.source, !!statement.exported);
    if (statement.type === 'ExportNamedDeclaration' && !statement.declaration) {
      const pairs = statement.specifiers.map((one) => [nameOf(one.exported) ?? '', nameOf(one.local) ?? '']);
      if (!statement.source) for (const [exported, local] of pairs) outline.exports.set(exported, local);
      // A constant that goes on under another name cannot be followed, so it counts as used here.
      const names = new Set(pairs.flatMap(([exported, local]) => (exported === local ? [] : local)));
      if (statement.source || names.size > 0)
        outline.statements.push({ ...this.unit(statement), names, containers: [] });
      return;
    }
    const node = (statement.type === 'ExportNamedDeclaration' && statement.declaration) || statement;
    const [name, definition] = this.definitionIn(node) ?? [];
    if (name !== undefined && definition) {
      outline.definitions.set(name, definition);
      if (node !== statement) outline.exports.set(name, name);
      return;
    }
    const containers = this.containersIn(statement, undefined);
    const members = containers.flatMap((container) => [...container.members.values()]);
    const declared = node.type === 'VariableDeclaration' ? nameOf(node.declarations[0].id) : undefined;
    outline.statements.push({ ...this.unit(statement, [statement], declared, members), containers });
  }

  private definitionIn(node: AnyNode): [string, TopLevel] | undefined {
    if (node.type === 'FunctionDeclaration' && node.id) {
      return [node.id.name, { ...this.unit(node), kind: 'function', keyword: undefined }];
    }
    if (node.type !== 'VariableDeclaration' || node.kind !== 'const' || node.declarations.length > 1) return undefined;
    const [declarator] = node.declarations;
    const { id, init } = declarator;
    if (id.type !== 'Identifier' || !init || !(isFunction(init) || this.isLiteral(init))) return undefined;
    const kind = isFunction(init) ? 'function' : 'constant';
    if (kind === 'constant' && !/^(Array|Object)/.test(init.type)) this.primitives.add(id.name);
    return [id.name, { ...this.unit(init, [declarator]), kind, keyword: node.start }];
  }

  /** Whether working it out again has no effect, and depends on nothing but other constants. */
  private isLiteral(node: AnyNode): boolean {
    if (node.type === 'Identifier') return this.primitives.has(node.name);
    if (node.type === 'Property') return !node.computed && this.isLiteral(node.value);
    const isPlain = /^(Literal|Template(Literal|Element)|(Array|Object|Unary|Binary)Expression)$/.test(node.type);
    return isPlain && childrenOf(node).every((child) => this.isLiteral(child));
  }

  private containersIn(node: AnyNode, name: string | undefined): Container[] {
    if (isFunction(node) || isLoop(node) || node.type === 'PropertyDefinition') return [];
    const inner = childrenOf(node).flatMap((child) =>
      this.containersIn(child, ('id' in node && nameOf(node.id)) || name),
    );
    const parts = node.type === 'ClassBody' ? node.body : node.type === 'ObjectExpression' ? node.properties : [];
    const members = new Map<string, Member>();
    let constructorShape = '';
    for (const part of parts) {
      if ((part.type !== 'MethodDefinition' && part.type !== 'Property') || !isFunction(part.value)) continue;
      if (part.kind === 'constructor') constructorShape = this.shapeOf(part, []).shape;
      if (part.kind === 'constructor' || part.computed || part.key.type === 'PrivateIdentifier') continue;
      const [key, isStatic] = [nameOf(part.key) ?? '', 'static' in part && part.static];
      const start = isStatic ? this.tokens[this.tokenAt(part.start) + 1].start : part.start;
      const accessor = part.kind === 'get' || part.kind === 'set';
      const unit = this.unit({ start, end: part.end }, [part]);
      members.set(`${isStatic} ${accessor && part.kind} ${key}`, {
        ...unit,
        key,
        isStatic,
        accessor,
        isWrapped: this.canWrap(part.value, part),
      });
    }
    // Next to a spread, a method that comes or goes may hide another or uncover it.
    const isComponent =
      node.type === 'ObjectExpression' &&
      members.has('false false draw') &&
      parts.every(({ type }) => type !== 'SpreadElement');
    if (node.type !== 'ClassBody' && !isComponent) return inner;
    return [{ node, name: name ?? 'a component', members, constructorShape, id: -1 }, ...inner];
  }

  /** The code in `range`, whose syntax is `nodes`, without the stretches that are `cut` out of it. */
  private unit(range: Range, nodes = [range as AnyNode], around = '', cut: readonly Range[] = []): Unit {
    const functions: Fn[] = [];
    const visit = (node: AnyNode, parent: AnyNode | undefined): void => {
      if (cut.some(({ start, end }) => node.start >= start && node.end <= end)) return;
      if (node.type === 'ImportExpression') this.noteAllExports(node.source, true);
      if (node.type === 'ImportExpression' || (node.type === 'MetaProperty' && node.meta.name === 'import')) {
        this.outline.importUses.push({ start: node.start, end: node.start + 'import'.length });
      }
      if (isFunction(node) && this.canWrap(node, parent)) functions.push(this.toFn(node, parent, around));
      else for (const child of childrenOf(node)) visit(child, node);
    };
    for (const node of nodes) visit(node, undefined);
    functions.sort((a, b) => a.start - b.start);
    return { start: range.start, end: range.end, functions, ...this.shapeOf(range, functions, cut) };
  }

  /** A wrapped body runs as an arrow function, or as a plain generator, which has no `super`. */
  private canWrap(node: Acorn.Function, parent: AnyNode | undefined): boolean {
    if (parent?.type === 'MethodDefinition' && parent.kind === 'constructor') return false;
    return !node.generator || !/\bsuper\b/.test(this.outline.compiled.code.slice(node.start, node.end));
  }

  private toFn(node: AnyNode & Acorn.Function, parent: AnyNode | undefined, around: string): Fn {
    const isArrow = node.type === 'ArrowFunctionExpression';
    let first = this.tokenAt(node.id?.end ?? node.start) + (isArrow && node.async ? 1 : 0);
    while (!isArrow && this.textOf(first) !== '(') first++;
    const own = nameOf(node.id) ?? (parent && nameOf('key' in parent ? parent.key : 'id' in parent ? parent.id : null));
    const call = parent && 'callee' in parent && `${nameOf(parent.callee)}(${parent.arguments.indexOf(node as never)})`;
    const name = own ? `${own}()` : around.startsWith('a function') ? around : `a function${around && ` in ${around}`}`;
    const kind = parent && 'kind' in parent ? parent.kind : '';
    return {
      ...this.unit({ start: this.tokens[first].start, end: node.end }, [...node.params, node.body], name),
      node,
      name,
      site: `${node.type} ${node.async} ${node.generator} ${kind} ${own ?? (call || parent?.type)}`,
      accessor: kind === 'get' || kind === 'set',
      isInit: own === 'init',
      id: -1,
      unseen: new Set(),
    };
  }

  private shapeOf(
    range: Range,
    functions: readonly Range[],
    cut: readonly Range[] = [],
  ): Pick<Unit, 'shape' | 'names' | 'reads'> {
    const ends = new Map([...functions, ...cut].map(({ start, end }) => [start, end]));
    const cutStarts = new Set(cut.map(({ start }) => start));
    const words: string[] = [];
    const [names, reads] = [new Set<string>(), new Set<string>()];
    for (let index = this.tokenAt(range.start); this.tokens[index].start < range.end; index++) {
      const { start, type } = this.tokens[index];
      const [text, end] = [this.textOf(index), ends.get(start)];
      if (end === undefined || type.label === 'template') {
        // Adding a method to an object may add a comma too.
        if (text === '}' && words.at(-1) === ',') words.pop();
        words.push(text);
        if (type.label === 'name' && this.isVariable(index)) names.add(text);
        if (/^\??\.$/.test(this.textOf(index - 1))) reads.add(`.${text}`);
        continue;
      }
      index = this.tokenAt(end) - 1;
      if (!cutStarts.has(start)) words.push('\0');
      else if (this.textOf(index + 1) === ',') index++;
      if (cutStarts.has(start) && words.at(-1) === 'static') words.pop();
    }
    return { shape: words.join('\x01'), names, reads };
  }

  /** Not the name of a property, except of one that may be a module's export. */
  private isVariable(index: number): boolean {
    const before = this.textOf(index - 1);
    if (before === '.' || before === '?.') return this.outline.imports.get(this.textOf(index - 2))?.imported === '*';
    return this.textOf(index + 1) !== ':' || (before !== '{' && before !== ',');
  }

  private textOf(index: number): string {
    const token = this.tokens[index];
    return token ? this.outline.compiled.code.slice(token.start, token.end) : '';
  }

  /** The first token that starts at or after an offset. */
  private tokenAt(offset: number): number {
    let [low, high] = [0, this.tokens.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.tokens[middle].start < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

export const containersOf = ({ statements }: Outline): Container[] => statements.flatMap((one) => one.containers);

/** Every stretch of a module that is outside of all functions. */
export function unitsOf(outline: Outline): Unit[] {
  const members = containersOf(outline).flatMap((container) => [...container.members.values()]);
  return [...outline.definitions.values(), ...outline.statements, ...members];
}

/** The functions of some code at every depth, each before those inside it. */
export function functionsOf(units: readonly Unit[]): Fn[] {
  return units.flatMap(({ functions }) => functions.flatMap((fn) => [fn, ...functionsOf([fn])]));
}
