// Compiles `src` into `dist`. It is also the `prepare` script, which is what makes a git URL installable.
import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';

const run = (...args: string[]): void => {
  execFileSync(process.execPath, args, { stdio: ['ignore', 2, 2] });
};

rmSync('dist', { recursive: true, force: true });
run(createRequire(import.meta.url).resolve('typescript/bin/tsc'), '--project', 'tsconfig.build.json');
copyFileSync('src/render/text/unicode-libraries.cjs', 'dist/render/text/unicode-libraries.cjs');
run('--import', 'tsx', 'scripts/build-image-worker.ts', 'dist');
chmodSync('dist/cli/main.js', 0o755);
