/** Blocks the thread. Only for the moments before the process ends, when there is no event loop left. */
export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}
