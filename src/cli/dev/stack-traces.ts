// Makes the app's stack traces name its own files and lines, and not the instrumented code.
import { inspect } from 'node:util';
import { ask, MAIN_FD, type Mistake, PATCH_SCRIPT, type Place, type Questions } from './protocol.js';

type CallSite = NodeJS.CallSite & { getPosition(): number; getScriptNameOrSourceURL(): string | undefined };

/** Where each error was thrown, or else the nearest call in the app's own code. */
const origins = new WeakMap<object, { readonly script: string; readonly place: Place }>();
const known = new Map<string, ReturnType<Questions['locate']>>();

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
      lines.push(`    at ${place ? describe(site, place) : sites[index]}`);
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
