// Installs the peers into this folder, and builds the programs that use them.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';

const HERE = import.meta.dirname;
const installed = (path: string): string => join(HERE, 'node_modules', path);

export const BUN = installed('.bin/bun');

export function installPeers(): void {
  const options = { cwd: HERE, stdio: ['ignore', 2, 2] } satisfies Parameters<typeof execFileSync>[2];
  const flags = ['--include=dev', '--no-package-lock', '--no-audit', '--no-fund', '--loglevel=error'];
  execFileSync('npm', ['install', '--prefix', HERE, ...flags], options);
  // The project's own type check cannot cover this folder, because it runs without the peers.
  execFileSync(join(HERE, '../../node_modules/.bin/tsc'), options);
}

/** Makes JavaScript of a program in this folder, and gives its path. Packages stay outside it unless it is `bundled`. */
export function buildProgram(name: string, bundled = false): string {
  const outfile = join(HERE, 'build', `${name}.mjs`);
  buildSync({
    entryPoints: [join(HERE, `${name}.ts`)],
    outfile,
    bundle: true,
    platform: 'node',
    format: 'esm',
    packages: bundled ? 'bundle' : 'external',
    // Without our tsconfig's paths, `rataplan` is the built package.
    tsconfigRaw: {},
    alias: bundled ? { rataplan: join(HERE, '../../dist') } : {},
  });
  return outfile;
}

/** Such as `ink 8.0.0 on Node 26.15.1`. */
export function describeVersion(packageName: string, runtime: string): string {
  const { version } = JSON.parse(readFileSync(installed(`${packageName}/package.json`), 'utf8'));
  const runtimeVersion = execFileSync(runtime, ['--version'], { encoding: 'utf8' }).trim().replace(/^v/, '');
  return `${packageName} ${version} on ${runtime === BUN ? 'Bun' : 'Node'} ${runtimeVersion}`;
}
