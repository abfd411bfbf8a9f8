import type { Clock } from '../events/clock.js';
import type { MouseEvent } from '../events/types.js';
import { CellBuffer } from '../render/buffer/cell-buffer.js';
import { MAX_CELLS, MAX_SIDE } from '../render/buffer/cell-layout.js';
import type { CursorShape, Frame } from '../render/frame.js';
import type { Size } from '../render/geometry/rect.js';
import type { Capabilities } from '../render/output/capabilities.js';
import { Renderer } from '../render/output/renderer.js';
import { isBoxOrBlock } from '../render/output/row-cells.js';
import { cursorShape } from '../render/output/sequences.js';
import { paintFrame } from '../render/paint-frame.js';
import type { ActiveTheme } from '../render/style/theme.js';
import type { InlineView } from './inline/inline-view.js';
import type { ThemePair } from './options.js';
import { type Deferred, deferred, type Outbox } from './outbox.js';
import type { ScreenReader } from './screen-reader/screen-reader.js';
import { RESET_STYLE } from './sequences.js';

/** How long a window must keep its size before an inline view is drawn again, in milliseconds. */
const RESIZE_QUIET = 50;
/** After one resize, tmux keeps the next to itself for 250 ms, and a view drawn meanwhile would have the wrong width. */
const TMUX_RESIZE_QUIET = 300;
/** How much longer until it is sure that the view was drawn at the window's true width. */
const RESIZE_OVER = 250;
const NOTHING = new Uint8Array(0);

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

/** Makes an inline view, whose code is loaded only by programs that ask for one. */
export type InlineViewFactory = (renderer: Renderer) => InlineView;

/** What the display needs from the rest of the `Tui`. */
export interface DisplayOwner {
  /** The mode changes and queries that are due. */
  takeControls(): string;
  /** The query for where on the screen an inline view is, if one is due. */
  locate(view: InlineView): string;
  /** Whether the terminal has yet to tell how it rewraps. */
  reflowUnknown(): boolean;
  /** A frame has been drawn. */
  drawn(frame: Frame): void;
  /** A frame that differs from the one before went out. */
  changed(): void;
  /** Something outside the app has more to show, such as a picture that was scaled in the background. */
  stale(): void;
}

/** Turns the newest frame, and whatever else is due, into one write, whenever the terminal is ready for one. */
export class Display {
  readonly inline: InlineView | undefined;
  /** In screen reader mode it gets the frames, and an inline view only decides their height. */
  readonly reader: ScreenReader | undefined;
  /** The terminal's size. */
  size: Size;
  motion = true;
  private frames = 0;
  private frameTime = 0;
  private frameBytes = 0;
  /** Present while an inline view waits for the window to keep still. */
  private settling: Deferred | undefined;
  private themes: ActiveTheme | ThemePair | undefined;
  private readonly renderer: Renderer;
  private readonly outbox: Outbox;
  private readonly clock: Clock;
  private readonly owner: DisplayOwner;
  private width = -1;
  private height = -1;
  private live = false;
  private painting = false;
  private dragsBorder = false;
  private controlsDue = false;
  private entering = false;
  private shapedCursor = false;
  /** Stands in for the renderer's frame when there is no cell to draw in. */
  private emptyScreen: CellBuffer | undefined;
  private cancelSoon: (() => void) | undefined;
  private cancelQuiet: (() => void) | undefined;

  constructor(
    size: Size,
    inline: InlineViewFactory | undefined,
    outbox: Outbox,
    clock: Clock,
    owner: DisplayOwner,
    reader?: ScreenReader,
  ) {
    this.reader = reader;
    this.size = size;
    this.outbox = outbox;
    this.clock = clock;
    this.owner = owner;
    const { width, height } = frameSize(size);
    this.renderer = new Renderer(width || 1, height || 1, { inline: inline !== undefined });
    this.renderer.onStale = () => owner.stale();
    this.inline = inline?.(this.renderer);
    this.fit();
  }

  /** The cells of the newest frame. */
  get screen(): CellBuffer {
    return this.emptyScreen ?? this.renderer.screen;
  }

  /** What takes lines for the scrollback, if the terminal shows it. */
  get scrollback(): Pick<InlineView, 'backlog' | 'insert' | 'takeInserts'> | undefined {
    return this.reader ?? this.inline;
  }

