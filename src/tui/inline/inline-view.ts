import ansi from 'ansi-escapes';
import type { MouseEvent } from '../../events/types.js';
import type { Size } from '../../render/geometry/rect.js';
import type { Renderer } from '../../render/output/renderer.js';
import type { ExpectPosition } from '../capabilities/probe.js';
import type { InlineViewport } from '../options.js';
import { MODE, modeOff, modeOn, QUERY, RESTORE_CURSOR, SAVE_CURSOR } from '../sequences.js';
import { findFirstRow } from './reflow.js';

const NOTHING = new Uint8Array(0);

/**
 * Erases the cursor's row and all below, and returns to the first column. The erasing starts one column in because
 * tmux takes an erase from the top left corner for a cleared screen, and copies the screen into its history.
 */
const ERASE_FROM_ROW = `\r${ansi.eraseLine}${ansi.cursorForward()}${ansi.eraseDown}\r`;

function moveDown(rows: number): string {
  if (rows === 0) return '';
  return rows > 0 ? ansi.cursorDown(rows) : ansi.cursorUp(-rows);
}

export function planInlineView(viewport: Required<InlineViewport>) {
  return { height: viewport.inline, create: (renderer: Renderer) => new InlineView(renderer, viewport) };
}

/**
 * The rows of an inline view, and the lines that go above it. The view never knows where on the screen it is: it moves
 * relative to the cursor, and to insert lines it erases itself, prints them as any program would, and takes new rows
 * below. So the terminal does the wrapping and the scrolling, and its scrollback stays its own.
 */
export class InlineView {
  /** The height asked for. */
  height: number;
  readonly keepsLastFrame: boolean;
  /** The characters that wait to be inserted. */
  backlog = 0;
  private readonly renderer: Renderer;
  private inserts: string[] = [];
  /** The rows that the view has on the terminal; with none, the cursor is where it will start. */
  private rows = 0;
  private cursorRow = 0;
  private cursorColumn = 0;
  private spoilt = false;
  /** The screen row of the view's top, which only the mouse needs. */
  private top: number | undefined;
  private located = false;

  constructor(renderer: Renderer, viewport: Required<InlineViewport>) {
    this.renderer = renderer;
    this.height = viewport.inline;
    this.keepsLastFrame = viewport.onExit === 'keep';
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

  /** The bytes that bring the terminal up to date, after `head`. With `visible` false the view takes no rows. */
  encode(head: string, visible: boolean): Uint8Array {
    const { renderer } = this;
    const { height } = renderer.buffers;
    const rebuild = this.backlog > 0 || this.spoilt || this.rows !== (visible ? height : 0);
    let before = rebuild ? this.erase() + this.takeInserts() : '';
    let after = '';
    // Where the renderer believes the cursor to be.
    const start = this.rows === 0 ? 0 : renderer.position.y;
    const body = visible ? renderer.encode() : NOTHING;
    if (body.length > 0) {
      if (this.rows === 0) before += '\n'.repeat(height - 1) + moveDown(1 - height);
      // Wrapping is off only during a frame: some terminals do not reflow the user's lines without it.
      before += moveDown(start - this.cursorRow) + modeOff(MODE.autoWrap);
      // The saved cursor helps to find the view after a resize. It also saves the wrap mode, so that goes on first.
      after = modeOn(MODE.autoWrap) + (renderer.cursor ? SAVE_CURSOR : '');
      this.rows = height;
      this.cursorRow = renderer.position.y;
      this.cursorColumn = renderer.position.x;
    }
    after += this.park();
    if (rebuild && body.length > 0 && renderer.capabilities.synchronizedOutput) {
      before = modeOn(MODE.synchronized) + before;
      after += modeOff(MODE.synchronized);
    }
    if (head === '' && before === '' && after === '') return NOTHING;
    return Buffer.concat([Buffer.from(head + before), body, Buffer.from(after)]);
  }

  /** Has the view erased and painted anew. */
  forget(): void {
    this.spoilt = true;
  }

  /** Gives up the view's rows, because others have printed since, and erasing from the cursor would take their lines. */
  abandon(): void {
    this.rows = this.cursorRow = 0;
    this.located = false;
  }

  /** Takes the view off the terminal. */
  erase(rowsAbove = this.cursorRow): string {
    this.spoilt = false;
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
  eraseAfterResize(from: Size, to: Size): string {
    if (this.rows === 0) return '';
    const { renderer } = this;
    const shown = {
      cells: renderer.buffers.previous,
      rowLength: (y: number) => renderer.rowLength(y),
      cursor: { x: this.cursorColumn, y: this.cursorRow },
      terminal: from,
    };
    const { rows, fromSaved } = findFirstRow(shown, to, renderer.capabilities.reflow);
    return (fromSaved ? RESTORE_CURSOR : '') + this.erase(rows);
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

  /**
   * Rests a hidden cursor where the view can be found after any series of resizes, even unseen ones: at its start, or at
   * its end on a terminal that moves the cursor for rows that wrap below it, as xterm.js and some versions of kitty do.
   */
  private park(): string {
    const { renderer, cursorRow, cursorColumn } = this;
    if (this.rows === 0 || renderer.cursor) return '';
    const { reflow, name } = renderer.capabilities;
    const atEnd = reflow === 'keeps-bottom' || name?.startsWith('kitty');
    this.cursorRow = atEnd ? this.rows - 1 : 0;
    this.cursorColumn = atEnd ? Math.max(0, renderer.rowLength(this.cursorRow) - 1) : 0;
    return (
      moveDown(this.cursorRow - cursorRow) +
      (this.cursorColumn === cursorColumn ? '' : ansi.cursorTo(this.cursorColumn))
    );
  }
}
