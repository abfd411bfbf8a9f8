// Builds `dist` from `src`. It is also the `prepare` script, which is what makes a git URL installable.
import { execFileSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve } from 'node:path';
import * as esbuild from 'esbuild';
import { build, type Plugin } from 'rolldown';
import { deferUnicodeClasses, markConstantsPure } from './rewrite-output.js';

interface Manifest {
  readonly exports: Record<string, { readonly types?: string; readonly default?: string }>;
  readonly bin: Record<string, string>;
}

/** Programs written for 0.1.0 may run on Node 20, and must keep working. */
const TARGET = 'node20';
const WORKER = 'dist/image/load/worker-code.js';
/** What `rataplan dev` has Node load into the app's process. */
const DEV = ['dist/cli/dev/preload.js', 'dist/cli/dev/loader.js'];
const { exports, bin } = JSON.parse(readFileSync('package.json', 'utf8')) as Manifest;
const outputs = [...Object.values(exports).flatMap((entry) => entry.default ?? []), ...Object.values(bin), ...DEV];

/**
 * Node takes about a millisecond to load a file, however small, so the core is three files. A module goes into the first
 * whose entry point imports it. What only the optional parts use goes into their own files.
 */
const CORE_CHUNKS = { render: 'src/render/index.ts', widgets: 'src/widgets/index.ts', app: 'src/index.ts' };

/**
 * These load on first use, but as they are published they slow the start of every bundle that holds them: one by its
 * regular expressions, and one by importing zlib. So we ship a copy of each that does not.
 */
const BUILT_LIBRARIES = ['string-width', 'linebreak'];

/** The licences of libraries that become part of `dist`, as a comment that users' bundlers keep. */
function licenceNotice(files: readonly string[]): string {
  const folders = new Set(files.flatMap((file) => /.*node_modules[\\/][^\\/]+/.exec(file) ?? []));
  const notices = [...folders].map((folder) => {
    const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    if (!licence) throw new Error(`${folder} has no licence file`);
    return `/*! ${basename(folder)}\n\n${readFileSync(join(folder, licence), 'utf8').trim()}\n*/\n`;
  });
  return notices.join('');
}

/** Has a built-in module loaded when its user is, where a bundler would hoist an import to the program's start. */
const lateBuiltIns: esbuild.Plugin = {
  name: 'late-built-ins',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:/ }, ({ path }) => ({ path, namespace: 'built-in' }));
    bundler.onLoad({ filter: /./, namespace: 'built-in' }, ({ path }) => ({
      contents: `module.exports = process.getBuiltinModule('${path}');`,
    }));
  },
};

async function buildLibrary(name: string): Promise<void> {
  const { outputFiles, metafile } = await esbuild.build({
    entryPoints: [name],
    bundle: true,
    platform: 'node',
    target: TARGET,
    format: 'cjs',
    preserveSymlinks: true,
    metafile: true,
    write: false,
    plugins: [lateBuiltIns],
  });
  const notice = licenceNotice(Object.keys(metafile.inputs));
  writeFileSync(`dist/chunks/${name}.cjs`, notice + deferUnicodeClasses(outputFiles[0].text));
}

/** CommonJS files load libraries on first use, which they can only do as they are. */
function keepCommonJs(): Plugin {
  const kept = new Set<string>();
  return {
    name: 'keep-commonjs',
    resolveId(path, importer) {
      if (!importer || !/^\..*\.cjs$/.test(path)) return null;
      kept.add(resolve(dirname(importer), path));
      // From `dist/chunks` and from each entry point's folder alike, this is the way to it.
      return { id: `../chunks/${basename(path)}`, external: 'absolute', moduleSideEffects: false };
    },
    generateBundle() {
      if (new Set([...kept].map((file) => basename(file))).size < kept.size) {
        throw new Error(`These go into one folder, so each needs a name of its own: ${[...kept].join(', ')}`);
      }
      for (const file of kept) {
        const source = readFileSync(file, 'utf8').replace(/require\('([^']+)'\)/g, (call, name) =>
          BUILT_LIBRARIES.includes(name) ? `require('./${name}.cjs')` : call,
        );
        this.emitFile({ type: 'asset', fileName: `chunks/${basename(file)}`, source });
      }
    },
  };
}

/** Puts the finished decoders in the place of the module that makes them in a checkout. */
const finishedImageWorker: Plugin = {
  name: 'finished-image-worker',
  load: (id) => (/image.load.worker-code\.ts$/.test(id) ? readFileSync(WORKER, 'utf8') : null),
};

