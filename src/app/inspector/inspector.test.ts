import { expect, it } from 'vitest';
import { column, field, start } from '../../../test/support/start-app.js';

const size = { width: 60, height: 20 };
const panel = (app) => app.lines.map((line) => line.slice(16));
const form = (extra = {}) =>
  column([field('a', [], { displayName: 'Name', ...extra }), field('b')], {
    displayName: 'Form',
    handleEvent: (event, ctx) => event.type === 'key' && ctx.send({ typed: event.key }),
  });

it('is off unless asked for', async () => {
  const { app } = await start(form(), size);
  await app.press('f12');
  app.expectScreen(['a', 'b']);
});

it('shows costs, entities, events and actions on F12, and goes on F12', async () => {
  const { app } = await start(form(), { ...size, inspector: true });
  await app.press('tab', 'ctrl+x', 'f12');
  const rule = (title) => expect.stringMatching(`^ ${title} ─+$`);
  expect(panel(app).slice(0, 15)).toEqual([
    rule('Inspector \\(f12\\)'),
    expect.stringMatching(/^frame {3}\d+\.\d\d ms$/),
    expect.stringMatching(/^output {2}\d+ bytes a frame$/),
    'buffer  60x20, capacity 75x25',
    rule('Entities \\(3\\)'),
    '  Form #1 0,0 60x20',
    '▶  Name #2 0,0 60x1',
    '   component #3 0,1 60x1',
    rule('Events'),
    'key tab',
    'key ctrl+x',
    rule('Actions'),
    "{ typed: 'tab' }",
    "{ typed: 'x' }",
    rule('Console'),
  ]);
  await app.resize(3, 2);
  await app.press('f12');
  app.expectScreen(['a*', 'b']);
});

it('shows captured console output', async () => {
  const { app } = await start(form(), { ...size, inspector: { open: true } });
  Object.defineProperty(app.tui, 'captured', { value: { lines: [{ stream: 'stderr', text: 'oops' }], dropped: 0 } });
  await app.settle();
  expect(app.cell('oops').fg.toString()).toBe('red');
});

it('hides what is typed into a password field', async () => {
  const { app } = await start(form({ draw: (frame) => (frame.secret = frame.focused) }), {
    ...size,
    inspector: { open: true },
  });
  await app.input('\t§');
  await app.paste('§');
  expect(app.text).toContain('key (hidden)');
  expect(app.text).not.toContain('§');
});

it('counts the bytes of every frame, also when the last one wrote none', async () => {
  const flashing = { draw: (frame) => frame.buffer.fill(frame.area, frame.time > 600 && frame.time < 800 ? '#' : ' ') };
  const { app } = await start(flashing, { ...size, frameRate: 10, idleFrameRate: 10, inspector: { open: true } });
  await app.advance(550);
  const before = app.tui.stats;
  await app.advance(400);
  const written = app.tui.stats.totalBytes - before.totalBytes;
  expect(app.tui.stats.bytes).toBe(0);
  await app.advance(100);
  expect(Number(/(\d+) bytes a frame/.exec(app.text)[1])).toBeGreaterThanOrEqual(written / 5);
  expect(written).toBeGreaterThan(0);
});

it('keeps its figures up to date under on-demand pacing, but only while it is open', async () => {
  const { app } = await start(form(), { ...size, pacing: 'on-demand', inspector: { open: true } });
  await app.advance(1100);
  expect(app.text).toContain('2 a second');
  await app.press('f12');
  await app.advance(1000);
  expect(app.tui.clock.timers).toEqual([]);
});
