import type { MouseEvent } from '../../events/types.js';
import type { Position, Size } from '../../render/geometry/rect.js';
import type { Renderer } from '../../render/output/renderer.js';
import type { ExpectPosition } from '../capabilities/probe.js';
import type { InlineViewport } from '../options.js';
import { CSI, MODE, modeOff, modeOn, QUERY, RESTORE_CURSOR, SAVE_CURSOR } from '../sequences.js';
import { firstJoinedRow, type ResizableScreen, rowsAboveAnchor } from './reflow.js';
import { ViewSizer } from './view-sizer.js';

const NOTHING = new Uint8Array(0);

/**
 * Erases the cursor's row and all below, and returns to the first column. The erasing starts one column in because
 * tmux takes an erase from the top left corner for a cleared screen, and copies the screen into its history.
 */
const ERASE_FROM_ROW = `\r${CSI}2K${CSI}1C${CSI}J\r`;

/** Wraps from the cursor's row into the next, which makes one line of the two. */
const JOIN_NEXT_ROW = `${CSI}9999C  `;

function moveDown(rows: number): string {
  if (rows === 0) return '';
  return rows > 0 ? `${CSI}${rows}B` : `${CSI}${-rows}A`;
}

export function inlineViewFactory(viewport: Required<InlineViewport>): (renderer: Renderer) => InlineView {
  return (renderer) => new InlineView(renderer, viewport);
}

/**
 * The rows of an inline view, and the lines that go above it. The view never knows where on the screen it is: it moves
 * relative to the cursor, and to insert lines it erases itself, prints them as any program would, and takes new rows
 * below. So the terminal does the wrapping and the scrolling, and its scrollback stays its own.
 */
export class InlineView {
  /** The height asked for. */
  height: number | 'auto';
  readonly keepsLastFrame: boolean;
  /** The characters that wait to be inserted. */
  backlog = 0;
  /** The row of the newest frame's cursor or focused item, if it has one. */
  caretRow: number | undefined;
  /** The window has just been resized, so a frame may meet a width that we have not heard of yet. */
  resizing = false;
  private readonly renderer: Renderer;
  private terminal: Size = { width: 0, height: 0 };
  private inserts: string[] = [];
  /** The rows that the view has on the terminal; with none, the cursor is where it will start. */
  private rows = 0;
  private cursorRow = 0;
  private cursorColumn = 0;
  /** The cursor was saved here, to find the view by after a resize. */
  private savedAnchor: Position | undefined;
  private joinedFrom: number | undefined;
  /**
   * The terminal has rewrapped the view's rows before. Each rewrap moves the view nearer the screen's top, and during a
   * drag the next one may come before a frame arrives. So from then on, all rows are joined.
   */
  private hasWrapped = false;
  /** The most rows that it has had. Its top has been that far from the screen's bottom, and may still be. */
  private tallest = 0;
  private caretHidden = false;
  private damaged = false;
  /** The screen row of the view's top, which only the mouse needs. */
  private top: number | undefined;
  private located = false;

  constructor(renderer: Renderer, viewport: Required<InlineViewport>) {
    this.renderer = renderer;
    this.height = viewport.inline;
    this.keepsLastFrame = viewport.onExit === 'keep';
  }

  /** Takes the terminal's new size. The last frame is kept if it still fits; otherwise the view is blank until the next. */
  resize(terminal: Size): void {
    const { screen } = this.renderer;
    const fits = terminal.width === this.terminal.width && screen.height <= terminal.height;
    this.terminal = terminal;
    if (!fits) this.resizeBuffers();
  }

  /** Prepares for a frame, and gives what decides its height. */
  sizer(): ViewSizer {
    if (this.terminal.height > this.renderer.buffers.capacityHeight) this.resizeBuffers();
    return new ViewSizer(this.terminal, this.height);
  }

  insert(lines: readonly string[]): void {
    for (const line of lines) {
      this.inserts.push(line);
      this.backlog += line.length + 2;
    }
  }

  takeInserts(): string {
    const { inserts } = this;
    this.inserts = [];
    this.backlog = 0;
    return inserts.length === 0 ? '' : `${inserts.join('\r\n')}\r\n`;
  }

