import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { scratchFile } from '../../test/terminal/subject.js';
import { findProgram, planLaunch } from './launch.js';

test('the child hears of its own terminal, not of the outer one', () => {
  onTestFinished(() => void vi.unstubAllEnvs());
  for (const name of ['TMUX', 'KITTY_WINDOW_ID', 'RATAPLAN_RECORD', 'TERM', 'KEPT', 'REMOVED'])
    vi.stubEnv(name, 'outer');
  const { env } = planLaunch('sh', { env: { REMOVED: undefined, ADDED: 'yes' } });
  expect(Object.keys(env).filter((name) => env[name] === 'outer')).toEqual(['KEPT']);
  expect(env).toMatchObject({ TERM: 'xterm-256color', ADDED: 'yes' });
});

test.each([
  ['no-such-program', {}, 'linux', 'Cannot run "no-such-program": there is no such program on the PATH'],
  ['ls -l', {}, 'linux', 'No shell is involved'],
  ['./package.json', {}, 'linux', 'not executable'],
  ['sh', { cwd: 'no/such/folder' }, 'linux', 'there is no folder'],
  ['sh', { args: '-c ls' }, 'linux', 'args must be a list'],
  ['', {}, 'linux', 'must name a program'],
  ['build.CMD', {}, 'win32', 'through cmd.exe'],
  ['no-such-program', {}, 'win32', 'Cannot run "no-such-program": there is no such program on the PATH'],
])('refuses %j with %j on %s', (command, options, platform, message) => {
  expect(() => findProgram(planLaunch(command, options), platform)).toThrow(message);
});

test('on Windows, finds a program by its ending on the PATH that it is given', () => {
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv('Path', 'elsewhere');
  const folder = dirname(scratchFile('any'));
  for (const name of ['vim', 'vim.exe', 'python3.12.exe', 'npm.cmd']) writeFileSync(join(folder, name), '');
  const find = (command) =>
    findProgram(planLaunch(command, { env: { PATH: `missing;"${folder}"` } }, 'win32'), 'win32');
  expect(['vim', 'vim.exe', join(folder, 'vim')].map(find)).toEqual(Array(3).fill(join(folder, 'vim.exe')));
  expect(find('python3.12')).toBe(join(folder, 'python3.12.exe'));
  expect(() => find('npm')).toThrow('Cannot run "npm": Windows would pass its arguments through cmd.exe');
});
