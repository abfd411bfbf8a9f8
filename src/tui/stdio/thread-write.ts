import { system } from './system.js';

/** Small enough that even a slow terminal shows progress. */
const CHUNK_BYTES = 4096;
/** How long a call waits for one chunk, in milliseconds. */
const CHUNK_WAIT = 2;
const CHUNKS_A_CALL = 32;
const IDLE = 0;
const FAILED = -1;

/** `state[0]` is the length of the chunk to write, and is set to `IDLE` or `FAILED` afterwards. */
const THREAD = `
const fs = process.getBuiltinModule('node:fs');
const { path, state, chunk } = process.getBuiltinModule('node:worker_threads').workerData;
try {
  const fd = fs.openSync(path, fs.constants.O_WRONLY | fs.constants.O_NOCTTY);
  while ((Atomics.wait(state, 0, ${IDLE}), Atomics.load(state, 0) > 0)) {
    const length = Atomics.load(state, 0);
    for (let at = 0; at < length; ) at += fs.writeSync(fd, Uint8Array.from(chunk.subarray(at, length)));
    Atomics.compareExchange(state, 0, length, ${IDLE});
    Atomics.notify(state, 0);
  }
  fs.closeSync(fd);
} catch {
  Atomics.store(state, 0, ${FAILED});
}`;

/**
 * A non-blocking write for Deno. When the terminal takes only part of a write, Deno's own throws without saying how
 * much went. So a thread makes blocking writes, and this reports those that have finished.
 */
export class ThreadWrite {
  private readonly state = new Int32Array(new SharedArrayBuffer(4));
  private readonly chunk = new Uint8Array(new SharedArrayBuffer(CHUNK_BYTES));
  /** The length of the chunk that the thread was given, until it is reported as written. */
  private given = 0;

  constructor(path: string) {
    const { Worker } = system.process.getBuiltinModule('node:worker_threads');
    const worker = new Worker(THREAD, { eval: true, workerData: { path, state: this.state, chunk: this.chunk } });
    worker.on('error', () => this.close()).unref();
  }

  /** Returns how many of the bytes have gone. The next call must start with the rest. */
  write(bytes: Uint8Array): number {
    const { state } = this;
    let sent = 0;
    for (let count = 0; count < CHUNKS_A_CALL && sent < bytes.length; count++) {
      if (this.given === 0) {
        this.given = Math.min(CHUNK_BYTES, bytes.length - sent);
        this.chunk.set(bytes.subarray(sent, sent + this.given));
        Atomics.compareExchange(state, 0, IDLE, this.given);
        Atomics.notify(state, 0);
        Atomics.wait(state, 0, this.given, CHUNK_WAIT);
      }
      const now = Atomics.load(state, 0);
      if (now === FAILED) throw new Error('The terminal cannot be written to');
      if (now !== IDLE) break;
      sent += this.given;
      this.given = 0;
    }
    return sent;
  }

  close(): void {
    Atomics.store(this.state, 0, FAILED);
    Atomics.notify(this.state, 0);
  }
}
