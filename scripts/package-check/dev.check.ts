// `rataplan dev` on a real pseudo-terminal: each kind of edit, mistake and save, with the screen and the state checked.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { RealTerminal } from '../../test/support/real-terminal.js';

const F5 = '\x1b[15~';

const FILES = {
  'main.ts': `import { App } from 'rataplan';
import { Root } from './root.js';

await new App(new Root(), process.argv.includes('--inline') ? { viewport: { inline: 'auto' } } : {}).run();
`,
  'store.ts': `export const store = { presses: 0 };
export const TITLE = 'Drums';
`,
  'lib/format.ts': `export function format(count: number): string {
  return \`count \${count}\`;
}
`,
  'badge.ts': `import type { Component } from 'rataplan';

export const badge: Component = {
  draw(frame, area) {
    frame.render('plain badge', area);
  },
};
`,
  'root.ts': `import { Column, type Context, child, control, type Frame, type Rect, TextInput, TextInputState, type TuiEvent } from 'rataplan';
import { badge } from './badge.js';
import { format } from './lib/format.js';
import { store, TITLE } from './store.js';

interface Unused {
  readonly takesLines: true;
}

export class Root {
  #count = 0;
  beats = 0;
  readonly name = new TextInputState();
  readonly label = () => 'arrow field';

  init(ctx: Context): void {
    ctx.effect(async (signal: AbortSignal) => {
      const timer = setInterval(() => this.beat(ctx), 20);
      await new Promise((end) => signal.addEventListener('abort', end)).then(() => clearInterval(timer));
    });
  }

  beat(ctx: Context): void {
    this.beats++;
    ctx.tui.wake();
  }

  handleEvent(event: TuiEvent, ctx: Context): void {
    if (event.type !== 'key') return;
    if (event.key === 'up') this.#count += 1;
    if (event.key === 'up') store.presses++;
    if (event.key === 'f2') ctx.modal({ draw: (frame: Frame, area: Rect) => frame.render('open dialog', area) }, { width: 20, height: 1 });
    if (event.key === 'f3') ctx.effect(async () => this.work());
    if (event.key === 'f4') ctx.quit();
  }

  work(): void {}

  draw(frame: Frame, area: Rect): void {
    const facts = \`\${TITLE}: \${format(this.#count)}, store \${store.presses}, pid \${process.pid}\`;
    const field = control(new TextInput({ prompt: 'name: ' }), this.name);
    frame.render(new Column([facts, \`beats \${this.beats}\`, this.label(), { content: child(badge), height: 1 }, field]), area);
  }
}
`,
};

