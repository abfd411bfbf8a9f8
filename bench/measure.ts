import { type Backend, type BackendListener, type Capabilities, type Size, Tui } from 'rataplan';
import { type Figure, round } from './report.js';
import type { Scene } from './workloads.js';

/** A terminal that takes all bytes at once and drops them. */
export class SinkBackend implements Backend {
  readonly env = { TERM: 'xterm-256color', COLORTERM: 'truecolor' };
  readonly answersQueries = false;
  listener: BackendListener | undefined;
  private current: Size;

  constructor(size: Size = { width: 200, height: 50 }) {
    this.current = size;
  }

  size(): Size {
    return this.current;
  }

  attach(listener: BackendListener): void {
    this.listener = listener;
  }

  detach(): void {
    this.listener = undefined;
  }

  write(): boolean {
    return true;
  }

  resize(size: Size): void {
    this.current = size;
    this.listener?.resize();
  }
}

/** Something to time: each call of `step` is one frame, or one of whatever else is measured. */
export interface Subject {
  step(count: number): void;
  readonly tui?: Tui;
  close?(): Promise<void>;
}

/** What one step costs. */
export interface Cost {
  readonly ms: number;
  readonly bytes: number;
}

export async function drawing(scene: Scene, size?: Size, capabilities?: Partial<Capabilities>): Promise<Subject> {
  const tui = await Tui.open({ backend: new SinkBackend(size), capabilities });
  return { tui, step: (f) => tui.draw((frame) => scene(frame, f)), close: () => tui.close() };
}

const ROUNDS = 7;
const WARM_UP_ROUNDS = 2;
const ROUND_MS = 80;

export function cpuTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** The median CPU time of a step. Subjects take turns, so that a busy moment does not fall on one alone. */
export async function compare(subjects: readonly Subject[]): Promise<Cost[]> {
  const steps = subjects.map(() => 0);
  const samples = subjects.map((): number[] => []);
  for (let round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
    subjects.forEach((subject, index) => {
      const first = steps[index];
      const started = cpuTime();
      for (
        let batch = 1, end = performance.now() + ROUND_MS;
        performance.now() < end;
        batch = Math.min(batch * 2, 64)
      ) {
        for (let left = batch; left > 0; left--) subject.step(steps[index]++);
      }
      if (round >= WARM_UP_ROUNDS) samples[index].push((cpuTime() - started) / (steps[index] - first));
    });
  }
  const costs = subjects.map(({ tui }, index) => ({
    ms: samples[index].sort((a, b) => a - b)[ROUNDS >> 1],
    bytes: (tui?.stats.totalBytes ?? 0) / steps[index],
  }));
  for (const subject of subjects) await subject.close?.();
  return costs;
}

/** How many times a step of `large` costs what one of `small` does. */
export async function ratio(name: string, limit: number, small: Subject, large: Subject): Promise<Figure> {
  const [before, after] = await compare([small, large]);
  return { name, value: after.ms / before.ms, unit: 'x', limit, note: `${round(before.ms)} and ${round(after.ms)} ms` };
}
