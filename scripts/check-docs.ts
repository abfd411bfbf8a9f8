// Type-checks each `ts` block of the manual and each `@example` of the source, and follows the manual's links.
// The code is checked against the built package, or with `--source` against `src`, which needs no build.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

/** What an `@example` may use without declaring it, besides the package's exports. */
const ASSUMED = {
  frame: `import('rataplan').Frame`,
  area: `import('rataplan').Rect`,
  buffer: `import('rataplan').CellBuffer`,
  tui: `import('rataplan').Tui`,
  event: `import('rataplan').TuiEvent`,
  ctx: `import('rataplan').Context<{ type: string; [detail: string]: unknown }>`,
  root: `import('rataplan').Component`,
  widget: `import('rataplan').Widget`,
};

interface Block {
  /** The page or source file that it is in. */
  readonly origin: string;
  readonly firstLine: number;
  readonly code: string;
}

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const toPosix = (path: string) => path.replaceAll('\\', '/');
const filesIn = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((file) => toPosix(`${folder}/${file}`));
const lineAt = (text: string, index: number) => text.slice(0, index).split('\n').length;
const withoutCode = (page: string) => readFileSync(page, 'utf8').replace(/^```.*?^```/gms, '');

const pages = ['README.md', 'CONTRIBUTING.md', ...filesIn('docs')].filter((page) => page.endsWith('.md'));
const problems: string[] = [];
/** Each block becomes a file under `package.json`, where the package can be imported by its own name. */
const blocks = new Map<string, Block>();

