import type { ByteSink } from './byte-sink.js';
import { CURSOR_COLUMN, CURSOR_DOWN, CURSOR_LEFT, CURSOR_POSITION, CURSOR_RIGHT, CURSOR_UP } from './sequences.js';

export const LOST = -1;

const CARRIAGE_RETURN = 0x0d;
const LINE_FEED = 0x0a;

/** Knows where the terminal's cursor is, and takes the shortest way to where it should be. */
export class CursorMover {
  /** `LOST` after the last column, or after a symbol whose width the terminal may see otherwise. */
  x = LOST;
  y = LOST;
  readonly inline: boolean;

  private readonly sink: ByteSink;

  /** An inline view does not know which of the terminal's rows it has, so its cursor's row is never lost. */
  constructor(sink: ByteSink, inline: boolean) {
    this.sink = sink;
    this.inline = inline;
    if (inline) this.y = 0;
  }

  moveTo(x: number, y: number): void {
    const { sink } = this;
    if (y === this.y) {
      this.moveInRow(x);
    } else if (this.inline) {
      sink.command(Math.abs(y - this.y), y > this.y ? CURSOR_DOWN : CURSOR_UP);
      this.moveInRow(x);
    } else if (this.y !== LOST && y === this.y + 1 && x === 0) {
      sink.byte(CARRIAGE_RETURN);
      sink.byte(LINE_FEED);
    } else if (this.y !== LOST && y > this.y && x === this.x) {
      sink.command(y - this.y, CURSOR_DOWN);
    } else if (x === 0) {
      sink.command(y + 1, CURSOR_POSITION);
    } else {
      sink.csi();
      sink.parameter(y + 1);
      sink.parameter(x + 1);
      sink.finish(CURSOR_POSITION);
    }
    this.x = x;
    this.y = y;
  }

  /** Has the next move say in full where to go. */
  lose(): void {
    this.x = LOST;
    if (!this.inline) this.y = LOST;
  }

  private moveInRow(x: number): void {
    if (x === this.x) return;
    if (x === 0) this.sink.byte(CARRIAGE_RETURN);
    else if (this.x === LOST || this.x - x > x) this.sink.command(x + 1, CURSOR_COLUMN);
    else this.sink.command(Math.abs(x - this.x), x > this.x ? CURSOR_RIGHT : CURSOR_LEFT);
  }
}
