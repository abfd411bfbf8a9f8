import type { Backend, BackendListener, Environment } from '../../src/tui/backends/backend.js';
import type { TuiOptions } from '../../src/tui/options.js';
import { Tui } from '../../src/tui/tui.js';
import { ManualClock } from '../support/manual-clock.js';
import { Screen } from './screen.js';

/** xterm.js as a backend, in this process. Its replies come when the test says so, and it can stop reading. */
export class EmulatedBackend implements Backend {
  readonly screen: Screen;
  env: Environment = { TERM: 'xterm-256color', COLORTERM: 'truecolor' };
  readonly writes: string[] = [];
  /** While set, a write stays in flight until `drain`. */
  stalled = false;
  private listener: BackendListener | undefined;
  private inFlight: Uint8Array | undefined;
  private replies = '';

  constructor(width = 20, height = 6) {
    this.screen = new Screen(width, height);
    this.screen.term.onData((reply) => {
      this.replies += reply;
    });
  }

  get attached(): boolean {
    return this.listener !== undefined;
  }

  size() {
    return { width: this.screen.term.cols, height: this.screen.term.rows };
  }

  attach(listener: BackendListener): void {
    this.listener = listener;
  }

  detach(): void {
    this.listener = undefined;
  }

  write(bytes: Uint8Array): boolean {
    if (this.inFlight) throw new Error('A second write came while one was in flight');
    this.writes.push(Buffer.from(bytes).toString());
    if (this.stalled) this.inFlight = Buffer.from(bytes);
    else this.screen.write(bytes);
    return !this.stalled;
  }

  drain(): void {
    const bytes = this.inFlight;
    this.stalled = false;
    this.inFlight = undefined;
    if (!bytes) return;
    this.screen.write(bytes);
    this.listener?.drain();
  }

  input(text: string): void {
    this.listener?.input(Buffer.from(text));
  }

  /** Delivers xterm.js's replies until it has no more. */
  answer(): void {
    while (this.replies !== '') {
      const { replies } = this;
      this.replies = '';
      this.input(replies);
    }
  }

  resize(width: number, height: number): void {
    this.screen.resize(width, height);
    this.listener?.resize();
  }

  /** What was written since the last call. */
  take(): string {
    return this.writes.splice(0).join('');
  }
}

/** Opens a `Tui` on an emulated terminal and a manual clock. */
export async function openEmulated(options: TuiOptions = {}, backend = new EmulatedBackend()) {
  const clock = new ManualClock();
  const tui = await Tui.open({ backend, clock, ...options });
  return {
    tui,
    backend,
    clock,
    screen: backend.screen,
    show: (text: string) => tui.draw((frame) => frame.render(text)),
    /** Starts collecting the events that are not ticks. */
    collect() {
      const events: unknown[] = [];
      tui.events$.subscribe((event) => {
        if (event.type !== 'tick' && event.type !== 'render') events.push(event);
      });
      return events;
    },
    async close() {
      const closing = tui.close();
      backend.answer();
      await closing;
    },
  };
}
