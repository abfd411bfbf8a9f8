import type { Observable, Observer } from 'rxjs';
import { checkText, oneOf, show, toCells, toFlag } from '../base/validate.js';
import { type Clock, isRealTime } from '../events/clock.js';
import type { EventHub } from '../events/event-hub.js';
import type { TuiEvent } from '../events/types.js';
import type { CellBuffer } from '../render/buffer/cell-buffer.js';
import { CURSOR_SHAPES, type CursorShape, type Frame, type WidgetLike } from '../render/frame.js';
import type { Size } from '../render/geometry/rect.js';
import type { Capabilities } from '../render/output/capabilities.js';
import type { ActiveTheme } from '../render/style/theme.js';
import { StdioBackend } from './backends/stdio-backend.js';
import type { CapturedOutput } from './capture/captured-output.js';
import { withoutControls } from './capture/printable.js';
import type { Printer } from './capture/printer.js';
import { connect, type TuiParts } from './connection.js';
import type { Display, TuiStats } from './display.js';
import { toLines } from './inline/to-lines.js';
import type { Lifecycle } from './lifecycle.js';
import {
  checkOptions,
  checkTheme,
  type ThemePair,
  type TuiOptions,
  toInlineHeight,
  toInlineViewport,
  wantsScreenReader,
} from './options.js';
import type { Transcript } from './screen-reader/transcript.js';
import type { TerminalSetup } from './terminal-setup.js';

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
  /** The source of time for `tick` events and `frame.time`. */
  readonly clock: Clock;
  private readonly hub: EventHub;
  private readonly display: Display;
  private readonly setup: TerminalSetup;
  private readonly printer: Printer;
  private readonly lifecycle: Lifecycle;
  private lastTurn = performance.now();

  private constructor(parts: TuiParts) {
    this.clock = parts.clock;
    this.hub = parts.hub;
    this.display = parts.display;
    this.setup = parts.setup;
    this.printer = parts.printer;
    this.lifecycle = parts.lifecycle;
  }

  /** Takes the terminal, without waiting for its replies. Rejects with a `NoTerminalError` if there is none. */
  static async open(options: TuiOptions = {}): Promise<Tui> {
    checkOptions(options);
    const viewport = toInlineViewport(options.viewport);
    const inline = viewport && (await import('./inline/inline-view.js')).inlineViewFactory(viewport);
    const backend = options.backend ?? new StdioBackend();
    if (!wantsScreenReader(options, backend.env ?? {})) return new Tui(await connect(backend, options, inline));
    const { ScreenReader } = await import('./screen-reader/screen-reader.js');
    // The probe prints samples, which would be spoken, and screen readers have their own uses for the mouse.
    const quiet = { ...options, probe: false, mouse: false, motion: false };
    return new Tui(await connect(backend, quiet, inline, new ScreenReader(!inline)));
  }

  /** Input, resizes, and `tick` and `render` events. It completes when the `Tui` has closed. */
  get events$(): Observable<TuiEvent> {
    return this.hub.events$;
  }

  /** Aborts when closing begins. Give it to `fetch`, `spawn` or a timer, so that no work outlives the screen. */
  get signal(): AbortSignal {
    return this.lifecycle.signal;
  }

  /** Whether closing has begun: by `close`, by Ctrl+C, or because the terminal went away. */
  get closed(): boolean {
    return this.lifecycle.closed;
  }

  /** The terminal's size in cells. An inline view has only some of the rows. */
  get size(): Size {
    return this.display.size;
  }

  /** What the terminal can do. It is replaced as replies come in, and a `render` event follows. */
  get capabilities(): Capabilities {
    return this.display.capabilities;
  }

  /** Figures on the frames so far. */
  get stats(): TuiStats {
    return this.display.stats;
  }

  /** What the program has written to the terminal by other ways. It is printed on closing, or above an inline view. */
  get captured(): CapturedOutput {
    return this.printer.captured;
  }

  /** The theme of the frames from now on, or a `{ dark, light }` pair that follows the terminal. */
  get theme(): ActiveTheme | ThemePair | undefined {
    return this.display.theme;
  }

  set theme(theme: ActiveTheme | ThemePair | undefined) {
    this.display.theme = checkTheme(theme);
    this.wake();
  }

  /** The theme in force: of a pair, the one that suits the terminal now. */
  get activeTheme(): ActiveTheme | undefined {
    return this.display.activeTheme;
  }

  /** Whether the mouse is reported. While it is not, the terminal selects text as usual. */
  get mouse(): boolean {
    return this.setup.mouse;
  }

  set mouse(mouse: boolean) {
    if (toFlag(mouse, 'mouse') === this.mouse || this.screenReader) return;
    this.setup.mouse = mouse;
    this.wake();
  }

  /** Whether things may move, from the next frame on. Widgets read it as `frame.motion`. */
  get motion(): boolean {
    return this.display.motion;
  }

  set motion(motion: boolean) {
    this.display.motion = toFlag(motion, 'motion') && !this.screenReader;
    this.wake();
  }

  /** Whether the screen is told as lines, for a screen reader. Then `mouse` and `motion` stay `false`. */
  get screenReader(): boolean {
    return this.display.reader !== undefined;
  }

  /** @internal The lines of screen reader mode. */
  get transcript(): Transcript | undefined {
    return this.display.reader?.transcript;
  }

  /** The look of the cursor, for frames that show it and name no shape. */
  get cursorShape(): CursorShape {
    return this.display.cursorShape;
  }

  set cursorShape(shape: CursorShape) {
    this.display.cursorShape = oneOf(shape, CURSOR_SHAPES, 'cursorShape');
    this.wake();
  }

  /**
   * The rows of an inline view, from the next frame on. If it is set to `'auto'`, it reads as the rows of the newest frame.
   * On the full screen it is `undefined`, and cannot be set.
   */
  get inlineHeight(): number | undefined {
    const height = this.display.inline?.height;
    return height === 'auto' ? this.buffer.height : height;
  }

  set inlineHeight(rows: number | 'auto') {
    const { inline } = this.display;
    if (!inline) throw new Error('inlineHeight needs a Tui that was opened with viewport: { inline: rows }');
    const height = toInlineHeight(rows, 'inlineHeight');
    if (height !== inline.height) this.wake();
    inline.height = height;
  }

  /** @internal Whether input is held because the terminal is lent, or on its way out or back. */
  get handedOff(): boolean {
    return this.hub.holding;
  }

  /** @internal Whether input that came earlier is still for this `Tui`. The end of the input does not change that. */
  get ownsInput(): boolean {
    return !this.closed || this.lifecycle.hungUp;
  }

  /** @internal The cells of the newest frame. */
  get buffer(): CellBuffer {
    return this.display.screen;
  }

  /**
   * Draws a frame at once, and never waits: behind a slow terminal only the newest frame is kept. Once the `Tui` is
   * closed, `paint` is not called.
   */
  draw(paint: (frame: Frame) => void): void {
    if (typeof paint !== 'function') throw new TypeError(`draw takes a function of the frame, but got ${show(paint)}`);
    if (!this.closed) this.display.draw(paint);
  }

  /** @internal Draws a frame only to learn where things are. It is not sent, and does not count as a frame. */
  drawUnsent(paint: (frame: Frame) => void): void {
    if (this.ownsInput) this.display.drawUnsent(paint);
  }

  /** Resolves when the terminal has taken the newest frame and all inserted lines. */
  flush(): Promise<void> {
    return this.display.flush()?.then(() => this.takeTurn()) ?? this.takeTurn();
  }

  /** Has the next frame repaint everything, for when something else has written to the terminal. */
  clear(): void {
    this.display.invalidate();
    this.wake();
  }

  /** Says that state has changed: a `render` event comes within one frame, and not at the idle rate. */
  wake(): void {
    this.hub.wake();
  }

  /**
   * Puts lines into the scrollback above an inline view. Text wraps softly, so that it copies whole; a widget is drawn
   * at the terminal's width. On the full screen the lines join `captured`.
   */
  insertBefore(content: WidgetLike, options: InsertOptions = {}): void {
    if (this.closed) return;
    const height = options.height === undefined ? undefined : toCells(options.height, 'height');
    const setting = { width: this.size.width || 80, height, theme: this.activeTheme, time: this.clock.now() };
    const { capabilities, display } = this;
    this.printer.insert(
      display.reader?.toLines(content, setting, capabilities) ?? toLines(content, setting, capabilities),
    );
  }

  /** Tells a screen reader some text at once, such as `'Saved'`. Outside screen reader mode it does nothing. */
  announce(text: string): void {
    checkText(text, 'The text to announce');
    if (this.screenReader) this.insertBefore(text);
  }

  /** Sets the window's title, until closing restores the old one on terminals that can. */
  setTitle(title: string): void {
    this.setup.setTitle(withoutControls(checkText(title, 'The title').slice(0, MAX_TITLE)));
  }

  /**
   * Asks the terminal to copy text (OSC 52), which also works over SSH. Terminals may refuse without a word. Returns
   * `false`, and sends nothing, if the text has more than 786,000 bytes, or more than the terminal is known to hold.
   */
  setClipboard(text: string): boolean {
    if (Buffer.byteLength(checkText(text, 'The text to copy')) > MAX_CLIPBOARD) return false;
    return this.setup.setClipboard(text);
  }

  /**
   * Lends the terminal to a task, such as one that runs `$EDITOR`, and gives its result. Meanwhile no event is delivered
   * and nothing is drawn, and another `handOff` waits its turn. Afterwards, even if the task fails, the modes return and
   * the screen is repainted.
   */
  async handOff<T>(task: () => T | Promise<T>): Promise<T> {
    if (typeof task !== 'function') throw new TypeError(`handOff takes a function, but got ${show(task)}`);
    return this.lifecycle.handOff(task);
  }

  /** Does what Ctrl+Z does, and resolves after `fg`. Does nothing on Windows or on a backend other than stdio. */
  suspend(): Promise<void> {
    return this.lifecycle.suspend();
  }

  /**
   * Restores the terminal, prints what was captured and completes the stream. It waits for a hand-off to end, but only a
   * few seconds for a terminal that takes nothing. Keys that were not read go to the next `Tui` on this terminal. It may
   * be called more than once.
   */
  close(): Promise<void> {
    return this.lifecycle.close();
  }

  /**
   * Reads the events in a loop, which gets a `render` event before its first key. Input that comes while the loop is busy
   * is kept. Leaving the loop does not close.
   */
  [Symbol.asyncIterator](): AsyncIterableIterator<TuiEvent> {
    return this.hub[Symbol.asyncIterator]();
  }

  /** Closes at the end of an `await using` block. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  /** @internal Subscribes to `events$` without loading RxJS, and returns how to stop. */
  listen(observer: Observer<TuiEvent>): () => void {
    return this.hub.listen(observer);
  }

  /** @internal Adds an event to the stream. */
  inject(event: TuiEvent): void {
    this.hub.push(event);
  }

  /** @internal Lets `rataplan dev` see input without taking it from the app. */
  watchInput(watcher: (event: TuiEvent) => void): void {
    this.hub.watcher = watcher;
  }

  /** @internal Returns unhandled events to the front of the stream. After closing, they go to the terminal's next `Tui`. */
  putBack(events: readonly TuiEvent[]): void {
    this.hub.putBack(events);
  }

  /** A promise that is already resolved never lets the event loop turn, so Ctrl+C would go unread. */
  private takeTurn(): Promise<void> {
    const now = performance.now();
    if (now - this.lastTurn < TURN_INTERVAL || !isRealTime(this.clock)) return DONE;
    this.lastTurn = now;
    return new Promise((resolve) => setImmediate(resolve));
  }
}
