import type { Style } from '../style/style.js';
import type { Cluster } from '../text/graphemes.js';
import { CLUSTER, CODE_BITS, MARK, WORDS_PER_CELL } from './cell-layout.js';

/** What a cell rarely has. */
export interface Extras {
  /** A packed colour. */
  readonly underlineColor: number;
  readonly link: string;
}

export interface Cells {
  readonly words: Int32Array;
  readonly width: number;
  readonly height: number;
}

const NO_EXTRAS: Extras = { underlineColor: 0, link: '' };
const FIRST_SWEEP = 2048;

/** Terminals drop longer addresses, so text with one is drawn without its link. */
const MAX_LINK_LENGTH = 8192;

/** Gives equal values one id, from 1 up. When it is full, it takes back the ids that no cell holds. */
class InternTable<Value> {
  private readonly ids = new Map<string, number>();
  private readonly values: (Value | undefined)[] = [undefined];
  private readonly free: number[] = [];
  private sweepAt = FIRST_SWEEP;
  private readonly markUsed: (used: Uint8Array) => void;

  constructor(markUsed: (used: Uint8Array) => void) {
    this.markUsed = markUsed;
  }

  get size(): number {
    return this.ids.size;
  }

  idOf(key: string): number | undefined {
    return this.ids.get(key);
  }

  valueOf(id: number): Value {
    return this.values[id] as Value;
  }

  add(key: string, value: Value): number {
    if (this.ids.size >= this.sweepAt) this.sweep();
    const id = this.free.pop() ?? this.values.length;
    this.ids.set(key, id);
    this.values[id] = value;
    return id;
  }

  private sweep(): void {
    const used = new Uint8Array(this.values.length);
    this.markUsed(used);
    for (const [key, id] of this.ids) {
      if (used[id]) continue;
      this.ids.delete(key);
      this.values[id] = undefined;
      this.free.push(id);
    }
    this.sweepAt = Math.max(FIRST_SWEEP, this.ids.size * 2);
  }
}

/** What does not fit into a cell. Buffers that are compared share one, so that equal ids mean equal cells. */
export class SideTables {
  readonly buffers: Cells[] = [];
  /** Rows that are kept outside the buffers. */
  rows: (() => Iterable<Int32Array>) | undefined;
  /** Whether a cluster of more than two cells was ever written. */
  hasLongClusters = false;

  private readonly clusters = new InternTable<Cluster>((used) => {
    this.eachWord(0, (symbol) => {
      if ((symbol & (CLUSTER | MARK)) === CLUSTER) used[symbol & CODE_BITS] = 1;
    });
  });

  private readonly extras = new InternTable<Extras>((used) => {
    this.eachWord(3, (id) => {
      used[id] = 1;
    });
  });

  get size(): number {
    return this.clusters.size + this.extras.size;
  }

  /** Undefined when more clusters are on screen than a cell has ids for. */
  clusterId(symbol: string, width: number): number | undefined {
    if (width > 2) this.hasLongClusters = true;
    const id = this.clusters.idOf(symbol) ?? this.clusters.add(symbol, { symbol, width });
    return id <= CODE_BITS ? id : undefined;
  }

  cluster(id: number): Cluster {
    return this.clusters.valueOf(id);
  }

  extrasOf(id: number): Extras {
    return id === 0 ? NO_EXTRAS : this.extras.valueOf(id);
  }

  /** The id of the extras `id` with a style laid over them. */
  patchExtras(id: number, style: Style): number {
    const under = this.extrasOf(id);
    const underlineColor = style.underlineColor?.packed ?? under.underlineColor;
    const given = style.link ?? under.link;
    const link = given.length > MAX_LINK_LENGTH ? '' : given;
    if (underlineColor === 0 && link === '') return 0;
    const key = `${underlineColor} ${link}`;
    // The link is cut from the key, not kept as given, since that may be a slice that holds on to a whole file.
    return this.extras.idOf(key) ?? this.extras.add(key, { underlineColor, link: key.slice(key.indexOf(' ') + 1) });
  }

  private eachWord(plane: number, visit: (word: number) => void): void {
    const rows = Array.from(this.rows?.() ?? [], (words) => ({
      words,
      width: words.length / WORDS_PER_CELL,
      height: 1,
    }));
    for (const { words, width, height } of [...this.buffers, ...rows]) {
      for (let y = 0; y < height; y++) {
        const start = (y * WORDS_PER_CELL + plane) * width;
        for (let index = start; index < start + width; index++) visit(words[index]);
      }
    }
  }
}
