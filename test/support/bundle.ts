import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { afterAll } from 'vitest';

const root = fileURLToPath(new URL('../..', import.meta.url));
const bundles = new Map<string, string>();
let folder: string | undefined;

afterAll(() => {
  if (folder) rmSync(folder, { recursive: true, force: true });
});

/**
 * Bundles a TypeScript program, given by URL or by its path from the project's root, and returns the file to run.
 * A bundle starts several times faster than tsx does, and is built once for each test file.
 */
export function bundle(program: string | URL): string {
  const entry = program instanceof URL ? fileURLToPath(program) : join(root, program);
  const known = bundles.get(entry);
  if (known) return known;
  // Under node_modules, so that the packages left out of the bundle are found.
  const cache = join(root, 'node_modules/.cache');
  mkdirSync(cache, { recursive: true });
  folder ??= mkdtempSync(join(cache, 'fixtures-'));
  const outfile = join(folder, `${bundles.size}-${basename(entry, '.ts')}.mjs`);
  buildSync({
    entryPoints: [entry],
    outfile,
    bundle: true,
    format: 'esm',
    platform: 'node',
    tsconfig: join(root, 'tsconfig.json'),
    external: ['node-pty', '@xterm/*', '@jsquash/*', 'pngjs', 'omggif'],
    logLevel: 'error',
  });
  bundles.set(entry, outfile);
  return outfile;
}
