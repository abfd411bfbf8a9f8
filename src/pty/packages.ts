import type { Socket } from 'node:net';
import type { ITerminalAddon, Terminal } from '@xterm/headless';

/** What we use of a node-pty terminal. `fd` and `_socket` are there on POSIX, though its types leave them out. */
export interface Pty {
  readonly pid: number;
  readonly fd?: number;
  readonly _socket?: Socket;
  onData(listener: (data: string) => void): unknown;
  onExit(listener: (status: { exitCode: number; signal?: number }) => void): unknown;
  write(data: string): void;
  resize(columns: number, rows: number): void;
  pause(): void;
  resume(): void;
  kill(signal?: string): void;
}

export interface Packages {
  spawn(
    file: string,
    args: string[],
    options: { name: string; cols: number; rows: number; cwd: string; env: Record<string, string> },
  ): Pty;
  Terminal: typeof Terminal;
  Unicode11Addon: new () => ITerminalAddon;
}

const NAMES = ['node-pty', '@xterm/headless', '@xterm/addon-unicode11'];

/** Loads the optional packages. Their names are no literals, so that a bundler leaves them outside. */
export async function loadPackages(
  load: (name: string) => Promise<{ default?: object }> = (name) => import(name),
): Promise<Packages> {
  const results = await Promise.allSettled(NAMES.map(load));
  const packages = {};
  const missing: string[] = [];
  for (const [index, result] of results.entries()) {
    if (result.status === 'fulfilled') Object.assign(packages, result.value.default ?? result.value);
    else if (result.reason?.code === 'ERR_MODULE_NOT_FOUND') missing.push(NAMES[index]);
    else {
      const reason = String(result.reason?.message).split('\n')[0];
      const message = `TerminalPane could not load ${NAMES[index]} (${reason}). Try: npm rebuild ${NAMES[index]}`;
      throw new Error(message, { cause: result.reason });
    }
  }
  if (missing.length > 0)
    throw new Error(`TerminalPane needs packages that are not installed. Run: npm install ${missing.join(' ')}`);
  return packages as Packages;
}
