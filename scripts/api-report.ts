// Writes the public surface, as the built declarations give it, to `docs/api-report.md`. With `--check`, it fails
// instead if the file is out of date. Either way it fails on `any`, and on a public name without a doc comment.
import { readFileSync, writeFileSync } from 'node:fs';
import ts from 'typescript';

const REPORT = 'docs/api-report.md';

const { exports } = JSON.parse(readFileSync('package.json', 'utf8')) as { exports: Record<string, { types?: string }> };
// The main entry point comes last, so that what it shares with the others is listed under those.
const entries = Object.entries(exports)
  .flatMap(([path, { types }]) => (types ? [{ name: `rataplan${path.slice(1)}`, file: types }] : []))
  .sort((a, b) => Number(a.name === 'rataplan') - Number(b.name === 'rataplan'));

const program = ts.createProgram(
  entries.map(({ file }) => file),
  { module: ts.ModuleKind.NodeNext, strict: true, lib: ['lib.es2023.d.ts'], types: ['node'] },
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });
const problems = ts
  .getPreEmitDiagnostics(program)
  .map(({ file, messageText }) => `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`);

const isPrivate = (member: ts.ClassElement | ts.TypeElement): boolean =>
  (member.name !== undefined && ts.isPrivateIdentifier(member.name)) ||
  (ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Private) !== 0;

function holdsAny(node: ts.Node): boolean {
  return node.kind === ts.SyntaxKind.AnyKeyword || (ts.forEachChild(node, holdsAny) ?? false);
}

function inspect(symbol: ts.Symbol): void {
  if (symbol.getDocumentationComment(checker).length === 0) problems.push(`${symbol.name} has no doc comment`);
  for (const declaration of symbol.declarations ?? []) {
    if (holdsAny(declaration)) problems.push(`${symbol.name} has \`any\` in its type`);
    if (!ts.isClassDeclaration(declaration) && !ts.isInterfaceDeclaration(declaration)) continue;
    for (const member of declaration.members) {
      const named = member.name && !isPrivate(member) ? checker.getSymbolAtLocation(member.name) : undefined;
      if (named?.getDocumentationComment(checker).length === 0) {
        problems.push(`${symbol.name}.${member.name?.getText()} has no doc comment`);
      }
    }
  }
}

function print(declaration: ts.Declaration): string {
  const node = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  return printer
    .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
    .replace(/^(export )?(declare )?/, '')
    .replace(/^ +(private (?!constructor)|#private).*\n/gm, '')
    .replace(/import\(["'][^"']+["']\)\./g, '')
    .replaceAll('    ', '  ');
}

const listed = new Set<ts.Symbol>();
const sections = entries.map(({ name, file }) => {
  const source = program.getSourceFile(file);
  const module = source && checker.getSymbolAtLocation(source);
  if (!module) throw new Error(`${file} is missing: run "npm run build" first`);
  const shared: string[] = [];
  const declarations: string[] = [];
  for (const exported of checker.getExportsOfModule(module).sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    if (listed.has(symbol)) {
      shared.push(exported.name);
      continue;
    }
    listed.add(symbol);
    inspect(symbol);
    const isTypeOnly =
      exported.declarations?.some(ts.isTypeOnlyExportDeclaration) && symbol.flags & ts.SymbolFlags.Value;
    declarations.push(
      `${isTypeOnly ? '// As a type only.\n' : ''}${(symbol.declarations ?? []).map(print).join('\n')}`,
    );
  }
  const also = shared.length > 0 ? `\nFrom the entry points above: ${shared.join(', ')}.\n` : '';
  return `## ${name}\n\n\`\`\`typescript\n${declarations.join('\n\n')}\n\`\`\`\n${also}`;
});

/** The declarations of ours that the exported ones refer to without exporting them, such as base classes. */
function unexported(): ts.Symbol[] {
  const reached = new Set(listed);
  const visit = (node: ts.Node): void => {
    const name = ts.isTypeReferenceNode(node)
      ? node.typeName
      : ts.isExpressionWithTypeArguments(node) && node.expression;
    const found = name && checker.getSymbolAtLocation(name);
    const symbol = found && found.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(found) : found;
    const parent = symbol ? symbol.declarations?.[0].parent : undefined;
    if (symbol && parent && ts.isSourceFile(parent) && !parent.fileName.includes('node_modules')) reached.add(symbol);
    ts.forEachChild(node, visit);
  };
  for (const symbol of reached) symbol.declarations?.forEach(visit);
  return [...reached].filter((symbol) => !listed.has(symbol)).sort((a, b) => (a.name < b.name ? -1 : 1));
}

const parts = unexported().flatMap(({ declarations = [] }) => declarations);
if (parts.some(holdsAny)) problems.push('A declaration that is not exported has `any` in its type');
sections.push(
  `## Not exported\n\nThe names above are made of these. Their members are promised, but their own names are not.\n\n\`\`\`typescript\n${parts.map(print).join('\n\n')}\n\`\`\`\n`,
);

const report = `# The public surface\n\nWritten by \`npm run api\`. CI fails when it differs from what the package exports.\n\n${sections.join('\n')}`;
if (!process.argv.includes('--check')) {
  writeFileSync(REPORT, report);
} else if (readFileSync(REPORT, 'utf8') !== report) {
  problems.push(`The public surface has changed. If that is meant, run "npm run api" and commit ${REPORT}.`);
}
for (const problem of problems) console.error(problem);
console.log(`${listed.size} public names, ${problems.length} problems`);
process.exitCode = problems.length > 0 ? 1 : 0;
