// Rewrites a module so that each of its functions can be given a new body while it exists.
//
// A function becomes a wrapper around its own text. When there is a newer text, the wrapper evaluates that instead,
// with a direct `eval` in the same place. So the new code sees the same variables, `this` and `#private` fields, and
// every closure and reference that exists gets it.
import { type Container, containersOf, type Fn, type Outline, type Range, type Unit, unitsOf } from './outline.js';
import { HOT } from './protocol.js';

/** Code to run, and where its parts come from. */
export interface Script {
  readonly code: string;
  /** From each offset on, the code is a copy of the compiled module from another offset on, or our own (-1). */
  readonly parts: readonly (readonly [offset: number, origin: number])[];
}

/** Text that takes the place of a stretch, which is mostly empty. */
interface Edit extends Range {
  readonly text: string;
}

const insert = (at: number, text: string): Edit => ({ start: at, end: at, text });
const EVALUATOR = `(${HOT}Code, ${HOT}Parent) => eval(${HOT}Code)`;

export function instrumentModule(outline: Outline, url: string): Script {
  const { code } = outline.compiled;
  const keywords = [...outline.definitions.values()].flatMap(({ keyword }) => keyword ?? []);
  const importer = '(specifier, options) => import(specifier, options)';
  return assemble(code, { start: 0, end: code.length }, [
    insert(0, `${HOT}.addModule(${JSON.stringify(url)}, ${EVALUATOR}, ${importer}, import.meta);`),
    ...keywords.map((start) => ({ start, end: start + 'const'.length, text: 'let' })),
    ...outline.awaits.map(({ start }) => insert(start, `${HOT}.resume(`)),
    ...containersOf(outline).flatMap(registration),
    ...unitsOf(outline).flatMap(wrappersIn),
    ...outline.awaits.map(({ end }) => insert(end, ')')),
  ]);
}

/** An expression for a function's body, which its wrapper calls. */
export function instrumentBody(outline: Outline, url: string, fn: Fn): Script {
  return expression(outline, url, fn, [insert(fn.start, `(${bodyStart(fn)}`), ...bodyEdits(fn), insert(fn.end, ')')]);
}

/** An expression for a top-level function or constant. */
export function instrumentValue(outline: Outline, url: string, unit: Unit): Script {
  return expression(outline, url, unit, [insert(unit.start, '('), ...wrappersIn(unit), insert(unit.end, ')')]);
}

/** An expression for an object that has just this method. Its prototype is what `super` should mean there. */
export function instrumentMember(outline: Outline, url: string, unit: Unit): Script {
  const open = insert(unit.start, `({ __proto__: ${HOT}Parent, `);
  return expression(outline, url, unit, [open, ...wrappersIn(unit), insert(unit.end, '})')]);
}

function expression({ compiled, importUses }: Outline, url: string, range: Range, edits: readonly Edit[]): Script {
  const text = `${HOT}.importOf(${JSON.stringify(url)})`;
  const imports = importUses.filter(({ start }) => start >= range.start && start < range.end);
  return assemble(compiled.code, range, [...edits, ...imports.map((use) => ({ ...use, text }))]);
}

function registration({ node, id }: Container): Edit[] {
  // Only code inside a class can name its `#private` members.
  if (node.type === 'ClassBody')
    return [insert(node.start + 1, `static { ${HOT}.addContainer(${id}, ${EVALUATOR}, this); }`)];
  return [insert(node.start, `${HOT}.addContainer(${id}, ${EVALUATOR}, `), insert(node.end, ')')];
}

const wrappersIn = ({ functions }: Unit): Edit[] => functions.flatMap(wrapper);

function bodyStart({ node }: Fn): string {
  return `${node.async ? 'async ' : ''}${node.generator ? 'function* ' : ''}`;
}

function bodyEdits(fn: Fn): Edit[] {
  const isArrow = fn.node.type === 'ArrowFunctionExpression';
  return [...(isArrow || fn.node.generator ? [] : [insert(fn.node.body.start, '=> ')]), ...wrappersIn(fn)];
}

function wrapper(fn: Fn): Edit[] {
  const { node, id } = fn;
  // As many parameters as before, since some callers go by a function's `length`.
  const optional = node.params.findIndex(({ type }) => type === 'AssignmentPattern' || type === 'RestElement');
  const count = optional < 0 || fn.accessor ? node.params.length : optional;
  const names = [
    ...Array.from({ length: count }, (_, index) => HOT + index),
    ...(fn.accessor ? [] : [`...${HOT}Rest`]),
  ];
  const parameters = names.join(', ');
  const arrow = node.type === 'ArrowFunctionExpression' ? '=> ' : '';

  let open = `(${HOT}.call(${id}) ? eval(${HOT}.bodyOf(${id})) : ${bodyStart(fn)}`;
  let close = node.generator ? `).call(this, ${parameters})` : `)(${parameters})`;
  if (fn.isInit) [open, close] = [`${HOT}.setUp(() => ${open}`, `${close})`];
  if (node.async || node.generator) {
    open = `${HOT}.enter(${id}); try { return ${node.generator ? 'yield*' : 'await'} ${open}`;
    close = `${close}; } finally { ${HOT}.leave(${id}); }`;
  } else {
    open = `return ${open}`;
  }
  return [insert(fn.start, `(${parameters}) ${arrow}{ ${open}`), ...bodyEdits(fn), insert(fn.end, `${close} }`)];
}

/** Edits at one place keep their order, in which a function that is inside another also closes before it. */
function assemble(original: string, range: Range, edits: readonly Edit[]): Script {
  const parts: [number, number][] = [];
  let code = '';
  let at = range.start;
  for (const { start, end, text } of [...edits, insert(range.end, '')].sort((a, b) => a.start - b.start)) {
    if (start > at) parts.push([code.length, at]);
    code += original.slice(at, start);
    parts.push([code.length, -1]);
    code += text;
    at = end;
  }
  return { code, parts };
}
