import { fileURLToPath } from 'node:url';

let code: Promise<string> | undefined;

/**
 * The decoder thread as one script, WebAssembly included. A string survives any bundler, where a path to a worker or
 * to a .wasm file does not. This version serves a checkout; the build (scripts/build-image-worker.ts) replaces the
 * module with one that returns the finished string.
 */
export function workerCode(): Promise<string> {
  code ??= bundle();
  return code;
}

async function bundle(): Promise<string> {
  const { build } = await import('esbuild');
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL('../decode/worker.ts', import.meta.url))],
    bundle: true,
    minify: true,
    write: false,
    platform: 'node',
    target: 'node20',
    format: 'cjs',
    loader: { '.wasm': 'base64' },
    define: { 'import.meta.url': '"file:///"' },
    logLevel: 'error',
  });
  return outputFiles[0].text;
}
