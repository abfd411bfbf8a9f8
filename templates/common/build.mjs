// Bundles the app into one file that needs only Node, and that starts faster than its hundreds of parts would.
import { appendFileSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { build } from 'esbuild';

const outfile = 'dist/main.mjs';

const { metafile } = await build({
  entryPoints: ['src/main.ts'],
  outfile,
  bundle: true,
  platform: 'node',
  target: 'node26',
  format: 'esm',
  // Native code cannot be bundled. Only `rataplan/pty` loads it.
  external: ['node-pty'],
  // CommonJS packages need a `require`, which an ES module does not have.
  banner: {
    js: "#!/usr/bin/env node\nconst require = process.getBuiltinModule('module').createRequire(import.meta.url);",
  },
  metafile: true,
  logLevel: 'info',
});

// Most licences ask that every copy of the code carries their notice.
const bundled = Object.entries(metafile.outputs[outfile].inputs).filter(([, input]) => input.bytesInOutput > 0);
// A package that is itself a bundle names its parts in comments.
const partsOf = (path) => readFileSync(path, 'utf8').match(/(?<=^\/\/ )node_modules\/.+/gm) ?? [];
const paths = bundled.flatMap(([path]) => (existsSync(path) ? [path, ...partsOf(path)] : []));
const packages = new Set(paths.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
for (const folder of [...packages].filter(existsSync).sort()) {
  const { name, version, license = 'no licence named' } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  const files = readdirSync(folder).filter((file) => /^(licen[sc]e|copying|notice)/i.test(file));
  const texts = files.map((file) => readFileSync(`${folder}/${file}`, 'utf8').trim());
  const notice = [`${name} ${version} (${license})`, ...texts].join('\n\n');
  appendFileSync(outfile, `\n/*! ${notice.replaceAll('*/', '* /')}\n*/\n`);
}
