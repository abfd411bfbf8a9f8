import { basename, relative, resolve } from 'node:path';
import { HELP, parseArguments } from './arguments.js';
import { findProblem } from './destination.js';
import { readManifest } from './own-package.js';
import { scaffold } from './scaffold.js';
import type { Template } from './templates.js';
import { UsageError } from './usage-error.js';

/** What `rataplan new` needs to know. */
export interface Answers {
  readonly folder: string;
  readonly template: Template;
}

/** The world around the command. */
export interface Surroundings {
  readonly cwd: string;
  /** The folder of the Rataplan package that is running. */
  readonly root: string;
  readonly print: (text: string) => void;
  readonly printError: (text: string) => void;
  /** Asks for the missing answers, and gives none if the user backs out. Absent when there is no terminal. */
  readonly ask?: (given: Partial<Answers>) => Promise<Answers | undefined>;
}

const EXIT = { done: 0, failed: 1, usage: 2, cancelled: 130 };

/** Runs the `rataplan` command and gives its exit code. */
export async function runCommand(args: readonly string[], surroundings: Surroundings): Promise<number> {
  try {
    const request = parseArguments(args);
    if (request.command === 'new') return await makeApp(request, surroundings);
    if (request.command === 'dev') {
      const { runDev } = await import('./dev/dev.js');
      return await runDev(request, surroundings.cwd, surroundings.root);
    }
    surroundings.print(request.command === 'help' ? HELP : `${(await readManifest(surroundings.root)).version}\n`);
    return EXIT.done;
  } catch (error) {
    surroundings.printError(`rataplan: ${error instanceof Error ? error.message : error}\n`);
    return error instanceof UsageError ? EXIT.usage : EXIT.failed;
  }
}

async function makeApp(given: Partial<Answers>, surroundings: Surroundings): Promise<number> {
  const { cwd, root, print, printError } = surroundings;
  const problem = given.folder === undefined ? undefined : findProblem(given.folder, cwd);
  if (problem) throw new UsageError(problem);

  const answers = await complete(given, surroundings);
  if (!answers) {
    printError('Cancelled; nothing was written.\n');
    return EXIT.cancelled;
  }

  const folder = resolve(cwd, answers.folder);
  await scaffold(folder, answers.template.name, root);
  const steps = [...changeFolder(cwd, folder), 'npm install', 'npm start'].map((step) => `  ${step}\n`);
  print(`Made ${basename(folder)} from the ${answers.template.name} template. Next:\n\n${steps.join('')}\n`);
  return EXIT.done;
}

async function complete({ folder, template }: Partial<Answers>, { ask }: Surroundings): Promise<Answers | undefined> {
  if (folder !== undefined && template) return { folder, template };
  if (ask) return ask({ folder, template });
  const missing = folder === undefined ? 'a name' : '--template';
  throw new UsageError(`there is no terminal to ask on; give ${missing}, or --yes for the defaults`);
}

function changeFolder(cwd: string, folder: string): string[] {
  const nearby = relative(cwd, folder);
  if (nearby === '') return [];
  const path = nearby.length <= folder.length ? nearby : folder;
  return [/^[\w./\\:-]+$/.test(path) ? `cd ${path}` : `cd "${path}"`];
}
