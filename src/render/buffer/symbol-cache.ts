// Most rows of a frame were drawn in the frame before. Copying their symbols takes a tenth of the time of reading the text.
import { LruCache } from '../../base/lru-cache.js';
import { MAX_CELLS } from './cell-layout.js';
import type { SideTables } from './side-tables.js';
import { CUT_SHORT, NOT_REUSABLE, WROTE_RTL, writeSymbols } from './write-text.js';

/** A shorter text is read as fast as it is looked up, and a longer one is mostly out of view. */
const SHORTEST = 32;
const LONGEST = 1024;
const CAPACITY_BYTES = 600_000;
const ENTRY_BYTES = 300;
/** Keeping a text costs more than reading it, so only one miss in so many is kept. Text that stays soon has its turn. */
const MISSES_PER_ENTRY = 5;

interface Written {
  readonly symbols: Int32Array;
  /** The flags of the result of `writeSymbols`. */
  readonly flags: number;
  /** The least and the most cells that it can be given for the same result. */
  readonly leastRoom: number;
  readonly mostRoom: number;
}

const written = new LruCache<string, Written>(CAPACITY_BYTES);
let misses = 0;

/** As `writeSymbols`, for a whole text. */
export function writeCachedSymbols(
  words: Int32Array,
  start: number,
  limit: number,
  text: string,
  column: number,
  tables: SideTables,
): number {
  if (text.length < SHORTEST || text.length > LONGEST)
    return writeSymbols(words, start, limit, text, 0, column, tables);
  const room = limit - start;
  const known = written.get(text);
  if (known && room >= known.leastRoom && room <= known.mostRoom) {
    words.set(known.symbols, start);
    return (start + known.symbols.length) | known.flags;
  }

  const reached = writeSymbols(words, start, limit, text, 0, column, tables);
  if (reached & (CUT_SHORT | NOT_REUSABLE)) return reached;
  misses = (misses + 1) % MISSES_PER_ENTRY;
  if (misses !== 0) return reached;
  const flags = reached & WROTE_RTL;
  const end = reached - flags;
  const isWhole = end < limit;
  const symbols = words.slice(start, end);
  const entry = { symbols, flags, leastRoom: isWhole ? symbols.length : room, mostRoom: isWhole ? MAX_CELLS : room };
  // The key is a copy, because a slice keeps the whole of its string alive.
  written.set(` ${text}`.slice(1), entry, ENTRY_BYTES + symbols.byteLength + 2 * text.length);
  return reached;
}
