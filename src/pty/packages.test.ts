import { expect, test } from 'vitest';
import { loadPackages } from './packages.js';

test('says which packages to install', async () => {
  const load = async (name) => {
    if (name === '@xterm/headless') return {};
    throw Object.assign(new Error('not found'), { code: 'ERR_MODULE_NOT_FOUND' });
  };
  await expect(loadPackages(load)).rejects.toThrow(/Run: npm install node-pty @xterm\/addon-unicode11$/);
});

test('tells a broken package from a missing one', async () => {
  const load = () => Promise.reject(new Error('invalid ELF header\n  at dlopen'));
  await expect(loadPackages(load)).rejects.toThrow(
    'could not load node-pty (invalid ELF header). Try: npm rebuild node-pty',
  );
});
