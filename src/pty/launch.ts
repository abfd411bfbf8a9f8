import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';
import { show } from '../base/validate.js';
import type { Environment } from '../tui/backends/backend.js';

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
): Launch {
  const { args = [], cwd = '.' } = options;
  const isWord = (word: unknown): boolean => typeof word === 'string' && !word.includes('\0');
  if (!isWord(command) || command === '')
    throw new TypeError(`The command must name a program, but is ${show(command)}`);
  if (!Array.isArray(args) || !args.every(isWord)) {
    throw new TypeError(`args must be a list of strings without NUL, but is ${show(args)}`);
  }
  const inherited = Object.entries(process.env).filter(([name]) => !NOT_INHERITED.test(name));
  const all = { ...Object.fromEntries(inherited), TERM: 'xterm-256color', COLORTERM: 'truecolor', ...options.env };
  const env = Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
  return { command, args, cwd: resolve(cwd), env };
}

/** Throws if the program cannot start. Left to itself, node-pty would only print "execvp(3) failed" and exit. */
export function checkLaunch({ command, cwd, env }: Launch, platform: string = process.platform): void {
  const refuse = (reason: string): Error => new Error(`Cannot run ${show(command)}: ${reason}`);
  if (!statSync(cwd, { throwIfNoEntry: false })?.isDirectory()) throw refuse(`there is no folder ${show(cwd)}.`);
  if (platform === 'win32') {
    if (/\.(bat|cmd)[. ]*$/i.test(command))
      throw refuse('Windows would pass its arguments through cmd.exe. Name cmd.exe yourself.');
    return;
  }
  const folders = command.includes('/') ? [''] : (env.PATH ?? '/bin:/usr/bin').split(delimiter);
  if (folders.some((folder) => isProgram(resolve(cwd, folder, command)))) return;
  const hint = /\s/.test(command) ? ' No shell is involved: give the arguments in `args`.' : '';
  throw refuse(
    `there is no such program${command.includes('/') ? '' : ' on the PATH'}, or it is not executable.${hint}`,
  );
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
