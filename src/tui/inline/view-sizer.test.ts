import { describe, expect, it } from 'vitest';
import { EmulatedBackend, openEmulated } from '../../../test/support/emulated-backend.js';
import { roleTheme } from '../../../test/support/role-theme.js';
import { Block, Paragraph, Rect } from '../../index.js';

async function underPrompt(inline, options = {}) {
  const backend = new EmulatedBackend(10, 6);
  backend.screen.write('$ run\r\n');
  const opened = await openEmulated({ viewport: { inline }, ...options }, backend);
  backend.answer();
  return opened;
}

describe('an automatic height', () => {
  it('follows what is drawn, in one pass and one write, up to that of the terminal', async () => {
    const { tui, screen, backend } = await underPrompt('auto');
    const letters = [...'abcdefgh'];
    for (const rows of [1, 3, 8, 2, 0, 1]) {
      backend.take();
      let passes = 0;
      tui.draw((frame) => {
        passes++;
        frame.render(letters.slice(0, rows).join('\n'));
      });
      const shown = letters.slice(0, Math.min(rows, 6));
      expect(screen.rows).toEqual(['$ run', ...shown]);
      expect([tui.inlineHeight, passes, backend.writes.length]).toEqual([shown.length, 1, 1]);
    }
  });

  it('gives a widget its natural height when its area reaches the bottom', async () => {
    const { tui } = await underPrompt('auto', { theme: roleTheme({ base: { bg: 'blue' } }) });
    const boxed = new Paragraph('hi', { block: Block.bordered() });
    tui.draw((frame) => frame.render(boxed, new Rect(0, 1, 4, 5)));
    expect(tui.buffer.toLines().map((line) => line.trimEnd())).toEqual(['', '┌──┐', '│hi│', '└──┘']);
    tui.draw((frame) => frame.render(boxed, new Rect(0, 0, 4, 5)));
    expect(tui.inlineHeight).toBe(5);
  });

  it("counts a widget's blank rows and the cursor's row, but not a colour that does not show", async () => {
    const { tui } = await underPrompt('auto');
    const heightOf = (paint) => {
      tui.draw(paint);
      return tui.inlineHeight;
    };
    expect(heightOf((frame) => frame.render({ draw() {}, heightAt: (_, state) => state }, undefined, 3))).toBe(3);
    expect(heightOf((frame) => frame.setCursor(0, 1))).toBe(2);
    expect(heightOf((frame) => frame.buffer.setStyle(frame.area, 'red'))).toBe(0);
    expect(heightOf((frame) => frame.buffer.setStyle(new Rect(0, 0, 1, 4), { bg: 'red' }))).toBe(4);
  });

  it('leaves the parts of a widget that is taller than the terminal to that widget', async () => {
    const { tui } = await underPrompt('auto');
    let height = 0;
    const part = { heightAt: () => 1, draw: (_, area) => (height = area.height) };
    tui.draw((frame) => frame.render({ heightAt: () => 99, draw: (_, area) => frame.render(part, area) }));
    expect(height).toBe(6);
  });
});

describe('a fixed height', () => {
  it('grows for what is drawn above, and shrinks after, while the area stays', async () => {
    const { tui, screen } = await underPrompt(1);
    const draw = (popup) =>
      tui.draw((frame) => {
        expect([frame.area.height, frame.buffer.height, frame.maxArea.height]).toEqual([1, 1, 6]);
        frame.render('field\nclipped', frame.maxArea);
        if (popup) frame.renderAbove('a\nb', new Rect(0, 2, 1, 2));
      });
    draw(true);
    expect(screen.rows).toEqual(['$ run', 'field', '', 'a', 'b']);
    draw(false);
    expect([screen.rows, tui.inlineHeight]).toEqual([['$ run', 'field'], 1]);
  });

  it('keeps its frame when only the height of the terminal changes, and can then grow to that', async () => {
    const { tui, show, screen, backend, clock } = await underPrompt(1);
    show('view');
    backend.resize(10, 30);
    clock.advance(1000);
    expect(screen.rows).toEqual(['$ run', 'view']);
    tui.draw((frame) => frame.renderAbove('x\n'.repeat(40), new Rect(0, 0, 1, 40)));
    expect(screen.rows).toEqual(['$ run', ...Array(30).fill('x')]);
  });
});

it.each([2, 'auto'])('gives layers the view as it is so far, with a height of %s', async (inline) => {
  const { tui } = await underPrompt(inline);
  const heights = [];
  tui.draw((frame) => {
    frame.render('a\nb');
    heights.push(...[0, 4, 1, 99].map((rows) => frame.growTo(rows).height));
  });
  expect([heights, tui.buffer.height]).toEqual([[2, 4, 4, 6], 6]);
});

it('shows the last frame again after a paint that failed at another height', async () => {
  const { tui, show, screen, clock } = await underPrompt('auto');
  show('a\nb');
  expect(() => tui.draw(() => JSON.parse('{'))).toThrow();
  tui.insertBefore('line');
  clock.advance(0);
  expect(screen.rows).toEqual(['$ run', 'line', 'a', 'b']);
});
