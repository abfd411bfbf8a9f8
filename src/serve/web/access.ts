import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import { refuse } from '../../base/validate.js';
import { startDeadline } from '../limits.js';
import { checkFunction } from '../options.js';
import { plainAddress } from '../sockets.js';
import type { Identity } from '../visit.js';
import type { WebOptions } from './serve-web.js';

const HOST = /^(?:([\w.-]+)|\[([\da-f:.]+)\])(?::\d{1,5})?$/;
const MIN_TOKEN_LENGTH = 16;

/** Why a request gets nothing. */
export interface Refusal {
  readonly status: number;
  readonly message: string;
}

const forbidden = (message: string): Refusal => ({ status: 403, message });
const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/** Decides which requests are let in. */
export class Access {
  /** Absent if the app checks visitors itself, or is public. */
  readonly token: string | undefined;
  readonly origins: readonly URL[];
  private readonly options: WebOptions<unknown>;

  constructor(options: WebOptions<unknown>) {
    const { token, authorize, origins = [], proxies = 0 } = options;
    checkFunction(authorize, 'authorize');
    // The value is a secret, so the error does not show it.
    if (token !== undefined && (typeof token !== 'string' || token.length < MIN_TOKEN_LENGTH)) {
      throw new TypeError(`token must be a string of at least ${MIN_TOKEN_LENGTH} characters`);
    }
    if (options.public && (authorize || token)) {
      throw new TypeError('`public: true` lets everyone in, so it cannot go with `token` or `authorize`');
    }
    if (!Array.isArray(origins)) refuse('origins', "a list, such as ['https://example.com']", origins);
    if (!Number.isInteger(proxies) || proxies < 0) refuse('proxies', 'the number of proxies', proxies);
    this.options = options;
    this.origins = origins.map(toOrigin);
    this.token = token ?? (options.public || authorize ? undefined : randomBytes(24).toString('base64url'));
  }

  /**
   * Keeps other sites out. One could point a name of its own at this machine, which Host gives away, or open a WebSocket
   * from its own page, which Origin does. Browsers always send Origin with a WebSocket.
   */
  checkSite({ headers }: IncomingMessage, isSocket: boolean): Refusal | undefined {
    const host = headers.host?.toLowerCase() ?? '';
    const [, name = '', ipv6 = ''] = HOST.exec(host) ?? [];
    const isListed = this.origins.some((origin) => origin.hostname === name);
    const isDirect = name === 'localhost' || isIP(name || ipv6) !== 0 || name === this.options.host?.toLowerCase();
    if (!isListed && !isDirect) return forbidden("This host name is not among the server's `origins`.");
    const { origin } = headers;
    if (origin === undefined && !isSocket) return undefined;
    if (this.origins.some((listed) => listed.origin === origin)) return undefined;
    if (isDirect && (origin === `http://${host}` || origin === `https://${host}`)) return undefined;
    return forbidden("This page's origin is not among the server's `origins`.");
  }

  /** Rejects if the app's `authorize` does. */
  async identify(request: IncomingMessage, query: URLSearchParams, loginTimeout: number): Promise<Identity | Refusal> {
    const { authorize } = this.options;
    const address = this.addressOf(request);
    if (this.token !== undefined && !timingSafeEqual(digest(query.get('token') ?? ''), digest(this.token))) {
      return forbidden('The token in this link is wrong or missing. Ask for the whole link.');
    }
    if (!authorize) return { user: undefined, fingerprint: undefined, address };
    let timer: NodeJS.Timeout | undefined;
    const tooLate = new Promise<false>((resolve) => {
      timer = startDeadline(loginTimeout, () => resolve(false));
    });
    try {
      const answer = await Promise.race([authorize(request), tooLate]);
      const user = typeof answer === 'string' && answer !== '' ? answer : undefined;
      return answer === true || user
        ? { user, fingerprint: undefined, address }
        : forbidden('You may not use this app.');
    } finally {
      clearTimeout(timer);
    }
  }

  /** Each proxy adds the address that it saw to the end. What comes before those is the visitor's own claim. */
  private addressOf({ headers, socket }: IncomingMessage): string {
    const { proxies = 0 } = this.options;
    const forwarded = proxies > 0 ? String(headers['x-forwarded-for']).split(',').at(-proxies)?.trim() : undefined;
    // Some proxies add the port.
    const address = forwarded?.replace(/^(?:\[(.+)\]|([\d.]+))(?::\d+)?$/, '$1$2');
    return plainAddress(address && isIP(address) ? address : socket.remoteAddress);
  }
}

function toOrigin(origin: string): URL {
  const url = URL.canParse(origin) ? new URL(origin) : undefined;
  if (url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/`) return url;
  return refuse('Each of `origins`', "a scheme and a host with no path, such as 'https://example.com'", origin);
}
