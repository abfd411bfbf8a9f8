import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { RealTerminal } from '../../test/support/real-terminal.js';
import { deferUnicodeClasses } from '../rewrite-output.js';
import { PATH, run } from './commands.js';
import { checkDev } from './dev.check.js';
import { CHECKOUT, TEMPLATES, Workspace } from './workspace.js';

const FIRST_SCREEN = { simple: 'Hello, Rataplan!', async: 'last key: none', component: 'q quit', chat: 'Ask anything' };
const PICTURES = ['baseline.jpg', 'lossy.webp', 'rgb.png', 'plain.gif'].map((name) =>
  join(CHECKOUT, 'src/image/fixtures', name),
);
const CLEAN_EXIT = { code: 0, signal: 0 };

const workspace = await Workspace.create();
afterAll(() => workspace.remove());

function start(cwd: string, [command, ...args]: string[]): RealTerminal {
  const env = { PATH, XDG_CONFIG_HOME: join(workspace.root, 'config'), XDG_STATE_HOME: join(workspace.root, 'state') };
  return new RealTerminal(command, args, { cwd, env });
}

async function expectToQuit(terminal: RealTerminal, keys = 'q'): Promise<void> {
  terminal.type(keys);
  expect(await terminal.exit()).toEqual(CLEAN_EXIT);
  expect(terminal.changedModes).toEqual([]);
}

/** Runs a bundle from a folder in which it can find no package. */
function startAlone(bundle: string, args: string[] = []): RealTerminal {
  cpSync(bundle, join(workspace.root, 'alone.mjs'));
  return start(workspace.root, [process.execPath, 'alone.mjs', ...args]);
}

async function expectProjectScreen(terminal: RealTerminal, version: string): Promise<void> {
  await terminal.waitFor('ready on');
  await terminal.waitFor(/│café 太鼓 +│/);
  expect(terminal.text).toMatch(new RegExp(`ready on v${version}[.\\d]*, tested, ${PICTURES.length} pictures`));
  await expectToQuit(terminal);
}

