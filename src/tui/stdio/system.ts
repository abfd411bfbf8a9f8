import { onExit } from 'signal-exit';

/** What Node's TTY streams offer in no public way. The real-terminal tests depend on each. */
export interface TtyInternals {
  readonly _handle?: {
    /** The descriptor that the stream ended up with. */
    readonly fd?: number;
    /** The bytes of its writes that have yet to go. */
    readonly writeQueueSize?: number;
    reading?: boolean;
    readStop?(): void;
    hasRef?(): boolean;
  } | null;
  readonly _readableState?: { reading: boolean };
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
  /** False on Bun and Deno, whose streams, console and crashes differ from Node's. */
  get isNode(): boolean {
    return !process.versions.bun && !process.versions.deno;
  },
  get fs() {
    return process.getBuiltinModule('node:fs');
  },
  get tty() {
    return process.getBuiltinModule('node:tty');
  },
  /** What a small system tool prints, or `''` if it fails. */
  run(command: string, args: readonly string[]): string {
    const { spawnSync } = process.getBuiltinModule('node:child_process');
    try {
      const { stdout } = spawnSync(command, args, {
        stdio: ['ignore', 'pipe', 'ignore'],
        encoding: 'utf8',
        timeout: 2000,
      });
      return stdout ?? '';
    } catch {
      // A permission model may forbid child processes.
      return '';
    }
  },
};

/** Blocks the thread. Only for the moments before the process ends, when there is no event loop left. */
export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}
