/** A family of characters that divide a cell into dots. */
export type MosaicName = 'half-block' | 'quadrant' | 'sextant' | 'octant' | 'braille';

/**
 * The characters for every pattern of dots in a cell. A pattern has one bit a dot, in reading order:
 * the dot at (column, row) is bit `row * columns + column`. Pattern 0 is always a space.
 */
export interface Mosaic {
  readonly columns: number;
  readonly rows: number;
  readonly symbols: readonly string[];
}

const QUADRANTS = ' ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█';

const tables = new Map<MosaicName, Mosaic>();

/** The table for one family, built on first use. */
export function mosaic(name: MosaicName): Mosaic {
  let table = tables.get(name);
  if (!table) {
    table = build(name);
    tables.set(name, table);
  }
  return table;
}

function build(name: MosaicName): Mosaic {
  switch (name) {
    case 'half-block':
      return { columns: 1, rows: 2, symbols: [...' ▀▄█'] };
    case 'quadrant':
      return { columns: 2, rows: 2, symbols: [...QUADRANTS] };
    case 'sextant':
      return { columns: 2, rows: 3, symbols: inOrder(64, 0x1fb00, { 0: ' ', 21: '▌', 42: '▐', 63: '█' }) };
    case 'octant':
      return { columns: 2, rows: 4, symbols: inOrder(256, 0x1cd00, olderOctants()) };
    case 'braille':
      return { columns: 2, rows: 4, symbols: Array.from({ length: 256 }, (_, pattern) => braille(pattern)) };
  }
}

/** Unicode lists sextants and octants by pattern, and skips those for which it already had a character. */
function inOrder(count: number, firstCodePoint: number, older: Record<number, string>): string[] {
  let next = firstCodePoint;
  return Array.from({ length: count }, (_, pattern) => older[pattern] ?? String.fromCodePoint(next++));
}

function olderOctants(): Record<number, string> {
  const older: Record<number, string> = {
    1: '\u{1cea8}',
    2: '\u{1ceab}',
    3: '\u{1fb82}',
    20: '\u{1fbe6}',
    40: '\u{1fbe7}',
    63: '\u{1fb85}',
    64: '\u{1cea3}',
    128: '\u{1cea0}',
    192: '▂',
    252: '▆',
  };
  for (let quadrant = 0; quadrant < 16; quadrant++) {
    // A quadrant is two octants, one above the other.
    const [upper, lower] = [quadrant & 3, quadrant >> 2];
    older[upper | (upper << 2) | (lower << 4) | (lower << 6)] = QUADRANTS[quadrant];
  }
  return older;
}

/** Braille numbers its dots down the columns, and the last row came later. */
const BRAILLE_BITS = [0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80];

function braille(pattern: number): string {
  if (pattern === 0) return ' ';
  return String.fromCharCode(
    BRAILLE_BITS.reduce((code, bit, dot) => ((pattern >> dot) & 1 ? code | bit : code), 0x2800),
  );
}
