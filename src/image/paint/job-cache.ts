import type { LruCache } from '../../base/lru-cache.js';
import { type Allowance, Job, type Work } from '../job.js';

const BYTES_AN_ENTRY = 2048;

/**
 * Gives a frame the results that it asks for by key, or has them made. What a frame has asked for is held until a frame
 * no longer does, so a full cache never makes a still screen work; unfinished work that nobody wants is dropped.
 */
export class JobCache<Result extends object> {
  private asked = new Map<string, Job<Result> | Result>();
  private askedBefore = new Map<string, Job<Result> | Result>();
  private readonly cache: LruCache<string, Result>;
  private readonly weigh: (result: Result) => number;
  private readonly onDone: () => void;

  constructor(cache: LruCache<string, Result>, weigh: (result: Result) => number, onDone: () => void) {
    this.cache = cache;
    this.weigh = weigh;
    this.onDone = onDone;
  }

  /** The result if it is there, without starting any work. Work that has begun is kept going. */
  find(key: string): Result | undefined {
    let entry = this.asked.get(key) ?? this.askedBefore.get(key) ?? this.cache.get(key);
    if (entry instanceof Job && entry.done) {
      this.asked.delete(key);
      this.askedBefore.delete(key);
      entry = entry.poll() as Result;
      this.cache.set(key, entry, this.weigh(entry) + BYTES_AN_ENTRY);
    }
    if (entry) this.asked.set(key, entry);
    return entry instanceof Job ? undefined : entry;
  }

  /** The result if it is there or the allowance covers it. Otherwise the work goes on in the background. */
  make(key: string, work: () => Work<Result>, allowance: Allowance): Result | undefined {
    const found = this.find(key);
    if (found || this.asked.has(key)) return found;
    this.asked.set(key, new Job(work(), allowance, this.onDone));
    return this.find(key);
  }

  /** Drops what the frame that has just ended did not ask for. */
  endFrame(): void {
    for (const [key, entry] of this.askedBefore) if (entry instanceof Job && !this.asked.has(key)) entry.pause();
    this.askedBefore.clear();
    [this.asked, this.askedBefore] = [this.askedBefore, this.asked];
  }

  /** The work that the present frame waits for. */
  get jobs(): Job<Result>[] {
    return [...this.asked.values()].filter((entry): entry is Job<Result> => entry instanceof Job && !entry.done);
  }

  stop(): void {
    this.endFrame();
    this.endFrame();
  }
}
