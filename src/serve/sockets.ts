import { once } from 'node:events';
import type { AddressInfo, Server, Socket } from 'node:net';
import { type Limits, TokenBucket } from './limits.js';

export const LOOPBACK = '127.0.0.1';

/** How long a client has to close its side, in milliseconds. */
const LINGER = 1000;
/** Bytes allowed for the protocol around the input. */
const OVERHEAD = 65_536;

export function ignore(): void {}

/** Rejects if the port cannot be had. Later errors go to `onError`. */
export async function listen(server: Server, port: number, host: string, onError: (error: Error) => void) {
  await once(server.listen(port, host), 'listening');
  server.on('error', onError);
  return server.address() as AddressInfo;
}

/** A server that listens on IPv6 sees IPv4 addresses with a prefix. */
export function plainAddress(address = ''): string {
  return address.replace(/^::ffff:(?=\d+\.)/i, '');
}

/** Gives the client a moment to read the rest and close, because closing first can lose what it has not read. */
export function closeSoon(socket: Socket): void {
  if (socket.destroyed) return;
  let timer = setTimeout(() => {
    socket.end();
    timer = setTimeout(() => socket.destroy(), LINGER);
  }, LINGER);
  socket.once('close', () => clearTimeout(timer));
}

/**
 * Stops reading from a client that sends too fast, or that does not read. This covers what never becomes input, such as
 * pings, whose replies would otherwise pile up.
 */
export function throttle(socket: Socket, { inputRate, messageSize }: Limits): void {
  const bucket = new TokenBucket(4 * inputRate + OVERHEAD, 2 * messageSize + 4 * OVERHEAD);
  let timer: NodeJS.Timeout | undefined;
  const resume = (): void => {
    if (!timer && !socket.writableNeedDrain) socket.resume();
  };
  socket.on('data', (data) => {
    const wait = bucket.spend(data.length);
    if (wait > 0 || socket.writableNeedDrain) socket.pause();
    if (wait === 0) return;
    clearTimeout(timer);
    timer = setTimeout(() => {
      timer = undefined;
      resume();
    }, wait);
  });
  socket.on('drain', resume).once('close', () => clearTimeout(timer));
}
