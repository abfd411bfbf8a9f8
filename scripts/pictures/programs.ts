import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';

const root = new URL('../../', import.meta.url);

/**
 * Writes out the programs of a page: its blocks of code that open with a file name, as in `// wizard.ts`.
 * Gives the path of each from the project's root, by its name without `.ts`.
 */
export function writePrograms(page: string): Map<string, string> {
  mkdirSync(new URL('build/programs/', root), { recursive: true });
  const blocks = readFileSync(new URL(page, root), 'utf8').matchAll(/^```ts\n\/\/ ([\w-]+)\.ts\n(.*?)^```/gms);
  const paths = new Map<string, string>();
  for (const [, name, code] of blocks) {
    const path = `build/programs/${name}.ts`;
    writeFileSync(new URL(path, root), code);
    paths.set(name, path);
  }
  return paths;
}
