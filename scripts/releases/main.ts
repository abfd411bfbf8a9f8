// Guards the promise that a program written against a release keeps working. For each release, taken from git's history:
// nothing has left its report of the public surface, and its examples, demo and templates type-check and pass their own
// tests against the package as it is built now.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { findMissing } from './surface.js';

const RELEASES = ['31e36a3'];
const PROGRAMS = ['examples', 'demo', 'templates'];
const TESTS = ['test/examples', 'test/support'];
/** The source files from which those tests take public names, and the entry point that stands in for each. */
const SOURCES = {
  'src/index.ts': 'rataplan',
  'src/render/geometry/rect.ts': 'rataplan/render',
  'src/testing/index.ts': 'rataplan/testing',
};

const { exports } = JSON.parse(readFileSync('package.json', 'utf8')) as { exports: Record<string, { types?: string }> };
const typesOf = (entry: string): string => resolve(exports[entry.replace('rataplan', '.')]?.types ?? 'missing.d.ts');

function git(...args: string[]): Buffer {
  return execFileSync('git', args, { maxBuffer: 64 << 20 });
}

/** A project with the release's programs, in which `rataplan` is the built package. */
function unpack(release: string, folder: string): void {
  execFileSync('tar', ['-x', '-C', folder], { input: git('archive', release, ...PROGRAMS, ...TESTS) });
  mkdirSync(join(folder, 'node_modules'));
  for (const name of readdirSync('node_modules').filter((one) => !one.startsWith('.'))) {
    symlinkSync(resolve('node_modules', name), join(folder, 'node_modules', name));
  }
  symlinkSync(resolve('.'), join(folder, 'node_modules', 'rataplan'));
  for (const [path, entry] of Object.entries(SOURCES)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), `export * from '${entry}';\n`);
  }
  const { compilerOptions, exclude } = JSON.parse(git('show', `${release}:tsconfig.json`).toString());
  // See the project's own tsconfig.json for the one path that stays.
  const paths = { '@xterm/xterm': ['./node_modules/@xterm/headless/typings/xterm-headless.d.ts'] };
  const tsconfig = { compilerOptions: { ...compilerOptions, paths }, include: PROGRAMS, exclude };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(tsconfig));
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
}

function passes(folder: string, tool: string, ...args: string[]): boolean {
  return (
    spawnSync(process.execPath, [resolve('node_modules', tool), ...args], { cwd: folder, stdio: 'inherit' }).status ===
    0
  );
}

for (const release of RELEASES) {
  if (spawnSync('git', ['cat-file', '-e', release]).status !== 0) {
    throw new Error(`The release ${release} is not in this clone's history; run "git fetch --unshallow"`);
  }
  const { missing, checked } = findMissing(git('show', `${release}:docs/api-report.md`).toString(), typesOf);
  for (const what of missing) console.error(`${release} offered ${what}, which is gone`);
  console.log(`${release}: ${checked} promises of the surface, ${missing.length} broken`);

  const folder = mkdtempSync(join(tmpdir(), 'rataplan-release-'));
  try {
    unpack(release, folder);
    const typed = passes(folder, '@typescript/native/bin/tsc');
    console.log(`${release}: its programs ${typed ? 'type-check' : 'do not type-check'}`);
    const tested = passes(folder, 'vitest/vitest.mjs', 'run', '--testTimeout=60000');
    if (checked === 0 || missing.length > 0 || !typed || !tested) process.exitCode = 1;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
