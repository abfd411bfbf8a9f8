interface Entry<Key, Value> {
  readonly key: Key;
  readonly value: Value;
  readonly weight: number;
  older: Entry<Key, Value> | undefined;
  newer: Entry<Key, Value> | undefined;
}

/** A cache bounded by weight, which drops what has gone unused the longest. */
export class LruCache<Key, Value> {
  weight = 0;
  private readonly entries = new Map<Key, Entry<Key, Value>>();
  private readonly capacity: number;
  // The order is a linked list. Setting a key again to move it in the map would take several times as long as a lookup.
  private oldest: Entry<Key, Value> | undefined;
  private newest: Entry<Key, Value> | undefined;

  constructor(capacity: number) {
    this.capacity = capacity;
  }

  get(key: Key): Value | undefined {
    const entry = this.entries.get(key);
    if (entry && entry !== this.newest) {
      this.unlink(entry);
      this.append(entry);
    }
    return entry?.value;
  }

  /** The newest entry always stays, even if it alone is over the capacity. */
  set(key: Key, value: Value, weight: number): void {
    this.delete(key);
    while (this.oldest && this.weight + weight > this.capacity) this.delete(this.oldest.key);
    const entry = { key, value, weight, older: undefined, newer: undefined };
    this.entries.set(key, entry);
    this.append(entry);
    this.weight += weight;
  }

  /** In the order in which they were set. */
  keys(): Iterable<Key> {
    return this.entries.keys();
  }

  delete(key: Key): void {
    const entry = this.entries.get(key);
    if (!entry) return;
    this.entries.delete(key);
    this.unlink(entry);
    this.weight -= entry.weight;
  }

  private append(entry: Entry<Key, Value>): void {
    entry.older = this.newest;
    entry.newer = undefined;
    if (this.newest) this.newest.newer = entry;
    else this.oldest = entry;
    this.newest = entry;
  }

  private unlink({ older, newer }: Entry<Key, Value>): void {
    if (older) older.newer = newer;
    else this.oldest = newer;
    if (newer) newer.older = older;
    else this.newest = older;
  }
}
