/** A cache bounded by weight, which drops what has gone unused the longest. */
export class LruCache<Key, Value> {
  weight = 0;
  private readonly entries = new Map<Key, { value: Value; weight: number }>();
  private readonly capacity: number;

  constructor(capacity: number) {
    this.capacity = capacity;
  }

  get(key: Key): Value | undefined {
    const entry = this.entries.get(key);
    if (!entry) return undefined;
    this.entries.delete(key);
    this.entries.set(key, entry);
    return entry.value;
  }

  /** The newest entry always stays, even if it alone is over the capacity. */
  set(key: Key, value: Value, weight: number): void {
    this.delete(key);
    for (const oldest of this.entries.keys()) {
      if (this.weight + weight <= this.capacity) break;
      this.delete(oldest);
    }
    this.entries.set(key, { value, weight });
    this.weight += weight;
  }

  /** From the least recently used to the most. */
  keys(): Iterable<Key> {
    return this.entries.keys();
  }

  delete(key: Key): void {
    this.weight -= this.entries.get(key)?.weight ?? 0;
    this.entries.delete(key);
  }
}