describe('the tarball', () => {
  // The git URL takes a build of its own, which gets the second core meanwhile. Its checks report a failure.
  beforeAll(() => void workspace.apps('git').catch(() => {}));

  test('passes publint', async () => {
    const publint = join(CHECKOUT, 'node_modules/.bin/publint');
    expect(await run(workspace.root, [publint, await workspace.tarball(), '--strict'])).toContain('All good');
  });

  test("installs without a compiler, and a user's project type-checks", async () => {
    const project = await workspace.project();
    const { packages } = JSON.parse(readFileSync(join(project, 'package-lock.json'), 'utf8'));
    expect(Object.keys(packages).filter((name) => packages[name].hasInstallScript)).toEqual([]);
    const files = readdirSync(join(project, 'node_modules'), { recursive: true, encoding: 'utf8' });
    expect(files.filter((file) => /\.(node|gyp)$|^node-pty|^rataplan.dist.*\.test\./.test(file))).toEqual([]);
  });

  describe('as Node and bundlers see it,', () => {
    async function runProgram(program: string, flags: string[] = []): Promise<string> {
      return run(await workspace.project(), [process.execPath, ...flags, '--input-type=module', '--eval', program]);
    }

    test('has traces that name the part of the library, or with source maps the source file', async () => {
      const program =
        "import { Color } from 'rataplan'; try { Color.rgb('x'); } catch (error) { console.log(error.stack); }";
      const plain = await runProgram(program);
      expect(plain).toMatch(/rgb \(.*rataplan\/dist\/chunks\/render\.js:\d+/);
      const mapped = await runProgram(program, ['--enable-source-maps']);
      const line = Number(/rgb \(.*rataplan\/src\/render\/style\/color\.ts:(\d+)/.exec(mapped)?.[1]);
      const source = readFileSync(join(CHECKOUT, 'src/render/style/color.ts'), 'utf8').split('\n');
      expect(source[line - 1]).toContain('roundedRgb(red');

      const chunks = readdirSync(join(await workspace.project(), 'node_modules/rataplan/dist/chunks'));
      expect(chunks.filter((name) => !/^[a-z-]+\.c?js(\.map)?$/.test(name) || name.startsWith('chunk'))).toEqual([]);
    });

    test('has one copy of each class, under its own name', async () => {
      const program = `
        const [core, ...parts] = await Promise.all(['', '/render', '/widgets'].map((path) => import('rataplan' + path)));
        const copies = parts.flatMap(Object.entries).filter(([name, value]) => core[name] !== value);
        const renamed = Object.entries(core).filter(([name, value]) => /^class/.test(value?.toString?.()) && value.name !== name);
        console.log(JSON.stringify([...copies, ...renamed].map(([name]) => name)));`;
      expect(JSON.parse(await runProgram(program))).toEqual([]);
    });

    test('loads no library with its core', async () => {
      const program = `
        import 'rataplan';
        import { createRequire } from 'node:module';
        console.log(JSON.stringify(Object.keys(createRequire(process.cwd() + '/').cache)));`;
      const loaded: string[] = JSON.parse(await runProgram(program));
      expect(loaded.filter((path) => !/rataplan.dist.chunks.[a-z-]+-librar(y|ies)\.cjs$/.test(path))).toEqual([]);
    });

    test('leaves out of a bundle what the app does not use', async () => {
      async function bundle(contents: string): Promise<string> {
        const stdin = { contents, resolveDir: await workspace.project() };
        const { outputFiles } = await build({ stdin, bundle: true, write: false, platform: 'node', format: 'esm' });
        return outputFiles[0].text;
      }
      const everything = await bundle("export * from 'rataplan';");
      const hello = await bundle("import { App } from 'rataplan'; new App({ draw: (f) => f.render('Hello') }).run();");
      const classes = ['DataTable', 'Form', 'Chart', 'Canvas', 'Calendar', 'BigText', 'TextArea'];
      for (const mark of [...classes.map((name) => `var ${name} = class`), 'TomlError', 'nextBreak() {']) {
        expect([mark, everything.includes(mark), hello.includes(mark)]).toEqual([mark, true, false]);
      }
      expect(hello.length).toBeLessThan(everything.length / 2);
      // V8 would spend up to 28 ms on parsing one pattern with a Unicode class, and an import is loaded before the first frame.
      expect(deferUnicodeClasses(everything) === everything).toBe(true);
      expect(everything.match(/^import .*"node:zlib"/m)).toBeNull();
    });
  });

  // Programs written for 0.1.0 may run on these.
  test.each(['20.19.0', '22.12.0', '24'])('runs an app on Node %s', async (version) => {
    const [project, node] = await Promise.all([workspace.project(), workspace.node(version)]);
    await expectProjectScreen(start(project, [node, 'out/main.js', ...PICTURES]), version);
  });

  test.each(['20.19.0', '22.12.0', '24', process.versions.node])(
    'asks and prints rich text on Node %s',
    async (version) => {
      const isOurs = version === process.versions.node;
      const node = isOurs ? process.execPath : await workspace.node(version);
      const terminal = start(await workspace.project(), [node, 'out/report.js']);
      await terminal.waitFor('Which drum');
      await expectToQuit(terminal, '\x1b[B\r');
      expect(terminal.text).toMatch(/chose taiko\s+const beats = 4;.*- slow.*\+ fast.*• a list/s);
    },
  );

  test('says which packages serving needs, and serves with them', async () => {
    const [project, folder] = await Promise.all([workspace.project(), workspace.serveProject()]);
    await expect(run(project, [process.execPath, 'out/serve.js'])).rejects.toThrow(/npm install ws @xterm\/xterm/);
    cpSync(join(project, 'out/serve.js'), join(folder, 'serve.js'));
    expect(await run(folder, [process.execPath, 'serve.js'])).toBe('<title>Drums</title>\nSSH-2.0-\n');
  });

  test('has no entry point that these programs leave out', async () => {
    const project = await workspace.project();
    const { exports } = JSON.parse(readFileSync(join(project, 'node_modules/rataplan/package.json'), 'utf8'));
    const programs = readdirSync(join(project, 'src')).map((file) => readFileSync(join(project, 'src', file), 'utf8'));
    const isUsed = (path: string) => programs.some((text) => text.includes(`from 'rataplan${path.slice(1)}'`));
    expect(Object.keys(exports).filter((path) => !isUsed(path))).toEqual(['./package.json']);
  });

  test('runs a pane on the real node-pty', async () => {
    const [project, folder] = await Promise.all([workspace.project(), workspace.ptyProject()]);
    expect(JSON.parse(readFileSync(join(folder, 'node_modules/node-pty/package.json'), 'utf8')).name).toBe('node-pty');
    cpSync(join(project, 'out/pane.js'), join(folder, 'pane.js'));
    const terminal = start(folder, [process.execPath, 'pane.js']);
    await terminal.waitFor('24 80');
    terminal.type('drum\r');
    await terminal.waitFor('hello, drum');
    terminal.type('\r');
    expect(await terminal.exit()).toEqual(CLEAN_EXIT);
  });

  test('has a command that asks for what is missing', async () => {
    const project = await workspace.project();
    const terminal = start(project, [join(project, 'node_modules/.bin/rataplan'), 'new']);
    await terminal.waitFor('What is the app called?');
    terminal.type('asked\r');
    await terminal.waitFor('Which template');
    terminal.type('\x1b[A\r');
    expect(await terminal.exit()).toEqual(CLEAN_EXIT);
    expect(terminal.text).toContain('Made asked from the async template');
    expect(existsSync(join(project, 'asked/src/events.ts'))).toBe(true);
  });
});

describe.each(['tarball', 'git'] as const)('made from the %s, with the npx cache gone,', (origin) => {
  test.each(TEMPLATES)('%s installs, passes its tests, starts and builds', async (template) => {
    const app = join(await workspace.apps(origin), `${template}-app`);
    await run(app, ['npm', 'install']);
    const scripts = origin === 'tarball' ? ['test', 'build', 'types'] : ['test', 'build'];
    const [tests] = await Promise.all(scripts.map((script) => run(app, ['npm', 'run', script])));
    expect(tests).toMatch(/Tests +\d+ passed/);
    expect(readdirSync(join(app, 'dist'))).toEqual(['main.mjs']);
    // Only this one has the built-in themes.
    expect(readFileSync(join(app, 'dist/main.mjs'), 'utf8').includes('Sven Greb')).toBe(template === 'component');

    for (const terminal of [start(app, ['npm', 'start']), startAlone(join(app, 'dist/main.mjs'))]) {
      await terminal.waitFor(FIRST_SCREEN[template]);
      if (template === 'chat') {
        // The reply needs the Markdown parser and a highlighter, which are loaded on first use.
        terminal.type('hello\r');
        await terminal.waitFor('This change gives it a default');
      }
      await expectToQuit(terminal, template === 'chat' ? '/quit\r' : 'q');
    }
  });
});

describe('in an app from the tarball,', () => {
  async function installedApp(): Promise<string> {
    const app = join(await workspace.apps('tarball'), 'simple-app');
    if (!existsSync(join(app, 'node_modules'))) await run(app, ['npm', 'install']);
    return app;
  }

  describe('rataplan dev:', () => {
    const versions = ['20.19.0', '22.12.0', '24'].map((version) => [version, () => workspace.node(version)]);
    checkDev(installedApp, Object.fromEntries(versions), { PATH });
  });

  test("the tutorial's app passes its test, and runs", async () => {
    const app = await installedApp();
    const tutorial = readFileSync(join(CHECKOUT, 'docs/tutorial.md'), 'utf8');
    rmSync(join(app, 'src/main.test.ts'));
    for (const [, path, code] of tutorial.matchAll(/^```ts\n\/\/ (\S+\.ts)\n(.*?)^```/gms)) {
      writeFileSync(join(app, path), code);
    }
    expect(await run(app, ['npm', 'test'])).toMatch(/Tests +1 passed/);
    const terminal = start(app, ['npm', 'start']);
    await terminal.waitFor('package.json');
    await expectToQuit(terminal);
  });

  test('the bundle decodes pictures, reads TOML and measures wide text', async () => {
    const app = await installedApp();
    cpSync(new URL('project/main.ts', import.meta.url), join(app, 'src/main.ts'));
    await run(app, ['npm', 'run', 'build']);
    await expectProjectScreen(startAlone(join(app, 'dist/main.mjs'), PICTURES), process.versions.node);
    const bundle = readFileSync(join(app, 'dist/main.mjs'), 'utf8');
    const notices = ['The Rataplan maintainers', 'Apache License', 'Isaac Z. Schlueter', 'Google Inc'];
    expect(notices.filter((notice) => !bundle.includes(notice))).toEqual([]);
  });
});
