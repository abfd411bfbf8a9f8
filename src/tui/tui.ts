import type { Observable } from 'rxjs';
import { checkText, oneOf, show, toCells, toFlag } from '../base/validate.js';
import { type Clock, systemClock } from '../events/clock.js';
import type { TuiEvent } from '../events/types.js';
import type { CellBuffer } from '../render/buffer/cell-buffer.js';
import { CURSOR_SHAPES, type CursorShape, type Frame, type WidgetLike } from '../render/frame.js';
import type { Size } from '../render/geometry/rect.js';
import type { Capabilities } from '../render/output/capabilities.js';
import type { ActiveTheme } from '../render/style/theme.js';
import { StdioBackend } from './backends/stdio-backend.js';
import type { CapturedOutput } from './capture/captured-output.js';
import { withoutControls } from './capture/printable.js';
import { toLines } from './inline/to-lines.js';
import { checkOptions, checkTheme, type ThemePair, type TuiOptions, toInlineViewport } from './options.js';
import { setClipboard } from './sequences.js';
import { Session } from './session.js';

/** Figures on a `Tui`'s frames. */
export interface TuiStats {
  /** Frames drawn so far. */
  readonly frames: number;
  /** Milliseconds that the last `draw` took, with encoding and writing. */
  readonly frameTime: number;
  /** Bytes that the last frame took; 0 if it equalled the one before. */
  readonly bytes: number;
  /** Bytes written in all. */
  readonly totalBytes: number;
  /** The columns that the buffers have memory for. */
  readonly capacityWidth: number;
  /** The rows that the buffers have memory for. */
  readonly capacityHeight: number;
}

/** Options for `tui.insertBefore`. */
export interface InsertOptions {
  /** The rows to give a widget. Default: its `heightAt`, or else 24 less the blank rows at the end. */
  readonly height?: number;
}

/** A loop of `draw` and `flush` lets input and timers have a turn this often, in milliseconds. */
const TURN_INTERVAL = 16;
/** Base64 makes four bytes of three, and a control sequence may have 1 MiB. */
const MAX_CLIPBOARD = 786_000;
const MAX_TITLE = 1000;
const DONE = Promise.resolve();

/**
 * A terminal to draw on, and the stream of its events. It is restored however the program ends.
 *
 * @example
 * ```ts
 * const tui = await Tui.open();
 * for await (const event of tui) {
 *   if (event.type === 'key' && event.key === 'q') break;
 *   if (event.type === 'render') tui.draw((frame) => frame.render('Hello. q quits.'));
 * }
 * await tui.close();
 * ```
 */
export class Tui implements AsyncIterable<TuiEvent> {
  /** Input, resizes, ticks and render ticks. It completes when the `Tui` has closed. */
  readonly events$: Observable<TuiEvent>;
  /** The source of time for ticks and `frame.time`. */
  readonly clock: Clock;
  private readonly session: Session;
  private lastTurn: number;

  private constructor(session: Session) {
    this.session = session;
    this.events$ = session.hub.events$;
    this.clock = session.clock;
    this.lastTurn = performance.now();
  }

  /** Takes the terminal, without waiting for its replies. Rejects with a `NoTerminalError` if there is none. */
  static async open(options: TuiOptions = {}): Promise<Tui> {
    checkOptions(options);
    const viewport = toInlineViewport(options.viewport);
    const inline = viewport && (await import('./inline/inline-view.js')).planInlineView(viewport);
    const backend = options.backend ?? new StdioBackend();
    let session: Session | undefined;
    try {
      session = new Session(backend, options, inline);
      await session.start();
      return new Tui(session);
    } catch (error) {
      if (session) session.lifecycle.closeNow(false);
      else backend.close?.();
      throw error;
    }
  }

  /** Whether closing has begun: by `close`, by Ctrl+C, or because the terminal went away. */
  get closed(): boolean {
    return this.session.lifecycle.closed;
  }

  /** The terminal's size in cells. An inline view has only some of the rows. */
  get size(): Size {
    return this.session.display.size;
  }

  /** What the terminal can do. It is replaced as replies come in, and a render tick follows. */
  get capabilities(): Capabilities {
    return this.session.display.renderer.capabilities;
  }

  /** Figures on the frames so far. */
  get stats(): TuiStats {
    const { frames, frameTime, frameBytes, renderer } = this.session.display;
    const { capacityWidth, capacityHeight } = renderer.buffers;
    const { totalBytes } = this.session.outbox;
    return { frames, frameTime, bytes: frameBytes, totalBytes, capacityWidth, capacityHeight };
  }

  /** What the program has written to the terminal by other ways. It is printed on closing, or above an inline view. */
  get captured(): CapturedOutput {
    const { lines, dropped } = this.session.printer.log;
    return { lines, dropped };
  }

  /** The theme of the frames from now on, or a `{ dark, light }` pair that follows the terminal. */
  get theme(): ActiveTheme | ThemePair | undefined {
    return this.session.theme;
  }

  set theme(theme: ActiveTheme | ThemePair | undefined) {
    this.session.theme = checkTheme(theme);
    this.session.applyTheme();
    this.wake();
  }

  /** The theme in force: of a pair, the one that suits the terminal now. */
  get activeTheme(): ActiveTheme | undefined {
    return this.session.display.renderer.theme;
  }

