import { toCells } from '../../base/validate.js';
import type { Size } from '../../render/geometry/rect.js';
import type { Backend, BackendListener, Environment } from './backend.js';

/** Options of a `StreamBackend`. */
export interface StreamBackendOptions {
  /** Where the terminal's bytes come from. If it has `setRawMode`, that is used. */
  readonly input: NodeJS.ReadableStream;
  /** Where frames go. If it has `columns` and `rows` and emits `resize`, the size follows it. */
  readonly output: NodeJS.WritableStream;
  /** Columns. Default: the output's, or 80. */
  readonly width?: number;
  /** Rows. Default: the output's, or 24. */
  readonly height?: number;
  /** The variables of the terminal at the other end, not those of this process. Default `TERM=xterm-256color`. */
  readonly env?: Environment;
}

type Input = NodeJS.ReadableStream & { setRawMode?(raw: boolean): unknown };
type Output = NodeJS.WritableStream & { readonly columns?: number; readonly rows?: number };

/**
 * A terminal at the other end of a pair of streams, such as an SSH channel or a socket. The streams stay open when the
 * `Tui` closes, and the `Tui` closes when one of them ends or fails.
 *
 * @example
 * ```ts
 * declare const channel: import('node:stream').Duplex;
 * const backend = new StreamBackend({ input: channel, output: channel, width: 120, height: 40 });
 * const tui = await Tui.open({ backend });
 * backend.resize(100, 30); // when the other end reports a new size
 * ```
 */
export class StreamBackend implements Backend {
  readonly env: Environment;
  /** @internal */
  readonly queuesWrites = true;
  /** @internal */
  readonly source: object;
  private readonly input: Input;
  private readonly output: Output;
  private current: Size;
  private listener: BackendListener | undefined;
  private ended = false;
  private closed = false;
  private writesInFlight = 0;

  constructor({ input, output, width, height, env }: StreamBackendOptions) {
    if (typeof input?.on !== 'function' || typeof output?.write !== 'function') {
      throw new TypeError('StreamBackend needs a readable stream as `input` and a writable one as `output`');
    }
    this.input = this.source = input;
    this.output = output;
    this.env = env ?? { TERM: 'xterm-256color' };
    this.current = {
      width: toCells(width ?? this.output.columns ?? 80, 'width'),
      height: toCells(height ?? this.output.rows ?? 24, 'height'),
    };
    input.on('end', this.onEnd).on('close', this.onEnd).on('error', this.onEnd);
    output.on('close', this.onEnd).on('error', this.onEnd).on('resize', this.onResize);
  }

  /** Reports that the terminal has a new size. */
  resize(width: number, height: number): void {
    this.current = { width: toCells(width, 'width'), height: toCells(height, 'height') };
    this.listener?.resize();
  }

  size(): Size {
    return this.current;
  }

  attach(listener: BackendListener): void {
    this.listener = listener;
    if (this.ended || !this.input.readable || !this.output.writable) {
      queueMicrotask(this.onEnd);
      return;
    }
    this.input.setRawMode?.(true);
    this.input.on('data', this.onData).resume();
  }

  detach(): void {
    this.listener = undefined;
    this.input.off('data', this.onData).pause();
    if (!this.ended) this.input.setRawMode?.(false);
  }

  write(bytes: Uint8Array): boolean {
    if (!this.output.writable) return true;
    this.writesInFlight++;
    this.output.write(Buffer.from(bytes), this.onWritten);
    return false;
  }

  close(): void {
    this.input.off('end', this.onEnd).off('close', this.onEnd);
    this.output.off('close', this.onEnd).off('resize', this.onResize);
    this.closed = true;
    this.stopWatchingErrors();
  }

  /** A stream that is broken, or still writing, may yet emit an error, which would be fatal with no listener. */
  private stopWatchingErrors(): void {
    if (!this.closed || this.ended || this.writesInFlight > 0) return;
    this.input.off('error', this.onEnd);
    this.output.off('error', this.onEnd);
  }

  private readonly onData = (data: Uint8Array | string): void => {
    this.listener?.input(typeof data === 'string' ? Buffer.from(data) : data);
  };

  private readonly onWritten = (error?: Error | null): void => {
    this.writesInFlight--;
    if (error) this.onEnd();
    else if (this.writesInFlight === 0) this.listener?.drain();
    this.stopWatchingErrors();
  };

  private readonly onResize = (): void => {
    this.resize(this.output.columns ?? this.current.width, this.output.rows ?? this.current.height);
  };

  private readonly onEnd = (): void => {
    this.ended = true;
    this.listener?.end();
  };
}
