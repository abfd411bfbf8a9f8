import { toCells } from '../../base/validate.js';
import type { Size } from '../../render/geometry/rect.js';
import type { Backend, BackendListener, Environment } from './backend.js';

/** Options of a `MemoryBackend`. */
export interface MemoryBackendOptions {
  /** Columns. Default 80. */
  readonly width?: number;
  /** Rows. Default 24. */
  readonly height?: number;
  /** The terminal's variables. Default: those of an xterm with RGB colour. */
  readonly env?: Environment;
}

/**
 * A terminal in memory, for tests. Everything it does happens at once, and it touches nothing of the process.
 *
 * @example
 * ```ts
 * const backend = new MemoryBackend({ width: 20, height: 2 });
 * const tui = await Tui.open({ backend });
 * tui.draw((frame) => frame.render('hello'));
 * backend.output.includes('hello'); // true
 * ```
 */
export class MemoryBackend implements Backend {
  readonly env: Environment;
  readonly answersQueries: boolean = false;
  private current: Size;
  private listener: BackendListener | undefined;
  private readonly unread: Uint8Array[] = [];
  private written = '';
  private readonly decoder = new TextDecoder();

  constructor({ width = 80, height = 24, env }: MemoryBackendOptions = {}) {
    this.current = { width: toCells(width, 'width'), height: toCells(height, 'height') };
    this.env = env ?? { TERM: 'xterm-256color', COLORTERM: 'truecolor' };
  }

  /** Everything written since the start, or since the last `takeOutput`. */
  get output(): string {
    return this.written;
  }

  /** Returns the output and forgets it. */
  takeOutput(): string {
    const { written } = this;
    this.written = '';
    return written;
  }

  /** Sends bytes to the app, as if typed. They wait while no `Tui` is attached. */
  input(data: string | Uint8Array): void {
    const bytes = Buffer.from(data);
    this.unread.push(bytes);
    this.deliver();
  }

  /** Changes the size, as if the window had been dragged. */
  resize(width: number, height: number): void {
    this.current = { width: toCells(width, 'width'), height: toCells(height, 'height') };
    this.listener?.resize();
  }

  /** Goes away, as if the window had been closed. */
  end(): void {
    this.listener?.end();
  }

  size(): Size {
    return this.current;
  }

  attach(listener: BackendListener): void {
    this.listener = listener;
    if (this.unread.length > 0) queueMicrotask(() => this.deliver());
  }

  detach(): void {
    this.listener = undefined;
  }

  write(bytes: Uint8Array): boolean {
    this.written += this.decoder.decode(bytes, { stream: true });
    return true;
  }

  private deliver(): void {
    while (this.listener) {
      const bytes = this.unread.shift();
      if (!bytes) return;
      this.listener.input(bytes);
    }
  }
}
