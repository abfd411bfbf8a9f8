// Writes docs/pictures/NAME.svg for the demo and every example, or for those named: `npm run pictures -- NAME...`.
// Each runs unchanged on a real pseudo-terminal, and the picture is what xterm.js makes of its output.
import { mkdir, mkdtemp, readdir, rm, writeFile } from 'node:fs/promises';
import { homedir, hostname, tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { TerminalPane } from 'rataplan/pty';
import { type TestApp, testApp } from 'rataplan/testing';

/** How to get a picture that says more than a program's first screen at 80 x 24. */
interface Pose {
  readonly width?: number;
  readonly height?: number;
  readonly act?: (app: TestApp) => Promise<void>;
  /** Where it runs, within the project. */
  readonly cwd?: string;
  /** Milliseconds that it runs before the picture is taken. */
  readonly wait?: number;
}

const POSES: Record<string, Pose> = {
  demo: { width: 120, height: 34, wait: 8000 },
  chat: {
    height: 14,
    async act(app) {
      await app.type('Was it a cat I saw?\n');
      await watch(app, 2500);
      await app.type('Roll the drums');
    },
  },
  'inline-download': { height: 10, wait: 3000 },
  'editor-hand-off': { height: 9 },
  hello: { width: 60, height: 11 },
  keymap: { height: 16 },
  list: { height: 12 },
  'text-area': { height: 18 },
  tree: {
    cwd: 'templates',
    height: 20,
    async act(app) {
      for (const folder of ['component', 'src']) {
        await app.waitFor(folder, { timeout: 10_000 });
        await app.click(folder, { clicks: 2 });
      }
    },
  },
  multiplexer: {
    async act(app) {
      await app.waitFor(/\$ .*\$ /, { timeout: 10_000 });
      await app.type('\tls -1 src\n', { delay: 10 });
    },
  },
  counter: { width: 40, height: 6, act: (app) => app.press('up', 'up') },
  'type-ahead': { width: 60, height: 14, act: (app) => app.type('port') },
};

const STEP = 50;
const root = fileURLToPath(new URL('..', import.meta.url));
const folder = join(root, 'docs', 'pictures');

/** The program runs in real time, so the pane's virtual clock is kept in step. */
async function watch(app: TestApp, milliseconds: number): Promise<void> {
  for (let passed = 0; passed < milliseconds; passed += STEP) {
    await sleep(STEP);
    await app.advance(STEP);
  }
}

async function takePicture(name: string, program: string, home: string): Promise<string> {
  const { width = 80, height = 24, cwd = '.', act, wait = 1500 } = POSES[name] ?? {};
  // A home of its own keeps out the config, themes and shell prompt of whoever runs this.
  const env = {
    HOME: home,
    XDG_CONFIG_HOME: undefined,
    TSX_TSCONFIG_PATH: join(root, 'tsconfig.json'),
    SHELL: '/bin/sh',
    PS1: '$ ',
    NO_COLOR: undefined,
    FORCE_COLOR: undefined,
  };
  const pane = new TerminalPane(process.execPath, {
    args: ['--import', 'tsx', join(root, program)],
    cwd: join(root, cwd),
    env,
  });
  const app = await testApp(pane, { width, height });
  try {
    await app.waitFor(() => pane.exitCode !== undefined || app.text.trim() !== '', { timeout: 60_000 });
    await act?.(app);
    await watch(app, wait);
    if (pane.exitCode) throw new Error(`${program} ended with code ${pane.exitCode}:\n${app.text}`);
    const personal = [root.slice(0, -1), homedir(), home, hostname(), 'node_modules'].find(
      (text) => text.length > 4 && app.text.includes(text),
    );
    if (personal) throw new Error(`${program} shows "${personal}", which belongs to this machine`);
    return app.toSvg({ title: name === 'demo' ? 'npm start' : `npm run example -- ${name}` });
  } finally {
    await app.close();
  }
}

const programs = new Map([['demo', 'demo/main.ts']]);
for (const file of await readdir(join(root, 'examples'))) {
  if (file.endsWith('.ts')) programs.set(basename(file, '.ts'), `examples/${file}`);
}

const names = process.argv.length > 2 ? process.argv.slice(2) : [...programs.keys()];
const home = await mkdtemp(join(tmpdir(), 'rataplan-pictures-'));
await mkdir(folder, { recursive: true });
for (const name of names) {
  try {
    const program = programs.get(name);
    if (!program) throw new Error(`There is no example "${name}". There are: ${[...programs.keys()].join(', ')}`);
    const svg = await takePicture(name, program, home);
    await writeFile(join(folder, `${name}.svg`), svg);
    console.log(`docs/pictures/${name}.svg, ${Math.ceil(svg.length / 1024)} KiB`);
  } catch (error) {
    console.error((error as Error).message);
    process.exitCode = 1;
  }
}
await rm(home, { recursive: true });
