const HISTORY_LIMIT = 1000;

/** What was submitted before, and the draft that waits while the user looks through it. */
export class InputHistory {
  readonly entries: string[];
  /** How far back the entry on show is; 0 for the draft. */
  private depth = 0;
  /** By depth, what the user left in the field, so that looking around loses no typing. */
  private readonly drafts = new Map<number, string>();

  constructor(entries: Iterable<string>) {
    this.entries = Array.from(entries).slice(-HISTORY_LIMIT);
  }

  add(value: string): void {
    this.rewind();
    if (value === '' || value === this.entries.at(-1)) return;
    if (this.entries.push(value) > HISTORY_LIMIT) this.entries.shift();
  }

  rewind(): void {
    this.depth = 0;
    this.drafts.clear();
  }

  /** The text one step back (-1) or forward (1) from `current`, if there is one. */
  step(direction: -1 | 1, current: string): string | undefined {
    const depth = this.depth - direction;
    if (depth < 0 || depth > this.entries.length) return undefined;
    this.drafts.set(this.depth, current);
    this.depth = depth;
    return this.drafts.get(depth) ?? this.entries[this.entries.length - depth];
  }
}
