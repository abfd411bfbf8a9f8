import { expect, onTestFinished, test, vi } from 'vitest';
import { checkLaunch, planLaunch } from './launch.js';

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
])('refuses %j with %j on %s', (command, options, platform, message) => {
  expect(() => checkLaunch(planLaunch(command, options), platform)).toThrow(message);
});
