// ssh2 cannot give a reason when it disconnects, so these messages are built here. Clients print the reason.
import type { Socket } from 'node:net';
import type { Connection } from 'ssh2';
import { ignore } from '../sockets.js';

/** What follows `SSH-2.0-` in the server's first line. It names no version. */
export const SOFTWARE = 'Rataplan';

/** From RFC 4253, section 11.1. */
export const REASON = { protocolError: 2, byApplication: 11, tooManyConnections: 12, noMoreTries: 14 } as const;
const DISCONNECT = 1;

/** The parts of ssh2 that send a packet. They are not public. */
interface Protocol {
  _packetRW: {
    write: {
      allocStartKEX: number;
      alloc(size: number, force: true): Buffer;
      finalize(packet: Buffer, force: true): Buffer;
    };
  };
  _cipher: { encrypt(packet: Buffer): void };
}

function payloadOf(reason: number, message: string): Buffer {
  const text = Buffer.from(message);
  const payload = Buffer.alloc(13 + text.length);
  payload[0] = DISCONNECT;
  payload.writeUInt32BE(reason, 1);
  payload.writeUInt32BE(text.length, 5);
  payload.set(text, 9);
  return payload;
}

/** Refuses a new connection, before any work is spent on its keys. */
export function refuseConnection(socket: Socket, message: string): void {
  const payload = payloadOf(REASON.tooManyConnections, message);
  // A packet is a multiple of 8 bytes, with at least 4 of padding.
  const packet = Buffer.alloc(Math.ceil((payload.length + 9) / 8) * 8);
  packet.writeUInt32BE(packet.length - 4);
  packet[4] = packet.length - 5 - payload.length;
  packet.set(payload, 5);
  socket.on('error', ignore).end(Buffer.concat([Buffer.from(`SSH-2.0-${SOFTWARE}\r\n`), packet]));
}

export function sendDisconnect(client: Connection, reason: number, message: string): void {
  try {
    const protocol = (client as unknown as { _protocol: Protocol })._protocol;
    const writer = protocol._packetRW.write;
    const payload = payloadOf(reason, message);
    const packet = writer.alloc(payload.length, true);
    packet.set(payload, writer.allocStartKEX);
    protocol._cipher.encrypt(writer.finalize(packet, true));
  } catch {
    // The connection is broken, or ssh2 has changed. It ends all the same, without the reason.
  }
}
