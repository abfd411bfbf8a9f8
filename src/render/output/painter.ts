import type { CellBuffer } from '../buffer/cell-buffer.js';
import type { Capabilities } from './capabilities.js';

/** The frame that is being encoded, as a painter sees it. */
export interface PaintedScreen {
  /** `markAt` tells which of the painter's cells nothing has covered. */
  readonly buffer: CellBuffer;
  /** The view is some rows among the terminal's other output, not a screen of its own. */
  readonly inline: boolean;
  readonly capabilities: Capabilities;
  /** Every cell is being written anew: this is the first frame, or the terminal's content is no longer known. */
  readonly repainting: boolean;
  /** How many bytes this frame has come to so far. */
  readonly written: number;
  moveTo(x: number, y: number): void;
  /**
   * Puts the background of a cell in force, and the default for every other attribute. Returns how many cells from that
   * one on have it, up to `most`.
   */
  useBackgroundOf(x: number, y: number, most: number): number;
  /** Sends bytes. They must leave the attributes as they were, and in an inline view also the cursor's row. */
  write(sequence: string | Uint8Array): void;
  /** From `before`: has a cell written again, although it has not changed. */
  damage(x: number, y: number): void;
  /** From `before`: has the blanks of a row written as spaces in this frame, because an erase would take a picture too. */
  forbidErasing(y: number): void;
  /**
   * From `before`: strips a marked cell of its mark's bits and its attributes, so that these no longer count as changes.
   * Returns whether the cell will still be written in this frame.
   */
  claim(x: number, y: number, keepBackground: boolean): boolean;
}

/**
 * Draws what is not text, such as pictures. Its widgets claim cells with `CellBuffer.setMark`; those are clipped,
 * covered and compared like any others, and written as blanks. The painter then adds its own bytes around those of each frame.
 */
export interface Painter {
  /** While true, the renderer scrolls nothing. It is read after `before`. */
  readonly pinsRows: boolean;
  /** A frame is about to be drawn. It may be drawn over by the next without ever being encoded. */
  beginFrame(): void;
  before(screen: PaintedScreen): void;
  after(screen: PaintedScreen): void;
  /** Takes all that it has drawn off the terminal. Only `moveTo` and `write` have any effect here. */
  release(screen: PaintedScreen): void;
}

/** Keeps one painter for each key. `redraw` asks for a new frame. */
export interface PainterSource {
  beginFrame(): void;
  get<Kind extends Painter>(key: unknown, create: (redraw: () => void) => Kind): Kind;
}
