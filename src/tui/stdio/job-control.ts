import { system } from './system.js';

const ignore = (): void => {};

/** Resolves once the signals that have already arrived have reached their listeners. */
function signalsDelivered(): Promise<void> {
  return new Promise((resolve) => setTimeout(() => setImmediate(resolve), 10));
}

/** Stops the whole job, as Ctrl+Z does in a shell, and resolves when it runs again. */
export async function stopJob(): Promise<void> {
  const { process } = system;
  // Any listener would cancel the stop, while the rest of the job (npm, say) stopped without us.
  const listeners = process.rawListeners('SIGTSTP') as NodeJS.SignalsListener[];
  process.removeAllListeners('SIGTSTP');
  process.kill(0, 'SIGTSTP');
  // Not waiting for SIGCONT: with no shell above us the stop is ignored and none comes. And `kill %1` wakes a job only
  // to end it, so that signal must be handled before the terminal is touched.
  await signalsDelivered();
  for (const listener of listeners) process.on('SIGTSTP', listener);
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
