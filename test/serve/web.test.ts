import { once } from 'node:events';
import { createServer, get } from 'node:http';
import { connect } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { startWeb, visitWeb } from './support.js';

async function request(url, headers = {}) {
  const [response] = await once(get(url, { headers, agent: false }), 'response');
  return { status: response.statusCode, headers: response.headers, body: (await response.toArray()).join('') };
}

test('the page and its socket need the token', async () => {
  const { server } = await startWeb();
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[\w-]{32}$/);
  expect((await startWeb()).server.url.slice(-32)).not.toBe(server.url.slice(-32));
  expect((await request(server.url)).status).toBe(200);
  for (const url of [server.url.slice(0, -1), `${server.url}x`, server.url.split('?')[0]]) {
    expect(await request(url)).toMatchObject({ status: 403, body: expect.stringContaining('token') });
    await expect(visitWeb(url)).rejects.toThrow('403');
  }
  expect(server.sessions).toEqual([]);
});

test('Host and Origin are checked, on a public server too', async () => {
  const { server } = await startWeb({ public: true, origins: ['https://app.example'] });
  const url = `http://127.0.0.1:${server.port}/`;
  expect(server.url).toBe('https://app.example/');
  for (const host of ['other.example', 'localhost.other.example', '127.0.0.1.other.example', 'a@localhost']) {
    expect((await request(url, { host })).status).toBe(403);
    await expect(visitWeb(url, { headers: { host }, origin: `http://${host}` })).rejects.toThrow('403');
  }
  for (const origin of ['https://other.example', 'null', 'http://127.0.0.1:1', 'http://app.example', undefined]) {
    await expect(visitWeb(url, { origin })).rejects.toThrow('403');
    await expect(visitWeb(url, { origin, headers: { host: 'app.example' } })).rejects.toThrow('403');
  }
  for (const headers of [{}, { host: 'app.example' }]) {
    await (await visitWeb(url, { origin: 'https://app.example', headers })).sees('size');
  }
});

test('authorize takes the place of the token, and names the user', async () => {
  const answers = { ada: () => 'Ada', empty: () => '', object: () => ({}), slow: () => new Promise(() => {}) };
  const authorize = async ({ headers }) => answers[headers.cookie]();
  const { server, errors } = await startWeb({ authorize, limits: { loginTimeout: 1000 } });
  const as = (cookie) => visitWeb(server.url, { headers: { cookie } });
  expect(server.url).not.toContain('token');
  await (await as('ada')).sees('user Ada from 127.0.0.1');
  for (const cookie of ['empty', 'object']) await expect(as(cookie)).rejects.toThrow('403');
  await expect(as('slow')).rejects.toThrow(/40[38]/);
  expect(await request(server.url)).toMatchObject({ status: 500, body: 'The server could not check who you are.\n' });
  expect(errors).toHaveLength(1);
});

test('X-Forwarded-For counts only as far as the proxies reach', async () => {
  const headers = { 'x-forwarded-for': '192.0.2.1, 198.51.100.2:4000' };
  await (await visitWeb((await startWeb()).server.url, { headers })).sees('from 127.0.0.1');
  const { server } = await startWeb({ proxies: 1, limits: { sessionsPerAddress: 1 } });
  await (await visitWeb(server.url, { headers })).sees('from 198.51.100.2');
  const from = (address) => visitWeb(server.url, { headers: { 'x-forwarded-for': address } });
  await (await from('2001:db8::1')).sees('size');
  await (await from('2001:db8:0:1::1')).sees('size');
  const neighbour = await from('2001:db8:0:0:5::2');
  await neighbour.end();
  expect(neighbour.told).toContain('Too many sessions from your address');
});

test("it mounts under a path of the app's own server, and leaves the rest alone", async () => {
  const http = createServer();
  const { server } = await startWeb({ server: http, path: '/tools/top', token: 'a token & sixteen more' });
  http.on('request', (_, response) => response.end('own'));
  await once(http.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void http.close());
  const { origin, search } = new URL(server.url);
  expect((await request(server.url)).body).toContain('terminal.js');
  expect((await request(`${origin}/tools/top?a=b`)).headers.location).toBe('./top/?a=b');
  for (const path of ['/', '/tools/topic', '/tools/top/other']) expect((await request(origin + path)).body).toBe('own');
  await expect(visitWeb(`${origin}/${search}`)).rejects.toThrow('404');
  await (await visitWeb(server.url)).sees('size');
  await server.close();
  expect((await request(server.url)).body).toBe('own');
});

test('the title stays text, and the script can be cached', async () => {
  const { server } = await startWeb({ title: '</title><script>&' });
  expect((await request(server.url)).body).toContain('<title>&#60;/title&#62;&#60;script&#62;&#38;</title>');
  const script = new URL('terminal.js', server.url);
  const { etag } = (await request(script)).headers;
  expect((await request(script, { 'if-none-match': etag })).status).toBe(304);
});

test('a connection that asks for nothing is ended, and so is one that sends nonsense', async () => {
  const { server, errors } = await startWeb({ limits: { loginTimeout: 1000 } });
  const visitor = await visitWeb(server.url);
  expect((await connect(server.port, '127.0.0.1').toArray()).join('')).toContain('408');
  visitor.type('k');
  await visitor.sees('last k');
  visitor.socket.send('{"size":null}');
  await visitor.end();
  expect([visitor.told, errors]).toEqual(['The page sent a message that the server does not know.', []]);
});

test.each([
  [{ path: 'top' }, 'path must be'],
  [{ path: '/a/../b' }, 'path must be'],
  [{ origins: ['example.com'] }, 'a scheme and a host'],
  [{ token: 'short' }, 'at least 16'],
  [{ proxies: true }, 'proxies must be'],
  [{ server: {} }, 'server must be'],
])('refuses the options %j', async (options, message) => {
  await expect(startWeb(options)).rejects.toThrow(message);
});
