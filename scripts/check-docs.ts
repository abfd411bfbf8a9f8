// Type-checks each `ts` block of the README and the docs on its own, against the built package, and follows their links.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import ts from 'typescript';

const pages = ['README.md', 'CONTRIBUTING.md', ...readdirSync('docs').map((file) => `docs/${file}`)].filter((page) =>
  page.endsWith('.md'),
);
const problems: string[] = [];

const withoutCode = (page: string): string => readFileSync(page, 'utf8').replace(/^```.*?^```/gms, '');

function anchorsOf(page: string): string[] {
  return Array.from(withoutCode(page).matchAll(/^#+ (.*)$/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

function checkLinks(page: string): void {
  const prose = withoutCode(page).replace(/`[^`\n]*`/g, '');
  for (const [, path, anchor] of prose.matchAll(/\]\((?!\w+:)([^)#]*)(?:#([^)]*))?\)/g)) {
    const target = path === '' ? page : resolve(dirname(page), path);
    if (!existsSync(target)) problems.push(`${page}: ${path} does not exist`);
    else if (anchor && !anchorsOf(target).includes(anchor)) problems.push(`${page}: ${path} has no heading #${anchor}`);
  }
}

/**
 * Each block becomes a file under `package.json`, where the package can be imported by its own name. One that opens
 * with its path, as in `// src/browser.ts`, can be imported by the others of its page.
 */
const blocks = new Map<string, { page: string; firstLine: number; code: string }>();
for (const page of pages) {
  checkLinks(page);
  const text = readFileSync(page, 'utf8');
  for (const match of text.matchAll(/^ *```ts\n(.*?)^ *```/gms)) {
    const firstLine = text.slice(0, match.index).split('\n').length + 1;
    const name = /^\/\/ (\S+\.ts)\n/.exec(match[1])?.[1] ?? `${blocks.size}.ts`;
    const file = resolve(`${page}.blocks`, name).replaceAll('\\', '/');
    if (blocks.has(file)) problems.push(`${page}:${firstLine}: another block is already ${name}`);
    blocks.set(file, { page, firstLine, code: match[1] });
  }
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
};
const host = ts.createCompilerHost(options);
host.readFile = (file) => blocks.get(file)?.code ?? ts.sys.readFile(file);
host.fileExists = (file) => blocks.has(file) || ts.sys.fileExists(file);
host.directoryExists = (folder) => folder.includes('.md.blocks') || ts.sys.directoryExists(folder);
const program = ts.createProgram([...blocks.keys()], options, host);
for (const { file, start, messageText } of ts.getPreEmitDiagnostics(program)) {
  const block = file && blocks.get(file.fileName);
  const line = file?.getLineAndCharacterOfPosition(start ?? 0).line ?? 0;
  const place = block ? `${block.page}:${block.firstLine + line}` : file?.fileName;
  problems.push(`${place}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`);
}

for (const problem of problems) console.error(problem);
console.log(`${pages.length} pages, ${blocks.size} blocks of code, ${problems.length} problems`);
process.exitCode = problems.length > 0 || blocks.size === 0 ? 1 : 0;
