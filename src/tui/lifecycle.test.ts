import { once } from 'node:events';
import { PassThrough, Writable } from 'node:stream';
import { setImmediate as turn } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { EmulatedBackend, openEmulated } from '../../test/support/emulated-backend.js';
import { ManualClock } from '../../test/support/manual-clock.js';
import { MemoryBackend, StreamBackend, Tui } from './index.js';
import { deferred } from './outbox.js';

const key = (name) => ({ type: 'key', key: name, ctrl: false, alt: false, shift: false });
const settled = (promise) => Promise.race([promise.then(() => true), turn(false)]);

/** What a new loop gets, up to the first frame after some input. */
async function firstEvents(tui) {
  const seen = [];
  for await (const event of tui) {
    if (event.type === 'render' && seen.length > 1) break;
    seen.push(event.key ?? event.text ?? event.type);
  }
  return seen;
}

describe('while the terminal is lent', () => {
  it('holds the keys behind the one that lent it, until the code that waited has run', async () => {
    const { tui, backend, clock } = await openEmulated({ probe: false });
    const log = [];
    const editor = deferred();
    tui.events$.subscribe(async (event) => {
      if (event.type !== 'key') return;
      log.push(event.key);
      if (event.key !== 'e') return;
      await tui.handOff(() => editor.promise);
      log.push('back');
    });
    backend.input('exy');
    await turn();
    clock.advance(1000);
    expect([log, tui.handedOff]).toEqual([['e'], true]);
    editor.resolve();
    await turn();
    backend.input('z');
    clock.advance(0);
    expect([log, tui.handedOff]).toEqual([['e', 'back', 'x', 'y', 'z'], false]);
  });

  it('holds the keys that a loop has queued already', async () => {
    const backend = new MemoryBackend();
    const tui = await Tui.open({ backend });
    const log = [];
    const edit = async () => {
      await turn();
      log.push('edited');
    };
    setImmediate(() => backend.input('eeq'));
    for await (const event of tui) {
      if (event.type !== 'key') continue;
      log.push(event.key);
      if (event.key === 'q') break;
      void tui.handOff(edit);
    }
    expect(log).toEqual(['e', 'edited', 'e', 'edited', 'q']);
    await tui.close();
  });

  it('runs a second task after the first, even if that fails, and takes the terminal back once', async () => {
    const { tui, backend } = await openEmulated({ probe: false });
    const editor = deferred();
    const first = tui.handOff(() => editor.promise.then(() => Promise.reject(new Error('no editor'))));
    const second = tui.handOff(() => backend.attached);
    expect(await settled(second)).toBe(false);
    editor.resolve();
    await expect(first).rejects.toThrow('no editor');
    expect([await second, backend.attached]).toEqual([false, true]);
  });

  it('closes only after every task, and tells them by the signal', async () => {
    const { tui, backend, screen } = await openEmulated({ probe: false });
    const editor = deferred();
    const log = [];
    void tui.handOff(() => once(tui.signal, 'abort').then(() => log.push('aborted')));
    void tui.handOff(() => editor.promise);
    tui.insertBefore('printed at the end');
    await turn();
    const closing = tui.close();
    expect([await settled(closing), log, screen.history]).toEqual([false, ['aborted'], []]);
    editor.resolve();
    await closing;
    expect([backend.attached, screen.changedModes, screen.history]).toEqual([false, [], ['printed at the end']]);
  });
});

it('starts a task that is handed the terminal during closing only once the terminal is restored', async () => {
  const { tui, backend } = await openEmulated({ mouse: true });
  backend.answer();
  void tui.close();
  const lent = tui.handOff(() => 'done');
  expect(await settled(lent)).toBe(false);
  backend.answer();
  expect(await lent).toBe('done');
});

describe('tui.signal', () => {
  it.each([
    ['close', (tui) => tui.close()],
    ['Ctrl+C', (_, backend) => backend.input('\x03')],
    ['the terminal going away', (_, backend) => backend.end()],
  ])('aborts on %s', async (_, end) => {
    const backend = new MemoryBackend();
    const tui = await Tui.open({ backend });
    const { signal } = tui;
    signal.addEventListener('abort', () => void tui.close());
    expect(signal.aborted).toBe(false);
    end(tui, backend);
    expect(signal.aborted).toBe(true);
    await tui.close();
    expect(backend.output.split('\x1b[?1049l')).toHaveLength(2);
  });

  it('is aborted when it is first read after closing', async () => {
    const tui = await Tui.open({ backend: new MemoryBackend() });
    await tui.close();
    expect(tui.signal.aborted).toBe(true);
  });
});

