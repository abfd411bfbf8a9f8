import { expect, it } from 'vitest';
import { EmulatedBackend, openEmulated } from '../../../test/support/emulated-backend.js';
import type { Frame } from '../../render/frame.js';
import { Rect } from '../../render/geometry/rect.js';
import { Line } from '../../render/text/line.js';
import { Span } from '../../render/text/span.js';
import { Paragraph } from '../../widgets/paragraph/paragraph.js';
import { MemoryBackend, Tui } from '../index.js';
import type { TuiOptions } from '../options.js';

async function underPrompt(options: TuiOptions, before = '$ run\r\n') {
  const backend = new EmulatedBackend(20, 6);
  backend.screen.write(before);
  const opened = await openEmulated(options, backend);
  backend.answer();
  return opened;
}

it('draws under the prompt, and leaves the last frame without its blank rows', async () => {
  const { show, screen, close } = await underPrompt({ viewport: { inline: 4 } });
  show('one\ntwo');
  expect(screen.onAlternateScreen).toBe(false);
  await close();
  screen.write('$ next');
  expect(screen.history).toEqual(['$ run', 'one', 'two', '$ next']);
  expect(screen.changedModes).toEqual([]);
});

it('clears the last frame on request, but keeps what was inserted', async () => {
  const { tui, show, screen, close } = await underPrompt({ viewport: { inline: 2, onExit: 'clear' } });
  show('one\ntwo');
  tui.insertBefore('result');
  await close();
  screen.write('$ next');
  expect(screen.history).toEqual(['$ run', 'result', '$ next']);
});

it('keeps a line that lacked its ending', async () => {
  const { show, screen } = await underPrompt({ viewport: { inline: 1 } }, 'Loading...');
  show('view');
  expect(screen.history).toEqual(['Loading...', 'view']);
});

it('inserts more than a screenful in one write, without waiting for a new frame', async () => {
  const { tui, show, screen, clock, backend } = await underPrompt({ viewport: { inline: 2 } });
  show('top\nbottom');
  backend.take();
  const lines = Array.from({ length: 30 }, (_, index) => `line ${index}`);
  for (const line of lines) tui.insertBefore(line);
  clock.advance(0);
  expect(backend.writes).toHaveLength(1);
  expect(screen.history).toEqual(['$ run', ...lines, 'top', 'bottom']);
});

it('wraps long text softly, at any length', async () => {
  const { tui, screen } = await underPrompt({ viewport: { inline: 1 } });
  const lines = ['x'.repeat(20), 'https://example.com/a/rather/long/address', `${'é word '.repeat(10_000)}end`];
  for (const line of lines) tui.insertBefore(new Span(line).bold());
  await tui.flush();
  expect(screen.history).toEqual(['$ run', ...lines]);
});

it('inserts text as text, with its styles and alignment', async () => {
  const { tui, screen } = await underPrompt({ viewport: { inline: 1 } });
  tui.insertBefore('a\x1b[2Jb\n\nc\td');
  tui.insertBefore(new Line('right').red().rightAligned());
  await tui.flush();
  expect(screen.history).toEqual(['$ run', 'a␛[2Jb', '', 'c       d', '               right']);
  expect(screen.cell(15, 4)?.getFgColor()).toBe(1);
});

it('inserts a widget at the width of the terminal', async () => {
  const { tui, screen } = await underPrompt({ viewport: { inline: 1 } });
  const filled = { draw: (frame: Frame, area: Rect) => frame.buffer.fill(area, '#'), heightAt: () => 1 };
  tui.insertBefore(filled);
  tui.insertBefore(filled, { height: 2 });
  expect(() => tui.insertBefore(42 as never)).toThrow('insertBefore takes a string or a widget');
  await tui.flush();
  expect(screen.history).toEqual(['$ run', ...Array(3).fill('#'.repeat(20))]);
});

it('inserts a widget that is taller than a buffer', async () => {
  const tui = await Tui.open({ backend: new MemoryBackend({ width: 4000 }) });
  const draw = (frame: Frame, area: Rect) => {
    for (let y = frame.clip.y; y < frame.clip.bottom; y++) frame.buffer.write(0, y, String(y - area.y));
  };
  tui.insertBefore({ draw, heightAt: () => 1001 });
  tui.insertBefore({ draw, heightAt: () => 0 });
  expect(tui.captured.lines.slice(-1000).map((line) => line.text)).toEqual(
    Array.from({ length: 1000 }, (_, y) => `${y + 1}`),
  );
  await tui.close();
});

