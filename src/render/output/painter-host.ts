import type { AdaptiveDoubleBuffer } from '../buffer/adaptive-double-buffer.js';
import { headOf, MARK, UNKNOWN, WORDS_PER_CELL } from '../buffer/cell-layout.js';
import { COLOR_MASK } from '../style/packed.js';
import { type ByteSink, CELL_BYTES } from './byte-sink.js';
import type { CursorMover } from './cursor-mover.js';
import type { PaintedScreen, Painter, PainterSource } from './painter.js';
import type { Pen } from './pen.js';

/** A renderer's painters, and their way to its output. */
export class PainterHost implements PainterSource {
  /** Whether a painter forbids scrolling in the frame that `before` was last called for. */
  pinsRows = false;
  /** The rows of that frame that must get no erase. */
  readonly unerasableRows = new Set<number>();

  private readonly painters = new Map<unknown, Painter>();
  private readonly buffers: AdaptiveDoubleBuffer;
  private readonly sink: ByteSink;
  private readonly pen: Pen;
  private readonly mover: CursorMover;
  private readonly redraw: () => void;

  constructor(buffers: AdaptiveDoubleBuffer, sink: ByteSink, pen: Pen, mover: CursorMover, redraw: () => void) {
    this.buffers = buffers;
    this.sink = sink;
    this.pen = pen;
    this.mover = mover;
    this.redraw = redraw;
  }

  get<Kind extends Painter>(key: unknown, create: (redraw: () => void) => Kind): Kind {
    if (!this.painters.has(key)) this.painters.set(key, create(this.redraw));
    return this.painters.get(key) as Kind;
  }

  beginFrame(): void {
    if (this.painters.size > 0) for (const painter of this.painters.values()) painter.beginFrame();
  }

  /** Returns what to give to `after`; undefined if there is no painter. */
  before(repainting: boolean): PaintedScreen | undefined {
    if (this.painters.size === 0) return undefined;
    this.unerasableRows.clear();
    const screen = this.screen(repainting);
    for (const painter of this.painters.values()) painter.before(screen);
    this.pinsRows = [...this.painters.values()].some((painter) => painter.pinsRows);
    this.liftPen();
    return screen;
  }

  after(screen: PaintedScreen): void {
    for (const painter of this.painters.values()) painter.after(screen);
    this.liftPen();
  }

  release(): string {
    if (this.painters.size === 0) return '';
    const { sink, mover } = this;
    // The sink may still hold a frame that is on its way out, so these bytes go after it.
    const start = sink.length;
    const { x, y } = mover;
    const screen = this.screen(true);
    mover.lose();
    for (const painter of this.painters.values()) painter.release(screen);
    if (mover.inline && sink.length > start) screen.moveTo(Math.max(0, x), y);
    const bytes = sink.bytes.toString('utf8', start, sink.length);
    sink.length = start;
    return bytes;
  }

  private liftPen(): void {
    this.sink.reserve(CELL_BYTES);
    this.pen.lift();
  }

  private screen(repainting: boolean): PaintedScreen {
    const { sink, pen, mover } = this;
    const { current, previous, width, height } = this.buffers;
    const indexOf = (x: number, y: number): number => y * width * WORDS_PER_CELL + x;
    const start = sink.length;
    return {
      buffer: current,
      inline: mover.inline,
      capabilities: pen.capabilities,
      repainting,
      get written() {
        return sink.length - start;
      },
      moveTo(x, y) {
        sink.reserve(CELL_BYTES);
        mover.moveTo(x, y);
      },
      useBackgroundOf(x, y, most) {
        const at = indexOf(x, y) + 2 * width;
        sink.reserve(CELL_BYTES);
        pen.set(0, current.words[at] & COLOR_MASK, 0);
        let count = 1;
        while (count < most && current.words[at + count] === current.words[at]) count++;
        return count;
      },
      write(sequence) {
        if (typeof sequence === 'string') {
          sink.text(sequence);
        } else {
          sink.reserve(sequence.length + CELL_BYTES);
          sink.bytes.set(sequence, sink.length);
          sink.length += sequence.length;
        }
        if (sequence.length > 0) mover.lose();
      },
      damage(x, y) {
        if (x < 0 || x >= width || y < 0 || y >= height) return;
        previous.words[indexOf(x, y)] = UNKNOWN;
        previous.words[headOf(current.words, indexOf(x, y))] = UNKNOWN;
      },
      forbidErasing: (y) => void this.unerasableRows.add(y),
      claim(x, y, keepBackground) {
        const { words } = current;
        const at = indexOf(x, y);
        words[at] = MARK;
        words[at + width] = 0;
        words[at + 2 * width] &= keepBackground ? COLOR_MASK : 0;
        words[at + 3 * width] = 0;
        return previous.words[at] !== MARK || previous.words[at + 2 * width] !== words[at + 2 * width];
      },
    };
  }
}
