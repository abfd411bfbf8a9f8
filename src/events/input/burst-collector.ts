import { MAX_PASTE_BYTES } from './paste-collector.js';

/** A read longer than this, without a line break yet, may be the first line of a paste. */
const LONG_READ = 16;

const isBreak = (byte: number): boolean => byte === 0x0d || byte === 0x0a;
const isText = (byte: number): boolean => (byte >= 0x20 && byte !== 0x7f) || byte === 0x09 || isBreak(byte);

/** Gathers text that comes faster than anyone types, on a terminal that does not mark its pastes. */
export class BurstCollector {
  private chunks: Buffer[] = [];
  private size = 0;

  get isOpen(): boolean {
    return this.size > 0;
  }

  /** Keeps a read, and returns `true`, if it starts or continues a burst. Single keys are never kept waiting. */
  take(bytes: Uint8Array): boolean {
    const starts = bytes.length > LONG_READ || (bytes.length > 1 && bytes.some(isBreak));
    if (!(this.isOpen || starts) || this.size > MAX_PASTE_BYTES || !bytes.every(isText)) return false;
    this.chunks.push(Buffer.from(bytes));
    this.size += bytes.length;
    return true;
  }

  /** Ends the burst. It is a paste if it has text on more than one line: a word and Enter are still keys. */
  finish(): { bytes: Buffer; isPaste: boolean } {
    const bytes = Buffer.concat(this.chunks);
    this.chunks = [];
    this.size = 0;
    let lines = 0;
    for (let at = 0; at < bytes.length && lines < 2; at++) {
      if (!isBreak(bytes[at]) && (at === 0 || isBreak(bytes[at - 1]))) lines++;
    }
    return { bytes, isPaste: lines > 1 };
  }
}