it('leaves the plain paragraphs of a widget that reflows for the terminal to wrap', async () => {
  const { tui, screen } = await underPrompt({ viewport: { inline: 1 } });
  const words = 'one two three four five six 七八九 extra\u00adordinarily averyveryverylongwordthatbreaks';
  const paragraph = new Paragraph(new Line([new Span(words).bold(), ' end']), { wrap: true });
  const shifted = (x: number) => ({
    reflows: true,
    heightAt: (width: number) => paragraph.heightAt(width - x),
    draw: (frame: Frame, area: Rect) => frame.render(paragraph, new Rect(x, 0, area.width - x, area.height)),
  });
  tui.insertBefore(shifted(0));
  await tui.flush();
  expect(screen.history).toEqual(['$ run', `${words.replace('\u00ad', '')} end`]);
  tui.insertBefore(shifted(0), { height: 2 });
  tui.insertBefore(shifted(2), { height: 2 });
  tui.insertBefore(paragraph, { height: 2 });
  await tui.flush();
  expect(screen.history.slice(2)).toEqual([
    'one two three four five six 七八九',
    '  one two three four',
    '  five six 七八九',
    'one two three four',
    'five six 七八九',
  ]);
});

it('changes its height, up to that of the terminal and down to nothing', async () => {
  const { tui, show, screen } = await underPrompt({ viewport: { inline: 1 } });
  const text = 'a\nb\nc\nd\ne\nf\ng';
  for (const rows of [1, 3, 99, 2, 0, 1]) {
    tui.inlineHeight = rows;
    show(text);
    expect(screen.rows).toEqual(['$ run', ...text.split('\n').slice(0, Math.min(rows, 6))]);
  }
});

it('takes a height that was set while drawing with the next frame', async () => {
  const { tui, show, screen } = await underPrompt({ viewport: { inline: 1 } });
  tui.draw((frame) => {
    tui.inlineHeight = 2;
    frame.render('a\nb');
  });
  expect(screen.history).toEqual(['$ run', 'a']);
  show('a\nb');
  expect(screen.history).toEqual(['$ run', 'a', 'b']);
});

it('shows the caret, and inserts above it', async () => {
  const { tui, screen } = await underPrompt({ viewport: { inline: 3 } });
  tui.draw((frame) => {
    frame.render('a\n> hi\nc');
    frame.setCursor(4, 1);
  });
  tui.insertBefore('said');
  await tui.flush();
  expect(screen.rows).toEqual(['$ run', 'said', 'a', '> hi', 'c']);
  expect(screen.cursor).toEqual({ x: 4, y: 3 });
});

it('loses no inserted line behind a slow terminal', async () => {
  const { tui, show, screen, backend, clock } = await underPrompt({ viewport: { inline: 1 } });
  backend.stalled = true;
  for (const name of ['a', 'b', 'c']) {
    show(`view ${name}`);
    tui.insertBefore(name);
    clock.advance(10);
  }
  const closing = tui.close();
  backend.drain();
  await closing;
  expect(screen.history).toEqual(['$ run', 'a', 'b', 'c', 'view c']);
});

it('makes way for a hand-off, and returns under its output', async () => {
  const { tui, show, screen } = await underPrompt({ viewport: { inline: 2 } });
  show('top\nbottom');
  await tui.handOff(() => {
    screen.write('child\r\n');
    tui.insertBefore('meanwhile');
  });
  expect(screen.history).toEqual(['$ run', 'child', 'meanwhile', 'top', 'bottom']);
});

it('gives mouse positions within the view, wherever it has moved', async () => {
  const { tui, show, backend, collect } = await underPrompt({ viewport: { inline: 2 }, mouse: true });
  const events = collect();
  show('top\nbottom');
  backend.answer();
  backend.input('\x1b[<0;3;3M');
  tui.insertBefore('one\ntwo');
  await tui.flush();
  backend.answer();
  backend.input('\x1b[<0;3;3M\x1b[<0;3;4M');
  expect(events).toMatchObject([
    { kind: 'down', x: 2, y: 1 },
    { kind: 'down', x: 2, y: 0 },
  ]);
});

it('finds its first row after resizes that it never saw', async () => {
  const { show, screen, backend, clock } = await underPrompt({ viewport: { inline: 2 } });
  const text = `${'a'.repeat(20)}\n${'b'.repeat(20)}`;
  show(text);
  for (const width of [15, 7, 18]) screen.resize(width, 6);
  backend.resize(8, 6);
  show(text);
  clock.advance(50);
  expect(screen.rows).toEqual(['$ run', 'a'.repeat(8), 'b'.repeat(8)]);
});

it('erases nothing above the view when a drag overtakes a frame', async () => {
  const backend = new EmulatedBackend(20, 12);
  backend.screen.write('one\r\ntwo\r\n');
  const { tui, screen, clock } = await openEmulated({ viewport: { inline: 3 } }, backend);
  backend.answer();
  tui.draw((frame) => frame.buffer.fill(frame.area, '#'));
  backend.resize(16, 12);
  screen.resize(14, 12);
  tui.draw((frame) => frame.buffer.fill(frame.area, '#'));
  clock.advance(50);
  backend.resize(14, 12);
  expect(screen.rows).toEqual(['one', 'two']);
});

