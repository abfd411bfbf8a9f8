// The `rataplan dev` command: runs an app, and brings each save into it.
import { existsSync, realpathSync } from 'node:fs';
import { constants } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { escapeControls } from '../../base/text.js';
import { formatKey, parseKey, renderToString, Span, Tui } from '../../index.js';
import { quote, UsageError } from '../usage-error.js';
import { AppProcess, type Ending } from './app-process.js';
import { mistakePanel } from './mistake-panel.js';
import { Modules } from './modules.js';
import { NeedsRestart } from './plan.js';
import type { Mistake, Verdict } from './protocol.js';
import { CompileError, findPackage, Toolchain } from './toolchain.js';
import { Watcher } from './watcher.js';

export interface DevRequest {
  readonly entry: string | undefined;
  /** For the app. */
  readonly args: readonly string[];
  readonly restartKey: string;
}

const ENTRIES = ['src/main', 'src/index', 'main', 'index'].flatMap((name) => [`${name}.ts`, `${name}.js`]);
const SOURCE_FILE = /\.([cm]?[jt]s|[jt]sx|json)$/;
const PROJECT_FILE = /^(tsconfig.*|package)\.json$/;

/** Runs until Ctrl+C, and gives the exit code. `root` is the folder of this package. */
export function runDev(request: DevRequest, cwd: string, root: string): Promise<number> {
  const entry = request.entry ?? ENTRIES.find((one) => existsSync(resolve(cwd, one)));
  if (entry === undefined) throw new UsageError('there is no src/main.ts; name the file, as in "rataplan dev app.ts"');
  if (!existsSync(resolve(cwd, entry))) throw new UsageError(`there is no file ${quote(entry)}`);
  const path = realpathSync(resolve(cwd, entry));
  // The part inside the app's process must come from the copy of Rataplan that the app imports.
  const preload = join(
    dirname(findPackage(path, 'rataplan') ?? join(root, 'dist', 'index.js')),
    'cli',
    'dev',
    'preload.js',
  );
  if (!existsSync(preload)) throw new Error("the app's own copy of Rataplan is too old for this command; update it");
  return new Supervisor({ ...request, entry: path }, realpathSync(cwd), preload).run();
}

class Supervisor {
  private readonly request: DevRequest & { readonly entry: string };
  private readonly cwd: string;
  private readonly preload: string;
  private readonly restartKey: string;
  private readonly toolchain: Toolchain;
  private readonly watcher: Watcher;
  private modules: Modules;
  private app: AppProcess | undefined;
  /** Open while there is no app, to read the keys. */
  private prompt: Tui | undefined;
  /** Files that were saved, and that the app does not have yet. */
  private readonly saved = new Set<string>();
  private hasMistake = false;
  /** One thing happens at a time. */
  private work: Promise<unknown> = Promise.resolve();
  private finish = (_code: number): void => {};
  private fail = (_error: unknown): void => {};
  private finished = false;

  constructor(request: DevRequest & { readonly entry: string }, cwd: string, preload: string) {
    this.request = request;
    this.cwd = cwd;
    this.preload = preload;
    this.restartKey = toChord(request.restartKey);
    this.toolchain = new Toolchain(request.entry);
    this.modules = new Modules(this.toolchain, cwd);
    this.watcher = new Watcher(
      (path) => SOURCE_FILE.test(path) || this.modules.has(path),
      (paths) => this.enqueue(() => this.onSave(paths)),
    );
  }

  async run(): Promise<number> {
    const listeners = (['SIGINT', 'SIGTERM', 'SIGHUP'] as const).map((signal) => {
      // A running app gets Ctrl+C from the terminal too, and decides whether that ends it.
      const listener = (): void => {
        if (signal !== 'SIGINT' || !this.app?.isRunning) this.finish(128 + constants.signals[signal]);
      };
      process.on(signal, listener);
      return () => process.off(signal, listener);
    });
    try {
      return await new Promise<number>((resolve, reject) => {
        [this.finish, this.fail] = [resolve, reject];
        this.watcher.addTree(this.cwd);
        this.start(undefined);
      });
    } finally {
      this.finished = true;
      this.watcher.close();
      await this.app?.stop(true);
      await this.work;
      await this.prompt?.close();
      for (const remove of listeners) remove();
    }
  }

  private enqueue(task: () => Promise<void>): void {
    this.work = this.work.then(() => (this.finished ? undefined : task())).catch((error) => this.fail(error));
  }

