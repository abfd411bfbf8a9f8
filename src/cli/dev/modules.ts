import { readFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { extname, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { instrumentModule, type Script } from './instrument.js';
import { type Outline, outlineOf } from './outline.js';
import { NeedsRestart, numberOutline, type PlanHost, planPatch, type RunningModule } from './plan.js';
import { type Mistake, PATCH_SCRIPT, type Patch, type Place, type Questions } from './protocol.js';
import { type Compiled, CompileError, type Toolchain } from './toolchain.js';

/** Their code is not the app's to patch, so a change restarts it. */
const UNPATCHED = ['.json', '.cts'];

/** Files that were saved and have compiled. */
export type Saved = Map<RunningModule, Outline>;

export function readSource(path: string): string | undefined {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return undefined;
  }
}

/** The files that one run of the app has loaded, and the code that it has for each. */
export class Modules implements PlanHost {
  /** Why a file that the app asked for could not be loaded. */
  mistake: Mistake | undefined;
  private readonly toolchain: Toolchain;
  private readonly cwd: string;
  /** The text that each file had when the app last got it. */
  private readonly sources = new Map<string, string | undefined>();
  private readonly running = new Map<string, RunningModule>();
  private readonly scripts = new Map<string, { readonly parts: Script['parts']; readonly compiled: Compiled }>();
  private readonly maps = new WeakMap<Compiled, SourceMap>();
  private lastId = 0;

  constructor(toolchain: Toolchain, cwd: string) {
    this.toolchain = toolchain;
    this.cwd = cwd;
  }

  nextId(): number {
    return this.lastId++;
  }

  register({ code, parts }: Script, { compiled }: Outline): string {
    const name = PATCH_SCRIPT + this.scripts.size;
    this.scripts.set(name, { parts, compiled });
    return `${code}\n//# sourceURL=${name}`;
  }

  has(path: string): boolean {
    return this.sources.has(path);
  }

  track(path: string): string | undefined {
    const source = readSource(path);
    this.sources.set(path, source);
    return source;
  }

  async load(path: string): Promise<ReturnType<Questions['compile']>> {
    try {
      const source = this.track(path);
      if (source === undefined) return { error: `Cannot read ${path}` };
      const compiled = await this.toolchain.compile(path, source);
      const url = pathToFileURL(path).href;
      // Under a second URL, as with `?query`, a file is two modules, of which only one could be patched.
      if (this.running.delete(path) || UNPATCHED.includes(extname(path))) return { code: compiled.code };
      const outline = outlineOf(this.toolchain.acorn, compiled);
      numberOutline(outline, this);
      const { code, parts } = instrumentModule(outline, url);
      this.running.set(path, { url, name: this.nameOf(path), loaded: outline, outline });
      this.scripts.set(url, { parts, compiled });
      return { code };
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      this.mistake = error.mistake;
      return { error: error.message };
    }
  }

  /** Compiles the files whose text is no longer the app's. Throws `CompileError` or `NeedsRestart`. */
  async compileSaved(paths: Iterable<string>): Promise<Saved> {
    const saved: Saved = new Map();
    let reason: string | undefined;
    for (const path of paths) {
      const [source, module] = [readSource(path), this.running.get(path)];
      if (!this.has(path) || source === this.sources.get(path)) continue;
      if (source === undefined) reason ??= `${this.nameOf(path)} is gone`;
      else if (module) saved.set(module, outlineOf(this.toolchain.acorn, await this.toolchain.compile(path, source)));
      else reason ??= `${this.nameOf(path)} changed`;
    }
    // Only now, since a restart with a syntax error in another file would lose the state for nothing.
    if (reason) throw new NeedsRestart(reason);
    await this.checkNewImports(saved);
    return saved;
  }

  /** Throws `NeedsRestart`. */
  plan(saved: Saved): Patch {
    return planPatch([...this.running.values()], saved, this);
  }

  /** The app has taken the patch. */
  commit(saved: Saved): void {
    for (const [module, outline] of saved) {
      module.outline = outline;
      this.sources.set(outline.compiled.path, outline.compiled.source);
    }
  }

  sourceOf(script: string): string | null {
    return this.scripts.get(script)?.compiled.source ?? null;
  }

  locate(script: string, offset: number): ReturnType<Questions['locate']> {
    const { parts, compiled } = this.scripts.get(script) ?? {};
    const [start, origin] = parts?.findLast(([start]) => start <= offset) ?? [];
    if (!compiled || start === undefined || origin === undefined) return null;
    return origin < 0 ? 'wrapper' : this.placeOf(compiled, origin + offset - start);
  }

  private placeOf(compiled: Compiled, offset: number): Place | null {
    const map = this.maps.get(compiled) ?? new SourceMap(JSON.parse(compiled.map));
    this.maps.set(compiled, map);
    const lines = compiled.code.slice(0, offset).split('\n');
    const entry = map.findEntry(lines.length - 1, lines[lines.length - 1].length);
    if (!('originalLine' in entry)) return null;
    return { path: compiled.path, line: entry.originalLine + 1, column: entry.originalColumn + 1 };
  }

  /** Node never tries again to load a file that has failed once, so a new file's mistakes are found before it does. */
  private async checkNewImports(saved: Saved): Promise<void> {
    const seen = new Set<string>();
    const check = async ({ imports, compiled }: Outline, old?: Outline): Promise<void> => {
      const known = new Set(Array.from(old?.imports.values() ?? [], ({ specifier }) => specifier));
      for (const { specifier } of imports.values()) {
        if (known.has(specifier) || !specifier.startsWith('.')) continue;
        known.add(specifier);
        const path = await this.toolchain.resolve(specifier, compiled.path);
        if (path === null) {
          const place = this.placeOf(compiled, compiled.code.indexOf(JSON.stringify(specifier))) ?? undefined;
          throw new CompileError({ message: `Cannot find "${specifier}"`, place, source: compiled.source });
        }
        if (this.has(path) || seen.has(path) || !/\.m?[jt]sx?$/.test(path)) continue;
        seen.add(path);
        await check(outlineOf(this.toolchain.acorn, await this.toolchain.compile(path, readSource(path) ?? '')));
      }
    };
    for (const [module, outline] of saved) await check(outline, module.outline);
  }

  private nameOf(path: string): string {
    return relative(this.cwd, path).replaceAll('\\', '/');
  }
}
