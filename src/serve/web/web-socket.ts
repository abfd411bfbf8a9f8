import type { Socket } from 'node:net';
import type { WebSocket } from 'ws';
import type { Size } from '../../render/geometry/rect.js';
import type { RemoteTerminal, Transport } from '../remote-backend.js';
import { closeSoon, throttle } from '../sockets.js';
import type { Identity } from '../visit.js';
import type { Visits } from '../visits.js';

const ENV = Object.freeze({ TERM: 'xterm-256color', COLORTERM: 'truecolor' });
/** Pings keep proxies from closing a still session, and find a client that has gone without a word. */
const PING = { interval: 15_000, mostMissed: 3 };
const NORMAL_CLOSURE = 1000;

type PageTerminal = Omit<RemoteTerminal, 'transport'>;

/** Reads a size such as `120x40`. */
function parseSize(text: string): Size | undefined {
  const match = /^([1-9]\d{0,8})x([1-9]\d{0,8})$/.exec(text);
  return match ? { width: Number(match[1]), height: Number(match[2]) } : undefined;
}

/** The terminal that the WebSocket's query describes, or `undefined` if its size cannot be read. */
export function terminalOf(query: URLSearchParams): PageTerminal | undefined {
  const size = parseSize(query.get('size') ?? '80x24');
  return size && { size, env: query.has('accessible') ? { ...ENV, ACCESSIBLE: '1' } : ENV };
}

/** Runs a visit over a WebSocket that has been let in. `socket` is the connection under it. */
export function serveSocket(
  client: WebSocket,
  socket: Socket,
  visits: Visits,
  identity: Identity,
  terminal: PageTerminal,
): void {
  const transport: Transport = {
    write: (bytes, done) => client.send(bytes, done),
    say: (message) => client.send(message),
    close() {
      client.close(NORMAL_CLOSURE);
      closeSoon(socket);
    },
  };
  let missed = 0;
  const pings = setInterval(() => {
    if (++missed > PING.mostMissed) client.terminate();
    else client.ping();
  }, PING.interval);
  client.on('pong', () => {
    missed = 0;
  });
  throttle(socket, visits.limits);

  const visit = visits.admit(identity, { ...terminal, transport });
  client.on('message', (data: Buffer, isBinary) => {
    if (isBinary) return visit?.receive(data);
    const next = parseSize(data.toString('latin1', 0, 20));
    if (next) visit?.resize(next);
    else visit?.stop('The page sent a message that the server does not know.');
  });
  // ws has already told the client what was wrong, such as a message that was too large.
  client.on('error', () => {
    visit?.lost();
    closeSoon(socket);
  });
  client.on('close', () => {
    clearInterval(pings);
    visit?.lost();
  });
}
