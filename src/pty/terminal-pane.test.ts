import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { roleTheme } from '../../test/support/role-theme.js';
import type { Entity } from '../app/component.js';
import { Color } from '../render/style/color.js';
import { testApp } from '../testing/index.js';
import { Block } from '../widgets/block/block.js';
import { TerminalPane } from './terminal-pane.js';

const WAIT = { timeout: 30_000 };

async function mount(command, options = {}, appOptions = {}) {
  const actions = [];
  const keys = [];
  const pane = new TerminalPane(command, { onTitle: (title) => title, onExit: (...status) => status, ...options });
  let entity: Entity;
  const root = {
    init(ctx) {
      entity = ctx.spawn(pane, { focus: true });
    },
    handleEvent: (event) => void (event.type === 'key' && keys.push(event.key)),
    update: (action) => actions.push(action),
    draw: (frame, area) => frame.render(entity, area),
  };
  const app = await testApp(root, { width: 30, height: 5, mouse: true, ...appOptions });
  onTestFinished(() => app.close());
  const shows = (wanted) => app.waitFor(wanted, WAIT).then(() => app.settle());
  return { app, pane, entity, actions, keys, shows, ends: () => shows(() => pane.exitCode !== undefined) };
}

const script = (text, options = {}) => mount('sh', { args: ['-c', text], ...options });

/** A program that prints `output`, and stays. */
async function printing(output, options = {}) {
  const session = await mount('sh', {
    args: ['-c', 'printf %s "$0"; exec sleep 100', `${output}\x1b]2;done\x07`],
    ...options,
  });
  await session.shows(() => session.pane.title === 'done');
  return session;
}

/** A program that sets `modes`, and then shows its input in caret notation. */
async function echoing(modes, options = {}) {
  const session = await mount(
    'sh',
    { args: ['-c', 'stty raw -echo; printf %s "$0"; exec cat -vT', `${modes}>`], ...options },
    { width: 80 },
  );
  await session.shows('>');
  return session;
}

describe('the screen', () => {
  test('colours and attributes', async () => {
    const { app } = await printing(
      '\x1b[1;31ma\x1b[0;38;5;208;102mb\x1b[0;48;2;1;2;3;3;4;7mc\x1b[0;2;9;4:3md\x1b[0;44m\x1b[K',
    );
    const look = (x) => [String(app.cell(x, 0).fg), String(app.cell(x, 0).bg), ...app.cell(x, 0).modifiers].join(' ');
    expect([0, 1, 2, 3, 29].map(look)).toEqual([
      'red reset bold',
      '208 lightGreen',
      'reset #010203 italic underlined reversed',
      'reset reset dim crossedOut curlyUnderlined',
      'reset blue',
    ]);
  });

  test('wide and combined characters keep their columns', async () => {
    const { app } = await printing('日本|\r\ne\u0301😀a|\r\n🥲🇳🇱|\r\n❤️ ❤️x|');
    expect(app.lines).toEqual(['日本|', 'e\u0301😀a|', '🥲🇳🇱|', '❤️❤x|', '']);
    expect([0, 1, 2, 3].map((y) => app.cell(4, y).symbol).join('')).toBe('||||');
  });

  test('the cursor shows in a focused pane, unless the program hides it', async () => {
    const { app, pane, entity, shows } = await script(
      'stty -echo; printf "ab\\033[6 q"; read x; printf "\\033[?25lc"; read x',
      { block: Block.bordered() },
    );
    await shows('ab');
    expect(app.cursor).toEqual({ x: 3, y: 1 });
    entity.blur();
    await app.settle();
    expect(app.cursor).toBeUndefined();
    entity.focus();
    pane.write('\r');
    await shows('abc');
    expect(app.cursor).toBeUndefined();
  });

  test('its border shows the focus, as that of any interactive widget does', async () => {
    const theme = roleTheme({ border: 'gray', 'border-focused': 'cyan' });
    const { app, entity } = await mount('cat', { block: Block.bordered() }, { theme });
    expect(String(app.cell(0, 0).fg)).toBe('cyan');
    entity.blur();
    await app.settle();
    expect(String(app.cell(0, 0).fg)).toBe('gray');
  });

  test('the alternate screen comes and goes', async () => {
    const { app, shows } = await script(
      'stty -echo; printf "shell\\033[?1049h\\033[Heditor"; read x; printf "\\033[?1049l!"; read x',
    );
    await shows(/^editor\n/);
    await app.press('enter');
    await shows(/^shell!\n/);
  });

  test('a synchronized frame shows whole, or after a while if it never ends', async () => {
    const { app, pane, shows } = await script(
      'stty -echo; printf old; read x; printf "\\033[?2026h\\rnew\\033]2;t\\007"; read x',
    );
    await shows('old');
    await app.press('enter');
    await shows(() => pane.title === 't');
    expect(app.lines[0]).toBe('old');
    await app.advance(600);
    expect(app.lines[0]).toBe('new');
  });

  test('under on-demand pacing, it asks for a frame after output and when an update has been held too long', async () => {
    const text = 'stty -echo; printf old; read x; printf "\\033[?2026h\\rnew\\033]2;t\\007"; read x';
    const { app, pane, shows } = await mount('sh', { args: ['-c', text] }, { pacing: 'on-demand' });
    await shows('old');
    await app.press('enter');
    await shows(() => pane.title === 't');
    expect(app.lines[0]).toBe('old');
    await app.advance(600);
    expect(app.lines[0]).toBe('new');
    const { frames } = app.tui.stats;
    await app.advance(10_000);
    expect(app.tui.stats.frames).toBe(frames);
  });

  test("a program that asks for the background is told the terminal's own", async () => {
    const pane = new TerminalPane('sh', { args: ['-c', 'stty raw -echo; printf "\\033]11;?\\007"; exec cat -v'] });
    const app = await testApp(pane, { width: 40, height: 2, capabilities: { background: Color.from('#123456') } });
    onTestFinished(() => app.close());
    await app.waitFor('^[\\', WAIT);
    expect(app.lines[0]).toBe('^[]11;rgb:1212/3434/5656^[\\');
  });

  test('scrollback, by wheel and by key; typing returns', async () => {
    const { app, shows } = await script('stty -echo; seq 30; read x', { scrollback: 10 });
    await shows('30');
    await app.wheel({ x: 0, y: 0 }, 'up');
    expect(app.lines).toEqual(['24                      [3/10]', '25', '26', '27', '28']);
    expect(app.cursor).toBeUndefined();
    await app.press('shift+pageup', 'shift+pageup', 'shift+pageup');
    expect(app.lines[0]).toMatch(/^17 +\[10\/10\]/);
    await app.press('a');
    expect(app.lines).toEqual(['27', '28', '29', '30', '']);
  });

  test('dragging copies a wrapped line unbroken', async () => {
    const url = `https://example.com/${'x'.repeat(15)}`;
    const { app } = await printing(url);
    await app.drag({ x: 0, y: 0 }, { x: 10, y: 1 });
    expect(app.clipboard).toBe(url);
  });

  test('the program starts at the size of the area, and follows it', async () => {
    const { app, shows } = await script('while stty size; do read x; done', { block: Block.bordered() });
    await shows('3 28');
    for (const [width, height] of [
      [3, 3],
      [1, 1],
      [42, 12],
    ])
      await app.resize(width, height);
    await app.press('enter');
    await shows('10 40');
  });
});

