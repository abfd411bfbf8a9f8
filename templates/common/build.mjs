// Bundles the app into one file that needs only Node, and that starts faster than its hundreds of parts would.
import { build } from 'esbuild';

await build({
  entryPoints: ['src/main.ts'],
  outfile: 'dist/main.mjs',
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'esm',
  // Native code cannot be bundled. Only `rataplan/pty` loads it.
  external: ['node-pty'],
  // CommonJS packages need a `require`, which an ES module does not have.
  banner: {
    js: "#!/usr/bin/env node\nconst require = process.getBuiltinModule('module').createRequire(import.meta.url);",
  },
  logLevel: 'info',
});
