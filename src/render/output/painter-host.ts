import type { AdaptiveDoubleBuffer } from '../buffer/adaptive-double-buffer.js';
import { TAIL, UNKNOWN, WORDS_PER_CELL } from '../buffer/cell-layout.js';
import { COLOR_MASK } from '../style/packed.js';
import { type ByteSink, CELL_BYTES } from './byte-sink.js';
import type { CursorMover } from './cursor-mover.js';
import type { PaintedScreen, Painter, PainterSource } from './painter.js';
import type { Pen } from './pen.js';

/** A renderer's painters, and their way to its output. */
export class PainterHost implements PainterSource {
  /** Whether a painter forbids scrolling in the frame that `before` was last called for. */
  pinsRows = false;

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
    return [...this.painters.values()].map((painter) => painter.release()).join('');
  }

  private liftPen(): void {
    this.sink.reserve(CELL_BYTES);
    this.pen.lift();
  }

  private screen(repainting: boolean): PaintedScreen {
    const { sink, pen, mover } = this;
    const { current, previous, width, height } = this.buffers;
    const indexOf = (x: number, y: number): number => y * width * WORDS_PER_CELL + x;
    return {
      buffer: current,
      previous,
      capabilities: pen.capabilities,
      repainting,
      moveTo(x, y) {
        sink.reserve(CELL_BYTES);
        mover.moveTo(x, y);
      },
      useBackgroundOf(x, y) {
        sink.reserve(CELL_BYTES);
        pen.set(0, current.words[indexOf(x, y) + 2 * width] & COLOR_MASK, 0);
      },
      write(sequence) {
        sink.text(sequence);
        if (sequence !== '') mover.lose();
      },
      damage(x, y) {
        if (x < 0 || x >= width || y < 0 || y >= height) return;
        previous.words[indexOf(x, y)] = UNKNOWN;
        if (current.words[indexOf(x, y)] & TAIL) previous.words[indexOf(x - 1, y)] = UNKNOWN;
      },
    };
  }
}
