import type { CellBuffer } from '../buffer/cell-buffer.js';
import type { Capabilities } from './capabilities.js';

/** The frame that is being encoded, as a painter sees it. */
export interface PaintedScreen {
  /** `markAt` tells which of the painter's cells nothing has covered. */
  readonly buffer: CellBuffer;
  readonly capabilities: Capabilities;
  /** Every cell is being written anew: this is the first frame, or the terminal's content is no longer known. */
  readonly repainting: boolean;
  moveTo(x: number, y: number): void;
  /** Sends bytes with the default attributes in force. They must leave the cursor's row and the attributes as they were. */
  write(sequence: string): void;
  /** From `before`: has a cell written again, although it has not changed. */
  damage(x: number, y: number): void;
}

/** What is printed in a marked cell: a symbol one cell wide, and a packed foreground that is never quantised. */
export interface MarkGlyph {
  readonly symbol: string;
  readonly fg: number;
}

/**
 * Draws what is not text, such as pictures. Its widgets claim cells with `CellBuffer.setMark`; those are clipped,
 * covered and compared like any others. The painter then adds its own bytes around those of each frame.
 */
export interface Painter {
  /** While true, the renderer scrolls nothing. It is read after `before`. */
  readonly pinsRows: boolean;
  /** A frame is about to be drawn. It may be drawn over by the next without ever being encoded. */
  beginFrame(): void;
  before(screen: PaintedScreen): void;
  /** Undefined prints a blank. */
  glyph(mark: number): MarkGlyph | undefined;
  after(screen: PaintedScreen): void;
  /** The bytes that take all that it has drawn off the terminal. */
  release(): string;
}
