// Redraws the pictures that the manual shows, or those named: `npm run pictures -- demo gallery gallery/List`.
// A program runs unchanged on a real pseudo-terminal, and its picture is what xterm.js makes of its output.
import { mkdir, mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { homedir, hostname, tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { TerminalPane } from 'rataplan/pty';
import { type TestApp, testApp } from 'rataplan/testing';
import { drawSample, SAMPLES } from './pictures/gallery.js';
import { writePrograms } from './pictures/programs.js';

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

interface Program {
  readonly path: string;
  /** For the picture's title bar. */
  readonly title: string;
}

const POSES: Record<string, Pose> = {
  demo: { width: 120, height: 34, wait: 8000 },
  chat: {
    height: 10,
    async act(app) {
      await app.type('Was it a cat I saw?\n');
      await watch(app, 2500);
      await app.type('Roll the drums');
    },
  },
  'build-wizard': { width: 60, height: 8, act: (app) => app.type('\n\n ') },
  'build-chat': { width: 60, height: 11, act: (app) => app.type('How do I learn a roll?\n'), wait: 3000 },
  'build-dashboard': { height: 18, wait: 6000 },
  'build-browser': { cwd: 'examples', height: 14 },
  rgb: { width: 48, height: 10 },
  'image-viewer': { width: 60, height: 15 },
  'inline-download': { height: 9, wait: 3000 },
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

async function takePicture(name: string, { path: program, title }: Program, home: string): Promise<string> {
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
    return app.toSvg({ title });
  } finally {
    await app.close();
  }
}

/** The names of the pictures that the pages show. No others are kept, since they ship in the package. */
async function shownPictures(): Promise<string[]> {
  const pages = (await readdir(join(root, 'docs')))
    .filter((file) => file.endsWith('.md'))
    .map((file) => `docs/${file}`);
  const texts = await Promise.all(['README.md', ...pages].map((page) => readFile(join(root, page), 'utf8')));
  return [...new Set(texts.join('\n').match(/(?<=\((?:docs\/)?pictures\/)[\w/-]+(?=\.svg\))/g))];
}

const programs = new Map<string, Program>([['demo', { path: 'demo/main.ts', title: 'npm start' }]]);
for (const file of await readdir(join(root, 'examples'))) {
  const name = basename(file, '.ts');
  if (name !== file) programs.set(name, { path: `examples/${file}`, title: `npm run example -- ${name}` });
}
for (const [name, path] of writePrograms('docs/what-to-build.md')) {
  programs.set(`build-${name}`, { path, title: `${name}.ts` });
}

function draw(name: string, home: string): Promise<string> {
  const program = programs.get(name);
  if (program) return takePicture(name, program, home);
  if (dirname(name) === 'gallery' && Object.hasOwn(SAMPLES, basename(name))) return drawSample(SAMPLES[basename(name)]);
  throw new Error(`There is no such picture. There are gallery/WIDGET, ${[...programs.keys()].join(', ')}`);
}

const shown = await shownPictures();
const asked = process.argv
  .slice(2)
  .flatMap((name) => (name === 'gallery' ? shown.filter((known) => dirname(known) === name) : name));
const home = await mkdtemp(join(tmpdir(), 'rataplan-pictures-'));
await mkdir(join(folder, 'gallery'), { recursive: true });
for (const name of asked.length > 0 ? asked : shown) {
  try {
    const svg = await draw(name, home);
    await writeFile(join(folder, `${name}.svg`), svg);
    console.log(`docs/pictures/${name}.svg, ${Math.ceil(svg.length / 1024)} KiB`);
  } catch (error) {
    console.error(`${name}: ${(error as Error).message}`);
    process.exitCode = 1;
  }
}
await rm(home, { recursive: true });
for (const file of await readdir(folder, { recursive: true })) {
  const name = file.replaceAll('\\', '/').slice(0, -'.svg'.length);
  if (file.endsWith('.svg') && ![...shown, ...asked].includes(name)) await rm(join(folder, file));
}
