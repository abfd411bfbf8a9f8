import { describe, expect, it, vi } from 'vitest';
import { EmulatedBackend, openEmulated } from '../../test/support/emulated-backend.js';
import { testTui } from '../testing/index.js';
import { MemoryBackend, Tui } from './index.js';

const key = (name, more = {}) => ({ type: 'key', key: name, ctrl: false, alt: false, shift: false, ...more });

/** Lends a backend the duties of the process's own terminal, with `exit()` for the end of the process. */
function withHost(backend) {
  backend.host = {
    watch: (watcher) => Object.assign(backend, watcher),
    writeNow: (bytes) => backend.write(bytes),
    readUntil: () => backend.input('x'),
    print: (_, text) => backend.write(Buffer.from(text)),
    takeRecordPath() {},
    canReadReplies: () => true,
  };
  return backend;
}

describe('input', () => {
  it('forgets half a sequence after a hand-off', async () => {
    const { tui, backend, clock, collect } = await openEmulated({ probe: false });
    const events = collect();
    backend.input('\x1b[1;');
    await tui.handOff(() => {});
    backend.input('A');
    clock.advance(0);
    expect(events).toMatchObject([{ key: 'A' }]);
  });

  it('drops clicks that come on the way out, but keeps keys', async () => {
    const { tui, backend, clock, collect } = await openEmulated({ mouse: true });
    backend.answer();
    const events = collect();
    const lent = tui.handOff(() => {});
    backend.input('\x1b[<0;1;1Mk');
    backend.answer();
    await lent;
    clock.advance(0);
    expect(events).toEqual([key('k')]);
  });

  it('does not take Ctrl+Alt+C for Ctrl+C', async () => {
    const { tui, backend, collect } = await openEmulated();
    const events = collect();
    backend.input('\x1b\x03');
    expect([tui.closed, events]).toEqual([false, [key('c', { ctrl: true, alt: true })]]);
  });

  it('is not parsed by the reader that an exit from a key handler has interrupted', async () => {
    const backend = withHost(new EmulatedBackend());
    const { tui } = await openEmulated({}, backend);
    tui.events$.subscribe((event) => event.key === 'q' && backend.exit());
    backend.input('q');
    const next = await openEmulated({}, withHost(new EmulatedBackend()));
    const events = next.collect();
    next.clock.advance(0);
    expect([tui.closed, events]).toEqual([true, []]);
  });
});

describe('the backend', () => {
  it('is detached and closed when the terminal goes away', async () => {
    const backend = Object.assign(new MemoryBackend(), { detach: vi.fn(), close: vi.fn() });
    await Tui.open({ backend });
    backend.end();
    expect([backend.detach.mock.calls.length, backend.close.mock.calls.length]).toEqual([1, 1]);
  });

  it.each([{ frameRate: 0 }, { record: '/no/such/folder/run.cast' }])(
    'is closed when %j fails, and keeps what was typed ahead',
    async (options) => {
      const backend = Object.assign(new EmulatedBackend(), { close: vi.fn() });
      const first = await openEmulated({}, backend);
      backend.input('a');
      await first.close();
      await expect(Tui.open({ backend, ...options })).rejects.toThrow();
      expect(backend.close).toHaveBeenCalledTimes(2);
      const next = await openEmulated({}, backend);
      const events = next.collect();
      next.clock.advance(0);
      expect(events).toEqual([key('a')]);
    },
  );
});

describe('frames', () => {
  async function drawing(options, paint = () => {}) {
    const opened = await openEmulated(options);
    opened.tui.events$.subscribe((event) => event.type === 'render' && opened.tui.draw(paint));
    opened.clock.advance(1000);
    opened.framesIn = (milliseconds) => {
      const before = opened.tui.stats.frames;
      opened.clock.advance(milliseconds);
      return opened.tui.stats.frames - before;
    };
    return opened;
  }

  it('slow down while they are equal', async () => {
    expect((await drawing({})).framesIn(1000)).toBe(4);
  });

  it.each([
    ['steady', 14],
    ['on-demand', 10],
  ])('come when a widget asks, with %s pacing', async (pacing, count) => {
    const next = (frame) => frame.redrawAt(Math.floor((frame.time - 30) / 100) * 100 + 130);
    expect((await drawing({ pacing }, next)).framesIn(1000)).toBe(count);
  });

  it('come on demand when the terminal tells more about itself', async () => {
    const { backend, framesIn } = await drawing({ pacing: 'on-demand' });
    backend.input('\x1b[?2026;2$y\x1b[?62;4c');
    expect(framesIn(1000)).toBe(1);
  });

  it('come once for a wake under the test driver', async () => {
    const app = await testTui(
      async (tui) => {
        for await (const event of tui) if (event.type === 'render') tui.draw(() => {});
      },
      { pacing: 'on-demand' },
    );
    app.tui.wake();
    await app.settle();
    await app.advance(1000);
    expect(app.tui.stats.frames).toBe(2);
    await app.close();
  });
});

describe('an inline view', () => {
  it('keeps the last whole frame when it is closed while one is drawn', async () => {
    const { tui, show, screen, backend } = await openEmulated({ viewport: { inline: 'auto' } });
    show('whole\nframe');
    backend.take();
    tui.draw((frame) => {
      frame.render('half');
      void tui.close();
    });
    expect(screen.text.trim()).toBe('whole\nframe');
    expect(backend.take()).not.toMatch(/whole|half/);
  });

  it('keeps console output and inserted lines in order behind a terminal that is far behind', async () => {
    const backend = withHost(new EmulatedBackend());
    const { tui } = await openEmulated({ viewport: { inline: 1 } }, backend);
    tui.insertBefore('x'.repeat(4_000_001));
    backend.output('stdout', 'logged\n');
    tui.insertBefore('inserted');
    backend.stalled = true;
    void tui.flush();
    expect(backend.take().slice(-30)).toMatch(/x\r\nlogged\r\ninserted\r\n/);
  });
});
