import type { Readable } from 'node:stream';
import { system } from '../tui/stdio/system.js';

/** No answer is this long, so the input is something else. */
const MAX_LINE_BYTES = 2 ** 20;

const [LF, CR] = [0x0a, 0x0d];

/** A line that cannot be an answer. */
export class BadLineError extends Error {}

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

/** Reads a stream a line at a time. What follows the line stays in the stream, for the next question or the program. */
export class LineReader {
  private readonly input: Readable;
  /** Known from the first bytes. Windows PowerShell writes files as UTF-16, with a byte-order mark. */
  private encoding: Encoding | undefined;
  /** The last line ended in CR, so an LF that comes next is the rest of that ending. */
  private mayOweLineFeed = false;

  constructor(input: Readable) {
    this.input = input;
  }

  /** The next line without its ending, or `undefined` at the end of the input. An abort loses nothing. */
  async read(signal: AbortSignal): Promise<string | undefined> {
    const bytes = await this.readBytes(signal);
    if (bytes.length === 0) return undefined;
    const line = this.decode(bytes);
    const isRestOfEnding = this.mayOweLineFeed && line === '\n';
    this.mayOweLineFeed = line.endsWith('\r');
    if (isRestOfEnding) return this.read(signal);
    return line === '' ? undefined : line.replace(/\r?\n?$/, '');
  }

  /** The next line with its ending. */
  private readBytes(signal: AbortSignal): Promise<Buffer> {
    const { input } = this;
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      if (!input.readable) return resolve(Buffer.alloc(0));
      const flowing = input.readableFlowing;
      let bytes: Buffer = Buffer.alloc(0);
      const stop = (rest: Buffer): void => {
        input.off('data', onData).off('end', onEnd).off('error', onError).pause();
        signal.removeEventListener('abort', onAbort);
        if (rest.length > 0) input.unshift(input.readableEncoding ? rest.toString() : rest);
        // A stream that was never paused starts again when the program listens to it.
        if (flowing === null) Object.assign(input, { readableFlowing: null });
        // A paused pipe reads ahead, which would keep the process alive. Node's stdin stops that on this event.
        setImmediate(() => {
          if (!input.readableFlowing && input.listenerCount('readable') === 0) input.emit('pause');
        });
      };
      const onData = (chunk: Buffer | string): void => {
        bytes = Buffer.concat([bytes, Buffer.from(chunk)]);
        const end = this.lineEnd(bytes);
        if (end < 0 && bytes.length <= MAX_LINE_BYTES) return;
        stop(bytes.subarray(Math.max(0, end)));
        if (end < 0) reject(new BadLineError('its line is longer than 1 MiB'));
        else resolve(bytes.subarray(0, end));
      };
      const onEnd = (): void => {
        stop(Buffer.alloc(0));
        resolve(bytes);
      };
      // Stdin that is closed or unreadable has no more lines.
      const onError = onEnd;
      const onAbort = (): void => {
        stop(bytes);
        reject(signal.reason);
      };
      signal.addEventListener('abort', onAbort);
      input.on('data', onData).on('end', onEnd).on('error', onError).resume();
    });
  }

  /** The index after the first line ending, or -1. */
  private lineEnd(bytes: Buffer): number {
    if (!this.encoding && bytes.length < 2 && bytes[0] >= 0xfe) return -1;
    const mark = bytes.toString('hex', 0, 2);
    this.encoding ??= mark === 'fffe' ? 'utf-16le' : mark === 'feff' ? 'utf-16be' : 'utf-8';
    const size = this.encoding === 'utf-8' ? 1 : 2;
    const unitAt = (at: number): number | undefined => {
      if (at + size > bytes.length) return undefined;
      return this.encoding === 'utf-16be' ? bytes.readUInt16BE(at) : bytes.readUIntLE(at, size);
    };
    for (let at = 0; at < bytes.length; at += size) {
      const unit = unitAt(at);
      if (unit === LF || unit === CR) return at + (unit === CR && unitAt(at + size) === LF ? 2 * size : size);
    }
    return -1;
  }

  /** The decoder drops a byte-order mark. A console's own code page cannot be guessed, so it is refused. */
  private decode(bytes: Buffer): string {
    const { encoding = 'utf-8' } = this;
    try {
      return new TextDecoder(encoding, { fatal: true }).decode(bytes);
    } catch {
      throw new BadLineError(`its line is not valid ${encoding.toUpperCase()}`);
    }
  }
}

let reader: LineReader | undefined;

export function stdinLines(): LineReader {
  reader ??= new LineReader(system.process.stdin);
  return reader;
}
