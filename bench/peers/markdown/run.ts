// Compares the cost of a streamed token with the peers'. It fails unless ours is at most a tenth of the best at 100 KB.
// Usage: npm install --prefix bench/peers && node --import tsx bench/peers/markdown/run.ts [DIR]
// DIR is where the packages of bench/peers/package.json are installed, if not beside it.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { type Figure, report, round } from '../../report.js';

const LENGTH = 100_000;
const LIMIT = 0.1;

const here = fileURLToPath(new URL('.', import.meta.url));
const installed = resolve(process.argv[2] ?? join(here, '..'));
const binary = (name: string): string => join(installed, 'node_modules', '.bin', name);
if (!existsSync(binary('bun'))) throw new Error(`The peers are not installed: run npm install in ${installed}`);
// Ink and pi-tui need Node 22, so Rataplan runs on that too.
const node = existsSync(binary('node')) ? binary('node') : process.execPath;

async function costOf(name: string, runtime: string): Promise<number> {
  const outfile = join(installed, 'build', `${name}.mjs`);
  await build({
    entryPoints: [join(here, `${name}.ts`)],
    outfile,
    bundle: true,
    platform: 'node',
    format: 'esm',
    packages: name === 'rataplan' ? 'bundle' : 'external',
    banner: { js: "const require = process.getBuiltinModule('module').createRequire(import.meta.url);" },
  });
  const env = { PATH: process.env.PATH, HOME: installed, NODE_ENV: 'production', FORCE_COLOR: '3' };
  const output = execFileSync(runtime, [outfile, String(LENGTH)], { env, encoding: 'utf8', stdio: 'pipe' });
  const cost = Number(/([\d.]+) ms a token/.exec(output)?.[1]);
  if (!(cost > 0)) throw new Error(`${name} gave no time, but this: ${JSON.stringify(output)}`);
  return cost;
}

const ours = await costOf('rataplan', node);
const peers: Figure[] = [];
for (const name of ['opentui', 'pi-tui', 'ink']) {
  const value = await costOf(name, name === 'opentui' ? binary('bun') : node);
  peers.push({ name, value, unit: 'ms', note: `${round(value / ours)} times ours` });
}
const best = Math.min(...peers.map(({ value }) => value));
const misses = report('CPU time of a token and its frame, at 100 KB of Markdown', [
  { name: 'rataplan', value: ours, unit: 'ms' },
  ...peers,
  { name: 'rataplan against the best peer', value: ours / best, unit: 'x', limit: LIMIT },
]);
process.exitCode = misses > 0 ? 1 : 0;