it('leaves no copy however often the window narrows', async () => {
  const backend = new EmulatedBackend(40, 12);
  backend.screen.write(`${'older\r\n'.repeat(30)}last\r\n`);
  const { tui, screen, clock } = await openEmulated({ viewport: { inline: 4 } }, backend);
  backend.answer();
  for (let width = 40; width > 20; width -= 2) {
    backend.resize(width, 12);
    tui.draw((frame) => frame.buffer.fill(frame.area, '#'));
    clock.advance(1000);
    expect(screen.rows.slice(-5)).toEqual(['last', ...Array(4).fill('#'.repeat(width))]);
  }
});

it('draws again once the window is still, which flush waits for', async () => {
  const { tui, show, screen, backend, clock } = await underPrompt({ viewport: { inline: 1 } });
  show('view');
  backend.resize(10, 6);
  show('view');
  const flushed = tui.flush().then(() => screen.history);
  await new Promise(setImmediate);
  expect(screen.history).toEqual(['$ run']);
  clock.advance(50);
  expect(await flushed).toEqual(['$ run', 'view']);
});

it('leaves a last frame whose rows are lines of their own, though they were joined', async () => {
  const { tui, screen, close } = await underPrompt({ viewport: { inline: 3 } });
  tui.draw((frame) => {
    frame.render('> hi\na\nb');
    frame.setCursor(4, 0);
  });
  await close();
  expect(screen.history).toEqual(['$ run', '> hi', 'a', 'b']);
});

it('erases nothing above the view on a terminal that answers but is not known to rewrap', async () => {
  const backend = new EmulatedBackend(20, 6);
  backend.screen.term.options.windowsPty = { backend: 'winpty', buildNumber: 1 }; // turns rewrapping off
  backend.screen.write('one\r\ntwo\r\n');
  const { tui, screen } = await openEmulated({ viewport: { inline: 2 } }, backend);
  backend.input('\x1b[?62c');
  tui.draw((frame) => {
    frame.buffer.fill(frame.area, '#');
    frame.setCursor(15, 1);
  });
  backend.resize(8, 6);
  expect(screen.rows).toEqual(['one', 'two']);
});

it('keeps the caret at the start of the view until a resize is surely over', async () => {
  const options = { viewport: { inline: 2 }, capabilities: { reflow: 'keeps-cursor' } } as const;
  const { tui, screen, backend, clock } = await underPrompt(options);
  backend.resize(15, 6);
  tui.draw((frame) => {
    frame.render('top\n> hi');
    frame.setCursor(4, 1);
  });
  clock.advance(50);
  expect([screen.rows, screen.cursor]).toEqual([['$ run', 'top', '> hi'], { x: 0, y: 1 }]);
  expect(screen.changedModes).toContain(25);
  clock.advance(250);
  expect(screen.cursor).toEqual({ x: 4, y: 2 });
  expect(screen.changedModes).not.toContain(25);
});

it('finds the view from its end in kitty, though the caret is elsewhere', async () => {
  const capabilities = { name: 'kitty(0.26.5)', reflow: 'keeps-cursor' } as const;
  const { tui, screen, backend } = await underPrompt({ viewport: { inline: 2 }, capabilities });
  tui.draw((frame) => {
    frame.render('top\nbottom');
    frame.setCursor(1, 0);
  });
  expect(screen.cursor).toEqual({ x: 1, y: 1 });
  backend.take();
  backend.resize(4, 6);
  expect(backend.take()).toMatch(/^\x1b8\x1b\[2A/);
});

it('rests the cursor at the end of the view in kitty', async () => {
  const capabilities = { name: 'kitty(0.26.5)', reflow: 'keeps-cursor' } as const;
  const { show, screen } = await underPrompt({ viewport: { inline: 2 }, capabilities });
  show('top\nbottom');
  expect(screen.cursor).toEqual({ x: 5, y: 2 });
  show('TOP\nend');
  expect([screen.history, screen.cursor]).toEqual([['$ run', 'TOP', 'end'], { x: 2, y: 2 }]);
});

it.each([
  ['has room', 1000, [20, 16, 5, 30]],
  ['is full and the view is at the bottom', 5, [20, 16, 5, 30]],
])('finds a box around the caret after narrowing, when the scrollback %s', async (_, scrollback, widths) => {
  const backend = new EmulatedBackend(20, 10);
  backend.screen.term.options.scrollback = scrollback;
  backend.screen.write(`${'older\r\n'.repeat(30)}last\r\n`);
  const { tui, screen, clock } = await openEmulated({ viewport: { inline: 3 } }, backend);
  backend.answer();
  for (const width of widths) {
    backend.resize(width, 10);
    tui.draw((frame) => {
      frame.buffer.fill(frame.area, '#');
      frame.setCursor(2, 1);
    });
    clock.advance(50);
    expect(screen.rows.slice(-4)).toEqual(['last', ...Array(3).fill('#'.repeat(width))]);
  }
});

it('refuses a height on the full screen', async () => {
  const { tui } = await openEmulated();
  expect(tui.inlineHeight).toBeUndefined();
  expect(() => {
    tui.inlineHeight = 2;
  }).toThrow('viewport: { inline: rows }');
});
