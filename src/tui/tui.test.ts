import { describe, expect, it } from 'vitest';
import { EmulatedBackend, openEmulated } from '../../test/support/emulated-backend.js';
import { roleTheme } from '../../test/support/role-theme.js';
import { Color } from '../render/style/color.js';
import { MemoryBackend, Tui } from './index.js';

const key = (name: string, ctrl = false) => ({ type: 'key', key: name, ctrl, alt: false, shift: false });
const settled = async (promise: Promise<unknown>) => {
  const turn = new Promise((resolve) => setImmediate(resolve, false));
  return Promise.race([promise.then(() => true), turn]);
};

describe('frames', () => {
  it('draws on the alternate screen, and restores every mode', async () => {
    const { show, screen, close, backend } = await openEmulated({ mouse: true });
    backend.answer();
    show('hello');
    expect(screen.onAlternateScreen).toBe(true);
    expect(screen.lines[0]).toBe('hello');
    expect(screen.changedModes).toEqual([7, 25, 1000, 1002, 1003, 1004, 1006, 1049, 2004]);
    await close();
    expect(screen.changedModes).toEqual([]);
    expect(screen.history).toEqual([]);
    expect(backend.attached).toBe(false);
  });

  it('takes one write for a frame, and none for an equal one', async () => {
    const { tui, show, backend } = await openEmulated();
    backend.take();
    show('one\ntwo');
    expect(backend.writes).toHaveLength(1);
    expect(tui.stats).toMatchObject({ frames: 1, bytes: backend.writes[0].length, capacityWidth: 25 });
    show('one\ntwo');
    expect(backend.writes).toHaveLength(1);
    expect(tui.stats).toMatchObject({ frames: 2, bytes: 0 });
  });

  it('neither sends nor counts a frame that is drawn only for routing', async () => {
    const { tui, show, backend, screen } = await openEmulated();
    show('one');
    backend.take();
    const counts = [];
    tui.drawUnsent((frame) => counts.push(frame.count) && frame.render('unsent'));
    expect([backend.take(), tui.stats.frames]).toEqual(['', 1]);
    tui.draw((frame) => counts.push(frame.count) && frame.render('two'));
    expect([counts, screen.lines[0]]).toEqual([[1, 1], 'two']);
  });

  it('repaints after clear, without clearing the screen', async () => {
    const { tui, show, screen, backend } = await openEmulated();
    show('hello');
    screen.write('\x1b[3;3Hgarbage');
    tui.clear();
    show('hello');
    expect(screen.text.trim()).toBe('hello');
    expect(backend.take()).not.toMatch(/\x1b\[[23]J/);
  });

  it('repaints after a resize that ended at the old size', async () => {
    const { show, screen, backend, collect } = await openEmulated();
    const events = collect();
    show('1\n2\n3\n4\n5\n6');
    screen.resize(20, 2);
    backend.resize(20, 6);
    show('1\n2\n3\n4\n5\n6');
    expect(screen.lines).toEqual(['1', '2', '3', '4', '5', '6']);
    expect(events).toEqual([]);
  });

  it('keeps the last frame when painting throws, and refuses a draw within a draw', async () => {
    const { tui, show, screen } = await openEmulated();
    show('before');
    expect(() => tui.draw(() => show('inner'))).toThrow('while a frame was being drawn');
    expect(screen.lines[0]).toBe('before');
    show('after');
    expect(screen.lines[0]).toBe('after');
  });

  it('copes with a terminal of 0 x 0, and draws once it has a size', async () => {
    const backend = new MemoryBackend({ width: 0, height: 0 });
    const tui = await Tui.open({ backend });
    backend.takeOutput();
    const areas: string[] = [];
    const paint = () =>
      tui.draw((frame) => {
        areas.push(`${frame.area.width}x${frame.area.height}`);
        frame.render('hi');
      });
    paint();
    expect(backend.takeOutput()).toBe('');
    backend.resize(1, 1);
    paint();
    expect(backend.takeOutput()).toContain('h');
    backend.resize(5, 0);
    paint();
    expect(areas).toEqual(['0x0', '1x1', '5x0']);
    await tui.close();
  });

  it('gives a terminal of over 4 million cells the rows that fit', async () => {
    const tui = await Tui.open({ backend: new MemoryBackend({ width: 70_000, height: 70_000 }) });
    tui.draw(() => {});
    expect([tui.buffer.width, tui.buffer.height]).toEqual([65_535, 61]);
    await tui.close();
  });
});

describe('a slow terminal', () => {
  it('gets only the newest frame, while keys still arrive', async () => {
    const { tui, show, screen, backend, collect } = await openEmulated();
    const events = collect();
    backend.take();
    backend.stalled = true;
    for (let frame = 0; frame < 1000; frame++) {
      show(`frame ${frame}`);
      tui.setTitle(`title ${frame}`);
    }
    backend.input('x');
    const flushed = tui.flush();
    expect(events).toEqual([key('x')]);
    expect(await settled(flushed)).toBe(false);
    backend.drain();
    await flushed;
    expect(backend.writes).toHaveLength(2);
    expect([screen.lines[0], screen.title]).toEqual(['frame 999', 'title 999']);
  });

  it('is restored after the frame in flight', async () => {
    const { tui, show, screen, backend } = await openEmulated({ probe: false });
    backend.stalled = true;
    show('last');
    const closing = tui.close();
    expect(await settled(closing)).toBe(false);
    backend.drain();
    await closing;
    expect(screen.history).toEqual([]);
    expect(screen.changedModes).toEqual([]);
  });
});

describe('closing', () => {
  it('happens on Ctrl+C, and completes the stream after the keys before it', async () => {
    const backend = new MemoryBackend();
    backend.input('a\x03b');
    const tui = await Tui.open({ backend });
    const keys: string[] = [];
    for await (const event of tui) if (event.type === 'key') keys.push(event.key);
    expect(keys).toEqual(['a']);
    expect(tui.closed).toBe(true);
    expect(backend.output).toContain('\x1b[?1049l');
  });

  it('leaves Ctrl+C and Ctrl+Z to the app on request', async () => {
    const { tui, backend, collect } = await openEmulated({ signalKeys: false });
    const events = collect();
    backend.input('\x03\x1a');
    expect(events).toEqual([key('c', true), key('z', true)]);
    expect(tui.closed).toBe(false);
  });

  it('reads on until the last mouse report has come', async () => {
    const { tui, backend, collect } = await openEmulated({ mouse: true });
    backend.answer();
    const events = collect();
    const closing = tui.close();
    backend.input('\x1b[<35;1;1M');
    expect(await settled(closing)).toBe(false);
    expect(backend.attached).toBe(true);
    backend.answer();
    await closing;
    expect(events).toEqual([]);
  });

  it('gives up on a silent terminal, and leaves no timer', async () => {
    const { tui, clock, collect } = await openEmulated();
    collect();
    const closing = tui.close();
    expect(await settled(closing)).toBe(false);
    clock.advance(300);
    await closing;
    expect(clock.pending).toBe(0);
  });

  it('makes later calls harmless', async () => {
    const { tui, show, backend, close } = await openEmulated();
    await close();
    backend.take();
    show('late');
    tui.setTitle('late');
    tui.insertBefore('late');
    tui.mouse = true;
    await Promise.all([tui.flush(), tui.close(), tui.suspend()]);
    expect(await tui.handOff(() => 7)).toBe(7);
    expect(backend.take()).toBe('');
  });

  it('follows the terminal going away', async () => {
    const backend = new MemoryBackend();
    const tui = await Tui.open({ backend });
    backend.end();
    for await (const _ of tui);
    expect(tui.closed).toBe(true);
  });

  it('is noticed by a loop that only draws and flushes', async () => {
    const backend = new MemoryBackend();
    const tui = await Tui.open({ backend });
    setImmediate(() => backend.input('\x03'));
    while (!tui.closed) {
      tui.draw(() => {});
      await tui.flush();
    }
    expect(tui.stats.frames).toBeGreaterThan(0);
  });
});

describe('hand-off', () => {
  it('restores the terminal for the task, and repaints even if that fails', async () => {
    const { tui, show, screen, backend } = await openEmulated({ probe: false });
    show('mine');
    const failure = tui.handOff(async () => {
      expect([screen.changedModes, backend.attached]).toEqual([[], false]);
      backend.take();
      show('newer');
      await tui.flush();
      expect(backend.take()).toBe('');
      throw new Error('no editor');
    });
    await expect(failure).rejects.toThrow('no editor');
    expect([screen.onAlternateScreen, screen.lines[0]]).toEqual([true, 'newer']);
  });

  it('stops ticks meanwhile, and reports a size that changed', async () => {
    const { tui, backend, clock } = await openEmulated({ probe: false });
    const events: unknown[] = [];
    tui.events$.subscribe((event) => events.push(event));
    const result = await tui.handOff(() => {
      clock.advance(5000);
      backend.resize(30, 4);
      return 'done';
    });
    clock.advance(0);
    expect(result).toBe('done');
    expect(events).toEqual([{ type: 'resize', width: 30, height: 4 }, { type: 'render' }]);
  });

  it('refuses a second at once, and does not take the terminal back after a close', async () => {
    const { tui, screen, backend } = await openEmulated({ probe: false });
    await tui.handOff(async () => {
      await expect(tui.handOff(() => {})).rejects.toThrow('handed off already');
      await tui.close();
    });
    expect([screen.changedModes, backend.attached]).toEqual([[], false]);
  });
});

describe('settings', () => {
  it('turns mouse capture off and on', async () => {
    const { tui, screen } = await openEmulated({ mouse: true });
    tui.mouse = false;
    expect(screen.term.modes.mouseTrackingMode).toBe('none');
    tui.mouse = true;
    expect(screen.term.modes.mouseTrackingMode).toBe('any');
  });

  it('tells frames whether things may move', async () => {
    const { tui } = await openEmulated({ motion: false });
    const seen = [];
    tui.draw((frame) => seen.push(frame.motion));
    tui.motion = true;
    tui.draw((frame) => seen.push(frame.motion));
    expect(seen).toEqual([false, true]);
  });

  it('sets a title without its controls, and restores the old one', async () => {
    const { tui, screen, backend, close } = await openEmulated();
    tui.setTitle('a\x07\x1b[2J\u009c\u202eb');
    expect(screen.title).toBe('a  [2J  b');
    await close();
    expect(backend.take()).toMatch(/\x1b\[22;0t.*\x1b\[23;0t/s);
  });

  it('sets the clipboard, within the limit of a sequence', async () => {
    const { tui, backend } = await openEmulated();
    backend.take();
    expect(tui.setClipboard('é\x1b')).toBe(true);
    expect(tui.setClipboard('x'.repeat(786_001))).toBe(false);
    expect(backend.take()).toBe('\x1b]52;c;w6kb\x07');
  });

  it.each([['fullscreen' as const], [{ inline: 1 }]])('undoes a cursor shape in %j', async (viewport) => {
    const { tui, backend, close } = await openEmulated({ viewport });
    tui.cursorShape = 'bar';
    tui.draw((frame) => frame.setCursor(0, 0));
    expect(backend.take()).toContain('\x1b[6 q');
    await close();
    expect(backend.take()).toContain('\x1b[0 q');
  });

  it('follows the terminal with a pair of themes', async () => {
    const pair = { dark: roleTheme({ base: 'red' }), light: roleTheme({ base: 'blue' }) };
    const { tui, backend, show, collect } = await openEmulated({ theme: pair });
    const events = collect();
    expect(tui.activeTheme).toBe(pair.dark);
    backend.input('\x1b[?997;2n');
    show('x');
    expect(tui.buffer.get(0, 0).fg).toEqual(Color.from('blue'));
    expect(tui.theme).toBe(pair);
    expect(events).toEqual([{ type: 'color-scheme', scheme: 'light' }]);
    tui.theme = undefined;
    expect(tui.activeTheme).toBeUndefined();
  });

  it('prints lines inserted on the full screen after closing', async () => {
    const { tui, screen, close } = await openEmulated();
    tui.insertBefore('kept');
    expect(tui.captured.lines.map((line) => line.text)).toEqual(['kept']);
    await close();
    expect(screen.history).toEqual(['kept']);
  });
});

it.each([
  [{ viewport: 'inline' }, `viewport must be 'fullscreen' or { inline: rows }, but is "inline"`],
  [{ viewport: { inline: '3' } }, 'viewport.inline must be a number'],
  [{ viewport: { inline: 3, onExit: 'stay' } }, 'viewport.onExit must be one of "keep", "clear"'],
  [{ mouse: 'yes' }, 'mouse must be true or false'],
  [{ frameRate: 0 }, 'frameRate must be'],
  [{ theme: 'nord' }, 'theme must be a theme from rataplan/theme'],
  [{ backend: 'memory' }, 'backend must be a Backend'],
  [{ capabilities: { colourDepth: '16' } }, 'Did you mean "colorDepth"?'],
  [{ capabilities: { colorDepth: 256 } }, 'capabilities.colorDepth must be one of'],
  [{ capabilities: { imageProtocols: ['png'] } }, 'Each of capabilities.imageProtocols must be one of'],
  [{ capabilities: { cellSize: { width: 0, height: 0 } } }, 'capabilities.cellSize must be'],
  [{ record: '/no/such/folder/run.cast' }, 'Cannot record to /no/such/folder/run.cast'],
])('refuses %j before touching the terminal', async (options, message) => {
  const backend = new EmulatedBackend();
  await expect(Tui.open({ backend, ...(options as object) })).rejects.toThrow(message);
  expect([backend.writes, backend.attached]).toEqual([[], false]);
});
