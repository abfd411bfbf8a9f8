import { setTimeout } from 'node:timers/promises';
import { oneOf, show } from '../base/validate.js';
import { encodeKey } from '../events/encode-key.js';
import { parseKeys } from '../events/keys.js';
import type { KeyChord, KeyModifiers, MouseButton, MouseEvent, MouseKind, TuiEvent } from '../events/types.js';
import type { CellBuffer } from '../render/buffer/cell-buffer.js';
import type { Position } from '../render/geometry/rect.js';
import type { Tui } from '../tui/tui.js';
import { boxed, ScreenError } from './compare.js';
import type { Driver } from './driver.js';
import { loadRecording, type Recording } from './recording.js';
import { Screen } from './screen.js';

/** A cell, or the first cell of some text on the screen. */
export type Target = Position | string | RegExp;

/** The button and the modifier keys of a mouse action. */
export interface MouseOptions extends Partial<KeyModifiers> {
  /** Default: `'left'`. */
  readonly button?: Exclude<MouseButton, 'none'>;
  /** 2 for a double click, 3 for a triple click. Default: 1. */
  readonly clicks?: number;
}

const POLL_MS = 5;

/**
 * An app under test. Each action resolves once the app has handled it and drawn the result, and rejects if that made
 * the app fail. Time passes only in `advance` and `replay`.
 *
 * @example
 * ```ts
 * const app = await testApp(root, { width: 20, height: 1 });
 * await app.press('up');
 * await app.advance(2000);
 * app.expectScreen(['count 12']);
 * await app.close();
 * ```
 */
export class TestApp extends Screen {
  private readonly driver: Driver;

  /** @internal */
  constructor(driver: Driver) {
    super();
    this.driver = driver;
  }

  /** The terminal that the app runs on. */
  get tui(): Tui {
    return this.driver.tui;
  }

  /** False once the app has quit, failed or been closed. */
  get running(): boolean {
    return this.driver.running;
  }

  /** Virtual milliseconds since the start. */
  get time(): number {
    return this.driver.clock.now();
  }

  get buffer(): CellBuffer {
    return this.tui.buffer;
  }

  get cursor(): Position | undefined {
    const cursor = this.driver.frame?.cursor;
    return cursor && { x: cursor.x, y: cursor.y };
  }

  /** What the app last copied. */
  get clipboard(): string | undefined {
    return this.driver.clipboard;
  }

  /** The window title that the app last set. */
  get title(): string | undefined {
    return this.driver.title;
  }

  /** The lines that the app has put above an inline view with `insertBefore`, without their styles. */
  get inserted(): readonly string[] {
    return this.driver.inserted;
  }

  /** The lines that a screen reader has been told, with `screenReader: true`. A text field that has the focus is the last. */
  get told(): readonly string[] {
    const { transcript } = this.tui;
    if (!transcript) throw new Error('Nothing is told unless the app is started with { screenReader: true }');
    return [...this.driver.told, ...(transcript.current === undefined ? [] : [transcript.current.trimEnd()])];
  }

  /** Everything that the app has written to the terminal, control sequences included. */
  get output(): string {
    return this.driver.backend.output;
  }

  /** Presses keys in turn, named as in keymaps: `'q'`, `'ctrl+s'`, `'shift+tab'`, `'g g'`. */
  async press(...keys: readonly KeyChord[]): Promise<void> {
    for (const key of keys.flatMap((names) => parseKeys(names))) {
      const bytes = encodeKey(key, { disambiguate: true });
      await (bytes === '' ? this.emit(key) : this.input(bytes));
    }
  }

  /** Types text a character at a time, `delay` virtual milliseconds apart. A line end is Enter. */
  async type(text: string, options: { readonly delay?: number } = {}): Promise<void> {
    for (const character of text.replace(/\r?\n/g, '\r')) {
      await this.input(character);
      if (options.delay) await this.advance(options.delay);
    }
  }

  /** Pastes text, as one event. */
  paste(text: string): Promise<void> {
    return this.input(`\x1b[200~${text}\x1b[201~`);
  }

  /** Sends bytes as the terminal would, in one burst. */
  input(data: string | Uint8Array): Promise<void> {
    return this.act(() => this.driver.backend.input(data));
  }

  /** Delivers any event as it is, such as `{ type: 'focus', focused: false }`. */
  emit(event: TuiEvent): Promise<void> {
    return this.act(() => this.tui.inject(event));
  }

  /** Presses and releases a button on a cell, or on some text. */
  click(target: Target, options?: MouseOptions): Promise<void>;
  /** Presses and releases a button on a cell. */
  click(x: number, y: number, options?: MouseOptions): Promise<void>;
  async click(first: Target | number, second?: MouseOptions | number, third?: MouseOptions): Promise<void> {
    const at = this.locate(typeof first === 'number' ? { x: first, y: second as number } : first);
    const options = (typeof first === 'number' ? third : (second as MouseOptions | undefined)) ?? {};
    for (let clicks = 1; clicks <= (options.clicks ?? 1) && (clicks === 1 || this.running); clicks++) {
      await this.mouse('down', at, { ...options, clicks });
      // The press may have made an inline view shorter, so the cell is not checked again.
      if (this.running) await this.sendMouse('up', at, { ...options, clicks });
    }
  }

  /** Moves the pointer with no button held. */
  hover(target: Target): Promise<void> {
    return this.mouse('move', target);
  }