  get capabilities(): Capabilities {
    return this.renderer.capabilities;
  }

  set capabilities(capabilities: Capabilities) {
    this.renderer.capabilities = capabilities;
    this.applyTheme();
  }

  get theme(): ActiveTheme | ThemePair | undefined {
    return this.themes;
  }

  set theme(theme: ActiveTheme | ThemePair | undefined) {
    this.themes = theme;
    this.applyTheme();
  }

  /** Of a pair of themes, the one that suits the terminal. */
  get activeTheme(): ActiveTheme | undefined {
    return this.renderer.theme;
  }

  get cursorShape(): CursorShape {
    return this.renderer.cursorShape;
  }

  set cursorShape(shape: CursorShape) {
    this.renderer.cursorShape = shape;
  }

  get stats(): TuiStats {
    const { frames, frameTime, frameBytes: bytes } = this;
    const { capacityWidth, capacityHeight } = this.renderer.buffers;
    return { frames, frameTime, bytes, totalBytes: this.outbox.totalBytes, capacityWidth, capacityHeight };
  }

  /** A mouse event on the cell as it was drawn. Right-to-left text shows in another order. */
  toLogical(event: MouseEvent): MouseEvent {
    const x = this.renderer.logicalColumn(event.x, event.y);
    // A divider or a scrollbar that is dragged follows the pointer, whatever text it passes over.
    if (event.kind === 'down') this.dragsBorder = isBoxOrBlock(this.screen.get(x, event.y).symbol.charCodeAt(0));
    else if (this.dragsBorder && (event.kind === 'drag' || event.kind === 'up')) return event;
    return x === event.x ? event : { ...event, x, localX: x };
  }

  draw(paint: (frame: Frame) => void): void {
    const start = performance.now();
    const frame = this.paint(paint);
    this.reader?.tell(frame);
    this.owner.drawn(frame);
    this.frames++;
    this.send();
    this.frameTime = performance.now() - start;
  }

  /** Draws a frame that does not count, and that goes out only if something else is sent before the next is drawn. */
  drawUnsent(paint: (frame: Frame) => void): void {
    this.owner.drawn(this.paint(paint));
  }

  private paint(paint: (frame: Frame) => void): Frame {
    if (this.painting) throw new Error('tui.draw was called while a frame was being drawn');
    const { renderer, emptyScreen, motion, frames: count } = this;
    const time = this.clock.now();
    const narrator = this.reader?.narrator;
    let frame: Frame;
    this.painting = true;
    try {
      if (emptyScreen) {
        const { theme, capabilities } = renderer;
        frame = paintFrame(emptyScreen, { count, time, motion, narrator, theme, capabilities }, paint);
      } else frame = renderer.draw(paint, time, { count, motion, narrator, sizer: this.inline?.sizer() });
    } finally {
      this.painting = false;
    }
    if (this.inline) this.inline.caretRow = (frame.cursor ?? frame.focusCell)?.y;
    if (frame.cursor && (frame.cursor.shape ?? renderer.cursorShape) !== 'default') this.shapedCursor = true;
    return frame;
  }

  /** Resolves when the terminal has taken the newest frame and all inserted lines. Undefined if it has already. */
  flush(): Promise<void> | undefined {
    if (this.settling) return this.settling.promise.then(() => this.flush());
    if (this.scrollback) this.send();
    return this.outbox.busy ? this.outbox.whenIdle() : undefined;
  }

  /** Writes what is due, unless the terminal is busy or not ours. */
  send(): void {
    if (!this.live || this.outbox.busy || this.painting) return;
    const isFrame = this.renderer.hasUnsentFrame;
    const bytes = this.encode();
    if (isFrame) this.frameBytes = bytes.length;
    this.outbox.send(bytes);
    if (isFrame && bytes.length > 0) this.owner.changed();
  }

  /** Has modes and queries brought up to date. */
  sendControls(): void {
    this.controlsDue = true;
    this.send();
  }

  /** Writes after this turn of the loop, unless a frame comes first: many inserts then cost one repaint. */
  sendSoon(): void {
    if (!this.live) return;
    // The lines have taken the place of the field, which the next frame brings back.
    if (this.reader?.awaitsField) this.owner.stale();
    this.cancelSoon ??= this.clock.after(0, () => {
      this.cancelSoon = undefined;
      this.send();
    });
  }

