import { describe, expect, it } from 'vitest';
import { EmulatedBackend, openEmulated } from '../../../test/support/emulated-backend.js';
import type { Environment } from '../backends/backend.js';
import type { TuiOptions } from '../options.js';
import { parseTmuxFacts } from './ask-tmux.js';
import { deriveCapabilities } from './derive.js';

const DA1 = '\x1b[?62;22c';
const named = (name: string) => `\x1bP>|${name}\x1b\\`;
const KITTY = `\x1b[>1;4000;35c${named('kitty(0.35.2)')}\x1b[?0u${DA1}`;

function open(env: Environment = { TERM: 'xterm-256color' }, options: TuiOptions = {}) {
  const backend = new EmulatedBackend();
  backend.env = env;
  return openEmulated(options, backend);
}

describe('probing', () => {
  it('does not hold up the first frame, and takes replies that come 2 s late without typing them', async () => {
    const { tui, backend, screen, show, clock, collect } = await open();
    const events = collect();
    show('first');
    expect(screen.lines[0]).toBe('first');
    clock.advance(2000);
    backend.input(`a${KITTY}`);
    clock.advance(2000);
    backend.input('\x1b[?2026;2$y\x1b[?2027;2$y\x1b[?69;0$y\x1b[?2031;2$y\x1b_Gi=31;OK\x1b\\');
    backend.input(`\x1b[6;20;10t\x1b]11;rgb:ffff/ffff/eeee\x07${DA1}`);
    expect(tui.capabilities).toMatchObject({
      name: 'kitty(0.35.2)',
      colorDepth: 'rgb',
      synchronizedOutput: true,
      graphemeClusters: true,
      sideMargins: false,
      kittyKeyboard: true,
      imageProtocols: ['kitty-placeholders', 'kitty'],
      cellSize: { width: 10, height: 20 },
      colorScheme: 'light',
    });
    expect(screen.changedModes).toEqual(expect.arrayContaining([2027, 2031]));
    expect(events).toMatchObject([{ key: 'a' }, { type: 'color-scheme', scheme: 'light' }]);
  });

  it.each([
    [{}, false],
    [{ SSH_CONNECTION: 'client 50000 server 22' }, true],
  ])('with %j, is still reading 2 s after closing for a first reply: %s', async (env, reading) => {
    const { tui, backend, clock } = await open({ TERM: 'xterm-256color', ...env });
    const closing = tui.close();
    await new Promise(setImmediate);
    clock.advance(2000);
    await new Promise(setImmediate);
    expect(backend.attached).toBe(reading);
    backend.input(DA1);
    await closing;
  });

  it.each([
    ['Konsole 22.12.3', true],
    ['XTerm(379)', false],
  ])('in %s, takes SS3 M for Enter with Shift: %s', async (name, shift) => {
    const { backend, collect } = await open();
    const events = collect();
    backend.input(`${named(name)}${DA1}\x1bOM`);
    expect(events).toMatchObject([{ key: 'enter', shift }]);
  });

  it.each([
    ['85;95', 'move down drag up move'],
    ['41;379', 'up down drag up drag'],
  ])('in the terminal %s, reads the mouse reports that urxvt sends as: %s', async (model, kinds) => {
    const { backend, collect } = await open();
    const events = collect();
    backend.input(`\x1b[>${model};0c${DA1}`);
    for (const report of ['31;1;1m', '0;1;1M', '32;2;1M', '0;2;1m', '32;3;1M']) backend.input(`\x1b[<${report}`);
    expect(events.map((event) => event.kind).join(' ')).toBe(kinds);
  });

  it.each([
    ['st-256color', true],
    ['xterm-256color', false],
  ])("in %s, uses the keypad's application mode until it closes: %s", async (TERM, isOn) => {
    const { tui, backend, screen } = await open({ TERM });
    backend.input(DA1);
    backend.input(DA1);
    expect(screen.term.modes.applicationKeypadMode).toBe(isOn);
    await tui.close();
    expect(screen.term.modes.applicationKeypadMode).toBe(false);
  });

  it('leaves on the modes that were on before', async () => {
    const { tui, backend, screen } = await open();
    screen.write('\x1b[?2027h');
    backend.input(KITTY);
    backend.input(`\x1b[?2027;1$y\x1b[?2031;2$y${DA1}`);
    await tui.close();
    expect(screen.changedModes).toEqual([2027]);
  });

  it('takes a stalled report for no key under the kitty protocol', async () => {
    const { backend, clock, collect } = await open();
    const events = collect();
    backend.input(KITTY + DA1);
    backend.input('\x1b');
    clock.advance(400);
    backend.input('[I');
    expect(events).toEqual([{ type: 'focus', focused: true }]);
  });

  it.each([
    ['has not answered', '', 'none'],
    ['is mosh', `\x1b[>1;10;0c${DA1}`, 'none'],
    ['is xterm', named('XTerm(379)') + DA1, 'none'],
    ['is an older VTE', `\x1b[>65;6800;1c${DA1}`, 'keeps-cursor'],
    ['gives another name', KITTY, 'keeps-cursor'],
    ['is xterm.js', `\x1b[>0;276;0c${DA1}`, 'keeps-bottom'],
  ])('knows how a terminal rewraps that %s', async (_, replies, reflow) => {
    const { tui, backend } = await open();
    backend.input(replies);
    expect(tui.capabilities.reflow).toBe(reflow);
  });

  it('pushes the kitty keyboard on the alternate screen, and pops it there', async () => {
    const { tui, backend } = await open(undefined, { keyReleases: true });
    backend.input(KITTY);
    void tui.close();
    const output = backend.take();
    expect(output).toMatch(/\x1b\[\?1049h.*\x1b\[>7u.*\x1b\[<u.*\x1b\[\?1049l/s);
    expect(output).not.toContain('\x1b[>4;2m');
  });

  it('falls back to modifyOtherKeys', async () => {
    const { tui, backend } = await open();
    backend.input(DA1);
    void tui.close();
    expect(backend.take()).toMatch(/\x1b\[>4;2m.*\x1b\[>4m/s);
  });

  it.each([
    ['by its variable', { TERM: 'xterm-256color', TERM_PROGRAM: 'Apple_Terminal' }, '\x1b[?1;2c'],
    ['over SSH', { TERM: 'xterm-256color' }, '\x1b[>1;95;0c\x1b[?1;2c'],
  ])('sends Apple Terminal, known %s, nothing that it would print', async (_, env, replies) => {
    const { backend } = await open(env);
    backend.input(replies);
    expect(backend.take()).not.toMatch(/\$p|\x1b_|\x1bP/);
  });

  it('sends tmux no graphics query, even over SSH', async () => {
    const { backend } = await open();
    backend.input(`\x1b[>84;0;0c${named('tmux 3.4')}\x1b[?1;2c`);
    const output = backend.take();
    expect(output).toContain('\x1b[?2026$p');
    expect(output).not.toContain('\x1b_');
  });

  it.each([
    [{ TERM: 'linux' }, {}],
    [{ TERM: 'xterm' }, { probe: false }],
  ])('asks nothing with %j %j', async (env, options) => {
    const { backend } = await open(env, options);
    expect(backend.take()).not.toContain('\x1b[c');
  });

  it('works out the cell size from the window, and asks again after resizes, one round at a time', async () => {
    const { tui, backend } = await open();
    backend.input('\x1b[?62;4c');
    backend.input('\x1b[4;96;160t\x1b[?1;0;16S\x1b[?2;0;1000;800S\x1b[?62;4c');
    expect(tui.capabilities).toMatchObject({
      cellSize: { width: 8, height: 16 },
      imageProtocols: ['sixel'],
      sixelLimits: { colors: 16, width: 1000, height: 800 },
    });
    backend.take();
    for (let width = 21; width < 30; width++) backend.resize(width, 6);
    expect(backend.take().split('\x1b[16t')).toHaveLength(2);
  });

  it('measures the cell of an xterm that refuses window queries', async () => {
    const { tui, backend } = await open();
    backend.input(`${named('XTerm(379)')}\x1b[?63;4c\x1b[?2;0;1000;114S\x1b[?63;4c`);
    expect(backend.take()).toContain('"1;1;900;102');
    backend.input('\x1b[6;101R\x1b[?63;4c');
    expect(tui.capabilities.cellSize).toEqual({ width: 9, height: 19 });
  });

  it('takes a size that the terminal reports itself', async () => {
    const { tui, backend } = await open();
    backend.input('\x1b[48;4;10;0;0t');
    expect(tui.size).toEqual({ width: 10, height: 4 });
  });

  it('lets overrides outrank variables and replies', async () => {
    const capabilities = { colorDepth: '256', kittyKeyboard: false, synchronizedOutput: true } as const;
    const { tui, backend } = await open({ NO_COLOR: '1' }, { capabilities });
    backend.input(KITTY);
    expect(tui.capabilities).toMatchObject(capabilities);
    expect(backend.take()).not.toContain('\x1b[>5u');
  });
});

it.each([
  [{ TERM: 'xterm-256color' }, '256'],
  [{ TERM: 'xterm' }, '16'],
  [{ TERM: 'vt100' }, 'none'],
  [{ TERM: 'xterm-kitty' }, 'rgb'],
  [{ TERM: 'tmux-256color', TMUX: 'x', COLORTERM: 'truecolor' }, 'rgb'],
  [{ TERM: 'screen-256color', STY: 'x', COLORTERM: 'truecolor' }, '256'],
  [{ TERM: 'xterm-256color', CI: '1', NO_COLOR: '' }, '256'],
  [{ COLORTERM: '24bit', NO_COLOR: '1' }, 'none'],
  [{ NO_COLOR: '1', FORCE_COLOR: '3' }, 'rgb'],
  [{ COLORTERM: 'truecolor', FORCE_COLOR: '0' }, 'none'],
  [{ COLORTERM: 'truecolor', FORCE_COLOR: '1' }, '16'],
  [{ FORCE_COLOR: '2' }, '256'],
  [{ OS: 'Windows_NT' }, 'rgb'],
])('%j has the colour depth %s', (env, depth) => {
  expect(deriveCapabilities(env, { modes: new Set(), modesOn: new Set() }).colorDepth).toBe(depth);
});

it.each([
  ['1|RGB,title|10|20|kitty(0.31.0)', ['kitty-placeholders']],
  ['0|RGB|10|20|kitty(0.31.0)', []],
  ['on|RGB|10|20|kitty(0.26.5)', []],
  ['off|sixel,RGB|0|0|foot(1.16.2)', ['sixel']],
])('in a tmux that says %s, pictures can use %j', (answer, protocols) => {
  const facts = {
    modes: new Set<number>(),
    name: 'tmux 3.4',
    attributes: [2, 4],
    tmux: parseTmuxFacts(answer.split('|')),
  };
  expect(deriveCapabilities({ TERM_PROGRAM: 'iTerm.app' }, facts).imageProtocols).toEqual(protocols);
});

it('trusts the name that a terminal gives over variables that it inherited', () => {
  const env = { KONSOLE_VERSION: '221203', XTERM_VERSION: 'XTerm(379)' };
  const capabilities = deriveCapabilities(env, { modes: new Set(), name: 'foot(1.16.2)' });
  expect(capabilities).toMatchObject({ imageProtocols: [], reflow: 'keeps-cursor' });
});
