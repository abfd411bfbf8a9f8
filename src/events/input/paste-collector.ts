import type { InputRefusedEvent, PasteEvent } from '../types.js';

export const MAX_PASTE_BYTES = 16 * 1024 * 1024;
export const PASTE_END = Buffer.from('\x1b[201~');

/** Gathers the bytes of a bracketed paste up to its end marker, which may come split. */
export class PasteCollector {
  private readonly emit: (event: PasteEvent | InputRefusedEvent) => void;
  private chunks: Buffer[] = [];
  private size = 0;
  /** The last bytes seen, held back while they could be the start of the marker. */
  private held: Buffer = Buffer.alloc(0);

  constructor(emit: (event: PasteEvent | InputRefusedEvent) => void) {
    this.emit = emit;
  }

  /** Takes bytes from `start` on. Returns the index after the end marker, or -1 if the paste goes on. */
  take(bytes: Uint8Array, start: number): number {
    const fresh = Buffer.from(bytes.buffer, bytes.byteOffset + start, bytes.length - start);
    const heldLength = this.held.length;
    const data = heldLength > 0 ? Buffer.concat([this.held, fresh]) : fresh;
    const end = data.indexOf(PASTE_END);
    const kept = end >= 0 ? end : data.length - partialMarkerLength(data);
    this.keep(data.subarray(0, kept));
    this.held = end >= 0 ? Buffer.alloc(0) : Buffer.from(data.subarray(kept));
    return end >= 0 ? start + end + PASTE_END.length - heldLength : -1;
  }

  /** Emits what was gathered, unless it was refused. Returns the start of a marker that was cut off, if any. */
  finish(): Uint8Array {
    const { chunks, size, held } = this;
    this.chunks = [];
    this.size = 0;
    this.held = Buffer.alloc(0);
    if (size <= MAX_PASTE_BYTES) {
      this.emit({ type: 'paste', text: Buffer.concat(chunks).toString('utf8').replace(/\r\n?/g, '\n') });
    }
    return held;
  }

  private keep(data: Buffer): void {
    if (data.length === 0 || this.size > MAX_PASTE_BYTES) return;
    this.size += data.length;
    if (this.size <= MAX_PASTE_BYTES) {
      this.chunks.push(Buffer.from(data));
      return;
    }
    this.chunks = [];
    this.emit({ type: 'input-refused', reason: 'paste-too-large', message: 'A paste over 16 MiB was refused.' });
  }
}

function partialMarkerLength(data: Buffer): number {
  for (let length = Math.min(data.length, PASTE_END.length - 1); length > 0; length--) {
    if (PASTE_END.compare(data, data.length - length, data.length, 0, length) === 0) return length;
  }
  return 0;
}
