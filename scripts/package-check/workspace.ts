import { existsSync } from 'node:fs';
import { cp, mkdir, mkdtemp, readdir, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { run } from './commands.js';

export const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));
export const TEMPLATES = ['simple', 'async', 'component', 'chat'] as const;
export type Origin = 'tarball' | 'git';

/** A folder outside the checkout. Each thing in it is made once, when a check first needs it. */
export class Workspace {
  readonly root: string;
  private readonly made = new Map<string, Promise<string>>();

  private constructor(root: string) {
    this.root = root;
  }

  static async create(): Promise<Workspace> {
    return new Workspace(await mkdtemp(join(tmpdir(), 'rataplan-package-')));
  }

  async remove(): Promise<void> {
    await Promise.allSettled(this.made.values());
    await rm(this.root, { recursive: true, force: true });
  }

  /** The path of what `npm pack` makes in a fresh clone. */
  tarball(): Promise<string> {
    return this.once('packed', async (folder) => {
      await run(folder, ['git', 'clone', '--quiet', CHECKOUT, 'clone']);
      await run(join(folder, 'clone'), ['npm', 'pack', '--pack-destination', folder]);
      await rm(join(folder, 'clone'), { recursive: true });
      return join(folder, (await readdir(folder))[0]);
    });
  }

  /** A folder with an app from each template, made by `npm exec`. Their source and the npx cache are then deleted. */
  apps(origin: Origin): Promise<string> {
    return this.once(`apps-${origin}`, async (folder) => {
      const source = join(folder, origin === 'git' ? 'source' : 'source.tgz');
      if (origin === 'git') await run(folder, ['git', 'clone', '--quiet', CHECKOUT, source]);
      else await cp(await this.tarball(), source);

      // A cache of its own, to be deleted, which shares the user's downloads.
      const cache = join(folder, 'cache');
      const downloads = join((await run(folder, ['npm', 'config', 'get', 'cache', '--silent'])).trim(), '_cacache');
      await Promise.all([mkdir(cache), mkdir(downloads, { recursive: true })]);
      await symlink(downloads, join(cache, '_cacache'));

      const spec = origin === 'git' ? `git+${pathToFileURL(source)}` : `file:${source}`;
      const calls = TEMPLATES.map((name) => `rataplan new ${name}-app --template ${name} --yes`);
      await run(folder, [
        'npm',
        'exec',
        '--yes',
        `--cache=${cache}`,
        `--package=${spec}`,
        '--call',
        calls.join(' && '),
      ]);
      await Promise.all([source, join(cache, '_npx')].map((path) => rm(path, { recursive: true })));
      return folder;
    });
  }

  /** A user's project with the tarball installed and no optional package, and the programs of `project/` in `src`. */
  project(): Promise<string> {
    return this.once('project', async (folder) => {
      await install(folder, [await this.tarball(), 'typescript@7', '@types/node@26']);
      await cp(new URL('project', import.meta.url), join(folder, 'src'), { recursive: true });
      await cp(join(folder, 'node_modules/rataplan/templates/common'), folder, { recursive: true });
      // With the check of libraries on, so that a fault in our declarations shows.
      await run(folder, [
        'npx',
        'tsc',
        '--noEmit',
        'false',
        '--skipLibCheck',
        'false',
        '--rootDir',
        'src',
        '--outDir',
        'out',
      ]);
      return folder;
    });
  }

  /** A project with the real node-pty, which is compiled here. */
  ptyProject(): Promise<string> {
    return this.once('pty', async (folder) => {
      // Node's own headers save node-gyp a download.
      const prefix = dirname(dirname(process.execPath));
      const headers = existsSync(join(prefix, 'include/node')) ? { npm_config_nodedir: prefix } : {};
      const packages = [await this.tarball(), 'node-pty@1.1', '@xterm/headless@6', '@xterm/addon-unicode11@0.9'];
      await install(folder, packages, { CC: process.env.CC, CXX: process.env.CXX, ...headers });
      return folder;
    });
  }

  /** A project with the optional packages of `rataplan/serve`. */
  serveProject(): Promise<string> {
    return this.once('serve', async (folder) => {
      const xterm = ['xterm', 'addon-fit', 'addon-image', 'addon-unicode11'].map((name) => `@xterm/${name}`);
      await install(folder, [await this.tarball(), 'ssh2', 'ws', ...xterm]);
      return folder;
    });
  }

  /** The path of a Node of that version. */
  node(version: string): Promise<string> {
    return this.once(`node-${version}`, async (folder) => {
      await install(folder, [`node@${version}`]);
      return join(folder, 'node_modules/node/bin/node');
    });
  }

  private once(name: string, make: (folder: string) => Promise<string>): Promise<string> {
    const folder = join(this.root, name);
    const made = this.made.get(name) ?? mkdir(folder).then(() => make(folder));
    this.made.set(name, made);
    return made;
  }
}

async function install(folder: string, packages: string[], variables = {}): Promise<void> {
  const manifest = { private: true, type: 'module', allowScripts: { node: true, 'node-pty': true } };
  await writeFile(join(folder, 'package.json'), JSON.stringify(manifest));
  await run(folder, ['npm', 'install', ...packages], variables);
}
