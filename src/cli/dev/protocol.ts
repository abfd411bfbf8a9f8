// What the command and the app that it runs say to each other. The command compiles, watches and decides; the app's
// process only loads and applies.
import { readSync, writeSync } from 'node:fs';

/** Holds the `Settings`, as JSON. The app's process removes it, so that its own children do not take part. */
export const SETTINGS_VARIABLE = 'RATAPLAN_DEV';
/**
 * The pipes on which the app's module hooks, which may have a thread of their own, and the rest ask their questions.
 * 3 is Node's own channel.
 */
export const LOADER_FD = 4;
export const MAIN_FD = 5;
/** The global through which instrumented code reaches the `HotCode`. */
export const HOT = '$hot';
/** The name of a script that was evaluated for a patch starts with this. */
export const PATCH_SCRIPT = 'rataplan-dev:';

export interface Settings {
  readonly restartKey: string;
  /** Why the app was restarted, to show for a moment. */
  readonly notice: string | undefined;
  /** The options of Node for the app's own child processes. */
  readonly execArgv: readonly string[];
}

/** A place in one of the user's files. Lines and columns count from 1. */
export interface Place {
  readonly path: string;
  readonly line: number;
  readonly column: number;
}

/** A syntax error, or something that the app threw. */
export interface Mistake {
  readonly message: string;
  readonly place?: Place | undefined;
  /** The text of the file, as it was when the mistake was made. */
  readonly source?: string | undefined;
}

/** The questions that the app waits for an answer to, each with its arguments and its answer. */
export interface Questions {
  /** The code to run for a file, or why there is none. */
  compile(path: string): { code: string } | { error: string };
  /** Says that a file was loaded as it is. */
  track(path: string): null;
  /** Finds an import that Node cannot, such as `./a.js` for `a.ts`. */
  resolve(specifier: string, importer: string): string | null;
  /** Where an offset into a script comes from: `'wrapper'` for our own code in it, and `null` if it is not known. */
  locate(script: string, offset: number): Place | 'wrapper' | null;
  source(script: string): string | null;
}

export interface NewImport {
  readonly url: string;
  readonly specifier: string;
  /** The local name, and the exported one or `*`. */
  readonly names: readonly (readonly [local: string, imported: string])[];
}

/** A top-level function or constant that is new or has changed. */
export interface Definition {
  readonly url: string;
  readonly name: string;
  readonly code: string;
  /** Whether the module had the name when it was loaded. */
  readonly isDeclared: boolean;
  /** Whether it was a constant, whose arrays and objects are then filled anew. */
  readonly wasConstant: boolean;
}

/** A method that is new, has changed its kind, or without `code` is gone. */
export interface MemberChange {
  readonly container: number;
  readonly isStatic: boolean;
  readonly key: string;
  readonly code?: string;
}

/** All that one save changes. Functions are known by number. */
export interface Patch {
  readonly bodies: [id: number, code: string][];
  /** The patch cannot be applied if one of these is running or ran at the start. The text says what changed. */
  readonly guards: [id: number, change: string][];
  /** Functions that have no successor. If one is called after all, the app restarts. */
  readonly retired: [id: number, name: string][];
  /** Constants that change or go, with the code that gave each its value. It must still have that value. */
  readonly constants: [url: string, name: string, code: string][];
  readonly imports: NewImport[];
  readonly exports: [url: string, exported: string, local: string][];
  readonly definitions: Definition[];
  readonly members: MemberChange[];
}

/** From the command. Each but `show` and `exit` gets a `reply`. */
export type Order =
  | { readonly type: 'import'; readonly imports: readonly NewImport[] }
  | { readonly type: 'patch'; readonly patch: Patch }
  /** Files that the loader has not seen were saved. `require` or a worker may have loaded them. */
  | { readonly type: 'check'; readonly paths: readonly string[] }
  | { readonly type: 'show'; readonly mistake: Mistake }
  | { readonly type: 'exit' };

/** An order was carried out, unless this has a reason to restart, or a mistake to show. */
export interface Verdict {
  readonly restart?: string;
  readonly mistake?: string;
}

/** From the app. */
export type Report =
  | ({ readonly type: 'reply' } & Verdict)
  | { readonly type: 'restart'; readonly reason: string }
  /** What would restore the terminal now, in case the app has to be killed. */
  | { readonly type: 'terminal'; readonly restore: string }
  | { readonly type: 'hand-off'; readonly active: boolean }
  /** The user's last key was Ctrl+C. */
  | { readonly type: 'interrupt'; readonly active: boolean };

const NEWLINE = 0x0a;

/** Asks the command, and blocks until it answers: a stack trace, for one, cannot wait. */
export function ask<Name extends keyof Questions>(
  fd: number,
  name: Name,
  ...args: Parameters<Questions[Name]>
): ReturnType<Questions[Name]> {
  const question = Buffer.from(`${JSON.stringify([name, ...args])}\n`);
  for (let sent = 0; sent < question.length;) sent += writeSync(fd, question, sent);
  const parts: Buffer[] = [];
  while (parts.at(-1)?.at(-1) !== NEWLINE) {
    const part = Buffer.allocUnsafe(65_536);
    const length = readRetrying(fd, part);
    if (length === 0) throw new Error('"rataplan dev" has ended');
    parts.push(part.subarray(0, length));
  }
  return JSON.parse(Buffer.concat(parts).toString());
}

/** A signal, such as that of a resize, interrupts a read. */
function readRetrying(fd: number, into: Buffer): number {
  for (;;) {
    try {
      return readSync(fd, into);
    } catch (error) {
      if (!['EINTR', 'EAGAIN'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
    }
  }
}
