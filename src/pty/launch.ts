import { lstatSync, statSync } from 'node:fs';
import { delimiter, extname, resolve } from 'node:path';
import { show } from '../base/validate.js';
import type { Environment } from '../tui/backends/backend.js';
import { isExecutable } from './spawn-helper.js';

/** All that it takes to start a program. */
export interface Launch {
  readonly command: string;
  readonly args: readonly string[];
  readonly cwd: string;
  readonly env: Record<string, string>;
}

/** Variables that describe the terminal around the app, or the app's own run, and would mislead the child. */
const NOT_INHERITED =
  /^(TMUX|TMUX_PANE|STY|WINDOW|WINDOWID|TERMCAP|COLUMNS|LINES|TERM_PROGRAM(_VERSION)?|LC_TERMINAL(_VERSION)?|(X?TERM|VTE)_(VERSION|SESSION_ID)|WT_SESSION|(KITTY|ITERM|WEZTERM|KONSOLE|GHOSTTY|ALACRITTY|RATAPLAN)_.*)$/;

export function planLaunch(
  command: string,
  options: { args?: readonly string[]; cwd?: string; env?: Environment },
  platform: string = process.platform,
): Launch {
  const { args = [], cwd = '.' } = options;
  const isWord = (word: unknown): boolean => typeof word === 'string' && !word.includes('\0');
  if (!isWord(command) || command === '')
    throw new TypeError(`The command must name a program, but is ${show(command)}`);
  if (!Array.isArray(args) || !args.every(isWord)) {
    throw new TypeError(`args must be a list of strings without NUL, but is ${show(args)}`);
  }
  // Windows ignores the case of a variable's name, so `PATH` must replace `Path`.
  const given = new Set(platform === 'win32' ? Object.keys(options.env ?? {}).map((name) => name.toUpperCase()) : []);
  const inherited = Object.entries(process.env).filter(
    ([name]) => !NOT_INHERITED.test(name) && !given.has(name.toUpperCase()),
  );
  const all = { ...Object.fromEntries(inherited), TERM: 'xterm-256color', COLORTERM: 'truecolor', ...options.env };
  const env = Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
  return { command, args, cwd: resolve(cwd), env };
}

/**
 * The file to hand to node-pty. Throws if the program cannot start: left to itself, node-pty would only print
 * "execvp(3) failed" and exit, or on Windows throw an error without the program's name.
 */
export function findProgram(launch: Launch, platform: string = process.platform): string {
  const { command, cwd, env } = launch;
  const refuse = (reason: string): Error => new Error(`Cannot run ${show(command)}: ${reason}`);
  if (!statSync(cwd, { throwIfNoEntry: false })?.isDirectory()) throw refuse(`there is no folder ${show(cwd)}.`);
  const isPath = (platform === 'win32' ? /[\\/]/ : /\//).test(command);
  if (platform === 'win32') {
    const file = findOnWindows(launch, isPath);
    if (/\.(bat|cmd)[. ]*$/i.test(file ?? command))
      throw refuse('Windows would pass its arguments through cmd.exe. Name cmd.exe yourself.');
    if (file) return file;
  } else {
    const folders = isPath ? [''] : (env.PATH ?? '/bin:/usr/bin').split(delimiter);
    if (folders.some((folder) => isExecutable(resolve(cwd, folder, command)))) return command;
  }
  const hint = /\s/.test(command) ? ' No shell is involved: give the arguments in `args`.' : '';
  throw refuse(`there is no such program${isPath ? '' : ' on the PATH'}, or it is not executable.${hint}`);
}

/** On Windows node-pty adds no `.exe`, and ignores the `PATH` that the program is given. */
function findOnWindows({ command, cwd, env }: Launch, isPath: boolean): string | undefined {
  const path = Object.entries(env).find(([name]) => name.toUpperCase() === 'PATH')?.[1];
  const listed = [path, process.env.PATH].flatMap((list) => list?.split(new RegExp(`[;${delimiter}]`)) ?? []);
  const folders = isPath ? [''] : listed.filter(Boolean).map((folder) => folder.replaceAll('"', ''));
  // Batch files come last, because they are only found to be refused.
  const endings = [extname(command) === '' ? ['.com', '.exe'] : ['', '.com', '.exe'], ['.cmd', '.bat']];
  return endings
    .flatMap((group) => folders.flatMap((folder) => group.map((ending) => resolve(cwd, folder, command + ending))))
    .find(isFile);
}

/** It does not follow links: the aliases of Store apps are links that only starting a program can follow. */
function isFile(path: string): boolean {
  try {
    return !lstatSync(path).isDirectory();
  } catch {
    return false;
  }
}
