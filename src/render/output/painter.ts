import type { CellBuffer } from '../buffer/cell-buffer.js';
import type { Capabilities } from './capabilities.js';

/** The frame that is being encoded, as a painter sees it. */
export interface PaintedScreen {
  /** `markAt` tells which of the painter's cells nothing has covered. */
  readonly buffer: CellBuffer;
  /** The frame that the terminal had before. It is not to be trusted while `repainting`. */
  readonly previous: CellBuffer;
  readonly capabilities: Capabilities;
  /** Every cell is being written anew: this is the first frame, or the terminal's content is no longer known. */
  readonly repainting: boolean;
  moveTo(x: number, y: number): void;
  /** Puts the background of a cell in force, and the default for every other attribute. */
  useBackgroundOf(x: number, y: number): void;
  /** Sends bytes. They must leave the attributes as they were, and in an inline view also the cursor's row. */
  write(sequence: string): void;
  /** From `before`: has a cell written again, although it has not changed. */
  damage(x: number, y: number): void;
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
  /** The bytes that take all that it has drawn off the terminal. */
  release(): string;
}

/** Keeps one painter for each key. `redraw` asks for a new frame. */
export interface PainterSource {
  get<Kind extends Painter>(key: unknown, create: (redraw: () => void) => Kind): Kind;
}
