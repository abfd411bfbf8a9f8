import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { findPackages } from './packages.js';

test('the error says what to install', () => {
  expect(() => findPackages('serveWeb', ['ws', 'absent-a', '@absent/b'])).toThrow(
    'serveWeb needs packages that are not installed. Run: npm install absent-a @absent/b',
  );
});

test('a bundler sees none of the optional packages', async () => {
  const options = { bundle: true, write: false, metafile: true, platform: 'node', format: 'esm' };
  const inputs = Object.keys((await build({ ...options, entryPoints: ['src/serve/index.ts'] })).metafile.inputs);
  expect(inputs).toContain('src/serve/packages.ts');
  expect(inputs.filter((path) => /node_modules\/(ssh2|ws|@xterm)\//.test(path))).toEqual([]);
});
