import { setTimeout } from 'node:timers';
import { onExit } from 'signal-exit';
import { sleep } from '../tui/stdio/system.js';

/** How long a program may take to save its work after the hang-up. */
const GRACE_MS = 500;
const POLL_MS = 5;

/** The process ids of the programs in panes. Each leads its own process group. */
const running = new Set<number>();
let stopWatching: (() => void) | undefined;

/** Sees to it that a program ends with this process, whichever way that goes. POSIX only. */
export function watch(pid: number): void {
  running.add(pid);
  stopWatching ??= onExit(endAll);
}

/** The program has ended, and its id may be given to another. */
export function forget(pid: number): void {
  running.delete(pid);
  if (running.size > 0) return;
  stopWatching?.();
  stopWatching = undefined;
}

/** Hangs up on a program as a closing terminal does, and kills it if it stays. */
export function end(pid: number): void {
  hangUp(pid);
  // A running program holds the process open by itself.
  setTimeout(() => running.has(pid) && signalGroup(pid, 'SIGKILL'), GRACE_MS).unref();
}

function isAlive(pid: number): boolean {
  return send(pid, 0);
}

/** There is no event loop left to wait in. */
function endAll(): void {
  for (const pid of running) hangUp(pid);
  for (let waited = 0; waited < GRACE_MS && [...running].some(isAlive); waited += POLL_MS) {
    sleep(POLL_MS);
  }
  for (const pid of running) signalGroup(pid, 'SIGKILL');
}

function hangUp(pid: number): void {
  signalGroup(pid, 'SIGHUP');
  signalGroup(pid, 'SIGCONT');
}

export function signalGroup(pid: number, signal: string): void {
  // Just after the fork there is no group yet.
  if (isAlive(pid) && !send(-pid, signal)) send(pid, signal);
}

function send(target: number, signal: string | 0): boolean {
  try {
    return process.kill(target, signal);
  } catch {
    return false;
  }
}
