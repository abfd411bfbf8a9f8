// Builds `dist` from `src`. It is also the `prepare` script, which is what makes a git URL installable.
import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, resolve } from 'node:path';
import { build, type Plugin } from 'esbuild';

interface Manifest {
  readonly exports: Record<string, { readonly default?: string }>;
  readonly bin: Record<string, string>;
}

const WORKER = 'dist/image/load/worker-code.js';
/** What `rataplan dev` has Node load into the app's process. */
const DEV = ['dist/cli/dev/preload.js', 'dist/cli/dev/loader.js'];
const { exports, bin } = JSON.parse(readFileSync('package.json', 'utf8')) as Manifest;
const outputs = [...Object.values(exports).flatMap((entry) => entry.default ?? []), ...Object.values(bin), ...DEV];

/** CommonJS files load libraries on first use, which they can only do as they are. */
const keepCommonJs: Plugin = {
  name: 'keep-commonjs',
  setup(bundler) {
    const kept = new Set<string>();
    bundler.onResolve({ filter: /^\..*\.cjs$/ }, ({ path, resolveDir }) => {
      kept.add(resolve(resolveDir, path));
      return { path: `../chunks/${basename(path)}`, external: true };
    });
    bundler.onEnd(() => {
      if (new Set([...kept].map((file) => basename(file))).size < kept.size) {
        throw new Error(`These go into one folder, so each needs a name of its own: ${[...kept].join(', ')}`);
      }
      for (const file of kept) copyFileSync(file, `dist/chunks/${basename(file)}`);
    });
  },
};

/** Puts the finished decoders in the place of the module that makes them in a checkout. */
const finishedImageWorker: Plugin = {
  name: 'finished-image-worker',
  setup(bundler) {
    bundler.onLoad({ filter: /image.load.worker-code\.ts$/ }, () => ({ contents: readFileSync(WORKER) }));
    bundler.onEnd(() => rmSync(WORKER));
  },
};

function run(...args: string[]): void {
  execFileSync(process.execPath, args, { stdio: ['ignore', 2, 2] });
}

rmSync('dist', { recursive: true, force: true });
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
run(tsc, '--project', 'tsconfig.build.json');
run('--import', 'tsx', 'scripts/build-image-worker.ts', 'dist');

// A few shared chunks, not a file for each module: Node takes about a millisecond to load a file, however small.
const { metafile } = await build({
  entryPoints: outputs.map((output) => output.replace(/^(\.\/)?dist\/(.*)\.js$/, 'src/$2.ts')),
  outbase: 'src',
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  target: 'node20',
  metafile: true,
  legalComments: 'inline',
  plugins: [keepCommonJs, finishedImageWorker],
});
// esbuild imports some chunks only to keep the order of side effects. We have none, and users' bundlers would warn.
for (const file of Object.keys(metafile.outputs)) {
  writeFileSync(file, readFileSync(file, 'utf8').replace(/^import "[./]+(chunks\/)?chunk-\w+\.js";\n/gm, ''));
}
for (const command of Object.values(bin)) chmodSync(command, 0o755);