  /** Presses a button, moves through each cell on a straight line, and releases it. */
  async drag(from: Target, to: Target, options: MouseOptions = {}): Promise<void> {
    const [start, end] = [this.locate(from), this.locate(to)];
    const steps = Math.max(Math.abs(end.x - start.x), Math.abs(end.y - start.y));
    await this.mouse('down', start, options);
    for (let step = 1; step <= steps; step++) {
      const along = (a: number, b: number) => Math.round(a + ((b - a) * step) / steps);
      await this.mouse('drag', { x: along(start.x, end.x), y: along(start.y, end.y) }, options);
    }
    await this.mouse('up', end, options);
  }

  /** Turns the wheel over a cell, or over some text. */
  async wheel(target: Target, direction: 'up' | 'down' | 'left' | 'right', notches = 1): Promise<void> {
    const kind = `wheel-${oneOf(direction, ['up', 'down', 'left', 'right'], 'direction')}` as const;
    const at = this.locate(target);
    for (let notch = 0; notch < notches; notch++) await this.mouse(kind, at);
  }

  /** Sends one mouse event, to look at the screen in the middle of a drag. */
  async mouse(kind: MouseKind, target: Target, options: MouseOptions = {}): Promise<void> {
    if (this.running && !this.tui.mouse) {
      throw new Error('The app has mouse capture off, so it would get no mouse event');
    }
    await this.sendMouse(kind, this.locate(target), options);
  }

  private async sendMouse(kind: MouseKind, { x, y }: Position, options: MouseOptions): Promise<void> {
    const isClick = kind === 'down' || kind === 'up';
    const { ctrl = false, alt = false, shift = false } = options;
    const button = isClick || kind === 'drag' ? (options.button ?? 'left') : 'none';
    const clicks = isClick ? (options.clicks ?? 1) : 0;
    const event: MouseEvent = { type: 'mouse', kind, button, x, y, localX: x, localY: y, clicks, ctrl, alt, shift };
    await this.emit(event);
  }

  /** Changes the terminal's size. */
  resize(width: number, height: number): Promise<void> {
    return this.act(() => this.driver.backend.resize(width, height));
  }

  /** Lets virtual time pass: ticks, frames, toasts and RxJS timers all happen at their moments. */
  async advance(milliseconds: number): Promise<void> {
    if (!(Number.isFinite(milliseconds) && milliseconds >= 0)) {
      throw new RangeError(`The time to advance must be 0 or more milliseconds, but is ${show(milliseconds)}`);
    }
    await this.driver.step(() => {}, milliseconds);
  }

  /** Draws a frame without time passing: after the test itself has changed a component or sent an action. */
  settle(): Promise<void> {
    return this.driver.step(() => this.driver.oweFrame());
  }

  /**
   * Waits in real time, for work that is real, such as reading a file: until some text shows or a condition holds.
   * The virtual clock stands still meanwhile.
   */
  async waitFor(wanted: string | RegExp | (() => unknown), options: { readonly timeout?: number } = {}): Promise<void> {
    const { timeout = 4000 } = options;
    const holds = () =>
      typeof wanted === 'function'
        ? wanted()
        : typeof wanted === 'string'
          ? this.text.includes(wanted)
          : this.text.search(wanted) >= 0;
    for (let waited = 0; ; waited += POLL_MS) {
      await this.settle();
      if (await holds()) return;
      if (waited >= timeout || !this.running) break;
      await setTimeout(POLL_MS);
    }
    const reason = this.running ? `Waited ${timeout} ms` : 'The app ended while waiting';
    const name = typeof wanted === 'string' ? show(wanted) : String(wanted);
    throw new ScreenError(`${reason} for ${name}. The screen is:\n${boxed(this.lines)}`, this.text, String(wanted));
  }

  /** Repeats a recorded run's input and resizes at their times, up to its end, the app's end, or `until` milliseconds. */
  async replay(source: string | URL | Recording, options: { readonly until?: number } = {}): Promise<void> {
    const recording = typeof source === 'string' || source instanceof URL ? await loadRecording(source) : source;
    const until = options.until ?? recording.duration;
    const start = this.time;
    const reach = (time: number) => this.advance(Math.max(0, start + time - this.time));
    const { width, height } = this.driver.backend.size();
    if (width !== recording.width || height !== recording.height) await this.resize(recording.width, recording.height);
    for (const step of recording.steps) {
      if (step.time > until) break;
      await reach(step.time);
      if (!this.running) return;
      await (step.type === 'input' ? this.input(step.data) : this.resize(step.width, step.height));
    }
    await reach(until);
  }

  /** Ends the app if it still runs, and gives RxJS its real timers back. */
  close(): Promise<void> {
    return this.driver.close();
  }

  /** Closes it at the end of an `await using` block. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  private locate(target: Target): Position {
    if (typeof target === 'string' || target instanceof RegExp) return this.find(target);
    this.checkInside(target?.x, target?.y);
    return target;
  }

  private async act(act: () => void): Promise<void> {
    if (!this.running) {
      // If it failed between two steps, that is the news.
      await this.advance(0);
      throw new Error(`The app has ended, and takes no more input. Its last screen was:\n${boxed(this.lines)}`);
    }
    await this.driver.step(() => {
      this.driver.oweFrame();
      act();
    });
  }
}