  /** Has the next frame repaint everything. */
  invalidate(): void {
    if (this.inline) this.inline.invalidate();
    else this.renderer.invalidate();
  }

  resize(size: Size): void {
    const { inline } = this;
    if (inline && this.live && !this.reader) {
      // At once, before the next resize rewraps the view again; drawing waits until the window is still.
      this.outbox.send(Buffer.from(inline.eraseAfterResize(size.width)));
      this.cancelQuiet?.();
      this.settling ??= deferred();
      this.cancelQuiet = this.clock.after(this.renderer.capabilities.tmux ? TMUX_RESIZE_QUIET : RESIZE_QUIET, () => {
        this.stopSettling();
        inline.resizing = true;
        this.cancelQuiet = this.clock.after(RESIZE_OVER, () => {
          this.stopSettling();
          this.send();
        });
        this.send();
      });
    }
    this.size = size;
    this.fit();
    this.renderer.invalidate();
  }

  /** The terminal is ours, and shows nothing of ours. */
  enter(): void {
    this.live = this.entering = true;
    this.renderer.resume();
    this.sendControls();
  }

  /** Ends drawing, and sends `restore` after the last of it. An inline view stays only if it may and `final` is set. */
  leave(restore: string, final: boolean): void {
    if (!this.live) return;
    const { inline } = this;
    this.cancelSoon?.();
    this.cancelSoon = undefined;
    this.stopSettling();
    this.live = this.controlsDue = false;
    let last: Uint8Array = NOTHING;
    let clearing: string;
    if (this.reader) clearing = this.reader.leave();
    else if (inline) {
      const keep = final && inline.keepsLastFrame;
      // A frame that is half drawn must not be encoded.
      const untouched = keep && this.painting;
      if (!untouched) last = inline.encode('', keep && !this.emptyScreen);
      clearing = inline.keep() + (this.shapedCursor ? cursorShape(0) : '');
    } else clearing = this.renderer.release();
    this.outbox.send(Buffer.concat([last, Buffer.from(clearing + RESET_STYLE + restore)]));
  }

  private applyTheme(): void {
    const { themes } = this;
    this.renderer.theme = themes && !('role' in themes) ? themes[this.capabilities.colorScheme ?? 'dark'] : themes;
  }

  private stopSettling(): void {
    this.cancelQuiet?.();
    if (this.inline) this.inline.resizing = false;
    this.settling?.resolve();
    this.cancelQuiet = this.settling = undefined;
  }

  private encode(): Uint8Array {
    const { inline, reader, owner } = this;
    let head = '';
    if (this.entering) head = RESET_STYLE + (reader?.enter() ?? inline?.enter(this.width) ?? '');
    if (this.controlsDue) head += owner.takeControls();
    this.entering = this.controlsDue = false;
    if (reader) return Buffer.from(head + reader.takeInserts());
    if (inline) {
      const reflow = owner.reflowUnknown() ? 'unknown' : this.renderer.capabilities.reflow;
      const bytes = inline.encode(head, !this.emptyScreen && !this.settling, { rows: this.size.height, reflow });
      const query = owner.locate(inline);
      return query === '' ? bytes : Buffer.concat([bytes, Buffer.from(query)]);
    }
    const body = this.emptyScreen ? NOTHING : this.renderer.encode();
    return head === '' ? body : Buffer.concat([Buffer.from(head), body]);
  }

  private fit(): void {
    const { width, height } = frameSize(this.size);
    if (width === this.width && height === this.height) return;
    this.reader?.transcript.resize(width || 80);
    this.width = width;
    this.height = height;
    this.emptyScreen = width === 0 || height === 0 ? new CellBuffer(width, height) : undefined;
    if (this.emptyScreen) return;
    if (this.inline) this.inline.resize({ width, height });
    else this.renderer.resize(width, height);
  }
}

/** The part of the terminal that frames cover: no more than a buffer holds. */
function frameSize(terminal: Size): Size {
  const width = Math.min(terminal.width, MAX_SIDE);
  return { width, height: Math.min(terminal.height, MAX_SIDE, Math.floor(MAX_CELLS / width)) };
}
