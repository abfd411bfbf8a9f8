import { statfs } from 'node:fs/promises';
import { cpus, freemem, loadavg, totalmem, uptime } from 'node:os';
import { getHeapStatistics } from 'node:v8';
import { exhaustMap, type Observable, timer } from 'rxjs';

export const SAMPLES_PER_SECOND = 5;

/** Bytes in use, of a total. */
export interface Usage {
  used: number;
  total: number;
}

/** The state of this machine at one moment. */
export interface Sample {
  /** How busy each core has been of late, from 0 to 1. */
  cores: number[];
  load: number;
  /** In seconds. */
  uptime: number;
  memory: Usage;
  disk: Usage;
  heap: Usage;
  /** The share of the time since the last sample in which this process was working. */
  loop: number;
}

/** Samples this machine until it is unsubscribed. A slow disk delays a sample, and never piles them up. */
export function watchMachine(): Observable<Sample> {
  let before = cpus().map(() => ({ busy: 0, total: 0 }));
  let cores: number[] = [];
  let loopBefore = performance.eventLoopUtilization();

  return timer(0, 1000 / SAMPLES_PER_SECOND).pipe(
    exhaustMap(async () => {
      const now = cpus().map(({ times: { user, nice, sys, irq, idle } }) => ({
        busy: user + nice + sys + irq,
        total: user + nice + sys + irq + idle,
      }));
      // The system counts in steps of 10 ms, so one reading is coarse: each is blended into those before it.
      cores = now.map(({ busy, total }, core) => {
        const share = (busy - (before[core]?.busy ?? 0)) / (total - (before[core]?.total ?? 0)) || 0;
        return (cores[core] ?? share) * 0.6 + share * 0.4;
      });
      before = now;
      const loop = performance.eventLoopUtilization(loopBefore).utilization || 0;
      loopBefore = performance.eventLoopUtilization();
      const heap = getHeapStatistics();
      return {
        cores,
        load: loadavg()[0],
        uptime: uptime(),
        memory: { used: totalmem() - freemem(), total: totalmem() },
        disk: await diskUsage(),
        heap: { used: heap.used_heap_size, total: heap.total_heap_size },
        loop,
      };
    }),
  );
}

async function diskUsage(): Promise<Usage> {
  const disk = await statfs('.').catch(() => ({ blocks: 0, bfree: 0, bsize: 0 }));
  return { used: (disk.blocks - disk.bfree) * disk.bsize, total: disk.blocks * disk.bsize };
}
