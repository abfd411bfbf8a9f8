// The server of the serving benchmarks. It has a process of its own, so that its memory and CPU time are only its own.
import { Block, type Component, List } from 'rataplan';
import { serveSsh, serveWeb } from 'rataplan/serve';

/** What the server says of itself, after a full collection of garbage if that was asked for. */
export interface HostState {
  readonly sessions: number;
  readonly frames: number;
  readonly rss: number;
  readonly heap: number;
  /** Milliseconds of CPU time so far. */
  readonly cpu: number;
}

const [protocol, scene, hostKey] = process.argv.slice(2);
const lineOf = (index: number): string =>
  `${String(index).padStart(8)}  GET /orders/${(index * 7919) % 100_003}/items?page=${index % 97} answered in ${index % 89} ms`;
let frames = 0;

/** A log in a border. Each key changes the mark in its title. */
function log(): Component {
  let [top, keys] = [0, 0];
  return {
    handleEvent(event, ctx) {
      if (event.type !== 'key') return;
      if (event.key === 'q') ctx.quit();
      keys++;
    },
    draw(frame, area) {
      frames++;
      if (scene === 'scrolling') top++;
      const lines = Array.from({ length: area.height - 2 }, (_, row) => lineOf(top + row));
      frame.render(new List(lines, { block: Block.bordered({ title: keys % 2 ? '!' : '~' }) }), area);
    },
  };
}

const options = {
  port: 0,
  public: true,
  app: scene === 'scrolling' ? {} : { tickRate: 0, idleFrameRate: 0 },
  limits: { sessions: 1000, sessionsPerAddress: 1000 },
};
const server = await (protocol === 'ssh' ? serveSsh(log, { ...options, hostKey }) : serveWeb(log, options));
process.on('disconnect', () => process.exit());
process.on('message', async (collect) => {
  for (let round = 0; collect && round < 3; round++) {
    globalThis.gc?.();
    await new Promise((resolve) => setTimeout(resolve, 30));
  }
  const { rss, heapUsed, external } = process.memoryUsage();
  const { user, system } = process.cpuUsage();
  const cpu = (user + system) / 1000;
  process.send?.({ sessions: server.sessions.length, frames, rss, heap: heapUsed + external, cpu } satisfies HostState);
});
process.send?.(server.port);
