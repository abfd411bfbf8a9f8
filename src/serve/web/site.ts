import { type IncomingMessage, type Server, type ServerResponse, STATUS_CODES } from 'node:http';
import type { Socket } from 'node:net';
import type { WebSocketServer } from 'ws';
import { connectionQuota, type Quota } from '../limits.js';
import { closeSoon, ignore } from '../sockets.js';
import type { Identity } from '../visit.js';
import { STOPPING, type Visits } from '../visits.js';
import type { Access, Refusal } from './access.js';
import { type Asset, send, sendAsset } from './page.js';
import { serveSocket, terminalOf } from './web-socket.js';

export const NOT_FOUND: Refusal = { status: 404, message: 'There is nothing here.' };

/** What a site is made of. */
export interface SiteParts {
  /** With a slash at both ends. */
  readonly path: string;
  readonly page: string;
  readonly assets: ReadonlyMap<string, Asset>;
  readonly access: Access;
  readonly visits: Visits;
  readonly upgrader: WebSocketServer;
}

/** Answers the requests for the page, its two files and its WebSocket. */
export class Site {
  private readonly parts: SiteParts;
  private readonly sockets = new Set<Socket>();
  /** Bounds the WebSockets, which outlast their sessions by a moment. */
  private readonly quota: Quota;
  private mounted = false;

  constructor(parts: SiteParts) {
    this.parts = parts;
    this.quota = connectionQuota(parts.visits.limits);
  }

  /**
   * Takes this site's requests before the server's listeners see them, whenever those were added. A framework's listener
   * would otherwise answer them too. Returns how to stop, which resolves when the last WebSocket has closed.
   */
  mount(server: Server): () => Promise<void> {
    const original = server.emit;
    const emit = (event: string, ...args: unknown[]): boolean =>
      (this.mounted && this.take(event, args)) || Reflect.apply(original, server, [event, ...args]);
    // Without a listener, Node treats an upgrade as a plain request.
    const refuseOthers = (_: IncomingMessage, socket: Socket): void => {
      const isAlone = server.listeners('upgrade').every((listener) => listener.name === refuseOthers.name);
      if (isAlone && !socket.writableEnded) refuseSocket(socket, NOT_FOUND);
    };
    server.emit = emit;
    server.on('upgrade', refuseOthers);
    this.mounted = true;
    return async () => {
      this.mounted = false;
      server.off('upgrade', refuseOthers);
      if (server.emit === emit) server.emit = original;
      await Promise.all([...this.sockets].map((socket) => new Promise((resolve) => socket.once('close', resolve))));
    };
  }

  /** Whether a connection has become a WebSocket. */
  serves(socket: Socket): boolean {
    return this.sockets.has(socket);
  }

  private take(event: string, args: unknown[]): boolean {
    if (event !== 'request' && event !== 'upgrade') return false;
    const { path, assets, visits } = this.parts;
    const request = args[0] as IncomingMessage;
    // The connection was refused, and its request was already on the way.
    if (request.socket.writableEnded) return true;
    const [, target = '', search = ''] = /^([^?]*)(.*)$/s.exec(request.url ?? '') ?? [];
    const name = target.startsWith(path) ? target.slice(path.length) : undefined;
    const lacksSlash = target !== '' && `${target}/` === path;
    let answer: Promise<void>;
    if (event === 'upgrade') {
      if (name !== 'socket') return false;
      answer = this.upgrade(request, args[1] as Socket, args[2] as Buffer, new URLSearchParams(search));
    } else {
      if (!lacksSlash && name !== '' && !assets.has(name ?? '')) return false;
      answer = this.respond(request, args[1] as ServerResponse, name, new URLSearchParams(search));
    }
    answer.catch((error) => {
      visits.report(error);
      request.socket.destroy();
    });
    return true;
  }

  /** `name` is what follows the path, or `undefined` if the path lacks its last slash. */
  private async respond(
    request: IncomingMessage,
    response: ServerResponse,
    name: string | undefined,
    query: URLSearchParams,
  ): Promise<void> {
    const { access, assets, page, path } = this.parts;
    const refusal = access.checkSite(request, false);
    if (refusal) return refuseRequest(response, refusal);
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      return refuseRequest(response.setHeader('Allow', 'GET, HEAD'), { status: 405, message: 'Only GET is allowed.' });
    }
    if (name === undefined) {
      const Location = `./${path.split('/').at(-2)}/${query.size > 0 ? `?${query}` : ''}`;
      return send(response, 307, 'text/plain', '', { Location });
    }
    const asset = assets.get(name);
    if (asset) return sendAsset(request, response, asset);
    const visitor = await this.identify(request, query);
    if ('status' in visitor) refuseRequest(response, visitor);
    else send(response, 200, 'text/html', page);
  }

  private async upgrade(request: IncomingMessage, socket: Socket, head: Buffer, query: URLSearchParams): Promise<void> {
    const { access, upgrader, visits } = this.parts;
    // Node has taken its own listener away, and an error with none would end the process.
    socket.on('error', ignore);
    const visitor = access.checkSite(request, true) ?? (await this.identify(request, query));
    if (!socket.writable) return;
    if ('status' in visitor) return refuseSocket(socket, visitor);
    const terminal = terminalOf(query);
    if (!terminal) return refuseSocket(socket, { status: 400, message: 'The size must be like 80x24.' });
    const full = this.mounted ? this.quota.take(visitor.address) : STOPPING;
    if (full) return refuseSocket(socket, { status: 503, message: full });
    this.sockets.add(socket);
    socket.once('close', () => {
      this.sockets.delete(socket);
      this.quota.release(visitor.address);
    });
    upgrader.handleUpgrade(request, socket, head, (client) => serveSocket(client, socket, visits, visitor, terminal));
  }

  private identify(request: IncomingMessage, query: URLSearchParams): Promise<Identity | Refusal> {
    const { access, visits } = this.parts;
    return access.identify(request, query, visits.limits.loginTimeout).catch((error) => {
      visits.report(error);
      return { status: 500, message: 'The server could not check who you are.' };
    });
  }
}

/** A refusal also ends the connection, so each has one try. */
export function refuseRequest(response: ServerResponse, { status, message }: Refusal): void {
  send(response, status, 'text/plain', `${message}\n`, { Connection: 'close' });
}

export function refuseSocket(socket: Socket, { status, message }: Refusal): void {
  if (!socket.writable) return void socket.destroy();
  const headers = `Connection: close\r\nContent-Type: text/plain\r\nContent-Length: ${message.length + 1}`;
  socket.on('error', ignore).end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\n${headers}\r\n\r\n${message}\n`);
  closeSoon(socket.resume());
}
