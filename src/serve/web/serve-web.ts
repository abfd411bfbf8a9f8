import { createServer, type IncomingMessage, type Server } from 'node:http';
import { type AddressInfo, isIPv6, type Socket } from 'node:net';
import { Server as TlsServer } from 'node:tls';
import { checkText, refuse } from '../../base/validate.js';
import { connectionQuota, type Limits, startDeadline } from '../limits.js';
import type { AppServer, RootFactory, ServeOptions } from '../options.js';
import { findPackages } from '../packages.js';
import { LOOPBACK, listen, plainAddress } from '../sockets.js';
import { Visits } from '../visits.js';
import { Access } from './access.js';
import { BROWSER_PACKAGES, loadAssets, pageOf } from './page.js';
import { NOT_FOUND, refuseRequest, refuseSocket, Site } from './site.js';

/** Options for `serveWeb`. Without `authorize` or `public`, only those who have the server's `url` get in. */
export interface WebOptions<A = never> extends ServeOptions<A> {
  /** The page's title, until the app sets one. Default `'Terminal'`. */
  readonly title?: string;
  /** An HTTP or HTTPS server of your own to answer on, in place of `port` and `host`. You start it and close it. */
  readonly server?: Server;
  /** Where the page is, such as `'/terminal'`. Default `'/'`. */
  readonly path?: string;
  /** Where visitors see the page, such as `['https://example.com']`. `localhost` and IP addresses need no entry. */
  readonly origins?: readonly string[];
  /** How many proxies are in front, each adding to `X-Forwarded-For`. Default 0, which ignores that header. */
  readonly proxies?: number;
  /** The token in `url`, of 16 characters or more, for processes that share a link. Default: a new random one. */
  readonly token?: string;
  /**
   * Says whether a visitor gets in, in place of the random token: `true`, or the name for `session.user`. It is called
   * for the page, and again for its WebSocket.
   */
  readonly authorize?: (
    request: IncomingMessage,
  ) => boolean | string | undefined | Promise<boolean | string | undefined>;
}

/** A running web server. */
export interface WebServer extends AppServer {
  /** The link to give to visitors, with the token if there is one. It starts with the first of `origins`, if any. */
  readonly url: string;
}

/**
 * Serves a page with a terminal in it, and runs one `App` for each visitor. It needs the packages `ws`, `@xterm/xterm`,
 * `@xterm/addon-fit`, `@xterm/addon-image` and `@xterm/addon-unicode11`.
 *
 * @example
 * ```ts
 * const server = await serveWeb(() => ({ draw: (frame) => frame.render('Hello') }));
 * console.log(server.url);
 * ```
 */
export async function serveWeb<A = never, C = unknown>(
  createRoot: RootFactory<A, C>,
  options: WebOptions<NoInfer<A>> = {},
): Promise<WebServer> {
  const visits = new Visits(createRoot as RootFactory<unknown>, options as ServeOptions<unknown>);
  const { limits } = visits;
  const access = new Access(options as WebOptions<unknown>);
  const path = toPath(options.path);
  const page = pageOf(checkText(options.title ?? 'Terminal', 'title'), limits);
  checkServer(options as WebOptions<unknown>);
  const load = findPackages('serveWeb', ['ws', ...BROWSER_PACKAGES]);
  const assets = await loadAssets(load.resolve);
  const { WebSocketServer } = load('ws') as typeof import('ws');
  const maxPayload = Math.min(limits.messageSize, 2 ** 31 - 1);
  const upgrader = new WebSocketServer({ noServer: true, clientTracking: false, perMessageDeflate: false, maxPayload });

  const site = new Site({ path, page, assets, access, visits, upgrader });
  const server = options.server ?? createOwnServer(limits, Boolean(options.proxies), site);
  const own = options.server ? undefined : server;
  const unmount = site.mount(server);
  const bound =
    own && (await listen(own, options.port ?? 8080, options.host ?? LOOPBACK, (error) => visits.report(error)));
  const close = visits.open(async () => {
    own?.close().closeAllConnections();
    await unmount();
  });
  const address = (): AddressInfo => {
    const info = bound ?? server.address();
    if (info && typeof info === 'object') return info;
    throw new Error('The server does not listen on a port yet');
  };
  return {
    get port() {
      return address().port;
    },
    get url() {
      const origin = access.origins[0]?.origin ?? originOf(address(), server instanceof TlsServer);
      return `${origin}${path}${access.token === undefined ? '' : `?token=${encodeURIComponent(access.token)}`}`;
    },
    get sessions() {
      return visits.sessions;
    },
    wake: () => visits.wake(),
    close,
  };
}

/** A server that bounds its connections, and ends each that has not become a session in the time to log in. */
function createOwnServer(limits: Limits, isBehindProxy: boolean, site: Site): Server {
  // Behind a proxy every connection has the proxy's address.
  const quota = connectionQuota(isBehindProxy ? { ...limits, sessionsPerAddress: limits.sessions } : limits);
  const server = createServer((_, response) => refuseRequest(response, NOT_FOUND));
  // Otherwise a browser or a proxy could reuse a connection just as its time runs out.
  server.maxRequestsPerSocket = 1;
  return server.on('connection', (socket: Socket) => {
    const address = plainAddress(socket.remoteAddress);
    const full = quota.take(address);
    if (full) return refuseSocket(socket, { status: 503, message: full });
    const deadline = startDeadline(limits.loginTimeout, () => {
      if (!site.serves(socket)) refuseSocket(socket, { status: 408, message: 'No session began in time.' });
    });
    socket.once('close', () => {
      clearTimeout(deadline);
      quota.release(address);
    });
  });
}

function checkServer({ server, port, host }: WebOptions<unknown>): void {
  if (server === undefined) return;
  if (typeof server?.address !== 'function') refuse('server', 'a server from node:http or node:https', server);
  if (port !== undefined || host !== undefined) {
    throw new TypeError('`server` listens where you tell it to, so it cannot go with `port` or `host`');
  }
}

/** The path with a slash at both ends. */
function toPath(path = '/'): string {
  if (typeof path !== 'string' || !/^(\/(?!\.\.?(\/|$))[\w.~-]+)*\/?$/.test(path)) {
    refuse('path', "a path such as '/terminal'", path);
  }
  return path.endsWith('/') ? path : `${path}/`;
}

function originOf({ address, port }: AddressInfo, isSecure: boolean): string {
  const host = address === '0.0.0.0' || address === '::' ? 'localhost' : isIPv6(address) ? `[${address}]` : address;
  return `${isSecure ? 'https' : 'http'}://${host}:${port}`;
}
