import { createServer, type Socket } from 'node:net';
import type { Algorithms } from 'ssh2';
import { connectionQuota } from '../limits.js';
import { type AppServer, checkFilled, checkFunction, type RootFactory, type ServeOptions } from '../options.js';
import { findPackages } from '../packages.js';
import { closeSoon, ignore, LOOPBACK, listen, plainAddress, throttle } from '../sockets.js';
import { Visits } from '../visits.js';
import { AuthorizedKeys } from './authorized-keys.js';
import { refuseConnection, SOFTWARE } from './disconnect.js';
import { loadHostKey } from './keys.js';
import type { LoginRules } from './login.js';
import { SshConnection } from './ssh-connection.js';

/** A visitor who has proved to have a key. */
export interface SshLogin {
  /** The name that the visitor typed. */
  readonly user: string;
  /** The key, as `ssh-keygen -l` shows it: `SHA256:…`. */
  readonly fingerprint: string;
  /** The visitor's IP address. */
  readonly address: string;
}

/** Options for `serveSsh`. They must say who gets in: with `authorizedKeys`, `authorize` or both, or with `public`. */
export interface SshOptions<A = never> extends ServeOptions<A> {
  /** The path of the server's private key. If the file is missing, it is made, readable by its owner alone. */
  readonly hostKey: string;
  /** The path of a file that lists who gets in, in OpenSSH's format. It is read at each login. */
  readonly authorizedKeys?: string;
  /** Says whether a visitor gets in. It is called only after the key's signature has been verified. */
  readonly authorize?: (login: SshLogin) => boolean | Promise<boolean>;
}

/** A running SSH server. */
export interface SshServer extends AppServer {
  /** The host key's fingerprint, which `ssh` shows on the first visit. */
  readonly fingerprint: string;
}

/**
 * Left out: SHA-1; plain Diffie-Hellman, whose large groups would block every session; and compression, which costs
 * each session more memory than its screen does.
 */
const ALGORITHMS = {
  // A pattern takes only those that this ssh2 and this Node have. A name that they lack would be an error.
  kex: { remove: /./, append: /^(mlkem768x25519-sha256|curve25519-sha256(@libssh\.org)?|ecdh-sha2-nistp256)$/ },
  serverHostKey: [
    'ssh-ed25519',
    'ecdsa-sha2-nistp256',
    'ecdsa-sha2-nistp384',
    'ecdsa-sha2-nistp521',
    'rsa-sha2-512',
    'rsa-sha2-256',
  ],
  cipher: ['aes128-gcm@openssh.com', 'aes256-gcm@openssh.com', 'aes128-ctr', 'aes256-ctr'],
  hmac: ['hmac-sha2-256-etm@openssh.com', 'hmac-sha2-512-etm@openssh.com', 'hmac-sha2-256', 'hmac-sha2-512'],
  compress: ['none'],
} as unknown as Algorithms;

/**
 * Starts an SSH server that runs one `App` for each visitor. It needs the package `ssh2`.
 *
 * @example
 * ```ts
 * const server = await serveSsh((session) => ({ draw: (frame) => frame.render(`Hello, ${session.user}`) }), {
 *   hostKey: 'host_key',
 *   authorizedKeys: 'authorized_keys',
 * });
 * console.log(`ssh -p ${server.port} localhost`);
 * ```
 */
export async function serveSsh<A = never, C = unknown>(
  createRoot: RootFactory<A, C>,
  options: SshOptions<NoInfer<A>>,
): Promise<SshServer> {
  const visits = new Visits(createRoot as RootFactory<unknown>, options as ServeOptions<unknown>);
  checkAccess(options as SshOptions<unknown>);
  const { Server, utils: tools } = findPackages('serveSsh', ['ssh2'])('ssh2') as typeof import('ssh2');
  const report = (error: Error): void => visits.report(error);
  const { authorizedKeys, authorize, port = 2222, host = LOOPBACK } = options;
  const keys = authorizedKeys === undefined ? undefined : new AuthorizedKeys(tools, authorizedKeys, report);
  await keys?.check();
  const hostKey = await loadHostKey(tools, options.hostKey, report);
  const rules: LoginRules = { tools, keys, authorize, isPublic: options.public === true };

  // ssh2 tells of a client only after its first line, so the sockets are accepted here, where limits hold from the start.
  const connections = new Map<Socket, SshConnection>();
  const quota = connectionQuota(visits.limits);
  const protocol = new Server({ hostKeys: [hostKey.text], algorithms: ALGORITHMS, ident: SOFTWARE }, (client) => {
    const connection = connections.get((client as unknown as { _sock: Socket })._sock);
    if (connection) connection.attach(client);
    else client.on('error', ignore).end();
  });
  const server = createServer({ noDelay: true }, (socket) => {
    const address = plainAddress(socket.remoteAddress);
    const refusal = quota.take(address);
    if (refusal) {
      refuseConnection(socket, refusal);
      closeSoon(socket.resume());
      return;
    }
    connections.set(socket, new SshConnection(socket, address, visits, rules));
    socket.once('close', () => {
      connections.delete(socket);
      quota.release(address);
    });
    protocol.injectSocket(socket);
    throttle(socket, visits.limits);
  });

  const bound = await listen(server, port, host, report);
  const close = visits.open(() => {
    for (const connection of connections.values()) connection.stop();
    return new Promise((resolve) => server.close(() => resolve()));
  });
  return {
    port: bound.port,
    fingerprint: hostKey.fingerprint,
    get sessions() {
      return visits.sessions;
    },
    wake: () => visits.wake(),
    close,
  };
}

function checkAccess(options: SshOptions<unknown>): void {
  const { authorizedKeys, authorize } = options;
  checkFilled(options.hostKey, 'hostKey', "a file's path");
  if (authorizedKeys !== undefined) checkFilled(authorizedKeys, 'authorizedKeys', "a file's path");
  checkFunction(authorize, 'authorize');
  const isChecked = authorizedKeys !== undefined || authorize !== undefined;
  if (isChecked && options.public) {
    throw new TypeError('`public: true` lets everyone in, so it cannot go with `authorizedKeys` or `authorize`');
  }
  if (!isChecked && !options.public) {
    throw new TypeError('serveSsh must be told who gets in: give `authorizedKeys`, `authorize` or `public: true`');
  }
}
