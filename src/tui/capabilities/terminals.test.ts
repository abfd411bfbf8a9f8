import { describe, expect, it } from 'vitest';
import { EmulatedBackend, openEmulated } from '../../../test/support/emulated-backend.js';
import { Span } from '../../render/text/span.js';

const DA1 = '\x1b[?62;22c';
const model = (reply: string) => `\x1b[>${reply};0c`;
const named = (name: string) => `\x1bP>|${name}\x1b\\`;
const XTERM = { TERM: 'xterm-256color' };
const SCREEN = model('83;40900') + DA1;
const VTE = model('65;7006') + DA1;

function open(env = {}, options = {}) {
  const backend = new EmulatedBackend();
  backend.env = { ...XTERM, ...env };
  return openEmulated(options, backend);
}

// The replies are those of the terminals themselves.
it.each([
  ['an unknown one', {}, DA1, { styledUnderlines: false, reflow: 'none', bidi: 'none' }],
  ['xterm', {}, model('41;379') + named('XTerm(379)') + DA1, { styledUnderlines: false, colorDepth: '256' }],
  [
    'st, started from VTE',
    { TERM: 'st-256color', VTE_VERSION: '7006' },
    DA1,
    { styledUnderlines: false, bidi: 'none' },
  ],
  ['urxvt', { TERM: 'rxvt-unicode' }, model('85;95') + DA1, { styledUnderlines: false, modifyOtherKeys: false }],
  ['QTerminal, started from VTE', { VTE_VERSION: '7006' }, model('0;115') + DA1, { styledUnderlines: false }],
  ['mosh', { TERM: 'xterm-kitty' }, model('1;10') + DA1, { styledUnderlines: false, reflow: 'none' }],
  ['screen without STY', { COLORTERM: 'truecolor' }, SCREEN, { colorDepth: '256', links: false }],
  [
    'tmux as TERM=screen',
    { TERM: 'screen', COLORTERM: 'truecolor' },
    model('84;0') + DA1,
    { colorDepth: 'rgb', tmux: true },
  ],
  ['tmux in VTE', { VTE_VERSION: '7006' }, named('tmux 3.3a') + DA1, { styledUnderlines: true, bidi: 'full' }],
  ['kitty', {}, named('kitty(0.26.5)') + DA1, { styledUnderlines: true, colorDepth: 'rgb', bidi: 'words' }],
  ['Konsole', {}, named('Konsole 22.12.3') + DA1, { styledUnderlines: true, bidi: 'full' }],
  ['an older Konsole', { KONSOLE_VERSION: '220401' }, DA1, { styledUnderlines: false, imageProtocols: ['iterm2'] }],
  ['VTE', {}, VTE, { styledUnderlines: true, colorDepth: 'rgb', bidi: 'full' }],
  ['the Linux console', { TERM: 'linux' }, '', { styledUnderlines: false, bracketedPaste: false }],
])('knows %s', async (_, env, replies, capabilities) => {
  const { tui, backend } = await open(env);
  backend.input(replies);
  expect(tui.capabilities).toMatchObject(capabilities);
});

it('sends xterm a plain underline for a curly, coloured one', async () => {
  const { tui, backend } = await open();
  backend.input(named('XTerm(379)') + DA1);
  backend.take();
  tui.draw((frame) => frame.render(new Span('typo', { underlineColor: 'red', modifiers: ['curlyUnderlined'] })));
  expect(backend.take()).toContain('\x1b[4mtypo');
});

it('leaves the cursor and the lines above alone in st, which takes the keyboard query for "restore the cursor"', async () => {
  const backend = new EmulatedBackend();
  const write = backend.write.bind(backend);
  backend.write = (bytes) => write(Buffer.from(Buffer.from(bytes).toString().replaceAll('\x1b[?u', '\x1b8')));
  backend.screen.write('one\r\ntwo\r\n');
  const { screen, show } = await openEmulated({ viewport: { inline: 1 } }, backend);
  expect(screen.history).toEqual(['one', 'two']);
  show('view');
  expect(screen.history).toEqual(['one', 'two', 'view']);
});

it('leaves the prompt a clean screen where there is no alternate one', async () => {
  const backend = new EmulatedBackend();
  for (const final of 'hl')
    backend.screen.term.parser.registerCsiHandler({ prefix: '?', final }, ([mode]) => mode === 1049);
  const { screen, show, close } = await openEmulated({}, backend);
  show('frame\n'.repeat(6));
  await close();
  screen.write('$');
  expect(screen.text.trim()).toBe('$');
});

describe('control strings', () => {
  const strings = (output: string) => output.match(/\x1b[P\]].*?(\x1b\\|\x07)/gs) ?? [];

  it('go through GNU screen in parts that it can hold', async () => {
    const { tui, backend } = await open();
    backend.input(SCREEN);
    backend.take();
    expect(tui.setClipboard('text '.repeat(400))).toBe(true);
    const parts = backend.take().split('\x1b\\').filter(Boolean);
    expect(Math.max(...parts.map((part) => part.length))).toBeLessThan(768);
    expect(parts.map((part) => part.replace(/^\x1bP/, '')).join('')).toBe(`\x1b]52;c;${btoa('text '.repeat(400))}\x07`);
  });

  it.each([
    ['GNU screen', SCREEN, 252],
    ['a terminal that may be GNU screen', '', 252],
    ['VTE', VTE, 1000],
  ])('cut a title to what %s holds', async (_, replies, length) => {
    const { tui, backend } = await open();
    tui.setTitle('語'.repeat(1000));
    backend.input(replies);
    expect(strings(backend.take()).findLast((text) => text.includes('語'))).toBe(`\x1b]2;${'語'.repeat(length)}\x07`);
  });

  it('are not sent to a terminal that would print or cut them', async () => {
    const { tui, backend } = await open({ TERM: 'vt100' });
    tui.setTitle('title');
    expect([tui.setClipboard('text'), strings(backend.take())]).toEqual([false, []]);
    const mosh = await open();
    mosh.backend.input(model('1;10') + DA1);
    expect([100, 20_000].map((length) => mosh.tui.setClipboard('x'.repeat(length)))).toEqual([true, false]);
  });
});

