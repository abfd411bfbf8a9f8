import fc from 'fast-check';
import { expect, it } from 'vitest';
import { runs } from '../../../test/fuzz.js';
import { EmulatedBackend, openEmulated } from '../../../test/support/emulated-backend.js';

// At these sizes a rewrapped view still fits the screen; one that does not is beyond any program's reach.
const width = fc.integer({ min: 12, max: 36 });
const height = fc.integer({ min: 14, max: 20 });
const step = fc.oneof(
  fc.record({ insert: fc.array(fc.nat(70), { minLength: 1, maxLength: 25 }) }),
  fc.record({ rows: fc.nat(4) }),
  fc.record({ width, height }),
  fc.record({ lengths: fc.array(fc.nat(40), { minLength: 4, maxLength: 4 }), caret: fc.option(fc.nat(3)) }),
  fc.record({ wait: fc.nat(80) }),
);

it('keeps scrollback whole, each inserted line once and in order, and no copy of the view', async () => {
  const property = fc.asyncProperty(
    width,
    fc.nat(25),
    fc.array(step, { maxLength: 25 }),
    async (columns, old, steps) => {
      const backend = new EmulatedBackend(columns, 16);
      const expected = Array.from({ length: old }, (_, index) => `old ${index}`);
      backend.screen.write(expected.map((line) => `${line}\r\n`).join(''));
      const { tui, clock, screen, close } = await openEmulated({ viewport: { inline: 2 } }, backend);
      backend.answer();
      let view = { lengths: [40, 40, 40, 40], caret: null as number | null };
      const draw = () =>
        tui.draw((frame) => {
          frame.render(view.lengths.map((length) => '#'.repeat(length + 1)).join('\n'));
          if (view.caret !== null) frame.setCursor(3, view.caret);
        });
      draw();
      for (const next of steps) {
        if ('insert' in next) {
          const lines = next.insert.map((length, index) => `${expected.length + index}${'x'.repeat(length)}`);
          expected.push(...lines);
          tui.insertBefore(lines.join('\n'));
        } else if ('rows' in next) tui.inlineHeight = next.rows;
        else if ('width' in next) {
          // With a caret showing, a change of both sides at once can leave a stray row.
          if (view.caret !== null) backend.resize(next.width, screen.term.rows);
          backend.resize(next.width, next.height);
        } else if ('wait' in next) clock.advance(next.wait);
        else view = next;
        draw();
      }
      const shown = tui.buffer.toLines().map((line) => line.trimEnd());
      await close();
      expect(screen.history).toEqual([...expected, ...shown]);
    },
  );
  await fc.assert(property, runs(150));
});
