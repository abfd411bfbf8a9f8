// Builds the benchmarks on the built package. The contestant is built twice: importing it, and bundled with it.
import { build } from 'esbuild';

const options = {
  entryPoints: ['bench/contestant.ts'],
  bundle: true,
  platform: 'node',
  format: 'esm',
  target: 'node26',
  // Without our tsconfig's paths, `rataplan` is found as users find it: through the package's exports.
  tsconfigRaw: {},
} satisfies Parameters<typeof build>[0];

await build({ ...options, entryPoints: ['bench/main.ts'], outfile: 'build/bench.js', packages: 'external' });
await build({ ...options, entryPoints: ['bench/serve-host.ts'], outfile: 'build/serve-host.js', packages: 'external' });
await build({ ...options, outfile: 'build/contestant.js', external: ['rataplan'] });
await build({
  ...options,
  outfile: 'build/contestant.bundle.js',
  minify: true,
  mainFields: ['module', 'main'],
  banner: { js: "const require = process.getBuiltinModule('module').createRequire(import.meta.url);" },
});
