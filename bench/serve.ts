// What sessions cost a server, over SSH and over WebSockets, on loopback.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import ssh2 from 'ssh2';
import WebSocket from 'ws';
import { type Figure, round } from './report.js';
import type { HostState } from './serve-host.js';

type Protocol = 'ssh' | 'web';

const SIZE = { cols: 120, rows: 40 };
const TIME_LIMIT = 300_000;
const REPLIES = new Map([
  ['\x1b[c', '\x1b[?62;22c'],
  ['\x1b[5n', '\x1b[0n'],
]);

/** A terminal that shows nothing, and answers the two queries that a session waits for. */
class Visitor {
  send: (text: string) => void = () => {};
  closed: Promise<unknown> = Promise.resolve();
  private awaited: { mark: string; resolve(): void } | undefined;
  private tail = '';

  receive(bytes: Buffer): void {
    const text = bytes.toString('latin1');
    for (const [query, reply] of REPLIES) {
      const count = (this.tail.slice(1 - query.length) + text).split(query).length - 1;
      if (count > 0) this.send(reply.repeat(count));
    }
    this.tail = text.slice(-3);
    if (this.awaited && text.includes(this.awaited.mark)) this.awaited.resolve();
  }

  sees(mark: string): Promise<void> {
    return new Promise((resolve) => {
      this.awaited = { mark, resolve };
    });
  }
}

/** Resolves when the first frame has come. */
async function visit(protocol: Protocol, port: number): Promise<Visitor> {
  const visitor = new Visitor();
  const shown = visitor.sees('~');
  if (protocol === 'web') {
    const origin = `http://127.0.0.1:${port}`;
    const socket = new WebSocket(`${origin}/socket?size=${SIZE.cols}x${SIZE.rows}`, { origin });
    visitor.send = (text) => socket.send(Buffer.from(text));
    visitor.closed = new Promise((resolve) => socket.on('close', resolve).on('error', resolve));
    socket.on('message', (bytes: Buffer) => visitor.receive(bytes));
  } else {
    const client = new ssh2.Client();
    visitor.closed = new Promise<unknown>((resolve) => client.on('close', () => resolve(0)).on('error', resolve));
    await once(client.connect({ host: '127.0.0.1', port, username: 'bench' }).setNoDelay(true), 'ready');
    client.shell({ ...SIZE, term: 'xterm-256color' }, (error, channel) => {
      if (error) return void client.end();
      visitor.send = (text) => channel.writable && channel.write(text);
      channel.on('data', (bytes: Buffer) => visitor.receive(bytes)).on('close', () => client.end());
    });
  }
  await Promise.race([shown, visitor.closed.then((cause) => Promise.reject(new Error('A visit failed', { cause })))]);
  return visitor;
}

/** Runs a task a number of times, 20 at once. */
async function repeat<T>(count: number, task: () => Promise<T>): Promise<T[]> {
  const results: T[] = [];
  let left = count;
  const work = async (): Promise<void> => {
    while (left-- > 0) results.push(await task());
  };
  await Promise.all(Array.from({ length: 20 }, work));
  return results;
}

interface Host {
  visit(): Promise<Visitor>;
  state(collect: boolean): Promise<HostState>;
}

/** The server is ended when the measuring is done, or has taken too long. */
async function withHost(protocol: Protocol, scene: string, measure: (host: Host) => Promise<Figure[]>) {
  const folder = mkdtempSync(join(tmpdir(), 'rataplan-bench-'));
  const args = [protocol, scene, join(folder, 'host_key')];
  const child = fork(new URL('serve-host.js', import.meta.url), args, {
    execArgv: ['--expose-gc'],
    timeout: TIME_LIMIT,
  });
  const exited = once(child, 'exit');
  const run = async (): Promise<Figure[]> => {
    const [port] = await once(child, 'message');
    const state = async (collect: boolean): Promise<HostState> => {
      child.send(collect);
      return (await once(child, 'message'))[0];
    };
    const figures = await measure({ visit: () => visit(protocol, port), state });
    return figures.map((figure) => ({ ...figure, name: `${protocol === 'ssh' ? 'SSH' : 'Web'}, ${figure.name}` }));
  };
  try {
    return await Promise.race([run(), exited.then(() => Promise.reject(new Error('The server ended early')))]);
  } finally {
    child.kill('SIGKILL');
    await exited;
    rmSync(folder, { recursive: true });
  }
}

function comeAndGo(host: Host, count: number): Promise<unknown> {
  return repeat(count, async () => {
    const visitor = await host.visit();
    visitor.send('q');
    await visitor.closed;
  });
}

async function still(host: Host): Promise<Figure[]> {
  await comeAndGo(host, 20);
  const empty = await host.state(true);
  await repeat(500, host.visit);
  await sleep(500);
  const full = await host.state(true);
  const started = performance.now();
  // Long enough for each session's keep-alive, which comes every 15 s.
  await sleep(15_000);
  const later = await host.state(false);
  if (later.sessions !== 500) throw new Error(`${later.sessions} of 500 sessions are open`);
  const each = (kind: 'rss' | 'heap'): number => (full[kind] - empty[kind]) / 500 / 1000;
  const share = (100 * (later.cpu - full.cpu)) / (performance.now() - started);
  const note = `resident; ${round(each('heap'))} KB of heap and buffers`;
  return [
    { name: '500 still sessions: memory of each', value: each('rss'), unit: 'KB', limit: 500, note },
    { name: '500 still sessions: CPU of all', value: share, unit: '% of a core', limit: 10 },
  ];
}

async function scrolling(host: Host): Promise<Figure[]> {
  const visitors = await repeat(100, host.visit);
  await sleep(500);
  const before = await host.state(false);
  const started = performance.now();
  const times: number[] = [];
  for (const visitor of visitors) {
    const sent = performance.now();
    visitor.send('k');
    await visitor.sees('!');
    times.push(performance.now() - sent);
  }
  const rate = ((await host.state(false)).frames - before.frames) / 100 / ((performance.now() - started) / 1000);
  times.sort((a, b) => a - b);
  const note = `median ${round(times[50])} ms, worst ${round(times[99])} ms, at ${round(rate)} frames a second each`;
  return [{ name: '100 scrolling: a key, 95th percentile', value: times[94], unit: 'ms', limit: 100, note }];
}

async function visits(host: Host): Promise<Figure[]> {
  await comeAndGo(host, 500);
  const before = await host.state(true);
  await comeAndGo(host, 5000);
  const after = await host.state(true);
  const note = `heap and buffers: ${round(before.heap / 1e6)} MB, then ${round(after.heap / 1e6)} MB`;
  return [
    { name: 'memory after 5,000 visits, to before', value: after.heap / before.heap, unit: 'x', limit: 1.1, note },
  ];
}

export async function serving(): Promise<Figure[]> {
  const protocols = ['ssh', 'web'] as const;
  // These mostly wait, and count only their own server's CPU time, so they can run together.
  const figures = (await Promise.all(protocols.map((protocol) => withHost(protocol, 'still', still)))).flat();
  for (const protocol of protocols) figures.push(...(await withHost(protocol, 'scrolling', scrolling)));
  for (const protocol of protocols) figures.push(...(await withHost(protocol, 'still', visits)));
  return figures;
}
