import { AdaptiveDoubleBuffer } from '../buffer/adaptive-double-buffer.js';
import type { CellBuffer } from '../buffer/cell-buffer.js';
import { isBlank, UNKNOWN, WORDS_PER_CELL } from '../buffer/cell-layout.js';
import { CURSOR_SHAPES, type Cursor, type CursorShape, type Frame, type FrameSetting } from '../frame.js';
import type { Position } from '../geometry/rect.js';
import { paintFrame } from '../paint-frame.js';
import type { ActiveTheme } from '../style/theme.js';
import { ByteSink, CELL_BYTES } from './byte-sink.js';
import type { Capabilities } from './capabilities.js';
import { findChangedRows } from './changed-rows.js';
import { CursorMover, LOST } from './cursor-mover.js';
import { PainterHost } from './painter-host.js';
import { Pen } from './pen.js';
import { RowEncoder } from './row-encoder.js';
import { applyScroll, type Scroll, ScrollFinder } from './scroll-finder.js';
import * as sequences from './sequences.js';
import { mayDiffer, VisualRows } from './visual-rows.js';

/** Frames up to this size reach a terminal in one read, so they cannot tear. */
const SMALL_FRAME = 1024;
/** Room before a frame's bytes for what can only be decided once its size is known. */
const PREFIX_ROOM = 32;
const MAX_SCROLLS = 3;
const NOTHING = new Uint8Array(0);

/**
 * Turns frames into the bytes that bring a terminal up to date. It expects the terminal to have default attributes,
 * no automatic wrap (mode 7 off), and at first a hidden cursor; from then on it shows and hides the cursor itself.
 *
 * An inline renderer moves only relative to the cursor, which must start on the view's first row with all rows
 * there. It leaves the cursor on the frame's own cursor, on its focused item, or else at the view's top left.
 */
export class Renderer {
  readonly buffers: AdaptiveDoubleBuffer;
  theme: ActiveTheme | undefined;
  /** The shape for frames that ask for none. */
  cursorShape: CursorShape = 'default';
  /** Where the last encoded frame left the cursor showing. */
  cursor: Cursor | undefined;
  /** Where it left the cursor hidden, on the focused item. */
  focusCell: Position | undefined;
  /** Called when a painter has something new to show, such as a picture that was scaled in the background. */
  onStale: (() => void) | undefined;

  private readonly inline: boolean;
  private readonly sink = new ByteSink();
  private readonly pen: Pen;
  private readonly mover: CursorMover;
  private readonly rows: RowEncoder;
  private readonly scrolls = new ScrollFinder();
  private readonly painters: PainterHost;
  /** Made for the first frame that the terminal cannot be sent as it was drawn. */
  private visual: VisualRows | undefined;
  private changed = new Int32Array(0);
  private frames = 0;
  private unsent: Frame | undefined;
  private sent: Frame | undefined;
  private repaint = true;
  private shownShape: CursorShape = 'default';

  constructor(width: number, height: number, options: { readonly inline?: boolean } = {}) {
    this.buffers = new AdaptiveDoubleBuffer(width, height);
    this.inline = options.inline ?? false;
    this.pen = new Pen(this.sink, this.buffers.current.tables);
    this.mover = new CursorMover(this.sink, this.inline);
    this.painters = new PainterHost(this.buffers, this.sink, this.pen, this.mover, () => this.onStale?.());
    this.rows = new RowEncoder(this.sink, this.pen, this.mover, this.painters.unerasableRows);
  }

  get capabilities(): Capabilities {
    return this.pen.capabilities;
  }

  set capabilities(next: Capabilities) {
    const { colorDepth, styledUnderlines, links, graphemeClusters, bidi, utf8, ambiguousWide } = this.pen.capabilities;
    const looksTheSame =
      next.colorDepth === colorDepth &&
      next.styledUnderlines === styledUnderlines &&
      next.links === links &&
      next.graphemeClusters === graphemeClusters &&
      next.bidi === bidi &&
      next.utf8 === utf8 &&
      next.ambiguousWide === ambiguousWide;
    if (!looksTheSame) this.repaint = true;
    this.pen.capabilities = next;
  }

