import { existsSync } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { type Files, jsonFile, readFolder } from './files.js';
import { createTarball } from './tarball.js';

interface Manifest {
  readonly version: string;
  readonly files: readonly string[];
  readonly [field: string]: unknown;
}

export async function readManifest(root: string): Promise<Manifest> {
  return JSON.parse(await readFile(join(root, 'package.json'), 'utf8'));
}

/**
 * Packs the copy of Rataplan in `root`, so that a new app can install it once that copy is gone.
 * `npm pack` cannot do this: it runs `prepare`, whose sources and tools an installed copy does not have.
 */
export async function packOwnPackage(root: string): Promise<{ fileName: string; content: Uint8Array }> {
  if (!existsSync(join(root, 'dist'))) throw new Error(`Rataplan is not built; run "npm run build" in ${root}`);
  const { scripts: _scripts, devDependencies: _devDependencies, ...manifest } = await readManifest(root);

  const files: Files = new Map([['package.json', jsonFile(manifest)]]);
  for (const name of ['README.md', 'LICENSE', ...manifest.files]) {
    const path = join(root, name);
    if (!existsSync(path)) continue;
    if ((await stat(path)).isFile()) files.set(name, await readFile(path));
    else for (const [inner, content] of await readFolder(path, `${name}/`)) files.set(inner, content);
  }
  const entries = [...files].map(([path, content]) => ({ path: `package/${path}`, content }));
  return { fileName: `rataplan-${manifest.version}.tgz`, content: createTarball(entries) };
}
