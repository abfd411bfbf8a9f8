import type { Workload } from '../screens.js';

export interface Contestant {
  readonly name: string;
  /** Only a peer can be the best, against which ratios are taken. */
  readonly role: 'ours' | 'peer' | 'floor';
  readonly command: readonly string[];
}

export type Figure = 'cpuMs' | 'bytes' | 'rssMiB' | 'startMs' | 'keyMs' | 'slowKeyMs' | 'idleCpuMs' | 'idleBytes';
export type Figures = Partial<Record<Figure, number>>;

/** One contestant on one workload. Its methods reject if the contestant crashes, hangs or draws a wrong screen. */
export interface Trial {
  readonly contestant: Contestant;
  readonly workload: Workload;
  verify(): Promise<void>;
  /** Takes one more sample. */
  repeat(): Promise<void>;
  figures(): Figures;
}

export function quantile(values: readonly number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  const at = (sorted.length - 1) * share;
  return sorted[Math.floor(at)] + (sorted[Math.ceil(at)] - sorted[Math.floor(at)]) * (at % 1);
}

export function medians<K extends Figure>(samples: readonly Record<K, number>[]): Figures {
  const keys = Object.keys(samples[0] ?? {}) as K[];
  return Object.fromEntries(
    keys.map((key) => [
      key,
      quantile(
        samples.map((sample) => sample[key]),
        0.5,
      ),
    ]),
  );
}
