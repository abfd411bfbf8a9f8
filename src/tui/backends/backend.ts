import type { Environment } from '../../base/environment.js';
import type { Size } from '../../render/geometry/rect.js';

export type { Environment };

/** What a backend tells the `Tui` that is attached to it. */
export interface BackendListener {
  /** Bytes came from the terminal. */
  input(bytes: Uint8Array): void;
  /** The window was resized, if only to the size it had. */
  resize(): void;
  /** The terminal has taken the rest of a write that returned `false`. */
  drain(): void;
  /** The terminal is gone. One last write follows, in case it can still be restored; its end is not waited for. */
  end(): void;
}

/**
 * A terminal, seen as a byte source, a byte sink and a size. Implement it to run an app over a channel of your own;
 * `StdioBackend`, `StreamBackend` and `MemoryBackend` cover the usual ones.
 */
export interface Backend {
  /** The variables that describe this terminal. They decide the colour depth, among other things. */
  readonly env: Environment;
  /** The terminal's size in cells, now. It may be 0 x 0. */
  size(): Size;
  /** Takes the terminal: enters raw mode and starts reading. Called again after each `detach` but the last. */
  attach(listener: BackendListener): void;
  /** Gives the terminal back, for a hand-off or for good: stops reading and leaves raw mode. */
  detach(): void;
  /**
   * Sends bytes without blocking. Returns `true` if the terminal took them all. Otherwise the backend keeps the rest
   * and calls `drain` when it has gone; no other write comes until then. The array is reused after the call returns,
   * so copy what you keep.
   */
  write(bytes: Uint8Array): boolean;
  /** Frees whatever the backend still holds. Called once, after the last `detach`. */
  close?(): void;
  /** Set to `false` if nothing at the other end answers queries, so that none is sent or waited for. */
  readonly answersQueries?: boolean;
  /** @internal Whether `write` may be called while another write is in flight. */
  readonly queuesWrites?: boolean;
  /** @internal Where the input comes from. Backends with the same source are the same terminal. */
  readonly source?: object;
  /** @internal Takes the sizes that the terminal reports in its input, which are then not believed as they are. */
  requestSize?(size: Size): void;
  /** @internal Hears of input that is complete but may make no event: a reply, or a mouse report. */
  reportRead?(): void;
  /** @internal Hears how many characters of inserted lines wait to be sent. Unlike frames, they cannot be skipped. */
  linesWaiting?(characters: number): void;
  /** @internal Why `handOff` is refused, if it is. */
  readonly handOffRefusal?: string | undefined;
  /** @internal Present when the terminal is this process's own. */
  readonly host?: ProcessHost;
}

/** @internal What the process tells the `Tui` that runs on its own terminal. */
export interface ProcessListener {
  /** The process ends when this returns. */
  exit(): void;
  /** The process was asked to stop, by SIGTSTP. */
  stop(): void;
  /** The process was stopped without notice and runs again. */
  resume(): void;
  /** The program wrote to a standard stream that shares the terminal. Absent if such writes are to be left alone. */
  output?: ((stream: 'stdout' | 'stderr', text: string) => void) | undefined;
}

/** @internal The duties that come with running on the process's own terminal. */
export interface ProcessHost {
  /** Starts watching the process, until the backend is closed. */
  watch(listener: ProcessListener): void;
  /** Stops the process's job, and resolves when it runs again. Absent where there is no job control. */
  readonly stopJob: (() => Promise<void>) | undefined;
  /** Runs a task that owns the terminal, with the signals of the keyboard left to it. */
  lend<T>(task: () => T | Promise<T>): Promise<T>;
  /** Sends what is in flight and then these bytes, before returning. */
  writeNow(bytes: Uint8Array): void;
  /** Reads input, without the event loop, until `done` holds or `timeout` milliseconds have passed. */
  readUntil(done: () => boolean, timeout: number): void;
  /** Whether a query sent now would have its reply read. On Windows nothing can be read once the process is exiting. */
  canReadReplies(): boolean;
  /** The terminal is a Windows console without VT input: it marks no paste, and swaps the two Backspace bytes. */
  readonly legacyConsole: boolean;
  /** Whether the terminal's erase character is `^H`. It runs a child process. */
  erasesWithCtrlH(): boolean;
  /** Writes to a standard stream past the capture. */
  print(stream: 'stdout' | 'stderr', text: string): void;
  /** Where `RATAPLAN_RECORD` wants this run recorded, if anywhere. */
  takeRecordPath(): string | undefined;
}