/** Adds the checks. `installedApp` gives a scaffolded app, and `others` the paths of other versions of Node. */
export function checkDev(installedApp, others: Record<string, () => Promise<string>>, env): void {
  const nodes = { ...others, [process.versions.node]: async () => process.execPath };

  async function develop({ args = [], node = process.execPath, files = {}, ready = 'count 0' } = {}) {
    const app = await installedApp();
    const at = (name) => join(app, 'try', name);
    const write = (name, text) => {
      mkdirSync(dirname(at(name)), { recursive: true });
      writeFileSync(at(name), text);
    };
    rmSync(at(''), { recursive: true, force: true });
    for (const [name, text] of Object.entries({ ...FILES, ...files })) write(name, text);
    const command = [join(app, 'node_modules/rataplan/dist/cli/main.js'), 'dev', 'try/main.ts', '--', ...args];
    const terminal = new RealTerminal(node, command, { cwd: app, env, width: 100 });
    const changed = (name, from, to) => {
      const text = readFileSync(at(name), 'utf8');
      expect(text).toContain(from);
      return text.replace(from, to);
    };
    const pid = () => Number(/pid (\d+)/.exec(terminal.text)?.[1]);
    await terminal.waitFor(ready);
    return { terminal, at, write, changed, pid, edit: (name, from, to) => write(name, changed(name, from, to)) };
  }

  /** With something in every kind of state: fields, a store, the focus and its text. */
  async function developWithState(options?) {
    const dev = await develop(options);
    dev.terminal.type('\x1b[A\x1b[A\tAda');
    await dev.terminal.waitFor('name: Ada');
    const pid = dev.pid();
    let typed = 'Ada';
    const expectKept = async (text) => {
      await dev.terminal.waitFor(text);
      typed += '!';
      dev.terminal.type('!');
      await dev.terminal.waitFor(`name: ${typed}`);
      expect(dev.terminal.text).toMatch(new RegExp(`[ :]2, store 2, pid ${pid}`));
      const [beats] = /beats \d+/.exec(dev.terminal.text);
      await dev.terminal.waitFor(() => !dev.terminal.text.includes(beats));
    };
    return { ...dev, expectKept };
  }

  async function expectToEnd(terminal) {
    terminal.type('\x03');
    expect(await terminal.exit()).toEqual({ code: 0, signal: 0 });
    expect(terminal.changedModes).toEqual([]);
  }

  test.each(Object.keys(nodes))('on Node %s, edits show at once and the state stays', async (version) => {
    const { terminal, edit, write, expectKept } = await developWithState({ node: await nodes[version]() });
    edit('root.ts', '`beats ', '`method beats ');
    await expectKept('method beats');
    edit('lib/format.ts', '`count ', '`helper ');
    await expectKept('helper 2');
    edit('badge.ts', 'plain badge', 'new badge');
    await expectKept('new badge');
    edit('store.ts', 'Drums', 'Fifes');
    await expectKept('Fifes:');
    edit('root.ts', "'arrow field'", 'this.twice()');
    edit('root.ts', '  work()', "  twice() { return 'twice ' + this.#count * 2; }\n  work()");
    await expectKept('twice 4');
    edit('badge.ts', '  draw(', "  handleEvent(event) { if (event.type === 'tick') this.ticked = true; },\n  draw(");
    edit('badge.ts', "'new badge'", "'ticked ' + this.ticked");
    await expectKept('ticked true');
    write('new/shout.ts', 'export const shout = (text: string) => text.toUpperCase();');
    edit('lib/format.ts', 'export function', "import { shout } from '../new/shout.js';\nexport function");
    edit('lib/format.ts', 'return ', "return shout('new file ') + ");
    await expectKept('NEW FILE helper');
    edit('new/shout.ts', 'toUpperCase()', "replace('new', 'edited')");
    await expectKept('edited file helper');

    terminal.type('\x1bOQ');
    await terminal.waitFor('open dialog');
    edit('root.ts', 'open dialog', 'same dialog');
    await terminal.waitFor('same dialog');
    expect(terminal.output).not.toMatch(/Restarted|Warning/);
    await expectToEnd(terminal);
  });

  test.each(Object.keys(nodes))('on Node %s, JSON and CommonJS files load, and restart the app', async (version) => {
    const files = {
      'imported.json': '{ "word": "one" }',
      'required.json': '{ "word": "two" }',
      'words.cjs': "exports.words = [require('./required.json').word, 'three'];",
      'store.ts': `import imported from './imported.json';
import { words } from './words.cjs';
export const store = { presses: 0 };
export const TITLE = [imported.word, ...words].join(' ');`,
    };
    const { terminal, edit } = await develop({ node: await nodes[version](), files, ready: 'one two three:' });
    edit('imported.json', 'one', '1');
    await terminal.waitFor('1 two three:');
    edit('required.json', 'two', '2');
    await terminal.waitFor('1 2 three:');
    edit('words.cjs', 'three', '3');
    await terminal.waitFor('1 2 3:');
    await expectToEnd(terminal);
  });

  test('saves by rename and by delete-and-create are noticed, each more than once', async () => {
    const { terminal, at, write, changed, expectKept } = await developWithState();
    for (const [from, to] of [
      ['count', 'one'],
      ['one', 'two'],
    ]) {
      write('lib/.format.tmp', changed('lib/format.ts', `\`${from} `, `\`${to} `));
      renameSync(at('lib/.format.tmp'), at('lib/format.ts'));
      await expectKept(`${to} 2`);
    }
    for (const [from, to] of [
      ['two', 'three'],
      ['three', 'four'],
    ]) {
      const text = changed('lib/format.ts', `\`${from} `, `\`${to} `);
      rmSync(at(to === 'four' ? 'lib' : 'lib/format.ts'), { recursive: true });
      await sleep(50);
      write('lib/format.ts', text);
      await expectKept(`${to} 2`);
    }
    await expectToEnd(terminal);
  });

  test('what cannot be patched restarts the app, and says why', async () => {
    const { terminal, edit, pid } = await develop();
    const changes = [
      [() => edit('root.ts', '#count = 0', '#count = 7'), /a field of Root changed in try.root\.ts/],
      [
        () => edit('root.ts', '  init(', '  constructor() { this.beats = 1; }\n  init('),
        /constructor or a field of Root/,
      ],
      [
        () => edit('root.ts', 'void {\n    ctx.effect', 'void {\n    this.beats = 2;\n    ctx.effect'),
        /init\(\) changed/,
      ],
      [
        () => edit('main.ts', 'await new', "process.title = 'drums';\nawait new"),
        /top-level code changed in try.main\.ts/,
      ],
      [() => terminal.type(F5), /f5 was pressed/],
    ];
    for (const [change, reason] of changes) {
      const before = pid();
      change();
      await terminal.waitFor(new RegExp(`Restarted: .*${reason.source}`));
      await terminal.waitFor(() => pid() > 0 && pid() !== before);
      expect(terminal.text).toContain('count 7');
    }
    await expectToEnd(terminal);
  });

  test.each([[[]], [['--inline']]])('a mistake shows over the app until the next good save %s', async (args) => {
    const { terminal, edit, expectKept } = await developWithState({ args });
    const mistakes = [
      ['work(): void {}', 'work(): void {{;', '', /Expected|Unexpected/, /try.root\.ts:\d+/],
      ['const facts', "throw new Error('in draw'); const facts", '', /Error: in draw/, /root\.ts:40:/],
      ["if (event.key === 'f4') ctx.quit();", "if (event.key === 'f4') null.x;", '\x1bOS', /TypeError/, /root\.ts:34:/],
      ['work(): void {}', "work(): void { JSON.parse('{'); }", '\x1bOR', /SyntaxError.*JSON/, /root\.ts:37:/],
      ['this.beats++;', "throw new Error('in a timer');", '', /Error: in a timer/, /root\.ts:24:/],
      [
        'import { badge }',
        "import { no } from './missing.js'; export const m = () => no; import { badge }",
        '',
        /Cannot find/,
        /root\.ts:2:/,
      ],
    ];
    for (const [good, bad, keys, message, place] of mistakes) {
      edit('root.ts', good, bad);
      // A key can come before the save is in, so it is pressed until it fails.
      const timer = keys && setInterval(() => terminal.text.includes('saved') && terminal.type(keys), 50);
      if (keys) edit('badge.ts', 'plain badge', 'saved');
      await terminal.waitFor(message).finally(() => clearInterval(timer));
      expect(terminal.text).toMatch(place);
      if (!bad.includes('{{'))
        expect(terminal.text).toMatch(new RegExp(`› +\\d+ +${bad.slice(0, 12).replace(/\W/g, '.')}`));
      edit('root.ts', bad, good);
      if (keys) edit('badge.ts', 'saved', 'plain badge');
      await expectKept(() => !message.test(terminal.text) && terminal.text.includes('plain badge'));
    }
    await expectToEnd(terminal);
  });

  test('an app that crashed on starting, or has quit, starts again on the next save', async () => {
    const files = { 'store.ts': `${FILES['store.ts']}const a: number = ;` };
    const { terminal, edit } = await develop({ files, ready: 'starts it again' });
    expect(terminal.text).toMatch(/store\.ts:3:19.*Unexpected ";"/s);
    edit('store.ts', '= ;', '= [][0].length;');
    await terminal.waitFor(/TypeError.*store\.ts:3:\d+.*starts it again/s);
    edit('store.ts', '[][0].length;', "new Rect(-1, 0, 'wide', 1); import { Rect } from 'rataplan';");
    await terminal.waitFor(() => /rataplan.src.render.geometry.rect\.ts:\d+.*starts it again/s.test(terminal.output));
    edit('store.ts', "new Rect(-1, 0, 'wide', 1)", '0');
    await terminal.waitFor('count 0');
    terminal.type('\x1bOS');
    await terminal.waitFor('The app has quit');
    edit('store.ts', 'Drums', 'Again');
    await terminal.waitFor('Again: count 0');
    terminal.type('\x1bOS');
    await terminal.waitFor(() => terminal.text.split('The app has quit').length === 3);
    await expectToEnd(terminal);
  });

  test('an app that hangs or is killed leaves the terminal whole', async () => {
    const { terminal, edit, pid } = await develop();
    const ttyMode = () => execFileSync('stty', ['-a', '-F', terminal.pty.ptsName], { encoding: 'utf8' });
    const first = pid();
    edit('root.ts', 'this.beats++;', "process.getBuiltinModule('fs').writeSync(1, '\\x1b[Hstuck'); for (;;);");
    await terminal.waitFor('stuck');
    edit('root.ts', /process\.getB.*/.exec(readFileSync(join(await installedApp(), 'try/root.ts'), 'utf8'))[0], '');
    await terminal.waitFor(() => terminal.text.includes('did not answer') && pid() > 0 && pid() !== first);
    expect(ttyMode()).toContain('-icanon');
    process.kill(pid(), 'SIGKILL');
    await terminal.waitFor('ended by SIGKILL');
    await expectToEnd(terminal);
  });

  test('the app ends with the command, however that ends', async () => {
    for (const signal of ['SIGTERM', 'SIGKILL']) {
      const app = await installedApp();
      await expectToEnd((await develop()).terminal);
      const shell = await RealTerminal.shell({ cwd: app, env });
      shell.type(
        `sh -c 'echo $$ > try/pid; exec "${process.execPath}" node_modules/rataplan/dist/cli/main.js dev try/main.ts'\r`,
      );
      await shell.waitFor('count 0');
      process.kill(Number(readFileSync(join(app, 'try/pid'), 'utf8')), signal);
      await shell.waitFor(() => !shell.text.includes('count 0') && shell.changedModes.length === 0);
      expect(shell.text).toContain('try/pid');
    }
  });

  test("npm run dev patches the simple template's bare Tui, and restarts for its loop", async () => {
    const app = await installedApp();
    const main = join(app, 'src/main.ts');
    const original = readFileSync(main, 'utf8');
    const terminal = new RealTerminal('npm', ['run', 'dev'], { cwd: app, env });
    try {
      await terminal.waitFor('Hello, Rataplan!');
      writeFileSync(main, original.replace('.white()', '.whitish()'));
      await terminal.waitFor(/src.main\.ts:6:.*whitish is not a function/s);
      writeFileSync(main, original.replace('Hello,', 'Again,'));
      await terminal.waitFor('Again, Rataplan!');
      expect(terminal.output).not.toContain('Restarted');
      writeFileSync(main, original.replace("=== 'q'", "=== 'x'"));
      await terminal.waitFor('run() changed in src/main.ts, and it is still running');
      terminal.type('x');
      await terminal.waitFor('The app has quit');
      await expectToEnd(terminal);
    } finally {
      writeFileSync(main, original);
    }
  });
}
