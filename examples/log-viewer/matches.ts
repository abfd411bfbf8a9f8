import type { Log } from './log.js';

const ESCAPES = /\x1b(?:\[[0-?]*[ -/]*[@-~]|\][^\x07\x1b]*(?:\x07|\x1b\\))/g;
const LINES_PER_LOOK_AT_CLOCK = 256;

/** The lines of a log that hold a text, found a little at a time so that keys are never kept waiting. */
export class Matches {
  /** Ignores case unless the text has a capital. Nothing for an empty text, which every line passes. */
  readonly pattern: RegExp | undefined;
  private readonly log: Log;
  private readonly found: number[] = [];
  private scanned = 0;

  constructor(log: Log, text: string) {
    this.log = log;
    const literal = text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
    this.pattern = text === '' ? undefined : new RegExp(literal, text === text.toLowerCase() ? 'gi' : 'g');
  }

  get count(): number {
    return this.pattern ? this.found.length : this.log.end - this.log.first;
  }

  /** How much of the log has been looked through, from 0 to 1. */
  get progress(): number {
    const { first, settled } = this.log;
    return this.pattern && this.scanned < settled ? Math.max(0, this.scanned - first) / (settled - first) : 1;
  }

  /** The number of the line in a row. */
  lineAt(row: number): number {
    return this.pattern ? this.found[row] : this.log.first + row;
  }

  /** The row of a line, or of the first match after it. */
  rowOf(line: number): number {
    let [low, high] = [0, this.count];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.lineAt(middle) < line) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Looks at lines that are new to it, for a few milliseconds at most. */
  scan(milliseconds: number): void {
    const { log, found, pattern } = this;
    if (!pattern) return;
    found.splice(0, this.rowOf(log.first));
    // The last line may have grown since it was looked at.
    if (found.at(-1) === this.scanned) found.pop();
    const deadline = performance.now() + milliseconds;
    let line = Math.max(this.scanned, log.first);
    for (const { end } = log; line < end; line++) {
      if (line % LINES_PER_LOOK_AT_CLOCK === 0 && line > this.scanned && performance.now() > deadline) break;
      if (log.get(line).replace(ESCAPES, '').search(pattern) >= 0) found.push(line);
    }
    this.scanned = Math.min(line, log.settled);
  }
}