  /** Moves to a fresh row. A width of spaces wraps only if the cursor stood after text, which is thus kept. */
  enter(width: number): string {
    return `${' '.repeat(width)}${ERASE_FROM_ROW}`;
  }

  /**
   * The bytes that bring the terminal up to date, after `head`. With `shown` false the view takes no rows. Without
   * `screen` the frame is the last, and is not made ready for a resize.
   */
  encode(head: string, shown: boolean, screen?: ResizableScreen): Uint8Array {
    const { renderer } = this;
    const { height } = renderer.screen;
    const visible = shown && height > 0;
    this.tallest = Math.max(this.tallest, height);
    const joinFrom =
      screen && firstJoinedRow(screen, this.tallest, this.hasWrapped ? 0 : (this.caretRow ?? height - 1));
    const rebuild =
      this.backlog > 0 || this.damaged || this.rows !== (visible ? height : 0) || !this.isJoinedFrom(joinFrom);
    let before = rebuild ? this.erase() + this.takeInserts() : '';
    let after = '';
    // Where the renderer believes the cursor to be.
    const start = this.rows === 0 ? 0 : renderer.position.y;
    const body = visible ? this.encodeFrame(height) : NOTHING;
    if (body.length > 0) {
      if (this.rows === 0) before += this.takeRows(height, joinFrom);
      // Wrapping is off only during a frame: some terminals do not reflow the user's lines without it.
      before += moveDown(start - this.cursorRow) + modeOff(MODE.autoWrap);
      this.rows = height;
      this.cursorRow = renderer.position.y;
      this.cursorColumn = renderer.position.x;
      after = modeOn(MODE.autoWrap) + this.placeAnchor();
    } else if (this.caretHidden && !this.resizing && this.rows > 0) after = this.placeAnchor();
    if (rebuild && body.length > 0 && renderer.capabilities.synchronizedOutput) {
      before = modeOn(MODE.synchronized) + before;
      after += modeOff(MODE.synchronized);
    }
    if (head === '' && before === '' && after === '') return NOTHING;
    return Buffer.concat([Buffer.from(head + before), body, Buffer.from(after)]);
  }

  /** Has the view erased and painted anew. */
  invalidate(): void {
    this.damaged = true;
  }

  /** Gives up the view's rows, because others have printed since, and erasing from the cursor would take their lines. */
  abandon(): void {
    this.rows = this.cursorRow = 0;
    this.joinedFrom = undefined;
    this.located = false;
  }

  /** Takes the view off the terminal. */
  erase(rowsAbove = this.cursorRow): string {
    this.damaged = false;
    if (this.rows === 0) return '';
    const { renderer } = this;
    // Taking pictures away may move about from where the renderer left the cursor, in a view that has since changed.
    const release = renderer.release();
    const released = release && SAVE_CURSOR + moveDown(renderer.position.y) + release + RESTORE_CURSOR;
    renderer.invalidate();
    this.abandon();
    return moveDown(-rowsAbove) + released + ERASE_FROM_ROW;
  }

  /** Takes the view off a terminal that has just rewrapped it. */
  eraseAfterResize(width: number): string {
    if (this.rows === 0) return '';
    const { renderer, savedAnchor, joinedFrom } = this;
    const shown = {
      cells: renderer.buffers.previous,
      rowLength: (y: number) => renderer.rowLength(y),
      anchor: savedAnchor ?? { x: this.cursorColumn, y: this.cursorRow },
      joinedFrom,
    };
    const rowsAbove = rowsAboveAnchor(shown, width, renderer.capabilities);
    this.hasWrapped ||= rowsAbove > shown.anchor.y;
    return (savedAnchor ? RESTORE_CURSOR : '') + this.erase(rowsAbove);
  }

  /** Leaves the view where it is, with the cursor under its last row that shows anything. */
  keep(): string {
    let used = this.rows;
    while (used > 0 && this.renderer.rowLength(used - 1) === 0) used--;
    if (used === 0) return this.erase();
    const bytes = `${moveDown(used - 1 - this.cursorRow)}\r\n`;
    this.abandon();
    return bytes;
  }

