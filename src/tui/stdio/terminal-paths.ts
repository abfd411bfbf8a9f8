import { system } from './system.js';

/** The paths that may open the process's terminal afresh, the best first. */
export interface TerminalPaths {
  readonly input: readonly string[];
  readonly output: readonly string[];
}

/** The name that every process has for its own terminal. */
export const CONTROLLING_TERMINAL = '/dev/tty';

/** Node 22.12 adds a backslash to the usual name of a Windows device. It leaves the longer name as it is. */
const consolePaths = (name: string): string[] => [`\\\\.\\${name}`, `\\\\.\\Global\\${name}`];

export function findTerminalPaths(): TerminalPaths {
  const { process, tty } = system;
  if (process.platform === 'win32') return { input: consolePaths('CONIN$'), output: consolePaths('CONOUT$') };
  const fd = [1, 2, 0].find((candidate) => tty.isatty(candidate));
  const device = process.platform === 'linux' ? linuxDevice(fd) : bsdDevice(fd);
  const paths = device === undefined ? [CONTROLLING_TERMINAL] : [device, CONTROLLING_TERMINAL];
  return { input: paths, output: paths };
}

/** This link opens the stream's own terminal, even if that is not the controlling one. */
function linuxDevice(fd: number | undefined): string | undefined {
  return fd === undefined ? undefined : `/proc/self/fd/${fd}`;
}

/**
 * The terminal's real name, such as `/dev/ttys003`. macOS cannot poll `/dev/tty`, so libuv gives it a thread, which
 * spins while a write is blocked and leaks a descriptor at each close.
 */
function bsdDevice(fd: number | undefined): string | undefined {
  const { fs, process } = system;
  try {
    if (fd === undefined) {
      const name = system.run('/bin/ps', ['-o', 'tty=', '-p', `${process.pid}`]).trim();
      return /^[\w/]+$/.test(name) ? `/dev/${name}` : undefined;
    }
    const { rdev } = fs.fstatSync(fd);
    const inFolder = (folder: string, pattern: RegExp): string | undefined =>
      (fs.existsSync(folder) ? fs.readdirSync(folder) : [])
        .filter((name) => pattern.test(name))
        .map((name) => `${folder}/${name}`)
        .find((path) => fs.statSync(path, { throwIfNoEntry: false })?.rdev === rdev);
    return inFolder('/dev/pts', /^\d+$/) ?? inFolder('/dev', /^tty./);
  } catch {
    return undefined;
  }
}
