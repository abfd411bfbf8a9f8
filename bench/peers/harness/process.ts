// Runs a contestant on a pseudo-terminal of its own, under a launcher that reports its start time, CPU time and memory.
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { fileURLToPath } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import { COLS, ROWS, type Workload } from '../screens.js';

/** What is used of node-pty, whose builds declare their types under different names. */
interface NodePty {
  spawn(
    file: string,
    args: string[],
    options: object,
  ): {
    readonly pid: number;
    write(data: string): void;
    onData(listener: (data: Buffer) => void): void;
    onExit(listener: () => void): void;
  };
}

/** What a whole run took. */
export interface Usage {
  readonly cpuMs: number;
  readonly wallMs: number;
  readonly bytes: number;
  readonly rssMiB: number;
}

const LAUNCHER = fileURLToPath(new URL('../build/launch', import.meta.url));
const ENV = {
  PATH: process.env.PATH,
  HOME: homedir(),
  LANG: 'C.UTF-8',
  TERM: 'xterm-256color',
  COLORTERM: 'truecolor',
  NODE_ENV: 'production',
};
const TIME_LIMIT_MS = 90_000;
/** The launcher puts this byte around its reports. */
const SEPARATOR = '\x1e';
const START_REPORT = new RegExp(`^${SEPARATOR}start (\\d+) ([\\d.]+)${SEPARATOR}`);
const END_REPORT = new RegExp(`${SEPARATOR}end (\\d+) ([\\d.]+) ([\\d.]+) (\\d+)${SEPARATOR}$`);
const TAIL_BYTES = 1000;

/** Milliseconds on the launcher's clock. */
export const now = (): number => Number(process.hrtime.bigint()) / 1e6;

const running = new Set<Run>();

export function buildLauncher(): void {
  execFileSync('cc', ['-O1', '-o', LAUNCHER, fileURLToPath(new URL('launch.c', import.meta.url))], {
    stdio: 'inherit',
  });
  process.on('exit', () => {
    for (const run of running) run.stop();
  });
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(130));
}

export class Run {
  /** Rejects unless the contestant exits with 0 in time. */
  readonly finished: Promise<Usage>;
  pid = 0;
  startedAt = 0;
  /** The bytes that the contestant has written so far. */
  bytes = 0;
  private readonly child: ReturnType<NodePty['spawn']>;
  private readonly onOutput: (chunk: Buffer, time: number) => void;
  private readonly timer = setTimeout(() => this.stop('still running at the time limit'), TIME_LIMIT_MS);
  private settle: (result: Usage | Error) => void = () => {};
  private tail: Buffer = Buffer.alloc(0);

  constructor(command: readonly string[], workload: Workload, frames: number, onOutput: Run['onOutput']) {
    const pty: NodePty = createRequire(import.meta.url)('node-pty');
    const options = { name: ENV.TERM, cols: COLS, rows: ROWS, env: ENV, encoding: null };
    this.onOutput = onOutput;
    this.child = pty.spawn(LAUNCHER, [...command, workload, String(frames)], options);
    this.child.onData((chunk) => this.receive(chunk, now()));
    this.child.onExit(() => this.stop('the launcher was killed'));
    this.finished = new Promise((resolve, reject) => {
      this.settle = (result) => (result instanceof Error ? reject(result) : resolve(result));
    });
    // Callers await it later.
    this.finished.catch(() => {});
    running.add(this);
  }

  send(keys: string): void {
    if (running.has(this)) this.child.write(keys);
  }

  stop(reason = 'stopped'): void {
    this.finish(new Error(reason));
  }

  private finish(result: Usage | Error): void {
    if (!running.delete(this)) return;
    clearTimeout(this.timer);
    try {
      // The launcher leads a process group of its own.
      process.kill(-this.child.pid, 'SIGKILL');
    } catch {
      // It has ended already.
    }
    this.settle(result);
  }

  private receive(chunk: Buffer, time: number): void {
    if (this.pid === 0) {
      const head = Buffer.concat([this.tail, chunk]);
      const report = START_REPORT.exec(head.toString('latin1'));
      this.tail = report ? Buffer.alloc(0) : head;
      if (!report) return;
      [this.pid, this.startedAt] = report.slice(1).map(Number);
      this.receive(head.subarray(report[0].length), time);
      return;
    }
    this.tail = chunk.length >= TAIL_BYTES ? chunk : Buffer.concat([this.tail.subarray(-TAIL_BYTES), chunk]);
    const report = chunk.at(-1) === SEPARATOR.charCodeAt(0) ? END_REPORT.exec(this.tail.toString('latin1')) : null;
    const length = chunk.length - (report?.[0].length ?? 0);
    this.bytes += length;
    this.onOutput(chunk.subarray(0, Math.max(0, length)), time);
    if (!report) return;
    const [code, userMs, systemMs, rssKiB] = report.slice(1).map(Number);
    if (code === 0) {
      this.finish({
        cpuMs: userMs + systemMs,
        wallMs: time - this.startedAt,
        bytes: this.bytes,
        rssMiB: rssKiB / 1024,
      });
      return;
    }
    const lastOutput = stripVTControlCharacters(this.tail.toString('utf8', 0, report.index)).replace(/\s+/g, ' ');
    this.stop(`exit code ${code}: ${lastOutput.slice(-500).trim()}`);
  }
}