describe('input', () => {
  test('Tab, Ctrl+C and Ctrl+Z reach the program, until the release key', async () => {
    const { app, entity, keys, shows } = await echoing('', { releaseKey: 'ctrl+g' });
    await app.press('tab', 'ctrl+c', 'ctrl+z', 'ctrl+]', 'up');
    await app.paste('a\nb');
    await shows('>^I^C^Z^]^[[Aa^Mb');
    await app.press('ctrl+g', 'x');
    expect([entity.focused, keys]).toEqual([false, ['x']]);
  });

  test('follows the modes that the program sets', async () => {
    const { app, shows } = await echoing('\x1b[?1;2004;1004h\x1b[>4;2m');
    await app.press('up', 'shift+enter');
    await app.paste('p');
    await app.input('\x1b[O');
    await shows('^[OA^[[27;2;13~^[[200~p^[[201~^[[O');
  });

  test('queries are answered, and the kitty protocol is offered', async () => {
    const { app, shows } = await echoing('\x1b[>5u\x1b[?u\x1b[6n');
    await app.press('ctrl+i');
    await shows('>^[[?1u^[[1;1R^[[105;5u');
  });

  test("the mouse comes in the program's own cells, and a drag stays with it", async () => {
    const { app, shows } = await echoing('\x1b[?1002;1006h', { block: Block.bordered() });
    await app.click(0, 0);
    await app.drag({ x: 1, y: 2 }, { x: 0, y: 2 });
    await app.wheel({ x: 5, y: 1 }, 'down');
    await shows('>^[[<0;1;2M^[[<32;1;2M^[[<0;1;2m^[[<65;5;1M');
  });

  test('on the alternate screen the wheel is arrows', async () => {
    const { app, shows } = await echoing('\x1b[?1049h');
    await app.wheel({ x: 0, y: 0 }, 'up');
    await shows('>^[[A^[[A^[[A');
  });

  test('keys typed before the program has started are kept', async () => {
    const { app, shows } = await script('read x; echo "got $x"');
    await app.type('hi\n');
    await shows('got hi');
  });
});

describe('the program', () => {
  test('gets its arguments untouched by any shell', async () => {
    const { app, ends } = await mount('printf', { args: ['%s|', '$HOME', 'a b', '*;`x`'] });
    await ends();
    expect(app.lines[0]).toBe('$HOME|a b|*;`x`|');
  });

  test('reports its title and its end, and then keys go to the app', async () => {
    const { app, actions, keys, ends } = await script('printf "\\033]0;café\\007bye"; exit 3');
    await ends();
    await app.press('x');
    expect([actions, keys, app.lines[0]]).toEqual([['café', [3, undefined]], ['x'], 'bye']);
  });

  test('under yes, Ctrl+C gets through', async () => {
    const { app, actions, shows, ends } = await mount('yes');
    await shows('y\ny\ny');
    await app.press('ctrl+c');
    await ends();
    expect(actions).toEqual([[130, 2]]);
  });

  test('ends with its pane', async () => {
    const { pane, entity, actions } = await printing('', { onTitle: undefined });
    entity.despawn();
    await vi.waitFor(() => expect(() => process.kill(pane.pid, 0)).toThrow('ESRCH'), WAIT);
    expect(actions).toEqual([]);
  });

  test('that does not exist is reported, and shown', async () => {
    const errors = [];
    const { shows } = await mount('no-such-program', {}, { onError: (error) => void errors.push(error.message) });
    await shows('Cannot run "no-such-program"');
    expect(errors).toEqual([expect.stringMatching(/TerminalPane.*no such program/)]);
  });
});
