import type { Frame } from '../render/frame.js';
import type { Size } from '../render/geometry/rect.js';
import { MemoryBackend } from '../tui/backends/memory-backend.js';
import { toLines } from '../tui/inline/to-lines.js';
import type { TuiOptions } from '../tui/options.js';
import { Tui } from '../tui/tui.js';
import { driveRxjs, onClock } from './rxjs-time.js';
import { VirtualClock } from './virtual-clock.js';

const STRING_END = '(?:\\x07|\\x1b\\\\)';
const STYLE = /\x1b\[[\d;:]*[mG]/g;
const CLIPBOARD = new RegExp(`\\x1b\\]52;\\w*;([\\w+/=]*)${STRING_END}`, 'g');
const TITLE = new RegExp(`\\x1b\\][02];([^\\x07\\x1b]*)${STRING_END}`, 'g');

/** A program running on a terminal in memory and a virtual clock. */
export class Driver {
  readonly clock: VirtualClock;
  readonly backend: MemoryBackend;
  readonly tui: Tui;
  /** The newest frame. */
  frame: Frame | undefined;
  readonly inserted: string[] = [];
  /** The finished lines of screen reader mode. */
  readonly told: string[] = [];
  running = true;
  /** Something has happened that no frame has shown yet. */
  private frameOwed = false;
  private failure: { error: unknown } | undefined;
  private stopDrivingRxjs = () => {};

  private constructor(tui: Tui, backend: MemoryBackend, clock: VirtualClock) {
    this.tui = tui;
    this.backend = backend;
    this.clock = clock;
    if (tui.transcript) tui.transcript.onLine = (line) => this.told.push(line);
    // Only to watch: they still do all that they did.
    const [draw, wake] = [tui.draw.bind(tui), tui.wake.bind(tui)];
    tui.draw = (paint) =>
      draw((frame) => {
        this.frame = frame;
        this.frameOwed = false;
        return paint(frame);
      });
    const insertBefore = tui.insertBefore.bind(tui);
    tui.insertBefore = (content, options) => {
      insertBefore(content, options);
      const setting = { width: tui.size.width, height: options?.height, theme: tui.activeTheme, time: clock.now() };
      for (const line of toLines(content, setting, { ...tui.capabilities, links: false, bidi: undefined }))
        this.inserted.push(line.replace(STYLE, ''));
    };
    tui.wake = () => {
      this.frameOwed = true;
      wake();
    };
  }

  static async open(size: Partial<Size>, options: TuiOptions): Promise<Driver> {
    const clock = new VirtualClock();
    const backend = new MemoryBackend(size);
    // A test reads and clicks the cells as they were drawn, so right-to-left text is not reordered.
    const capabilities = { bidi: 'full', ...options.capabilities } as const;
    const tui = await Tui.open({ ...options, capabilities, mouse: options.mouse ?? true, backend, clock });
    return new Driver(tui, backend, clock);
  }

  get clipboard(): string | undefined {
    const encoded = [...this.backend.output.matchAll(CLIPBOARD)].at(-1)?.[1];
    return encoded && Buffer.from(encoded, 'base64').toString();
  }

  get title(): string | undefined {
    return [...this.backend.output.matchAll(TITLE)].at(-1)?.[1];
  }

  start(program: (tui: Tui) => unknown): Promise<void> {
    this.stopDrivingRxjs = driveRxjs(this.clock);
    return this.step(() => void this.run(program));
  }

  /**
   * Does something to the program, and waits until it has reacted and shown the result. That takes no time: a frame
   * that the frame rate would hold back is asked for at once. Throws whatever the program failed with.
   */
  async step(act: () => void, milliseconds = 0): Promise<void> {
    await onClock(this.clock, async () => {
      act();
      await this.clock.advance(milliseconds);
      if (!this.frameOwed || !this.running) return;
      this.frameOwed = false;
      this.tui.inject({ type: 'render' });
      await this.clock.advance(0);
    });
    const { failure } = this;
    this.failure = undefined;
    if (failure) throw failure.error;
  }

  oweFrame(): void {
    this.frameOwed = true;
  }

  /** Ends the program as closing its window would. */
  async close(): Promise<void> {
    try {
      await this.step(() => {
        if (this.running) this.backend.end();
      });
    } finally {
      this.running = false;
      this.stopDrivingRxjs();
    }
  }

  private async run(program: (tui: Tui) => unknown): Promise<void> {
    try {
      try {
        await program(this.tui);
      } finally {
        await this.tui.close();
      }
    } catch (error) {
      this.failure = { error };
    }
    this.running = false;
    this.stopDrivingRxjs();
  }
}
