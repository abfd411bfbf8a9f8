import { EventEmitter } from 'node:events';
import { PassThrough } from 'node:stream';
import { describe, expect, it, vi } from 'vitest';
import { Screen } from '../../../test/support/screen.js';
import { NoTerminalError, Tui } from '../index.js';
import { takeRecordPath } from '../stdio/record-path.js';
import { system } from '../stdio/system.js';

// Real terminals are in test/terminal. Here the machine is a stand-in, for the paths that Linux never takes.
vi.mock('../stdio/system.js', () => ({ system: { isNode: true } }));

function windows({ redirected = [] as number[], console = true, node = '24.2.0' } = {}) {
  const screen = new Screen(20, 4);
  const keyboards: Keyboard[] = [];
  class Keyboard extends PassThrough {
    isRaw = false;
    constructor() {
      super();
      keyboards.push(this);
    }
    setRawMode(raw: boolean) {
      this.isRaw = raw;
      return this;
    }
  }
  class Output extends PassThrough {
    columns = 20;
    rows = 4;
    constructor() {
      super();
      this.on('data', (bytes) => screen.write(bytes));
    }
  }
  const process = Object.assign(new EventEmitter(), {
    platform: 'win32',
    versions: { node },
    exit: vi.fn(),
    env: { OS: 'Windows_NT' } as Record<string, string>,
    stdin: new Keyboard(),
    stdout: new Output(),
    stderr: new Output(),
    kill: vi.fn(),
  });
  const opened: string[] = [];
  const exitHandlers = new Set<() => void>();
  Object.assign(system, {
    process,
    tty: { isatty: (fd: number) => !redirected.includes(fd), ReadStream: Keyboard, WriteStream: Output },
    fs: {
      constants: { O_RDWR: 2 },
      openSync(path: string) {
        // Node 22.12 takes such a name for a root, and adds a backslash.
        if (!console || (node === '22.12.0' && /^\\\\\.\\[^\\]+$/.test(path))) throw new Error('ENOENT');
        return 2 + opened.push(path);
      },
    },
    onExit(handler: () => void) {
      exitHandlers.add(handler);
      return () => exitHandlers.delete(handler);
    },
  });
  return { screen, process, keyboards, opened, exitHandlers };
}

async function next(tui: Tui, type: string) {
  for await (const event of tui) if (event.type === type) return event;
  return undefined;
}

describe('on Windows', () => {
  it('draws through stdout, past the capture, and leaves nothing behind', async () => {
    const { screen, process, opened, exitHandlers } = windows();
    const tui = await Tui.open({ probe: false });
    process.stdout.write('logged\n');
    tui.draw((frame) => frame.render('hello'));
    await tui.flush();
    expect([screen.text.trim(), process.stdin.isRaw, tui.capabilities.colorDepth]).toEqual(['hello', true, 'rgb']);
    await expect(Tui.open()).rejects.toThrow('Another Tui is open');
    await tui.close();
    expect([screen.history, screen.changedModes, process.stdin.isRaw]).toEqual([['logged'], [], false]);
    expect([opened, process.eventNames(), exitHandlers.size]).toEqual([[], [], 0]);
  });

  it('has no job control, so Ctrl+Z is a key', async () => {
    const { process } = windows();
    const tui = await Tui.open({ probe: false });
    process.stdin.write('\x1a');
    expect(await next(tui, 'key')).toMatchObject({ key: 'z', ctrl: true });
    await tui.suspend();
    expect(process.eventNames()).toEqual(['SIGBREAK', 'SIGWINCH']);
    expect(process.kill).not.toHaveBeenCalled();
    await tui.close();
  });

  it('follows resizes, and leaves Ctrl+C and Ctrl+Break to a child', async () => {
    const { process } = windows();
    const tui = await Tui.open({ probe: false });
    process.stdout.columns = 15;
    process.emit('SIGWINCH');
    expect(await next(tui, 'resize')).toMatchObject({ width: 15 });
    expect(await tui.handOff(() => [process.emit('SIGINT'), process.emit('SIGBREAK')])).toEqual([true, true]);
    expect(process.exit).not.toHaveBeenCalled();
    await tui.close();
  });

  it('opens the console itself when the standard streams are redirected', async () => {
    const { screen, opened, keyboards } = windows({ redirected: [0, 1, 2] });
    const tui = await Tui.open({ probe: false });
    expect(opened).toEqual(['\\\\.\\CONOUT$', '\\\\.\\CONIN$']);
    keyboards[1].write('k');
    expect(await next(tui, 'key')).toMatchObject({ key: 'k' });
    expect(screen.onAlternateScreen).toBe(true);
    await tui.close();
    expect(keyboards[1].destroyed).toBe(true);
  });

  it('opens the console on Node 22.12', async () => {
    const { opened } = windows({ redirected: [0], node: '22.12.0' });
    await (await Tui.open({ probe: false })).close();
    expect(opened).toEqual(['\\\\.\\Global\\CONIN$']);
  });

  it.each([
    ['20.19.0', true],
    ['22.16.0', true],
    ['22.17.0', false],
    ['23.11.0', true],
    ['24.1.0', true],
    ['24.2.0', false],
    ['25.0.0', false],
  ])('on Node %s, swaps the two Backspaces and expects no paste marks: %s', async (node, legacy) => {
    const { process } = windows({ node });
    const tui = await Tui.open({ probe: false });
    process.stdin.write('\b\x7f');
    expect([await next(tui, 'key'), await next(tui, 'key')]).toMatchObject([
      { key: 'backspace', ctrl: !legacy },
      { key: 'backspace', ctrl: legacy },
    ]);
    expect(tui.capabilities.bracketedPaste).toBe(!legacy);
    await tui.close();
  });

  it("ends by Ctrl+Break through process.exit, unless it is the program's to handle", async () => {
    const { process } = windows();
    const tui = await Tui.open({ probe: false });
    process.once('SIGBREAK', () => {}).emit('SIGBREAK');
    expect(process.exit).not.toHaveBeenCalled();
    process.emit('SIGBREAK');
    expect(process.exit).toHaveBeenCalledWith(149);
    await tui.close();
  });

  it('refuses to run without a console', async () => {
    windows({ redirected: [0], console: false });
    await expect(Tui.open()).rejects.toThrow(NoTerminalError);
  });

  it('restores the console when the process exits', async () => {
    const { screen, process, exitHandlers } = windows();
    const tui = await Tui.open({ mouse: true });
    await tui.flush();
    const replies: string[] = [];
    screen.term.onData((reply) => replies.push(reply));
    for (const handler of exitHandlers) handler();
    // Nothing can read a reply now, so the shell would get it.
    expect(replies).toEqual([]);
    expect([screen.changedModes, process.stdin.isRaw]).toEqual([[], false]);
  });
});

it('numbers further recordings, and keeps RATAPLAN_RECORD from children', () => {
  const { process } = windows();
  expect(takeRecordPath()).toBeUndefined();
  process.env.RATAPLAN_RECORD = 'a.b/run.cast';
  expect([takeRecordPath(), takeRecordPath()]).toEqual(['a.b/run.cast', 'a.b/run-2.cast']);
  expect(process.env).not.toHaveProperty('RATAPLAN_RECORD');
});