  /** The newest frame that was drawn, encoded or not. */
  get screen(): CellBuffer {
    return this.unsent ? this.buffers.current : this.buffers.previous;
  }

  /** Whether a frame has been drawn that `encode` has not had yet. */
  get hasUnsentFrame(): boolean {
    return this.unsent !== undefined;
  }

  /** Where the last encoded frame left an inline view's cursor. */
  get position(): Position {
    return this.cursor ?? this.focusCell ?? { x: 0, y: 0 };
  }

  /** The column of the frame whose cell the terminal shows at `x`. They differ in right-to-left text. */
  logicalColumn(x: number, y: number): number {
    return this.visual?.logicalColumn(x, y) ?? x;
  }

  /** The columns up to the last cell that is not blank, in a row of the last encoded frame. */
  rowLength(y: number): number {
    const { previous } = this.buffers;
    previous.settle();
    let length = y < previous.height ? previous.width : 0;
    while (length > 0 && isBlank(previous.words, y * previous.width * WORDS_PER_CELL + length - 1, previous.width))
      length--;
    return length;
  }

  /** A new size drops an unsent frame, and has the next one repaint everything. */
  resize(width: number, height: number): boolean {
    if (!this.buffers.resize(width, height)) return false;
    this.unsent = undefined;
    this.sent = undefined;
    this.invalidate();
    return true;
  }

  /** Has the next `encode` repaint everything, new frame or not. An inline view's cursor must be on its first row. */
  invalidate(): void {
    this.repaint = true;
    this.mover.y = this.inline ? 0 : LOST;
  }

  /** Says that others have had the terminal, and left the cursor hidden, in its default shape, on the view's first row. */
  resume(): void {
    this.invalidate();
    this.cursor = this.focusCell = undefined;
    this.shownShape = 'default';
  }

  /** The bytes that take away what is not text, and undo a cursor shape. The next frame repaints everything. */
  release(): string {
    const shape = this.shownShape === 'default' ? '' : sequences.cursorShape(0);
    this.shownShape = 'default';
    this.repaint = true;
    return this.painters.release() + shape;
  }

  /** Draws a frame, in place of any that has not been encoded. If `paint` throws, there is nothing to encode. */
  draw(paint: (frame: Frame) => void, time = 0, setting?: FrameSetting): Frame {
    const { theme, capabilities, painters } = this;
    this.unsent = undefined;
    this.unsent = paintFrame(
      this.buffers.current,
      { count: this.frames++, time, theme, capabilities, painters, ...setting },
      paint,
    );
    return this.unsent;
  }

  /** The bytes for the newest frame: none if the terminal shows it already. They are valid until the next call. */
  encode(): Uint8Array {
    const { sink, buffers, repaint, painters } = this;
    const frame = this.unsent ?? (repaint ? this.sent : undefined);
    if (!frame) return NOTHING;
    if (frame.buffer !== buffers.current) buffers.swap();
    sink.length = PREFIX_ROOM;
    // Another process may have written to the terminal since the last frame.
    this.mover.lose();
    buffers.previous.settle();
    const visual = this.visualRows();
    visual?.enter(buffers.current, buffers.previous, this.capabilities, frame.cursor);
    if (repaint) this.forgetScreen();

    const screen = painters.before(repaint);
    this.encodeCells(!repaint && !this.inline && this.capabilities.scrollRegions && !painters.pinsRows);
    if (screen) painters.after(screen);
    visual?.leave(buffers.current);

    buffers.swap();
    this.sent = frame;
    this.unsent = undefined;
    this.repaint = false;
    const { cursor } = frame;
    if (!cursor || !visual) return this.finish(cursor, cursor ? undefined : frame.focusCell);
    return this.finish(visual.visualCursor(cursor, (cursor.shape ?? this.cursorShape).endsWith('bar')));
  }