  /** A query for the cursor's position, if the view may have moved since the last. */
  locate(expectPosition: ExpectPosition): string {
    if (this.located || this.rows === 0) return '';
    this.located = true;
    const { cursorRow } = this;
    expectPosition(({ y }) => {
      this.top = y - cursorRow;
    });
    return QUERY.cursorPosition;
  }

  /** A mouse event in the view's coordinates. Outside the view only motion and releases pass, to end hovers and drags. */
  translate(event: MouseEvent): MouseEvent | undefined {
    if (this.top === undefined) return undefined;
    const y = event.y - this.top;
    const passes = (y >= 0 && y < this.rows) || event.kind === 'up' || event.kind === 'drag' || event.kind === 'move';
    return passes ? { ...event, y, localY: y } : undefined;
  }

  /** Gives the buffers memory for the whole terminal, and leaves them blank. */
  private resizeBuffers(): void {
    const { renderer, terminal, height } = this;
    renderer.resize(terminal.width, terminal.height);
    renderer.screen.keepRows(height === 'auto' ? 0 : Math.min(height, terminal.height));
    this.damaged = true;
  }

  /** The renderer compares buffers of one size. A view whose height has changed was erased, so nothing is lost. */
  private encodeFrame(height: number): Uint8Array {
    const { current, previous } = this.renderer.buffers;
    for (const buffer of [current, previous]) if (buffer.height !== height) buffer.reshape(buffer.width, height);
    return this.renderer.encode();
  }

  /** Whether the rows on the terminal are joined at least from `row` on; without one, whether none is. */
  private isJoinedFrom(row: number | undefined): boolean {
    const { rows, joinedFrom } = this;
    if (rows === 0) return true;
    if (row === undefined) return joinedFrom === undefined || joinedFrom === rows - 1;
    return joinedFrom !== undefined && joinedFrom <= row;
  }

  /** Makes room for the view from the cursor's row on, and returns to that row. */
  private takeRows(rows: number, joinFrom: number | undefined): string {
    this.joinedFrom = joinFrom;
    const joins = rows - 1 - (joinFrom ?? rows - 1);
    const joining = joins === 0 ? '' : moveDown(-joins) + modeOn(MODE.autoWrap) + JOIN_NEXT_ROW.repeat(joins);
    return '\n'.repeat(rows - 1) + joining + moveDown(1 - rows);
  }

  /**
   * Leaves a cursor where the view can be found after any series of resizes, even unseen ones. The safest place is the
   * view's start, or the line that is joined, so even a caret waits there while the window is being dragged. Some
   * versions of kitty lose its place if rows under it wrap, so there it is saved at the view's end.
   */
  private placeAnchor(): string {
    const { renderer, rows, joinedFrom, caretHidden } = this;
    const { capabilities } = renderer;
    const cursor = renderer.cursor ?? renderer.focusCell;
    const atEnd = joinedFrom === undefined && capabilities.name?.startsWith('kitty') === true;
    const anchor = atEnd
      ? { x: Math.max(0, renderer.rowLength(rows - 1) - 1), y: rows - 1 }
      : { x: 0, y: joinedFrom ?? 0 };
    this.savedAnchor = cursor && atEnd ? anchor : undefined;
    this.caretHidden = cursor !== undefined && this.resizing && capabilities.reflow === 'keeps-cursor' && !atEnd;
    if (!cursor) return this.moveTo(anchor);
    if (this.caretHidden) return modeOff(MODE.cursor) + this.moveTo(anchor);
    const save = atEnd ? this.moveTo(anchor) + SAVE_CURSOR : '';
    return save + this.moveTo(cursor) + (caretHidden && renderer.cursor ? modeOn(MODE.cursor) : '');
  }

  private moveTo({ x, y }: Position): string {
    const bytes = moveDown(y - this.cursorRow) + (x === this.cursorColumn ? '' : `${CSI}${x + 1}G`);
    this.cursorRow = y;
    this.cursorColumn = x;
    return bytes;
  }
}
