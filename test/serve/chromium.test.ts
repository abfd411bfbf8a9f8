import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { connect } from 'node:net';
import { PNG } from 'pngjs';
import { Image, imageMethod } from 'rataplan/image';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { launch } from './browser.js';
import { findProgram, startWeb, until, visitWeb } from './support.js';

const chromium = findProgram('chromium');

describe.skipIf(!chromium)('the page in Chromium', () => {
  let browser: ReturnType<typeof launch>;
  beforeAll(() => {
    browser = launch(chromium);
  });
  afterAll(() => browser.close(), 60_000);

  async function open(url) {
    const page = await browser.open(url);
    onTestFinished(page.close);
    const paste = (length) =>
      page.evaluate(`{
        const clipboardData = new DataTransfer();
        clipboardData.setData('text/plain', 'a'.repeat(${length}));
        document.activeElement.dispatchEvent(new ClipboardEvent('paste', { clipboardData }));
      }`);
    return { ...page, paste, sees: (text) => until(async () => expect(await page.text()).toMatch(text)) };
  }

  async function listening(server) {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => server.close().closeAllConnections());
    return `http://127.0.0.1:${server.address().port}`;
  }

  test('a link turns screen reader mode on, in the app and in the page', async () => {
    const root = () => ({ draw: (frame) => frame.render(`told ${frame.screenReader}`) });
    const { server } = await startWeb({ root });
    const page = await open(server.url);
    await page.sees('told false');
    await page.evaluate('document.querySelector("a").click()');
    const spoken = () => page.evaluate('document.querySelector(".xterm-accessibility [aria-live]").textContent');
    await until(async () => expect(await spoken()).toContain('told true'));
    expect(await page.evaluate('document.querySelector("a").hidden')).toBe(true);
  });

  test('keys, mouse, paste, title, clipboard, resize, quit and start again, with no outside request', async () => {
    const { server, log } = await startWeb({ app: { mouse: true } });
    const { origin } = new URL(server.url);
    await browser.call('Browser.grantPermissions', {
      origin,
      permissions: ['clipboardReadWrite', 'clipboardSanitizedWrite'],
    });
    const page = await open(server.url);
    await page.sees('colours rgb');
    await page.press('k');
    await page.press('ArrowUp', 38);
    await page.sees('last up keys 2.');
    await page.click(2, 2);
    await page.sees('last click 0,0');
    await page.paste(5000);
    await page.sees('last paste 5000');
    await page.press('C');
    await until(async () => expect(await page.evaluate('navigator.clipboard.readText()')).toBe('copied 字'));
    expect(await page.evaluate('[document.title, document.querySelector("b")]')).toEqual(['<b>title</b>', null]);

    const size = async () => /size (\d+)x(\d+)/.exec(await page.text()).slice(1);
    const before = await size();
    await page.resize(1600, 800);
    await until(async () => {
      for (const [side, cells] of (await size()).entries()) expect([0, 1]).toContain(cells - 2 * before[side]);
    });

    await page.press('q');
    await page.sees(/The session has ended.\s+Start again/);
    expect(log).toEqual(['disposed']);
    await page.evaluate('document.getElementById("again").click()');
    await page.sees('keys 0.');
    const urls = page.events('Network.requestWillBeSent').map((event) => event.request.url);
    expect(urls).toContain(`${origin}/terminal.js`);
    expect(urls.filter((url) => !url.startsWith(origin) && !url.startsWith('data:'))).toEqual([]);
    const errors = page.events('Log.entryAdded').filter(({ entry }) => entry.level === 'error');
    expect([...errors, ...page.events('Runtime.exceptionThrown')]).toEqual([]);
  });

  test('a picture is shown in pixels, and a wide character takes two cells', async () => {
    const picture = { width: 8, height: 8, data: new Uint8Array(256).map((_, at) => [255, 0, 255, 255][at % 4]) };
    const root = () => ({
      draw(frame, area) {
        frame.render(`${imageMethod(frame.capabilities)}\n日本🙂|\n123456|`, area);
        frame.render(new Image(picture, { fit: 'stretch' }), area.centered(20, 10));
      },
    });
    const page = await open((await startWeb({ root })).server.url);
    await page.sees(/sixel|iterm2/);
    await until(async () => {
      const { data } = PNG.sync.read(Buffer.from((await page.send('Page.captureScreenshot')).data, 'base64'));
      const middle = (200 * 800 + 400) * 4;
      expect([...data.subarray(middle, middle + 3)]).toEqual([255, 0, 255]);
    });
    const [wide, narrow] = await page.evaluate(`[1, 2].map((row) =>
      document.querySelector('.xterm-rows').children[row].lastChild.getBoundingClientRect().right)`);
    expect(Math.abs(wide - narrow)).toBeLessThan(2);
  });

  test('a wrong token', async () => {
    const { server } = await startWeb();
    await (await open(`${server.url}x`)).sees('The token in this link is wrong or missing.');
    expect(server.sessions).toEqual([]);
  });

  test('a page of another origin cannot connect, even with the token', async () => {
    const { server } = await startWeb();
    const foreign = await listening(createServer((_, response) => response.end('foreign')));
    const tryFrom = (page, url) =>
      page.evaluate(`new Promise((resolve) => {
        const socket = new WebSocket('${url.replace('http', 'ws').replace('?', 'socket?')}');
        socket.onopen = socket.onerror = ({ type }) => resolve(type);
      })`);
    const page = await open(foreign);
    await page.sees('foreign');
    expect(await tryFrom(page, server.url)).toBe('error');
    const trusting = (await startWeb({ origins: [foreign] })).server;
    expect(await tryFrom(page, trusting.url.replace(foreign, `http://127.0.0.1:${trusting.port}`))).toBe('open');
  });

  test('behind a proxy that adds a path; a broken connection is told', async () => {
    const target = { host: '127.0.0.1', port: 0 };
    const strip = ({ url }) => url.replace('/apps', '');
    const proxy = createServer((from, to) => {
      const { host: _, ...headers } = from.headers;
      const onward = (answer) => answer.pipe(to.writeHead(answer.statusCode, answer.headers));
      request({ ...target, path: strip(from), headers }, onward).end();
    });
    let cut = () => {};
    proxy.on('upgrade', (from, socket) => {
      const onward = connect(target).on('error', () => {});
      const headers = Object.entries(from.headers).map(([name, value]) => `${name}: ${value}\r\n`);
      onward.write(`GET ${strip(from)} HTTP/1.1\r\n${headers.join('')}\r\n`);
      socket
        .on('error', () => {})
        .pipe(onward)
        .pipe(socket);
      cut = () => [socket, onward].map((side) => side.destroy());
    });
    const origin = await listening(proxy);
    const { server } = await startWeb({ origins: [origin], path: '/top' });
    target.port = server.port;
    const page = await open(server.url.replace('/top/', '/apps/top'));
    await page.sees('size');
    cut();
    await page.sees('The connection was lost.');
  });

  test.each([
    [{ sessions: 1 }, 'The server is full.'],
    [{ sessionsPerAddress: 1 }, 'Too many sessions from your address.'],
  ])('the limit %j', async (limits, message) => {
    const { server } = await startWeb({ limits });
    await visitWeb(server.url);
    await (await open(server.url)).sees(message);
  });

  test('the idle time', async () => {
    await (await open((await startWeb({ limits: { idleTimeout: 300 } })).server.url)).sees('without input');
  });

  test('the screen size, and the message size', async () => {
    const page = await open((await startWeb({ limits: { width: 40, height: 10, messageSize: 1000 } })).server.url);
    await page.sees('size 40x10');
    await page.paste(2000);
    await page.sees('Too much input at once.');
  });

  test('the input rate', async () => {
    const page = await open((await startWeb({ limits: { messageSize: 1000, inputRate: 10 } })).server.url);
    await page.sees('size');
    await until(async () => {
      await page.paste(200);
      expect(await page.text()).toContain('the limit is 10 bytes a second');
    });
  });
});
