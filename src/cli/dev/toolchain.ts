import { createRequire } from 'node:module';
import { dirname, extname } from 'node:path';
import type * as Acorn from 'acorn';
import type * as Esbuild from 'esbuild';
import type { Mistake } from './protocol.js';

/** A file without its types. */
export interface Compiled {
  readonly path: string;
  readonly source: string;
  readonly code: string;
  /** The source map, as JSON. */
  readonly map: string;
}

/** A file that cannot be compiled. */
export class CompileError extends Error {
  readonly mistake: Mistake;

  constructor(mistake: Mistake) {
    super(mistake.message);
    this.mistake = mistake;
  }
}

const PACKAGES = ['esbuild', 'acorn'];
const LOADERS: Readonly<Record<string, Esbuild.Loader>> = {
  '.ts': 'ts',
  '.mts': 'ts',
  '.cts': 'ts',
  '.tsx': 'tsx',
  '.jsx': 'jsx',
  '.json': 'json',
};

/** The compiler and the parser, which are the app's own dev dependencies so that no app ships them. */
export class Toolchain {
  readonly acorn: typeof Acorn;
  private readonly esbuild: typeof Esbuild;

  constructor(entry: string) {
    const require = createRequire(entry);
    const missing = PACKAGES.filter((name) => !findPackage(entry, name));
    if (missing.length > 0) {
      throw new Error(
        `"rataplan dev" needs ${missing.join(' and ')}; run "npm install --save-dev ${missing.join(' ')}"`,
      );
    }
    this.esbuild = require('esbuild');
    this.acorn = require('acorn');
  }

  /** It is a build, not a transform, because only a build reads the project's `tsconfig.json`. */
  async compile(path: string, source: string): Promise<Compiled> {
    const extension = extname(path);
    const supply: Esbuild.Plugin = {
      name: 'source',
      setup(build) {
        build.onLoad({ filter: /./ }, () => ({ contents: source, loader: LOADERS[extension] ?? 'js' }));
      },
    };
    try {
      const { outputFiles } = await this.esbuild.build({
        entryPoints: [path],
        outdir: dirname(path),
        outExtension: { '.js': '.out' },
        write: false,
        sourcemap: 'external',
        sourcesContent: false,
        platform: 'node',
        target: `node${process.versions.node}`,
        ...(extension === '.json' && { format: 'esm' }),
        ...(extension === '.cts' && { format: 'cjs' }),
        logLevel: 'silent',
        plugins: [supply],
      });
      const [map, code] = ['.map', '.out'].map(
        (end) => outputFiles.find((file) => file.path.endsWith(end))?.text ?? '',
      );
      return { path, source, code: code.replace(/^#!/, '//'), map };
    } catch (error) {
      const [first] = (error as Partial<Esbuild.BuildFailure>).errors ?? [];
      if (!first) throw error;
      const { line = 1, column = 0, lineText = '', file = path } = first.location ?? {};
      if (file.endsWith('.json') && extension !== '.json')
        throw new CompileError({ message: `${file}: ${first.text}` });
      // esbuild counts columns in bytes.
      const before = Buffer.from(lineText).subarray(0, column).toString();
      throw new CompileError({ message: first.text, place: { path, line, column: before.length + 1 }, source });
    }
  }

  /** The file that an import names by TypeScript's rules: `.js` for `.ts`, no extension, or a path alias. */
  async resolve(specifier: string, importer: string): Promise<string | null> {
    let found: string | null = null;
    const note: Esbuild.Plugin = {
      name: 'note',
      setup(build) {
        build.onLoad({ filter: /./ }, ({ path }) => {
          found = path;
          return { contents: '' };
        });
      },
    };
    const stdin = { contents: `export * from ${JSON.stringify(specifier)}`, resolveDir: dirname(importer) };
    const options = { bundle: true, write: false, platform: 'node', format: 'esm', logLevel: 'silent' } as const;
    await this.esbuild.build({ ...options, stdin, plugins: [note] }).catch(() => {});
    return found;
  }
}

/** The main file of a package, as `from` would find it. */
export function findPackage(from: string, name: string): string | undefined {
  try {
    return createRequire(from).resolve(name);
  } catch {
    return undefined;
  }
}