  private start(notice: string | undefined): void {
    const { entry, args } = this.request;
    const modules = new Modules(this.toolchain, this.cwd);
    const watched = (path: string): string => {
      this.watcher.add(dirname(path));
      return path;
    };
    const app = new AppProcess({
      args: ['--import', pathToFileURL(this.preload).href, entry, ...args],
      settings: { restartKey: this.restartKey, notice, execArgv: findPackage(entry, 'tsx') ? ['--import', 'tsx'] : [] },
      answers: {
        compile: (path) => modules.load(watched(path)),
        track: (path) => {
          modules.track(watched(path));
          return null;
        },
        resolve: (specifier, importer) => this.toolchain.resolve(specifier, importer),
        locate: (script, offset) => modules.locate(script, offset),
        source: (script) => modules.sourceOf(script),
      },
      onRestart: (reason) => this.enqueue(async () => (this.app === app ? this.restart(reason) : undefined)),
    });
    Object.assign(this, { app, modules, hasMistake: false });
    this.saved.clear();
    app.ended.then(
      (ending) => this.enqueue(async () => (this.app === app ? this.onEnd(ending) : undefined)),
      this.fail,
    );
  }

  private async restart(reason: string | undefined): Promise<void> {
    await this.app?.stop();
    await this.prompt?.close();
    this.prompt = undefined;
    if (this.finished) return;
    const notice = reason && `Restarted: ${escapeControls(reason)}`;
    if (notice) process.stderr.write(`${notice}\n`);
    this.start(notice);
  }

  private async onEnd({ code, signal, interrupted }: Ending): Promise<void> {
    this.app = undefined;
    if (interrupted) return this.finish(0);
    const { mistake } = this.modules;
    if (mistake) this.print(mistake);
    const how = signal ? `was ended by ${signal}` : code === 0 ? 'has quit' : `ended with status ${code}`;
    const line = `The app ${how}. A save or ${this.restartKey} starts it again; ctrl+c ends this.`;
    if (!process.stdin.isTTY || !process.stdout.isTTY) return void process.stderr.write(`${line}\n`);
    const prompt = await Tui.open({ viewport: { inline: 1 }, pacing: 'on-demand', signalKeys: false });
    this.prompt = prompt;
    prompt.events$.subscribe((event) => {
      const chord = event.type === 'key' && formatKey(event);
      if (event.type === 'render') prompt.draw((frame) => frame.render(new Span(line).dim()));
      if (chord === 'ctrl+c') this.finish(0);
      if (chord === this.restartKey) this.enqueue(async () => (this.app ? undefined : this.restart(undefined)));
    });
  }

  private print(mistake: Mistake): void {
    const { isTTY, columns } = process.stderr;
    const colorDepth = isTTY && !process.env.NO_COLOR ? '16' : undefined;
    process.stderr.write(
      `${renderToString(mistakePanel(mistake, 'save to go on'), { width: columns || 80, colorDepth })}\n`,
    );
  }

  private async onSave(paths: readonly string[]): Promise<void> {
    const { app, modules } = this;
    const project = paths.find((path) => PROJECT_FILE.test(basename(path)) && !modules.has(path));
    if (!app?.isRunning) {
      // Not for other JSON, which the app may have written itself as it ended.
      const starts = (path: string): boolean => !path.endsWith('.json') || modules.has(path);
      return project || paths.some(starts) ? this.restart(undefined) : undefined;
    }
    if (project) return this.restart(`${basename(project)} changed`);
    for (const path of paths) if (modules.has(path)) this.saved.add(path);
    const others = paths.filter((path) => !modules.has(path));

    try {
      const verdict = await this.patch(app, others);
      if (verdict.restart !== undefined) await this.restart(verdict.restart);
      else if (verdict.mistake !== undefined) this.show(app, { message: verdict.mistake });
    } catch (error) {
      if (error instanceof NeedsRestart) await this.restart(error.message);
      else if (error instanceof CompileError) this.show(app, error.mistake);
      else throw error;
    }
  }

  private async patch(app: AppProcess, others: readonly string[]): Promise<Verdict> {
    const { modules } = this;
    const isRefused = ({ restart, mistake }: Verdict): boolean => restart !== undefined || mistake !== undefined;
    const saved = await modules.compileSaved(this.saved);
    let verdict = others.length > 0 ? await app.ask({ type: 'check', paths: others }) : {};
    if (isRefused(verdict) || (this.saved.size === 0 && !this.hasMistake)) return verdict;

    let patch = modules.plan(saved);
    if (patch.imports.length > 0) {
      verdict = await app.ask({ type: 'import', imports: patch.imports });
      if (isRefused(verdict)) return verdict;
      // The modules that have just been loaded may use what changes too.
      patch = modules.plan(saved);
    }
    verdict = await app.ask({ type: 'patch', patch });
    if (isRefused(verdict)) return verdict;
    modules.commit(saved);
    this.saved.clear();
    this.hasMistake = false;
    return verdict;
  }

  private show(app: AppProcess, mistake: Mistake): void {
    this.hasMistake = true;
    app.tell({ type: 'show', mistake });
  }
}

function toChord(key: string): string {
  try {
    return formatKey(parseKey(key));
  } catch (error) {
    throw new UsageError(`--restart-key: ${(error as Error).message}`);
  }
}