function anchorsOf(page: string): string[] {
  return Array.from(withoutCode(page).matchAll(/^#+ (.*)$/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

function isPacked(path: string): boolean {
  const file = toPosix(relative('.', path));
  const packed: string[] = ['README.md', 'LICENSE', 'package.json', ...manifest.files];
  return packed.some((entry) => file === entry || file.startsWith(`${entry}/`));
}

function checkLinks(page: string): void {
  const prose = withoutCode(page).replace(/`[^`\n]*`/g, '');
  for (const [, path, anchor] of prose.matchAll(/\]\((?!\w+:)([^)#]*)(?:#([^)]*))?\)/g)) {
    const target = path === '' ? page : resolve(dirname(page), path);
    if (!existsSync(target)) problems.push(`${page}: ${path} does not exist`);
    else if (isPacked(page) && !isPacked(target)) problems.push(`${page}: ${path} is not in the packed package`);
    else if (anchor && !anchorsOf(target).includes(anchor)) problems.push(`${page}: ${path} has no heading #${anchor}`);
  }
}

function addBlock(path: string, block: Block): void {
  const file = toPosix(resolve(path));
  if (blocks.has(file)) problems.push(`${block.origin}:${block.firstLine}: an earlier block has the same path`);
  blocks.set(file, block);
}

/** A block that opens with its path, as in `// src/browser.ts`, can be imported by the others of its page. */
function addBlocksOfPage(page: string): void {
  const text = readFileSync(page, 'utf8');
  for (const { index, 1: code } of text.matchAll(/^ *```ts\n(.*?)^ *```/gms)) {
    const name = /^\/\/ (\S+\.ts)\n/.exec(code)?.[1] ?? `${blocks.size}.ts`;
    addBlock(`${page}.blocks/${name}`, { origin: page, firstLine: lineAt(text, index) + 1, code });
  }
}

/**
 * An example runs to the next tag or the end of its comment. If it has fences, only what is inside them is code.
 * It is placed beside its file, so that the example of a private class can import that class.
 */
function addExamplesOfSource(file: string, declarations: ReadonlyMap<string, string>): void {
  const text = readFileSync(file, 'utf8');
  for (const { index, 1: comment } of text.matchAll(/(?<=\* )@example\b(.*?)(?=^ *\* @\w|\*\/)/gms)) {
    const body = comment.replace(/^ *\* ?/gm, '');
    const fences = [...body.matchAll(/(?<=^```ts\n).*?(?=^```)/gms)];
    const parts = body.includes('```') ? fences : [{ 0: body, index: 0 }];
    for (const { 0: code, index: start } of parts) {
      const firstLine = lineAt(text, index) + lineAt(body, start) - 1;
      // Declarations go last, so that the lines of an error stay right.
      const whole = [code, ...declarationsFor(code, declarations)].join('\n');
      addBlock(`${file}.${firstLine}.ts`, { origin: file, firstLine, code: whole });
    }
  }
}

/** The declarations of the names that some code uses and does not declare at its top level. */
function declarationsFor(code: string, declarations: ReadonlyMap<string, string>): string[] {
  const names = new Set(code.match(/\w+/g));
  const forgetDeclared = (node: ts.Node): void => {
    const { name } = node as ts.NamedDeclaration;
    if (name && ts.isIdentifier(name)) names.delete(name.text);
    else if (name) ts.forEachChild(name, forgetDeclared);
    if (!name || ts.isImportClause(node)) ts.forEachChild(node, forgetDeclared);
  };
  for (const statement of ts.createSourceFile('example.ts', code, ts.ScriptTarget.Latest).statements) {
    if (ts.isVariableStatement(statement) || ts.isImportDeclaration(statement) || 'name' in statement) {
      forgetDeclared(statement);
    }
  }
  return [...names].flatMap((name) => declarations.get(name) ?? []);
}

const options: ts.CompilerOptions = {
  module: ts.ModuleKind.NodeNext,
  moduleDetection: ts.ModuleDetectionKind.Force,
  target: ts.ScriptTarget.ES2023,
  lib: ['lib.es2023.d.ts'],
  types: ['node'],
  strict: true,
  skipLibCheck: true,
  noEmit: true,
  ...(process.argv.includes('--source') && {
    paths: ts.readConfigFile('tsconfig.json', ts.sys.readFile).config.compilerOptions.paths,
    pathsBasePath: resolve('.'),
  }),
};
const host = ts.createCompilerHost(options);
host.readFile = (file) => blocks.get(file)?.code ?? ts.sys.readFile(file);
host.fileExists = (file) => blocks.has(file) || ts.sys.fileExists(file);
host.directoryExists = (folder) => folder.includes('.blocks') || ts.sys.directoryExists(folder);

/** A declaration for each name that an example may assume. Of two entry points with one name, the first counts. */
function assumedNames(): Map<string, string> {
  const declarations = new Map(
    Object.entries(ASSUMED).map(([name, type]) => [name, `declare const ${name}: ${type};`]),
  );
  const entryPoints = Object.keys(manifest.exports)
    .filter((path) => !path.endsWith('.json'))
    .map((path) => manifest.name + path.slice(1));
  const files = entryPoints.map((name) => {
    const { resolvedModule } = ts.resolveModuleName(name, resolve('example.ts'), options, host);
    if (!resolvedModule) throw new Error(`${name} is not built. Run \`npm run check:docs\`, or pass --source.`);
    return resolvedModule.resolvedFileName;
  });
  const program = ts.createProgram(files, options, host);
  const checker = program.getTypeChecker();
  for (const [index, file] of files.entries()) {
    const module = checker.getSymbolAtLocation(program.getSourceFile(file) as ts.SourceFile) as ts.Symbol;
    for (const { name } of checker.getExportsOfModule(module)) {
      if (!declarations.has(name)) declarations.set(name, `import { ${name} } from '${entryPoints[index]}';`);
    }
  }
  return declarations;
}

for (const page of pages) {
  checkLinks(page);
  addBlocksOfPage(page);
}
const blocksOfPages = blocks.size;
const declarations = assumedNames();
for (const file of filesIn('src')) {
  if (file.endsWith('.ts') && !file.endsWith('.test.ts')) addExamplesOfSource(file, declarations);
}
const examples = blocks.size - blocksOfPages;

const program = ts.createProgram([...blocks.keys()], options, host);
for (const [name, { origin, firstLine }] of blocks) {
  const file = program.getSourceFile(name) as ts.SourceFile;
  for (const { start, messageText } of [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
  ]) {
    const { line } = file.getLineAndCharacterOfPosition(start ?? 0);
    problems.push(`${origin}:${firstLine + line}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`);
  }
}
for (const { messageText } of [...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics()]) {
  problems.push(ts.flattenDiagnosticMessageText(messageText, '\n'));
}

for (const problem of problems) console.error(problem);
console.log(
  `${pages.length} pages, ${blocksOfPages} blocks of code, ${examples} examples, ${problems.length} problems`,
);
process.exitCode = problems.length > 0 || blocksOfPages === 0 || examples === 0 ? 1 : 0;
