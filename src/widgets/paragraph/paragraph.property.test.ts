import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs } from '../../../test/fuzz.js';
import { screen } from '../../../test/support/widget-helpers.js';
import { Line } from '../../render/index.js';
import { Paragraph } from './paragraph.js';

const piece = fc.string({ unit: fc.constantFrom('a', 'b', 'c', ' ', ' ', '\t', '日', 'e\u0301', '😀'), maxLength: 12 });
const lines = fc.array(
  fc.array(piece, { maxLength: 4 }).map((spans) => new Line(spans)),
  { maxLength: 5 },
);
const alignment = fc.constantFrom('left', 'center', 'right');

test('wrapping loses nothing but blanks, and scrolling shows the same rows', async () => {
  await fc.assert(
    fc.property(
      lines,
      fc.integer({ min: 2, max: 14 }),
      fc.boolean(),
      alignment,
      fc.nat(12),
      (text, width, trim, alignment, y) => {
        const options = { wrap: { trim }, alignment };
        const rows = screen(new Paragraph(text, options), width);
        expect(rows.join('').replace(/\s/g, '')).toBe(text.join('').replace(/\s/g, ''));
        const expected = [0, 1, 2].map((row) => rows[y + row] ?? ' '.repeat(width));
        expect(screen(new Paragraph([...text], { ...options, scroll: { y } }), width, 3)).toEqual(expected);
      },
    ),
    runs(300),
  );
});
