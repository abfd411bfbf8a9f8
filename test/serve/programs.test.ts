import { spawn } from 'node:child_process';
import { expect, onTestFinished, test } from 'vitest';
import { RealTerminal } from '../support/real-terminal.js';
import { scratch, until, visitSsh, visitWeb } from './support.js';

/** Starts the demo as `npm start` does, with a home of its own for the host key. */
function startDemo(flag, expected) {
  const home = scratch();
  const env = { ...process.env, HOME: home, XDG_CONFIG_HOME: home, APPDATA: home };
  const child = spawn(process.execPath, ['--import', 'tsx', 'demo/main.ts', flag, '--port', '0'], { env });
  onTestFinished(() => void child.kill('SIGKILL'));
  let printed = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (printed += text));
  return until(() => expected.exec(printed)?.[1] ?? Promise.reject(new Error(`The demo printed: ${printed}`)));
}

test('the demo says how to connect, and is served both ways', async () => {
  const [url, port] = await Promise.all([startDemo('--web', /Open (\S+)\n/), startDemo('--ssh', /ssh -p (\d+) /)]);
  // tsx maps the name of xterm.js to its types, which must not end up in the page.
  const script = await (await fetch(new URL('terminal.js', url))).text();
  expect(() => new Function(script)).not.toThrow();
  for (const visitor of [await visitWeb(url), await visitSsh(Number(port))]) {
    await visitor.sees('Rataplan');
    visitor.type('\x03');
    await visitor.end();
    expect([visitor.told, visitor.changedModes]).toEqual(['', []]);
  }
});

test('in the chat room, everyone sees who comes, speaks and goes', async () => {
  const host = RealTerminal.run('examples/chat-room.ts', [], { width: 100 });
  await host.waitFor(/token=\S{32}/);
  const url = /http\S+/.exec(host.text)[0];
  const first = await visitWeb(url);
  await first.sees('Here: 2');
  const second = await visitWeb(url);
  second.type('Hello 日本\r');
  await first.sees('guest 2 Hello 日本');
  second.drop();
  await host.waitFor('guest 2 has left');
  host.type('\x03');
  await first.end();
  expect(await host.exit()).toEqual({ code: 0, signal: 0 });
});