  private visualRows(): VisualRows | undefined {
    const { current } = this.buffers;
    if (!this.visual && mayDiffer(current, this.capabilities)) {
      const visual = new VisualRows();
      current.tables.rows = () => visual.held();
      this.visual = visual;
    }
    return this.visual;
  }

  private encodeCells(mayScroll: boolean): void {
    const { current, previous } = this.buffers;
    let count = this.findChangedRows();
    for (let round = 0; mayScroll && round < MAX_SCROLLS && count >= 3; round++) {
      const scroll = this.scrolls.find(current, previous, this.changed, count, this.capabilities.sideMargins);
      if (!scroll) break;
      this.encodeScroll(scroll);
      applyScroll(previous, scroll);
      count = this.findChangedRows();
    }
    for (let index = 0; index < count; index++) this.rows.encode(current, previous, this.changed[index]);
    this.sink.reserve(CELL_BYTES);
    this.pen.lift();
  }

  private findChangedRows(): number {
    const { current, previous, height, capacityHeight } = this.buffers;
    if (this.changed.length < height) this.changed = new Int32Array(capacityHeight);
    return findChangedRows(current, previous, this.changed);
  }

  private encodeScroll({ top, bottom, left, right, distance }: Scroll): void {
    const { sink } = this;
    const isBand = right - left < this.buffers.width;
    sink.reserve(CELL_BYTES);
    if (isBand) {
      sink.ascii(sequences.MARGINS_ON);
      this.encodeRange(left, right, sequences.SET_COLUMNS);
    }
    this.encodeRange(top, bottom, sequences.SET_ROWS);
    sink.command(Math.abs(distance), distance > 0 ? sequences.SCROLL_UP : sequences.SCROLL_DOWN);
    sink.ascii(sequences.RESET_ROWS);
    if (isBand) sink.ascii(sequences.MARGINS_OFF);
    this.mover.lose();
  }

  private encodeRange(start: number, end: number, final: number): void {
    this.sink.csi();
    this.sink.parameter(start + 1);
    this.sink.parameter(end);
    this.sink.finish(final);
  }

  /** Places the cursor, and wraps a large frame so that it is painted at once. */
  private finish(wanted: Cursor | undefined, focus?: Position): Uint8Array {
    const { sink, mover, cursor: shown, focusCell: rested } = this;
    const size = sink.length - PREFIX_ROOM;
    const synchronize = size > SMALL_FRAME && this.capabilities.synchronizedOutput;
    const hide = shown !== undefined && (!wanted || (size > SMALL_FRAME && !synchronize));
    sink.reserve(CELL_BYTES);
    if (wanted) {
      if (size > 0 || wanted.x !== shown?.x || wanted.y !== shown.y) mover.moveTo(wanted.x, wanted.y);
      const shape = wanted.shape ?? this.cursorShape;
      if (shape !== this.shownShape) sink.ascii(sequences.cursorShape(CURSOR_SHAPES.indexOf(shape)));
      this.shownShape = shape;
      if (hide || !shown) sink.ascii(sequences.SHOW_CURSOR);
    } else if (focus) {
      if (size > 0 || focus.x !== rested?.x || focus.y !== rested.y) mover.moveTo(focus.x, focus.y);
    } else if (this.inline && (size > 0 || shown || rested)) {
      mover.moveTo(0, 0);
    }
    if (synchronize) sink.ascii(sequences.END_SYNC);
    this.cursor = wanted;
    this.focusCell = focus;

    const prefix = (synchronize ? sequences.BEGIN_SYNC : '') + (hide ? sequences.HIDE_CURSOR : '');
    const start = PREFIX_ROOM - prefix.length;
    if (prefix !== '') sink.bytes.write(prefix, start, 'latin1');
    return start === sink.length ? NOTHING : new Uint8Array(sink.bytes.buffer, start, sink.length - start);
  }

  private forgetScreen(): void {
    const { words, width, height } = this.buffers.previous;
    for (let y = 0; y < height; y++) words.fill(UNKNOWN, y * width * WORDS_PER_CELL, (y * WORDS_PER_CELL + 1) * width);
  }
}
