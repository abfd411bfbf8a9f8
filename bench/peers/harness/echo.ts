// Start-up, the time from a key to its frame, and the cost of idling, on each framework's own event loop.
import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expectedScreen } from '../screens.js';
import { Emulator, PAINTED } from './emulator.js';
import { now, Run } from './process.js';
import { type Contestant, type Figures, medians, quantile, type Trial } from './trial.js';

const KEYS = 40;
const IDLE_MS = 2000;
/** Start-up varies most and is quick to measure, so each repetition has this many more starts. */
const EXTRA_STARTS = 4;
const FRAME_LIMIT_MS = 10_000;

/** The CPU time of each thread of a live process, in milliseconds. */
function threadTimes(pid: number): Map<string, number> {
  const times = new Map<string, number>();
  for (const id of readdirSync(`/proc/${pid}/task`)) {
    try {
      times.set(id, Number.parseInt(readFileSync(`/proc/${pid}/task/${id}/schedstat`, 'utf8'), 10) / 1e6);
    } catch {
      // The thread has just ended.
    }
  }
  if (times.size === 0) throw new Error('this kernel has no /proc/PID/task/TID/schedstat');
  return times;
}

/** One run of the `echo` workload, which checks each frame as it comes. */
class EchoRun {
  private readonly emulator = new Emulator((answer) => this.run.send(answer));
  private readonly run: Run;
  private look: ((time: number) => void) | undefined;
  private keys = 0;

  constructor(contestant: Contestant) {
    this.run = new Run(contestant.command, 'echo', 0, (chunk, time) => {
      this.emulator.write(chunk);
      this.look?.(time);
    });
  }

  async timeStart(): Promise<number> {
    return (await this.shown()) - this.run.startedAt;
  }

  async timeKey(pauseMs: number): Promise<number> {
    this.keys++;
    const arrival = this.shown();
    arrival.catch(() => {});
    await sleep(pauseMs);
    const sentAt = now();
    this.run.send('a');
    const latency = (await arrival) - sentAt;
    if (latency < 0) throw new Error(`frame ${this.keys} was shown before its key`);
    return latency;
  }

  /** CPU time and bytes, each for one second. */
  async idle(): Promise<Record<'idleCpuMs' | 'idleBytes', number>> {
    const { run } = this;
    await sleep(400);
    const before = { times: threadTimes(run.pid), bytes: run.bytes, time: now() };
    await sleep(IDLE_MS);
    let cpuMs = 0;
    for (const [id, time] of threadTimes(run.pid)) cpuMs += time - (before.times.get(id) ?? 0);
    const seconds = (now() - before.time) / 1000;
    return { idleCpuMs: cpuMs / seconds, idleBytes: (run.bytes - before.bytes) / seconds };
  }

  /** Gives the peak memory. */
  async quit(): Promise<number> {
    const { emulator, run } = this;
    if (emulator.mismatch(expectedScreen('echo', this.keys), PAINTED) >= 0)
      throw new Error('the screen changed without a key');
    run.send('q');
    const { rssMiB } = await run.finished;
    if (emulator.onAlternateScreen) throw new Error('did not leave the alternate screen');
    return rssMiB;
  }

  dispose(): void {
    this.run.stop();
    this.emulator.dispose();
  }

  /** Resolves with the arrival time of the bytes that complete the frame for the keys so far. */
  private shown(): Promise<number> {
    const { emulator, keys } = this;
    const want = expectedScreen('echo', keys);
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        const at = emulator.mismatch(want, PAINTED);
        reject(
          new Error(
            `frame ${keys} never shown; ${at < 0 ? 'not on the alternate screen' : emulator.explain(want, at)}`,
          ),
        );
      }, FRAME_LIMIT_MS).unref();
      this.run.finished.then(() => reject(new Error(`exited before frame ${keys}`)), reject);
      let differing = 0;
      this.look = (time) => {
        if (!emulator.onAlternateScreen) return;
        differing = emulator.mismatch(want, PAINTED, differing);
        if (differing >= 0) return;
        this.look = undefined;
        clearTimeout(timer);
        resolve(time);
      };
    });
  }
}

export class EchoTrial implements Trial {
  readonly contestant: Contestant;
  readonly workload = 'echo';
  private readonly samples: Record<'idleCpuMs' | 'idleBytes' | 'rssMiB', number>[] = [];
  private readonly starts: number[] = [];
  private readonly latencies: number[] = [];
  private seed = 12_345;

  constructor(contestant: Contestant) {
    this.contestant = contestant;
  }

  /** This also warms the file cache. */
  verify(): Promise<void> {
    return this.withRun(async (run) => {
      await run.timeStart();
      await this.type(run, 3);
      await run.quit();
    });
  }

  async repeat(): Promise<void> {
    for (let count = 0; count < EXTRA_STARTS; count++) this.starts.push(await this.withRun((run) => run.timeStart()));
    await this.withRun(async (run) => {
      this.starts.push(await run.timeStart());
      this.latencies.push(...(await this.type(run, KEYS)));
      this.samples.push({ ...(await run.idle()), rssMiB: await run.quit() });
    });
  }

  figures(): Figures {
    const { samples, starts, latencies } = this;
    return {
      ...medians(samples),
      startMs: quantile(starts, 0.5),
      keyMs: quantile(latencies, 0.5),
      slowKeyMs: quantile(latencies, 0.99),
    };
  }

  private async type(run: EchoRun, keys: number): Promise<number[]> {
    await sleep(250);
    const latencies: number[] = [];
    while (latencies.length < keys) {
      this.seed = (this.seed * 48_271) % 2_147_483_647;
      // Irregular, so that no frame timer can fall into step with the keys.
      latencies.push(await run.timeKey(25 + (this.seed % 60)));
    }
    return latencies;
  }

  private async withRun<T>(use: (run: EchoRun) => Promise<T>): Promise<T> {
    const run = new EchoRun(this.contestant);
    try {
      return await use(run);
    } finally {
      run.dispose();
    }
  }
}
