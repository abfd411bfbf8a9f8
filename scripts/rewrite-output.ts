// Two changes to built JavaScript that make apps start sooner. Neither adds or removes a line.
import { type AnyNode, parse } from 'acorn';

const parseModule = (code: string) => parse(code, { ecmaVersion: 'latest', sourceType: 'module' });

function childrenOf(node: AnyNode): AnyNode[] {
  return Object.values(node)
    .flat()
    .filter((value): value is AnyNode => typeof value?.type === 'string');
}

/** The nodes must not overlap. */
function replaceNodes(code: string, nodes: readonly AnyNode[], replace: (source: string) => string): string {
  let result = '';
  let at = 0;
  for (const { start, end } of nodes.toSorted((a, b) => a.start - b.start)) {
    result += code.slice(at, start) + replace(code.slice(start, end));
    at = end;
  }
  return result + code.slice(at);
}

/**
 * V8 checks each regular expression literal when it parses a file, and for `\p{…}` it builds the whole set of
 * characters, which takes 28 ms for emoji. As a call of `RegExp`, it costs nothing until it runs.
 */
export function deferUnicodeClasses(code: string): string {
  if (!/\\p\{/i.test(code)) return code;
  const find = (node: AnyNode): AnyNode[] =>
    node.type === 'Literal' && /\\p\{/i.test(node.regex?.pattern ?? '') ? [node] : childrenOf(node).flatMap(find);
  return replaceNodes(code, find(parseModule(code)), (literal) => {
    const end = literal.lastIndexOf('/');
    return `new RegExp(${JSON.stringify(literal.slice(1, end))}, "${literal.slice(end + 1)}")`;
  });
}

/** Whether a bundler could see a side effect in it: a call, a getter, an iterator or a conversion. */
function mayHaveEffect(node: AnyNode): boolean {
  // Functions and classes are left as they are, since they take their names from the declaration.
  if (/(Function|Class)Expression$/.test(node.type)) return false;
  if (node.type === 'TemplateLiteral') return node.expressions.length > 0;
  return /^(Call|New|Member|Binary)Expression$|^SpreadElement$/.test(node.type) || childrenOf(node).some(mayHaveEffect);
}

/**
 * The package says that its modules have no side effects. Bundlers apply that to whole files, so within a chunk they
 * would keep every computed constant, and all that it refers to. This marks each as safe to drop.
 */
export function markConstantsPure(code: string): string {
  const values = parseModule(code)
    .body.flatMap((statement) => (statement.type === 'VariableDeclaration' ? statement.declarations : []))
    .flatMap(({ init }) => (init && mayHaveEffect(init) ? [init] : []));
  return replaceNodes(code, values, (value) => `/* @__PURE__ */ (() => (${value}))()`);
}
