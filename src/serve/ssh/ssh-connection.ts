import type { Socket } from 'node:net';
import type { AuthContext, Connection, ServerChannel, Session as SessionChannel } from 'ssh2';
import type { Size } from '../../render/geometry/rect.js';
import { showDuration, startDeadline, TokenBucket } from '../limits.js';
import type { Transport } from '../remote-backend.js';
import { closeSoon, ignore } from '../sockets.js';
import type { Identity, Visit } from '../visit.js';
import { STOPPING, type Visits } from '../visits.js';
import { REASON, sendDisconnect } from './disconnect.js';
import { judge, type LoginRules, type Verdict } from './login.js';

/** The variables that describe a terminal, or ask for screen reader mode. No others are kept. */
const VARIABLES = new Set([
  ...['COLORTERM', 'COLORFGBG', 'NO_COLOR', 'FORCE_COLOR'],
  ...['LANG', 'LC_ALL', 'LC_CTYPE', 'LC_TERMINAL', 'TERM_PROGRAM'],
  ...['ACCESSIBLE', 'RATAPLAN_SCREEN_READER'],
]);
const VALUE = /^[ -~]{0,100}$/;
/** ssh2 cuts a write into packets of the size that the client asks for. Tiny ones are costly, and 0 never ends. */
const MIN_PACKET_SIZE = 1024;
/** A key exchange costs the server much more than the client. Real clients start one in about an hour. */
const KEY_EXCHANGES = { perSecond: 0.1, burst: 5 };

/** One SSH connection, from its first byte to its only session. */
export class SshConnection {
  private readonly socket: Socket;
  private readonly address: string;
  private readonly visits: Visits;
  private readonly rules: LoginRules;
  private readonly deadline: NodeJS.Timeout | undefined;
  private client: Connection | undefined;
  private identity: Identity | undefined;
  private visit: Visit | undefined;
  private failures = 0;
  /** The last request was told to sign, so the next belongs to the same try. */
  private awaitsSignature = false;
  private askedMethods = false;
  private hasChannel = false;
  private disconnected = false;

  constructor(socket: Socket, address: string, visits: Visits, rules: LoginRules) {
    this.socket = socket;
    this.address = address;
    this.visits = visits;
    this.rules = rules;
    const { loginTimeout } = visits.limits;
    this.deadline = startDeadline(loginTimeout, () => {
      this.disconnect(REASON.byApplication, `No session began within ${showDuration(loginTimeout)}.`);
    });
    socket.once('end', () => this.drop());
    socket.once('close', () => {
      clearTimeout(this.deadline);
      this.visit?.lost();
    });
  }

  /** The client has said that it speaks SSH. What has no listener here, such as forwarding, ssh2 refuses. */
  attach(client: Connection): void {
    const exchanges = new TokenBucket(KEY_EXCHANGES.perSecond, KEY_EXCHANGES.burst);
    this.client = client;
    // These are the client's faults or the network's, and anyone could fill a log with them.
    client.on('error', () => this.drop());
    client.on('rekey', () => {
      if (exchanges.spend(1) > 0) this.disconnect(REASON.protocolError, 'Too many key exchanges.');
    });
    client.on('authentication', (request) => {
      this.authenticate(request).catch(() => this.drop());
    });
    client.on('session', (accept, reject) => {
      if (this.hasChannel || this.disconnected || !this.identity) return reject();
      this.hasChannel = true;
      this.serve(accept(), client, this.identity);
    });
  }

  /** The server is closing. A visit is ended by the server itself. */
  stop(): void {
    if (!this.visit) this.disconnect(REASON.byApplication, STOPPING);
  }

