import { once } from 'node:events';
import { appendFileSync, chmodSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import type { Tui } from 'rataplan';
import { serveSsh } from 'rataplan/serve';
import ssh2 from 'ssh2';
import { expect, onTestFinished, test } from 'vitest';
import { logIn, newKey, scratch, startSsh, until, visitSsh } from './support.js';

const REFUSED = 'All configured authentication methods failed';
const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** An agent that offers a key, and signs as it is told to. */
function agentFor(publicKey, sign) {
  return Object.assign(new ssh2.BaseAgent(), {
    getIdentities: (done) => done(undefined, [ssh2.utils.parseKey(publicKey)]),
    sign: (_key, data, _options, done) => done(undefined, sign(data)),
  });
}

test('it must be told who gets in', async () => {
  const hostKey = join(scratch(), 'key');
  await expect(serveSsh(() => ({ draw() {} }), { hostKey, port: 0 })).rejects.toThrow('must be told who gets in');
  await expect(startSsh({ authorizedKeys: `${hostKey}.missing` })).rejects.toThrow('cannot be read: ENOENT');
});

test('the host key is made once, even by servers that start together, and kept', async () => {
  const folder = join(scratch(), 'new');
  const hostKey = join(folder, 'key');
  const servers = [...(await Promise.all([startSsh({ hostKey }), startSsh({ hostKey })])), await startSsh({ hostKey })];
  expect(new Set(servers.map(({ server }) => server.fingerprint)).size).toBe(1);
  expect(readdirSync(folder)).toEqual(['key']);
  if (process.platform === 'win32') return;
  expect(statSync(hostKey).mode & 0o777).toBe(0o600);
  chmodSync(hostKey, 0o644);
  expect((await startSsh({ hostKey })).errors[0].message).toContain('chmod 600');
});

test.each(['', 'nonsense', newKey().public])(
  'a host key file with no private key is refused, and left alone: %#',
  async (text) => {
    const hostKey = join(scratch(), 'key');
    writeFileSync(hostKey, text);
    await expect(startSsh({ hostKey })).rejects.toThrow('is not an Ed25519, ECDSA or RSA private key');
    expect(readFileSync(hostKey, 'utf8')).toBe(text);
  },
);

test('a forged signature gets nowhere, and never reaches authorize', async () => {
  const logins = [];
  const { server, key } = await startSsh({ authorize: (login) => logins.push(login) > 0 });
  const [own, other] = [key, newKey()].map((pair) => ssh2.utils.parseKey(pair.private));
  const forgeries = [(data) => other.sign(data), () => own.sign('other data'), () => Buffer.alloc(3)];
  for (const sign of forgeries) {
    await expect(logIn(server.port, { agent: agentFor(key.public, sign) })).rejects.toThrow(REFUSED);
  }
  expect(logins).toEqual([]);
  await logIn(server.port, { agent: agentFor(key.public, (data) => own.sign(data)) });
  expect(logins).toEqual([{ user: 'ada', address: '127.0.0.1', fingerprint: expect.stringMatching(/^SHA256:/) }]);
});

test('only true from authorize lets in, and its errors are reported', async () => {
  const answers = { yes: () => true, truthy: () => 'yes', error: () => Promise.reject(new Error('no database')) };
  const { server, key, errors } = await startSsh({ authorize: async ({ user }) => answers[user]() });
  const as = (username) => logIn(server.port, { username, privateKey: key.private });
  await as('yes');
  for (const user of ['truthy', 'error', 'yes\x1b[2J']) await expect(as(user)).rejects.toThrow(REFUSED);
  await expect(logIn(server.port, { username: 'yes', password: 'yes' })).rejects.toThrow(REFUSED);
  expect(errors).toEqual([{ message: 'no database', session: undefined }]);
});

test('authorized_keys counts as it is at each login', async () => {
  const { server, key, authorizedKeys, errors } = await startSsh();
  const [added, limited] = [newKey(), newKey()];
  const as = (pair) => logIn(server.port, { privateKey: pair.private });
  appendFileSync(authorizedKeys, `${added.public}\r\nfrom="10.0.0.1" ${limited.public.trim()} bob\r\n`);
  await as(added);
  await expect(as(limited)).rejects.toThrow(REFUSED);
  expect(errors[0].message).toContain('The key "bob" on line 3 is refused: this server cannot honour "from".');
  rmSync(authorizedKeys);
  for (const pair of [key, added]) await expect(as(pair)).rejects.toThrow(REFUSED);
  expect(errors).toHaveLength(2);
});

test("colours follow the visitor's variables", async () => {
  const { server } = await startSsh({ public: true });
  await (await visitSsh(server.port)).sees('colours 256');
  await (await visitSsh(server.port, { env: { COLORTERM: 'truecolor' } })).sees('colours rgb');
  await (await visitSsh(server.port, { env: { NO_COLOR: '1' } })).sees('colours none');
});

test.each(['ACCESSIBLE', 'RATAPLAN_SCREEN_READER'])('%s turns screen reader mode on for one visitor', async (name) => {
  const root = () => ({ draw: (frame) => frame.render(`told ${frame.screenReader}`) });
  const { server } = await startSsh({ public: true, root });
  await (await visitSsh(server.port, { env: { [name]: '1' } })).sees('told true');
  await (await visitSsh(server.port)).sees('told false');
});

test('forwarding, subsystems, commands and a second session are refused', async () => {
  const { server } = await startSsh({ public: true });
  const requests = [
    (client, done) => client.forwardOut('127.0.0.1', 1, '127.0.0.1', server.port, done),
    (client, done) => client.forwardIn('127.0.0.1', 0, done),
    (client, done) => client.sftp(done),
    (client, done) => client.exec('true', { pty: true }, done),
    (client, done) => client.shell(() => client.shell(done)),
  ];
  for (const request of requests) {
    const client = await logIn(server.port);
    expect(await new Promise((resolve) => request(client, resolve))).toBeInstanceOf(Error);
    client.end();
  }
});

test('a tiny packet size is refused', async () => {
  const { server } = await startSsh({ public: true });
  const refusalOf = async (packetSize) => {
    const client = await logIn(server.port);
    const { session } = client._protocol;
    client._protocol.session = (id, window) => session.call(client._protocol, id, window, packetSize);
    client.shell(() => {});
    return (await once(client, 'error'))[0];
  };
  for (const size of [1, 1023]) expect((await refusalOf(size)).message).toBe('The packet size must be at least 1024.');
  // From version 2, ssh2 refuses this one itself, in other words. Both give the code of a protocol error.
  expect((await refusalOf(0)).code).toBe(2);
});

test('the key exchange is post-quantum, and the slow ones are refused', async () => {
  const { server } = await startSsh({ public: true });
  const logInWith = (kex) => logIn(server.port, { algorithms: { kex: [kex] } });
  for (const kex of ['mlkem768x25519-sha256', 'curve25519-sha256', 'ecdh-sha2-nistp256']) await logInWith(kex);
  for (const kex of ['diffie-hellman-group18-sha512', 'diffie-hellman-group14-sha1', 'ecdh-sha2-nistp521']) {
    await expect(logInWith(kex)).rejects.toThrow('no matching key exchange algorithm');
  }
});

test('connections that never log in are bounded, with a reason', async () => {
  const { server } = await startSsh({ public: true, limits: { sessionsPerAddress: 1 } });
  const sockets = Array.from({ length: 18 }, () => connect(server.port, '127.0.0.1'));
  onTestFinished(() => sockets.map((socket) => socket.destroy()));
  await Promise.all(sockets.map((socket) => once(socket, 'data')));
  await expect(logIn(server.port)).rejects.toThrow('Too many sessions from your address');
  sockets[0].end('not SSH\r\n\0\0\0\0');
  await until(() => logIn(server.port));
});

test('frames wait for a key exchange, and go on after it', async () => {
  const { server, shared } = await startSsh({ public: true });
  const visitor = await visitSsh(server.port);
  await visitor.sees('size');
  visitor.client._sock.pause();
  visitor.client._protocol.rekey();
  await pause(50);
  shared.text = 'during';
  server.wake();
  await pause(50);
  visitor.client._sock.resume();
  await visitor.sees('shared during');
  visitor.type('k');
  await visitor.sees('last k');
});

test('a client that neither answers nor reads stops the frames, whatever window it gave', async () => {
  let tui: Tui;
  const root = () => ({
    init(ctx) {
      tui = ctx.tui;
    },
    draw() {},
  });
  const { server } = await startSsh({ public: true, root });
  const client = await logIn(server.port);
  const { session } = client._protocol;
  client._protocol.session = (id, _, size) => session.call(client._protocol, id, 2 ** 32 - 1, size);
  await new Promise((resolve) => client.shell(resolve));
  client._sock.pause();
  await until(() => expect(tui).toBeDefined());
  for (let step = 0; step < 100; step++) {
    tui.setClipboard('a'.repeat(750_000));
    await pause(1);
  }
  expect(tui.stats.totalBytes).toBeLessThan(30e6);
});
