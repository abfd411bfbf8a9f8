import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { serveSsh, serveWeb } from 'rataplan/serve';
import ssh2 from 'ssh2';
import { onTestFinished, vi } from 'vitest';
import WebSocket from 'ws';
import { RealTerminal } from '../support/real-terminal.js';
import { Screen } from '../support/screen.js';
import { subject } from './fixtures/subject.js';

export const until = (check) => vi.waitFor(check, { timeout: 20_000, interval: 10 });

/** Finds a program. Without it the tests that need it are skipped, unless CI says that it must be there. */
export function findProgram(...names: string[]): string | undefined {
  const folders = process.platform === 'win32' ? [] : (process.env.PATH ?? '').split(delimiter);
  const found = names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (found) return found;
  if (process.env.RATAPLAN_REQUIRE_CLIENTS) throw new Error(`${names[0]} is not installed`);
  process.stderr.write(`Skipped: the tests of serving that need ${names[0]}, which is not installed.\n`);
  return undefined;
}

export function scratch(): string {
  const folder = mkdtempSync(join(tmpdir(), 'rataplan-serve-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

export function newKey(type = 'ed25519', options = {}) {
  for (;;) {
    const pair = ssh2.utils.generateKeyPairSync(type, options);
    if (!(ssh2.utils.parseKey(pair.private) instanceof Error)) return pair;
  }
}

async function start(serve, { root, ...options }) {
  const [log, errors, shared] = [[], [], { text: '' }];
  const onError = (error, session) => errors.push({ message: error.message, session });
  const server = await serve(root ?? ((session) => subject(session, log, shared)), { onError, ...options });
  onTestFinished(() => server.close());
  return { server, log, errors, shared };
}

export const startWeb = (options = {}) => start(serveWeb, options.server ? options : { port: 0, ...options });

/** An SSH server that lets in `key`, unless the options say who gets in. */
export async function startSsh(options = {}) {
  const folder = scratch();
  const key = newKey();
  const authorizedKeys = join(folder, 'authorized_keys');
  writeFileSync(authorizedKeys, `${key.public}\n`);
  const access = options.public || options.authorize ? {} : { authorizedKeys };
  const started = await start(serveSsh, { port: 0, hostKey: join(folder, 'host_key'), ...access, ...options });
  return { ...started, key, folder, authorizedKeys };
}

/** A visitor's terminal, at the end of a client library. */
export class Visitor extends Screen {
  received = 0;
  /** The exit status, or the WebSocket's close code. */
  ended: number | undefined;
  reason = '';
  type: (text: string) => void;
  setSize: (width: number, height: number) => void;
  drop: () => void;
  private held: Buffer[] | undefined;

  receive(bytes: Buffer): void {
    this.received += bytes.length;
    if (this.held) this.held.push(bytes);
    else this.write(bytes);
  }

  /** The client goes on reading, as its buffers let it, but the terminal shows nothing and answers nothing. */
  stall(): () => void {
    const held: Buffer[] = [];
    this.held = held;
    return () => {
      this.held = undefined;
      for (const bytes of held) this.write(bytes);
    };
  }

  /** All that the visitor has been told, outside the app. */
  get told(): string {
    return this.reason + this.history.join('\n');
  }

  sees(text: string) {
    return until(() => {
      if (!this.text.includes(text)) throw new Error(`"${text}" is not on the screen:\n${this.text}`);
    });
  }

  end() {
    return until(() => this.ended ?? Promise.reject(new Error(`Still open:\n${this.text}`)));
  }
}

export function logIn(port: number, config = {}): Promise<ssh2.Client> {
  const client = new ssh2.Client();
  onTestFinished(() => void client.destroy());
  return new Promise((resolve, reject) => {
    client.on('ready', () => resolve(client)).on('error', reject);
    client.connect({ host: '127.0.0.1', port, username: 'ada', ...config });
  });
}

/** `env` has one variable at most: ssh2's client waits for exactly one reply, however many it sent. */
export async function visitSsh(port: number, { width = 80, height = 24, env = undefined, ...config } = {}) {
  const client = await logIn(port, config);
  const visitor = new Visitor(Math.min(width, 200), Math.min(height, 50));
  await new Promise((resolve, reject) => {
    client.shell({ cols: width, rows: height, term: 'xterm-256color' }, { env }, (error, channel) => {
      if (error) return reject(error);
      visitor.type = (text) => channel.writable && channel.write(text);
      visitor.setSize = (columns, rows) => channel.setWindow(rows, columns, 0, 0);
      visitor.drop = () => client.destroy();
      visitor.term.onData(visitor.type);
      channel.on('data', (bytes) => visitor.receive(bytes));
      channel.on('close', (status) => {
        visitor.ended = status ?? -1;
        client.end();
      });
      resolve(undefined);
    });
  });
  return Object.assign(visitor, { client });
}

/** Opens the WebSocket as the page does. Rejects with the HTTP status if it is refused. */
export async function visitWeb(link: string, { width = 80, height = 24, ...options } = {}) {
  const url = new URL(`socket${new URL(link).search}`, link);
  url.searchParams.set('size', `${width}x${height}`);
  const socket = new WebSocket(url, { origin: url.origin, ...options });
  const visitor = new Visitor(Math.min(width, 200), Math.min(height, 50));
  visitor.type = (text) => socket.send(Buffer.from(text));
  visitor.setSize = (columns, rows) => socket.send(`${columns}x${rows}`);
  visitor.drop = () => socket.terminate();
  visitor.term.onData(visitor.type);
  onTestFinished(visitor.drop);
  socket.on('message', (data, isBinary) => {
    if (isBinary) visitor.receive(data);
    else visitor.reason = String(data);
  });
  socket.on('close', (code) => {
    visitor.ended = code;
  });
  await new Promise((resolve, reject) => socket.on('open', resolve).on('error', reject));
  return Object.assign(visitor, { socket });
}

/** The arguments that keep `ssh` away from the user's own config, keys, known hosts and agent. */
export function sshArguments(port: number, keys: { private: string }[]): string[] {
  const folder = scratch();
  const file = (name: string, text = '') => {
    writeFileSync(join(folder, name), text, { mode: 0o600 });
    return join(folder, name);
  };
  const options = [
    `UserKnownHostsFile=${file('known_hosts')}`,
    `GlobalKnownHostsFile=${file('global_hosts')}`,
    ...['StrictHostKeyChecking=accept-new', 'IdentitiesOnly=yes', 'IdentityAgent=none', 'BatchMode=yes'],
    ...keys.map((key, index) => `IdentityFile=${file(`key${index}`, key.private)}`),
    ...(keys.length === 0 ? ['IdentityFile=none'] : []),
  ];
  return ['-F', file('config'), ...options.flatMap((option) => ['-o', option]), '-p', `${port}`, 'ada@127.0.0.1'];
}

export const openSsh = (port: number, keys, terminal = {}, more: string[] = []) =>
  new RealTerminal('ssh', [...more, ...sshArguments(port, keys)], terminal);
