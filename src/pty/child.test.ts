import { expect, onTestFinished, test, vi } from 'vitest';
import { Child } from './child.js';
import { planLaunch } from './launch.js';
import { loadPackages } from './packages.js';

const packages = await loadPackages();

function run(script) {
  const chunks = [];
  let onExit = (_code, _signal) => {};
  const exit = new Promise((resolve) => {
    onExit = (code, signal) => resolve({ code, signal });
  });
  const launch = planLaunch('sh', { args: ['-c', script] });
  const child = new Child(
    packages,
    launch,
    { width: 80, height: 24 },
    { onOutput: (bytes) => chunks.push(bytes), onExit },
  );
  onTestFinished(() => child.end());
  const output = () => Buffer.concat(chunks).toString();
  const shows = (text) => vi.waitFor(() => expect(output()).toContain(text), { timeout: 20_000, interval: 5 });
  return { child, exit, output, shows };
}

test('the last output of a program that ends at once is all read', async () => {
  for (let round = 0; round < 5; round++) {
    const { exit, output } = run('yes é日 | head -n 20000; exit 3');
    expect(await exit).toEqual({ code: 3, signal: 0 });
    expect(output() === 'é日\r\n'.repeat(20_000)).toBe(true);
  }
});

test('and so is that of one that ends while reading is paused', async () => {
  const { child, exit, output } = run('echo one; sleep 0.05; echo two');
  child.pause();
  await exit;
  expect(output()).toBe('one\r\ntwo\r\n');
});

test('a large write waits for a program that is not reading, and arrives whole', async () => {
  const { child, exit, output, shows } = run('stty raw -echo; echo ready; sleep 0.2; head -c 500000');
  await shows('ready');
  const input = Buffer.alloc(500_000, 'abcdefg');
  child.write(input);
  expect(child.backlog).toBeGreaterThan(0);
  await exit;
  expect(output() === `ready\n${input}`).toBe(true);
});

test.each([
  ['echo ready; sleep 100', 1],
  ['trap "" HUP; echo ready; sleep 100', 9],
])('%j is ended by signal %i', async (script, signal) => {
  const { child, exit, shows } = run(script);
  await shows('ready');
  child.end();
  expect(await exit).toMatchObject({ signal });
});
