import { onExit } from 'signal-exit';

/** What Node's TTY streams offer in no public way. The real-terminal tests depend on each. */
export interface TtyInternals {
  /** The descriptor that the stream ended up with, and the bytes of its writes that have yet to go. */
  readonly _handle?: { readonly fd?: number; readonly writeQueueSize?: number } | null;
  /** Reads the terminal's size again. */
  _refreshSize?(): void;
}

/**
 * All that the stdio backend uses of the machine, in one place so that tests can stand in another platform.
 * `getBuiltinModule` loads on first use, and spares start-up the lazy parts of a module that `import` would touch.
 */
export const system = {
  process,
  onExit,
  get fs() {
    return process.getBuiltinModule('node:fs');
  },
  get tty() {
    return process.getBuiltinModule('node:tty');
  },
};
