import { AsyncLocalStorage } from 'node:async_hooks';
import { onExit } from 'signal-exit';

/** Answers for the errors of some code, and of every timer, promise and callback that it starts. */
export interface ErrorOwner {
  fail(error: unknown): void;
}

/** What the process needs of a server when it ends. */
export interface Closable {
  close(): Promise<void>;
  /** Restores every terminal before it returns. */
  closeNow(): void;
}

const owners = new AsyncLocalStorage<ErrorOwner | undefined>();
const servers = new Set<Closable>();
let unwatchExit: (() => void) | undefined;

/** Runs a task for an owner, who gets what it throws, now or later. */
export function runAs(owner: ErrorOwner, task: () => void): void {
  try {
    owners.run(owner, task);
  } catch (error) {
    owner.fail(error);
  }
}

/** Runs the server's own code, whose errors are no session's. */
export function runAsServer<T>(task: () => T): T {
  return owners.run(undefined, task);
}

/** Keeps sessions' errors from ending the process, and closes the server when the process does end. */
export function watchProcess(server: Closable): () => void {
  // It is never removed: a timer that a session left behind may throw after the server has closed.
  if (!process.listeners('uncaughtExceptionMonitor').includes(claimError)) {
    process.on('uncaughtExceptionMonitor', claimError);
  }
  servers.add(server);
  unwatchExit ??= onExit(onProcessEnd);
  return () => {
    servers.delete(server);
    if (servers.size > 0) return;
    unwatchExit?.();
    unwatchExit = undefined;
  };
}

/**
 * Node calls this just before it looks for a handler. One is put in place only for a session's error, so every other
 * error crashes the process, or reaches the program's own handlers, as it always did.
 */
function claimError(): void {
  const owner = owners.getStore();
  if (!owner) return;
  try {
    process.setUncaughtExceptionCaptureCallback((error) => {
      process.setUncaughtExceptionCaptureCallback(null);
      owner.fail(error);
    });
  } catch {
    // The `domain` module has that callback.
    process.once('uncaughtException', (error) => owner.fail(error));
  }
}

/** A signal that the program does not handle is held back until the apps are disposed. A second one ends it at once. */
function onProcessEnd(_code: unknown, signal: NodeJS.Signals | null): true | undefined {
  if (!signal) {
    for (const server of servers) server.closeNow();
    return undefined;
  }
  const closed = Promise.allSettled([...servers].map((server) => server.close()));
  // Windows can receive SIGHUP, but not send it.
  void closed.then(() => process.kill(process.pid, process.platform === 'win32' ? 'SIGINT' : signal));
  return true;
}
