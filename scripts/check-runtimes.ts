// Runs the real-terminal tests with their programs on Bun and on Deno. It installs both, and needs the npm registry.
// Usage: npm run check:runtimes -- [bun | deno]
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** They are no dependencies of the project, because every install from git would then download them. */
const VERSIONS: Readonly<Record<string, string>> = { bun: '1.5.0', deno: '2.9.10' };

const root = fileURLToPath(new URL('..', import.meta.url));

function run(command: string, args: readonly string[], env: NodeJS.ProcessEnv = {}): boolean {
  return spawnSync(command, args, { cwd: root, stdio: 'inherit', env: { ...process.env, ...env } }).status === 0;
}

/** Returns the path of the runtime's executable. */
function install(name: string): string {
  const folder = join(root, 'build/runtimes', `${name}-${VERSIONS[name]}`);
  const executable = join(folder, 'node_modules/.bin', name);
  const args = ['install', '--prefix', folder, '--no-audit', '--no-fund', `${name}@${VERSIONS[name]}`];
  if (existsSync(executable)) return executable;
  // Each gets its executable from an install script.
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ allowScripts: { [name]: true } }));
  if (!run('npm', args)) throw new Error(`Could not install ${name}`);
  return executable;
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(VERSIONS);
for (const name of names) {
  if (!Object.hasOwn(VERSIONS, name)) throw new Error(`The runtime must be bun or deno, but is ${name}`);
  console.log(`\n${name} ${VERSIONS[name]}`);
  const tests = [join(root, 'node_modules/vitest/vitest.mjs'), 'run', 'test/terminal'];
  if (!run(process.execPath, tests, { TEST_RUNTIME: install(name) })) process.exitCode = 1;
}
