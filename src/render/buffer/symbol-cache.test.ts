import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs } from '../../../test/fuzz.js';
import { SideTables } from './side-tables.js';
import { writeCachedSymbols } from './symbol-cache.js';
import { writeSymbols } from './write-text.js';

test('a text that is drawn again, in any room and column, gives what reading it gives', async () => {
  const plain = fc.constantFrom('drum ', 'a', '太鼓', '😀', 'é', 'שלום', '\x07', '\u200b');
  const rare = fc.constantFrom('\t', 'e\u0301', '1\ufe0f\u20e3', 'स्त्री');
  const piece = fc.oneof({ arbitrary: plain, weight: 40 }, { arbitrary: rare, weight: 1 });
  const text = fc.array(piece, { minLength: 14, maxLength: 20 }).map((pieces) => pieces.join(''));
  const places = fc.array(fc.tuple(fc.nat(7), fc.integer({ min: 20, max: 70 })), { minLength: 3 });
  await fc.assert(
    fc.property(text, places, (drawn, where) => {
      for (const [column, room] of where.flatMap((place) => Array(6).fill(place))) {
        const [cached, read] = [new Int32Array(80).fill(1), new Int32Array(80).fill(1)];
        const [ours, theirs] = [new SideTables(), new SideTables()];
        // A cluster's id differs from buffer to buffer.
        for (const tables of room % 2 ? [ours, theirs] : []) tables.clusterId('o\u0308', 1);
        const reached = writeCachedSymbols(cached, column, column + room, drawn, column, ours);
        expect([reached, cached]).toEqual([writeSymbols(read, column, column + room, drawn, 0, column, theirs), read]);
      }
    }),
    runs(300),
  );
});
