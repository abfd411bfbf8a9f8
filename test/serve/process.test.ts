import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { bundle } from '../support/bundle.js';
import { findProgram, openSsh, scratch, until, visitSsh, visitWeb } from './support.js';

const hasOpenSsh = findProgram('ssh');

async function startProcess() {
  const child = spawn(process.execPath, [bundle('test/serve/fixtures/server.ts'), join(scratch(), 'key')]);
  onTestFinished(() => void child.kill('SIGKILL'));
  const printed = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (text) => (printed[name] += text));
  const ended = once(child, 'close');
  const { port, url } = await until(() => JSON.parse(printed.stdout));
  const visitors = [await visitSsh(port), await visitWeb(url)];
  for (const visitor of visitors) await visitor.sees('size');
  return { child, printed, ended, port, visitors };
}

const ways = [
  ['close', [0, null], true],
  ['crash', [1, null], false],
  ['exit', [3, null], false],
  ...(process.platform === 'win32' ? [] : [['SIGTERM', [null, 'SIGTERM'], true]]),
];

test.each(ways)('%s restores every terminal, and the process ends as it would have', async (way, status, disposes) => {
  const { child, printed, ended, port, visitors } = await startProcess();
  const real = hasOpenSsh && openSsh(port, []);
  await real?.waitFor('size');
  if (way === 'SIGTERM') child.kill(way);
  else child.stdin.write(way);
  expect(await ended).toEqual(status);
  for (const visitor of visitors) {
    await visitor.end();
    expect([visitor.told, visitor.changedModes]).toEqual(['The server is stopping.', []]);
  }
  if (real) {
    await real.exit();
    expect([real.text.includes('The server is stopping.'), real.changedModes]).toEqual([true, []]);
  }
  if (disposes) expect(printed.stdout.match(/disposed/g)).toHaveLength(real ? 3 : 2);
  expect(printed.stderr.includes('Error: the server itself')).toBe(way === 'crash');
});

test('a throw in a timer and an unhandled rejection each end only their session', async () => {
  const { child, printed, port, visitors } = await startProcess();
  const other = await visitSsh(port);
  for (const [index, key] of ['T', 'R'].entries()) {
    visitors[index].type(key);
    await visitors[index].end();
  }
  other.type('k');
  await other.sees('last k');
  await until(() => expect(printed.stdout).toMatch(/secret detail[\s\S]*rejected/));
  expect([child.exitCode, printed.stderr]).toEqual([null, '']);
});
