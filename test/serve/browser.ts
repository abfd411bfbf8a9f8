import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const FLAGS = [
  ...['--headless', '--disable-gpu', '--disable-quic', '--no-first-run', '--remote-debugging-pipe'],
  ...['--disable-background-networking', '--disable-component-update', '--disable-sync', '--no-proxy-server'],
  // Nothing outside this machine is even looked up.
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

/** Starts Chromium with an empty profile, and drives it over its DevTools pipe. */
export function launch(program: string) {
  const profile = mkdtempSync(join(tmpdir(), 'rataplan-chromium-'));
  // Chromium does not start as root with its sandbox.
  const asRoot = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const child = spawn(program, [...FLAGS, ...asRoot, `--user-data-dir=${profile}`, 'about:blank'], {
    stdio: ['ignore', 'ignore', 'pipe', 'pipe', 'pipe'],
  });
  const calls = new Map();
  const events = new Map();
  let [count, unread, stderr] = [0, '', ''];
  child.stderr.on('data', (text) => (stderr += text));
  const closed = once(child, 'exit').then(() => {
    for (const settle of calls.values()) settle({ error: { message: `Chromium has ended: ${stderr}` } });
  });
  child.stdio[3].on('error', () => {});
  child.stdio[4].setEncoding('utf8').on('data', (text) => {
    const parts = (unread + text).split('\0');
    unread = parts.pop();
    for (const message of parts.map((part) => JSON.parse(part))) {
      if (message.id) calls.get(message.id)(message);
      else events.get(message.sessionId)?.push(message);
    }
  });
  const call = (method, params = {}, sessionId = undefined) =>
    new Promise((resolve, reject) => {
      calls.set(++count, ({ result, error }) => (error ? reject(new Error(error.message)) : resolve(result)));
      child.stdio[3].write(`${JSON.stringify({ id: count, method, params, sessionId })}\0`);
    });

  async function open(url: string, width = 800, height = 400) {
    const { targetId } = await call('Target.createTarget', { url: 'about:blank' });
    const { sessionId } = await call('Target.attachToTarget', { targetId, flatten: true });
    events.set(sessionId, []);
    const send = (method, params = {}) => call(method, params, sessionId);
    const page = {
      send,
      events: (name) => events.get(sessionId).flatMap(({ method, params }) => (method === name ? [params] : [])),
      async evaluate(expression) {
        const answer = await send('Runtime.evaluate', { expression, returnByValue: true, awaitPromise: true });
        if (answer.exceptionDetails) throw new Error(answer.exceptionDetails.exception.description);
        return answer.result.value;
      },
      text: async () => (await page.evaluate('document.body.innerText')).replaceAll('\xa0', ' '),
      resize: (width, height) =>
        send('Emulation.setDeviceMetricsOverride', { width, height, deviceScaleFactor: 1, mobile: false }),
      async press(key, windowsVirtualKeyCode = key.toUpperCase().charCodeAt(0)) {
        const text = key.length === 1 ? key : undefined;
        for (const type of ['keyDown', 'keyUp']) {
          await send('Input.dispatchKeyEvent', { type, key, text, windowsVirtualKeyCode });
        }
      },
      async click(x, y) {
        for (const type of ['mousePressed', 'mouseReleased']) {
          await send('Input.dispatchMouseEvent', { type, x, y, button: 'left', clickCount: 1 });
        }
      },
      close: () => call('Target.closeTarget', { targetId }).catch(() => {}),
    };
    await Promise.all(['Network', 'Log', 'Runtime'].map((domain) => send(`${domain}.enable`)));
    await send('Emulation.setFocusEmulationEnabled', { enabled: true });
    await page.resize(width, height);
    await send('Page.navigate', { url });
    return page;
  }

  async function close() {
    call('Browser.close').catch(() => {});
    await closed;
    rmSync(profile, { recursive: true, force: true, maxRetries: 10 });
  }
  return { call, open, close };
}