/**
 * A few small parts of the core are behind an `import()`. Left so, each would be a file, and esbuild would wrap the whole
 * core of a user's bundle in functions, which costs more than the parts do.
 */
const joinLazyCore: Plugin = {
  name: 'join-lazy-core',
  transform(code, id) {
    if (!/src.(tui|app)\b/.test(relative('.', id))) return null;
    const imports: string[] = [];
    const joined = code.replace(/(?<=await |= )import\(('\.[^']+')\)/g, (_, path) => {
      const name = `lazyModule${imports.length}`;
      imports.push(`import * as ${name} from ${path};`);
      return `Promise.resolve(${name})`;
    });
    return { code: [joined, ...imports].join('\n'), map: null };
  },
};

/** The name of the core chunk that each module belongs to. It is filled in once all modules are known. */
const chunkOf = new Map<string, string>();
const assignChunks: Plugin = {
  name: 'assign-chunks',
  buildEnd() {
    const assign = (id: string, chunk: string): void => {
      if (chunkOf.has(id)) return;
      chunkOf.set(id, chunk);
      for (const imported of this.getModuleInfo(id)?.importedIds ?? []) assign(imported, chunk);
    };
    for (const [chunk, entry] of Object.entries(CORE_CHUNKS)) assign(resolve(entry), chunk);
  },
};

const rewriteChunks: Plugin = {
  name: 'rewrite-chunks',
  renderChunk(code, { fileName }) {
    const deferred = deferUnicodeClasses(code);
    // Every line stays where it was, so the source map still holds. Commands run for their side effects.
    return { code: fileName.startsWith('cli/') ? deferred : markConstantsPure(deferred), map: null };
  },
};

/** `tsc` writes a declaration file for each module, but users' compilers reach only some from the entry points. */
function removeUnreachedDeclarations(): void {
  const reached = new Set(Object.values(exports).flatMap(({ types }) => (types ? resolve(types) : [])));
  for (const file of reached) {
    for (const [, path, kind] of readFileSync(file, 'utf8').matchAll(
      /(?:from |import\(?) ?['"](\.[^'"]*)\.(c?)js['"]/g,
    )) {
      reached.add(resolve(dirname(file), `${path}.d.${kind}ts`));
    }
  }
  const clean = (folder: string): void => {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      const path = resolve(folder, entry.name);
      if (entry.isDirectory()) clean(path);
      else if (path.endsWith('.d.ts') && !reached.has(path)) rmSync(path);
    }
    if (readdirSync(folder).length === 0) rmSync(folder, { recursive: true });
  };
  clean('dist');
}

function run(...args: string[]): void {
  execFileSync(process.execPath, args, { stdio: ['ignore', 2, 2] });
}

rmSync('dist', { recursive: true, force: true });
run('node_modules/@typescript/native/bin/tsc', '--project', 'tsconfig.build.json');
run('--import', 'tsx', 'scripts/build-image-worker.ts', 'dist');

const entryNames = outputs.map((output) => output.replace(/^(\.\/)?dist\/(.*)\.js$/, '$2'));
await build({
  input: Object.fromEntries(entryNames.map((name) => [name, `src/${name}.ts`])),
  platform: 'node',
  transform: { target: TARGET },
  // Every app needs signal-exit before its first frame, and finding and loading its files takes 4 ms.
  external: (id) => !id.startsWith('.') && !isAbsolute(id) && id !== 'signal-exit' && !id.startsWith('src/'),
  resolve: { symlinks: false },
  treeshake: { moduleSideEffects: 'no-external' },
  preserveEntrySignatures: 'strict',
  checks: { bundlerTimings: false },
  plugins: [keepCommonJs(), finishedImageWorker, joinLazyCore, assignChunks, rewriteChunks],
  output: {
    dir: 'dist',
    chunkFileNames: 'chunks/[name].js',
    codeSplitting: {
      groups: Object.keys(CORE_CHUNKS).map((name) => ({ name, test: (id: string) => chunkOf.get(id) === name })),
    },
    comments: { jsdoc: false },
    // Nothing is shortened. Node reads a file faster if all of it is ASCII.
    minify: { compress: false, mangle: false, codegen: { removeWhitespace: false, asciiOnly: true } },
    minifyInternalExports: false,
    banner: ({ moduleIds }) => licenceNotice(moduleIds),
    sourcemap: true,
  },
});
await Promise.all(BUILT_LIBRARIES.map(buildLibrary));
for (const file of [WORKER, 'dist/chunks/worker-code.js.map']) rmSync(file);
removeUnreachedDeclarations();
for (const command of Object.values(bin)) chmodSync(command, 0o755);
