import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { expect, onTestFinished, test } from 'vitest';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

test('every format loads in a single bundled file, far from any node_modules, and the program ends by itself', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'rataplan-bundle-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  execFileSync(process.execPath, ['--import', 'tsx', here('../../../scripts/build-image-worker.ts'), folder]);
  expect(readFileSync(join(folder, 'image/THIRD-PARTY-LICENSES.txt'), 'utf8')).toMatch('Apache License');

  const asBuilt = {
    name: 'as-built',
    setup: (plugin) =>
      plugin.onResolve({ filter: /worker-code/ }, () => ({ path: join(folder, 'image/load/worker-code.js') })),
  };
  const contents = `import { loadImage } from './index.js';
    for (const path of process.argv.slice(2)) console.log((await loadImage(path)).data[0] >> 4);`;
  const outfile = join(folder, 'app.mjs');
  const options = { bundle: true, minify: true, platform: 'node', format: 'esm', outfile, plugins: [asBuilt] };
  await build({ ...options, stdin: { contents, resolveDir: here('..') } });

  const paths = ['rgb.png', 'baseline.jpg', 'plain.gif', 'lossy.webp'].map((name) => here(`../fixtures/${name}`));
  const env = { ...process.env, FORCE_COLOR: '0' };
  expect(execFileSync(process.execPath, [outfile, ...paths], { cwd: folder, env, encoding: 'utf8' })).toBe(
    '15\n15\n15\n15\n',
  );
});
