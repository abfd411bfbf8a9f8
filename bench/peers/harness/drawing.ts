// The cost of a frame: that of a long run less a short one, so that start-up and warm-up cancel.
import type { Workload } from '../screens.js';
import { Emulator } from './emulator.js';
import { Run, type Usage } from './process.js';
import { type Contestant, type Figures, medians, type Trial } from './trial.js';
import { verifyOutput } from './verify.js';

/** Only this much of a run is parsed as it arrives, to answer the queries at its start. The rest is only counted. */
const PARSED_BYTES = 32 * 1024;
/** With the short run's share, this is still within the six digits of `counter`. */
const MAX_FRAMES = 700_000;
/** The least that the long run should cost more than the short one, to drown the variation in start-up. */
const SPAN_MS = 900;

/** What a run cost, for choosing frame counts: its CPU time, or a share of its duration if it mostly waits. */
const effortOf = (usage: Usage): number => Math.max(usage.cpuMs, usage.wallMs / 3);

export class DrawingTrial implements Trial {
  readonly contestant: Contestant;
  readonly workload: Workload;
  private readonly samples: Record<'cpuMs' | 'bytes' | 'rssMiB', number>[] = [];
  private verified = { frames: 0, effort: 0, frameBytes: 0 };
  /** How many more frames the long run has than the short one. */
  private span: number | undefined;

  constructor(contestant: Contestant, workload: Workload) {
    this.contestant = contestant;
    this.workload = workload;
  }

  async verify(): Promise<void> {
    const frames = this.workload === 'pixels' ? 4 : 12;
    const output: Buffer[] = [];
    const effort = effortOf(await this.draw(frames, output));
    this.verified = { frames, effort, frameBytes: verifyOutput(this.workload, frames, Buffer.concat(output)) };
  }

  async repeat(): Promise<void> {
    this.span ??= await this.guessSpan();
    const span = Math.max(3, Math.round(this.span));
    const frames = Math.max(2, Math.round(span / 3));
    const short = await this.draw(frames);
    const long = await this.draw(frames + span);
    const reached = (effortOf(long) - effortOf(short)) / this.spanMs;
    if (this.samples.length === 0 && reached < 0.6 && span < MAX_FRAMES) {
      this.span = Math.min(span / Math.max(reached, 0.25), MAX_FRAMES);
      return this.repeat();
    }
    const bytes = (long.bytes - short.bytes) / span;
    if (bytes < 0.6 * this.verified.frameBytes)
      throw new Error('a timed run wrote far fewer bytes a frame than the checked one');
    this.samples.push({ cpuMs: (long.cpuMs - short.cpuMs) / span, bytes, rssMiB: long.rssMiB });
  }

  figures(): Figures {
    return medians(this.samples);
  }

  private get spanMs(): number {
    return Math.max(SPAN_MS, 1.5 * this.verified.effort);
  }

  private async guessSpan(): Promise<number> {
    const { verified, spanMs } = this;
    let { frames } = verified;
    // At first an upper bound, since it includes start-up.
    let frameMs = verified.effort / frames;
    while (frames < MAX_FRAMES) {
      frames = Math.ceil(Math.min(frames * 30, Math.max(frames * 2, (0.7 * spanMs) / frameMs)));
      const extraMs = effortOf(await this.draw(frames)) - verified.effort;
      frameMs = Math.max(extraMs, 0.1 * spanMs) / (frames - verified.frames);
      if (extraMs > 0.4 * spanMs) break;
    }
    return Math.min(spanMs / frameMs, MAX_FRAMES);
  }

  private draw(frames: number, output?: Buffer[]): Promise<Usage> {
    const emulator = new Emulator((answer) => run.send(answer));
    const run: Run = new Run(this.contestant.command, this.workload, frames, (chunk) => {
      output?.push(Buffer.from(chunk));
      if (run.bytes - chunk.length < PARSED_BYTES) emulator.write(chunk);
    });
    return run.finished.finally(() => emulator.dispose());
  }
}
