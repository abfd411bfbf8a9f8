import { execFile } from 'node:child_process';
import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ssh2 from 'ssh2';
import { describe, expect, onTestFinished, test } from 'vitest';
import { findProgram, newKey, openSsh, sshArguments, startSsh, until } from './support.js';

const run = (program, args) =>
  new Promise((resolve) => {
    const env = { PATH: process.env.PATH };
    const child = execFile(program, args, { env }, (error, stdout, stderr) => {
      resolve({ code: error?.code ?? 0, stdout, stderr });
    });
    child.stdin.end();
  });

describe.skipIf(!findProgram('ssh'))('the OpenSSH client', () => {
  async function visiting(options = {}) {
    const started = await startSsh(options);
    const terminal = openSsh(started.server.port, [started.key]);
    await terminal.waitFor('size 80x24');
    return { ...started, terminal };
  }

  async function expectEnd(terminal, code, message) {
    expect((await terminal.exit()).code).toBe(code);
    expect(terminal.history.join('\n')).toContain(message);
    expect(terminal.changedModes).toEqual([]);
  }

  test('keys, a resize, the fingerprints and the exit status', async () => {
    const { terminal, server, authorizedKeys, folder } = await visiting({ app: { mouse: true } });
    expect((await run('ssh-keygen', ['-lf', authorizedKeys])).stdout).toContain(` ${server.sessions[0].fingerprint} `);
    expect((await run('ssh-keygen', ['-lf', join(folder, 'host_key')])).stdout).toContain(` ${server.fingerprint} `);
    await terminal.waitFor('user ada from 127.0.0.1');
    terminal.type('字\x1b[A');
    await terminal.waitFor('last up keys 2.');
    terminal.resize(100, 30);
    await terminal.waitFor('size 100x30');
    terminal.type('x');
    await expectEnd(terminal, 7, 'Connection to 127.0.0.1 closed.');
  });

  test.each([
    ['rsa', 2048],
    ['ecdsa', 256],
    ['ecdsa', 521],
  ])('a key and a host key of type %s %d, and Ctrl+C', async (type, bits) => {
    const key = newKey(type, { bits });
    const { folder, authorizedKeys } = await startSsh();
    writeFileSync(join(folder, 'own'), key.private, { mode: 0o600 });
    appendFileSync(authorizedKeys, key.public);
    const { server } = await startSsh({ authorizedKeys, hostKey: join(folder, 'own') });
    const terminal = openSsh(server.port, [key]);
    await terminal.waitFor('size');
    terminal.type('\x03');
    await expectEnd(terminal, 0, 'closed');
  });

  test('a wrong key, and too many of them', async () => {
    const { server, key } = await startSsh({ limits: { loginTries: 2 } });
    await expectEnd(openSsh(server.port, [newKey()]), 255, 'Permission denied (publickey)');
    await expectEnd(openSsh(server.port, [newKey(), newKey(), key]), 255, 'Too many tries to log in.');
    await openSsh(server.port, [newKey(), key]).waitFor('size');
  });

  test('a forged signature', async () => {
    const { server, key } = await startSsh();
    // A private key file that has the right public half, and the wrong secret.
    const body = Buffer.from(key.private.replace(/-----.*-----/g, ''), 'base64');
    const publicHalf = ssh2.utils.parseKey(key.public).getPublicSSH().subarray(-32);
    body[body.lastIndexOf(publicHalf) - 16] ^= 1;
    const forged = key.private.replace(/(?<=-----\n)[^-]+/, `${body.toString('base64')}\n`);
    const { code, stderr } = await run('ssh', ['-vvv', ...sshArguments(server.port, [{ private: forged }])]);
    expect(stderr).toMatch(/Server accepts key.*signing using.*send packet: type 50.*Permission denied/s);
    expect(code).toBe(255);
  });

  test('no terminal gets one line; a command, a subsystem and forwarding get nothing', async () => {
    const { server, key, log } = await startSsh();
    const ssh = (before, ...after) => run('ssh', [...before, ...sshArguments(server.port, [key]), ...after]);
    expect(await ssh(['-T'])).toMatchObject({ code: 1, stdout: 'This app needs a terminal. Connect with: ssh -t\n' });
    expect((await ssh([], 'true')).stderr).toContain('exec request failed');
    expect((await ssh(['-s'], 'sftp')).stderr).toContain('subsystem request failed');
    expect((await ssh(['-W', `127.0.0.1:${server.port}`])).stderr).toContain('administratively prohibited');
    expect(log).toEqual([]);
  });

  test.each([
    [{ sessions: 1 }, 'The server is full.'],
    [{ sessionsPerAddress: 1 }, 'Too many sessions from your address.'],
  ])('the limit %j', async (limits, message) => {
    const { server, key, terminal } = await visiting({ limits });
    await expectEnd(openSsh(server.port, [key]), 1, message);
    terminal.type('q');
    await terminal.exit();
    await openSsh(server.port, [key]).waitFor('size');
  });

  test('the time to log in', async () => {
    const { server, key } = await startSsh({ limits: { loginTimeout: 1000 } });
    await expectEnd(openSsh(server.port, [key], {}, ['-N']), 255, 'No session began within 1 s.');
  });

  test('the idle time', async () => {
    const { server, key } = await startSsh({ limits: { idleTimeout: 300 } });
    await expectEnd(openSsh(server.port, [key]), 1, 'Closed after 0.3 s without input.');
  });

  test('the screen size', async () => {
    const { server, key } = await startSsh();
    await expectEnd(openSsh(server.port, [key], { width: 801 }), 1, 'the limit is 800 x 250');
  });

  test('the message size, with nothing of the paste left for the shell', async () => {
    const { terminal } = await visiting({ limits: { messageSize: 1000 } });
    terminal.type(`\x1b[200~${'paste'.repeat(4000)}\x1b[201~`);
    await expectEnd(terminal, 1, 'Too much input at once');
    expect(terminal.text).not.toContain('pastepaste');
  });

  test('the input rate', async () => {
    const { terminal } = await visiting({ limits: { messageSize: 2000, inputRate: 100 } });
    const typing = setInterval(() => terminal.type('k'.repeat(40)), 10);
    onTestFinished(() => clearInterval(typing));
    await expectEnd(terminal, 1, 'the limit is 100 bytes a second');
  });

  test('a client that is killed has its app disposed', async () => {
    const { terminal, log } = await visiting();
    terminal.pty.kill('SIGKILL');
    await until(() => expect(log).toEqual(['disposed']));
  });
});
