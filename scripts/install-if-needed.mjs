// Lets `npm start`, `npm test` and the other scripts work in a fresh clone. It is JavaScript because tsx is not there yet.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const read = (path) => JSON.parse(readFileSync(path, 'utf8'));

const isInstalled = Object.entries(read('package-lock.json').packages).every(([folder, { version, optional }]) => {
  if (folder === '' || optional) return true;
  return existsSync(`${folder}/package.json`) && read(`${folder}/package.json`).version === version;
});

if (!isInstalled) {
  console.error('Installing dependencies…');
  const args = ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'];
  const { status } = spawnSync('npm', args, { stdio: ['ignore', 2, 2], shell: process.platform === 'win32' });
  process.exit(status ?? 1);
}
