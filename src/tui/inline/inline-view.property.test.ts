import fc from 'fast-check';
import { expect, it } from 'vitest';
import { runs } from '../../../test/fuzz.js';
import { EmulatedBackend, openEmulated } from '../../../test/support/emulated-backend.js';

// At these sizes a rewrapped view still fits the screen; one that does not is beyond any program's reach.
const width = fc.integer({ min: 12, max: 36 });
const height = fc.integer({ min: 14, max: 20 });
const lengths = fc.array(fc.nat(40), { minLength: 4, maxLength: 4 });

const steps = (caret: fc.Arbitrary<number | null>) =>
  fc.array(
    fc.oneof(
      fc.record({ insert: fc.array(fc.nat(70), { minLength: 1, maxLength: 25 }) }),
      fc.record({ rows: fc.nat(4) }),
      fc.record({ width, height }),
      fc.record({ lengths, caret }),
      fc.record({ wait: fc.nat(80) }),
    ),
    { maxLength: 25 },
  );
type Steps = ReturnType<typeof steps> extends fc.Arbitrary<infer T> ? T : never;

/** Plays the steps under some older lines. The view is made of `#`, which no other line has, and none is empty. */
async function play(columns: number, old: number, script: Steps, scrollback = 10_000) {
  const backend = new EmulatedBackend(columns, 16);
  backend.screen.term.options.scrollback = scrollback;
  const printed = Array.from({ length: old }, (_, index) => `old ${index}`);
  backend.screen.write(printed.map((line) => `${line}\r\n`).join(''));
  const { tui, clock, screen, close } = await openEmulated({ viewport: { inline: 2 } }, backend);
  backend.answer();
  let view = { lengths: [40, 40, 40, 40], caret: null as number | null };
  const draw = () =>
    tui.draw((frame) => {
      frame.render(view.lengths.map((length) => '#'.repeat(length + 1)).join('\n'));
      if (view.caret !== null) frame.setCursor(3, view.caret === -1 ? frame.area.height - 1 : view.caret);
    });
  draw();
  for (const next of script) {
    if ('insert' in next) {
      const lines = next.insert.map((length, index) => `${printed.length + index}${'x'.repeat(length)}`);
      printed.push(...lines);
      tui.insertBefore(lines.join('\n'));
    } else if ('rows' in next) tui.inlineHeight = next.rows;
    else if ('width' in next) backend.resize(next.width, next.height);
    else if ('wait' in next) clock.advance(next.wait);
    else view = next;
    draw();
  }
  const shown = tui.buffer.toLines().map((line) => line.trimEnd());
  await close();
  return { history: screen.history, printed, shown };
}

it('keeps scrollback whole, each inserted line once and in order, and no copy of the view', async () => {
  const hiddenOrOnLastRow = fc.constantFrom(null, -1);
  const property = fc.asyncProperty(width, fc.nat(25), steps(hiddenOrOnLastRow), async (columns, old, script) => {
    const { history, printed, shown } = await play(columns, old, script);
    expect(history).toEqual([...printed, ...shown]);
  });
  await fc.assert(property, runs(100));
});

it('never erases a line above the view, wherever the caret is and however full the scrollback', async () => {
  const scrollback = fc.constantFrom(20, 10_000);
  const property = fc.asyncProperty(width, fc.nat(50), steps(fc.nat(3)), scrollback, async (...args) => {
    const { history, printed } = await play(...args);
    // A full scrollback has let its oldest lines go, and may start in the middle of one.
    const cut = args[3] === 20;
    const kept = history.slice(cut ? 1 : 0).filter((line) => line !== '' && !line.includes('#'));
    expect(kept).toEqual(cut ? printed.slice(printed.length - kept.length) : printed);
  });
  await fc.assert(property, runs(100));
});
