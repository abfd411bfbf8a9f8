import { system } from './system.js';

/** 128 and the signal's number, as shells report it. */
const SIGBREAK_STATUS = 149;

const ignore = (): void => {};

/** Resolves once the signals that have already arrived have reached their listeners. */
function signalsDelivered(): Promise<void> {
  return new Promise((resolve) => setTimeout(() => setImmediate(resolve), 10));
}

/** Stops the whole job, as Ctrl+Z does in a shell, and resolves when it runs again. */
export async function stopJob(): Promise<void> {
  const { process } = system;
  if (process.versions.deno && leadsSession()) return;
  // Any listener would cancel the stop, while the rest of the job (npm, say) stopped without us.
  const listeners = process.rawListeners('SIGTSTP') as NodeJS.SignalsListener[];
  process.removeAllListeners('SIGTSTP');
  process.kill(0, 'SIGTSTP');
  // Not waiting for SIGCONT: with no shell above us the stop is ignored and none comes. And `kill %1` wakes a job only
  // to end it, so that signal must be handled before the terminal is touched.
  await signalsDelivered();
  for (const listener of listeners) process.on('SIGTSTP', listener);
}

/**
 * Whether the process's job is the first of its session, so that no shell could continue it. The system then ignores
 * SIGTSTP, but Deno turns the signal into a SIGSTOP. Only Linux tells.
 */
function leadsSession(): boolean {
  try {
    const status = system.fs.readFileSync('/proc/self/stat', 'latin1');
    const [, , group, session] = status.slice(status.lastIndexOf(')') + 2).split(' ');
    return group === session;
  } catch {
    return false;
  }
}

/** Runs a task during which Ctrl+C and Ctrl+\ are meant for a child, though the terminal signals the whole job. */
export async function ignoringKeyboardSignals<T>(task: () => T | Promise<T>): Promise<T> {
  const { process } = system;
  const signals = process.platform === 'win32' ? (['SIGINT', 'SIGBREAK'] as const) : (['SIGINT', 'SIGQUIT'] as const);
  for (const signal of signals) process.on(signal, ignore);
  try {
    return await task();
  } finally {
    await signalsDelivered();
    for (const signal of signals) process.off(signal, ignore);
  }
}

/** Calls `onExit` when the process is about to end, before anything is printed of a crash. Returns how to stop watching. */
export function watchExit(onExit: () => void): () => void {
  const { process } = system;
  const emitter: NodeJS.EventEmitter = process;
  const listeners = new Map<string, (reason: unknown) => void>();
  // Ctrl+Break is a signal even in raw mode, and signal-exit does not watch it. Windows cannot raise it again.
  if (process.platform === 'win32') {
    listeners.set('SIGBREAK', () => {
      if (process.listenerCount('SIGBREAK') === 1) process.exit(SIGBREAK_STATUS);
    });
  }
  // Bun prints a crash before its 'exit' event, and Deno has no such event after one.
  if (!system.isNode) {
    listeners.set('uncaughtExceptionMonitor', () => {
      if (process.listenerCount('uncaughtException') === 0) onExit();
    });
  }
  // Bun tells no monitor of a rejection. Node makes an uncaught exception of it, and so does this.
  if (process.versions.bun) {
    listeners.set('unhandledRejection', (reason) => {
      if (process.listenerCount('unhandledRejection') > 1) return;
      process.nextTick(() => {
        throw reason;
      });
    });
  }
  const unwatch = system.onExit(onExit);
  for (const [event, listener] of listeners) emitter.on(event, listener);
  return () => {
    unwatch();
    for (const [event, listener] of listeners) emitter.off(event, listener);
  };
}

/** Deals with a terminal that has gone, as the process would have if we had not been listening for SIGHUP. */
export function endAfterHangUp(exiting: boolean): void {
  const { process } = system;
  if (process.platform === 'win32') return;
  if (exiting) closeDeadStreams();
  else if (process.listenerCount('SIGHUP') === 0) process.kill(process.pid, 'SIGHUP');
  else {
    process.once('exit', closeDeadStreams);
    // A shell passes the signal on a moment later, and the program's handler should still be there to get it.
    setTimeout(ignore, 250);
  }
}

/** On its way out Node resets the terminal behind each open standard stream, and aborts if that fails. */
function closeDeadStreams(): void {
  const { fs } = system;
  for (const fd of [0, 1, 2]) {
    try {
      if (fs.fstatSync(fd).isCharacterDevice()) fs.closeSync(fd);
    } catch {
      // Closed already.
    }
  }
}