  /** Whether the mouse is reported. While it is not, the terminal selects text as usual. */
  get mouse(): boolean {
    return this.session.wishes.mouse;
  }

  set mouse(mouse: boolean) {
    if (toFlag(mouse, 'mouse') === this.mouse) return;
    this.session.wishes.mouse = mouse;
    this.session.display.sendControls();
    this.wake();
  }

  /** The look of the cursor, for frames that show it and name no shape. */
  get cursorShape(): CursorShape {
    return this.session.display.renderer.cursorShape;
  }

  set cursorShape(shape: CursorShape) {
    this.session.display.renderer.cursorShape = oneOf(shape, CURSOR_SHAPES, 'cursorShape');
    this.wake();
  }

  /** The rows of an inline view, from the next frame on. On the full screen it is `undefined`, and cannot be set. */
  get inlineHeight(): number | undefined {
    return this.session.display.inline?.height;
  }

  set inlineHeight(rows: number) {
    const { inline } = this.session.display;
    if (!inline) throw new Error('inlineHeight needs a Tui that was opened with viewport: { inline: rows }');
    const height = toCells(rows, 'inlineHeight');
    if (height !== inline.height) this.wake();
    inline.height = height;
  }

  /** @internal The cells of the newest frame. */
  get buffer(): CellBuffer {
    return this.session.display.screen;
  }

  /**
   * Draws a frame at once, and never waits: behind a slow terminal only the newest frame is kept. Once the `Tui` is
   * closed, `paint` is not called.
   */
  draw(paint: (frame: Frame) => void): void {
    if (typeof paint !== 'function') throw new TypeError(`draw takes a function of the frame, but got ${show(paint)}`);
    if (this.closed) return;
    const frame = this.session.display.draw(paint);
    this.session.recorder?.frameDrawn(frame.secret);
  }

  /** Resolves when the terminal has taken the newest frame and all inserted lines. */
  flush(): Promise<void> {
    const { display, outbox } = this.session;
    if (display.settling) return display.settling.promise.then(() => this.flush());
    if (display.inline) display.send();
    if (outbox.busy) return outbox.whenIdle().then(() => this.takeTurn());
    return this.takeTurn();
  }

  /** Has the next frame repaint everything, for when something else has written to the terminal. */
  clear(): void {
    this.session.display.invalidate();
    this.wake();
  }

  /** Says that state has changed: a render tick comes within one frame, and not at the idle rate. */
  wake(): void {
    this.session.hub.wake();
  }

  /**
   * Puts lines into the scrollback above an inline view. Text wraps softly, so that it copies whole; a widget is drawn
   * at the terminal's width. On the full screen the lines join `captured`.
   */
  insertBefore(content: WidgetLike, options: InsertOptions = {}): void {
    if (this.closed) return;
    const height = options.height === undefined ? undefined : toCells(options.height, 'height');
    const setting = { width: this.size.width || 80, height, theme: this.activeTheme, time: this.clock.now() };
    this.session.printer.insert(toLines(content, setting, this.capabilities));
  }

  /** Sets the window's title, until closing restores the old one on terminals that can. */
  setTitle(title: string): void {
    const safe = withoutControls(checkText(title, 'The title').slice(0, MAX_TITLE));
    if (safe === this.session.wishes.title) return;
    this.session.wishes.title = safe;
    this.session.display.sendControls();
  }

  /**
   * Asks the terminal to copy text (OSC 52), which also works over SSH. Terminals may refuse without a word. Returns
   * `false`, and sends nothing, if the text has more than 786,000 bytes.
   */
  setClipboard(text: string): boolean {
    if (Buffer.byteLength(checkText(text, 'The text to copy')) > MAX_CLIPBOARD) return false;
    this.session.clipboard = setClipboard(text);
    this.session.display.sendControls();
    return true;
  }

  /**
   * Lends the terminal to a task, such as one that runs `$EDITOR`, and gives its result. Meanwhile no key is read and
   * nothing is drawn. Afterwards, even if the task fails, the modes return and the screen is repainted.
   */
  async handOff<T>(task: () => T | Promise<T>): Promise<T> {
    if (typeof task !== 'function') throw new TypeError(`handOff takes a function, but got ${show(task)}`);
    return this.session.lifecycle.handOff(task);
  }

  /** Does what Ctrl+Z does, and resolves after `fg`. Does nothing on Windows or on a backend other than stdio. */
  suspend(): Promise<void> {
    return this.session.lifecycle.suspend();
  }

  /** Restores the terminal, prints what was captured and completes the stream. It may be called more than once. */
  close(): Promise<void> {
    return this.session.lifecycle.close();
  }

  /** Reads the events in a loop. Input that comes while the loop is busy is kept. Leaving the loop does not close. */
  [Symbol.asyncIterator](): AsyncIterableIterator<TuiEvent> {
    return this.session.hub[Symbol.asyncIterator]();
  }

  /** Closes at the end of an `await using` block. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  /** @internal Adds an event to the stream. */
  inject(event: TuiEvent): void {
    this.session.hub.push(event);
  }

  /** A promise that is already resolved never lets the event loop turn, so Ctrl+C would go unread. */
  private takeTurn(): Promise<void> {
    const now = performance.now();
    if (now - this.lastTurn < TURN_INTERVAL || this.clock !== systemClock) return DONE;
    this.lastTurn = now;
    return new Promise((resolve) => setImmediate(resolve));
  }
}
