// Makes the app's stack traces name its own files and lines, and not the instrumented code.
import { readFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inspect } from 'node:util';
import { ask, MAIN_FD, type Mistake, PATCH_SCRIPT, type Place, type Questions } from './protocol.js';

type CallSite = NodeJS.CallSite & { getPosition(): number; getScriptNameOrSourceURL(): string | undefined };

/** Where each error was thrown, or else the nearest call in the app's own code. */
const origins = new WeakMap<object, { readonly script: string; readonly place: Place }>();
const known = new Map<string, ReturnType<Questions['locate']>>();
const packageMaps = new Map<string, SourceMap | undefined>();

export function mapStackTraces(): void {
  // Each call of the app's takes two frames.
  Error.stackTraceLimit *= 3;
  Error.prepareStackTrace = (error, sites) => {
    const lines = [headline(error)];
    const places = (sites as CallSite[]).map(locate);
    places.forEach((place, index) => {
      if (place === 'wrapper') return;
      // A body has no name of its own, but its wrapper has.
      const site = sites[places[index + 1] === 'wrapper' ? index + 1 : index];
      const shown = place ?? placeInPackage(sites[index]);
      lines.push(`    at ${shown ? describe(place ? site : sites[index], shown) : sites[index]}`);
      const script = (sites[index] as CallSite).getScriptNameOrSourceURL() ?? '';
      if (place && !origins.has(error)) origins.set(error, { script, place });
    });
    return lines.join('\n');
  };
}

/** What went wrong and where. An error that only carries another, as that of an effect does, stands for that one. */
export function toMistake(thrown: unknown): Mistake {
  if (!(thrown instanceof Error)) return { message: `The app threw ${inspect(thrown)}` };
  const inner = thrown.cause instanceof Error ? toMistake(thrown.cause) : undefined;
  if (inner?.place) return inner;
  // A trace is made when it is first read.
  const origin = thrown.stack === undefined ? undefined : origins.get(thrown);
  const source = origin && (ask(MAIN_FD, 'source', origin.script) ?? undefined);
  return { message: headline(thrown), place: origin?.place, source };
}

function headline(error: Error): string {
  try {
    return Error.prototype.toString.call(error);
  } catch {
    return 'Error';
  }
}

function describe(site: NodeJS.CallSite, { path, line, column }: Place): string {
  const name = site.getFunctionName() ?? site.getMethodName();
  const where = `${path}:${line}:${column}`;
  return name && name !== 'eval' ? `${name} (${where})` : where;
}

/** By the map beside a package's file. Node's own support would read every map at each start. */
function placeInPackage(site: NodeJS.CallSite): Place | undefined {
  const url = site.getFileName() ?? '';
  if (!url.startsWith('file:')) return undefined;
  if (!packageMaps.has(url)) packageMaps.set(url, readMap(`${url}.map`));
  const entry = packageMaps.get(url)?.findEntry((site.getLineNumber() ?? 1) - 1, (site.getColumnNumber() ?? 1) - 1);
  if (!entry || !('originalSource' in entry) || !entry.originalSource) return undefined;
  const path = resolve(dirname(fileURLToPath(url)), entry.originalSource);
  return { path, line: entry.originalLine + 1, column: entry.originalColumn + 1 };
}

function readMap(url: string): SourceMap | undefined {
  try {
    return new SourceMap(JSON.parse(readFileSync(new URL(url), 'utf8')));
  } catch {
    return undefined;
  }
}

function locate(site: CallSite): ReturnType<Questions['locate']> {
  const script = site.getScriptNameOrSourceURL() ?? '';
  if (!script.startsWith(PATCH_SCRIPT) && (!script.startsWith('file:') || script.includes('/node_modules/')))
    return null;
  const key = `${site.getPosition()} ${script}`;
  try {
    if (!known.has(key)) known.set(key, ask(MAIN_FD, 'locate', script, site.getPosition()));
  } catch {
    // The command has gone, and the trace stays as it is.
  }
  return known.get(key) ?? null;
}