describe('what was typed ahead', () => {
  it.each(['before', 'after'])('goes to the next Tui, if the loop is left %s closing', async (when) => {
    const backend = new MemoryBackend();
    const first = await Tui.open({ backend, mouse: true });
    backend.input('a\rb\x1b[<0;1;1M\x1b[200~pasted\x1b[201~');
    for await (const event of first) {
      if (event.key !== 'enter') continue;
      if (when === 'after') await first.close();
      break;
    }
    await first.close();
    backend.input('c');
    const second = await Tui.open({ backend });
    expect(await firstEvents(second)).toEqual(['render', 'b', 'pasted', 'c']);
    await second.close();
  });

  it('keeps its order among events put back, unread, and read during closing', async () => {
    const { tui, backend } = await openEmulated();
    backend.input('b');
    const closing = tui.close();
    backend.input('c');
    backend.answer();
    await closing;
    tui.putBack([key('a'), { type: 'tick' }]);
    const next = await openEmulated({}, backend);
    const events = next.collect();
    next.clock.advance(0);
    expect(events).toEqual([key('a'), key('b'), key('c')]);
  });

  it('follows the input stream to a new backend, and reaches no other terminal', async () => {
    const input = new PassThrough();
    const open = (input) =>
      Tui.open({ backend: new StreamBackend({ input, output: new PassThrough() }), probe: false });
    const first = await open(input);
    input.write('\x03x');
    for await (const _ of first);
    const other = new PassThrough();
    other.write('o');
    const [stranger, second] = [await open(other), await open(input)];
    expect([await firstEvents(stranger), await firstEvents(second)]).toEqual([
      ['render', 'o'],
      ['render', 'x'],
    ]);
    await Promise.all([stranger.close(), second.close()]);
  });
});

describe('closing on a terminal that takes nothing', () => {
  it('gives up, and a stream that recovers is still restored', async () => {
    const written = [];
    let resume = null;
    const write = (bytes, _, done) => {
      written.push(String(bytes));
      if (resume) done();
      else resume = done;
    };
    const [clock, output] = [new ManualClock(), new Writable({ write })];
    const tui = await Tui.open({ backend: new StreamBackend({ input: new PassThrough(), output }), clock });
    const closing = tui.close();
    clock.advance(1900);
    expect(await settled(closing)).toBe(false);
    clock.advance(100);
    expect([await settled(closing), clock.pending]).toEqual([true, 0]);
    resume();
    await turn();
    expect(written.join('')).toContain('\x1b[?1049l');
    expect(output.listenerCount('error')).toBe(0);
  });

  it('survives the stream failing afterwards', async () => {
    const [clock, output] = [new ManualClock(), new Writable({ write() {} })];
    const tui = await Tui.open({ backend: new StreamBackend({ input: new PassThrough(), output }), clock });
    const closing = tui.close();
    clock.advance(2000);
    await closing;
    expect(() => output.emit('error', new Error('connection reset'))).not.toThrow();
  });

  it('sends no second write to a backend of the user, also when a hand-off was waiting', async () => {
    const backend = new EmulatedBackend();
    backend.stalled = true;
    const { tui, clock } = await openEmulated({}, backend);
    tui.insertBefore('printed at the end');
    void tui.handOff(() => {});
    const closing = tui.close();
    clock.advance(2000);
    await closing;
    expect([backend.writes.length, backend.attached]).toEqual([1, false]);
  });

  it('waits anew after each write that was taken', async () => {
    const { tui, backend, clock, show } = await openEmulated({ probe: false });
    backend.write = () => false;
    show('slow');
    const closing = tui.close();
    clock.advance(1500);
    backend.listener.drain();
    clock.advance(1500);
    expect(await settled(closing)).toBe(false);
    backend.listener.drain();
    expect([await settled(closing), clock.pending]).toEqual([true, 0]);
  });
});