  private async authenticate(request: AuthContext): Promise<void> {
    if (this.disconnected) return;
    const verdict = await judge(request, this.address, this.rules).catch((error): Verdict => {
      this.visits.report(error);
      return 'refused';
    });
    if (this.disconnected || this.socket.destroyed) return;
    if (typeof verdict === 'object') {
      this.identity = verdict;
      request.accept();
      return;
    }
    // Every client first asks which methods there are, and that is not a try.
    const isFree = verdict === 'sign' ? !this.awaitsSignature : request.method === 'none' && !this.askedMethods;
    this.askedMethods = true;
    this.awaitsSignature = verdict === 'sign';
    if (!isFree && ++this.failures >= this.visits.limits.loginTries) {
      this.disconnect(REASON.noMoreTries, 'Too many tries to log in.');
    } else if (verdict === 'sign') request.accept();
    else request.reject(['publickey']);
  }

  private serve(session: SessionChannel, client: Connection, identity: Identity): void {
    // A `Tui` that knows of SSH waits longer for a first reply.
    const env: Record<string, string> = { SSH_CONNECTION: this.address };
    let size: Size | undefined;
    let hasShell = false;
    session.on('pty', (accept, reject, terminal) => {
      if (hasShell || !terminal) return reject?.();
      // A client whose own input is not a terminal sends zeros.
      size = { width: terminal.cols || 80, height: terminal.rows || 24 };
      env.TERM = VALUE.test(terminal.term) ? terminal.term : '';
      accept?.();
    });
    session.on('env', (accept, reject, { key, val }) => {
      if (hasShell || !VARIABLES.has(key) || !VALUE.test(val)) return reject?.();
      env[key] = val;
      accept?.();
    });
    session.on('window-change', (accept, _reject, { cols: width, rows: height }) => {
      if (this.visit) this.visit.resize({ width, height });
      else if (size && width > 0 && height > 0) size = { width, height };
      accept?.();
    });
    session.on('shell', (accept) => {
      if (hasShell || this.disconnected) return;
      hasShell = true;
      const channel = accept().on('error', ignore);
      if (!((channel.outgoing as { packetSize: number }).packetSize >= MIN_PACKET_SIZE)) {
        return this.disconnect(REASON.protocolError, `The packet size must be at least ${MIN_PACKET_SIZE}.`);
      }
      clearTimeout(this.deadline);
      const transport = channelTransport(channel, client, this.socket, size ? '\r\n' : '\n');
      if (size) this.visit = this.visits.admit(identity, { transport, env, size });
      else {
        transport.say('This app needs a terminal. Connect with: ssh -t');
        transport.close(1);
      }
      channel.on('data', (bytes: Buffer) => this.visit?.receive(bytes)).on('end', () => this.visit?.inputEnded());
    });
    session.on('close', () => {
      this.visit?.lost();
      closeSoon(this.socket);
      session.removeAllListeners();
    });
  }

  private disconnect(reason: number, message: string): void {
    if (this.disconnected) return;
    if (this.client) sendDisconnect(this.client, reason, message);
    this.drop();
  }

  /** Nothing more that the client sends is read. */
  private drop(): void {
    if (this.disconnected) return;
    this.disconnected = true;
    this.visit?.lost();
    closeSoon(this.socket.removeAllListeners('data').end());
  }
}

function channelTransport(channel: ServerChannel, client: Connection, socket: Socket, newline: string): Transport {
  return {
    write(bytes, done) {
      if (!channel.writable) return queueMicrotask(done);
      const expected = socket.bytesWritten + bytes.length;
      // The channel is done once ssh2 has the bytes. The socket may still hold them, and so does ssh2 in a key exchange.
      const whenSent = (): void => {
        if (socket.writableNeedDrain) socket.once('drain', done);
        else done();
      };
      channel.write(bytes, () => {
        if (socket.bytesWritten < expected) client.once('handshake', whenSent);
        else whenSent();
      });
    },
    say(message) {
      if (channel.writable) channel.write(message + newline);
    },
    close(exitCode) {
      channel.exit(exitCode);
      // `end` would wait a turn, and a process that is exiting has none.
      if (channel.writableLength === 0) {
        channel.eof();
        channel.close();
      }
      channel.end();
      closeSoon(socket);
    },
  };
}
