import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { runs } from '../../../test/fuzz.js';
import { EmulatedBackend, openEmulated } from '../../../test/support/emulated-backend.js';
import { Rect } from '../../render/geometry/rect.js';

// Down to a third of the width, with a view that may take most of the screen.
const width = fc.integer({ min: 12, max: 36 });
const lengths = fc.array(fc.oneof(fc.constant(0), fc.nat(40)), { minLength: 12, maxLength: 12 });

const steps = fc.array(
  fc.oneof(
    fc.record({ insert: fc.array(fc.nat(70), { minLength: 1, maxLength: 25 }) }),
    fc.record({ rows: fc.oneof(fc.nat(12), fc.constant('auto')) }),
    fc.record({ popup: fc.option(fc.record({ top: fc.nat(6), rows: fc.nat(6) }), { freq: 2 }) }),
    fc.record({ unsent: fc.nat(12) }),
    fc.record({ width }),
    fc.record({ lengths, caret: fc.option(fc.nat(11), { freq: 3 }) }),
    fc.record({ wait: fc.nat(80) }),
  ),
  { maxLength: 25 },
);
type Steps = typeof steps extends fc.Arbitrary<infer T> ? T : never;

/** Plays the steps under some older lines. */
async function play(columns: number, old: number, script: Steps, scrollback: number, answers: boolean, inline) {
  const backend = new EmulatedBackend(columns, 16);
  backend.screen.term.options.scrollback = scrollback;
  const printed = Array.from({ length: old }, (_, index) => `old ${index}`);
  backend.screen.write(printed.map((line) => `${line}\r\n`).join(''));
  const { tui, clock, screen, close } = await openEmulated({ viewport: { inline } }, backend);
  if (answers) backend.answer();
  let view = { lengths: Array(12).fill(40), caret: null as number | null };
  let popup = null;
  let height = inline;
  const draw = () => {
    tui.draw((frame) => {
      frame.render(view.lengths.map((length) => '#'.repeat(length)).join('\n'));
      if (view.caret !== null) frame.setCursor(3, view.caret);
      if (popup) frame.renderAbove('@\n'.repeat(popup.rows), new Rect(1, popup.top, 1, popup.rows));
    });
    const drawn = Math.max(view.lengths.findLastIndex((length) => length > 0) + 1, (view.caret ?? -1) + 1);
    const base = height === 'auto' ? drawn : height;
    expect(tui.buffer.height).toBe(Math.max(base, popup?.rows ? popup.top + popup.rows : 0));
  };
  draw();
  for (const next of script) {
    if ('insert' in next) {
      // xterm.js garbles its last row when it rewraps the line at which a full scrollback is cut, so there none wraps.
      const lines = next.insert.map(
        (length, index) => `${printed.length + index}${'x'.repeat(scrollback === 20 ? 0 : length)}`,
      );
      printed.push(...lines);
      tui.insertBefore(lines.join('\n'));
    } else if ('rows' in next) tui.inlineHeight = height = next.rows;
    else if ('popup' in next) popup = next.popup;
    else if ('unsent' in next) tui.drawUnsent((frame) => frame.render('!\n'.repeat(next.unsent)));
    else if ('width' in next) backend.resize(next.width, 16);
    else if ('wait' in next) clock.advance(next.wait);
    else view = next;
    draw();
  }
  const shown = tui.buffer.toLines().map((line) => line.trimEnd());
  while (shown.at(-1) === '') shown.pop();
  await close();
  return { history: screen.history, printed, shown };
}

it('keeps scrollback whole, each inserted line once and in order, and no copy of the view', async () => {
  const scrollback = fc.constantFrom(20, 10_000);
  const inline = fc.constantFrom(2, 'auto');
  const property = fc.property(width, fc.nat(50), steps, scrollback, fc.boolean(), inline, async (...args) => {
    const { history, printed, shown } = await play(...args);
    const expected = [...printed, ...shown];
    // A full scrollback has let its oldest lines go, and may start in the middle of one.
    if (args[3] === 20) expect(history.slice(1)).toEqual(expected.slice(expected.length - history.length + 1));
    else expect(history).toEqual(expected);
  });
  await fc.assert(property, runs(300));
});