describe('encoding and widths', () => {
  it.each([
    [{}, true],
    [{ LANG: 'C' }, true],
    [{ LANG: 'en_US.utf8' }, true],
    [{ LC_CTYPE: 'UTF-8', LANG: 'en_US.ISO8859-1' }, true],
    [{ LANG: 'sr_RS.UTF-8@latin' }, true],
    [{ LC_ALL: '', LANG: 'de_DE.ISO-8859-15@euro' }, false],
    [{ LC_ALL: 'ja_JP.eucJP', LANG: 'C.UTF-8' }, false],
  ])('with %j, sends UTF-8: %s', async (env, utf8) => {
    const { tui, backend } = await open(env);
    expect([tui.capabilities.utf8, /[^\0-~]/.test(backend.take())]).toEqual([utf8, utf8]);
  });

  it.each([
    [4, { utf8: true, ambiguousWide: false }],
    [5, { utf8: true, ambiguousWide: true }],
    [6, { utf8: false, ambiguousWide: false }],
  ])('with the cursor in column %i after the sample, finds %j', async (column, capabilities) => {
    const { tui, backend, screen, collect } = await open();
    const events = collect();
    backend.input(`\x1b[1;${column}R${DA1}`);
    expect(tui.capabilities).toMatchObject(capabilities);
    expect([screen.text.trim(), events]).toEqual(['', []]);
  });

  it('takes a later cursor report for no answer to the sample', async () => {
    const { tui, backend, show, collect } = await open({}, { viewport: { inline: 1 }, mouse: true });
    const events = collect();
    backend.input(DA1);
    show('view');
    backend.input(`\x1b[3;5R${DA1}\x1b[<0;1;3M`);
    expect([tui.capabilities.ambiguousWide, events]).toMatchObject([false, [{ type: 'mouse', y: 0 }]]);
  });

  it('prints no sample once the answer is given', async () => {
    const { backend } = await open({}, { capabilities: { ambiguousWide: false } });
    expect(backend.take()).not.toMatch(/[^\0-~]/);
  });
});

describe('right-to-left text', () => {
  const switches = (output: string) =>
    output
      .match(/\x1b\[8[hl]/g)
      ?.join('')
      .replaceAll('\x1b[8', '') ?? '';

  it.each([
    [1, {}, 'none', 'lhlh'],
    [1, { bidi: 'full' }, 'full', ''],
    [2, {}, 'none', ''],
    [3, {}, 'full', ''],
  ])('with mode 8 reported as %i and %j, is %s, and switched %j', async (value, capabilities, bidi, expected) => {
    const { tui, backend, close } = await open({}, { capabilities });
    backend.input(`${VTE}\x1b[8;${value}$y${DA1}`);
    expect(tui.capabilities.bidi).toBe(bidi);
    await tui.handOff(() => {});
    await close();
    expect(switches(backend.take())).toBe(expected);
  });
});

describe('input', () => {
  it.each([
    ['xterm-256color', true],
    ['vt220', false],
  ])('with TERM=%s, takes ^H for Backspace with Ctrl: %s', async (TERM, ctrl) => {
    const { backend, collect } = await open({ TERM });
    const events = collect();
    backend.input('\b\x7f');
    expect(events).toMatchObject([
      { key: 'backspace', ctrl },
      { key: 'backspace', ctrl: false },
    ]);
  });

  const NO_PASTE_MODE = `${DA1}\x1b[?2004;0$y${DA1}`;
  it.each([
    [NO_PASTE_MODE, ['one\rtw', 'o', '\r'], ['paste one\ntwo\n']],
    [NO_PASTE_MODE, ['a first line, long and alone', '\rb'], ['paste a first line, long and alone\nb']],
    [NO_PASTE_MODE, ['a\rb', '\x1b[A'], ['paste a\nb', 'up']],
    [NO_PASTE_MODE, ['ok\r'], ['o', 'k', 'enter']],
    [NO_PASTE_MODE, ['\r\r'], ['enter', 'enter']],
    [NO_PASTE_MODE, ['a', '\r', 'b'], ['a', 'enter', 'b']],
    [NO_PASTE_MODE, ['\x1b[200~a', '\rb\rc', '\x1b[201~'], ['paste a\nb\nc']],
    [`${DA1}\x1b[?2004;1$y${DA1}`, ['a\rb'], ['a', 'enter', 'b']],
    [DA1 + DA1, ['a\rb'], ['a', 'enter', 'b']],
  ])('after %j, reads %j as %j', async (replies, reads, expected) => {
    const { backend, clock, collect } = await open();
    const events = collect();
    backend.input(replies);
    for (const read of reads) {
      backend.input(read);
      clock.advance(5);
    }
    clock.advance(100);
    expect(events.map(({ key, text }) => key ?? `paste ${text}`)).toEqual(expected);
  });
});
